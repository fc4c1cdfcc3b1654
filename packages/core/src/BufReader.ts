/**
 * Readers with a buffer: lines, delimiters and look-ahead.
 *
 * Every read here but `skipUntil` is all or nothing. After a failure, a timeout or an interruption the bytes are still
 * there, and the next call sees them. None waits for a byte that its answer does not need, and all retry `Interrupted`.
 * A Stream reads in batches, of which the first is one item. An early stop drops the rest of the batch in hand.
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
import { lineItem, manyLines } from "./internal/buffer/lines.js"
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

/** A reader with a buffer. A `read` at least as large as the buffer goes around it. */
export interface BufReader<E = IoError, Inner = Reader<unknown>> extends Reader<E>, Decorator<Inner> {
  /** Tells a `BufReader` from other readers. */
  readonly isBufReader: true
  /** The size of the buffer now. It holds more only for one item that is larger. */
  readonly capacity: number
}

/** What a buffer adds to the errors of its source: `InvalidData` for an impossible count, and `Closed`. */
export type BufferError = InvalidData | Closed

/** The `BufReader` over `R`, which seeks if `R` does. */
export type Over<R> = BufReader<ReadErrorOf<R> | BufferError, R> &
  SeekIf<R, ReadErrorOf<R> | BufferError | InvalidInput>

/**
 * Puts a buffer in front of `reader` until the scope closes, which leaves `reader` open. The buffer owns its calls to
 * `reader`: one that an interrupted caller leaves goes on, and its bytes are kept.
 *
 * Fails with `InvalidInput` for a capacity that is not a whole number from 1 up.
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

/** What the buffer holds now, lent until the next call on the reader. It never reads. */
export const buffered = (self: BufReader<unknown>): Uint8Array => bufferOf(self).view()

/** As `buffered`, but reads once first if the buffer is empty. No bytes means end of input. */
export const fill = <E>(self: BufReader<E>): Effect.Effect<Uint8Array, E | NoProgress> => read(self, fillItem)

/** Takes `count` bytes off the buffer. More than it holds is `InvalidInput`, and takes none. */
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
 * The next `length` bytes, or fewer at the end of input, without taking them. They are lent until the next call.
 * `length` is the only limit, so check one that came from a peer.
 */
export const peek: {
  (length: number): <E>(self: BufReader<E>) => Effect.Effect<Uint8Array, E | NoProgress | InvalidInput | LimitExceeded>
  <E>(self: BufReader<E>, length: number): Effect.Effect<Uint8Array, E | NoProgress | InvalidInput | LimitExceeded>
} = dual(isReader, (self: BufReader<unknown>, length: number) =>
  unlessInvalid(errorOn(self, checkSize("peek", "length", length)), () => read(self, peekItem(length))),
)

/** Whether the input has ended. If the buffer is empty, it has to read to know. */
export const isEof = <E>(self: BufReader<E>): Effect.Effect<boolean, E | NoProgress> => read(self, isEofItem)

// ---- Lines, pieces and characters

/** What a read up to a terminator can add. `InvalidInput` is for a bad option or delimiter. */
export type DelimitedError = LimitExceeded | UnexpectedEof | NoProgress | InvalidInput

const PLAIN_LINE = optional(lineItem(undefined))

/**
 * The next line, or `Option.none()` at the end of input. A line ends at LF alone; the LF and one CR before it are
 * dropped, and nothing else is altered. For a file that a person saved, use `Text.lines`.
 *
 * A line that is not UTF-8 is `InvalidData`, and one past the limit is `LimitExceeded` as soon as that is sure. Either
 * stays in the buffer: `skipUntil` gets past it.
 *
 * A line can keep up to 32 KiB of its neighbours alive. To keep a few of many, copy them with `structuredClone`.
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
  if (options === undefined) return read(self, PLAIN_LINE)
  const invalid = checkLimit("readLine", options.limit)
  return invalid === undefined ? read(self, optional(lineItem(options))) : Effect.fail(errorOn(self, invalid))
})

/**
 * The lines up to the end of input, as `readLine` gives them. The good lines before a bad one come first.
 *
 * An early stop drops the rest of the batch in hand: nothing after the first line, or with `batchSize: 1`.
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
 * The bytes up to and including the next `delimiter`, or `Option.none()` at the end of input. A piece past the limit
 * is `LimitExceeded` as soon as that is sure, and stays in the buffer.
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
 * The pieces between delimiters, without them, up to the end of input. A delimiter at the very end adds no piece.
 *
 * An early stop drops the rest of the batch in hand: nothing after the first piece, or with `batchSize: 1`.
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
 * Discards up to and including the next `delimiter`, or to the end of input, and gives the count. It has no limit, and
 * consumes as it goes: after a failure or an interruption, calling it again finishes the skip.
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
 * The next Unicode code point as a string, or `Option.none()` at the end of input. Bytes that are not UTF-8 are
 * `InvalidData`, and an end inside a character is `UnexpectedEof`.
 */
export const readChar = <E>(
  self: BufReader<E>,
): Effect.Effect<Option.Option<string>, E | InvalidData | UnexpectedEof | NoProgress> => read(self, CHAR)

/**
 * The input one byte at a time, up to its end.
 *
 * An early stop drops the rest of the batch in hand: nothing after the first byte, or with `batchSize: 1`.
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

/** Moves by `offset`. Unlike `seek`, it keeps the buffer, and makes no call, where the target lies inside it. */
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
  /** The inner reader, which stands after the buffered bytes. */
  readonly reader: Inner
  /** The bytes that were read from it and not yet consumed. */
  readonly buffered: Uint8Array
}

/**
 * Ends the buffer's use, and gives every byte that was taken from its source and not consumed. Later calls on it are
 * `Closed`, as is a read that waits for a peer. After a failure or an interruption the buffer can be used on.
 *
 * A call that an earlier read left is stopped. One to a user's own reader has half a second to end, and is then
 * interrupted, which counts as having read nothing; an uninterruptible one is waited for.
 */
export const intoParts = <E, Inner>(self: BufReader<E, Inner>): Effect.Effect<Parts<Inner>, E> => {
  const buffer = bufferOf(self as Reader<E>)
  const detach = eager(() => ({ reader: self.inner, buffered: buffer.detach() }))
  return buffer.giveBack(detach) as Effect.Effect<Parts<Inner>, E>
}
