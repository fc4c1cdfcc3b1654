/**
 * Sources of bytes, and the operations built on `read`.
 *
 * The reads here retry the `Interrupted` error (EINTR), except for `readVectored`, and the caller owns the bytes that
 * they return. On a `BufReader` each but `skip` is all or nothing: after a failure or an interruption the bytes are
 * still in the buffer. On any other reader, a read that fails has consumed `transferred` bytes, and one that is
 * interrupted may have consumed some.
 *
 * @module
 */
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import { type Around, forwardReads, forwardSeeks } from "./internal/adapter/forward.js"
import { Memory } from "./internal/adapter/memory.js"
import { throttled, type ThrottleOptions } from "./internal/adapter/rate.js"
import { Chain, refusingDriver, Take, teeDriver } from "./internal/adapter/readAdapters.js"
import { hasSections, type InMemory, type Range, type ReadAt, Section } from "./internal/adapter/section.js"
import { END_OF_QUEUE, iterableDriver, pullAsync, pullDriver } from "./internal/adapter/sources.js"
import { checkTimeout, timedReads } from "./internal/adapter/timeout.js"
import { openReadBuffer } from "./internal/buffer/handles.js"
import { readItem } from "./internal/buffer/item.js"
import { PIECE_SIZE, readRest, readUpTo } from "./internal/buffer/longReads.js"
import { readBufferOf } from "./internal/buffer/readBuffer.js"
import { atLeastItem, endedEarly, exactItem } from "./internal/buffer/sizedItems.js"
import { FIRST_CHUNK, readRun, readShortExact, roomIn } from "./internal/buffer/unbuffered.js"
import { checkCapacity, checkLimit, checkSize, unlessInvalid } from "./internal/bytes/check.js"
import { allocateStorage } from "./internal/bytes/storage.js"
import { type Chunk, decode, toBytes } from "./internal/bytes/utf8.js"
import { complete, mapAttemptError, type ReadDriver, report } from "./internal/driver/driver.js"
import {
  errorOn,
  ownReadDriver,
  readerOn,
  readOnce,
  withFreshDrivers,
  withReadDriver,
} from "./internal/driver/handle.js"
import {
  type Decorator,
  isReader,
  type Reader,
  type ReadErrorOf,
  secondIsHandle,
  type Seek,
  type Writer,
} from "./internal/driver/interfaces.js"
import { retryInterrupted } from "./internal/driver/retry.js"
import type { Dequeue, DurationInput } from "./internal/effect/compat.js"
import { dual, failed } from "./internal/effect/fastPath.js"
import { pullFromStream, streamFromPull, streamFromQueue } from "./internal/effect/streams.js"
import { Lock } from "./internal/effect/sync.js"
import { readDriverOf, writeDriverOf } from "./internal/inflight/userDrivers.js"
import * as IoError from "./IoError.js"
import type {
  Closed,
  InvalidData,
  InvalidInput,
  LimitExceeded,
  NoProgress,
  TimedOut,
  UnexpectedEof,
  WriteZero,
} from "./IoError.js"
import * as IoSlice from "./IoSlice.js"

export type { Decorator, Reader, ReadErrorOf as ErrorOf } from "./internal/driver/interfaces.js"
export type { Decoder, DecoderError, DecoderOver } from "./internal/adapter/decoder.js"
export type { ThrottleOptions } from "./internal/adapter/rate.js"
export type { Range, ReadAt } from "./internal/adapter/section.js"
export type { Chunk } from "./internal/bytes/utf8.js"

/** What any derived read can add: `InvalidData` for an impossible count, and `NoProgress` for endless `Interrupted`. */
export type ReadError = InvalidData | NoProgress

// ---- Constructors

/**
 * A custom reader, from your own `read`. It is seekable if you also give a `seek`. Use `into` only until your Effect
 * has ended. It is less than 2 GiB long.
 *
 * A `read` that is interrupted while it waits counts as having read nothing. So wrap one that cannot be cancelled, such
 * as a promise, in `Effect.uninterruptible`.
 *
 * @example
 * ```ts
 * import { Reader } from "@effect-io/core"
 * import { Effect } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   let left = 5
 *   const letters = Reader.make({
 *     read: (into) =>
 *       Effect.sync(() => {
 *         const count = Math.min(into.length, left) // 0 is end of input
 *         into.fill(0x61, 0, count)
 *         left -= count
 *         return count
 *       }),
 *   })
 *   console.log(yield* Reader.readToString(letters)) // aaaaa
 * })
 *
 * await Effect.runPromise(program)
 * ```
 */
export const make: {
  <E, E2>(parts: Reader<E> & Seek<E2>): Reader<E> & Seek<E2>
  <E = never>(parts: Reader<E>): Reader<E>
} = <E>(parts: Reader<E>) => forwardSeeks(parts, forwardReads(parts)) as Reader<E> & Seek<never>

/** Reads `bytes`, which are not copied. */
export const fromBytes = (bytes: Uint8Array): Reader<never> & Seek<InvalidInput> => {
  const memory = new Memory(bytes, false)
  return readerOn(memory, { seek: memory.seek })
}

/** Reads the UTF-8 of `text`. */
export const fromString = (text: string): Reader<never> & Seek<InvalidInput> => fromBytes(toBytes(text))

/**
 * Reads the chunks, taking each only when it is needed. An empty chunk is not the end of input. A surrogate pair may be
 * split between two strings, here and in every other source of chunks.
 */
export const fromIterable = (chunks: Iterable<Chunk>): Reader<never> => readerOn(iterableDriver(chunks), {})

/**
 * Reads a Stream, which runs until the scope closes. Its end and its failure are sticky: every later read reports them
 * again.
 *
 * Cancel safe: an interrupted read loses no chunk.
 *
 * @example
 * ```ts
 * import { BufReader, Reader } from "@effect-io/core"
 * import { Console, Effect, Stream } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   const reader = yield* Reader.fromStream(Stream.make("one\ntw", "o\n"))
 *   const input = yield* BufReader.make(reader)
 *   yield* Stream.runForEach(BufReader.lines(input), Console.log) // one, then two
 * })
 *
 * await Effect.runPromise(Effect.scoped(program))
 * ```
 */
export const fromStream = <E, R>(
  stream: Stream.Stream<Chunk, E, R>,
): Effect.Effect<Reader<E | Closed>, never, R | Scope.Scope> =>
  Effect.map(Effect.flatMap(pullFromStream(stream), pullDriver), (driver) => readerOn(driver, {}))

/**
 * As `fromStream`, for an async iterable, which is ended with the scope. What it throws becomes an `IoError`.
 *
 * Cancel safe: an interrupted read loses no chunk.
 */
export const fromAsyncIterable = (chunks: AsyncIterable<Chunk>): Effect.Effect<Reader, never, Scope.Scope> =>
  pullAsync(chunks, (thrown) => IoError.fromUnknown(thrown, { operation: "read" })).pipe(
    Effect.flatMap(pullDriver),
    Effect.map((driver) => readerOn(driver, {})),
  )

/**
 * As `fromStream`, for a queue. The input ends when the queue does, or when a `Writer.toQueue` on it is shut down.
 *
 * Cancel safe: an interrupted read loses no chunk.
 */
export const fromQueue = <A extends Chunk, E = never>(
  queue: Dequeue<A, E>,
): Effect.Effect<Reader<Exclude<E, { readonly _tag: "Done" }> | Closed>, never, Scope.Scope> =>
  fromStream(Stream.takeWhile(streamFromQueue<A, E>(queue), (chunk) => chunk !== END_OF_QUEUE))

/** Always at the end of input. */
export const empty: Reader<never> = withFreshDrivers(
  { read: () => Effect.succeed(0), readVectored: () => Effect.succeed(0) },
  "read",
  () => ({ read: () => 0, prompt: true }),
)

/** Yields `byte` endlessly. As in a `Uint8Array`, only its low eight bits count. */
export const repeat = (byte: number): Reader<never> => {
  const read: ReadDriver<never>["read"] = (into, moved) => {
    for (const slice of into) slice.fill(byte)
    return report(moved, IoSlice.totalLength(into))
  }
  return readerOn({ read, prompt: true }, {})
}

// ---- Reads

/**
 * One scatter read into the slices, as if they were joined. Empty ones are skipped, and at most 1,024 are used. A
 * reader with no `readVectored` fills only the first. Like `read`, it does not retry.
 *
 * Cancel safe: as with `read`, an interrupted call has consumed nothing.
 */
export const readVectored: {
  (into: ReadonlyArray<Uint8Array>): <E>(self: Reader<E>) => Effect.Effect<number, E | InvalidData>
  <E>(self: Reader<E>, into: ReadonlyArray<Uint8Array>): Effect.Effect<number, E | InvalidData>
} = dual(isReader, (self: Reader<unknown>, into: ReadonlyArray<Uint8Array>) =>
  complete(() => readOnce(readDriverOf(self), into)),
)

type ExactError = ReadError | UnexpectedEof | InvalidInput

/**
 * Reads exactly `length` bytes. Memory grows with the bytes that arrive, so a length that a peer announced allocates
 * nothing by itself. But `length` is the only limit, so validate one that came from a peer.
 *
 * Fails with `UnexpectedEof` if the input ends first, and with `LimitExceeded` if the bytes do not fit in one array.
 *
 * Cancel safe: only on a `BufReader`; on any other reader, the bytes read so far are lost.
 *
 * @example
 * ```ts
 * import { Reader } from "@effect-io/core"
 * import { Effect } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   const reader = Reader.fromString("GIF89a")
 *   console.log(new TextDecoder().decode(yield* Reader.readExact(reader, 3))) // GIF
 *
 *   const error = yield* Effect.flip(Reader.readExact(reader, 10))
 *   console.log(error._tag, error.transferred) // UnexpectedEof 3
 * })
 *
 * await Effect.runPromise(program)
 * ```
 */
export const readExact: {
  (length: number): <E>(self: Reader<E>) => Effect.Effect<Uint8Array, E | ExactError | LimitExceeded>
  <E>(self: Reader<E>, length: number): Effect.Effect<Uint8Array, E | ExactError | LimitExceeded>
} = dual(isReader, (self: Reader<unknown>, length: number) => {
  const invalid = checkSize("readExact", "length", length)
  if (invalid !== undefined) return Effect.fail(errorOn(self, invalid))
  const buffer = readBufferOf(self)
  if (buffer !== undefined && length <= PIECE_SIZE * 4) return readItem(buffer, exactItem(length))
  if (length <= FIRST_CHUNK) return readShortExact(self, length)
  return readUpTo("readExact", self, length, (count, bytes) =>
    count < length ? failed(endedEarly("readExact", count, length)) : bytes(),
  )
})

/**
 * Reads into `into` until it holds at least `min` bytes, and returns the count.
 *
 * Fails with `UnexpectedEof` if the input ends first.
 *
 * Cancel safe: only on a `BufReader`; on any other reader, an unknown number of bytes has been consumed.
 */
export const readAtLeast: {
  (into: Uint8Array, min: number): <E>(self: Reader<E>) => Effect.Effect<number, E | ExactError>
  <E>(self: Reader<E>, into: Uint8Array, min: number): Effect.Effect<number, E | ExactError>
} = dual(isReader, (self: Reader<unknown>, into: Uint8Array, min: number) =>
  unlessInvalid(
    errorOn(
      self,
      checkSize("readAtLeast", "min", min) ?? checkSize("readAtLeast", "the length of into", into.byteLength, min),
    ),
    () => {
      const buffer = readBufferOf(self)
      if (buffer !== undefined) return readItem(buffer, atLeastItem(into, min))
      return readRun(self, roomIn(into, min), (count) =>
        count < min ? failed(endedEarly("readAtLeast", count, min)) : count,
      )
    },
  ),
)

/** Options of a read to the end of input. */
export interface ToEndOptions {
  /** The most bytes to accept. The default is the `Buffer` service's: 1 GiB. */
  readonly limit?: number | undefined
}

type ToEndError = ReadError | LimitExceeded | InvalidInput

/**
 * Reads all the bytes up to the end of input.
 *
 * Fails with `LimitExceeded` at the first byte past the limit.
 *
 * Cancel safe: only on a `BufReader`; on any other reader, the bytes read so far are lost.
 *
 * @example
 * ```ts
 * import { Reader } from "@effect-io/core"
 * import { Effect } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   const bytes = yield* Reader.readToEnd(Reader.fromString("hello"), { limit: 1024 })
 *   console.log(bytes.length) // 5
 *
 *   const error = yield* Effect.flip(Reader.readToEnd(Reader.repeat(0), { limit: 1024 }))
 *   console.log(error._tag) // LimitExceeded
 * })
 *
 * await Effect.runPromise(program)
 * ```
 */
export const readToEnd: {
  (options?: ToEndOptions): <E>(self: Reader<E>) => Effect.Effect<Uint8Array, E | ToEndError>
  <E>(self: Reader<E>, options?: ToEndOptions): Effect.Effect<Uint8Array, E | ToEndError>
} = dual(isReader, (self: Reader<unknown>, options?: ToEndOptions) =>
  readRest("readToEnd", self, options?.limit, (bytes) => bytes),
)

/**
 * As `readToEnd`, decoded as strict UTF-8 with nothing altered. For text files with a byte-order mark or another
 * encoding, use `Text.read`.
 *
 * Fails with `InvalidData` for bytes that are not UTF-8.
 *
 * Cancel safe: only on a `BufReader`; on any other reader, the bytes read so far are lost.
 */
export const readToString: {
  (options?: ToEndOptions): <E>(self: Reader<E>) => Effect.Effect<string, E | ToEndError>
  <E>(self: Reader<E>, options?: ToEndOptions): Effect.Effect<string, E | ToEndError>
} = dual(isReader, (self: Reader<unknown>, options?: ToEndOptions) =>
  readRest("readToString", self, options?.limit, (bytes, offset) => {
    const text = decode("readToString", bytes, offset)
    return typeof text === "string" ? text : failed(text)
  }),
)

const CHUNK_SIZE = 64 * 1024

/**
 * Discards up to `length` bytes, in constant memory, and returns the count, which is short only at the end of input.
 *
 * Not cancel safe: it consumes as it goes, on a `BufReader` too, and an interruption loses the count.
 */
export const skip: {
  (length: number): <E>(self: Reader<E>) => Effect.Effect<number, E | ReadError | InvalidInput>
  <E>(self: Reader<E>, length: number): Effect.Effect<number, E | ReadError | InvalidInput>
} = dual(isReader, (self: Reader<unknown>, length: number) =>
  unlessInvalid(errorOn(self, checkLimit("skip", length, "length")), () => {
    let scratch: Uint8Array | undefined
    return readRun(
      self,
      (count) =>
        count < length
          ? (scratch ??= new Uint8Array(Math.min(length, CHUNK_SIZE))).subarray(0, length - count)
          : undefined,
      (count) => count,
    )
  }),
)

/** Options of `toStream`. */
export interface ToStreamOptions {
  /** The most bytes in a chunk. 64 KiB by default. */
  readonly chunkSize?: number | undefined
}

/**
 * A Stream of the input, one chunk for each read, up to its end. It has backpressure: it reads only when it is pulled.
 *
 * Cancel safe: it does not read ahead, so every chunk that it has not yet read stays in the reader.
 *
 * @example
 * ```ts
 * import { Reader } from "@effect-io/core"
 * import { Console, Effect, Stream } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   const chunks = Reader.toStream(Reader.fromString("hello world"), { chunkSize: 8 })
 *   yield* Stream.runForEach(chunks, (chunk) => Console.log(chunk.length)) // 8, then 3
 * })
 *
 * await Effect.runPromise(program)
 * ```
 */
export const toStream: {
  (options?: ToStreamOptions): <E>(self: Reader<E>) => Stream.Stream<Uint8Array, E | ReadError | InvalidInput>
  <E>(self: Reader<E>, options?: ToStreamOptions): Stream.Stream<Uint8Array, E | ReadError | InvalidInput>
} = dual(isReader, (self: Reader<unknown>, options?: ToStreamOptions) =>
  Stream.suspend(() => {
    const invalid = checkCapacity("toStream", options?.chunkSize, "chunkSize")
    if (invalid !== undefined) return Stream.fail(errorOn(self, invalid))
    const scratch = allocateStorage(options?.chunkSize ?? CHUNK_SIZE)
    const read = retryInterrupted(readVectored(self, [scratch]))
    return streamFromPull(Effect.map(read, (count) => (count === 0 ? undefined : [scratch.slice(0, count)])))
  }),
)

// ---- Adapters

/** A reader that ends after a number of bytes. */
export interface Limited<E, Inner> extends Reader<E>, Decorator<Inner> {
  /** How many more bytes it may read. */
  readonly remaining: number
}

/**
 * A reader that ends after `length` bytes, and reads none past them. With an invalid `length`, every read fails with
 * `InvalidInput`.
 *
 * @example
 * ```ts
 * import { Reader } from "@effect-io/core"
 * import { Effect } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   const reader = Reader.fromString("headerbody")
 *   console.log(yield* Reader.readToString(Reader.take(reader, 6))) // header
 *   console.log(yield* Reader.readToString(reader)) // body
 * })
 *
 * await Effect.runPromise(program)
 * ```
 */
export const take: {
  (length: number): <R extends Reader<unknown>>(self: R) => Limited<ReadErrorOf<R> | InvalidData | InvalidInput, R>
  <R extends Reader<unknown>>(self: R, length: number): Limited<ReadErrorOf<R> | InvalidData | InvalidInput, R>
} = dual(isReader, (inner: Reader<unknown>, length: number) => {
  const invalid = checkLimit("take", length, "length")
  const driver = new Take(readDriverOf(inner), length)
  return readerOn(invalid === undefined ? driver : refusingDriver(errorOn(inner, invalid)), {
    inner,
    get remaining() {
      return driver.remaining
    },
  })
})

type SectionOf<F> =
  F extends ReadAt<infer E>
    ? Reader<E | InvalidData | InvalidInput> & Seek<E | InvalidInput> & Decorator<F>
    : F extends InMemory
      ? Reader<InvalidData | InvalidInput> & Seek<InvalidInput> & Decorator<F>
      : never

const sectionOn = (inner: object, driver: Section<unknown>): Reader<unknown> =>
  readerOn(driver, { inner, seek: driver.seek })

/**
 * A reader over a range of a file or a `Cursor`. It has its own position, which counts from the start of the range, and
 * does not move that of `self`, so several fibers can each read a section concurrently. A range that extends past the
 * end of the file ends there.
 *
 * With an invalid range, every call fails with `InvalidInput`.
 */
export const section: {
  (range: Range): <F extends ReadAt<unknown> | InMemory>(self: F) => SectionOf<F>
  <F extends ReadAt<unknown> | InMemory>(self: F, range: Range): SectionOf<F>
} = dual(hasSections, (inner: ReadAt<unknown> | InMemory, range: Range) => sectionOn(inner, new Section(inner, range)))

/**
 * As `section`, but reads the whole lines whose first byte lies in the range, with their line endings. A line ends at
 * LF. Adjacent ranges cover each line exactly once, wherever they are cut, so workers can split a file by size alone.
 */
export const lineSection: typeof section = dual(hasSections, (inner: ReadAt<unknown> | InMemory, range: Range) =>
  sectionOn(inner, new Section(inner, range, true)),
)

/** Reads `self` to its end, and then `next`. Chains may be nested to any depth. */
export const chain: {
  <E2>(next: Reader<E2>): <E>(self: Reader<E>) => Reader<E | E2 | InvalidData>
  <E, E2>(self: Reader<E>, next: Reader<E2>): Reader<E | E2 | InvalidData>
} = dual(secondIsHandle, (self: Reader<unknown>, next: Reader<unknown>) =>
  readerOn(new Chain(readDriverOf(self), readDriverOf(next)), {}),
)

/**
 * A reader that also writes everything it reads to `writer`, before the read returns. It never flushes.
 *
 * If the writer fails, so does the read; repeating the read neither loses nor repeats a byte on either side.
 */
export const tee: {
  <E2>(
    writer: Writer<E2>,
  ): <R extends Reader<unknown>>(self: R) => Reader<ReadErrorOf<R> | E2 | ReadError | WriteZero> & Decorator<R>
  <R extends Reader<unknown>, E2>(
    self: R,
    writer: Writer<E2>,
  ): Reader<ReadErrorOf<R> | E2 | ReadError | WriteZero> & Decorator<R>
} = dual(secondIsHandle, (inner: Reader<unknown>, writer: Writer<unknown>) =>
  readerOn(teeDriver(readDriverOf(inner), writeDriverOf(writer)), { inner }),
)

/** A reader that counts. */
export interface Counted<E, Inner> extends Reader<E>, Decorator<Inner> {
  /** The bytes read through it so far. */
  readonly count: number
}

/** Counts the bytes that are read. */
export const counted = <R extends Reader<unknown>>(self: R): Counted<ReadErrorOf<R> | InvalidData, R> => {
  const source = readDriverOf(self as Reader<ReadErrorOf<R>>)
  const handle = { inner: self, count: 0 }
  const read: typeof source.read = (into, moved) =>
    source.read(into, (count) => {
      handle.count += count
      moved(count)
    })
  return readerOn({ read, prompt: source.prompt }, handle)
}

/**
 * Rate-limits reads to an average of `bytesPerSecond`, on Effect's Clock. With an invalid option, every read fails with
 * `InvalidInput`.
 *
 * Cancel safe: a read waits before it takes any bytes.
 */
export const throttle: {
  (
    options: ThrottleOptions,
  ): <R extends Reader<unknown>>(self: R) => Reader<ReadErrorOf<R> | InvalidData | InvalidInput> & Decorator<R>
  <R extends Reader<unknown>>(
    self: R,
    options: ThrottleOptions,
  ): Reader<ReadErrorOf<R> | InvalidData | InvalidInput> & Decorator<R>
} = dual(isReader, (inner: Reader<unknown>, options: ThrottleOptions) => {
  const source = readDriverOf(inner)
  const lock = new Lock()
  const read = throttled(options, source.origin, (into, moved) => source.read(into, moved))
  return readerOn({ read: (into, moved) => lock.with(read(into, moved)) }, { inner })
})

/** What `withTimeout` makes of `R`. */
export type Timed<R> = Reader<ReadErrorOf<R> | TimedOut | InvalidData | Closed> & Decorator<R>

/**
 * An idle timeout: fails a read with `TimedOut` once it has waited for `timeout`, on Effect's Clock. The read can be
 * repeated, and loses no byte: a call to a custom reader stays in flight, and the next read gets its bytes. Closing the
 * scope interrupts such a call, and leaves `self` open. Put a `BufReader` on top of it, not under it.
 *
 * Fails with `InvalidInput` for a negative timeout or NaN.
 *
 * Cancel safe: an interrupted read, like one that timed out, loses no byte.
 *
 * @example
 * ```ts
 * import { BufReader, Pipe, Reader, Writer } from "@effect-io/core"
 * import { Effect, Option } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   const pipe = yield* Pipe.make()
 *   const input = yield* BufReader.make(yield* Reader.withTimeout(pipe.reader, "10 millis"))
 *
 *   yield* Writer.writeAll(pipe.writer, "half a ")
 *   console.log((yield* Effect.flip(BufReader.readLine(input)))._tag) // TimedOut
 *
 *   yield* Writer.writeAll(pipe.writer, "line\n")
 *   console.log(Option.getOrNull(yield* BufReader.readLine(input))) // half a line
 * })
 *
 * await Effect.runPromise(Effect.scoped(program))
 * ```
 */
export const withTimeout: {
  (timeout: DurationInput): <R extends Reader<unknown>>(self: R) => Effect.Effect<Timed<R>, InvalidInput, Scope.Scope>
  <R extends Reader<unknown>>(self: R, timeout: DurationInput): Effect.Effect<Timed<R>, InvalidInput, Scope.Scope>
} = dual(isReader, (inner: Reader<unknown>, timeout: DurationInput) =>
  unlessInvalid(errorOn(inner, checkTimeout(timeout)), () =>
    Effect.map(openReadBuffer("withTimeout", inner, { capacity: 1 }), (buffer) =>
      readerOn(timedReads(buffer, timeout), { inner }),
    ),
  ),
)

/** The errors of a handle's reads and seeks. */
type OwnErrorOf<R> = ReadErrorOf<R> | (R extends Seek<infer E> ? E : never)

/** Maps the errors of reads, and of seeks if `self` is seekable. */
export const mapError: {
  <E, E2>(
    f: (error: E) => E2,
  ): <R extends Reader<E>>(self: R) => Reader<E2> & Decorator<R> & (R extends Seek<E> ? Seek<E2> : unknown)
  <R extends Reader<unknown>, E2>(
    self: R,
    f: (error: OwnErrorOf<R>) => E2,
  ): Reader<E2> & Decorator<R> & (R extends Seek<unknown> ? Seek<E2> : unknown)
} = dual(isReader, (inner: Reader<unknown>, f: (error: unknown) => unknown) => {
  const around: Around<unknown, unknown> = (call) => Effect.mapError(call, f)
  const source = ownReadDriver(inner)
  return withReadDriver(
    forwardSeeks(inner, { inner, ...forwardReads(inner, around) }, around),
    source && { read: (into, moved) => mapAttemptError(source.read(into, moved), f), prompt: source.prompt },
  )
})
