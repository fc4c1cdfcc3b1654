// Codecs on readers and writers.
import { Buffer as Buffers, BufReader, BufWriter, Codec, Cursor, IoError, Reader } from "@effect-io/core"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Stream from "effect/Stream"
import fc from "fast-check"
import { collect, yieldNow } from "#test/effect"
import { Gate, join, pattern, scriptedReader, scriptedWriter, utf8 } from "./support/doubles.js"
import { fromHex, holds, inChunks, outcomeOf } from "./support/outcomes.js"
import { abandon, fails, gives, hasLeft, readSome } from "./support/running.js"

const frame = Codec.lengthPrefixed(Codec.u8)
const name = Codec.string(frame)
const names = Codec.array(name, Codec.u8)
const buffered = (...script) => BufReader.make(scriptedReader(script))

describe("read", () => {
  it.scoped("tells a clean end from one inside a value (R4)", () =>
    Effect.gen(function* () {
      const reader = yield* buffered("\x01a", "", "", "\x02b", "", "", "c")
      yield* gives(Codec.readOption(name)(reader), Option.some("a"))
      yield* gives(Codec.readOption(reader, name), Option.none())
      yield* fails(Codec.read(reader, name), "UnexpectedEof", { transferred: 0 })
      yield* fails(Codec.read(reader, name), "UnexpectedEof", { transferred: 2 })
      yield* fails(Codec.readOption(reader, name), "UnexpectedEof", { transferred: 2 })
      yield* gives(Codec.read(name)(reader), "bc")
    }),
  )

  it.scoped("takes a codec that is frozen", () =>
    Effect.gen(function* () {
      const [reader, frozen] = [yield* buffered("\x01\x02"), Object.freeze(Codec.struct({ id: Codec.u8 }))]
      yield* gives(Codec.read(reader, frozen), { id: 1 })
      yield* gives(Codec.readOption(reader, frozen), Option.some({ id: 2 }))
    }),
  )

  it.scoped("leaves the bytes after a failure or an interruption, for any codec (R3)", () =>
    Effect.gen(function* () {
      const gate = new Gate()
      const reader = yield* buffered("\x02\x01a", new IoError.TimedOut(), "\x02b", gate, "c")
      yield* fails(Codec.read(reader, names), "TimedOut")
      yield* abandon(Codec.read(reader, names))
      yield* gives(Codec.read(reader, Codec.tuple(Codec.u8, name)), [2, "a"])
      yield* gate.open
      yield* fails(Codec.read(reader, Codec.tuple(name, Codec.constant("!"))), "UnexpectedEof")
      yield* fails(Codec.read(reader, Codec.tuple(Codec.u8, Codec.constant("!"))), "InvalidData")
      yield* hasLeft(reader, "\x02bc")
    }),
  )

  it.scoped("waits for no byte that its answer does not need (R2, R7)", () =>
    Effect.gen(function* () {
      const reader = yield* buffered("\x01a\x7f\x7f\x7f\x7f", new Gate())
      yield* gives(Codec.read(reader, name), "a")
      yield* fails(Codec.read(reader, Codec.lengthPrefixed(Codec.u32be)), "LimitExceeded")
      yield* fails(Codec.read(reader, Codec.array(Codec.u8, Codec.u32be)), "LimitExceeded")
      yield* fails(Codec.read(reader, Codec.constant("GIF89a")), "InvalidData")
      yield* fails(Codec.read(reader, Codec.delimited(0, { limit: 3 })), "LimitExceeded")
    }),
  )

  it.scoped("takes its default limit from the Buffer service", () =>
    Effect.gen(function* () {
      const reader = yield* buffered("\x03abc")
      yield* fails(Codec.read(reader, name), "LimitExceeded")
      yield* fails(Codec.decode(name, utf8("\x03abc")), "LimitExceeded")
      yield* gives(Codec.read(reader, Codec.lengthPrefixed(Codec.u8, { limit: 3 })), utf8("abc"))
    }).pipe(Effect.provide(Buffers.layer({ limits: { frame: 2 } }))),
  )

  it.scoped("gives the offset in the input, after reads around the buffer and seeks", () =>
    Effect.gen(function* () {
      const reader = yield* BufReader.make(Reader.fromBytes(new Uint8Array(100)), { capacity: 8 })
      const offset = Effect.map(
        Effect.flip(Codec.read(reader, Codec.constant("x"))),
        (error) => error.reason.split(":")[0],
      )
      yield* readSome(reader, 20)
      yield* Codec.read(reader, Codec.u16be)
      yield* gives(offset, "byte offset 22")
      yield* reader.seek(-10, "end")
      yield* gives(offset, "byte offset 90")
    }),
  )

  it.scoped("decodes each part once when a large value comes a byte at a time", () =>
    Effect.gen(function* () {
      let [decoded, searched] = [0, 0]
      const counted = Codec.transform(Codec.u16be, { decode: (value) => (decoded++, value), encode: (value) => value })
      const zeroEnded = Codec.make({
        decode: (bytes, { seen }) => {
          searched += bytes.length - seen
          return bytes.at(-1) === 0 ? { value: bytes.length, length: bytes.length } : { needs: bytes.length + 1 }
        },
        encode: (length) => new Uint8Array(length).fill(1, 0, -1),
      })
      const codec = Codec.struct({ rows: Codec.array(Codec.array(counted, Codec.u8), Codec.u8), tail: zeroEnded })
      const value = { rows: Array.from({ length: 10 }, () => Array.from(pattern(100))), tail: 1000 }
      const reader = yield* BufReader.make(inChunks(yield* Codec.encode(codec, value), [1]))
      yield* gives(Codec.read(reader, codec), value)
      expect({ decoded, searched }).toEqual({ decoded: 1000, searched: 1000 })
    }),
  )
})

describe("decoded bytes belong to the caller (R5)", () => {
  it.scoped("later reads do not change them", () =>
    Effect.gen(function* () {
      const codec = Codec.lengthPrefixed(Codec.u16be)
      const values = Array.from({ length: 300 }, (_, index) =>
        new Uint8Array(index % 50 === 0 ? 5000 : index).fill(index),
      )
      const bytes = join(yield* Effect.forEach(values, (value) => Codec.encode(codec, value)))
      const read = yield* collect(Codec.stream(yield* BufReader.make(inChunks(bytes, [30_000, 700])), codec))
      expect(read.map((value) => value.join())).toEqual(values.map((value) => value.join()))
    }),
  )

  it.scoped("changing or transferring them does not change later reads", () =>
    Effect.gen(function* () {
      const reader = yield* BufReader.make(Reader.fromString("\x01a\x01b\x01c"))
      const first = (yield* Codec.read(reader, frame)).fill(0)
      yield* BufReader.seekRelative(reader, -2)
      const again = yield* Codec.read(reader, frame)
      expect([first, again]).toEqual([utf8("\0"), utf8("a")])
      structuredClone(again, { transfer: [again.buffer] })
      yield* gives(Codec.read(reader, frame), utf8("b"))
    }),
  )

  it.scoped("one value keeps 4 KiB alive, and one of many at most 64 KiB", () =>
    Effect.gen(function* () {
      const reader = yield* BufReader.make(Reader.repeat(99), { capacity: 2 ** 20 })
      const sizes = new Set()
      for (let count = 0; count < 5000; count++) sizes.add((yield* Codec.read(reader, frame)).buffer.byteLength / 1024)
      expect([...sizes]).toEqual([4, 8, 16, 32, 64])
      yield* BufReader.seekRelative(reader, -100)
      expect((yield* Codec.read(reader, frame)).buffer.byteLength).toBe(4096)
    }),
  )

  it.scoped("a long buffer does not end in a short block", () =>
    Effect.gen(function* () {
      // Blocks of 4 to 64 KiB leave 68 KiB of it.
      const reader = yield* BufReader.make(Reader.repeat(99), { capacity: 192 * 1024 })
      const blocks = new Set<ArrayBufferLike>()
      for (let count = 0; count < 1960; count++) blocks.add((yield* Codec.read(reader, frame)).buffer)
      expect([...blocks].map(({ byteLength }) => Math.round(byteLength / 1024))).toEqual([4, 8, 16, 32, 64, 34, 34])
    }),
  )

  it.scoped("a seek reads the source as it is now", () =>
    Effect.gen(function* () {
      const bytes = utf8("\x01a\x01b")
      const reader = yield* BufReader.make(Reader.fromBytes(bytes))
      yield* Codec.read(reader, frame)
      bytes[3] = 0x7a
      yield* reader.seek(2, "start")
      yield* gives(Codec.read(reader, frame), utf8("z"))
    }),
  )
})

describe("stream", () => {
  it.scoped("gives the good values before a bad one", () =>
    Effect.gen(function* () {
      const outcome = yield* outcomeOf(Codec.stream(yield* buffered(fromHex("0161 0162 01ff 0163")), name))
      expect(outcome).toEqual({ values: ["a", "b"], error: expect.stringMatching(/^InvalidData: byte offset 4/) })
    }),
  )

  it.scoped("refuses a codec that takes no bytes, instead of running for ever", () =>
    Effect.gen(function* () {
      yield* fails(collect(Codec.stream(yield* buffered("a"), Codec.bytes(0))), "InvalidInput")
    }),
  )

  it.scoped("gives a last piece with no terminator only if asked to", () =>
    Effect.gen(function* () {
      const pieces = (options) =>
        Effect.flatMap(buffered("a--b-"), (reader) =>
          outcomeOf(Codec.stream(reader, Codec.string(Codec.delimited("--", options)))),
        )
      yield* gives(pieces(), { values: ["a"], error: expect.stringMatching(/^UnexpectedEof/) })
      yield* gives(pieces({ requireTerminator: false }), { values: ["a", "b-"] })
    }),
  )
})

describe("jsonLines", () => {
  const json = Codec.jsonLines()
  const parseAll = (text, size, codec = json) =>
    Effect.flatMap(BufReader.make(inChunks(utf8(text), [size])), (reader) => outcomeOf(Codec.stream(reader, codec)))

  it.scoped.each([1, 100])("takes a mark, CRLF, blank lines and no last line end, in chunks of %i", (size) =>
    Effect.gen(function* () {
      yield* gives(parseAll('\ufeff{"a":1}\r\n\r\n \t\nnull\n[2]', size), { values: [{ a: 1 }, null, [2]] })
      yield* gives(parseAll("1\n\n \r\n ", size), { values: [1] })
      yield* gives(parseAll("1\n2", size, Codec.jsonLines({ requireTerminator: true })), {
        values: [1],
        error: expect.stringMatching(/^UnexpectedEof/),
      })
    }),
  )

  it.scoped.each([1, 100])("names the line of a fault, in chunks of %i", (size) =>
    Effect.gen(function* () {
      const errorOf = (...args) => Effect.map(parseAll(...args), ({ error }) => error)
      expect(yield* errorOf("1\n\n2\r\n{oops\n", size)).toMatch(/^InvalidData: byte offset 6: line 4 is not JSON/)
      expect(yield* errorOf([0x31, 0x0a, 0x22, 0xe9, 0x22], size)).toMatch(/^InvalidData: byte offset 2: in line 2,/)
      expect(yield* errorOf("1\n1234\n", size, Codec.jsonLines({ limit: 3 }))).toMatch(/^LimitExceeded.* line 2 /)
    }),
  )

  // Joined by commas, or left as they are, each set of lines is valid JSON. Most even have one value for each line.
  it.scoped.each([
    ["two values on a line", ["{},{}"]],
    ["an array across lines", ['{"a":[{}', "{}]}", "{},{}"]],
    ["an object across lines", ['{"a":1', '"b":2}', "{},{}"]],
    ["a field across lines", ['{"a":', "1}"]],
    ["a string across lines", ['{"a":"}', '{"}']],
    ...["{}", "1", "null", "[]"].map((extra) => [
      `a string across lines, and ${extra}`,
      ['{"a":"}', '{"}', `{},${extra}`],
    ]),
  ])("refuses %s, in the middle of a batch", ([, lines]) =>
    Effect.gen(function* () {
      const rows = Array.from({ length: 5 }, (_, id) => ({ id }))
      const good = rows.map((row) => JSON.stringify(row))
      yield* gives(parseAll(`${[...good, ...lines, ...good].join("\n")}\n`, 1000), {
        values: rows,
        error: expect.stringMatching(/^InvalidData: byte offset 45: line 6 is not JSON/),
      })
    }),
  )

  it.scoped("holds a row in the middle of a batch to the limits", () =>
    Effect.gen(function* () {
      const errorOf = (row, limit) =>
        Effect.map(parseAll(`{}\n{}\n${row}\n{}\n`, 1000, Codec.jsonLines({ limit })), ({ error }) => error)
      expect(yield* errorOf('{"a":1}', 7)).toBeUndefined()
      expect(yield* errorOf('{"a":12}', 7)).toMatch(/^LimitExceeded.* line 3 /)
      const deep = errorOf(`{"a":${"[".repeat(9)}${"]".repeat(9)}}`)
      expect(yield* Effect.provide(deep, Buffers.layer({ limits: { depth: 8 } }))).toMatch(/^LimitExceeded/)
    }),
  )

  it("gives the same values, failure and position in batches as one line at a time", () => {
    const odd = [
      "",
      " ",
      "1,2",
      "{},{}",
      '{"a":[1]}',
      '{"a":[{},{}]}',
      '{"a": {"é":{}}} \r',
      '{"a":":{","b":"{"}',
      '{"a":'.repeat(20) + "1" + "}".repeat(20),
      "{",
      "[1",
      "2]",
      '"é🦀"',
      "7\r",
      "\ufeff1",
      "[".repeat(20) + "]".repeat(20),
      `"${"x".repeat(70)}"`,
    ]
    const notUtf8 = [Uint8Array.of(0x22, 0xff, 0x22), join([utf8('{"'), Uint8Array.of(0xff), utf8('":1}')])]
    const run = fc.tuple(fc.nat(3000), fc.constantFrom(...odd.map(utf8), ...notUtf8))
    const limits = Buffers.layer({ limits: { depth: 16 } })
    return holds(
      [fc.array(run, { maxLength: 5 }), fc.constantFrom(64, undefined)],
      function* (runs, limit) {
        const rows = (count) => utf8(Array.from({ length: count }, (_, id) => `{"id":${id}}\n`).join(""))
        const bytes = join([rows(1), ...runs.flatMap(([count, line]) => [rows(count), line, utf8("\n")]), rows(2)])
        const outcome = (options) =>
          Effect.gen(function* () {
            const reader = yield* BufReader.make(Cursor.make(bytes))
            const parsed = yield* outcomeOf(Codec.stream(reader, Codec.jsonLines({ limit }), options))
            return { ...parsed, left: (yield* Reader.readToEnd(reader)).length }
          }).pipe(Effect.provide(limits))
        expect(yield* outcome()).toEqual(yield* outcome({ batchSize: 1 }))
      },
      25,
    )
  })

  it.scoped("goes on counting after a bad line is skipped, and names no line that it cannot know", () =>
    Effect.gen(function* () {
      const reader = yield* buffered("\nx\ny\n1\nz\n")
      const skipBad = Effect.tap(Effect.flip(Codec.read(reader, json)), () => BufReader.skipUntil(reader, "\n"))
      expect((yield* skipBad).reason).toContain("line 2 is not JSON")
      expect((yield* skipBad).reason).toContain("line 3 is not JSON")
      yield* BufReader.readLine(reader)
      expect((yield* skipBad).reason).toContain("byte offset 7: the line is not JSON")
    }),
  )
})

describe("make", () => {
  const custom = (decode) => Codec.make({ decode, encode: (value) => value }, { limit: 8 })

  it.scoped("is called again only when what it needs has come, or the input has ended", () =>
    Effect.gen(function* () {
      const shown = []
      const rest = custom((bytes, { ended }) => {
        shown.push(bytes.length)
        return ended ? { value: "all", length: bytes.length } : { needs: bytes.length + 3 }
      })
      yield* gives(Codec.read(yield* buffered("a", "b", "c", "d"), rest), "all")
      expect([...new Set(shown)]).toEqual([0, 3, 4])
    }),
  )

  it.effect.each([
    { result: { needs: 9 }, tag: "LimitExceeded" },
    { result: { needs: 3 }, tag: "UnexpectedEof" },
    { result: { needs: 2 }, tag: "InvalidInput" },
    { result: { value: 0, length: 3 }, tag: "InvalidInput" },
    { result: { value: 0, length: -1 }, tag: "InvalidInput" },
    { result: undefined, tag: "InvalidInput" },
  ])("answers $result for two bytes with $tag", ({ result, tag }) =>
    fails(
      Codec.decode(
        custom(() => result),
        utf8("ab"),
      ),
      tag,
    ),
  )
})

describe("write and sink", () => {
  it.effect("writes nothing of a value that is refused", () =>
    Effect.gen(function* () {
      const cursor = Cursor.make()
      yield* BufWriter.use(cursor, (writer) =>
        Effect.gen(function* () {
          yield* Codec.write(writer, names, ["a"])
          yield* fails(Codec.write(writer, names, ["b", 1]), "InvalidInput")
          yield* Codec.write(name, "c")(writer)
        }),
      )
      expect(Cursor.bytes(cursor)).toEqual(utf8("\x01\x01a\x01c"))
    }),
  )

  it.effect("keeps values whole when fibers share a slow writer (H2)", () =>
    Effect.gen(function* () {
      const writer = scriptedWriter([], { most: 1, around: (call) => Effect.andThen(yieldNow, call) })
      yield* Effect.forEach(["aaa", "bbb"], (value) => Codec.write(writer, name, value), { concurrency: 2 })
      expect(writer.text()).toBe("\x03aaa\x03bbb")
    }),
  )

  it.effect("says how far a failed write got (W2)", () =>
    Effect.gen(function* () {
      const totals = []
      const writer = scriptedWriter([2, new IoError.StorageFull()])
      const write = Codec.write(writer, name, "abc", { onProgress: (total) => totals.push(total) })
      yield* fails(write, "StorageFull", { transferred: 2 })
      expect(totals).toEqual([2])
    }),
  )

  it.effect("a sink writes large values, counts and flushes", () =>
    Effect.gen(function* () {
      const writer = scriptedWriter()
      const values = ["a", "b", "c"].map((letter) => letter.repeat(200_000))
      const sink = Codec.sink(writer, Codec.string(Codec.delimited(",")))
      yield* gives(Stream.run(Stream.fromIterable(values), sink), 600_003)
      expect(writer.log.join("") === `${values.join()},<flush>`).toBe(true)
    }),
  )

  it.effect("a sink writes the values before one that is refused", () =>
    Effect.gen(function* () {
      const writer = scriptedWriter()
      const run = Stream.run(Stream.make(["a"], ["b", 1], ["c"]), Codec.sink(writer, names))
      yield* fails(run, "InvalidInput", { transferred: 3 })
      expect(writer.text()).toBe("\x01\x01a")
    }),
  )
})
