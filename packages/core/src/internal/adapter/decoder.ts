// What all decoders share. Input comes through a read buffer, which owns the call to the inner reader, and output
// leaves only as it is given to a caller. So a read can fail or be interrupted anywhere, and be repeated.
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import {
  type Closed,
  type InvalidData,
  InvalidInput,
  type IoError,
  type NoProgress,
  type UnexpectedEof,
} from "../../IoError.js"
import { ReadBuffer, readBufferOf } from "../buffer/readBuffer.js"
import { closed } from "../bytes/check.js"
import { scatter, type Slices } from "../bytes/slices.js"
import { type Attempt, complete, type Moved, type ReadDriver, report, withLock } from "../driver/driver.js"
import { errorOn, readerOn } from "../driver/handle.js"
import type { Decorator, Reader, ReadErrorOf } from "../driver/interfaces.js"
import { locating } from "../driver/origin.js"
import { retryInterrupted } from "../driver/retry.js"
import { acquireLeased, type Lease } from "../effect/childScope.js"
import { Signal } from "../effect/sync.js"
import type { Engine } from "./engine.js"
import type { WaitPolicy } from "../inflight/inFlightCall.js"
import { type Feed, partOfInput, wholeInput } from "./feeds.js"

/** A reader that decodes what another gives. Its end, and a fault in the data, are final. */
export interface Decoder<E = IoError, Inner = Reader<unknown>> extends Reader<E>, Decorator<Inner> {}

/** What a decoder adds to the errors of the reader that it wraps. */
export type DecoderError = InvalidData | UnexpectedEof | NoProgress | Closed

/** The decoder over `R`. */
export type DecoderOver<R> = Decoder<ReadErrorOf<R> | DecoderError, R>

type DecodingEngine = Engine<InvalidData | UnexpectedEof>

class DecodeDriver<E> implements ReadDriver<E | DecoderError> {
  readonly prompt: boolean | undefined
  private readonly refill: Effect.Effect<number, E | DecoderError>
  /** Output that no caller has taken yet. */
  private readonly pending: Array<Uint8Array> = []
  private inputHasEnded = false
  /** What every read gives after the last byte. */
  private ending: 0 | Effect.Effect<never, DecoderError> | undefined = undefined
  private isClosed = false
  private awaited: Signal | undefined = undefined

  constructor(
    private readonly engine: DecodingEngine,
    private readonly feed: Feed<E>,
    private readonly lease: Lease,
  ) {
    const { buffer } = feed
    this.prompt = buffer.prompt
    const untilClosed: WaitPolicy<Closed> = (blocked) =>
      this.isClosed ? closed("read", buffer.origin) : (this.awaited = blocked).changed()
    // The buffer is refilled only when it is empty, so it never grows to a size that could be `LimitExceeded`.
    this.refill = retryInterrupted(buffer.refill(untilClosed) as Effect.Effect<number, E | InvalidData | Closed>)
  }

  read(into: Slices, moved: Moved): Attempt<E | DecoderError> {
    const attempt = (): Attempt<E | DecoderError> => this.attempt(into, moved)
    return this.ending === undefined ? withLock(this.feed.buffer.lock, attempt) : attempt()
  }

  close(): Effect.Effect<void> {
    return Effect.suspend(() => {
      this.isClosed = true
      this.awaited?.notify()
      return Effect.map(this.feed.close, () => this.engine.close?.())
    })
  }

  private attempt(into: Slices, moved: Moved): Attempt<E | DecoderError> {
    const { engine, feed, pending } = this
    const { buffer } = feed
    const isClosed = this.ending === undefined ? this.isClosed || buffer.isClosed : this.lease.hasExpired()
    if (isClosed) return closed("read", buffer.origin)
    while (this.ending === undefined && pending.length < feed.lookahead) {
      const output = engine.output()
      if (output instanceof Uint8Array) pending.push(output)
      else if (output instanceof Signal) return output
      else if (output !== "idle") this.finish(locating(output, buffer.origin))
      else if (this.inputHasEnded || feed.hasEnded(engine)) this.finish(0)
      else if (buffer.length > 0) feed.offer(engine)
      else if (pending.length > 0) break
      else return Effect.flatMap(this.refill, (count) => this.goOn(count, into, moved))
    }
    const [first] = pending
    if (first === undefined) return this.ending!
    const count = scatter(first, into)
    if (count === first.length) pending.shift()
    else pending[0] = first.subarray(count)
    return report(moved, count)
  }

  /** The engine asks for input only when it is idle, so no refill is in flight now, and nothing needs the scope. */
  private finish(ending: 0 | Effect.Effect<never, DecoderError>): void {
    this.ending = ending
    this.feed.release()
    this.engine.close?.()
    this.lease.end()
  }

  private goOn(refilled: number, into: Slices, moved: Moved): Effect.Effect<number, E | DecoderError> {
    if (refilled === 0 && !this.isClosed) {
      this.inputHasEnded = true
      this.engine.end()
    }
    return complete(() => this.attempt(into, moved))
  }
}

const open = <R extends Reader<unknown>>(
  inner: R,
  makeEngine: () => DecodingEngine,
  makeFeed: () => Feed<unknown>,
): Effect.Effect<DecoderOver<R>, never, Scope.Scope> => {
  const opened = acquireLeased(
    (lease) => Effect.sync(() => new DecodeDriver(makeEngine(), makeFeed() as Feed<ReadErrorOf<R>>, lease)),
    (driver) => driver.close(),
  )
  return Effect.map(opened, (driver) => readerOn(driver, { inner }))
}

/** A decoder that runs an engine on `inner` until its end, a fault in the data, or the close of the scope. */
export const openDecoder = <R extends Reader<unknown>>(
  inner: R,
  makeEngine: () => DecodingEngine,
): Effect.Effect<DecoderOver<R>, never, Scope.Scope> => open(inner, makeEngine, () => wholeInput(new ReadBuffer(inner)))

/** As `openDecoder`, for one stream inside another format, which it takes from a `BufReader`. */
export const openEmbeddedDecoder = <R extends Reader<unknown>>(
  inner: R,
  makeEngine: () => DecodingEngine,
): Effect.Effect<DecoderOver<R>, InvalidInput, Scope.Scope> => {
  const buffer = readBufferOf(inner)
  if (buffer !== undefined) return open(inner, makeEngine, () => partOfInput(buffer))
  const reason = "stopAtEnd needs a BufReader, which keeps the bytes after the end"
  return Effect.fail(errorOn(inner, new InvalidInput({ operation: "decompress", reason })))
}
