// What all decoders share. Input comes through a read buffer, which owns the call to the inner reader, and output
// leaves only as it is given to a caller. So a read can fail or be interrupted anywhere, and be repeated.
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { Closed, InvalidData, IoError, NoProgress, UnexpectedEof } from "../../IoError.js"
import { ReadBuffer } from "../buffer/readBuffer.js"
import { closed } from "../bytes/check.js"
import { NO_BYTES, scatter, type Slices } from "../bytes/slices.js"
import { type Attempt, complete, type Moved, type ReadDriver, report, withLock } from "../driver/driver.js"
import { readerOn } from "../driver/handle.js"
import type { Decorator, Reader, ReadErrorOf } from "../driver/interfaces.js"
import { locating } from "../driver/origin.js"
import { retryInterrupted } from "../driver/retry.js"
import { acquireLeased, type Lease } from "../effect/childScope.js"
import { Signal } from "../effect/sync.js"
import type { Engine } from "./engine.js"

/** A reader that decodes what another gives. Its end, and a fault in the data, are final. */
export interface Decoder<E = IoError, Inner = Reader<unknown>> extends Reader<E>, Decorator<Inner> {}

/** What a decoder adds to the errors of the reader that it wraps. */
export type DecoderError = InvalidData | UnexpectedEof | NoProgress | Closed

/** The decoder over `R`. */
export type DecoderOver<R> = Decoder<ReadErrorOf<R> | DecoderError, R>

class DecodeDriver<E> implements ReadDriver<E | DecoderError> {
  readonly prompt: boolean | undefined
  private readonly refill: Effect.Effect<number, E | DecoderError>
  /** Output that no caller has taken yet. */
  private pending = NO_BYTES
  private inputHasEnded = false
  /** What every read gives after the last byte. */
  private ending: 0 | Effect.Effect<never, DecoderError> | undefined = undefined

  constructor(
    private readonly engine: Engine<InvalidData | UnexpectedEof>,
    private readonly input: ReadBuffer<E>,
    private readonly lease: Lease,
  ) {
    this.prompt = input.prompt
    // The buffer is refilled only when it is empty, so it never grows to a size that could be `LimitExceeded`.
    this.refill = retryInterrupted(input.refill() as Effect.Effect<number, E | InvalidData | Closed>)
  }

  read(into: Slices, moved: Moved): Attempt<E | DecoderError> {
    return withLock(this.input.lock, () => this.attempt(into, moved))
  }

  close(): Effect.Effect<void> {
    return Effect.map(this.input.close(), () => this.engine.close?.())
  }

  private attempt(into: Slices, moved: Moved): Attempt<E | DecoderError> {
    const { engine, input } = this
    if (this.ending !== undefined) return this.lease.hasExpired() ? closed("read", input.origin) : this.ending
    if (input.isClosed) return closed("read", input.origin)
    while (this.pending.length === 0) {
      const output = engine.output()
      if (output instanceof Uint8Array) this.pending = output
      else if (output instanceof Signal) return output
      else if (output !== "idle") return this.finish(locating(output, input.origin))
      else if (this.inputHasEnded) return this.finish(0)
      else if (input.length > 0) input.start += engine.accept([input.view()])
      else return Effect.flatMap(this.refill, (count) => this.goOn(count, into, moved))
    }
    const count = scatter(this.pending, into)
    this.pending = this.pending.subarray(count)
    return report(moved, count)
  }

  /** The engine asks for input only when it is idle, so no refill is in flight now, and nothing needs the scope. */
  private finish(ending: 0 | Effect.Effect<never, DecoderError>): Attempt<DecoderError> {
    this.input.detach()
    this.engine.close?.()
    this.lease.end()
    return (this.ending = ending)
  }

  private goOn(refilled: number, into: Slices, moved: Moved): Effect.Effect<number, E | DecoderError> {
    if (refilled === 0) {
      this.inputHasEnded = true
      this.engine.end()
    }
    return complete(() => this.attempt(into, moved))
  }
}

/** A decoder that runs `engine` on `inner` until its end, a fault in the data, or the close of the scope. */
export const openDecoder = <R extends Reader<unknown>>(
  inner: R,
  engine: Engine<InvalidData | UnexpectedEof>,
): Effect.Effect<DecoderOver<R>, never, Scope.Scope> => {
  const open = acquireLeased(
    (lease) => Effect.sync(() => new DecodeDriver(engine, new ReadBuffer(inner as Reader<ReadErrorOf<R>>), lease)),
    (driver) => driver.close(),
  )
  return Effect.map(open, (driver) => readerOn(driver, { inner }))
}
