// Several calls on a file that act as one, while other fibers use that file.
import { BufDuplex, BufReader, BufWriter, Cursor, Reader, Seek, Writer } from "@effect-io/core"
import { openFile, readDriverOf, writeDriverOf } from "@effect-io/core/Backend"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import fc from "fast-check"
import { yieldNow } from "#test/effect"
import { pattern, textOf, utf8 } from "./support/doubles.js"
import { holds } from "./support/outcomes.js"
import { gives, givesText } from "./support/running.js"

const slowly = (effect) => Effect.andThen(yieldNow, effect)

/** A `File` over a cursor, whose every call lets other fibers run, and which reads 5 bytes at most. */
const fileOver = (cursor) => {
  const at = (offset, call) => slowly(Effect.map(cursor.seek(offset, "start"), call))
  const driver = {
    seekable: true,
    prompt: true,
    read: ([into], offset, moved) => at(offset, () => readDriverOf(cursor).read([into.subarray(0, 5)], moved)),
    write: (slices, offset, moved) => at(offset, () => writeDriverOf(cursor).write(slices, moved)),
    length: slowly(Effect.sync(() => Cursor.bytes(cursor).length)),
    close: Effect.void,
  }
  return openFile("file", { read: true, write: true, append: false }, Effect.succeed(driver))
}

const usersOwn = (cursor) =>
  Effect.succeed({
    read: (into) => slowly(cursor.read(into.subarray(0, 5))),
    write: (bytes) => slowly(cursor.write(bytes)),
    seek: (offset, from) => slowly(cursor.seek(offset, from)),
    flush: Effect.void,
    shutdown: Effect.void,
  })

const together = (effects) => Effect.all(effects, { concurrency: "unbounded" })
const times = (count, effect) => Effect.forEach(Array.from({ length: count }), () => effect)

describe.each([
  ["a File", fileOver],
  ["a user's own handle", usersOwn],
])("on %s", (_, open) => {
  it.scoped.each([
    ["it", Effect.succeed],
    ["a BufWriter", (file) => BufWriter.make(file, { capacity: 4 })],
    ["a BufDuplex", (file) => BufDuplex.make(file, { writeCapacity: 4 })],
    ["mapError", (file) => Effect.succeed(Writer.mapError(file, (error) => error))],
  ])("H2: the length of %s moves no other fiber's record", ([, wrap]) =>
    Effect.gen(function* () {
      const cursor = Cursor.make(utf8(".".repeat(100)))
      const file = yield* Effect.flatMap(open(cursor), wrap)
      const [lengths] = yield* together([times(20, Seek.length(file)), times(20, Writer.writeAll(file, "abc"))])
      yield* file.flush
      expect(textOf(Cursor.bytes(cursor))).toBe("abc".repeat(20) + ".".repeat(40))
      expect(new Set(lengths)).toEqual(new Set([100]))
    }),
  )

  it.scoped.each([
    ["it", Effect.succeed],
    ["a BufReader", (file) => BufReader.make(file, { capacity: 4 })],
  ])("H2: a read of %s to its end is whole, whoever else reads or asks for the length", ([, wrap]) =>
    Effect.gen(function* () {
      const file = yield* Effect.flatMap(open(Cursor.make(pattern(99))), wrap)
      const [first, second] = yield* together([
        Reader.readToEnd(file),
        Reader.readToEnd(file),
        times(20, Seek.length(file)),
      ])
      expect([first, second]).toEqual([pattern(99), new Uint8Array(0)])
    }),
  )

  it.scoped("H2: no relative seek of a fiber is lost among those of others", () =>
    Effect.gen(function* () {
      const input = yield* BufReader.make(yield* open(Cursor.make(pattern(250))), { capacity: 4 })
      const skip = times(10, BufReader.seekRelative(input, 7))
      yield* together([skip, skip, times(10, Reader.readExact(input, 3))])
      yield* gives(Reader.readExact(input, 1), Uint8Array.of(170))
    }),
  )

  it.scoped("H6: a BufDuplex writes after what was read, and reads after what was written", () =>
    Effect.gen(function* () {
      const cursor = Cursor.make(utf8("a\nbbb\ncc\n"))
      const both = yield* BufDuplex.make(yield* open(cursor))
      yield* givesText(BufReader.readLine(both), "a")
      yield* Writer.writeAll(both, "XX")
      yield* gives(Seek.position(both), 4)
      yield* givesText(BufReader.readLine(both), "b")
      expect(textOf(Cursor.bytes(cursor))).toBe("a\nXXb\ncc\n")
    }),
  )

  it("H6: a BufDuplex acts as the file alone does", () => {
    const size = fc.integer({ min: 1, max: 12 })
    const calls = fc.oneof(
      size.map((length) => (file) => Reader.readToEnd(Reader.take(file, length))),
      size.map((length) => (file) => Writer.writeAll(file, new Uint8Array(length).fill(200 + length))),
      size.map((offset) => (file) => file.seek(offset, "start")),
      size.map((offset) => (file) => file.seek(offset, "current")),
      fc.constantFrom(Seek.length, Seek.position, (file) => file.flush),
    )
    return holds([fc.array(calls, { size: "medium" }), size, size], function* (script, readCapacity, writeCapacity) {
      const [model, cursor] = [Cursor.make(pattern(40)), Cursor.make(pattern(40))]
      const both = yield* BufDuplex.make(yield* open(cursor), { readCapacity, writeCapacity })
      for (const call of script) yield* gives(call(both), yield* call(model))
      yield* both.flush
      expect(Cursor.bytes(cursor)).toEqual(Cursor.bytes(model))
    })
  })
})
