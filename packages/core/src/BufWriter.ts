/**
 * Writers with a buffer, which turn many small writes into few large ones.
 *
 * The buffer holds exactly the bytes that were accepted and not yet written, so after a failed or interrupted flush
 * the next one carries on. If the inner writer dies with a defect, nobody knows what it wrote: that call, and every
 * later one, fails with `WriterPanicked`.
 *
 * @module
 */
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { openBufferedWriter, useBufferedWriter, type WriteBufferOptions } from "./internal/buffer/handles.js"
import { type WriteBufferError, writeBufferOf } from "./internal/buffer/writeBuffer.js"
import type { InvalidIfAny } from "./internal/bytes/check.js"
import type { Decorator, SeekIf, WriteErrorOf, Writer } from "./internal/driver/interfaces.js"
import { type Closed, IntoInnerError, type InvalidInput, type IoError, type WriterPanicked } from "./IoError.js"

export type { WriteBufferOptions as Options } from "./internal/buffer/handles.js"
export type { WriteBufferError as BufferError } from "./internal/buffer/writeBuffer.js"

/**
 * A writer with a buffer. It writes the buffer out when a piece does not fit, and passes a piece as large as its
 * capacity straight through.
 */
export interface BufWriter<E = IoError, Inner = Writer<unknown>> extends Writer<E>, Decorator<Inner> {
  /** Tells a `BufWriter` from other writers. */
  readonly isBufWriter: true
  /** The size of the buffer now. */
  readonly capacity: number
}

/** The `BufWriter` over `W`. It seeks if `W` does, after writing its buffer out. */
export type Over<W> = BufWriter<WriteErrorOf<W> | WriteBufferError, W> &
  SeekIf<W, WriteErrorOf<W> | WriteBufferError | InvalidInput>

type Make = <W extends Writer<unknown>, Given extends keyof WriteBufferOptions = never>(
  writer: W,
  options?: Pick<WriteBufferOptions, Given>,
) => Effect.Effect<Over<W>, InvalidIfAny<Given>, Scope.Scope>

interface Use {
  <W extends Writer<unknown>, A, E, R>(
    writer: W,
    f: (buffered: Over<W>) => Effect.Effect<A, E, R>,
    options?: WriteBufferOptions,
  ): Effect.Effect<A, E | WriteErrorOf<W> | WriteBufferError | InvalidInput, R>
  <A, E, R>(
    f: (buffered: BufWriter) => Effect.Effect<A, E, R>,
    options?: WriteBufferOptions,
  ): <E2 extends IoError>(writer: Writer<E2>) => Effect.Effect<A, E | E2 | WriteBufferError | InvalidInput, R>
}

/**
 * Puts a buffer in front of `writer` until the scope closes, which flushes, on failure and interruption too, and
 * leaves `writer` open. A failure of that flush is a defect that holds the typed error, unless a caller was already
 * given that failure: to handle it as an error, flush first, or call `use`.
 *
 * The closing flush takes as long as it needs, but only `closeTimeout` more once the fiber is interrupted. If a write
 * has timed out or was interrupted, and nothing has moved since, it gives up after `closeTimeout` with no progress.
 *
 * Fails with `InvalidInput` for a capacity that is not a whole number from 1 up.
 */
export const make: Make = openBufferedWriter("BufWriter.make", false) as Make

/**
 * Runs `f` with a buffer in front of `writer`, and then flushes, failing in the typed channel. If `f` fails or is
 * interrupted, the buffer closes as that of `make` does. After a stalled write, the flush gives up as that one does.
 *
 * An encoder, a buffer or a timeout that `f` opens on the buffer, through our adapters too, is closed before that flush.
 * Whatever else `f` opens belongs to the caller's scope.
 */
export const use: Use = useBufferedWriter("BufWriter.use", false) as Use

/** The bytes that were accepted and not yet written, lent until the next call on the writer. */
export const buffered = (self: BufWriter<unknown>): Uint8Array => writeBufferOf(self).view()

/**
 * Flushes, and gives the inner writer back: later calls on the buffer are `Closed`. If the flush fails,
 * `IntoInnerError` holds the error, and the buffered writer, which can be used on.
 */
export const intoInner = <W extends BufWriter<unknown, unknown>>(
  self: W,
): Effect.Effect<W["inner"], IntoInnerError<WriteErrorOf<W>, W>> => {
  const buffer = writeBufferOf(self)
  const detach = buffer.forCaller("intoInner", () => buffer.detach())
  return Effect.mapBoth(buffer.lock.with(Effect.flatMap(buffer.flush, () => detach)), {
    onSuccess: () => self.inner,
    onFailure: (error: unknown) => {
      const reason = error instanceof Error && error.message ? `the flush failed: ${error.message}` : undefined
      return new IntoInnerError({
        operation: "intoInner",
        ...buffer.origin,
        reason,
        error: error as WriteErrorOf<W>,
        writer: self,
      })
    },
  })
}

/** What a `BufWriter` is made of. */
export interface Parts<Inner> {
  /** The inner writer. */
  readonly writer: Inner
  /** The bytes that were accepted and not yet written to it. */
  readonly buffered: Uint8Array
}

/**
 * Ends the buffer's use without flushing: later calls on it are `Closed`. If an interrupted flush has left a call
 * running, it waits for that call first, so that `buffered` is exact.
 */
export const intoParts = <Inner>(
  self: BufWriter<unknown, Inner>,
): Effect.Effect<Parts<Inner>, WriterPanicked | Closed> => {
  const buffer = writeBufferOf(self)
  const detach = buffer.lock.with(buffer.forCaller("intoParts", () => buffer.detach()))
  return Effect.map(detach, (bytes) => ({ writer: self.inner, buffered: bytes }))
}
