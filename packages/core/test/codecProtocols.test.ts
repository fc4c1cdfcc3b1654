// The codecs that real protocols and file formats need.
import { Buffer as Buffers, BufReader, Codec, Reader } from "@effect-io/core"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import fc from "fast-check"
import { either } from "#test/effect"
import { Gate, join, scriptedReader, utf8 } from "./support/doubles.js"
import { chunkSizes, fromHex, holds, inChunks, outcomeOf } from "./support/outcomes.js"
import { abandon, fails, gives } from "./support/running.js"

const { bits, constant, framed, i32be, i8, lengthPrefixed, nullableBytes, repeat, rest, string, struct } = Codec
const { taggedUnion, tuple, u16be, u8 } = Codec

const saying = (text) => ({ reason: expect.stringContaining(text) })
const readFrom = (reader, codec) => Effect.flatMap(BufReader.make(reader), Codec.read(codec))
const cString = string(Codec.delimited(0))

const Shape = taggedUnion(u8, {
  Dot: [1, struct({})],
  Line: [2, struct({ magic: constant("L"), length: u16be })],
  Text: [16, framed(lengthPrefixed(u8), struct({ text: string(rest) }))],
})
const Tree = Codec.suspend(() => struct({ id: u8, children: repeat(Tree, { until: 0 }) }))

/** These bytes never change. */
const FORMATS = [
  ["a union's empty member", Shape, { _tag: "Dot" }, "01"],
  ["a union's struct", Shape, { _tag: "Line", length: 258 }, "02 4c 0102"],
  ["a union's framed member", Shape, { _tag: "Text", text: "é" }, "10 02 c3a9"],
  ["a string for a tag", taggedUnion(string(Codec.bytes(2)), { A: ["ok", struct({})] }), { _tag: "A" }, "6f6b"],
  ["bytes for a tag", taggedUnion(Codec.bytes(1), { A: [Uint8Array.of(9), struct({})] }), { _tag: "A" }, "09"],
  ["a bigint for a tag", taggedUnion(Codec.varint64, { A: [300n, struct({})] }), { _tag: "A" }, "ac02"],
  ["bits in a byte", bits({ version: 4, length: 4 }), { version: 4, length: 5 }, "45"],
  ["bits across bytes", bits({ flags: 3, offset: 13 }), { flags: 2, offset: 0x1234 }, "5234"],
  ["the widest bits", bits({ a: 1, b: 53, c: 2 }), { a: 0, b: 2 ** 53 - 2, c: 3 }, "7ffffffffffffb"],
  ["the rest of the input", tuple(u8, rest), [1, fromHex("0203")], "01 0203"],
  ["an empty rest", tuple(u8, rest), [1, fromHex("")], "01"],
  ["the rest of a frame", tuple(framed(lengthPrefixed(u8), rest), u8), [fromHex("07"), 8], "01 07 08"],
  ["elements to the end", repeat(u16be), [1, 2], "0001 0002"],
  ["elements to the end of a frame", tuple(framed(Codec.bytes(2), repeat(u8)), u8), [[1, 2], 3], "0102 03"],
  ["elements to a terminator", repeat(cString, { until: 0 }), ["a", "b"], "6100 6200 00"],
  ["no elements", repeat(u8, { until: "\r\n" }), [], "0d0a"],
  ["an element that starts as the terminator does", repeat(u16be, { until: "\r\n" }), [0x0d01], "0d01 0d0a"],
  ["a length that counts itself", lengthPrefixed(i32be, { countsItself: true }), utf8("a"), "00000005 61"],
  ["a wide one", lengthPrefixed(Codec.u64le, { countsItself: true }), utf8(""), "0800000000000000"],
  [
    "a varint that grows by counting itself",
    lengthPrefixed(Codec.varint, { countsItself: true }),
    new Uint8Array(127),
    `8101 ${"00".repeat(127)}`,
  ],
  ["null", nullableBytes(i32be), null, "ffffffff"],
  ["a wide null", nullableBytes(Codec.i64be), null, "ff".repeat(8)],
  ["bytes that could be null", tuple(nullableBytes(i8), nullableBytes(i8)), [utf8(""), utf8("a")], "00 01 61"],
  ["a recursion", Tree, { id: 1, children: [{ id: 2, children: [] }] }, "01 02 00 00"],
]

describe.each(FORMATS)("%s", (_, codec, value, hex) => {
  const bytes = fromHex(hex)

  it.scoped("has these bytes, in any chunks", () =>
    Effect.gen(function* () {
      yield* gives(Codec.encode(codec, value), bytes)
      yield* gives(Codec.sizeOf(codec, value), bytes.length)
      yield* gives(Codec.decode(codec, bytes), value)
      for (const size of [1, 2, 3]) yield* gives(readFrom(inChunks(bytes, [size]), codec), value)
    }),
  )

  it.scoped("R3: loses nothing to an interruption at any byte", () =>
    Effect.gen(function* () {
      for (let cut = 1; cut < Math.min(bytes.length, 9); cut++) {
        const gate = new Gate()
        const input = yield* BufReader.make(scriptedReader([bytes.subarray(0, cut), gate, bytes.subarray(cut)]))
        yield* abandon(Codec.read(input, codec))
        yield* gate.open
        yield* gives(Codec.read(input, codec), value)
      }
    }),
  )
})

it("all of them make the same values or error of random bytes, in any chunks", () =>
  holds(
    [fc.constantFrom(...FORMATS), fc.array(fc.constantFrom(0, 0, 1, 2, 5, 10, 13, 16, 0x4c, 0xff)), chunkSizes],
    function* ([, codec], bytes, sizes) {
      const outcome = (by) =>
        Effect.flatMap(BufReader.make(inChunks(utf8(bytes), by)), (input) => outcomeOf(Codec.stream(input, codec)))
      yield* gives(outcome(sizes), yield* outcome([99]))
    },
    1500,
  ))

it.effect.each([
  [struct({ shapes: repeat(Shape) }), "01 63", "byte offset 1, shapes[1]: the tag 99 (0x63) is unknown"],
  [taggedUnion(cString, { A: ["a", struct({})] }), "620a00", 'the tag "b\\n" is unknown'],
  [Shape, "02 4d", "byte offset 1, Line.magic: a constant"],
  [Shape, "10 01 ff", "byte offset 2, Text.text: in the string"],
  [tuple(u8, lengthPrefixed(i32be, { countsItself: true })), "00 00000003", "byte offset 1, [1]: the length 3 is less"],
  [nullableBytes(i8), "fe", "-2 cannot be a length"],
  [framed(Codec.bytes(3), repeat(u16be)), "000100", "the frame of 3 bytes ends inside its content"],
  [framed(Codec.bytes(1), repeat(u8, { until: 0 })), "01", "the frame of 1 bytes ends inside its content"],
  [struct({ a: u8, b: Codec.map(u8, BigInt.bind(null, "x")) }), "0102", "byte offset 1, b: Cannot convert"],
])("bad bytes %# are InvalidData, with their place", ([codec, hex, reason]) =>
  fails(Codec.decode(codec, fromHex(hex)), "InvalidData", saying(reason)),
)

it.effect.each([
  [Shape, { _tag: "toString" }, '"toString" names no member'],
  [Shape, null, "must be an object"],
  [Shape, { _tag: "Line", length: -1 }, "Line.length: "],
  [taggedUnion(u8, { A: [256, struct({})] }), { _tag: "A" }, "A: "],
  [taggedUnion(u8, { A: [1, struct({})], B: [1, struct({})] }), { _tag: "A" }, "A and B both have the tag 1"],
  [taggedUnion(u8, { A: [1, struct({ _tag: u8 })] }), { _tag: "A" }, "a field named _tag"],
  [taggedUnion(u8, {}), {}, "at least one member"],
  [bits({ a: 4, b: 4 }), { a: 1, b: 16 }, "b: the value must be a whole number from 0 to 15"],
  [bits({ a: 3 }), { a: 1 }, "add a field of 5 bits"],
  [bits({ a: 56 }), { a: 1 }, "from 1 to 53"],
  [bits({ 1: 8 }), { 1: 1 }, "cannot be named 1"],
  [repeat(cString, { until: 0 }), ["a", ""], "[1]: the element would be read as the terminator"],
  [repeat(u8, { until: "aa" }), [0x61], "[0]: the element would be read as the terminator"],
  [repeat(u8, { until: "" }), [], "the delimiter is empty"],
  [repeat(rest), [utf8("a"), utf8("")], "at least one byte"],
  [repeat(u8, { limit: 1 }), [1, 2], "past the limit"],
  [lengthPrefixed(u8, { countsItself: true }), new Uint8Array(255), "does not fit its prefix"],
  [nullableBytes(u8), null, "does not fit its prefix"],
  [struct({ a: Codec.map(u8, String) }), { a: "1" }, "only decodes"],
  [Codec.schema(u8, {}), 1, "must be a Schema"],
])("bad value %# is InvalidInput, with its reason", ([codec, value, reason]) =>
  Effect.andThen(
    fails(Codec.encode(codec, value), "InvalidInput", saying(reason)),
    fails(Codec.sizeOf(codec, value), "InvalidInput", saying(reason)),
  ),
)

it.scoped.each([
  ["rest", rest],
  ["repeat", repeat(u8)],
  ["repeat with a terminator", repeat(u16be, { until: 0 })],
  ["repeat's count", repeat(u8, { limit: 5, byteLimit: Infinity })],
  ["repeat's memory", repeat(struct({ a: u8 }), { byteLimit: Infinity })],
  ["nullableBytes", nullableBytes(i32be)],
  ["a length that counts itself", lengthPrefixed(i32be, { countsItself: true })],
  ["a recursion", Tree],
])("R7: endless input passes the limit of %s", ([, codec]) =>
  fails(readFrom(Reader.repeat(1), codec), "LimitExceeded").pipe(
    Effect.provide(Buffers.layer({ limits: { frame: 100, memory: 100_000 } })),
  ),
)

it.effect("a repeated codec of no bytes is refused, and a left recursion ends", () =>
  Effect.gen(function* () {
    yield* fails(Codec.decode(repeat(struct({})), utf8("a")), "InvalidInput")
    const left = Codec.suspend(() => tuple(left, u8))
    yield* fails(Codec.decode(left, utf8("a")), "LimitExceeded", saying("limits.depth"))
  }),
)

it.scoped("H7: a value that trickles in has each part decoded once", () =>
  Effect.gen(function* () {
    let calls = 0
    const counted = Codec.map(u16be, (value) => (calls++, value))
    const member = struct({ a: counted, b: nullableBytes(i8), c: counted })
    const codec = repeat(Codec.suspend(() => taggedUnion(u8, { A: [1, member] })))
    const bytes = join(Array(500).fill(fromHex("01 0001 02 6162 0002")))
    expect((yield* readFrom(inChunks(bytes, [1]), codec)).length).toBe(500)
    expect(calls).toBe(1000)
  }),
)

it("bits agree with a string of ones and zeros", () =>
  holds(
    [fc.array(fc.tuple(fc.integer({ min: 1, max: 53 }), fc.maxSafeNat()), { minLength: 1 })],
    function* (given) {
      const padding = 8 - (given.reduce((sum, [width]) => sum + width, 0) % 8)
      const fields = [...given, [padding, 0]].map(([width, value], index) => [`f${index}`, width, value % 2 ** width])
      const codec = bits(Object.fromEntries(fields))
      const value = Object.fromEntries(fields.map(([name, , value]) => [name, value]))
      const digits = fields.map(([, width, value]) => value.toString(2).padStart(width, "0")).join("")
      const bytes = Uint8Array.from(digits.match(/.{8}/g), (byte) => parseInt(byte, 2))
      yield* gives(Codec.encode(codec, value), bytes)
      yield* gives(Codec.decode(codec, bytes), value)
    },
    200,
  ))

describe("schema", () => {
  const User = Schema.Struct({ id: Schema.NumberFromString, name: Schema.String })
  const users = Codec.schema(Codec.jsonLines(), User)
  const complaintAbout = (value) => {
    try {
      return Schema.decodeUnknownSync(User)(value)
    } catch (error) {
      return error.message.replaceAll("\n", " ")
    }
  }

  it.effect("converts both ways", () =>
    Effect.gen(function* () {
      yield* gives(Codec.encode(users, { id: 1, name: "a" }), utf8('{"id":"1","name":"a"}\n'))
      yield* gives(Codec.decode(users, utf8('{"id":"1","name":"a"}\n')), { id: 1, name: "a" })
      yield* fails(Codec.encode(users, { id: 1 }), "InvalidInput", saying("name"))
    }),
  )

  it.scoped.each([1, 999])("gives its own message with the line, which stays, in chunks of %i", (size) =>
    Effect.gen(function* () {
      const [good, bad] = ['{"id":"1","name":"a"}\n'.repeat(30), '{"id":"2","name":7}\n']
      const input = yield* BufReader.make(inChunks(utf8(`${good}\r\n${bad}`), [size]))
      const { values, error } = yield* outcomeOf(Codec.stream(input, users))
      expect(values.length).toBe(30)
      expect(error).toContain(`byte offset ${good.length + 2}: in line 32, ${complaintAbout(JSON.parse(bad))}`)
      yield* gives(Reader.readToString(input), bad)
    }),
  )

  it.effect("gives the offset and the path in a binary format", () =>
    fails(
      Codec.decode(struct({ a: u8, kind: Codec.schema(u8, Schema.Literal(1)) }), fromHex("0002")),
      "InvalidData",
      saying("byte offset 1, kind: Expected 1"),
    ),
  )
})

describe("a record that is used often", () => {
  const hostile = ['"]); throw 1 //', "`${x}`", "\u2028", "constructor"]
  const make = () =>
    struct({
      magic: constant("m"),
      ...Object.fromEntries(hostile.map((name) => [name, i8])),
      pair: tuple(constant(""), string(lengthPrefixed(u8))),
    })
  const value = { ...Object.fromEntries(hostile.map((name, index) => [name, -index || 0])), pair: [undefined, "hi"] }
  const bytes = Effect.runSync(Codec.encode(make(), value))
  const hot = make()
  for (let use = 0; use < 200; use++) Effect.runSync(Codec.decode(hot, bytes))

  it("has code of its own, which holds none of its names", () => {
    expect(String(hot.decode)).toContain("p5.decode")
    for (const name of hostile) expect(`${hot.decode}${hot.encode}`).not.toContain(name)
  })

  it("reads as a new one does, whatever the bytes and the chunks", () =>
    holds(
      [fc.nat(bytes.length), fc.nat(255), fc.nat(bytes.length), chunkSizes],
      function* (at, byte, length, sizes) {
        const input = bytes.map((old, index) => (index === at ? byte : old)).subarray(0, length + 2)
        const read = (codec) => either(Effect.mapError(readFrom(inChunks(input, sizes), codec), String))
        expect(yield* read(hot)).toStrictEqual(yield* read(make()))
      },
      300,
    ))

  it.effect.each([value, null, {}, { ...value, pair: [] }, { ...value, pair: [0, 1] }].map((one) => ({ one })))(
    "writes value %# as a new one does",
    ({ one }) =>
      Effect.gen(function* () {
        const write = (codec) => either(Effect.mapError(Codec.encode(codec, one), String))
        yield* gives(write(hot), yield* write(make()))
      }),
  )
})
