// Node makes a pipe for each stream of a child, and has no `socketpair`. For one pipe that serves two streams, this
// connects to a listener of its own.
import { callback } from "@effect-io/core/private"
import type { IoError } from "@effect-io/core/IoError"
import * as Effect from "effect/Effect"
import { connect, createServer, type Socket } from "node:net"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { errorOf } from "../fs/calls.js"

export interface SocketPair {
  readonly ours: Socket
  readonly theirs: Socket
}

const randomName = (): string => Buffer.from(crypto.getRandomValues(new Uint8Array(12))).toString("hex")

const addressOn = (platform: string, name: string): string => {
  if (platform === "linux") return `\0${name}`
  return platform === "win32" ? `\\\\.\\pipe\\${name}` : join(tmpdir(), name)
}

/** Anyone on the machine could connect, so our own end proves itself with a secret. */
export const socketPair = (path: string): Effect.Effect<SocketPair, IoError> =>
  callback<SocketPair, IoError>((resume) => {
    const [address, secret] = [addressOn(process.platform, `effect-io-${randomName()}`), randomName()]
    const sockets = new Set<Socket>()
    let ours: Socket
    const end = (outcome: Effect.Effect<SocketPair, IoError>): void => {
      server.close()
      for (const socket of sockets) socket.destroy()
      resume(outcome)
    }
    const fail = (error: unknown): void => end(Effect.fail(errorOf(error, { operation: "spawn", path })))
    const server = createServer({ allowHalfOpen: true }, (theirs) => {
      let heard = ""
      sockets.add(theirs.on("error", () => {}))
      theirs.on("data", (chunk) => {
        heard = (heard + chunk.toString("latin1")).slice(0, secret.length + 1)
        if (heard !== secret) return
        sockets.delete(theirs)
        sockets.delete(ours.off("error", fail))
        end(Effect.succeed({ ours, theirs }))
      })
    })
    // Exclusive, or in a cluster the primary would listen.
    server.on("error", fail).listen({ path: address, exclusive: true }, () => {
      sockets.add((ours = connect(address).on("error", fail)))
      ours.write(secret)
    })
  })
