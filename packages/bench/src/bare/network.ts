import * as Effect from "effect/Effect"
import { connect, type Socket } from "node:net"
import { listen, visit } from "../harness/otherSide.js"
import { type Contender, LOOPBACK } from "../task.js"
import { bare, callback, waitFor } from "./run.js"

export const receive = bare(({ port }) =>
  Effect.gen(function* () {
    let onRead: (count: number) => void
    const onread = { buffer: Buffer.allocUnsafe(256 * 1024), callback: (count: number) => (onRead(count), true) }
    connect({ port, host: LOOPBACK, onread }).on("end", () => onRead(0))
    const read = waitFor<number>((done) => (onRead = done))
    let total = 0
    for (let count; (count = yield* read) > 0;) total += count
    return `${total} bytes`
  }),
)

const LINGER_MILLIS = 2000

/** Sends FIN, and waits a while for the peer's, so that a reset cannot destroy the reply. */
const close = (socket: Socket): Effect.Effect<void> =>
  waitFor((done) => {
    const linger = setTimeout(() => socket.destroy(), LINGER_MILLIS)
    socket.end().on("close", () => (clearTimeout(linger), done()))
  })

const read = (socket: Socket): Effect.Effect<Buffer> =>
  callback((resume) => {
    const onData = (chunk: Buffer): void => resume(Effect.succeed(chunk))
    socket.once("data", onData)
    return Effect.sync(() => void socket.off("data", onData).pause())
  })

/** A fiber and a scope for each connection, which knows both of its addresses. The server can find every fiber. */
export const shortConnections: Contender = async ({ count }) => {
  const running = new Map<string, unknown>()
  const answer = (socket: Socket): Effect.Effect<unknown> =>
    Effect.gen(function* () {
      yield* Effect.addFinalizer(() => close(socket))
      socket.write(yield* read(socket))
    }).pipe(Effect.scoped)
  const { server, port } = await listen((socket) => {
    const address = `tcp://${socket.remoteAddress}:${socket.remotePort}`
    const fiber = Effect.runFork(answer(socket.on("error", () => {})))
    running.set(address, fiber)
    fiber.addObserver(() => running.delete(address))
  })
  return visit(port, count).finally(() => server.close())
}
