/**
 * Buffered writers, which turn many small writes into few large ones.
 *
 * The buffer holds exactly the bytes that were accepted and not yet written, so after a failed or interrupted flush the
 * next one resumes. If the inner writer dies with a defect, what it wrote is unknown: that call, and every later one,
 * fails with `WriterPanicked`.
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
 * A buffered writer. It writes the buffer out when new data does not fit, and data as large as its capacity bypasses
 * the buffer. A mutex serialises the fibers that share it.
 */
export interface BufWriter<E = IoError, Inner = Writer<unknown>> extends Writer<E>, Decorator<Inner> {
  /** Tells a `BufWriter` from other writers. */
  readonly isBufWriter: true
  /** The current size of the buffer. */
  readonly capacity: number
}

/** The `BufWriter` over `W`. It is seekable if `W` is, and writes its buffer out before a seek. */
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
 * Buffers `writer` until the scope closes. The close flushes, also after a failure or an interruption, and leaves
 * `writer` open. A failure of that flush is a defect that holds the typed error, unless a caller has already seen that
 * failure. To handle it as an error, flush first, or call `use`.
 *
 * The final flush takes as long as it needs, but only `closeTimeout` more once the fiber is interrupted. If a write
 * timed out or was interrupted, and no byte has moved since, it gives up after `closeTimeout` with no progress.
 *
 * Fails with `InvalidInput` for a capacity that is not a positive integer. A call with explicit type arguments has that
 * error in its type only if the second one is `"capacity"`.
 *
 * @example
 * ```ts
 * import { BufWriter, FileSystem, Writer } from "@effect-io/core"
 * import { NodeIo } from "@effect-io/node"
 * import { Effect } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   const output = yield* BufWriter.make(yield* FileSystem.create("numbers.txt"))
 *   for (let n = 0; n < 1000; n++) yield* Writer.writeLine(output, String(n))
 *   yield* output.flush // here, a full disk is a typed error
 *   console.log((yield* FileSystem.stat("numbers.txt")).size) // 3890
 * })
 *
 * await Effect.runPromise(program.pipe(Effect.scoped, Effect.provide(NodeIo.layer)))
 * ```
 */
export const make: Make = openBufferedWriter("BufWriter.make", false) as Make

/**
 * Runs `f` with a buffer in front of `writer`, and then flushes. A failure of that flush is a typed error. If `f` fails
 * or is interrupted, the buffer closes as in `make`. After a stalled write, the flush gives up as in `make`.
 *
 * An encoder, a buffer or a timeout that `f` opens on the buffer, directly or through this library's adapters, is
 * closed before the flush. Anything else that `f` opens belongs to the caller's scope.
 *
 * Not cancel safe: after an interruption the final flush has `closeTimeout`, and what it cannot write by then is lost.
 *
 * @example
 * ```ts
 * import { BufWriter, FileSystem, Writer } from "@effect-io/core"
 * import { NodeIo } from "@effect-io/node"
 * import { Effect } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   const file = yield* FileSystem.create("report.csv")
 *   yield* BufWriter.use(file, (output) =>
 *     Effect.forEach(["id,name", "1,Ada"], (row) => Writer.writeLine(output, row)),
 *   )
 *   console.log(yield* FileSystem.readFileString("report.csv")) // both rows
 * })
 *
 * await Effect.runPromise(program.pipe(Effect.scoped, Effect.provide(NodeIo.layer)))
 * ```
 */
export const use: Use = useBufferedWriter("BufWriter.use", false) as Use

/** The bytes that were accepted and not yet written, as a borrowed view that is valid until the next call. */
export const buffered = (self: BufWriter<unknown>): Uint8Array => writeBufferOf(self).view()

/**
 * Flushes, and returns the inner writer. Later calls on the buffer fail with `Closed`.
 *
 * If the flush fails, `IntoInnerError` holds the error and the buffered writer, which is still usable.
 *
 * Cancel safe: the buffer keeps exactly the unwritten bytes, and is still usable.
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
 * Takes the buffer apart without flushing. Later calls on it fail with `Closed`. If an interrupted flush left a call in
 * flight, it first waits for that call, so that `buffered` is exact.
 *
 * Cancel safe: the buffer keeps its bytes, and is still usable.
 */
export const intoParts = <Inner>(
  self: BufWriter<unknown, Inner>,
): Effect.Effect<Parts<Inner>, WriterPanicked | Closed> => {
  const buffer = writeBufferOf(self)
  const detach = buffer.lock.with(buffer.forCaller("intoParts", () => buffer.detach()))
  return Effect.map(detach, (bytes) => ({ writer: self.inner, buffered: bytes }))
}
