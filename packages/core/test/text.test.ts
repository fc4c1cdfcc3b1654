import { Buffer as Buffers, BufReader, Codec, IoError, Reader, Text } from "@effect-io/core"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import fc from "fast-check"
import { collect } from "#test/effect"
import { Gate, join, scriptedReader, utf8 } from "./support/doubles.js"
import { chunkSizes, fromHex, holds, inChunks, outcomeOf } from "./support/outcomes.js"
import { abandon, fails, gives, givesText, readSome } from "./support/running.js"

const latin1 = (text) => Buffer.from(text, "latin1")
const utf16le = (text) => Buffer.from(text, "utf16le")
const utf16be = (text) => utf16le(text).swap16()
const FORMS = [
  utf8,
  (text) => utf8(`\ufeff${text}`),
  (text) => utf16le(`\ufeff${text}`),
  (text) => utf16be(`\ufeff${text}`),
]

const linesOf = (bytes, options, sizes = [Infinity]) => outcomeOf(Text.lines(inChunks(bytes, sizes), options))
const viaDecode = (reader, options) =>
  Effect.flatMap(Text.decode(reader, options), (decoded) => Reader.readToString(decoded))
const textOrReason = (effect) =>
  Effect.match(effect, { onSuccess: (text) => ({ text }), onFailure: ({ reason }) => ({ reason }) })

const piece = fc.constantFrom("\n", "\r", "\r\n", "a", "é", "語", "😀", "\u2028", "\x85", "\ufeff", "\ufffd", "\x04")
const anyText = fc.array(piece, { maxLength: 12 }).map((pieces) => `x${pieces.join("")}`)
const ENDS = { any: /\r\n|\r|\n/, lf: /\r?\n/ }

describe("however it was saved and is chunked", () => {
  it("text gives the same lines, string and UTF-8", () =>
    holds(
      [anyText, fc.constantFrom(...FORMS), fc.constantFrom("any", "lf"), chunkSizes],
      function* (text, save, newline, sizes) {
        const values = text.split(ENDS[newline])
        if (values.at(-1) === "") values.pop()
        yield* gives(linesOf(save(text), { newline }, sizes), { values })
        yield* gives(Text.read(inChunks(save(text), sizes)), text)
        yield* gives(viaDecode(inChunks(save(text), sizes)), text)
      },
      100,
    ))

  const noise = fc.array(fc.oneof(fc.nat(255), fc.constantFrom(0, 4, 10, 13, 97, 0xc3, 0xa9, 0xd8, 0xdc)), {
    maxLength: 16,
  })
  const options = fc.record({
    encoding: fc.constantFrom(undefined, undefined, "utf-8", "utf-16be", "shift_jis"),
    lossy: fc.boolean(),
    newline: fc.constantFrom("any", "lf"),
    limit: fc.constantFrom(undefined, 3),
  })
  it("random bytes give the same lines or typed error", () =>
    holds(
      [fc.constantFrom("", "", "efbbbf", "fffe", "feff"), noise, options, chunkSizes],
      function* (mark, rest, options, sizes) {
        const bytes = join([fromHex(mark), Uint8Array.from(rest)])
        expect(yield* linesOf(bytes, options, sizes)).toEqual(yield* linesOf(bytes, options))
        const whole = yield* textOrReason(Text.read(Reader.fromBytes(bytes), { ...options, limit: undefined }))
        yield* gives(textOrReason(viaDecode(inChunks(bytes, sizes), options)), whole)
      },
      200,
    ))

  it.effect.each(FORMS.map((save) => ({ save })))("text of many blocks keeps every character, form %#", ({ save }) =>
    Effect.gen(function* () {
      const lines = Array.from({ length: 5000 }, (_, index) => "é😀語".repeat(index === 70 ? 9000 : index % 4) + index)
      const bytes = save(lines.join("\r\n"))
      expect((yield* collect(Text.lines(Reader.fromBytes(bytes)))).join() === lines.join()).toBe(true)
      expect((yield* Text.read(Reader.fromBytes(bytes))) === lines.join("\r\n")).toBe(true)
      const error = yield* fails(collect(Text.lines(Reader.fromBytes(join([bytes, fromHex("dcdc")])))), "InvalidData")
      expect(error.reason).toContain(`line 5000, byte offset ${bytes.length}:`)
    }),
  )

  it.effect.each(FORMS.map((save) => ({ save })))("no text is no lines, form %#", ({ save }) =>
    gives(linesOf(save("")), { values: [] }),
  )
})

describe("what is not valid", () => {
  it.effect.each(["ff", "e282", "eda080", "c080", "f4908080"])("%s after a block of text leaves no trace", (hex) =>
    Effect.gen(function* () {
      const text = `\ufeff${"é".repeat(1000)}`
      yield* gives(Reader.readToString(Reader.fromString(text)), text)
      yield* fails(Reader.readToString(Reader.fromBytes(join([utf8(text), fromHex(hex)]))), "InvalidData")
      yield* gives(Reader.readToString(Reader.fromString(text)), text)
    }),
  )

  it.scoped.each([
    {
      bytes: latin1("a\rb\r\ncafé au lait\nc"),
      values: ["a", "b"],
      reason: "line 3, byte offset 8: the text is not valid utf-8 (byte 0xe9); pass `encoding`",
    },
    {
      bytes: fromHex("610a 62e282"),
      values: ["a"],
      reason: "line 2, byte offset 3: the input ends inside a utf-8 character",
    },
    { bytes: fromHex("efbb"), values: [], reason: "line 1, byte offset 0: the input ends inside" },
    { bytes: fromHex("eda080"), values: [], reason: "line 1, byte offset 0: the text is not valid utf-8" },
    { bytes: utf16le("ab\n"), values: [], reason: "line 1, byte offset 1: there is a NUL" },
    { bytes: utf16be("ab\n"), values: [], reason: "line 1, byte offset 0: there is a NUL" },
    { bytes: utf16le("Имя\r\nОля\r\n"), values: [], reason: "line 2, byte offset 7: there is a NUL" },
    { bytes: fromHex("fffe0000 61000000"), values: [], reason: "line 1, byte offset 2: there is a NUL" },
    {
      bytes: utf16le("\ufeff\ufffd\n\udc00b"),
      values: ["\ufffd"],
      reason: "line 2, byte offset 6: the text is not valid utf-16le",
    },
    { bytes: utf16be("\ufeffa\ud83d"), values: [], reason: "line 1, byte offset 4: the input ends inside a utf-16be" },
    {
      bytes: fromHex("82a0 0a 820a"),
      encoding: "sjis",
      values: ["あ"],
      reason: "line 2, byte offset 3: the text is not valid shift_jis",
    },
  ])("is InvalidData after the good lines: $reason", ({ bytes, encoding, values, reason }) =>
    Effect.gen(function* () {
      for (const size of [1, 100]) {
        const error = expect.stringContaining(`InvalidData: ${reason}`)
        yield* gives(linesOf(bytes, { encoding }, [size]), { values, error })
        for (const read of [Text.read, viaDecode]) {
          yield* fails(read(inChunks(bytes, [size]), { encoding }), "InvalidData", {
            reason: expect.stringContaining(reason),
          })
        }
      }
    }),
  )

  it.effect("is U+FFFD if lossy", () =>
    gives(linesOf(latin1("café\na\0b\xe2\x82"), { lossy: true }), { values: ["caf\ufffd", "a\ufffdb\ufffd"] }),
  )

  it.scoped.each([{ encoding: "klingon" }, { encoding: "replacement" }, { encoding: "" }])(
    "refuses the option %j",
    (options) =>
      Effect.forEach(
        [
          collect(Text.lines(Reader.empty, options)),
          Text.read(Reader.empty, options),
          Text.decode(Reader.empty, options),
        ],
        (use) => fails(use, "InvalidInput"),
      ),
  )

  it.effect.each([{ newline: "crlf" }, { limit: -1 }])("refuses the option %j of lines", (options) =>
    fails(collect(Text.lines(options)(Reader.empty)), "InvalidInput"),
  )
})

describe("encoding", () => {
  it.effect.each([
    { encoding: " Latin1 ", hex: "80 93 e9 94", text: "€“é”" },
    { encoding: "windows-1251", hex: "c4 e0", text: "Да" },
    { encoding: "gbk", hex: "d6d0 a2e3", text: "中€" },
    { encoding: "euc-kr", hex: "c7d1 8c63", text: "한똠" },
    { encoding: "iso-2022-jp", hex: "1b2442 2422 1b2842 61", text: "あa" },
    { encoding: "utf-16", hex: "6100", text: "a" },
    { encoding: "utf-8", hex: "61 00", text: "a\0" },
    { encoding: "windows-1252", hex: "efbbbf c3a9", text: "é" },
  ])("$encoding reads $hex as $text", ({ encoding, hex, text }) =>
    gives(Text.read(Reader.fromBytes(fromHex(hex)), { encoding }), text),
  )
})

describe("lines", () => {
  it.effect.each(["a\r", "\n", "a\tb\x1b[0m\n"])("gives %j without waiting for more (R2)", (input) =>
    gives(collect(Stream.take(Text.lines(scriptedReader([input, new Gate()])), 1)), [input.slice(0, -1)]),
  )

  it.effect("refuses a line as soon as it passes the limit, counted as UTF-8 (R7)", () =>
    Effect.gen(function* () {
      const outcome = yield* outcomeOf(
        Text.lines(scriptedReader([utf16le("\ufeff😀\r\néé\néé"), utf16le("a"), new Gate()])),
      )
      expect(outcome).toEqual({
        values: ["😀", "éé"],
        error: "LimitExceeded: line 3 is longer than the limit of 4 bytes",
      })
    }).pipe(Effect.provide(Buffers.layer({ limits: { line: 4 } }))),
  )

  it.effect("gives no fragment when the reader fails, and frees its buffer", () =>
    Effect.gen(function* () {
      const reader = scriptedReader(["a\nb", new IoError.Interrupted(), "c\nd", new IoError.ConnectionReset()])
      yield* gives(outcomeOf(Text.lines(reader)), {
        values: ["a", "bc"],
        error: expect.stringMatching(/^ConnectionReset/),
      })
      expect(yield* Buffers.stats).toMatchObject({ allocated: 1, inUse: 0 })
    }).pipe(Effect.provide(Buffers.layer({}))),
  )
})

describe("read", () => {
  it.scoped("is all or nothing on a BufReader, so another encoding can be tried (R3)", () =>
    Effect.gen(function* () {
      const gate = new Gate()
      const reader = yield* BufReader.make(scriptedReader(["caf", gate, latin1("é\r\n")]))
      yield* abandon(Text.read(reader))
      yield* gate.open
      yield* fails(Text.read(reader), "InvalidData")
      yield* fails(Text.read(reader, { limit: 5 }), "LimitExceeded")
      yield* gives(Text.read({ encoding: "latin1" })(reader), "café\r\n")
      yield* gives(Text.read(reader), "")
    }),
  )

  it.effect("stops at the limit of endless input", () =>
    fails(Text.read(Reader.repeat(97), { limit: 100 }), "LimitExceeded"),
  )
})

describe("decode", () => {
  it.scoped("feeds a codec", () =>
    Effect.gen(function* () {
      const decoded = yield* Text.decode(Reader.fromBytes(utf16le('\ufeff"é"\r\n2\r\n')))
      yield* gives(collect(Codec.stream(yield* BufReader.make(decoded), Codec.jsonLines())), ["é", 2])
    }),
  )

  it.scoped("loses nothing to an interruption or a small read, and a fault is final", () =>
    Effect.gen(function* () {
      const gate = new Gate()
      const decoded = yield* Text.decode(scriptedReader([[0xc3], gate, [0xa9, 0x61, 0xff], "b"]))
      yield* abandon(readSome(decoded))
      yield* gate.open
      yield* gives(readSome(decoded, 1), fromHex("c3"))
      yield* gives(readSome(decoded, 1), fromHex("a9"))
      yield* givesText(readSome(decoded), "a")
      yield* fails(readSome(decoded), "InvalidData")
      yield* fails(readSome(decoded), "InvalidData")
    }),
  )

  it.effect("is Closed after its scope (H1)", () =>
    Effect.flatMap(Effect.scoped(Text.decode(Reader.fromString("a"))), (decoded) => fails(readSome(decoded), "Closed")),
  )
})

it("BufReader.lines and readLine agree with a plain split, over many blocks and up to a fault", () =>
  holds(
    [fc.array(piece, { minLength: 1 }), fc.constantFrom(1, 2000), fc.constantFrom(undefined, 6), fc.nat(20_000)],
    function* (pieces, times, limit, capacity) {
      const text = `${pieces.join("")}\n`.repeat(times)
      const all = text.split(ENDS.lf).slice(0, -1)
      const tooLong = all.findIndex((line) => Buffer.byteLength(line) > (limit ?? Infinity))
      const expected = {
        text: (tooLong < 0 ? all : all.slice(0, tooLong)).join("\n"),
        tag: tooLong < 0 ? "InvalidData" : "LimitExceeded",
      }
      const open = () =>
        BufReader.make(Reader.fromBytes(join([utf8(text), fromHex("ff0a610a")])), {
          capacity: capacity + 500,
        })
      const [streamed, single] = [yield* open(), yield* open()]
      const lines = []
      const readAll = Effect.gen(function* () {
        for (;;) lines.push((yield* BufReader.readLine(single, { limit })).value)
      })
      const streamAll = Stream.runDrain(Stream.map(BufReader.lines(streamed, { limit }), (line) => lines.push(line)))
      for (const read of [readAll, streamAll]) {
        const { _tag } = yield* Effect.flip(read)
        expect({ text: lines.splice(0).join("\n"), tag: _tag }).toEqual(expected)
      }
    },
  ))
