import { IoError, LineWriter, Writer } from "@effect-io/core"
import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { scriptedWriter, textOf, utf8 } from "./support/doubles.js"
import { fails, gives, holds } from "./support/running.js"

const open = (script = []) => LineWriter.make(scriptedWriter(script), { capacity: 8 })

it.scoped.each([
  (writer, text) => Writer.writeAll(writer, text),
  (writer, text) => Writer.writeAll(writer, utf8(text)),
  (writer, text) => Writer.writeAllVectored(writer, [...text].map(utf8)),
  (writer, text) => Writer.writeAll(Writer.counted(writer), text),
])("W9: passes on everything up to the last LF, and keeps the tail, way %#", (write) =>
  Effect.gen(function* () {
    const writer = yield* open([1, 1])
    const steps = []
    for (const piece of ["a", "\n", "\nb", "c\nd\ne", "\r", "\n"]) {
      yield* write(writer, piece)
      steps.push(`${writer.inner.text()}|${textOf(LineWriter.buffered(writer))}`)
    }
    expect(steps).toEqual(["|a", "a\n|", "a\n\n|b", "a\n\nbc\nd\n|e", "a\n\nbc\nd\n|e\r", "a\n\nbc\nd\ne\r\n|"])
    expect(writer.inner.log).not.toContain("<flush>")
  }),
)

it.scoped("W9: a line goes out with its start in one call, and a tail as large as the buffer passes through", () =>
  Effect.gen(function* () {
    const writer = yield* open()
    for (const piece of ["ab", "c\nd", "\n12345678"]) yield* Writer.writeAll(writer, piece)
    expect(writer.inner.log).toEqual(["abc\n", "d\n", "12345678"])
  }),
)

it.scoped("W9: a tail of several slices is kept whole", () =>
  Effect.gen(function* () {
    const writer = yield* open()
    yield* Writer.writeAllVectored(writer, ["a\nb", "c", "d"].map(utf8))
    expect(writer.inner.text()).toBe("a\n")
    holds(writer, "bcd")
  }),
)

it.scoped("W2: lines that meet an empty buffer are accepted only as far as they were written", () =>
  Effect.gen(function* () {
    const writer = yield* open([1, new IoError.StorageFull()])
    yield* fails(Writer.writeAll(writer, "ab\n"), "StorageFull", { transferred: 1 })
    holds(writer, "")
  }),
)

it.scoped("one write takes a tail only after whole lines, and only as much as fits", () =>
  Effect.gen(function* () {
    const writer = yield* open([2])
    yield* gives(writer.write(utf8("ab\ncd")), 2)
    holds(writer, "")
    yield* gives(writer.write(utf8("\n123456789")), 9)
    holds(writer, "12345678")
  }),
)

it.scoped.each([(writer) => Writer.writeAll(writer, "c"), (writer) => writer.write(utf8("c"))])(
  "W2, W9: lines that a failure left go out before the next write returns, way %#",
  (write) =>
    Effect.gen(function* () {
      const writer = yield* open([1, new IoError.StorageFull()])
      yield* Writer.writeAll(writer, "a")
      yield* fails(Writer.writeAll(writer, "b\nc"), "StorageFull", { transferred: 2 })
      holds(writer, "b\n")
      yield* write(writer)
      expect(writer.inner.text()).toBe("ab\n")
      holds(writer, "c")
    }),
)

it.scoped("W7: is taken apart as a BufWriter is", () =>
  Effect.gen(function* () {
    const [first, second] = [yield* open(), yield* open()]
    yield* Writer.writeAll(Writer.broadcast([first, second]), "a\nb")
    expect(textOf((yield* LineWriter.intoParts(first)).buffered)).toBe("b")
    expect((yield* LineWriter.intoInner(second)).log).toEqual(["a\n", "b", "<flush>"])
  }),
)
