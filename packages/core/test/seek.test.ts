import { BufDuplex, BufReader, BufWriter, Cursor, Duplex, Reader, Seek, Writer } from "@effect-io/core"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { Gate, textOf, utf8 } from "./support/doubles.js"
import { abandon, fails, gives, givesText, hasLeft, holds, readSome, start } from "./support/running.js"

/** A user's seekable reader, which logs its seeks. */
const seekable = (bytes, around = (call) => call) => {
  const cursor = Cursor.make(utf8(bytes))
  const seeks = []
  const seek = (offset, from) => (seeks.push([offset, from]), cursor.seek(offset, from))
  return Object.assign(Reader.make({ read: (into) => around(cursor.read(into)), seek }), { seeks })
}

describe("Cursor", () => {
  it.effect("make copies its bytes, overwrites, grows, and fills a gap with zeros", () =>
    Effect.gen(function* () {
      const given = globalThis.Buffer.from("abc")
      const cursor = Cursor.make(given)
      yield* givesText(readSome(cursor, 2), "ab")
      yield* Writer.writeAll(cursor, "XY")
      yield* gives(cursor.seek(2, "end"), 6)
      yield* givesText(readSome(cursor), "")
      yield* gives(cursor.write(new Uint8Array(0)), 0)
      yield* gives(Seek.length(cursor), 4)
      yield* Writer.writeAll(cursor, "Z")
      yield* Effect.andThen(cursor.flush, cursor.shutdown)
      Cursor.bytes(cursor).fill(0)
      expect([textOf(Cursor.bytes(cursor)), textOf(given)]).toEqual(["abXY\0\0Z", "abc"])
    }),
  )

  it.effect("R1: can be read on once it has grown", () =>
    Effect.gen(function* () {
      const cursor = Cursor.make()
      yield* hasLeft(cursor, "")
      yield* Writer.writeAll(cursor, "ab")
      yield* Seek.rewind(cursor)
      yield* hasLeft(cursor, "ab")
    }),
  )

  it.effect("fixed writes in place, and takes nothing past its end", () =>
    Effect.gen(function* () {
      const bytes = new Uint8Array(3)
      const cursor = Cursor.fixed(bytes)
      yield* fails(Writer.writeAllVectored(cursor, ["ab", "cd"].map(utf8)), "WriteZero", { transferred: 3 })
      yield* cursor.seek(9, "start")
      yield* gives(cursor.write(utf8("x")), 0)
      expect([textOf(bytes), textOf(Cursor.bytes(cursor))]).toEqual(["abc", "abc"])
    }),
  )

  it.effect("a position is exact up to 2^53, where a write fails and changes nothing", () =>
    Effect.gen(function* () {
      const cursor = Cursor.make(utf8("a"))
      yield* gives(cursor.seek(2 ** 53 - 1, "start"), 2 ** 53 - 1)
      yield* fails(cursor.seek(1, "current"), "InvalidInput")
      yield* fails(Writer.writeAll(cursor, "b"), "WriteZero")
      expect(Cursor.bytes(cursor)).toEqual(utf8("a"))
    }),
  )
})

it.scoped.each([
  [-1, "start"],
  [-2, "current"],
  [-7, "end"],
  [0.5, "current"],
  [NaN, "start"],
  [Infinity, "end"],
  [0, "middle"],
])("R10: a bad seek is InvalidInput and changes nothing, %j", ([offset, from]) =>
  Effect.gen(function* () {
    const cursor = () => Cursor.make(utf8("abcdef"))
    for (const reader of [
      cursor(),
      yield* BufReader.make(cursor(), { capacity: 4 }),
      yield* BufDuplex.make(cursor()),
    ]) {
      yield* Reader.readExact(reader, 1)
      yield* fails(reader.seek(offset, from), "InvalidInput", { operation: "seek" })
      yield* gives(Seek.position(reader), 1)
      yield* hasLeft(reader, "bcdef")
    }
  }),
)

describe("a BufReader", () => {
  const open = (source) => Effect.tap(BufReader.make(source, { capacity: 3 }), BufReader.fill)

  it.scoped.each([
    ["a large read", (reader) => gives(reader.read(new Uint8Array(5)), 5)],
    ["a seek", (reader) => gives(reader.seek(0, "end"), 8)],
  ])("R10: forgets its buffer, case %#", ([, leave]) =>
    Effect.gen(function* () {
      const bytes = Uint8Array.of(5, 6, 7, 0, 1, 2, 3, 4)
      for (const source of [Reader.fromBytes(bytes), seekable(bytes)]) {
        const reader = yield* open(source)
        yield* BufReader.consume(reader, 3)
        yield* leave(reader)
        yield* BufReader.seekRelative(reader, -2)
        yield* gives(Reader.readExact(reader, 2), Uint8Array.of(3, 4))
      }
    }),
  )

  it.scoped("R10: seekRelative keeps the buffer up to both of its edges", () =>
    Effect.gen(function* () {
      const reader = yield* open(seekable("abcdefgh"))
      yield* BufReader.seekRelative(3)(reader)
      yield* BufReader.seekRelative(reader, -3)
      expect([textOf(BufReader.buffered(reader)), reader.inner.seeks]).toEqual(["abc", []])
      yield* fails(BufReader.seekRelative(reader, -1), "InvalidInput")
      yield* fails(BufReader.seekRelative(reader, 0.5), "InvalidInput")
      yield* BufReader.seekRelative(reader, 4)
      yield* givesText(BufReader.fill(reader), "efg")
      yield* BufReader.seekRelative(reader, -1)
      yield* hasLeft(reader, "defgh")
    }),
  )

  it.scoped("R10: position keeps the buffer, and seek counts from the caller's place and discards it", () =>
    Effect.gen(function* () {
      const reader = yield* open(seekable("abcdefgh"))
      yield* BufReader.consume(reader, 1)
      yield* gives(Seek.position(reader), 1)
      yield* gives(Seek.position(Reader.mapError(reader, String)), 1)
      expect(textOf(BufReader.buffered(reader))).toBe("bc")
      yield* gives(reader.seek(1, "current"), 2)
      expect(BufReader.buffered(reader)).toHaveLength(0)
      yield* gives(Seek.length(reader), 8)
      yield* hasLeft(reader, "cdefgh")
    }),
  )

  it.scoped("R10: a seek waits for the call that an interrupted read left", () =>
    Effect.gen(function* () {
      const gate = new Gate()
      const reader = yield* BufReader.make(
        seekable("abcdef", (call) => gate.before(call)),
        { capacity: 3 },
      )
      yield* abandon(BufReader.fill(reader))
      const seek = yield* start(reader.seek(1, "current"))
      yield* gate.open
      yield* gives(seek.join, 1)
      yield* hasLeft(reader, "bcdef")
    }),
  )

  it.scoped("R10: reads the same lines again after a step back", () =>
    Effect.gen(function* () {
      const reader = yield* BufReader.make(Reader.fromString("a\nb\nc\nd\n"))
      for (const line of "abc") yield* givesText(BufReader.readLine(reader), line)
      yield* BufReader.seekRelative(reader, -4)
      yield* givesText(BufReader.readLine(reader), "b")
      yield* reader.seek(6, "start")
      yield* givesText(BufReader.readLine(reader), "d")
    }),
  )
})

it.scoped("a BufWriter writes its buffer out before it seeks", () =>
  Effect.gen(function* () {
    const cursor = Cursor.make()
    const writer = yield* BufWriter.make(cursor)
    yield* Writer.writeAll(writer, "abc")
    yield* fails(writer.seek(0.5, "start"), "InvalidInput")
    holds(writer, "abc")
    yield* gives(writer.seek(-2, "current"), 1)
    yield* Writer.writeAll(writer, "X")
    yield* gives(Seek.position(writer), 2)
    expect(textOf(Cursor.bytes(cursor))).toBe("aXc")
  }),
)

it.scoped("a buffer seeks only if what it wraps does, and other adapters never do", () =>
  Effect.gen(function* () {
    const io = Duplex.make(Reader.empty, Writer.discard)
    const handles = yield* Effect.all([BufReader.make(io), BufWriter.make(io), BufDuplex.make(io)])
    handles.push(Reader.take(Cursor.make(), 1), Writer.counted(Cursor.make()))
    expect(handles.filter((handle) => "seek" in handle)).toEqual([])
  }),
)
