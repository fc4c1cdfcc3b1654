import type { IoError } from "@effect-io/core/IoError"
import { type Closing, finishClosing } from "@effect-io/core/private"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import { readSync } from "node:fs"
import type * as Net from "node:net"
import { descriptorOf, hasLostPeer } from "../drivers/nativeSocket.js"
import { SocketReader } from "../drivers/socketReader.js"
import { SocketWriter } from "../drivers/socketWriter.js"
import { Linger } from "./linger.js"
import type { Settings, Wire } from "./wire.js"

const STUCK_WRITE_MILLIS = 500

const isReset = (error: unknown): boolean => (error as NodeJS.ErrnoException | undefined)?.code === "ECONNRESET"

/** The two drivers of a connection, and the ways in which it ends. */
export class Link {
  readonly reader: SocketReader
  readonly writer: SocketWriter
  private readonly stream: Net.Socket

  constructor(
    readonly wire: Wire,
    private readonly settings: Settings,
  ) {
    const stream = (this.stream = wire.stream)
    const details = { address: wire.addresses(stream !== wire.socket).remoteAddress }
    const options = { details, portable: settings.portable, confirmEnd: this.confirmEnd.bind(this) }
    this.writer = new SocketWriter(stream, options)
    this.reader = new SocketReader(stream, options)
    if (stream !== wire.socket) stream.setTimeout(STUCK_WRITE_MILLIS).on("timeout", this.failStuckWrite.bind(this))
  }

  /** Flushes, sends FIN and lingers. It starts at once, so the caller must see to the rest. */
  close(exit: Exit.Exit<unknown, unknown>): Closing<IoError> {
    this.wire.forget()
    // Before the flush: a peer that is stuck in a write of its own would never come to read.
    this.reader.discard()
    this.writer.refuseCallers()
    return this.writer.isDrained ? this.linger(exit) : this.flushAndLinger(exit)
  }

  /** If the flush fails, a reset tells the peer that it has not had everything. */
  private flushAndLinger(exit: Exit.Exit<unknown, unknown>): Effect.Effect<void, IoError> {
    const flush = Effect.onError(this.writer.close(exit, this.settings.closeTimeout), () =>
      Effect.suspend(() => {
        this.abort()
        return this.wire.awaitTeardown()
      }),
    )
    return Effect.flatMap(flush, () => finishClosing(this.linger(exit)))
  }

  abort(): void {
    this.wire.reset()
    this.writer.abandon()
    this.reader.close()
  }

  /** Leaves the wire to TLS. Waiting and later calls fail with `Closed`. */
  handOver(): void {
    this.reader.release()
    this.writer.release()
    this.writer.abandon()
    this.reader.close()
  }

  private linger(exit: Exit.Exit<unknown, unknown>): Closing<IoError> {
    const { stream, wire, reader, writer } = this
    if (writer.failure !== undefined || wire.isClosing || stream.destroyed) return wire.close()
    writer.end()
    const isDone = reader.isOver || writer.accepted === 0
    if (isDone && stream.writableFinished) return wire.close()
    if (isDone) stream.once("finish", () => wire.destroy())

    const linger = new Linger(wire, reader, writer.accepted, this.settings)
    // The scope waits so that the process does not end too soon. That would hold up a failure or an interruption, and
    // gains nothing where the peer has our output already (Unix), or would end with us.
    const isDetached = !isDone && (Exit.isFailure(exit) || wire.isUnix || wire.isPeerOurs)
    return isDetached ? (linger.detach(), Effect.void) : linger
  }

  /** Once a reset has failed a write that TLS made by itself, Node neither ends nor fails any later one. */
  private failStuckWrite(): void {
    if (this.stream.writableLength === 0 || !hasLostPeer(this.wire.socket)) return
    // This runs in a timer, where no callback of OpenSSL is on the stack.
    this.stream.destroy(Object.assign(new Error("write ECONNRESET"), { code: "ECONNRESET" }))
  }

  /** Node reports data that is followed by a reset as a clean end. The system still has the error, for the next call. */
  private confirmEnd(answer: (error?: unknown) => void): void {
    const { stream, writer } = this
    if (isReset(writer.failure)) return answer(writer.failure)
    const answerIfReset = (error: unknown): void => answer(isReset(error) ? error : undefined)
    const fd = this.settings.portable ? undefined : descriptorOf(stream)
    if (fd !== undefined) return answerIfReset(errorOfRead(fd))
    const isPlainTcp = stream === this.wire.socket && !this.wire.isUnix
    if (isPlainTcp && stream.writable && stream.writableLength === 0) stream.write(NOTHING, answerIfReset)
    else answer()
  }
}

const NOTHING = new Uint8Array(0)

const errorOfRead = (fd: number): unknown => {
  try {
    readSync(fd, new Uint8Array(1))
    return undefined
  } catch (error) {
    return error
  }
}
