import { Cursor, Duplex, IoError, Reader, Seek, Writer } from "@effect-io/core"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Schedule from "effect/Schedule"
import * as Stream from "effect/Stream"
import { defectsOf, isInterrupted } from "#test/effect"
import { Gate, liar, scriptedWriter, textOf, utf8 } from "./support/doubles.js"
import { abandon, fails, gives, start, nextIteration } from "./support/running.js"

describe("Writer.make", () => {
  it.effect("flushes as its shutdown, and by default does nothing for either", () =>
    Effect.gen(function* () {
      const { write, flush, log } = scriptedWriter()
      yield* Writer.make({ write, flush }).shutdown
      const bare = Writer.make({ write })
      yield* Effect.andThen(bare.flush, bare.shutdown)
      expect([log, "writeVectored" in bare, "seek" in bare]).toEqual([["<flush>"], false, false])
    }),
  )

  it.effect("seeks if it is given a seek", () => {
    const { write, seek } = Cursor.make(utf8("abc"))
    return gives(Seek.length(Writer.make({ write, seek })), 3)
  })
})

it.effect("Writer.discard takes everything", () =>
  Effect.gen(function* () {
    yield* gives(Writer.writeVectored(Writer.discard, ["ab", "c"].map(utf8)), 3)
    const totals = []
    yield* Writer.writeAll(Writer.discard, "é", { onProgress: (total) => totals.push(total) })
    yield* Effect.all([Writer.writeLine(Writer.discard, "a"), Writer.discard.flush, Writer.discard.shutdown])
    expect(totals).toEqual([2])
  }),
)

describe("Writer.writeAll", () => {
  it.effect("W1: loops over short writes, retries Interrupted, and does not flush", () =>
    Effect.gen(function* () {
      const writer = scriptedWriter([2, new IoError.Interrupted(), 1])
      yield* Writer.writeAll(writer, "abcde")
      expect(writer.log).toEqual(["ab", "c", "de"])
      expect(writer.offered).toEqual([5, 3, 3, 2])
    }),
  )

  it.effect("W1: a count of 0 is WriteZero, and empty data never calls write", () =>
    Effect.gen(function* () {
      const writer = scriptedWriter([2, 0])
      yield* Writer.writeAll(writer, "")
      yield* Writer.writeAllVectored(writer, [new Uint8Array(0)])
      yield* Writer.writeAllVectored(writer, [])
      expect(writer.offered).toEqual([])
      yield* fails(Writer.writeAll(writer, "abc"), "WriteZero", { operation: "write", transferred: 2 })
    }),
  )

  it.effect("takes strings and bytes, Node's too, first or last, and can be run twice", () =>
    Effect.gen(function* () {
      const writer = scriptedWriter()
      const write = Writer.writeAll("é")(writer)
      yield* Effect.all([write, write, Writer.writeAll(globalThis.Buffer.from("b"))(writer)])
      yield* Writer.writeLine(writer, "x")
      yield* Writer.writeLine("")(writer)
      expect(writer.log).toEqual(["é", "é", "b", "x\n", "\n"])
    }),
  )

  it.effect("W2: onProgress is not told of a write that took nothing", () =>
    Effect.gen(function* () {
      const totals = []
      const write = Writer.writeAll(scriptedWriter([1, 0]), "ab", { onProgress: (total) => totals.push(total) })
      yield* fails(write, "WriteZero")
      expect(totals).toEqual([1])
    }),
  )

  it.effect("W2: onProgress has the total after an interruption", () =>
    Effect.gen(function* () {
      const writer = scriptedWriter([2, 1, new Gate()])
      const totals = []
      yield* abandon(Writer.writeAll("abcde", { onProgress: (total) => totals.push(total) })(writer))
      expect([totals, writer.text()]).toEqual([[2, 3], "abc"])
    }),
  )

  it.effect("W2: an uninterruptible write is awaited, and counted", () =>
    Effect.gen(function* () {
      const gate = new Gate({ uninterruptible: true })
      const writer = scriptedWriter([gate, 2])
      const totals = []
      const write = yield* start(Writer.writeLine(writer, "abc", { onProgress: (total) => totals.push(total) }))
      const interruption = yield* start(write.interrupt)
      expect(interruption.isDone()).toBe(false)
      yield* gate.open
      expect(isInterrupted(yield* interruption.join)).toBe(true)
      expect([totals, writer.text()]).toEqual([[2], "ab"])
    }),
  )

  it.effect("W2: stamps a copy of the error, which keeps all else", () =>
    Effect.gen(function* () {
      const error = new IoError.StorageFull({ operation: "write", path: "p", code: "ENOSPC", cause: "why" })
      const { message, stack } = error
      const fields = { transferred: 3, path: "p", code: "ENOSPC", cause: "why", message, stack }
      const stamped = yield* fails(Writer.writeAll(scriptedWriter([3, error]), "abcd"), "StorageFull", fields)
      expect([stamped instanceof IoError.StorageFull, error.transferred]).toEqual([true, undefined])
      expect(JSON.parse(JSON.stringify(stamped)).transferred).toBe(3)
    }),
  )

  it.effect("W2: stamps a user's subclass, and leaves a user's own error alone", () =>
    Effect.gen(function* () {
      class OverQuota extends IoError.StorageFull {
        constructor(user) {
          super({ reason: `${user.toUpperCase()} is over quota` })
        }
      }
      const fields = { transferred: 1, message: "ME is over quota" }
      yield* fails(Writer.writeAll(scriptedWriter([1, new OverQuota("me")]), "ab"), "StorageFull", fields)
      yield* gives(Effect.flip(Writer.writeAll(scriptedWriter([1, Effect.fail({ own: 1 })]), "ab")), { own: 1 })
    }),
  )

  it.effect.each([4, -1, 0.5, NaN])("R9: a count of %d for 3 bytes is InvalidData", (count) =>
    Effect.andThen(
      fails(Writer.writeAll(liar(count), "abc"), "InvalidData", { operation: "write", transferred: 0 }),
      fails(Writer.writeVectored(liar(count), ["a", "bc"].map(utf8)), "InvalidData"),
    ),
  )

  it.effect("H2: is never interleaved with another, through an adapter too", () =>
    Effect.gen(function* () {
      const writer = scriptedWriter([], { most: 1, around: (call) => Effect.andThen(nextIteration, call) })
      const ways = [writer, Writer.counted(writer), Duplex.make(Reader.empty, writer)]
      yield* Effect.forEach(ways, (way, index) => Writer.writeAll(way, `${index}`.repeat(3)), { concurrency: 3 })
      expect(writer.text()).toBe("000111222")
    }),
  )
})

describe("vectored writes", () => {
  const slices = (count, text) => Array.from({ length: count }, () => utf8(text))

  it.effect("W3: writeVectored is one call, of at most 1,024 slices that are not empty", () =>
    Effect.gen(function* () {
      const writer = scriptedWriter([], { vectored: true })
      const data = Object.freeze([...slices(2000, ""), ...slices(1025, "a")])
      yield* gives(Writer.writeVectored(writer, []), 0)
      yield* gives(Writer.writeVectored(data)(writer), 1024)
      expect(writer.offered).toEqual([Array(1024).fill(1)])
      yield* gives(Cursor.make().writeVectored(data), 1024)
    }),
  )

  it.effect("W3: a writer with no writeVectored gets the first slice, and nothing is retried", () =>
    Effect.gen(function* () {
      const write = Writer.writeVectored(scriptedWriter([new IoError.Interrupted()]), ["", "ab", "c"].map(utf8))
      yield* fails(write, "Interrupted")
      yield* gives(write, 2)
    }),
  )

  it.effect("W2, W3: writeAllVectored resumes inside a slice, and leaves the array as it is", () =>
    Effect.gen(function* () {
      const writer = scriptedWriter([1, 3, 1, new IoError.BrokenPipe()], { vectored: true })
      const data = Object.freeze(["ab", "", "cde", "fg"].map(utf8))
      yield* fails(Writer.writeAllVectored(data)(writer), "BrokenPipe", { transferred: 5 })
      expect(writer.offered).toEqual([[2, 3, 2], [1, 3, 2], [1, 2], [2]])
      expect([writer.text(), data.map(textOf)]).toEqual(["abcde", ["ab", "", "cde", "fg"]])
    }),
  )

  it.effect("W3: a long list goes out 1,024 to a call, or fewer to a writer that takes few", () =>
    Effect.gen(function* () {
      const writer = scriptedWriter([1024, 1, 16], { vectored: true })
      yield* Writer.writeAllVectored(writer, slices(2100, "a"))
      expect(writer.offered.map((call) => call.length)).toEqual([1024, 1024, 16, 64, 256, 739])
    }),
  )
})

describe("Writer.toSink", () => {
  const chunks = Stream.concat(Stream.make("ab", ""), Stream.concat(Stream.make(""), Stream.make(utf8("cde"))))

  it.effect("writes all, flushes once, and counts afresh for each run", () =>
    Effect.gen(function* () {
      const writer = scriptedWriter([], { most: 2 })
      const run = Stream.run(chunks, Writer.toSink(writer))
      yield* gives(run, 5)
      expect(writer.log).toEqual(["ab", "cd", "e", "<flush>"])
      yield* gives(run, 5)
    }),
  )

  it.effect("W2: counts over the whole stream", () =>
    Effect.gen(function* () {
      const totals = []
      const writer = scriptedWriter([2, new IoError.WouldBlock(), 1], { flushes: [new IoError.StorageFull()] })
      const sink = Writer.toSink({ retry: Schedule.recurs(1), onProgress: (total) => totals.push(total) })(writer)
      yield* fails(Stream.run(chunks, sink), "StorageFull", { transferred: 5 })
      expect(totals).toEqual([2, 3, 5])
    }),
  )
})

it.effect("an interruption does not hide the defect of a write that was under way", () =>
  Effect.gen(function* () {
    const gate = new Gate({ uninterruptible: true })
    const running = yield* start(Writer.writeAll(scriptedWriter([gate, Effect.die("broken")]), "abc"))
    const interruption = yield* start(running.interrupt)
    yield* gate.open
    expect(defectsOf(yield* interruption.join)).toEqual(["broken"])
  }),
)
