// What Base64 has of its own. What it shares with compression is in the conformance package.
import { Base64, Cursor, Reader, Writer } from "@effect-io/core"
import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import fc from "fast-check"
import { chunked, textOf, utf8 } from "./support/doubles.js"
import { fails, givesText, readSome } from "./support/running.js"
import { holds, sameBytes } from "./support/samples.js"

const decode = (text, options) =>
  Effect.flatMap(Base64.decoder(Reader.fromString(text), options), (reader) => Reader.readToEnd(reader))

const anyLayout = fc.record({
  alphabet: fc.constantFrom("base64", "base64url"),
  padding: fc.boolean(),
  lineLength: fc.option(fc.integer({ min: 1, max: 20 }), { nil: undefined }),
  lineEnding: fc.constantFrom("\n", "\r\n"),
})

const expectedText = (data, { alphabet, padding, lineLength, lineEnding }) => {
  const bare = Buffer.from(data).toString(alphabet).replaceAll("=", "")
  const text = padding ? bare.padEnd(Math.ceil(bare.length / 4) * 4, "=") : bare
  return lineLength === undefined ? text : text.replace(new RegExp(`.{1,${lineLength}}`, "g"), `$&${lineEnding}`)
}

it("writes every layout, and reads it back, however the bytes are cut", () =>
  holds(
    [fc.uint8Array({ maxLength: 80, size: "max" }), anyLayout, fc.integer({ min: 1, max: 9 })],
    function* (data, layout, size) {
      const output = Cursor.make()
      const writer = yield* Base64.encoder(output, layout)
      for (const chunk of chunked(data, [size]))
        yield* Effect.flatMap(Writer.writeAll(writer, chunk), () => writer.flush)
      yield* writer.finish
      expect(textOf(Cursor.bytes(output))).toBe(expectedText(data, layout))
      const text = Reader.fromIterable(chunked(Cursor.bytes(output), [size]))
      const reader = yield* Base64.decoder(text, { alphabet: layout.alphabet, requirePadding: layout.padding })
      sameBytes(yield* Reader.readToEnd(reader), data)
    },
    100,
  ))

it.scoped("by default pads base64 and not base64url", () =>
  Effect.gen(function* () {
    for (const [alphabet, text] of [
      [undefined, "+/8="],
      ["base64url", "-_8"],
    ]) {
      const output = Cursor.make()
      const writer = yield* Base64.encoder(output, { alphabet })
      yield* Writer.writeAll(writer, Uint8Array.of(0xfb, 0xff))
      yield* writer.finish
      expect(textOf(Cursor.bytes(output))).toBe(text)
      sameBytes(yield* decode(text, { alphabet }), [0xfb, 0xff])
    }
  }),
)

it.scoped("skips white space anywhere, and takes padding that it does not require", () =>
  Effect.all([
    givesText(decode(" Q U\tJD\r\nRA =\n= \n"), "ABCD"),
    givesText(decode("RA==", { alphabet: "base64url" }), "D"),
  ]),
)

it.scoped.each([
  ["QUJD*", "InvalidData", `"*" is not in the base64 alphabet, at offset 4`],
  ["QUJD\n-_8=", "InvalidData", `"-" is not in the base64 alphabet, at offset 5`],
  ["QUJDé", "InvalidData", "the byte 0xc3 is not in the base64 alphabet, at offset 4"],
  ["QUJD=", "InvalidData", `"=" is out of place, at offset 4`],
  ["QUJDR===", "InvalidData", `"=" is out of place, at offset 5`],
  ["QUJDRA=A", "InvalidData", "the text goes on after its padding, at offset 7"],
  ["QUJDRB==", "InvalidData", "the last group has bits left over, at offset 7"],
  ["QUJDR", "UnexpectedEof", "the text ends inside a group of four, at offset 5"],
  ["QUJDRA=", "UnexpectedEof", "the text ends inside a group of four, at offset 7"],
  ["QUJDRA", "UnexpectedEof", expect.stringContaining("requirePadding: false")],
])("gives the good groups of %j, and then %s for good", ([text, tag, reason]) =>
  Effect.gen(function* () {
    for (const size of [1, 100]) {
      const reader = yield* Base64.decoder(Reader.fromIterable(chunked(utf8(text), [size])))
      yield* givesText(Reader.readExact(reader, 3), "ABC")
      yield* fails(readSome(reader), tag, { reason })
      yield* fails(readSome(reader), tag, { reason })
    }
  }),
)

it.scoped("gives an unpadded last group before it refuses what follows", () =>
  Effect.gen(function* () {
    for (const size of [1, 3, 100]) {
      const text = Reader.fromIterable(chunked(utf8("QUJDREU.signature"), [size]))
      const reader = yield* Base64.decoder(text, { alphabet: "base64url" })
      yield* givesText(Reader.readExact(reader, 5), "ABCDE")
      yield* fails(readSome(reader), "InvalidData", { reason: `"." is not in the base64url alphabet, at offset 7` })
    }
  }),
)

it.scoped("refuses anything after the padding, and a lone symbol even where padding is optional", () =>
  Effect.all([
    fails(decode("RA==RA=="), "InvalidData"),
    fails(decode("RA==="), "InvalidData"),
    fails(decode("QUJDR", { requirePadding: false }), "UnexpectedEof"),
  ]),
)

it.scoped.each([{ alphabet: "hex" }, { lineLength: 0 }, { lineLength: 1.5 }, { lineEnding: "\r" }])(
  "is InvalidInput for the options %j",
  (options) => fails(Base64.encoder(Writer.discard, options), "InvalidInput"),
)

it.scoped("is InvalidInput for a decoder's unknown alphabet", () =>
  fails(decode("", { alphabet: "hex" }), "InvalidInput"),
)
