import { type Attempt, Lock, type Moved, type ReadDriver, report, Signal, type Slices } from "@effect-io/core/Backend"
import { joined, type Lease, MAX_PER_CALL, type Origin, resetYieldBudget, scatter } from "@effect-io/core/private"
import * as IoError from "@effect-io/core/IoError"
import * as IoSlice from "@effect-io/core/IoSlice"
import * as Effect from "effect/Effect"
import { readvSync } from "node:fs"
import type { Readable } from "node:stream"
import { isOnLanding, landed, landingBuffer, type Occupant, occupy, recycle, save } from "./landing.js"
import { descriptorOf, readInto } from "./nativeSocket.js"
import { socketError } from "./socketError.js"

export interface SocketReaderOptions {
  /** What errors say about the socket: its `address` or its `path`. */
  readonly details?: Origin | undefined
  /** Keep to Node's documented API. */
  readonly portable?: boolean | undefined
  /** Others use the stream too, as they do stdin: it is read only while a fiber waits, and is left as it was found. */
  readonly shared?: boolean | undefined
  /** For a stream that leaves its scope when it has closed by itself. */
  readonly lease?: Lease | undefined
  /** Asked at the end of input whether the end is a clean one. It calls `answer` once, with the error if it is not. */
  readonly confirmEnd?: ((answer: (error?: unknown) => void) => void) | undefined
  /** Told when bytes or the end have come. */
  readonly onArrival?: (() => void) | undefined
}

/** Reading pauses once this much lies unread, so at most one more read is held. */
const READ_AHEAD_BYTES = 64 * 1024
const READ_AHEAD_CHUNKS = 64
/** Below this, one read onto the landing serves several calls. */
const MIN_DIRECT_READ = 64 * 1024
/**
 * What every second large read leaves of its room. Reads of whole pages would keep any alignment that they once have,
 * and one that is slow (see `allocateStorage`) never lets the reader catch up. The rest is still worth a direct read.
 */
const STAGGER = MIN_DIRECT_READ + 64

/** How much of a stream's decoded text is certain to encode back to the bytes that came. */
const reversibleLength = (text: string, encoding: BufferEncoding): number => {
  // The first drops each byte's high bit, and the second an odd last byte.
  if (encoding === "ascii" || encoding === "utf16le") return 0
  const replaced = encoding === "utf8" ? text.indexOf("\ufffd") : -1
  return replaced < 0 ? text.length : replaced
}

/**
 * The read driver of a `net.Socket`: a connection, a child's pipe, a FIFO or stdin. It handles the stream's `error`
 * events, and gives all the bytes that came before it gives the end or the error. Whoever made the stream destroys it.
 */
export class SocketReader implements ReadDriver<IoError.IoError>, Occupant {
  readonly origin: Origin | undefined
  readonly readLock: Lock = new Lock()
  /** How many bytes have come since `discard`. */
  discarded = 0
  private readonly arrived = new Signal(() => this.pauseIfAhead())
  private chunks: Array<Uint8Array> = []
  private length = 0
  /** What follows the last byte. */
  private ending: 0 | IoError.IoError | undefined = undefined
  /** Whether the socket reads onto the landing, and so emits no `data`. */
  private readonly isNative: boolean
  private hasEnded = false
  private isFlowing = false
  /** Whether the last read from the system filled its room, so that more has most likely come. */
  private isTorrent = false
  private staggers = false
  /** The stream is then someone else's, and a caller that leaves late must not pause it under them. */
  private isReleased = false
  private state: "open" | "discarding" | "closed" = "open"
  private readonly onData = this.noteData.bind(this)
  private readonly onEnd = this.noteEnd.bind(this)
  private readonly onError = this.noteError.bind(this)
  private readonly onClose = this.noteClose.bind(this)

  constructor(
    private readonly socket: Readable,
    private readonly options: SocketReaderOptions = {},
  ) {
    this.origin = options.details
    this.isNative =
      !options.portable && !options.shared && readInto(socket, landingBuffer(), this.noteLanded.bind(this))
    if (socket.readableFlowing !== false) socket.pause()
    if (!this.isNative) socket.on("data", this.onData)
    socket.on("end", this.onEnd).on("error", this.onError).on("close", this.onClose)
    if (socket.readableEnded) this.end()
    else if (socket.destroyed) this.noteClose()
  }

  /** Whether the stream has ended or failed. Bytes may still lie unread. */
  get isOver(): boolean {
    return this.ending !== undefined
  }

  /** A copy of the bytes that have come and were not read. */
  get unread(): Uint8Array {
    return joined(this.chunks, this.length)
  }

  /** Reads ahead, and says whether `unread` is all of the input, or yet may be, in no more than `limit` bytes. */
  holdsAll(limit: number): boolean | "not yet" {
    if (this.length > limit) return false
    if (this.ending !== undefined) return this.ending === 0
    if (this.isAhead) return false
    this.flow()
    return "not yet"
  }

  read(into: Slices, moved: Moved): Attempt<IoError.IoError> {
    if (this.options.lease?.hasExpired()) this.close()
    if (this.state !== "open") return Effect.fail(new IoError.Closed(this.details()))
    let count = this.length > 0 ? this.take(into) : 0
    if (this.isTorrent && this.length === 0) count += this.readDirectly(into, count)
    if (count > 0) return report(moved, count)
    return this.blockedOn() ?? (this.ending ? Effect.fail(this.ending) : report(moved, 0))
  }

  blockedOn(): Signal | undefined {
    if (this.state !== "open" || this.length > 0 || this.ending !== undefined || this.isTorrent) return undefined
    this.flow()
    return this.arrived
  }

  /** Fails waiting and later reads with `Closed`, and drops what lies unread. */
  close(): void {
    if (this.state === "open") this.refuse("closed")
    if (this.options.shared) this.release()
  }

  /** As `close`, but reads on to the end of input and drops it all. */
  discard(): void {
    this.flow()
    this.refuse("discarding")
  }

  /** Stops reading and takes the listeners off, so that someone else can use the stream. */
  release(): void {
    this.pause()
    this.isReleased = true
    this.socket.off("data", this.onData).off("end", this.onEnd).off("error", this.onError).off("close", this.onClose)
  }

  /** Takes what a paused stream has read ahead, before that is lost with the stream. No more data is taken after it. */
  takeBuffered(): void {
    this.socket.off("data", this.onData)
    while (this.socket.readableLength > 0 && this.ending === undefined) {
      const chunk = this.socket.read() as Uint8Array | string | null
      if (chunk === null) break
      this.noteData(chunk)
    }
  }

  private refuse(state: "discarding" | "closed"): void {
    this.state = state
    this.chunks = []
    this.length = 0
    this.arrived.notify()
  }

  private take(into: Slices): number {
    let total = 0
    for (const slice of into) {
      for (let filled = 0; filled < slice.byteLength && this.length > 0;) {
        const chunk = this.chunks[0]!
        const count = scatter(chunk, [filled === 0 ? slice : slice.subarray(filled)])
        if (count === chunk.length) recycle(this.chunks.shift()!)
        else this.chunks[0] = chunk.subarray(count)
        this.length -= count
        filled += count
        total += count
      }
    }
    return total
  }

  /** Reads in behind the first `filled` bytes. To ask the system here spares a copy, and an event-loop iteration. */
  private readDirectly(into: Slices, filled: number): number {
    const room = Math.min(IoSlice.totalLength(into) - filled, MAX_PER_CALL)
    // The next call may have more room.
    if (room < MIN_DIRECT_READ && filled > 0) return 0
    this.isTorrent = false
    const fd = room >= MIN_DIRECT_READ && this.ending === undefined ? descriptorOf(this.socket) : undefined
    if (fd === undefined) return 0
    this.staggers = !this.staggers && room >= 2 * STAGGER
    const wanted = this.staggers ? room - STAGGER : room
    try {
      // The stream finds an end of input again by itself, but an error is reported only once.
      const count = readvSync(fd, IoSlice.take(filled > 0 ? IoSlice.advance(into, filled) : into, wanted))
      this.isTorrent = count === wanted
      return count
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") this.socket.destroy(error as Error)
      return 0
    }
  }

  private hold(chunk: Uint8Array): void {
    if (this.state === "closed") this.pause()
    if (this.state === "discarding") this.discarded += chunk.length
    if (this.state !== "open" || this.ending !== undefined || chunk.length === 0) return
    // A first `push` would make room for 17, which an idle connection would keep.
    if (this.chunks.length === 0) this.chunks = [chunk]
    else this.chunks.push(chunk)
    this.length += chunk.length
    this.noteArrival()
  }

  /** Someone else has called `setEncoding` on a shared stream. */
  private holdText(text: string): void {
    const encoding = this.socket.readableEncoding ?? "utf8"
    const length = reversibleLength(text, encoding)
    if (length < text.length) {
      // The rest stays in the stream, so that the next reader fails here too, and does not skip it.
      this.pause()
      this.socket.unshift(text.slice(length), encoding)
    }
    this.hold(Buffer.from(text.slice(0, length), encoding))
    if (length === text.length) return
    const reason = `setEncoding("${encoding}") was called on the stream, and the bytes cannot be recovered from its text`
    this.end(new IoError.InvalidData({ ...this.details(), reason }))
  }

  private noteData(chunk: Uint8Array | string): void {
    if (typeof chunk === "string") this.holdText(chunk)
    else this.hold(chunk)
    this.pauseIfAhead()
  }

  private noteLanded(count: number): void {
    // So that the fiber does not give way to the event loop, from which it has just been called.
    resetYieldBudget()
    this.isTorrent = count === landingBuffer().length
    this.hold(landed(count))
    if (this.length > 0) occupy(this)
  }

  leaveLanding(): void {
    const last = this.chunks.at(-1)
    if (last === undefined || !isOnLanding(last)) return
    this.chunks[this.chunks.length - 1] = save(last)
    this.pauseIfAhead()
  }

  loseLanding(): void {
    const last = this.chunks.at(-1)
    if (last === undefined || !isOnLanding(last)) return
    this.length -= this.chunks.pop()!.length
    this.end(new IoError.Other({ ...this.details(), reason: "input was lost after an uncaught exception" }))
  }

  private flow(): void {
    if (this.isFlowing || this.isReleased) return
    this.isFlowing = true
    // Either starts the reading, but `resume` also takes a tick to set up the `data` events.
    if (this.isNative) this.socket.read(0)
    else this.socket.resume()
  }

  private pause(): void {
    this.isFlowing = false
    if (!this.isReleased) this.socket.pause()
  }

  private get isAhead(): boolean {
    return this.length >= READ_AHEAD_BYTES || this.chunks.length >= READ_AHEAD_CHUNKS
  }

  private pauseIfAhead(): void {
    if (this.isAhead || (this.options.shared && !this.arrived.isAwaited)) this.pause()
  }

  private noteEnd(): void {
    this.hasEnded = true
    if (this.options.confirmEnd === undefined || this.state !== "open") this.end()
    else this.options.confirmEnd((error) => this.end(error))
  }

  private noteError(error: unknown): void {
    if (this.ending !== undefined) return
    this.takeBuffered()
    this.end(error)
  }

  private noteClose(): void {
    if (this.hasEnded || this.ending !== undefined) return
    const reason = "the stream was destroyed before its end"
    this.noteError(this.socket.errored ?? new IoError.ConnectionAborted({ ...this.details(), reason }))
  }

  private end(error?: unknown): void {
    this.ending ??= error === undefined ? 0 : socketError(error, this.details())
    this.noteArrival()
  }

  private noteArrival(): void {
    this.arrived.notify()
    this.options.onArrival?.()
  }

  private details(): IoError.Details {
    return { ...this.options.details, operation: "read" }
  }
}
