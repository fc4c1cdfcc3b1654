// What the decoders of gzip and zstd share: each is a generator that reads its framing from pieces of input.
import type { Slices } from "@effect-io/core/Backend"
import type { Engine } from "@effect-io/core/private"
import * as Effect from "effect/Effect"
import { cutShort, type DataError, type Decompressor } from "./decompressor.js"
import { type Output, pieceOf } from "./engine.js"

/** A part of the format. It yields what `output` gives: `"idle"` asks for input. */
export type Steps<A = void> = Generator<Output<DataError>, A, void>

export abstract class Container implements Engine<DataError> {
  /** What is left of the last piece. */
  protected input: Buffer = Buffer.alloc(0)
  /** The decoder of the current member or frame. */
  protected inner: Decompressor | undefined = undefined
  protected accepted = 0
  private hasEnded = false
  private isDone = false
  private readonly steps = this.file()

  constructor(
    protected readonly operation: string,
    protected readonly stopsAtEnd: boolean,
  ) {}

  accept(slices: Slices): number {
    this.input = this.inner?.nextPiece(slices) ?? pieceOf(slices)
    this.accepted += this.input.length
    return this.input.length
  }

  end(): void {
    this.hasEnded = true
  }

  output(): Output<DataError> {
    const { done, value } = this.steps.next()
    this.isDone = done === true
    return value ?? "idle"
  }

  unused(): number | undefined {
    return this.isDone ? this.input.length : undefined
  }

  close(): void {
    this.inner?.close()
  }

  /** The whole input, or with `stopsAtEnd` its first member or frame. */
  protected abstract file(): Steps<undefined>

  protected get offset(): number {
    return this.accepted - this.input.length
  }

  /** A little-endian number. */
  protected *uint(length: number): Steps<number> {
    let value = 0
    for (let index = 0; index < length; index++) {
      yield* this.needInput()
      value += this.take(1)[0]! * 256 ** index
    }
    return value
  }

  protected *skip(length: number): Steps {
    for (let left = length; left > 0; left -= this.take(left).length) yield* this.needInput()
  }

  /** Consumes up to `length` bytes. */
  protected take(length: number): Buffer {
    const bytes = this.input.subarray(0, length)
    this.input = this.input.subarray(bytes.length)
    return bytes
  }

  protected *hasInput(): Steps<boolean> {
    while (this.input.length === 0 && !this.hasEnded) yield "idle"
    return this.input.length > 0
  }

  protected *needInput(): Steps {
    if (!(yield* this.hasInput())) yield* this.fail(cutShort(this.operation))
  }

  /** A fault is final, so this never returns. */
  protected *fail(error: DataError): Steps<never> {
    for (const failure = Effect.fail(error); ;) yield failure
  }
}
