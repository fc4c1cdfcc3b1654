import { Socket } from "@effect-io/core"
import { NodeSocket } from "@effect-io/node"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { once } from "node:events"
import { readdirSync } from "node:fs"
import * as Net from "node:net"
import { makeSocket } from "../../src/internal/net/service.js"

/** `NodeSocket` as it runs on Node, and as it runs on Bun, Deno and Windows. */
export const nodeSockets = [
  { name: "Node", layer: NodeSocket.layer },
  { name: "Node, documented API only", layer: Layer.succeed(Socket.Socket, makeSocket(true)) },
]

export const openDescriptors = () => readdirSync("/dev/fd").length

/** Waits for the next such event. */
export const event = (emitter, name) => Effect.promise(() => once(emitter, name))

/** A plain Node server, and a way to get its first connection, which is paused and never closes by itself. */
export const plainServer = Effect.gen(function* () {
  const server = Net.createServer({ allowHalfOpen: true, pauseOnConnect: true }).listen(0, "127.0.0.1")
  const sockets = []
  server.on("connection", (socket) => sockets.push(socket.on("error", () => {})))
  const first = once(server, "connection")
  yield* Effect.addFinalizer(() => Effect.sync(() => [server.close(), sockets.map((socket) => socket.destroy())]))
  yield* event(server, "listening")
  return { address: ["127.0.0.1", server.address().port], peer: Effect.promise(async () => (await first)[0]) }
})
