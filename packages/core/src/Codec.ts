/**
 * Binary and line formats: numbers, records and frames. One codec describes both encoding and decoding, and its types
 * are inferred.
 *
 * A value that a codec cannot encode is `InvalidInput`, and nothing of it is written: a number never wraps. Bytes that
 * it cannot decode are `InvalidData` or `LimitExceeded`, with their offset. A codec that was made with an invalid
 * argument fails with `InvalidInput` when it is used.
 *
 * The default limit of 64 MiB applies to each frame, delimited piece, line and array, not to a whole value: a struct of
 * several such parts can be larger. `Buffer.Limits` also bounds a value's depth and its size in the heap.
 *
 * The caller owns decoded bytes. Small ones are views of a shared `ArrayBuffer`, as Node's small `Buffer`s are: mind
 * `byteOffset`, and `slice` one before you transfer its `buffer`.
 *
 * @module
 */
import type * as Effect from "effect/Effect"
import type * as Option from "effect/Option"
import type * as Sink from "effect/Sink"
import * as Stream from "effect/Stream"
import type { BufReader } from "./BufReader.js"
import { type Delimiter, delimiterBytes } from "./internal/buffer/delimitedItems.js"
import { type BatchOptions, checkBatchSize, readItem, streamItems } from "./internal/buffer/item.js"
import { bufferOf } from "./internal/buffer/readBuffer.js"
import { checkLimit, checkSize } from "./internal/bytes/check.js"
import { copyOf } from "./internal/bytes/slices.js"
import { toBytes } from "./internal/bytes/utf8.js"
import { errorOn } from "./internal/driver/handle.js"
import { isReader, isWriter } from "./internal/driver/interfaces.js"
import { dual, eager } from "./internal/effect/fastPath.js"
import { bitsFormat } from "./internal/format/codec/bits.js"
import { dependentFormat, suspendedFormat, unionFormat } from "./internal/format/codec/choices.js"
import { framedFormat, paddedText, stringFormat } from "./internal/format/codec/contents.js"
import {
  type AnyCodec,
  type Codec,
  codecOf,
  type Decoder,
  type Format,
  formatOf,
  unusable,
  type ValueOf,
} from "./internal/format/codec/format.js"
import {
  constantBytes,
  delimitedBytes,
  type DelimitedOptions,
  fixedBytes,
  nullableBytes as nullableFormat,
  prefixedBytes,
  restBytes,
  selfCounting,
  type SizeFormat,
} from "./internal/format/codec/frames.js"
import { jsonLinesFormat } from "./internal/format/codec/jsonLines.js"
import {
  arrayFormat,
  type ArrayOptions,
  fixedCount,
  repeatFormat,
  type RepeatOptions,
} from "./internal/format/codec/lists.js"
import {
  cannotEncode,
  customFormat,
  type Definition,
  type Transformation,
  transformed,
} from "./internal/format/codec/mapped.js"
import {
  type ByteOrder,
  float32,
  float64,
  integer,
  varint64Format,
  varintFormat,
  zigzag64Format,
  zigzagFormat,
} from "./internal/format/codec/numbers.js"
import {
  decodeBytes,
  type DecodeError,
  manyValues,
  nextValueItem,
  optionItemOf,
  valueItemOf,
} from "./internal/format/codec/reading.js"
import { structFormat, tupleFormat } from "./internal/format/codec/records.js"
import { isSchema, type SyncSchema, transformationOf } from "./internal/format/codec/schema.js"
import { tryWrite, valueSink, withEncoded } from "./internal/format/codec/writing.js"
import { writeDriverOf } from "./internal/inflight/userDrivers.js"
import { InvalidInput, type NoProgress } from "./IoError.js"
import type { WriteError, WriteOptions, Writer } from "./Writer.js"

export type { AnyCodec as Any, Codec, Decoder, ValueOf } from "./internal/format/codec/format.js"
export type { DelimitedOptions } from "./internal/format/codec/frames.js"
export type { ArrayOptions, RepeatOptions } from "./internal/format/codec/lists.js"
export type { DecodeResult, DecodeState, Definition, Transformation } from "./internal/format/codec/mapped.js"
export type { ByteOrder } from "./internal/format/codec/numbers.js"
export type { DecodeError } from "./internal/format/codec/reading.js"
export type { SyncSchema } from "./internal/format/codec/schema.js"

type AnyDecoder = Decoder<unknown>

const checked = <A>(invalid: InvalidInput | undefined, format: () => Format<A>): Codec<A> =>
  codecOf(invalid === undefined ? format() : unusable(invalid))

// ---- Reading and writing

/**
 * Reads one value. It is all or nothing: after a failure the bytes are still in the buffer.
 *
 * Fails with `UnexpectedEof` if the input ends before or inside the value.
 *
 * Cancel safe: a partial value stays in the buffer for the next call.
 *
 * @example
 * ```ts
 * import { BufReader, Codec, Reader } from "@effect-io/core"
 * import { Effect } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   const input = yield* BufReader.make(Reader.fromBytes(Uint8Array.of(1, 0, 2, 104, 105)))
 *   console.log(yield* Codec.read(input, Codec.u16be)) // 256
 *   console.log(yield* Codec.read(input, Codec.string(Codec.lengthPrefixed(Codec.u8)))) // hi
 * })
 *
 * await Effect.runPromise(Effect.scoped(program))
 * ```
 */
export const read: {
  <A>(codec: Decoder<A>): <E>(self: BufReader<E>) => Effect.Effect<A, E | DecodeError | NoProgress>
  <E, A>(self: BufReader<E>, codec: Decoder<A>): Effect.Effect<A, E | DecodeError | NoProgress>
} = dual(isReader, (self: BufReader<unknown>, codec: Codec<unknown>) => readItem(bufferOf(self), valueItemOf(codec)))

/**
 * As `read`, but returns `Option.none()` if the input ends before the value begins.
 *
 * Cancel safe: a partial value stays in the buffer for the next call.
 */
export const readOption: {
  <A>(codec: Decoder<A>): <E>(self: BufReader<E>) => Effect.Effect<Option.Option<A>, E | DecodeError | NoProgress>
  <E, A>(self: BufReader<E>, codec: Decoder<A>): Effect.Effect<Option.Option<A>, E | DecodeError | NoProgress>
} = dual(isReader, (self: BufReader<unknown>, codec: Codec<unknown>) => readItem(bufferOf(self), optionItemOf(codec)))

/**
 * A Stream of the values up to the end of input. The values before an invalid one are emitted before the failure.
 *
 * Not cancel safe: an interruption or an early stop drops the rest of the current batch, unless that is the first batch
 * or `batchSize` is 1.
 *
 * @example
 * ```ts
 * import { BufReader, Codec, Reader } from "@effect-io/core"
 * import { Console, Effect, Stream } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   const input = yield* BufReader.make(Reader.fromString('{"id":1}\n{"id":2}\n'))
 *   yield* Stream.runForEach(Codec.stream(input, Codec.jsonLines()), Console.log) // { id: 1 }, then { id: 2 }
 * })
 *
 * await Effect.runPromise(Effect.scoped(program))
 * ```
 */
export const stream: {
  <A>(
    codec: Decoder<A>,
    options?: BatchOptions,
  ): <E>(self: BufReader<E>) => Stream.Stream<A, E | DecodeError | NoProgress>
  <E, A>(self: BufReader<E>, codec: Decoder<A>, options?: BatchOptions): Stream.Stream<A, E | DecodeError | NoProgress>
} = dual(isReader, (self: BufReader<unknown>, codec: Codec<unknown>, options?: BatchOptions) => {
  const invalid = checkBatchSize("Codec.stream", options)
  if (invalid !== undefined) return Stream.fail(errorOn(self, invalid))
  return streamItems(
    bufferOf(self),
    nextValueItem("Codec.stream", formatOf(codec)),
    options,
    manyValues(formatOf(codec)),
  )
})

/**
 * Writes one value as one `Writer.writeAll`, with the same guarantees. It does not flush.
 *
 * Not cancel safe: a part of the value may have been written, which is exactly the total last passed to `onProgress`.
 *
 * @example
 * ```ts
 * import { Codec, Cursor } from "@effect-io/core"
 * import { Effect } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   const cursor = Cursor.make()
 *   yield* Codec.write(cursor, Codec.string(Codec.lengthPrefixed(Codec.u16be)), "hi")
 *   console.log(...Cursor.bytes(cursor)) // 0 2 104 105
 *
 *   const error = yield* Effect.flip(Codec.write(cursor, Codec.u8, 256))
 *   console.log(error._tag) // InvalidInput
 * })
 *
 * await Effect.runPromise(program)
 * ```
 */
export const write: {
  <A>(
    codec: Codec<A>,
    value: NoInfer<A>,
    options?: WriteOptions,
  ): <E>(self: Writer<E>) => Effect.Effect<void, E | WriteError | InvalidInput>
  <E, A>(
    self: Writer<E>,
    codec: Codec<A>,
    value: NoInfer<A>,
    options?: WriteOptions,
  ): Effect.Effect<void, E | WriteError | InvalidInput>
} = dual(isWriter, (self: Writer<unknown>, codec: Codec<unknown>, value: unknown, options?: WriteOptions) =>
  eager(() => tryWrite(writeDriverOf(self), formatOf(codec), value, options)),
)

/**
 * A Sink that writes each value, flushes at the end, and returns the number of bytes. The values before one that cannot
 * be encoded are written. It does not shut the writer down.
 *
 * Not cancel safe: the output may end inside a value, and the rest of the current batch is lost.
 */
export const sink: {
  <A>(
    codec: Codec<A>,
    options?: WriteOptions,
  ): <E>(self: Writer<E>) => Sink.Sink<number, A, never, E | WriteError | InvalidInput>
  <E, A>(
    self: Writer<E>,
    codec: Codec<A>,
    options?: WriteOptions,
  ): Sink.Sink<number, A, never, E | WriteError | InvalidInput>
} = dual(isWriter, (self: Writer<unknown>, codec: Codec<unknown>, options?: WriteOptions) =>
  valueSink(self, formatOf(codec), options),
)

/** Encodes one value. It never waits, so `Effect.runSync` can run it. */
export const encode = <A>(codec: Codec<A>, value: NoInfer<A>): Effect.Effect<Uint8Array, InvalidInput> =>
  eager(() => withEncoded("Codec.encode", formatOf(codec), value, copyOf))

/** The number of bytes that `encode` would return, or its failure. It costs about as much, and never waits. */
export const sizeOf = <A>(codec: Codec<A>, value: NoInfer<A>): Effect.Effect<number, InvalidInput> =>
  eager(() => withEncoded("Codec.sizeOf", formatOf(codec), value, ({ length }) => length))

/**
 * Decodes the one value that `bytes` hold. It never waits.
 *
 * Fails with `UnexpectedEof` for too few bytes, and with `InvalidData` for too many.
 */
export const decode = <A>(codec: Decoder<A>, bytes: Uint8Array): Effect.Effect<A, DecodeError> =>
  eager(decodeBytes<A>, formatOf(codec) as Format<A>, bytes)

// ---- Numbers

/** A codec of integers too wide for a `number`. It can still be the prefix of a frame or an array. */
export interface BigIntCodec extends Codec<bigint> {
  /** Tells it from a codec of numbers. */
  readonly isBigInt: true
}

/** The codec of an integer of `Size` bytes: up to 6 fit in a `number`. */
export type IntegerCodec<Size extends number> = Size extends 7 | 8 ? BigIntCodec : Codec<number>

/** The sizes of integers, in bytes. */
export type IntegerSize = 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8

/** An unsigned integer of `size` bytes. */
export const uint = <Size extends IntegerSize>(size: Size, order: ByteOrder): IntegerCodec<Size> =>
  codecOf(integer("Codec.uint", size, order, false)) as unknown as IntegerCodec<Size>

/** A signed integer of `size` bytes, in two's complement. */
export const int = <Size extends IntegerSize>(size: Size, order: ByteOrder): IntegerCodec<Size> =>
  codecOf(integer("Codec.int", size, order, true)) as unknown as IntegerCodec<Size>

/** An unsigned 8-bit integer. */
export const u8: Codec<number> = uint(1, "be")
/** A signed 8-bit integer. */
export const i8: Codec<number> = int(1, "be")
/** An unsigned 16-bit integer, big-endian. */
export const u16be: Codec<number> = uint(2, "be")
/** An unsigned 16-bit integer, little-endian. */
export const u16le: Codec<number> = uint(2, "le")
/** A signed 16-bit integer, big-endian. */
export const i16be: Codec<number> = int(2, "be")
/** A signed 16-bit integer, little-endian. */
export const i16le: Codec<number> = int(2, "le")
/** An unsigned 32-bit integer, big-endian. */
export const u32be: Codec<number> = uint(4, "be")
/** An unsigned 32-bit integer, little-endian. */
export const u32le: Codec<number> = uint(4, "le")
/** A signed 32-bit integer, big-endian. */
export const i32be: Codec<number> = int(4, "be")
/** A signed 32-bit integer, little-endian. */
export const i32le: Codec<number> = int(4, "le")
/** An unsigned 64-bit integer, big-endian. */
export const u64be: BigIntCodec = uint(8, "be")
/** An unsigned 64-bit integer, little-endian. */
export const u64le: BigIntCodec = uint(8, "le")
/** A signed 64-bit integer, big-endian. */
export const i64be: BigIntCodec = int(8, "be")
/** A signed 64-bit integer, little-endian. */
export const i64le: BigIntCodec = int(8, "le")
/** A 32-bit IEEE 754 float, big-endian. A number is rounded to it, but never to infinity. */
export const f32be: Codec<number> = codecOf(float32("be"))
/** A 32-bit IEEE 754 float, little-endian. A number is rounded to it, but never to infinity. */
export const f32le: Codec<number> = codecOf(float32("le"))
/** A 64-bit IEEE 754 float, big-endian. */
export const f64be: Codec<number> = codecOf(float64("be"))
/** A 64-bit IEEE 754 float, little-endian. */
export const f64le: Codec<number> = codecOf(float64("le"))

/** An unsigned LEB128 varint below 2^53. One that is larger, or not in its shortest form, is `InvalidData`. */
export const varint: Codec<number> = codecOf(varintFormat)
/** As `varint`, below 2^64. */
export const varint64: BigIntCodec = codecOf(varint64Format) as BigIntCodec
/** A signed integer from -2^52 to 2^52 - 1, as a `varint`: 0, -1, 1, -2 are written as 0, 1, 2, 3. */
export const zigzag: Codec<number> = codecOf(zigzagFormat)
/** As `zigzag`, from -2^63 to 2^63 - 1. */
export const zigzag64: BigIntCodec = codecOf(zigzag64Format) as BigIntCodec

/**
 * Unsigned fields of these widths in bits, most significant first: `bits({ version: 4, length: 4 })`. Each is 1 to 53
 * bits wide, and together they fill whole bytes.
 */
export const bits = <Widths extends Readonly<Record<string, number>>>(
  widths: Widths,
): Codec<{ readonly [K in keyof Widths]: number }> => codecOf(bitsFormat(widths)) as never

// ---- Bytes and strings

/** The codec of a length or a count. */
export type Prefix = Codec<number> | BigIntCodec

/** Options of a codec whose values have no fixed size. */
export interface LimitOptions {
  /** The most bytes in one value of this codec, not counting its prefix. The default is `limits.frame`: 64 MiB. */
  readonly limit?: number | undefined
}

/** Exactly `length` bytes. */
export const bytes = (length: number): Codec<Uint8Array> =>
  checked(checkSize("Codec.bytes", "length", length ?? NaN), () => fixedBytes(length))

/** Bytes that are always the same, such as a magic number. The first byte that differs is `InvalidData`. */
export const constant = (expected: Uint8Array | string): Codec<void> =>
  codecOf(constantBytes(copyOf(toBytes(expected))))

/** Options of `lengthPrefixed`. */
export interface LengthPrefixedOptions extends LimitOptions {
  /** Whether the length includes the bytes of the prefix. One that is smaller than those is then `InvalidData`. */
  readonly countsItself?: boolean | undefined
}

/**
 * A length, and then that many bytes. A length over the limit is `LimitExceeded` at once, without waiting for the
 * bytes.
 */
export const lengthPrefixed = (prefix: Prefix, options?: LengthPrefixedOptions): Codec<Uint8Array> =>
  checked(checkLimit("Codec.lengthPrefixed", options?.limit), () => {
    const lengths = formatOf(prefix) as SizeFormat
    return prefixedBytes(options?.countsItself ? selfCounting(lengths) : lengths, options?.limit)
  })

/** As `lengthPrefixed`, with a signed prefix, where a length of -1 is `null`. A smaller one is `InvalidData`. */
export const nullableBytes = (prefix: Prefix, options?: LimitOptions): Codec<Uint8Array | null> =>
  checked(checkLimit("Codec.nullableBytes", options?.limit), () =>
    nullableFormat(formatOf(prefix) as SizeFormat, options?.limit),
  )

/**
 * The bytes up to the end of the enclosing `framed`, or else of the input, in which case it waits for the end of input.
 * Nothing can follow it.
 */
export const rest: Codec<Uint8Array> = codecOf(restBytes)

/** Bytes, and then a delimiter. Encoding a value that contains the delimiter is `InvalidInput`. */
export const delimited = (delimiter: Delimiter, options?: DelimitedOptions): Codec<Uint8Array> => {
  const end = checkLimit("Codec.delimited", options?.limit) ?? delimiterBytes("Codec.delimited", delimiter)
  return codecOf(end instanceof InvalidInput ? unusable(end) : delimitedBytes(end, options ?? {}))
}

/** The bytes of `frame` as strict UTF-8, with nothing altered: `Codec.string(Codec.lengthPrefixed(Codec.u8))`. */
export const string = (frame: Codec<Uint8Array>): Codec<string> => codecOf(stringFormat(formatOf(frame)))

/** UTF-8 in a field of `length` bytes, padded with NULs. Decoding ignores everything from the first NUL on. */
export const paddedString = (length: number): Codec<string> =>
  checked(checkSize("Codec.paddedString", "length", length ?? NaN), () => paddedText(length))

/**
 * JSON Lines (NDJSON): one JSON value on each line. Decoding accepts CRLF, and skips blank lines and a byte-order mark
 * at offset 0.
 *
 * Invalid JSON is `InvalidData` that names the line. The line stays in the buffer: `BufReader.skipUntil` gets past it.
 */
export const jsonLines = (options?: DelimitedOptions): Codec<unknown> =>
  checked(checkLimit("Codec.jsonLines", options?.limit), () => jsonLinesFormat(options ?? {}))

// ---- Records
// Each has a second signature, for parts of which some only decode.

/** The values of the parts, first to last. */
export const tuple: {
  <const Codecs extends ReadonlyArray<AnyCodec>>(
    ...parts: Codecs
  ): Codec<{ readonly [K in keyof Codecs]: ValueOf<Codecs[K]> }>
  <const Codecs extends ReadonlyArray<AnyDecoder>>(
    ...parts: Codecs
  ): Decoder<{ readonly [K in keyof Codecs]: ValueOf<Codecs[K]> }>
} = (...parts: ReadonlyArray<AnyDecoder>) => codecOf(tupleFormat(parts.map(formatOf))) as never

/** The values of a struct. The field of a constant is left out. */
export type StructOf<Fields> = {
  readonly [K in keyof Fields as Fields[K] extends Codec<void> ? never : K]: ValueOf<Fields[K]>
}

type Direction<C> = C extends AnyCodec ? "both" : "decodes"

/** What `struct` gives: a `Codec` if every field is one, and otherwise a `Decoder`. */
// Overloads would lose the fields' types in a `pipe`, and a plain conditional type would not resolve in generic code.
// Of the two tests, the first decides for known fields, and the second where a field's type is a parameter.
export type StructCodec<Fields> = {
  readonly both: Codec<StructOf<Fields>>
  readonly decodes: Decoder<StructOf<Fields>>
}[(Fields extends Readonly<Record<string, AnyCodec>> ? "both" : "decodes") & Direction<Fields[keyof Fields] | AnyCodec>]

/**
 * A record whose fields are encoded in the order of their declaration. A name may not be a number, since JavaScript
 * would reorder it.
 *
 * @example
 * ```ts
 * import { Codec } from "@effect-io/core"
 * import { Effect } from "effect"
 *
 * const Header = Codec.struct({ magic: Codec.constant("HI"), version: Codec.u8, length: Codec.u16be })
 *
 * const program = Effect.gen(function* () {
 *   const bytes = yield* Codec.encode(Header, { version: 1, length: 258 })
 *   console.log(...bytes) // 72 73 1 1 2
 *   console.log(yield* Codec.decode(Header, bytes)) // { version: 1, length: 258 }
 * })
 *
 * await Effect.runPromise(program)
 * ```
 */
export const struct = <Fields extends Readonly<Record<string, AnyDecoder>>>(fields: Fields): StructCodec<Fields> =>
  codecOf(structFormat(fields as never)) as never

/** The values of a tagged union: those of each member, with its name as `_tag`. */
export type TaggedUnionOf<Members extends Readonly<Record<string, readonly [unknown, unknown]>>> = {
  [Name in keyof Members & (string | number)]: { readonly _tag: `${Name}` } & ValueOf<
    Members[Name][1]
  > extends infer Whole
    ? { readonly [K in keyof Whole]: Whole[K] }
    : never
}[keyof Members & (string | number)]

/**
 * A discriminated union: a tag, and then the member with that tag. A member is any codec of objects, such as a struct
 * or a `framed` one. Tags are numbers, bigints, strings or bytes.
 *
 * A tag that no member has is `InvalidData`, which names it.
 *
 * @example
 * ```ts
 * import { Codec } from "@effect-io/core"
 * import { Effect } from "effect"
 *
 * const Message = Codec.taggedUnion(Codec.u8, {
 *   Ping: [1, Codec.struct({})],
 *   Data: [2, Codec.struct({ id: Codec.u16be })],
 * })
 *
 * const program = Effect.gen(function* () {
 *   console.log(yield* Codec.decode(Message, Uint8Array.of(2, 0, 7))) // { _tag: "Data", id: 7 }
 * })
 *
 * await Effect.runPromise(program)
 * ```
 */
export const taggedUnion: {
  <Tag, const Members extends Readonly<Record<string, readonly [NoInfer<Tag>, AnyCodec & Decoder<object>]>>>(
    tag: Codec<Tag>,
    members: Members,
  ): Codec<TaggedUnionOf<Members>>
  <Tag, const Members extends Readonly<Record<string, readonly [NoInfer<Tag>, Decoder<object>]>>>(
    tag: Decoder<Tag>,
    members: Members,
  ): Decoder<TaggedUnionOf<Members>>
} = (tag: AnyDecoder, members: Readonly<Record<string, readonly [unknown, AnyDecoder]>>) =>
  codecOf(
    unionFormat(
      formatOf(tag),
      Object.entries(members).map(([name, [own, body]]) => [name, own, formatOf(body) as never]),
    ),
  ) as never

const checkLimits = (operation: string, options: ArrayOptions | undefined): InvalidInput | undefined =>
  checkLimit(operation, options?.limit) ?? checkLimit(operation, options?.byteLimit, "byteLimit")

/**
 * A count and then that many elements, or a fixed number of elements. A count that is certain to exceed a limit is
 * `LimitExceeded` at once. Each element must take at least one byte.
 */
export const array: {
  <A>(element: Codec<A>, count: Prefix | number, options?: ArrayOptions): Codec<ReadonlyArray<A>>
  <A>(element: Decoder<A>, count: Prefix | number, options?: ArrayOptions): Decoder<ReadonlyArray<A>>
} = (element: AnyDecoder, count: Prefix | number, options?: ArrayOptions) =>
  checked(
    checkLimits("Codec.array", options) ??
      (typeof count === "object" ? undefined : checkSize("Codec.array", "count", count ?? NaN)),
    () =>
      arrayFormat(
        formatOf(element),
        typeof count === "number" ? fixedCount(count) : (formatOf(count) as SizeFormat),
        options ?? {},
      ),
  ) as never

/**
 * Elements up to the end of the enclosing `framed` or of the input; or, with `until`, up to and including that
 * terminator. An element that would be read as the terminator is `InvalidInput`. Each must take at least one byte.
 */
export const repeat: {
  <A>(element: Codec<A>, options?: RepeatOptions): Codec<ReadonlyArray<A>>
  <A>(element: Decoder<A>, options?: RepeatOptions): Decoder<ReadonlyArray<A>>
} = (element: AnyDecoder, options: RepeatOptions = {}) => {
  const end =
    checkLimits("Codec.repeat", options) ??
    (options.until === undefined ? undefined : delimiterBytes("Codec.repeat", options.until))
  return codecOf(end instanceof InvalidInput ? unusable(end) : repeatFormat(formatOf(element), end, options)) as never
}

/** A value that fills the bytes of `frame`. If it takes fewer, or needs more, that is `InvalidData`. */
export const framed: {
  <A>(frame: Codec<Uint8Array>, content: Codec<A>): Codec<A>
  <A>(frame: Decoder<Uint8Array>, content: Decoder<A>): Decoder<A>
} = (frame: Decoder<Uint8Array>, content: AnyDecoder) =>
  codecOf(framedFormat(formatOf(frame), formatOf(content))) as never

/**
 * A header, and a body whose codec depends on it, as on a length. `bodyFor` rejects a header by throwing. For a choice
 * among fixed codecs, `taggedUnion` is faster.
 */
export const dependent: {
  <H, Body extends AnyCodec>(
    header: Codec<H>,
    bodyFor: (header: H) => Body,
  ): Codec<readonly [header: H, body: ValueOf<Body>]>
  <H, Body extends AnyDecoder>(
    header: Decoder<H>,
    bodyFor: (header: H) => Body,
  ): Decoder<readonly [header: H, body: ValueOf<Body>]>
} = (header: AnyDecoder, bodyFor: (header: never) => AnyDecoder) =>
  codecOf(dependentFormat(formatOf(header), (value) => formatOf(bodyFor(value as never)))) as never

/**
 * A codec that is made at its first use, for recursive formats: annotate the constant with its type. Each `suspend`
 * that a value passes through counts as one level of `limits.depth`.
 */
export const suspend: {
  <A>(make: () => Codec<A>): Codec<A>
  <A>(make: () => Decoder<A>): Decoder<A>
} = (make: () => AnyDecoder) => codecOf(suspendedFormat(() => formatOf(make()))) as never

// ---- Your own

/** The same bytes as values of another type. Either direction rejects a value by throwing. */
export const transform = <A, B>(codec: Codec<A>, transformation: Transformation<A, B>): Codec<B> =>
  codecOf(transformed(formatOf(codec), transformation))

/** As `transform`, for decoding only. What `f` throws becomes `InvalidData`. It may run more than once for a value. */
export const map = <A, B>(codec: Decoder<A>, f: (value: A) => B): Decoder<B> =>
  codecOf(transformed(formatOf(codec) as Format<A>, { decode: f, encode: cannotEncode }))

/**
 * The values of `codec`, validated and converted by a synchronous Effect `Schema` that needs no service.
 *
 * A value that the Schema rejects is `InvalidData` in decoding, with the Schema's message and the line or offset, and
 * `InvalidInput` in encoding.
 */
export const schema: {
  <Stored, A, I extends Stored>(codec: Codec<Stored>, schema: SyncSchema<A, I>): Codec<A>
  <A>(codec: AnyDecoder, schema: SyncSchema<A, unknown>): Decoder<A>
} = (codec: AnyDecoder, schema: object) =>
  checked(
    isSchema(schema) ? undefined : new InvalidInput({ operation: "Codec.schema", reason: "schema must be a Schema" }),
    () => transformed(formatOf(codec), transformationOf(schema)),
  ) as never

/** A custom codec, from your own functions. A value that needs more bytes than the limit is `LimitExceeded` at once. */
export const make = <A>(definition: Definition<A>, options?: LimitOptions): Codec<A> =>
  checked(checkLimit("Codec.make", options?.limit), () => customFormat(definition, options?.limit))
