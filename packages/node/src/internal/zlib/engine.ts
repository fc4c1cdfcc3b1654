// Node's zlib streams as engines. A stream is given copied pieces and is read in paused mode, so it never sees a
// caller's memory, and it stops working while its output is not taken.
import { Signal, type Slices } from "@effect-io/core/Backend"
import type { Engine } from "@effect-io/core/private"
import { Closed } from "@effect-io/core/IoError"
import * as IoSlice from "@effect-io/core/IoSlice"
import * as Effect from "effect/Effect"
import type { Transform } from "node:stream"
import type { Zlib } from "node:zlib"
import { deferTeardown } from "../defer.js"

/** How much goes in, or comes out, in one trip to the thread pool. Node's 16 KiB spends its time on the trips. */
export const PIECE_SIZE = 256 * 1024

export type Output<E> = ReturnType<Engine<E>["output"]>

export type ZlibStream = Transform & Zlib

/** A copy of the start of the slices. */
export const pieceOf = (slices: Slices): Buffer => Buffer.concat(IoSlice.take(slices, PIECE_SIZE))

export abstract class ZlibEngine<E> implements Engine<E> {
  protected isClosed = false
  protected readonly changed: Signal = new Signal()
  private isWorking = false
  private failure: Effect.Effect<never, E> | undefined

  constructor(protected readonly stream: ZlibStream) {
    stream.on("readable", () => this.changed.notify())
    // The callback of a write may never come if the compressed stream ends inside it.
    stream.on("end", this.rest)
    stream.on("error", (error) => this.onError(error))
  }

  accept(slices: Slices): number {
    const piece = this.nextPiece(slices)
    this.write(piece)
    return piece.length
  }

  /** A copy of as much of the slices as it takes at once. */
  nextPiece(slices: Slices): Buffer {
    return pieceOf(slices)
  }

  /** As `accept`, for memory that nobody changes while it works. */
  write(piece: Uint8Array): void {
    this.stream.write(piece, this.startWork())
  }

  end(): void {
    this.startWork()
    this.stream.end()
  }

  output(): Output<E> {
    if (this.isClosed) return this.failure!
    return (this.stream.read() as Uint8Array | null) ?? this.failure ?? (this.isBusy ? this.changed : "idle")
  }

  /** Frees zlib's memory, and lets go of whoever still waits: the handle is closed by now, and tells them so. */
  close(): void {
    this.isClosed = true
    deferTeardown(() => this.stream.destroy())
    this.fail(Effect.die(new Closed()))
  }

  protected get isBusy(): boolean {
    return this.isWorking
  }

  /** Leads to `fail`. It can be called twice for one error. */
  protected abstract onError(error: NodeJS.ErrnoException): void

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
    if (error) return this.onError(error)
    this.isWorking = false
    this.changed.notify()
  }
}

/** It takes the next piece while it works on one, so that zlib need not pause while its output is written. */
export class Compressor extends ZlibEngine<never> {
  private pieces = 0

  constructor(
    stream: ZlibStream,
    private readonly flushKind: number,
  ) {
    super(stream)
  }

  override write(piece: Uint8Array): void {
    this.pieces++
    this.stream.write(piece, (error) => {
      this.pieces--
      if (error) this.onError(error)
      else this.changed.notify()
    })
  }

  flush(): void {
    this.stream.flush(this.flushKind, this.startWork())
  }

  /** Calls `listener` once all output has been taken. The stream then frees zlib's memory by itself. */
  onEnd(listener: () => void): this {
    this.stream.prependOnceListener("end", listener)
    return this
  }

  protected override get isBusy(): boolean {
    return super.isBusy || this.pieces > 1
  }

  /** No input is wrong for a compressor, so only a lack of memory leads here. */
  protected onError(error: Error): void {
    this.fail(Effect.die(error))
  }
}
