// What each codec writes, reads and refuses. The bytes here are a stored format: they never change.
import { Codec } from "@effect-io/core"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { utf8 } from "./support/doubles.js"
import { fromHex } from "./support/outcomes.js"

const { array, bytes, constant, delimited, framed, int, jsonLines, lengthPrefixed, string, struct, tuple, u8, uint } =
  Codec
const failureOf = (effect) => Effect.runSync(Effect.flip(effect))
const point = struct({ magic: constant("P"), x: Codec.i16be, tags: array(string(lengthPrefixed(u8)), u8) })
const refuse = (message) => {
  throw new Error(message)
}
const flag = Codec.transform(u8, {
  decode: (byte) => (byte > 1 ? refuse(`${byte} is no flag`) : byte === 1),
  encode: (value) => (typeof value === "boolean" ? Number(value) : refuse("not a boolean")),
})
const tagged = Codec.dependent(u8, (tag) => [Codec.u16be, flag][tag] ?? refuse(`unknown tag ${tag}`))

describe("the bytes of a value", () => {
  it.each([
    ["u8", 255, "ff"],
    ["i8", -128, "80"],
    ["u16be", 0x0102, "0102"],
    ["u16le", 0x0102, "0201"],
    ["i16be", -2, "fffe"],
    ["i16le", -2, "feff"],
    ["u32be", 0xf1020304, "f1020304"],
    ["u32le", 0xf1020304, "040302f1"],
    ["i32be", -(2 ** 31), "80000000"],
    ["i32le", -257, "fffeffff"],
    ["u64be", 0xf102030405060708n, "f102030405060708"],
    ["u64le", 0xf102030405060708n, "08070605040302f1"],
    ["i64be", -2n, "fffffffffffffffe"],
    ["i64le", -(2n ** 63n), "0000000000000080"],
    ["f32be", 1.5, "3fc00000"],
    ["f32le", -Infinity, "000080ff"],
    ["f32be", NaN, "7fc00000"],
    ["f64be", -0, "8000000000000000"],
    ["f64le", 0.1, "9a9999999999b93f"],
    ["f64be", NaN, "7ff8000000000000"],
    ["varint", 0, "00"],
    ["varint", 128, "8001"],
    ["varint", 624485, "e58e26"],
    ["varint", 2 ** 53 - 1, "ffffffffffffff0f"],
    ["varint64", 2n ** 64n - 1n, "ffffffffffffffffff01"],
    ["zigzag", -1, "01"],
    ["zigzag", 64, "8001"],
    ["zigzag", -(2 ** 52), "ffffffffffffff0f"],
    ["zigzag64", -(2n ** 63n), "ffffffffffffffffff01"],
    ["zigzag64", 2n ** 63n - 1n, "feffffffffffffffff01"],
    ["uint 3", 0x010203, "010203", uint(3, "be")],
    ["int 6", -(2 ** 47), "000000000080", int(6, "le")],
    ["uint 7", 0xf1020304050607n, "f1020304050607", uint(7, "be")],
    ["int 7", -2n, "feffffffffffff", int(7, "le")],
    ["bytes", utf8("ab"), "6162", bytes(2)],
    ["constant", undefined, "8950", constant(fromHex("8950"))],
    ["lengthPrefixed", utf8("ab"), "0002 6162", lengthPrefixed(Codec.u16be)],
    ["lengthPrefixed by a bigint", utf8("a"), "0100000000000000 61", lengthPrefixed(Codec.u64le)],
    ["delimited", utf8("a\rb"), "610d62 0d0a", delimited("\r\n")],
    ["string", "\ufeffé", "05 efbbbf c3a9", string(lengthPrefixed(Codec.varint))],
    ["paddedString", "é", "c3a9 0000", Codec.paddedString(4)],
    ["jsonLines", { a: ["\n", null] }, "7b2261223a5b225c6e222c6e756c6c5d7d 0a", jsonLines()],
    ["nested tuples", [1, [2, 3], 4], "01 02 0003 04", tuple(u8, tuple(u8, Codec.u16be), u8)],
    ["struct", { x: -1, tags: ["a", ""] }, "50 ffff 02 0161 00", point],
    ["a fixed array", [1, 2], "0102", array(u8, 2)],
    ["framed", [1, 2], "03 01 0002", framed(lengthPrefixed(u8), tuple(u8, Codec.u16be))],
    ["dependent", [1, true], "01 01", tagged],
  ])("%s, case %#", (name, value, hex, codec = Codec[name]) => {
    expect(Effect.runSync(Codec.encode(codec, value))).toEqual(fromHex(hex))
    expect(Effect.runSync(Codec.decode(codec, fromHex(hex)))).toStrictEqual(value)
  })
})

describe("a value that cannot be written", () => {
  const sizes = [1, 2, 3, 4, 5, 6, 7, 8].flatMap((size) => ["be", "le"].map((order) => [size, order]))
  it.each(sizes)("integers of %i bytes, %s, reach their bounds and never wrap", (size, order) => {
    const typed = size > 6 ? BigInt : Number
    const half = 1n << BigInt(size * 8 - 1)
    for (const [codec, least, most] of [
      [uint(size, order), 0n, 2n * half - 1n],
      [int(size, order), -half, half - 1n],
    ]) {
      for (const value of [least, most].map(typed)) {
        expect(Effect.runSync(Codec.decode(codec, Effect.runSync(Codec.encode(codec, value))))).toBe(value)
      }
      for (const value of [typed(least - 1n), typed(most + 1n), 0.5, NaN, "1", null]) {
        expect(failureOf(Codec.encode(codec, value))._tag).toBe("InvalidInput")
      }
    }
  })

  it.each([
    [Codec.f32be, 1e39, "range of a 32-bit float"],
    [Codec.f64be, "1", "must be a number"],
    [Codec.varint, -1, "from 0 to 9007199254740991"],
    [Codec.varint64, 2n ** 64n, "but is 18446744073709551616n"],
    [Codec.zigzag, 2 ** 52, "to 4503599627370495"],
    [Codec.zigzag64, 2n ** 63n, "to 9223372036854775807"],
    [bytes(2), utf8("abc"), "must be 2 bytes, but are 3"],
    [bytes(2), "ab", "must be a Uint8Array"],
    [lengthPrefixed(u8), new Uint8Array(256), "its length does not fit its prefix: the value must be a whole number"],
    [lengthPrefixed(u8, { limit: 1 }), utf8("ab"), "past the limit of 1"],
    [delimited("\r\n"), utf8("a\r\nb"), "delimiter at its offset 1"],
    [delimited("aba"), utf8("xab"), "delimiter at its offset 1"],
    [string(delimited(0)), "\ud800", "lone surrogate"],
    [Codec.paddedString(2), "éé", "past the limit of 2"],
    [Codec.paddedString(2), "\0", "has a NUL"],
    [jsonLines(), undefined, "JSON can hold"],
    [jsonLines(), { a: NaN }, "JSON cannot hold NaN"],
    [jsonLines(), 1n, "BigInt"],
    [tuple(u8, u8), [1], "must be 2 elements"],
    [array(u8, 2), [1], "must be 2 elements"],
    [array(u8, u8, { limit: 1 }), [1, 2], "2 elements are past the limit of 1"],
    [array(tuple(), u8), [[]], "at least one byte"],
    [point, null, "must be an object"],
    [point, { x: 1, tags: ["a", 2] }, "tags[1]: the value must be a string"],
    [flag, 1, "not a boolean"],
    [tagged, [2, 0], "unknown tag 2"],
  ])("is InvalidInput, case %#", (codec, value, reason) => {
    expect(failureOf(Codec.encode(codec, value))).toMatchObject({
      _tag: "InvalidInput",
      reason: expect.stringContaining(reason),
    })
  })
})

describe("bytes that cannot be read", () => {
  it.each([
    [Codec.varint, "8000", "InvalidData: byte offset 0: the varint is longer than its value needs"],
    [Codec.varint, "ffffffffffffff10", "InvalidData: byte offset 0: the varint has more than 53 bits"],
    [Codec.varint64, "ffffffffffffffffff02", "InvalidData: byte offset 0: the varint has more than 64 bits"],
    [Codec.varint64, "80808080808080808080", "InvalidData: byte offset 0: the varint has more than 64 bits"],
    [constant("abc"), "6178", "InvalidData: byte offset 1: a constant must have 0x62 here, but has 0x78"],
    [point, "50 0001 02 00 01ff", "InvalidData: byte offset 5, tags[1]: in the string, the text is not UTF-8"],
    [tuple(u8, flag), "0002", "InvalidData: byte offset 1, [1]: 2 is no flag"],
    [tagged, "07", "InvalidData: byte offset 0: unknown tag 7"],
    [lengthPrefixed(Codec.i8), "ff", "InvalidData: byte offset 0: -1 cannot be a length"],
    [u8, "0102", "InvalidData: byte offset 1: the value ends here, before the last 1 of the bytes"],
    [framed(lengthPrefixed(u8), u8), "020102", "InvalidData: byte offset 2: the value ends here"],
    [framed(delimited(0), flag), "0500", "InvalidData: byte offset 0: 5 is no flag"],
    [framed(lengthPrefixed(u8), Codec.u16be), "0101", "InvalidData: byte offset 0: the frame of 1 bytes ends inside"],
    [Codec.u32be, "010203", "UnexpectedEof: byte offset 0: the input ended 3 bytes into a value"],
    [delimited(0), "61", "UnexpectedEof"],
    [lengthPrefixed(Codec.u32be), "04000001", "LimitExceeded: byte offset 0: the length 67108865 is past the limit"],
    [lengthPrefixed(Codec.u64be), "ffffffffffffffff", "LimitExceeded: byte offset 0: the length 18446744073709551615"],
    [lengthPrefixed(Codec.u32be, { limit: 2 ** 30 }), "04000001", "UnexpectedEof"],
    [delimited(0, { limit: 1 }), "6161", "LimitExceeded"],
    [array(u8, u8, { limit: 2 }), "03", "LimitExceeded: byte offset 0: the count 3 is past the limit of 2 elements"],
    [array(Codec.f64be, Codec.u32be), "00800001", "LimitExceeded: byte offset 0: an array of 8388609 elements"],
    [array(delimited(0), u8, { byteLimit: 3 }), "02 6100 6100", "LimitExceeded: byte offset 1: the array"],
    [array(tuple(), u8), "ff", "InvalidInput: a codec that is repeated must take at least one byte"],
  ])("case %#", (codec, hex, start) => {
    const error = failureOf(Codec.decode(codec, fromHex(hex)))
    expect(`${error._tag}: ${error.reason}`.slice(0, start.length)).toBe(start)
  })
})

it.each([
  [uint(9, "be"), "Codec.uint: size"],
  [int(2, "big"), "Codec.int: order"],
  [bytes(-1), "Codec.bytes: length"],
  [Codec.paddedString(0.5), "Codec.paddedString: length"],
  [lengthPrefixed(u8, { limit: NaN }), "Codec.lengthPrefixed: limit"],
  [delimited(""), "Codec.delimited: the delimiter is empty"],
  [jsonLines({ limit: -1 }), "Codec.jsonLines: limit"],
  [array(u8, -1), "Codec.array: count"],
  [struct({ b: u8, 1: u8 }), "Codec.struct: a field cannot be named 1"],
])("a codec with a bad argument refuses every use, case %#", (codec, reason) => {
  for (const use of [Codec.encode(codec, 0), Codec.decode(codec, fromHex("00"))]) {
    expect(failureOf(use)).toMatchObject({ _tag: "InvalidInput", reason: expect.stringContaining(reason) })
  }
})

it("decodes into memory that is not the input's, from a Buffer too", () => {
  const input = Buffer.from("abc")
  const value = Effect.runSync(Codec.decode(bytes(3), input))
  input.fill(0)
  expect(value).toEqual(utf8("abc"))
})

it("lets a transformation encode with another codec", () => {
  const inner = Codec.transform(bytes(2), {
    decode: () => 0,
    encode: (n) => Effect.runSync(Codec.encode(Codec.u16be, n)),
  })
  expect(Effect.runSync(Codec.encode(tuple(u8, inner, u8), [9, 0x0102, 8]))).toEqual(fromHex("09 0102 08"))
})
