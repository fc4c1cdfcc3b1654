// The two sides of a Node stream, as a read driver and as an outlet.
import {
  type Attempt,
  complete,
  type Moved,
  type ReadDriver,
  report,
  Signal,
  type Slices,
} from "@effect-io/core/Backend"
import { bytesOfChunk, ChunkEncoder, type Outlet, scatter, type Settle } from "@effect-io/core/private"
import { BrokenPipe, Closed, InvalidData, type IoError, UnexpectedEof } from "@effect-io/core/IoError"
import * as IoSlice from "@effect-io/core/IoSlice"
import * as Effect from "effect/Effect"
import type { Readable, Writable } from "node:stream"
import { socketError } from "./drivers/socketError.js"
import { watchStream } from "./streamWatch.js"

const DESTROYED = "the stream was destroyed before its end"

/** How Node says that a stream was destroyed with no error of its own. The last is for a socket's write in flight. */
const DESTRUCTION_CODES: ReadonlyArray<unknown> = ["ERR_STREAM_PREMATURE_CLOSE", "ERR_STREAM_DESTROYED", "ECANCELED"]

const isDestruction = (error: unknown): boolean => DESTRUCTION_CODES.includes(Object(error).code)

/** So many units of a string hold a byte in any encoding, and are a whole group of base64. */
const UNITS_PER_BYTE = 4

/** The first offset, from `offset` on, at which the rest of `bytes` is text again. */
const nextTextBoundary = (bytes: Uint8Array, offset: number, encoding: BufferEncoding): number => {
  const group = encoding.startsWith("base64") ? 3 : encoding === "utf16le" ? 2 : 1
  let end = Math.ceil(offset / group) * group
  while (encoding === "utf8" && ((bytes[end] ?? 0) & 0xc0) === 0x80) end++
  return end
}

/** Reads in paused mode, so the stream fills its own buffer and no more, and a wait takes nothing from it. */
export class ReadableDriver implements ReadDriver<IoError> {
  /** Whether a read has failed with the stream's error. */
  failureWasReported = false
  private readonly changed = new Signal()
  private readonly stopWatching: () => void
  private readonly encoder = new ChunkEncoder()
  private pending: Uint8Array = new Uint8Array(0)
  /** What a read meets once the stream has nothing buffered. */
  private ending: 0 | Effect.Effect<never, IoError> | undefined
  /** What every read meets. */
  private refusal: Effect.Effect<never, IoError> | undefined

  constructor(
    private readonly stream: Readable,
    private readonly leaveOpen: boolean | undefined,
  ) {
    this.stopWatching = watchStream(stream, "readable", (error) => {
      this.ending = error ? this.failure(error) : 0
      this.changed.notify()
    })
    stream.on("readable", this.wake)
  }

  read(into: Slices, moved: Moved): Attempt<IoError> {
    if (this.refusal !== undefined) return this.refusal
    if (this.pending.length === 0) {
      const wanted = IoSlice.totalLength(into)
      const chunk = this.take(wanted)
      if (chunk === null && this.ending !== 0) return this.ending ?? this.changed
      const bytes = this.bytesOf(chunk, wanted)
      if (chunk === null && bytes instanceof Uint8Array && bytes.length === 0) return 0
      if (bytes instanceof InvalidData) return (this.refusal = Effect.fail(bytes))
      // An empty chunk is not the end. Going on in an Effect lets timers through, however many there are.
      if (bytes.length === 0) return complete(() => this.read(into, moved))
      this.pending = bytes
    }
    const count = scatter(this.pending, into)
    this.pending = this.pending.subarray(count)
    if (this.putsBack) this.putBackPending()
    return report(moved, count)
  }

  close(): void {
    this.refusal = Effect.fail(new Closed({ operation: "read" }))
    this.stream.off("readable", this.wake)
    // Unless the stream has another owner, the watch stays, so that a late `error` event is not an uncaught exception.
    if (this.leaveOpen && !this.stream.errored) this.stopWatching()
    this.changed.notify()
  }

  /** Asked for more than it has, a stream gives nothing; so a size is named only when it has more. */
  private take(wanted: number): unknown {
    const { stream } = this
    // Text that is cut just anywhere cannot be decoded, unless its last part goes back.
    const size = !stream.readableEncoding ? wanted : this.putsBack ? wanted * UNITS_PER_BYTE : Infinity
    return stream.read(stream.readableLength > size ? size : undefined)
  }

  /** Whether a read returns its surplus at once: a tick after its last chunk was taken, a stream takes nothing back. */
  private get putsBack(): boolean {
    return this.leaveOpen === true && !this.stream.destroyed && !this.stream.errored
  }

  /** `null` is the end of the stream. */
  private bytesOf(chunk: unknown, wanted: number): Uint8Array | InvalidData {
    const encoding = this.stream.readableEncoding
    if (chunk === null) return this.encoder.end()
    if (typeof chunk === "string" && encoding) return this.bytesOfText(chunk, encoding, wanted)
    return bytesOfChunk("read", chunk, this.encoder)
  }

  private bytesOfText(text: string, encoding: BufferEncoding, wanted: number): Uint8Array {
    const bytes = Buffer.from(text, encoding)
    if (!this.putsBack) return bytes
    const end = nextTextBoundary(bytes, wanted, encoding)
    if (end < bytes.length) this.stream.unshift(text.slice(bytes.toString(encoding, 0, end).length), encoding)
    return bytes.subarray(0, end)
  }

  private putBackPending(): void {
    const { stream, pending } = this
    if (pending.length === 0 || stream.readableEncoding) return
    this.pending = pending.subarray(pending.length)
    stream.unshift(Buffer.from(pending.buffer, pending.byteOffset, pending.length))
  }

  private readonly wake = (): void => this.changed.notify()

  private failure(cause: Error): Effect.Effect<never, IoError> {
    const operation = "read"
    const error = isDestruction(cause)
      ? new UnexpectedEof({ operation, reason: DESTROYED, cause })
      : socketError(cause, { operation })
    return Effect.suspend(() => {
      this.failureWasReported = true
      return Effect.fail(error)
    })
  }
}

export const outletOf = (stream: Writable, leaveOpen: boolean | undefined): Outlet => {
  let settleStream!: Settle
  let stopWatching!: () => void
  const failure = (thrown: unknown): IoError => {
    const cause = stream.errored ?? thrown
    return cause == null || isDestruction(cause)
      ? new BrokenPipe({ operation: "write", reason: DESTROYED, cause })
      : socketError(cause, { operation: "write" })
  }
  const isBroken = (): boolean => stream.destroyed && !stream.writableFinished
  return {
    watch: (settle) => {
      settleStream = settle
      stopWatching = watchStream(stream, "writable", (error) => settle(error ? failure(error) : undefined))
    },
    state: () => {
      if (isBroken()) settleStream(failure(undefined))
      if (stream.destroyed || stream.errored || stream.writableEnded) return "over"
      return stream.writableLength >= stream.writableHighWaterMark ? "full" : "ready"
    },
    write: (chunk, settle) => {
      try {
        // A socket that is destroyed reports success for a chunk that it has dropped.
        stream.write(chunk, (error) => settle(error || isBroken() ? failure(error) : undefined))
      } catch (thrown) {
        settle(failure(thrown))
      }
    },
    end: () => {
      try {
        stream.end()
      } catch (thrown) {
        settleStream(failure(thrown))
      }
    },
    abort: (error) => void stream.destroy(error),
    // Unless the stream has another owner, the watch stays, so that a late `error` event is not an uncaught exception.
    release: () => {
      if (leaveOpen && !stream.errored) stopWatching()
    },
  }
}
