import { BufReader, BufWriter, IoError, Reader, Writer } from "@effect-io/core"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Schedule from "effect/Schedule"
import { scriptedReader, scriptedWriter, utf8 } from "./support/doubles.js"
import { fails, givesText, pass, readSome, start } from "./support/running.js"

const interruptions = (count) =>
  Array(count).fill(new IoError.Interrupted({ operation: "io", path: "p", address: "a" }))

describe("Interrupted", () => {
  const noProgress = {
    operation: "io",
    path: "p",
    address: "a",
    reason: "1000 attempts in a row were interrupted before they moved a byte",
  }

  it.scoped.each([
    ["readExact", (source) => Reader.readExact(source, 2)],
    ["readToEnd", (source) => Reader.readToEnd(source)],
    ["readLine", (source) => Effect.flatMap(BufReader.make(source), (reader) => BufReader.readLine(reader))],
  ])("R8: is retried 999 times in a row, by read %#", ([, read]) =>
    Effect.gen(function* () {
      yield* givesText(read(scriptedReader([...interruptions(999), "a", ...interruptions(2), "b"])), "ab")
      const error = yield* fails(read(scriptedReader([...interruptions(1000), "ab"])), "NoProgress", noProgress)
      expect(error.cause._tag).toBe("Interrupted")
    }),
  )

  it.effect("W1: is retried 999 times in a row by writeAll, whatever the schedule", () =>
    Effect.gen(function* () {
      const writer = scriptedWriter([...interruptions(999), 1, ...interruptions(1000)])
      const write = Writer.writeAll(writer, "ab", { retry: Schedule.forever })
      yield* fails(write, "NoProgress", { ...noProgress, transferred: 1 })
      expect(writer.offered).toHaveLength(2000)
    }),
  )

  it.scoped("R8: is not retried by a plain read", () =>
    Effect.flatMap(BufReader.make(scriptedReader(interruptions(1))), (reader) =>
      fails(readSome(reader), "Interrupted"),
    ),
  )

  it.effect.each(["Interrupted", "WouldBlock"])("a user's own %s tag is left alone", (_tag) =>
    Effect.andThen(
      fails(Reader.readToEnd(scriptedReader([Effect.fail({ _tag })])), _tag),
      fails(Writer.writeAll(scriptedWriter([Effect.fail({ _tag })]), "a", { retry: Schedule.forever }), _tag),
    ),
  )
})

describe.each(["WouldBlock", "TimedOut"])("%s", (tag) => {
  const error = new IoError[tag]()

  it.effect("W1: is not retried without a schedule", () =>
    fails(Writer.writeAll(scriptedWriter([1, error]), "ab"), tag, { transferred: 1 }),
  )

  it.effect("W1: is retried from the exact offset, on a schedule that restarts after progress", () =>
    Effect.gen(function* () {
      const writer = scriptedWriter([error, error, 1, error, error, 2, error, error, error])
      yield* fails(Writer.writeAll(writer, "abcd", { retry: Schedule.recurs(2) }), tag, { transferred: 3 })
      expect(writer.offered).toEqual([4, 4, 4, 3, 3, 3, 1, 1, 1])
    }),
  )

  it.scoped("W1: is retried under a buffer too", () =>
    Effect.gen(function* () {
      const target = scriptedWriter([1, error, 1, error, 2, error])
      const writer = yield* BufWriter.make(target, { capacity: 3, buffered: utf8("ab") })
      yield* Writer.writeAll(writer, "cdef", { retry: Schedule.recurs(1) })
      expect(target.log).toEqual(["a", "b", "cd", "ef"])
    }),
  )
})

it.effect("W1: the schedule's delays pass on Effect's Clock, and other errors end it", () =>
  Effect.gen(function* () {
    const writer = scriptedWriter([new IoError.WouldBlock(), new IoError.StorageFull()])
    const write = yield* start(Writer.writeAll(writer, "a", { retry: Schedule.spaced(100) }))
    yield* pass(99)
    expect(writer.offered).toEqual([1])
    yield* pass(1)
    yield* fails(write.join, "StorageFull")
  }),
)
