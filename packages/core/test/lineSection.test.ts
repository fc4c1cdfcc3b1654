import { Cursor, Reader, Seek } from "@effect-io/core"
import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import fc from "fast-check"
import { utf8 } from "./support/doubles.js"
import { holds } from "./support/outcomes.js"
import { abandon, fails, gives, hasLeft } from "./support/running.js"

/** Gives at most `most` bytes to a read, and counts them. */
const fileOf = (bytes, most = Infinity) => {
  const file = {
    bytesRead: 0,
    stat: Effect.succeed({ size: bytes.length }),
    readAt: (into, offset) =>
      Effect.sync(() => {
        const found = bytes.subarray(offset, offset + Math.min(into.length, most))
        into.set(found)
        file.bytesRead += found.length
        return found.length
      }),
  }
  return file
}

it("adjoining ranges give each line once, in the range of its first byte", () => {
  const text = fc.string({
    unit: fc.constantFrom("\n", "\r\n", "\r", "a", "é", "🙂", "a long line".repeat(4)),
    maxLength: 25,
  })
  return holds(
    [text, fc.array(fc.nat(150)), fc.constantFrom(1, 3, Infinity)],
    function* (content, cuts, most) {
      const bounds = [0, ...cuts.toSorted((a, b) => a - b), Infinity]
      const lines = [...content.matchAll(/[^\n]*\n|[^\n]+$/g)].map((match) => [
        utf8(content.slice(0, match.index)).length,
        match[0],
      ])
      for (let index = 1; index < bounds.length; index++) {
        const [start, end] = [bounds[index - 1], bounds[index]]
        const own = lines.flatMap(([at, line]) => (at >= start && at < end ? line : []))
        yield* hasLeft(Reader.lineSection(fileOf(utf8(content), most), [start, end]), own.join(""))
      }
    },
    400,
  )
})

it.effect("seeks within its lines, and refuses a bad range", () =>
  Effect.gen(function* () {
    const cursor = Cursor.make(utf8("one\ntwo\nthree\nfour"))
    const section = Reader.lineSection(cursor, [1, 9])
    yield* gives(Seek.length(section), 10)
    yield* Effect.andThen(section.seek(4, "start"), hasLeft(section, "three\n"))
    yield* fails(Reader.readToEnd(Reader.lineSection(cursor, [2, 1])), "InvalidInput", { operation: "lineSection" })
  }),
)

it.effect("H7: ranges inside one long line do not each read the rest of it", () =>
  Effect.gen(function* () {
    const file = fileOf(new Uint8Array(4_000_000).fill(0x61))
    for (let start = 0; start < 4e6; start += 1e5)
      yield* Reader.readToEnd(Reader.lineSection(file, [start, start + 1e5]))
    expect(file.bytesRead).toBeLessThan(4e6 * 4)
  }),
)

it.effect.each([0, 1, 2, 3, 4, 5, 6, 7])("loses nothing to an interruption in read %i of the file", (stalled) =>
  Effect.gen(function* () {
    const file = fileOf(utf8("abc\ndefg\nhi\n"), 1)
    let calls = 0
    const readAt = (into, offset) =>
      Effect.suspend(() => (calls++ === stalled ? Effect.never : file.readAt(into, offset)))
    const reader = Reader.lineSection({ ...file, readAt }, [2, 6])
    const byte = new Uint8Array(1)
    let seen = ""
    yield* abandon(
      Effect.gen(function* () {
        while ((yield* reader.read(byte)) > 0) seen += String.fromCharCode(byte[0])
      }),
    )
    expect("defg\n".startsWith(seen)).toBe(true)
    yield* hasLeft(reader, "defg\n".slice(seen.length))
  }),
)
