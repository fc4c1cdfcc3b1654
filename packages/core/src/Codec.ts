/**
 * Numbers, records and frames as bytes. One codec describes both directions, and its types are inferred.
 *
 * A value that a codec cannot write is `InvalidInput`, and nothing of it is written: a number never wraps. Bytes that
 * it cannot read are `InvalidData` or `LimitExceeded`, with their offset. A codec that was made with a bad argument
 * fails with `InvalidInput` when it is used.
 *
 * The caller owns decoded bytes. Small ones are views of a shared `ArrayBuffer`, as Node's small `Buffer`s
 * are: mind `byteOffset`, and `slice` one before you transfer its `buffer`.
 *
 * @module
 */
import type * as Effect from "effect/Effect"
import type * as Option from "effect/Option"
import type * as Sink from "effect/Sink"
import * as Stream from "effect/Stream"
import type { BufReader } from "./BufReader.js"
import { type Delimiter, delimiterBytes } from "./internal/buffer/delimitedItems.js"
import { type BatchOptions, checkBatchSize, optional, readItem, streamItems } from "./internal/buffer/item.js"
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
import { decodeBytes, type DecodeError, manyValues, nextValueItem, valueItem } from "./internal/format/codec/reading.js"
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
 * Reads one value. It is all or nothing: after a failure or an interruption the bytes are still there. An end of input
 * before or inside the value is `UnexpectedEof`.
 */
export const read: {
  <A>(codec: Decoder<A>): <E>(self: BufReader<E>) => Effect.Effect<A, E | DecodeError | NoProgress>
  <E, A>(self: BufReader<E>, codec: Decoder<A>): Effect.Effect<A, E | DecodeError | NoProgress>
} = dual(isReader, (self: BufReader<unknown>, codec: Codec<unknown>) =>
  readItem(bufferOf(self), valueItem(formatOf(codec))),
)

/** As `read`, but gives `Option.none()` if the input ends before the value begins. */
export const readOption: {
  <A>(codec: Decoder<A>): <E>(self: BufReader<E>) => Effect.Effect<Option.Option<A>, E | DecodeError | NoProgress>
  <E, A>(self: BufReader<E>, codec: Decoder<A>): Effect.Effect<Option.Option<A>, E | DecodeError | NoProgress>
} = dual(isReader, (self: BufReader<unknown>, codec: Codec<unknown>) =>
  readItem(bufferOf(self), optional(nextValueItem("Codec.readOption", formatOf(codec)))),
)

/**
 * The values up to the end of input. The good ones before a bad one come first.
 *
 * An early stop drops the rest of the batch in hand: nothing after the first value, or with `batchSize: 1`.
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

/** Writes one value as one `Writer.writeAll`, whose contract it has. It does not flush. */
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
 * A sink that writes each value, flushes at the end, and gives the number of bytes. The values before one that is
 * refused are written. It does not shut the writer down.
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

/** The bytes of one value. It never waits, so `Effect.runSync` can run it. */
export const encode = <A>(codec: Codec<A>, value: NoInfer<A>): Effect.Effect<Uint8Array, InvalidInput> =>
  eager(() => withEncoded("Codec.encode", formatOf(codec), value, copyOf))

/** How many bytes `encode` would give, or why it would fail. It costs about as much, and never waits. */
export const sizeOf = <A>(codec: Codec<A>, value: NoInfer<A>): Effect.Effect<number, InvalidInput> =>
  eager(() => withEncoded("Codec.sizeOf", formatOf(codec), value, ({ length }) => length))

/** The one value that `bytes` hold. Too few are `UnexpectedEof`, and too many `InvalidData`. It never waits. */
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
  /** The most bytes in a value, not counting its prefix. The default is the `Buffer` service's: 64 MiB. */
  readonly limit?: number | undefined
}

/** Exactly `length` bytes. */
export const bytes = (length: number): Codec<Uint8Array> =>
  checked(checkSize("Codec.bytes", "length", length ?? NaN), () => fixedBytes(length))

/** Bytes that are always the same, such as a magic number. The first byte that differs is `InvalidData`. */
export const constant = (expected: Uint8Array | string): Codec<void> =>
  codecOf(constantBytes(copyOf(toBytes(expected))))

/** Options of `lengthPrefixed`. */
export interface PrefixedOptions extends LimitOptions {
  /** Whether the length includes the bytes of the prefix. One that is smaller than those is then `InvalidData`. */
  readonly countsItself?: boolean | undefined
}

/** Bytes after their length. A length past the limit is `LimitExceeded` at once, before any of them are awaited. */
export const lengthPrefixed = (prefix: Prefix, options?: PrefixedOptions): Codec<Uint8Array> =>
  checked(checkLimit("Codec.lengthPrefixed", options?.limit), () => {
    const lengths = formatOf(prefix) as SizeFormat
    return prefixedBytes(options?.countsItself ? selfCounting(lengths) : lengths, options?.limit)
  })

/** As `lengthPrefixed`, with a signed prefix, where a length of -1 is `null`. A smaller one is `InvalidData`. */
export const nullableBytes = (prefix: Prefix, options?: LimitOptions): Codec<Uint8Array | null> =>
  checked(checkLimit("Codec.nullableBytes", options?.limit), () =>
    nullableFormat(formatOf(prefix) as SizeFormat, options?.limit),
  )

/** The bytes up to the end of the enclosing `framed`, or else of the input, for which it waits. Nothing can follow it. */
export const rest: Codec<Uint8Array> = codecOf(restBytes)

/** Bytes and a delimiter after them. A value that holds the delimiter is `InvalidInput`. */
export const delimited = (delimiter: Delimiter, options?: DelimitedOptions): Codec<Uint8Array> => {
  const end = checkLimit("Codec.delimited", options?.limit) ?? delimiterBytes("Codec.delimited", delimiter)
  return codecOf(end instanceof InvalidInput ? unusable(end) : delimitedBytes(end, options ?? {}))
}

/** The bytes of `frame` as strict UTF-8, with nothing altered: `Codec.string(Codec.lengthPrefixed(Codec.u8))`. */
export const string = (frame: Codec<Uint8Array>): Codec<string> => codecOf(stringFormat(formatOf(frame)))

/** UTF-8 in a field of `length` bytes, filled up with NULs. Reading ignores all from the first NUL on. */
export const paddedString = (length: number): Codec<string> =>
  checked(checkSize("Codec.paddedString", "length", length ?? NaN), () => paddedText(length))

/**
 * One JSON value on each line. Reading takes CRLF, and skips blank lines and a byte-order mark at offset 0. Bad JSON is
 * `InvalidData` that names the line, and stays in the buffer: `BufReader.skipUntil` gets past it.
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

/** The fields, in the order in which they are written here. A name may not be a number, which would change its place. */
export const struct: {
  <Fields extends Readonly<Record<string, AnyCodec>>>(fields: Fields): Codec<StructOf<Fields>>
  <Fields extends Readonly<Record<string, AnyDecoder>>>(fields: Fields): Decoder<StructOf<Fields>>
} = (fields: object) => codecOf(structFormat(fields as never)) as never

/** The values of a tagged union: those of each member, with its name as `_tag`. */
export type UnionOf<Members extends Readonly<Record<string, readonly [unknown, unknown]>>> = {
  [Name in keyof Members & (string | number)]: { readonly _tag: `${Name}` } & ValueOf<
    Members[Name][1]
  > extends infer Whole
    ? { readonly [K in keyof Whole]: Whole[K] }
    : never
}[keyof Members & (string | number)]

/**
 * A tag, and then the member that has it: `taggedUnion(u8, { Ping: [1, struct({})], Data: [2, struct({ id: u32be })] })`.
 * A member is any codec of objects, such as a struct or a `framed` one. Tags are numbers, bigints, strings or bytes.
 * One that no member has is `InvalidData`, which names it.
 */
export const taggedUnion: {
  <Tag, const Members extends Readonly<Record<string, readonly [NoInfer<Tag>, AnyCodec & Decoder<object>]>>>(
    tag: Codec<Tag>,
    members: Members,
  ): Codec<UnionOf<Members>>
  <Tag, const Members extends Readonly<Record<string, readonly [NoInfer<Tag>, Decoder<object>]>>>(
    tag: Decoder<Tag>,
    members: Members,
  ): Decoder<UnionOf<Members>>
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
 * Elements after their count, or a fixed number of them. A count that is certain to exceed a limit is `LimitExceeded` at
 * once. Each element must take at least one byte.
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
 * A header, and a body whose codec depends on it, as on a length. `bodyFor` refuses a header by throwing. For a choice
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
 * A codec that is made at its first use, so that it can hold itself: annotate the constant with its type. Each one that
 * a value passes through is a level of `limits.depth`.
 */
export const suspend: {
  <A>(make: () => Codec<A>): Codec<A>
  <A>(make: () => Decoder<A>): Decoder<A>
} = (make: () => AnyDecoder) => codecOf(suspendedFormat(() => formatOf(make()))) as never

// ---- Your own

/** The same bytes as values of another type. Either direction refuses a value by throwing. */
export const transform = <A, B>(codec: Codec<A>, transformation: Transformation<A, B>): Codec<B> =>
  codecOf(transformed(formatOf(codec), transformation))

/** As `transform`, for reading alone. What `f` throws becomes `InvalidData`. It may run more than once for a value. */
export const map = <A, B>(codec: Decoder<A>, f: (value: A) => B): Decoder<B> =>
  codecOf(transformed(formatOf(codec) as Format<A>, { decode: f, encode: cannotEncode }))

/**
 * The values of `codec`, checked and converted by an Effect `Schema` that needs no service and never waits. One that it
 * refuses is `InvalidData` with the Schema's message and the line or offset, or `InvalidInput` in writing.
 */
export const schema: {
  <Stored, A, I extends Stored>(codec: Codec<Stored>, schema: SyncSchema<A, I>): Codec<A>
  <A>(codec: AnyDecoder, schema: SyncSchema<A, unknown>): Decoder<A>
} = (codec: AnyDecoder, schema: object) =>
  checked(
    isSchema(schema) ? undefined : new InvalidInput({ operation: "Codec.schema", reason: "schema must be a Schema" }),
    () => transformed(formatOf(codec), transformationOf(schema)),
  ) as never

/** A codec from your own functions. One that needs more bytes than the limit is `LimitExceeded` at once. */
export const make = <A>(definition: Definition<A>, options?: LimitOptions): Codec<A> =>
  checked(checkLimit("Codec.make", options?.limit), () => customFormat(definition, options?.limit))
