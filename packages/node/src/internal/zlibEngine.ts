// Node's zlib streams as engines. A stream is given one copied piece at a time and is read in paused mode, so it never
// sees a caller's memory, and it stops working while its output is not taken.
import { Signal, type Slices } from "@effect-io/core/Backend"
import type { Engine } from "@effect-io/core/private"
import { Closed, InvalidData, UnexpectedEof } from "@effect-io/core/IoError"
import * as IoSlice from "@effect-io/core/IoSlice"
import * as Effect from "effect/Effect"
import type { Transform } from "node:stream"
import type { Zlib } from "node:zlib"
import { deferTeardown } from "./defer.js"

/** The most that goes in, or comes out, in one trip to the thread pool. Node's 16 KiB spends its time on the trips. */
export const PIECE_SIZE = 256 * 1024

export type ZlibStream = Transform & Zlib

abstract class ZlibEngine<E> implements Engine<E> {
  /** The last piece of input. */
  protected piece: Uint8Array = new Uint8Array(0)
  private readonly changed = new Signal()
  private isWorking = false
  private isClosed = false
  private failure: Effect.Effect<never, E> | undefined

  constructor(protected readonly stream: ZlibStream) {
    stream.on("readable", () => this.changed.notify())
    // The callback of a write may never come if the compressed stream ends inside it.
    stream.on("end", this.rest)
    stream.on("error", (error) => this.fail(this.failureOf(error)))
  }

  accept(slices: Slices): number {
    this.piece = Buffer.concat(IoSlice.take(slices, PIECE_SIZE))
    this.stream.write(this.piece, this.startWork())
    return this.piece.length
  }

  end(): void {
    this.startWork()
    this.stream.end()
  }

  output(): Uint8Array | Signal | Effect.Effect<never, E> | "idle" {
    if (this.isClosed) return this.failure!
    return (this.stream.read() as Uint8Array | null) ?? this.failure ?? (this.isWorking ? this.changed : "idle")
  }

  /** Frees zlib's memory, and lets go of whoever still waits: the handle is closed by now, and tells them so. */
  close(): void {
    this.isClosed = true
    deferTeardown(() => this.stream.destroy())
    this.fail(Effect.die(new Closed()))
  }

  protected abstract failureOf(error: NodeJS.ErrnoException): Effect.Effect<never, E>

  protected fail(failure: Effect.Effect<never, E>): void {
    this.failure ??= failure
    this.changed.notify()
  }

  /** Gives the callback for the end of the work. */
  protected startWork(): (error?: Error | null) => void {
    this.isWorking = true
    return this.rest
  }

  private readonly rest = (error?: Error | null): void => {
    if (error) return this.fail(this.failureOf(error))
    this.isWorking = false
    this.changed.notify()
  }
}

export class Compressor extends ZlibEngine<never> {
  constructor(
    stream: ZlibStream,
    private readonly flushKind: number,
  ) {
    super(stream)
  }

  flush(): void {
    this.stream.flush(this.flushKind, this.startWork())
  }

  /** No input is wrong for a compressor, so only a lack of memory leads here. */
  protected failureOf(error: Error): Effect.Effect<never> {
    return Effect.die(error)
  }
}

type DataError = InvalidData | UnexpectedEof

/** Node stops at the end of a compressed stream, and drops what follows without a word. This looks at those bytes. */
export class Decompressor extends ZlibEngine<DataError> {
  private given = 0
  private isPastEnd = false

  constructor(
    stream: ZlibStream,
    private readonly operation: string,
    private readonly allowsPadding: boolean,
  ) {
    super(stream)
  }

  override accept(slices: Slices): number {
    if (this.isPastEnd) {
      this.checkTrailing(slices)
      return IoSlice.totalLength(slices)
    }
    const count = super.accept(slices)
    this.given += count
    return count
  }

  override end(): void {
    if (!this.isPastEnd) super.end()
  }

  override output(): Uint8Array | Signal | Effect.Effect<never, DataError> | "idle" {
    const output = super.output()
    const unused = this.given - this.stream.bytesWritten
    if (output !== "idle" || this.isPastEnd || unused === 0) return output
    this.isPastEnd = true
    this.checkTrailing([this.piece.subarray(-unused)])
    return super.output()
  }

  protected failureOf(cause: NodeJS.ErrnoException): Effect.Effect<never, DataError> {
    const { operation } = this
    if (cause.code === "Z_BUF_ERROR") {
      return Effect.fail(new UnexpectedEof({ operation, reason: "the compressed data is cut short", cause }))
    }
    const reason = `the input is damaged, or is not all in this format: ${cause.message}`
    return Effect.fail(new InvalidData({ operation, reason, cause }))
  }

  private checkTrailing(slices: Slices): void {
    if (this.allowsPadding && slices.every((slice) => slice.every((byte) => byte === 0))) return
    const reason = `other bytes follow the compressed data, which ends at offset ${this.stream.bytesWritten}`
    this.fail(Effect.fail(new InvalidData({ operation: this.operation, reason })))
  }
}
