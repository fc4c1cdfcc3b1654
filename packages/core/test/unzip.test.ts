import { BufWriter, Cursor, IoError, Writer } from "@effect-io/core"
import { Faults } from "@effect-io/testing"
import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Schedule from "effect/Schedule"
import * as Stream from "effect/Stream"
import fc from "fast-check"
import { textOf, utf8 } from "./support/doubles.js"
import { fails, gives } from "./support/running.js"
import { holds } from "./support/samples.js"

const unzip = (tuples, writers, options) => Stream.run(Stream.fromIterable(tuples), Writer.unzip(writers, options))
const textIn = (cursor) => textOf(Cursor.bytes(cursor))

it("sends element i to writer i, flushes, and gives the counts", () =>
  holds([fc.array(fc.tuple(fc.string({ unit: "grapheme" }), fc.uint8Array())), fc.nat()], function* (tuples, seed) {
    const [texts, blobs] = [Cursor.make(), Cursor.make()]
    const counts = yield* unzip(tuples, [
      yield* BufWriter.make(texts),
      Faults.interrupted(Faults.short(blobs, { seed })),
    ])
    const expected = [utf8(tuples.map(([text]) => text).join("")), utf8(tuples.flatMap(([, blob]) => [...blob]))]
    expect([Cursor.bytes(texts), Cursor.bytes(blobs)]).toEqual(expected)
    expect(counts).toEqual(expected.map((bytes) => bytes.length))
  }))

it.effect("W11: writes first to last, one tuple after another, and a retry repeats nothing", () =>
  Effect.gen(function* () {
    const log = Cursor.make()
    const second = Faults.failAt(log, 1, new IoError.WouldBlock(), { times: 2 })
    yield* gives(
      unzip(
        [
          ["a", "12"],
          ["b", "34"],
        ],
        [log, second],
        { retry: Schedule.recurs(2) },
      ),
      [2, 4],
    )
    expect(textIn(log)).toBe("a12b34")
  }),
)

it.effect("stops at a failure, with the count of the writer that failed", () =>
  Effect.gen(function* () {
    const [first, last] = [Cursor.make(), Cursor.make()]
    const writers = [first, Cursor.fixed(new Uint8Array(3)), last]
    yield* fails(
      unzip(
        [
          ["a", "12", "x"],
          ["b", "34", "y"],
        ],
        writers,
      ),
      "WriteZero",
      { transferred: 3 },
    )
    expect([textIn(first), textIn(last)]).toEqual(["ab", "x"])
  }),
)

it.effect("refuses a tuple of the wrong length, and writes none of it", () =>
  Effect.gen(function* () {
    const output = Cursor.make()
    yield* fails(unzip([["a", "b"], ["c"]], [output, output]), "InvalidInput")
    expect(textIn(output)).toBe("ab")
  }),
)
