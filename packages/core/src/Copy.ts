/**
 * Moves all of a reader's input to a writer, in bounded memory.
 *
 * @module
 */
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import { ReadBuffer, readBufferOf } from "./internal/buffer/readBuffer.js"
import { checkCapacity, checkSize, unlessInvalid } from "./internal/bytes/check.js"
import { currentSettings } from "./internal/bytes/settings.js"
import { ignoreCount, type Moved, type Slices } from "./internal/driver/driver.js"
import { readDriverOf, writeDriverOf } from "./internal/driver/handle.js"
import type { Reader, Writer } from "./internal/driver/interfaces.js"
import { retryPolicyFor } from "./internal/driver/retry.js"
import { Progress, type WriteOptions, writeSlices } from "./internal/driver/writeAll.js"
import { dual, secondIsHandle } from "./internal/effect/dual.js"
import { CallSlot } from "./internal/inflight/callSlot.js"
import type { InvalidData, InvalidInput, NoProgress, WriteZero } from "./IoError.js"
import * as IoSlice from "./IoSlice.js"

/** What a copy adds to the errors of its two sides. */
export type CopyError = WriteZero | InvalidData | NoProgress

/** Options of `copy`. Here `retry` covers reads and flushes too. */
export type Options = WriteOptions

/** Where a copy gets its bytes. */
interface Source {
  /** The next bytes, or `undefined` at the end of input. There may be none yet. */
  next(onStall: Effect.Effect<void, unknown> | undefined): Effect.Effect<Slices | undefined, unknown>
  /** Told of the bytes that the writer accepts. */
  readonly consume: Moved
}

const pump = (source: Source, writer: Writer<unknown>, options: Options | undefined): Effect.Effect<number, unknown> =>
  Effect.suspend(() => {
    const target = writeDriverOf(writer)
    const progress = new Progress(options?.onProgress)
    const retry = retryPolicyFor(options?.retry)
    let needsFlush = true
    const flush = Effect.map(retry(Effect.suspend(() => writer.flush)), () => {
      needsFlush = false
    })
    const accepted: Moved = (count) => {
      source.consume(count)
      needsFlush = true
      progress.add(count)
    }
    const next = retry(Effect.suspend(() => source.next(needsFlush ? flush : undefined)))
    return progress.stamp(
      Effect.gen(function* () {
        for (let slices = yield* next; slices !== undefined; slices = yield* next) {
          if (slices.length > 0) yield* writeSlices(target, slices, accepted, retry)
        }
        yield* flush
        return progress.total
      }),
    )
  })

const fromBuffer = (
  buffer: ReadBuffer<unknown>,
  writer: Writer<unknown>,
  options?: Options,
): Effect.Effect<number, unknown> => {
  const content = (): Slices => (buffer.length > 0 ? [buffer.view()] : [])
  const source: Source = {
    next: (onStall) =>
      buffer.length > 0
        ? Effect.succeed(content())
        : Effect.map(buffer.refill(onStall), (count) => {
            if (count === 0) return undefined
            buffer.readAhead()
            return content()
          }),
    consume: (count) => void (buffer.start += count),
  }
  return buffer.withLock("copy", () => pump(source, writer, options))
}

/**
 * Copies to the end of input, and gives the number of bytes. It flushes the writer whenever the input stalls, and at
 * the end; it does not shut the writer down.
 *
 * An `IoError` has `transferred`, the number of bytes that the writer accepted. From a `BufReader` only those are
 * consumed, so a copy that failed or was interrupted can be run again. From any other reader, bytes that were read and
 * not yet written are gone.
 */
export const copy: {
  <E2>(writer: Writer<E2>, options?: Options): <E>(self: Reader<E>) => Effect.Effect<number, E | E2 | CopyError>
  <E, E2>(self: Reader<E>, writer: Writer<E2>, options?: Options): Effect.Effect<number, E | E2 | CopyError>
} = dual(secondIsHandle, (self: Reader<unknown>, writer: Writer<unknown>, options?: Options) => {
  const own = readBufferOf(self)
  if (own !== undefined) return fromBuffer(own, writer, options)
  return Effect.acquireUseRelease(
    Effect.sync(() => {
      const buffer = new ReadBuffer(self)
      // From file to file, all the time goes on the calls, so they cannot be too large.
      if (buffer.prompt && writeDriverOf(writer).prompt) buffer.capacity.raiseCeiling()
      return buffer
    }),
    (buffer) => fromBuffer(buffer, writer, options),
    (buffer) => buffer.close(),
  )
})

/** Options of `vectored`. */
export interface VectoredOptions extends Options {
  /** How many buffers one call moves. 8 by default, and at most 1,024 are used. */
  readonly buffers?: number | undefined
  /** The size of each. 128 KiB by default. */
  readonly bufferSize?: number | undefined
}

const DEFAULT_BUFFERS = 8
const DEFAULT_BUFFER_SIZE = 128 * 1024

const throughSlices = (
  reader: Reader<unknown>,
  writer: Writer<unknown>,
  options?: VectoredOptions,
): Effect.Effect<number, unknown> => {
  const driver = readDriverOf(reader)
  const acquire = Effect.sync(() => {
    const { pool } = currentSettings()
    const length = Math.min(options?.buffers ?? DEFAULT_BUFFERS, IoSlice.MAX_SLICES)
    const buffers = Array.from({ length }, () => pool.acquire(options?.bufferSize ?? DEFAULT_BUFFER_SIZE))
    return { pool, buffers, slot: new CallSlot<unknown>("read") }
  })
  return Effect.acquireUseRelease(
    acquire,
    ({ buffers, slot }) => {
      const next: Source["next"] = (onStall) =>
        Effect.map(
          slot.run(() => driver.read(buffers, ignoreCount), driver.prompt ? undefined : onStall),
          (count) => (count === 0 ? undefined : IoSlice.take(buffers, count)),
        )
      return pump({ next, consume: ignoreCount }, writer, options)
    },
    ({ pool, buffers, slot }, exit) =>
      // After an interruption, a user's own reader or writer may not have let go of them.
      Effect.map(slot.close(), () => buffers.forEach((buffer) => pool.release(buffer, Exit.isSuccess(exit)))),
  )
}

/**
 * As `copy`, but fills several buffers with each `readVectored` and empties them with `writeVectored`, resuming in the
 * middle of a slice after a short write. A `BufReader` is copied from its own buffer.
 */
export const vectored: {
  <E2>(
    writer: Writer<E2>,
    options?: VectoredOptions,
  ): <E>(self: Reader<E>) => Effect.Effect<number, E | E2 | CopyError | InvalidInput>
  <E, E2>(
    self: Reader<E>,
    writer: Writer<E2>,
    options?: VectoredOptions,
  ): Effect.Effect<number, E | E2 | CopyError | InvalidInput>
} = dual(secondIsHandle, (self: Reader<unknown>, writer: Writer<unknown>, options?: VectoredOptions) =>
  unlessInvalid(
    checkSize("Copy.vectored", "buffers", options?.buffers, 1) ??
      checkCapacity("Copy.vectored", options?.bufferSize, "bufferSize"),
    () => (readBufferOf(self) ? copy(self, writer, options) : throughSlices(self, writer, options)),
  ),
)

/**
 * Copies both ways at once, and gives the counts from `a` to `b` and from `b` to `a`. When one side's input ends, the
 * other side is shut down, and the opposite direction goes on. A failure in either direction stops both.
 */
export const bidirectional: {
  <E3, E4>(
    b: Reader<E3> & Writer<E4>,
  ): <E, E2>(a: Reader<E> & Writer<E2>) => Effect.Effect<[aToB: number, bToA: number], E | E2 | E3 | E4 | CopyError>
  <E, E2, E3, E4>(
    a: Reader<E> & Writer<E2>,
    b: Reader<E3> & Writer<E4>,
  ): Effect.Effect<[aToB: number, bToA: number], E | E2 | E3 | E4 | CopyError>
} = dual(secondIsHandle, (a: Reader<unknown> & Writer<unknown>, b: Reader<unknown> & Writer<unknown>) => {
  const oneWay = (from: Reader<unknown>, to: Writer<unknown>): Effect.Effect<number, unknown> =>
    Effect.tap(copy(from, to), () => to.shutdown)
  return Effect.all([oneWay(a, b), oneWay(b, a)], { concurrency: 2 })
})
