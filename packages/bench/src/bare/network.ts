import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import { connect, type Socket } from "node:net"
import { listen, visit } from "../harness/otherSide.js"
import { type Contender, LOOPBACK, MESSAGE, readBuffer } from "../task.js"
import { bare, callback, type Failure, waitFor } from "./run.js"

export const receive = bare(({ port }) =>
  Effect.gen(function* () {
    let onRead: (count: number) => void
    const onread = { buffer: readBuffer(256 * 1024), callback: (count: number) => (onRead(count), true) }
    connect({ port, host: LOOPBACK, onread }).on("end", () => onRead(0))
    const read = waitFor<number>((done) => (onRead = done))
    let total = 0
    for (let count; (count = yield* read) > 0;) total += count
    return `${total} bytes`
  }),
)

const LINGER_MILLIS = 2000

/** Sends FIN, and drops input while it waits a while for the peer's, so that a reset cannot destroy the reply. */
const close = (socket: Socket): Effect.Effect<void> =>
  waitFor((done) => {
    const linger = setTimeout(() => socket.destroy(), LINGER_MILLIS)
    socket
      .resume()
      .end()
      .on("close", () => (clearTimeout(linger), done()))
  })

/** It takes no more than `length` bytes, however they are split, and the caller owns them (R4, R5). */
const readExact = (socket: Socket, length: number): Effect.Effect<Uint8Array, Failure> =>
  callback((resume) => {
    const bytes = new Uint8Array(length)
    let count = 0
    const stop = (): void => void socket.off("data", onData).off("end", onEnd).off("error", onEnd).pause()
    const onEnd = (error?: Error): void => (stop(), resume(Effect.fail(error ?? "The input ended early.")))
    const onData = (chunk: Buffer): void => {
      const taken = chunk.copy(bytes, count)
      if ((count += taken) < length) return
      stop()
      if (taken < chunk.length) socket.unshift(chunk.subarray(taken))
      resume(Effect.succeed(bytes))
    }
    socket.on("data", onData).on("end", onEnd).on("error", onEnd)
    return Effect.sync(stop)
  })

/** It keeps no hold on the caller's memory, and waits while the socket is behind (W4). */
const writeAll = (socket: Socket, bytes: Uint8Array): Effect.Effect<void> =>
  Effect.suspend(() => (socket.write(Buffer.from(bytes)) ? Effect.void : waitFor((done) => socket.once("drain", done))))

/**
 * A fiber and a scope for each connection, which knows both of its addresses. The server can find every fiber, and logs
 * the failure of one.
 */
export const shortConnections: Contender = async ({ count }) => {
  const running = new Map<string, unknown>()
  const answer = (socket: Socket): Effect.Effect<void, Failure> =>
    Effect.flatMap(
      Effect.addFinalizer(() => close(socket)),
      () => Effect.flatMap(readExact(socket, MESSAGE.length), (request) => writeAll(socket, request)),
    ).pipe(Effect.scoped)
  const { server, port } = await listen((socket) => {
    const address = `tcp://${socket.remoteAddress}:${socket.remotePort}`
    const fiber = Effect.runFork(answer(socket.on("error", () => {})))
    running.set(address, fiber)
    fiber.addObserver((exit) => {
      running.delete(address)
      if (Exit.isFailure(exit)) Effect.runFork(Effect.logError(`The handler of ${address} failed`, exit.cause))
    })
  })
  return visit(port, count).finally(() => server.close())
}
