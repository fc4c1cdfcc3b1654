import type { DurationInput } from "@effect-io/core/Backend"
import { callback } from "@effect-io/core/private"
import type { IoError } from "@effect-io/core/IoError"
import type { ConnectionOptions } from "@effect-io/core/Socket"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import { readSync } from "node:fs"
import type * as Net from "node:net"
import { descriptorOf, hasLostPeer } from "../drivers/nativeSocket.js"
import { SocketReader } from "../drivers/socketReader.js"
import { SocketWriter } from "../drivers/socketWriter.js"
import { startTimer } from "./timer.js"
import type { Wire } from "./wire.js"

/** A connection's options, and the platform's own. */
export interface Settings extends ConnectionOptions {
  /** Keep to Node's documented API. */
  readonly portable: boolean
}

const DEFAULT_LINGER: DurationInput = "2 seconds"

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
    const { portable } = settings
    this.writer = new SocketWriter(stream, { details, portable })
    this.reader = new SocketReader(stream, { details, portable, confirmEnd: (answer) => this.confirmEnd(answer) })
    if (stream !== wire.socket) stream.setTimeout(STUCK_WRITE_MILLIS).on("timeout", () => this.failStuckWrite())
  }

  /** Flushes, sends FIN and lingers. If the flush fails, a reset tells the peer that it has not had everything. */
  close(exit: Exit.Exit<unknown, unknown>): Effect.Effect<void, IoError> {
    return Effect.suspend(() => {
      this.wire.forget()
      // Before the flush: a peer that is stuck in a write of its own would never come to read.
      this.reader.discard()
      const flush = Effect.onError(this.writer.close(exit, this.settings.closeTimeout), () =>
        Effect.suspend(() => {
          this.abort()
          return this.wire.awaitTeardown()
        }),
      )
      return Effect.flatMap(flush, () => this.linger(exit))
    })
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

  /**
   * The system answers input to a closed socket with a reset, and then drops the output that it still holds. So the
   * socket stays open until the peer's FIN, for a bounded time.
   */
  private linger(exit: Exit.Exit<unknown, unknown>): Effect.Effect<void> {
    const { stream, wire, writer } = this
    if (writer.failure !== undefined || wire.isClosing || stream.destroyed) return wire.close()
    writer.end()
    const isDone = this.reader.isOver || !writer.hasWritten
    if (isDone && stream.writableFinished) return wire.close()
    if (isDone) stream.once("finish", () => wire.destroy())

    const timer = startTimer(this.settings.linger ?? DEFAULT_LINGER, () => wire.destroy())
    stream.once("close", () => clearTimeout(timer))
    const keepProcess = (keep: boolean): void => [timer, stream].forEach((one) => (keep ? one.ref() : one.unref()))
    keepProcess(false)
    // The scope waits so that the process does not end too soon. That would hold up a failure or an interruption, and
    // gains nothing where the peer has our output already (Unix), or would end with us.
    if (!isDone && (Exit.isFailure(exit) || wire.isUnix || wire.isPeerOurs)) return Effect.void
    const closed = callback<void>((resume) => {
      if (stream.destroyed) return resume(Effect.void)
      keepProcess(true)
      stream.once("close", () => resume(Effect.void))
      return Effect.sync(() => keepProcess(false))
    })
    return Effect.asVoid(Effect.exit(Effect.interruptible(closed)))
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
