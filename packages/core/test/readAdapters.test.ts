import { BufReader, Cursor, IoError, Pipe, Reader, Writer } from "@effect-io/core"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { Gate, scriptedReader, scriptedWriter, textOf } from "./support/doubles.js"
import {
  abandon,
  fails,
  gives,
  givesText,
  hasLeft,
  nextIteration,
  pass,
  readSome,
  settle,
  start,
} from "./support/running.js"

describe("Reader.take", () => {
  it.effect("reads no byte past its length", () =>
    Effect.gen(function* () {
      const source = scriptedReader(["ab", "cdef"])
      const reader = Reader.take(3)(source)
      yield* givesText(readSome(reader), "ab")
      expect([reader.remaining, reader.inner === source]).toEqual([1, true])
      yield* hasLeft(reader, "c")
      expect([reader.remaining, source.asked]).toEqual([0, [3, 1]])
      yield* hasLeft(Reader.take(source, Infinity), "def")
    }),
  )

  it.effect("H2: fibers that share it do not pass its length together", () =>
    Effect.gen(function* () {
      const source = scriptedReader(["abc", "def"], (call) => Effect.andThen(nextIteration, call))
      const read = readSome(Reader.take(source, 4))
      expect((yield* Effect.all([read, read], { concurrency: 2 })).map(textOf)).toEqual(["abc", "d"])
    }),
  )

  it.effect.each([-1, 0.5, NaN])("with a length of %d, every read is InvalidInput", (length) =>
    fails(readSome(Reader.take(Reader.repeat(0), length)), "InvalidInput", { operation: "take" }),
  )
})

describe("Reader.chain", () => {
  it.effect.each([Reader.fromString, (text) => scriptedReader([text, "", "too late"])])(
    "moves on at the first end, for good, %#",
    (open) =>
      Effect.gen(function* () {
        const reader = Reader.chain(open("ab"), scriptedReader(["c", "d"]))
        yield* givesText(readSome(reader, 0), "")
        for (const text of ["ab", "c", "d", ""]) yield* givesText(readSome(reader), text)
      }),
  )

  it.scoped("stays with the first reader after a failure, and while it waits", () =>
    Effect.gen(function* () {
      const pipe = yield* Pipe.make()
      const first = Reader.chain(pipe.reader)(scriptedReader([new IoError.TimedOut(), "a"]))
      const reader = Reader.chain(first, Reader.fromString("c"))
      yield* fails(readSome(reader), "TimedOut")
      const all = yield* start(Reader.readToString(reader))
      yield* Writer.writeAll(pipe.writer, "b")
      yield* pipe.writer.shutdown
      yield* gives(all.join, "abc")
    }),
  )
})

describe("Reader.tee", () => {
  it.effect("W11: a read that failed in the writer can be repeated, and nothing is flushed", () =>
    Effect.gen(function* () {
      const source = scriptedReader(["abcd", "e"])
      const copy = scriptedWriter([1, new IoError.StorageFull(), new IoError.Interrupted()])
      const reader = Reader.tee(copy)(source)
      expect(reader.inner).toBe(source)
      yield* fails(readSome(reader), "StorageFull")
      yield* givesText(readSome(reader, 3), "abc")
      expect(copy.log).toEqual(["a", "bcd"])
      yield* hasLeft(reader, "de")
      expect(copy.log).toEqual(["a", "bcd", "e"])
    }),
  )

  it.effect("keeps the bytes of an uninterruptible read whose caller was interrupted", () =>
    Effect.gen(function* () {
      const gate = new Gate({ uninterruptible: true })
      const copy = scriptedWriter()
      const reader = Reader.tee(scriptedReader([gate, "ab", "c"]), copy)
      const interruption = yield* start(abandon(readSome(reader)))
      yield* settle
      yield* gate.open
      yield* interruption.join
      yield* hasLeft(reader, "abc")
      expect(copy.text()).toBe("abc")
    }),
  )
})

it.effect("Reader.counted counts through a failure", () =>
  Effect.gen(function* () {
    const source = scriptedReader(["ab", "c", new IoError.TimedOut()])
    const reader = Reader.counted(source)
    yield* fails(Reader.readToEnd(reader), "TimedOut", { transferred: 3 })
    expect([reader.count, reader.inner === source]).toEqual([3, true])
  }),
)

describe("Reader.throttle", () => {
  it.effect("gives a burst at once, and waits until it is paid for, holding no bytes", () =>
    Effect.gen(function* () {
      const source = Reader.fromString("abcdefgh")
      const reader = Reader.throttle(source, { bytesPerSecond: 20 })
      yield* givesText(readSome(reader), "ab")
      yield* abandon(readSome(reader))
      const read = yield* start(readSome(reader))
      yield* pass(99)
      expect(read.isDone()).toBe(false)
      yield* pass(1)
      yield* givesText(read.join, "cd")
      yield* hasLeft(reader.inner, "efgh")
    }),
  )

  it.effect("saves up no more than one burst", () =>
    Effect.gen(function* () {
      const reader = Reader.counted(Reader.throttle({ bytesPerSecond: 10, burst: 5 })(Reader.repeat(0)))
      yield* readSome(reader)
      yield* pass(60_000)
      yield* abandon(Reader.skip(reader, 100))
      expect(reader.count).toBe(15)
    }),
  )

  it.effect.each([{ bytesPerSecond: 0 }, { bytesPerSecond: NaN }, { bytesPerSecond: 1, burst: 0 }])(
    "refuses %o, as Writer.throttle does",
    (options) =>
      Effect.andThen(
        fails(readSome(Reader.throttle(Reader.repeat(0), options)), "InvalidInput", { operation: "throttle" }),
        fails(Writer.writeAll(Writer.throttle(Writer.discard, options), "a"), "InvalidInput"),
      ),
  )
})

describe("Reader.mapError", () => {
  const wrapped = (error) => ({ _tag: "Wrapped", was: error._tag })

  it.scoped("changes the errors of our readers and of a user's, under derived reads too", () =>
    Effect.gen(function* () {
      const failing = () => scriptedReader([new IoError.TimedOut(), new IoError.Interrupted(), "a"])
      for (const inner of [failing(), yield* BufReader.make(failing())]) {
        const reader = Reader.mapError(wrapped)(inner)
        expect([reader.inner === inner, "seek" in reader]).toEqual([true, false])
        yield* fails(readSome(reader), "Wrapped", { was: "TimedOut" })
        yield* fails(Reader.readToEnd(reader), "Wrapped", { was: "Interrupted" })
        yield* hasLeft(reader, "a")
      }
    }),
  )

  it.effect("seeks if its reader does", () =>
    Effect.gen(function* () {
      const reader = Reader.mapError(Reader.fromString("abc"), wrapped)
      yield* fails(reader.seek(-1, "start"), "Wrapped", { was: "InvalidInput" })
      yield* gives(reader.seek(1, "start"), 1)
      yield* hasLeft(reader, "bc")
    }),
  )
})

it.effect("a section of a cursor has a position of its own, and sees later writes", () =>
  Effect.gen(function* () {
    const cursor = Cursor.make()
    yield* Writer.writeAll(cursor, "abcd")
    const [middle, tail] = [Reader.section(cursor, [1, 3]), Reader.section([2])(cursor)]
    yield* hasLeft(middle, "bc")
    yield* hasLeft(tail, "cd")
    yield* Writer.writeAll(cursor, "e".repeat(5000))
    yield* gives(tail.seek(-2, "end"), 5000)
    yield* hasLeft(tail, "ee")
    yield* hasLeft(Reader.section(cursor, [9999]), "")
  }),
)
