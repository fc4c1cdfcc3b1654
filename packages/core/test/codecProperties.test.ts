import { BufReader, Codec, Cursor } from "@effect-io/core"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import fc from "fast-check"
import { join, utf8 } from "./support/doubles.js"
import { chunkSizes, holds, inChunks, outcomeOf } from "./support/outcomes.js"

const between = (min, max) => fc.bigInt({ min, max })
const integers = [1, 2, 3, 4, 5, 6, 7, 8].flatMap((size) =>
  ["be", "le"].flatMap((order) => {
    const half = 1n << BigInt(size * 8 - 1)
    const typed = size > 6 ? BigInt : Number
    return [
      [Codec.uint(size, order), between(0n, 2n * half - 1n).map(typed)],
      [Codec.int(size, order), between(-half, half - 1n).map(typed)],
    ]
  }),
)
const recordOf = (parts) => [
  Codec.tuple(...parts.map(([codec]) => codec)),
  fc.tuple(...parts.map(([, value]) => value)),
]

const text = fc.string({ unit: "binary", maxLength: 5 })
const short = fc.uint8Array({ maxLength: 12 })
const byte = fc.nat(255)
const name = Codec.string(Codec.lengthPrefixed(Codec.varint))
const withoutZero = fc.uint8Array({ min: 1, maxLength: 12 })
const zeroEnded = Codec.make(
  {
    decode: (bytes, { seen }) => {
      const end = bytes.indexOf(0, seen)
      return end < 0 ? { needs: bytes.length + 1 } : { value: bytes.slice(0, end), length: end + 1 }
    },
    encode: (value) => join([value, [0]]),
  },
  { limit: 16 },
)
const decimal = Codec.transform(Codec.string(Codec.delimited(1)), { decode: BigInt, encode: String })

const CODECS = {
  integers: recordOf(integers),
  floats: recordOf([
    [Codec.f32be, fc.float()],
    [Codec.f32le, fc.float()],
    [Codec.f64be, fc.double()],
    [Codec.f64le, fc.double()],
  ]),
  varint: [Codec.varint, fc.maxSafeNat()],
  varint64: [Codec.varint64, between(0n, 2n ** 64n - 1n)],
  zigzag: [Codec.zigzag, between(-(2n ** 52n), 2n ** 52n - 1n).map(Number)],
  zigzag64: [Codec.zigzag64, between(-(2n ** 63n), 2n ** 63n - 1n)],
  bytes: [Codec.bytes(3), fc.uint8Array({ minLength: 3, maxLength: 3 })],
  constant: [Codec.constant("\x01\x02"), fc.constant(undefined)],
  string: [name, text],
  paddedString: [Codec.paddedString(20), text.filter((value) => !value.includes("\0"))],
  lengthPrefixed: [Codec.lengthPrefixed(Codec.i8, { limit: 12 }), short],
  "a prefix that is itself delimited": [
    Codec.lengthPrefixed(Codec.transform(decimal, { decode: Number, encode: BigInt })),
    short,
  ],
  delimited: [Codec.delimited(Uint8Array.of(1, 1, 0), { limit: 12 }), withoutZero],
  "delimited, with no last terminator": [
    Codec.delimited("\0\x01", { requireTerminator: false, limit: 12 }),
    withoutZero,
  ],
  jsonLines: [Codec.jsonLines(), fc.jsonValue({ maxDepth: 2 }).map((value) => JSON.parse(JSON.stringify(value)))],
  struct: [
    Codec.struct({ magic: Codec.constant("\x01"), id: Codec.u8, names: Codec.array(name, Codec.u8) }),
    fc.record({ id: byte, names: fc.array(text, { maxLength: 3 }) }),
  ],
  "nested arrays": [
    Codec.array(Codec.array(Codec.delimited(0), Codec.varint64, { byteLimit: 40 }), 2),
    fc.array(fc.array(withoutZero, { maxLength: 3 }), { minLength: 2, maxLength: 2 }),
  ],
  framed: [Codec.framed(Codec.lengthPrefixed(Codec.u8), Codec.tuple(Codec.u8, name)), fc.tuple(byte, text)],
  dependent: [Codec.dependent(Codec.u8, Codec.bytes), short.map((bytes) => [bytes.length, bytes])],
  transform: [decimal, fc.bigInt()],
  make: [Codec.tuple(zeroEnded, zeroEnded), fc.tuple(withoutZero, withoutZero)],
}

const decodeAll = (codec, bytes, sizes, capacity) =>
  Effect.flatMap(BufReader.make(inChunks(bytes, sizes), { capacity }), (reader) =>
    outcomeOf(Codec.stream(reader, codec)),
  )

// Small bytes make lengths that fit, and the others what JSON and varints turn on.
const noise = fc.array(fc.oneof(fc.nat(3), byte, fc.constantFrom(...utf8('\n\r "1[]'), 0x80)), {
  maxLength: 160,
  size: "max",
})

describe.each(Object.entries(CODECS))("%s", (_, [codec, value]) => {
  it("gives back what was written, in any chunks", () =>
    holds(
      [fc.array(value, { maxLength: 4 }), chunkSizes, fc.integer({ min: 1, max: 40 })],
      function* (values, sizes, capacity) {
        const cursor = Cursor.make()
        yield* Stream.run(Stream.fromIterable(values), Codec.sink(cursor, codec))
        expect(yield* decodeAll(codec, Cursor.bytes(cursor), sizes, capacity)).toEqual({ values })
      },
      25,
    ))

  it("makes the same values or typed error of random bytes, in any chunks", () =>
    holds(
      [noise, chunkSizes],
      function* (numbers, sizes) {
        const bytes = Uint8Array.from(numbers)
        expect(yield* decodeAll(codec, bytes, sizes, 4)).toEqual(yield* decodeAll(codec, bytes, [Infinity]))
      },
      25,
    ))
})
