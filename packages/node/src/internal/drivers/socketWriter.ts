import {
  type Attempt,
  type DurationInput,
  Lock,
  type Moved,
  report,
  Signal,
  type Slices,
  type WriteDriver,
} from "@effect-io/core/Backend"
import { gather, lastFlush, type Lease, MAX_PER_CALL, type Origin, StallWatch } from "@effect-io/core/private"
import * as IoError from "@effect-io/core/IoError"
import * as IoSlice from "@effect-io/core/IoSlice"
import * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"
import { writeSync, writevSync } from "node:fs"
import type { Writable } from "node:stream"
import { descriptorOf, isPlain } from "./nativeSocket.js"
import { socketError } from "./socketError.js"

export interface SocketWriterOptions {
  /** What errors say about the socket: its `address` or its `path`. */
  readonly details?: Origin | undefined
  /** Keep to Node's documented API. */
  readonly portable?: boolean | undefined
  /** Others use the stream too, as they do stdout: `shutdown` only flushes, and `close` takes the listeners off. */
  readonly shared?: boolean | undefined
  /** For a stream that leaves its scope when it has closed by itself. */
  readonly lease?: Lease | undefined
}

/** The most that is accepted ahead of the system. */
const QUEUE_BYTES = 64 * 1024
/** What a queued write counts for at least: Node keeps a record of each. */
const MIN_COST = 256
/** The most UTF-8 bytes that one unit of a string can take. */
const BYTES_PER_UNIT = 3
/** The errors that only mean "not now". The last two are those of macOS. */
const PASSING = new Set<string | undefined>(["EAGAIN", "ENOBUFS", "EPROTOTYPE"])

/**
 * The write driver of a `net.Socket`: a connection, a child's pipe, a FIFO or stdout. It handles the stream's `error`
 * events. Whoever made the stream destroys it.
 *
 * `socket.write` gives no count, and goes on reading its argument after it has returned. So the caller's bytes go
 * straight to the descriptor, which takes what it has room for and says how much. Only where it has no room, or where
 * there is no descriptor, does the stream get a bounded copy.
 */
export class SocketWriter implements WriteDriver<IoError.IoError> {
  readonly origin: Origin | undefined
  readonly lock: Lock = new Lock()
  /** Why the stream takes no more, once that is so. */
  failure: unknown
  /** How many bytes have been accepted. */
  accepted = 0
  private readonly watch: StallWatch
  private readonly progressed = new Signal(() => (this.watch.isStalled = this.wasInterrupted = true))
  private readonly isDirect: boolean
  private queued = 0
  /** Whether the system took only a part of the last write, so that asking again at once would be in vain. */
  private isFull = false
  private wasInterrupted = false
  private hasLostBytes = false
  private hasReportedLoss = false
  private output: "open" | "ending" | "ended" = "open"
  private isRefusing = false
  private readonly onError = this.noteError.bind(this)
  private readonly onClose = this.noteClose.bind(this)

  constructor(
    private readonly socket: Writable,
    private readonly options: SocketWriterOptions = {},
  ) {
    this.origin = options.details
    this.watch = new StallWatch(this.lock, this.origin)
    this.isDirect = !options.portable && isPlain(socket) && descriptorOf(socket) !== undefined
    socket.on("error", this.onError).on("close", this.onClose)
  }

  get flush(): Effect.Effect<void, IoError.IoError> {
    return Effect.suspend(() => this.forCaller("flush", this.drained()))
  }

  get shutdown(): Effect.Effect<void, IoError.IoError> {
    return Effect.suspend(() => {
      if (this.options.shared) return this.flush
      const drained = this.drained()
      if (drained === true && !this.isClosed) this.end()
      return this.forCaller("shutdown", drained === true ? this.ended() : drained, this.shutdown)
    })
  }

  write(slices: Slices, moved: Moved): Attempt<IoError.IoError> {
    let count = this.isWritable ? this.writeDirectly(slices) : 0
    if (count === 0) {
      if (!this.isWritable) return this.refuseWrite()
      if (this.room <= 0) return this.progressed
      count = this.enqueue(slices)
    }
    return report(moved, count)
  }

  acceptAll(data: Uint8Array | string): boolean {
    if (data.length === 0) return true
    const isText = typeof data === "string"
    if (!this.isWritable || (isText ? data.length * BYTES_PER_UNIT : data.byteLength) > this.room) return false
    const bytes = isText ? Buffer.from(data) : data
    const count = this.writeDirectly([bytes])
    if (this.failure !== undefined) return false
    if (count < bytes.length) this.enqueue([bytes.subarray(count)])
    return true
  }

  /**
   * Fails waiting and later calls with `Closed`, and waits until the system has all that was accepted, as
   * `lastFlush` does. It fails if some of that was lost, and no caller has been told.
   */
  close(exit: Exit.Exit<unknown, unknown>, timeout?: DurationInput): Effect.Effect<void, IoError.IoError> {
    const drain: Effect.Effect<void, IoError.IoError> = Effect.suspend(() => {
      const drained = this.drained()
      if (drained === true || this.hasReportedLoss) return Effect.void
      return drained === false ? Effect.flatMap(this.progressed.changed(), () => drain) : this.fail("close")
    })
    return Effect.suspend(() => {
      this.refuseCallers()
      const flushed = this.queued === 0 ? drain : lastFlush(drain, exit, timeout, this.watch)
      // A queued write may yet fail, and a failed one's `error` event comes late: with no listener, it ends the process.
      const release = Effect.sync(() => void (this.options.shared && this.isDrained && this.release()))
      return Effect.ensuring(flushed, release)
    })
  }

  /** Fails waiting and later calls with `Closed`. */
  refuseCallers(): void {
    this.isRefusing = true
    this.progressed.notify()
  }

  /** Fails waiting and later calls with `Closed`, and gives up what is queued: `close` will not miss it. */
  abandon(): void {
    this.hasReportedLoss = true
    this.refuseCallers()
  }

  /** Ends the output after what is queued, without waiting. */
  end(): void {
    if (this.output !== "open") return
    this.output = "ending"
    if (this.socket.destroyed) return this.noteClose()
    // Nobody can be waiting for the end.
    if (this.isRefusing) return void this.socket.end()
    this.socket.end(() => {
      this.output = "ended"
      this.progressed.notify()
    })
  }

  /** Takes the listeners off, so that someone else can use the stream. */
  release(): void {
    this.socket.off("error", this.onError).off("close", this.onClose)
  }

  /** Whether a write could be accepted, now or after a wait. */
  get isWritable(): boolean {
    return !this.isClosed && this.failure === undefined && this.output === "open" && !this.socket.destroyed
  }

  /** Whether the system has all that was accepted. */
  get isDrained(): boolean {
    return this.drained() === true
  }

  /** Whether the system has all that callers set out to write: none is waiting or has given up, and nothing is queued. */
  get isComplete(): boolean {
    return this.isDrained && !this.wasInterrupted && !this.lock.isHeld
  }

  private get isClosed(): boolean {
    return this.isRefusing || this.options.lease?.hasExpired() === true
  }

  private get room(): number {
    return this.isDirect && this.queued > 0 ? 0 : QUEUE_BYTES - this.queued
  }

  /** Gives the count, which is 0 if the bytes have to take the other way, or if the write failed. */
  private writeDirectly(slices: Slices): number {
    if (!this.isDirect || this.isFull || this.queued > 0 || this.socket.writableLength > 0) return 0
    const fd = descriptorOf(this.socket)
    if (fd === undefined) return 0
    try {
      const first = slices[0]!
      const isOneCall = slices.length === 1 && first.byteLength < 2 ** 31
      const count = isOneCall
        ? writeSync(fd, first, 0, first.byteLength)
        : writevSync(fd, IoSlice.take(slices, MAX_PER_CALL))
      this.isFull = count < IoSlice.totalLength(slices)
      this.accepted += count
      return count
    } catch (error) {
      if (!PASSING.has((error as NodeJS.ErrnoException).code)) this.failure = error
      return 0
    }
  }

  private enqueue(slices: Slices): number {
    const copy = Buffer.allocUnsafe(Math.min(IoSlice.totalLength(slices), this.room))
    gather(slices, copy, 0, copy.length)
    const cost = Math.max(copy.length, MIN_COST)
    const done = (error?: Error | null): void => {
      this.queued -= cost
      this.isFull = false
      this.watch.noteProgress()
      // A destroyed socket reports success for the writes that it has dropped.
      if (error || this.socket.destroyed) {
        this.hasLostBytes = true
        this.failure ??= this.socket.errored ?? error ?? undefined
      }
      this.progressed.notify()
    }
    this.queued += cost
    this.accepted += copy.length
    // A failure under `write` destroys the socket, and with it a reply that has not been read yet.
    if (this.isDirect && !this.options.shared) this.socket._write(copy, "buffer" as BufferEncoding, done)
    else this.socket.write(copy, done)
    return copy.length
  }

  private drained(): Outcome {
    return this.hasLostBytes ? "failed" : this.queued === 0
  }

  private ended(): Outcome {
    return this.failure === undefined ? this.output === "ended" : "failed"
  }

  private forCaller(
    operation: string,
    outcome: Outcome,
    again?: SocketWriter["flush"],
  ): Effect.Effect<void, IoError.IoError> {
    if (this.isClosed) return Effect.fail(new IoError.Closed(this.details(operation)))
    if (outcome === "failed") return this.fail(operation)
    return outcome ? Effect.void : Effect.flatMap(this.progressed.changed(), () => again ?? this.flush)
  }

  private refuseWrite(): Effect.Effect<never, IoError.IoError> {
    if (this.isClosed) return Effect.fail(new IoError.Closed(this.details("write")))
    if (this.output === "open") return this.fail("write")
    return Effect.fail(new IoError.BrokenPipe({ ...this.details("write"), reason: "this end has been shut down" }))
  }

  private fail(operation: string): Effect.Effect<never, IoError.IoError> {
    return Effect.suspend(() => {
      this.hasReportedLoss = true
      const details = this.details(operation)
      const cause = this.failure ?? this.socket.errored ?? undefined
      return Effect.fail(cause === undefined ? IoError.fromCode("EPIPE", details) : socketError(cause, details))
    })
  }

  private noteError(error: unknown): void {
    this.failure ??= error
    this.progressed.notify()
  }

  private noteClose(): void {
    if (this.queued > 0) this.hasLostBytes = true
    if (this.output === "ending") this.output = "ended"
    this.progressed.notify()
  }

  private details(operation: string): IoError.Details {
    return { ...this.options.details, operation }
  }
}

/** Whether what a caller waits for has come about. */
type Outcome = boolean | "failed"
