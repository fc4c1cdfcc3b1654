/**
 * Buffered readers: lines, delimiters and look-ahead.
 *
 * Every read here but `skipUntil` is all or nothing: after a failure, a timeout or an interruption the bytes are still
 * in the buffer, and the next call sees them. No read waits for a byte that its result does not need, and all retry the
 * `Interrupted` error (EINTR). A Stream reads in batches, and its first batch is one item.
 *
 * @module
 */
import * as Effect from "effect/Effect"
import type * as Option from "effect/Option"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import {
  type DelimitedOptions,
  type Delimiter,
  delimiterBytes,
  pieceItem,
  skipUntilItem,
} from "./internal/buffer/delimitedItems.js"
import { bufferedReader, openReadBuffer, type ReadBufferOptions } from "./internal/buffer/handles.js"
import {
  type BatchOptions,
  checkBatchSize,
  fillItem,
  type Item,
  optional,
  readItem,
  streamItems,
} from "./internal/buffer/item.js"
import { lineItem, manyLines, nextLine } from "./internal/buffer/lines.js"
import { bufferOf } from "./internal/buffer/readBuffer.js"
import { seekUnderBuffer } from "./internal/buffer/sharedPosition.js"
import { byteItem, charItem, isEofItem, peekItem } from "./internal/buffer/sizedItems.js"
import { checkLimit, checkSize, type InvalidIfAny, unlessInvalid } from "./internal/bytes/check.js"
import { errorOn } from "./internal/driver/handle.js"
import {
  type Decorator,
  isReader,
  type Reader,
  type ReadErrorOf,
  type Seek,
  type SeekIf,
} from "./internal/driver/interfaces.js"
import { checkSeek } from "./internal/driver/seek.js"
import { dual, eager, failed, Later } from "./internal/effect/fastPath.js"
import {
  type Closed,
  type InvalidData,
  InvalidInput,
  type IoError,
  type LimitExceeded,
  type NoProgress,
  type UnexpectedEof,
} from "./IoError.js"

export type { ReadBufferOptions as Options } from "./internal/buffer/handles.js"
export type { DelimitedOptions, Delimiter } from "./internal/buffer/delimitedItems.js"
export type { BatchOptions } from "./internal/buffer/item.js"

/** Options of `lines` and `split`. */
export interface StreamOptions extends DelimitedOptions, BatchOptions {}

/**
 * A buffered reader. A `read` at least as large as the buffer bypasses it. A mutex serialises the fibers that share it.
 */
export interface BufReader<E = IoError, Inner = Reader<unknown>> extends Reader<E>, Decorator<Inner> {
  /** Tells a `BufReader` from other readers. */
  readonly isBufReader: true
  /** The current size of the buffer. It holds more only for a single item that is larger. */
  readonly capacity: number
}

/** What a buffer adds to the errors of its source: `InvalidData` for an impossible count, and `Closed`. */
export type BufferError = InvalidData | Closed

/** The `BufReader` over `R`. It is seekable if `R` is. */
export type Over<R> = BufReader<ReadErrorOf<R> | BufferError, R> &
  SeekIf<R, ReadErrorOf<R> | BufferError | InvalidInput>

/**
 * Buffers `reader` until the scope closes, which leaves `reader` open. The buffer owns its calls to `reader`: if a
 * caller is interrupted, the call in flight continues, and its bytes are kept.
 *
 * Fails with `InvalidInput` for a capacity that is not a positive integer. A call with explicit type arguments has that
 * error in its type only if the second one is `"capacity"`.
 *
 * @example
 * ```ts
 * import { BufReader, FileSystem, Reader } from "@effect-io/core"
 * import { NodeIo } from "@effect-io/node"
 * import { Effect, Option } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   yield* FileSystem.writeFile("notes.txt", "first\nsecond\n")
 *   const input = yield* BufReader.make(yield* FileSystem.open("notes.txt"))
 *   console.log(Option.getOrNull(yield* BufReader.readLine(input))) // first
 *   console.log(yield* Reader.readToString(input)) // second
 * })
 *
 * await Effect.runPromise(program.pipe(Effect.scoped, Effect.provide(NodeIo.layer)))
 * ```
 */
export const make: <R extends Reader<unknown>, Given extends keyof ReadBufferOptions = never>(
  reader: R,
  options?: Pick<ReadBufferOptions, Given>,
) => Effect.Effect<Over<R>, InvalidIfAny<Given>, Scope.Scope> = <R extends Reader<unknown>>(
  inner: R,
  options?: ReadBufferOptions,
) =>
  Effect.map(openReadBuffer("BufReader.make", inner, options), (buffer) =>
    bufferedReader(buffer, inner, buffer.capacity.shownAs("capacity", { isBufReader: true, inner })),
  ) as unknown as Effect.Effect<Over<R>, never, Scope.Scope>

const read = <A, E, E2>(self: BufReader<E>, item: Item<A, E2>): Effect.Effect<A, E | E2 | NoProgress> =>
  // The buffer's own errors are already part of `E`.
  readItem(bufferOf(self), item) as Effect.Effect<A, E | E2 | NoProgress>

// ---- Looking ahead

/** The bytes in the buffer, as a borrowed view that is valid until the next call on the reader. It never reads. */
export const buffered = (self: BufReader<unknown>): Uint8Array => bufferOf(self).view()

/**
 * As `buffered`, but first reads once if the buffer is empty. An empty result means end of input.
 *
 * Cancel safe: it consumes nothing.
 */
export const fill = <E>(self: BufReader<E>): Effect.Effect<Uint8Array, E | NoProgress> => read(self, fillItem)

/**
 * Discards `count` bytes from the buffer. More than it holds is `InvalidInput`, and discards none.
 *
 * Cancel safe: it waits only for the mutex, and has discarded nothing until then.
 */
export const consume: {
  (count: number): (self: BufReader<unknown>) => Effect.Effect<void, InvalidInput | Closed>
  (self: BufReader<unknown>, count: number): Effect.Effect<void, InvalidInput | Closed>
} = dual(isReader, (self: BufReader<unknown>, count: number) =>
  unlessInvalid(errorOn(self, checkSize("consume", "count", count)), () =>
    read(self, (buffer) => {
      if (count <= buffer.length) return void (buffer.start += count)
      const reason = `${count} bytes cannot be consumed from a buffer that holds ${buffer.length}`
      return failed(new InvalidInput({ operation: "consume", reason }))
    }),
  ),
)

/**
 * Returns the next `length` bytes, or fewer at the end of input, without consuming them. They are a borrowed view,
 * valid until the next call. `length` is the only limit, so validate one that came from a peer.
 *
 * Cancel safe: it consumes nothing.
 */
export const peek: {
  (length: number): <E>(self: BufReader<E>) => Effect.Effect<Uint8Array, E | NoProgress | InvalidInput | LimitExceeded>
  <E>(self: BufReader<E>, length: number): Effect.Effect<Uint8Array, E | NoProgress | InvalidInput | LimitExceeded>
} = dual(isReader, (self: BufReader<unknown>, length: number) =>
  unlessInvalid(errorOn(self, checkSize("peek", "length", length)), () => read(self, peekItem(length))),
)

/**
 * Whether the input has ended. If the buffer is empty, it reads to find out.
 *
 * Cancel safe: it consumes nothing.
 */
export const isEof = <E>(self: BufReader<E>): Effect.Effect<boolean, E | NoProgress> => read(self, isEofItem)

// ---- Lines, pieces and characters

/** What a read up to a terminator can add. `InvalidInput` is for a bad option or delimiter. */
export type DelimitedError = LimitExceeded | UnexpectedEof | NoProgress | InvalidInput

/**
 * Reads the next line, or returns `Option.none()` at the end of input. Only LF ends a line; the LF and one CR before it
 * are dropped, and nothing else is altered. For text files with other encodings or line endings, use `Text.lines`.
 *
 * The string can keep up to 32 KiB of neighbouring lines in memory. To keep a few lines of many, copy them with
 * `structuredClone`.
 *
 * Fails with `InvalidData` for a line that is not UTF-8, and with `LimitExceeded` as soon as a line is certain to
 * exceed the limit. Either line stays in the buffer: `skipUntil` gets past it.
 *
 * Cancel safe: a partial line stays in the buffer for the next call.
 *
 * @example
 * ```ts
 * import { BufReader, Reader } from "@effect-io/core"
 * import { Effect, Option } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   const input = yield* BufReader.make(Reader.fromString("one\r\ntwo\n"))
 *   while (true) {
 *     const line = yield* BufReader.readLine(input)
 *     if (Option.isNone(line)) break
 *     console.log(line.value) // one, then two
 *   }
 * })
 *
 * await Effect.runPromise(Effect.scoped(program))
 * ```
 */
export const readLine: {
  (
    options?: DelimitedOptions,
  ): <E>(self: BufReader<E>) => Effect.Effect<Option.Option<string>, E | DelimitedError | InvalidData>
  <E>(
    self: BufReader<E>,
    options?: DelimitedOptions,
  ): Effect.Effect<Option.Option<string>, E | DelimitedError | InvalidData>
} = dual(isReader, (self: BufReader<unknown>, options?: DelimitedOptions) => {
  const invalid = options && checkLimit("readLine", options.limit)
  return invalid === undefined ? nextLine(bufferOf(self), options) : Effect.fail(errorOn(self, invalid))
})

/**
 * A Stream of the lines up to the end of input, as `readLine` returns them. The lines before an invalid one are emitted
 * before the failure.
 *
 * Not cancel safe: an interruption or an early stop drops the rest of the current batch, unless that is the first batch
 * or `batchSize` is 1.
 *
 * @example
 * ```ts
 * import { BufReader, Reader } from "@effect-io/core"
 * import { Console, Effect, Stream } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   const input = yield* BufReader.make(Reader.fromString("ok\nerror: disk full\nok\n"))
 *   yield* BufReader.lines(input).pipe(
 *     Stream.filter((line) => line.startsWith("error")),
 *     Stream.runForEach(Console.log), // error: disk full
 *   )
 * })
 *
 * await Effect.runPromise(Effect.scoped(program))
 * ```
 */
export const lines: {
  (options?: StreamOptions): <E>(self: BufReader<E>) => Stream.Stream<string, E | DelimitedError | InvalidData>
  <E>(self: BufReader<E>, options?: StreamOptions): Stream.Stream<string, E | DelimitedError | InvalidData>
} = dual(isReader, (self: BufReader<unknown>, options?: StreamOptions) => {
  const invalid = checkLimit("lines", options?.limit) ?? checkBatchSize("lines", options)
  return invalid === undefined
    ? streamItems(bufferOf(self), lineItem(options), options, manyLines(options))
    : Stream.fail(errorOn(self, invalid))
})

/**
 * Reads up to and including the next `delimiter`, or returns `Option.none()` at the end of input.
 *
 * Fails with `LimitExceeded` as soon as the piece is certain to exceed the limit. It stays in the buffer.
 *
 * Cancel safe: a partial piece stays in the buffer for the next call.
 *
 * @example
 * ```ts
 * import { BufReader, Reader } from "@effect-io/core"
 * import { Effect, Option } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   const input = yield* BufReader.make(Reader.fromString("Host: a\r\n\r\nbody"))
 *   const head = yield* BufReader.readUntil(input, "\r\n\r\n", { limit: 8192 })
 *   console.log(Option.getOrThrow(head).length) // 11
 *   console.log(yield* Reader.readToString(input)) // body
 * })
 *
 * await Effect.runPromise(Effect.scoped(program))
 * ```
 */
export const readUntil: {
  (
    delimiter: Delimiter,
    options?: DelimitedOptions,
  ): <E>(self: BufReader<E>) => Effect.Effect<Option.Option<Uint8Array>, E | DelimitedError>
  <E>(
    self: BufReader<E>,
    delimiter: Delimiter,
    options?: DelimitedOptions,
  ): Effect.Effect<Option.Option<Uint8Array>, E | DelimitedError>
} = dual(isReader, (self: BufReader<unknown>, delimiter: Delimiter, options?: DelimitedOptions) => {
  const bytes = checkLimit("readUntil", options?.limit) ?? delimiterBytes("readUntil", delimiter)
  if (bytes instanceof InvalidInput) return Effect.fail(errorOn(self, bytes))
  return read(self, optional(pieceItem("readUntil", bytes, true, options)))
})

/**
 * A Stream of the pieces between delimiters, without the delimiters, up to the end of input. A delimiter at the very
 * end adds no piece.
 *
 * Not cancel safe: an interruption or an early stop drops the rest of the current batch, unless that is the first batch
 * or `batchSize` is 1.
 */
export const split: {
  (
    delimiter: Delimiter,
    options?: StreamOptions,
  ): <E>(self: BufReader<E>) => Stream.Stream<Uint8Array, E | DelimitedError>
  <E>(self: BufReader<E>, delimiter: Delimiter, options?: StreamOptions): Stream.Stream<Uint8Array, E | DelimitedError>
} = dual(isReader, (self: BufReader<unknown>, delimiter: Delimiter, options?: StreamOptions) => {
  const bytes =
    checkLimit("split", options?.limit) ?? checkBatchSize("split", options) ?? delimiterBytes("split", delimiter)
  if (bytes instanceof InvalidInput) return Stream.fail(errorOn(self, bytes))
  return streamItems(bufferOf(self), pieceItem("split", bytes, false, options), options)
})

/**
 * Discards up to and including the next `delimiter`, or to the end of input, and returns the number of bytes. It has no
 * limit, and consumes as it goes: after a failure, calling it again finishes the skip.
 *
 * Cancel safe: calling it again finishes the skip, though the count then leaves out what the interrupted call
 * discarded.
 */
export const skipUntil: {
  (delimiter: Delimiter): <E>(self: BufReader<E>) => Effect.Effect<number, E | NoProgress | InvalidInput>
  <E>(self: BufReader<E>, delimiter: Delimiter): Effect.Effect<number, E | NoProgress | InvalidInput>
} = dual(isReader, (self: BufReader<unknown>, delimiter: Delimiter) => {
  const bytes = delimiterBytes("skipUntil", delimiter)
  return bytes instanceof InvalidInput
    ? Effect.fail(errorOn(self, bytes))
    : Effect.suspend(() => read(self, skipUntilItem(bytes)))
})

const CHAR = optional(charItem)

/**
 * Reads the next Unicode code point as a string, or returns `Option.none()` at the end of input.
 *
 * Fails with `InvalidData` for bytes that are not UTF-8, and with `UnexpectedEof` if the input ends inside a character.
 *
 * Cancel safe: a partial character stays in the buffer for the next call.
 */
export const readChar = <E>(
  self: BufReader<E>,
): Effect.Effect<Option.Option<string>, E | InvalidData | UnexpectedEof | NoProgress> => read(self, CHAR)

/**
 * A Stream of the single bytes up to the end of input.
 *
 * Not cancel safe: an interruption or an early stop drops the rest of the current batch, unless that is the first batch
 * or `batchSize` is 1.
 */
export const bytes: <E, Given extends BatchOptions | number | undefined = undefined>(
  self: BufReader<E>,
  // A number is the index that `readers.map(BufReader.bytes)` passes. It is ignored.
  options?: Given,
) => Stream.Stream<number, E | NoProgress | InvalidIfAny<Exclude<Given, number | undefined>>> = (
  self: BufReader<unknown>,
  given?: BatchOptions | number,
) => {
  const options = typeof given === "number" ? undefined : given
  const invalid = checkBatchSize("bytes", options)
  return (
    invalid ? Stream.fail(errorOn(self, invalid)) : streamItems(bufferOf(self), byteItem, options)
  ) as Stream.Stream<number>
}

// ---- Moving and taking apart

/**
 * Moves the position by `offset`. If the target lies inside the buffer, it keeps the buffer and makes no call to the
 * inner reader, unlike `seek`.
 *
 * Not cancel safe: an interrupted call may have moved the position, so check `Seek.position` before you repeat it.
 */
export const seekRelative: {
  (offset: number): <E>(self: BufReader<unknown> & Seek<E>) => Effect.Effect<void, E | InvalidInput>
  <E>(self: BufReader<unknown> & Seek<E>, offset: number): Effect.Effect<void, E | InvalidInput>
} = dual(isReader, (self: BufReader<unknown> & Seek<unknown>, offset: number) =>
  unlessInvalid(errorOn(self, checkSeek(offset, "current")), () => {
    const buffer = bufferOf(self)
    const moveInside = (): boolean => {
      const target = buffer.start + offset
      if (target < 0 || target > buffer.end) return false
      buffer.skipsLineFeed &&= offset === 0
      return ((buffer.start = target), true)
    }
    const seek = (): Effect.Effect<unknown, unknown> =>
      Effect.flatMap(buffer.settle(), () =>
        seekUnderBuffer(buffer, self.inner as unknown as Seek<unknown>, offset, "current"),
      )
    const locked = Effect.asVoid(buffer.withLock("seek", () => (moveInside() ? Effect.void : seek())))
    return eager(() => (buffer.isFree && moveInside() ? undefined : new Later(locked)))
  }),
)

/** What a `BufReader` is made of. */
export interface Parts<Inner> {
  /** The inner reader, positioned after the buffered bytes. */
  readonly reader: Inner
  /** The bytes that were read from it and not yet consumed. */
  readonly buffered: Uint8Array
}

/**
 * Takes the buffer apart, and returns the inner reader with every byte that was read from it and not consumed. Later
 * calls on the buffer fail with `Closed`, as does a read that is waiting for a peer. If it fails, the buffer is still
 * usable.
 *
 * It stops a call that an earlier read left in flight. A call to a custom reader has half a second to end, and is then
 * interrupted, which counts as having read nothing; an uninterruptible one is awaited.
 *
 * Cancel safe: the buffer keeps its bytes, and is still usable.
 */
export const intoParts = <E, Inner>(self: BufReader<E, Inner>): Effect.Effect<Parts<Inner>, E> => {
  const buffer = bufferOf(self as Reader<E>)
  const detach = eager(() => ({ reader: self.inner, buffered: buffer.detach() }))
  return buffer.giveBack(detach) as Effect.Effect<Parts<Inner>, E>
}
