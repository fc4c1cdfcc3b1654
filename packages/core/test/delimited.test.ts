import { Buffer, BufReader, IoError, Reader } from "@effect-io/core"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { collect } from "#test/effect"
import { chunked, Gate, pattern, scriptedReader, textOf, utf8 } from "./support/doubles.js"
import { fails, gives, givesText, hasLeft, readSome } from "./support/running.js"

const open = (...script) => BufReader.make(scriptedReader(script), { capacity: 8 })

describe("lines", () => {
  it.scoped.each([
    ["", []],
    ["\n", [""]],
    ["a\nb", ["a", "b"]],
    ["a\r\n\r\n", ["a", ""]],
    ["a\r\r\nb\rc\n", ["a\r", "b\rc"]],
    ["a\r", ["a\r"]],
    ["\ufeffa\n\ufeffb\n\ufffd\n \0\u2028\u0085 \n", ["\ufeffa", "\ufeffb", "\ufffd", " \0\u2028\u0085 "]],
  ])("R4, R6: end at LF alone, and lose one CR, %j", ([text, lines]) =>
    Effect.gen(function* () {
      const reader = yield* open(text)
      for (const line of [...lines, null]) yield* givesText(BufReader.readLine(reader), line)
      yield* gives(collect(BufReader.lines(yield* BufReader.make(Reader.fromString(text)))), lines)
    }),
  )

  it.scoped("R2: two lines in one packet both return, while the peer waits", () =>
    Effect.gen(function* () {
      const reader = yield* open("a\nb\n", new Gate())
      yield* givesText(BufReader.readLine(reader), "a")
      yield* givesText(BufReader.readLine()(reader), "b")
      yield* gives(collect(Stream.take(BufReader.lines(yield* open("a\nb\nc", new Gate())), 2)), ["a", "b"])
    }),
  )

  it.scoped("R6: a line that is not UTF-8 stays, after the good ones, until skipUntil passes it", () =>
    Effect.gen(function* () {
      const reader = yield* open([...utf8("a\nb\nc"), 0xff, ...utf8("\nd\n")])
      const good = []
      const each = Stream.runForEach(BufReader.lines()(reader), (line) => Effect.sync(() => good.push(line)))
      yield* fails(each, "InvalidData")
      expect(good).toEqual(["a", "b"])
      yield* fails(BufReader.readLine(reader), "InvalidData", { operation: "readLine" })
      yield* gives(BufReader.skipUntil(reader, "\n"), 3)
      yield* givesText(BufReader.readLine(reader), "d")
    }),
  )

  it.scoped("R7: the limit leaves out the terminator, and fails as soon as it is sure", () =>
    Effect.gen(function* () {
      const read = BufReader.readLine({ limit: 3 })
      const reader = yield* open("abc\nabc\r", "\né!\nabcd", new Gate())
      for (const line of ["abc", "abc", "é!"]) yield* givesText(read(reader), line)
      const message = "readLine: the line at offset 13 is longer than the limit of 3 bytes"
      yield* fails(read(reader), "LimitExceeded", { message })
      yield* fails(read(yield* open("abc\r")), "LimitExceeded")
      yield* fails(collect(BufReader.lines(yield* open("a\néé\n"), { limit: 3 })), "LimitExceeded")
    }),
  )

  it.scoped("R7: the Buffer layer sets the limit of lines and pieces", () =>
    Effect.gen(function* () {
      const endless = yield* BufReader.make(Reader.repeat(0x61))
      yield* fails(BufReader.readLine(endless), "LimitExceeded")
      yield* fails(BufReader.readUntil(endless, 0), "LimitExceeded")
      yield* givesText(BufReader.readLine(yield* open("abc\n"), { limit: Infinity }), "abc")
    }).pipe(Effect.provide(Buffer.layer({ limits: { line: 2 } }))),
  )

  it.scoped("R4: requireTerminator refuses an open last piece, which stays", () =>
    Effect.gen(function* () {
      const options = { requireTerminator: true }
      const reader = yield* open("a\nbc")
      yield* givesText(BufReader.readLine(reader, options), "a")
      yield* fails(BufReader.readLine(reader, options), "UnexpectedEof", { transferred: 2 })
      yield* fails(BufReader.readUntil(reader, ";", options), "UnexpectedEof", { transferred: 2 })
      yield* fails(collect(BufReader.split(reader, ";", options)), "UnexpectedEof")
      yield* givesText(BufReader.readLine(reader), "bc")
      yield* givesText(BufReader.readLine(reader, options), null)
    }),
  )
})

describe("pieces", () => {
  it.scoped.each([0x3b, ";", utf8(";")])("R6: readUntil keeps the delimiter, and split drops it, %#", (delimiter) =>
    Effect.gen(function* () {
      const reader = yield* open("a;;b")
      for (const piece of ["a;", ";", "b", null]) yield* givesText(BufReader.readUntil(delimiter)(reader), piece)
      const pieces = yield* collect(BufReader.split(delimiter)(yield* open("a;;b;")))
      expect(pieces.map(textOf)).toEqual(["a", "", "b"])
    }),
  )

  it.scoped("R5, R6: finds a delimiter that overlaps itself across reads, in pieces that stay as they are", () =>
    Effect.gen(function* () {
      const pieces = yield* collect(BufReader.split(yield* open(..."xaaabyyyyyyyyaabzaa"), "aab"))
      expect(pieces.map(textOf)).toEqual(["xa", "yyyyyyyy", "zaa"])
    }),
  )

  it.scoped("R7: the limit leaves out the delimiter", () =>
    Effect.gen(function* () {
      const reader = yield* open("ab-", "-ab-c", new Gate())
      yield* givesText(BufReader.readUntil(reader, "--", { limit: 2 }), "ab--")
      yield* fails(BufReader.readUntil(reader, "--", { limit: 2 }), "LimitExceeded", { operation: "readUntil" })
      yield* givesText(readSome(reader), "ab-c")
    }),
  )

  it.scoped("R3: skipUntil consumes as it goes, has no limit, and can be finished after a failure", () =>
    Effect.gen(function* () {
      const reader = yield* open(`${"a".repeat(100)}\r`, new IoError.TimedOut(), "\nrest")
      const skip = BufReader.skipUntil("\r\n")(reader)
      yield* fails(skip, "TimedOut")
      expect(textOf(BufReader.buffered(reader))).toBe("\r")
      yield* gives(Effect.all([skip, skip, skip]), [2, 4, 0])
    }).pipe(Effect.provide(Buffer.layer({ limits: { line: 2 } }))),
  )

  it.scoped.each([
    ["", {}],
    [new Uint8Array(0), {}],
    [256, {}],
    [-1, {}],
    [1.5, {}],
    [0, { limit: -1 }],
  ])("refuses a bad delimiter or limit, %#", ([delimiter, options]) =>
    Effect.gen(function* () {
      const reader = yield* open("abc")
      const calls = [
        BufReader.readUntil(reader, delimiter, options),
        collect(BufReader.split(reader, delimiter, options)),
      ]
      if (options.limit === undefined) calls.push(BufReader.skipUntil(reader, delimiter))
      else calls.push(BufReader.readLine(reader, options), collect(BufReader.lines(reader, options)))
      for (const call of calls) yield* fails(call, "InvalidInput")
      yield* hasLeft(reader, "abc")
    }),
  )
})

describe("characters and bytes", () => {
  it.scoped("R4: readChar gives code points, then none", () =>
    Effect.gen(function* () {
      const text = "\0\u007f\u0080\u07ff\u0800\ud7ff\ufeff\uffff\u{10000}\u{10ffff}"
      const reader = yield* open(...chunked(utf8(text), [1]))
      for (const char of [...text, null]) yield* givesText(BufReader.readChar(reader), char)
      yield* fails(BufReader.readChar(yield* open([0xf0, 0x9f])), "UnexpectedEof", { transferred: 2 })
    }),
  )

  it.scoped.each(["80", "c1", "f5", "c2 41", "e0 9f", "ed a0", "f0 8f", "f4 90", "e1 80 c0"])(
    "R2: readChar refuses %s without waiting for more",
    (hex) =>
      Effect.gen(function* () {
        const bytes = hex.split(" ").map((byte) => parseInt(byte, 16))
        const reader = yield* open(bytes, new Gate())
        yield* fails(BufReader.readChar(reader), "InvalidData", { operation: "readChar" })
        expect([...BufReader.buffered(reader)]).toEqual(bytes)
      }),
  )

  it.scoped("bytes gives each byte", () =>
    Effect.gen(function* () {
      const reader = yield* BufReader.make(Reader.fromBytes(pattern(10_000)))
      expect((yield* collect(BufReader.bytes(reader))).join()).toBe(pattern(10_000).join())
    }),
  )
})
