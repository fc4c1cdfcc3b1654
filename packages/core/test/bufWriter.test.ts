import { BufWriter, Cursor, IoError, LineWriter, Pipe, Writer } from "@effect-io/core"
import { Lock, writerOn } from "@effect-io/core/Backend"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import fc from "fast-check"
import { Gate, join, scriptedWriter, textOf, utf8 } from "./support/doubles.js"
import { holds as holdsForAll } from "./support/outcomes.js"
import { abandon, fails, gives, holds, openScope, start } from "./support/running.js"

const open = (script = [], options = {}) => BufWriter.make(scriptedWriter(script, options), { capacity: 4 })

describe("the buffer", () => {
  it.scoped.each([
    (writer, text) => Writer.writeAll(writer, text),
    (writer, text) => Writer.writeAll(writer, utf8(text)),
    (writer, text) => Writer.writeAllVectored(writer, [...text].map(utf8)),
    (writer, text) => gives(writer.write(utf8(text)), text.length),
  ])("W5: is written out when a piece does not fit, and a piece of its size passes through, way %#", (write) =>
    Effect.gen(function* () {
      for (const target of [scriptedWriter(), Cursor.make()]) {
        const inner = Writer.counted(target)
        const writer = yield* BufWriter.make(inner, { capacity: 4 })
        const steps = []
        for (const piece of ["abc", "d", "", "e", "fghi", "jklm", "n"]) {
          yield* write(writer, piece)
          steps.push(`${inner.count}|${textOf(BufWriter.buffered(writer))}`)
        }
        expect(steps).toEqual(["0|abc", "0|abcd", "0|abcd", "4|e", "9|", "13|", "13|n"])
        expect([writer.isBufWriter, writer.capacity, writer.inner === inner]).toEqual([true, 4, true])
      }
    }),
  )

  it.scoped("passes flush and shutdown down after its bytes, and retries Interrupted", () =>
    Effect.gen(function* () {
      const writer = yield* open([new IoError.Interrupted()], { flushes: [new IoError.Interrupted()] })
      yield* Effect.all([Writer.writeAll(writer, "a"), writer.flush, Writer.writeAll(writer, "b"), writer.shutdown])
      expect(writer.inner.log).toEqual(["a", "<flush>", "b", "<shutdown>"])
    }),
  )

  it.scoped("encodes short and long text alike, and a lone surrogate as U+FFFD", () =>
    Effect.gen(function* () {
      const texts = ["a\u007f", "a\u0080", "€€€", "😀", "\ud800", "x".repeat(48), "x".repeat(49), "€".repeat(70)]
      const target = scriptedWriter()
      const writeEach = (writer) => Effect.forEach(texts, (text) => Writer.writeAll(writer, text))
      yield* BufWriter.use(target, writeEach, { capacity: 200 })
      expect(target.bytes()).toEqual(join(texts.map(utf8)))
    }),
  )

  it.scoped("W5: a failed flush keeps exactly the unwritten bytes, and the next carries on", () =>
    Effect.gen(function* () {
      const writer = yield* open([1, new IoError.StorageFull(), new IoError.StorageFull(), 1, 0])
      yield* Writer.writeAll(writer, "abc")
      yield* fails(writer.flush, "StorageFull")
      yield* Writer.writeAll(writer, "de")
      holds(writer, "bcde")
      yield* fails(Writer.writeAll(writer, "f"), "StorageFull", { transferred: 0 })
      yield* fails(writer.flush, "WriteZero")
      holds(writer, "cde")
      yield* writer.flush
      expect(writer.inner.log).toEqual(["a", "b", "", "cde", "<flush>"])
    }),
  )

  it.scoped.each([false, true])("W5: an interrupted flush repeats nothing, uninterruptible: %s", (uninterruptible) =>
    Effect.gen(function* () {
      const gate = new Gate({ uninterruptible })
      const writer = yield* open([1, gate, 1])
      yield* Writer.writeAll(writer, "abc")
      yield* abandon(writer.flush)
      holds(writer, "bc")
      // This moves the content, while the call still has a view of it.
      yield* Writer.writeAll(writer, "de")
      yield* gate.open
      yield* writer.flush
      expect(writer.inner.log).toEqual(["a", "b", "cde", "<flush>"])
    }),
  )

  it.scoped("R1, W2: a large piece that fails or is short leaves nothing in the buffer", () =>
    Effect.gen(function* () {
      const writer = yield* open([2, 3, new IoError.StorageFull()])
      yield* gives(writer.write(utf8("abcdef")), 2)
      yield* fails(Writer.writeAll(writer, "cdefgh"), "StorageFull", { transferred: 3 })
      holds(writer, "")
    }),
  )

  it.scoped("W2, W4: a large piece whose call goes on is accepted, as a copy", () =>
    Effect.gen(function* () {
      const gate = new Gate()
      const writer = yield* open([gate, 2])
      const [data, totals] = [utf8("abcdef"), []]
      yield* abandon(Writer.writeAll(writer, data, { onProgress: (total) => totals.push(total) }))
      data.fill(0)
      yield* gate.open
      yield* writer.flush
      expect([totals, writer.inner.text()]).toEqual([[6], "abcdef"])
    }),
  )

  it.scoped("W2: a large piece that waits for a pipe is accepted only as far as the pipe has it", () =>
    Effect.gen(function* () {
      const pipe = yield* Pipe.make({ capacity: 2 })
      const writer = yield* BufWriter.make(pipe.writer, { capacity: 4 })
      const totals = []
      yield* abandon(Writer.writeAll(writer, "abcdef", { onProgress: (total) => totals.push(total) }))
      expect(totals).toEqual([2])
      holds(writer, "")
    }),
  )

  it.scoped("copies no more of a large piece than its writer is likely to take", () =>
    Effect.gen(function* () {
      const writer = yield* open([10, 2000])
      yield* Writer.writeAll(writer, new Uint8Array(3 * 2 ** 20))
      const growing = [8000, 32_000, 128_000, 512_000]
      expect(writer.inner.offered.slice(0, 8)).toEqual([2 ** 20, 4096, ...growing, 2 ** 20, 2 ** 20])
    }),
  )

  it.scoped("copies no less of a large piece because a smaller one was taken whole", () =>
    Effect.gen(function* () {
      const writer = yield* open()
      for (const size of [10, 100_000]) yield* Writer.writeAll(writer, new Uint8Array(size))
      expect(writer.inner.offered).toEqual([10, 100_000])
    }),
  )

  it.scoped.each([0, 1.5, NaN, 2 ** 30 + 1])("refuses a capacity of %d", (capacity) =>
    Effect.gen(function* () {
      yield* fails(BufWriter.make(Writer.discard, { capacity }), "InvalidInput", { operation: "BufWriter.make" })
      yield* fails(LineWriter.make(Writer.discard, { capacity }), "InvalidInput", { operation: "LineWriter.make" })
      yield* fails(
        BufWriter.use(Writer.discard, () => Effect.void, { capacity }),
        "InvalidInput",
      )
    }),
  )

  it.scoped("H2: a small write waits for a writeAll that is under way", () =>
    Effect.gen(function* () {
      const gate = new Gate()
      const writer = yield* BufWriter.make(scriptedWriter([1, gate]), { capacity: 4 })
      const writes = []
      for (const write of [Writer.writeAll(writer, "aaaa"), Writer.writeAll(writer, "b"), writer.write(utf8("c"))]) {
        writes.push(yield* start(write))
      }
      yield* gate.open
      yield* Effect.all([...writes.map((write) => write.join), writer.flush])
      expect(writer.inner.log).toEqual(["a", "aaa", "bc", "<flush>"])
    }),
  )
})

describe("a defect of the inner writer", () => {
  const boom = new Error("boom")

  it.effect("W6: fails that call and every later one, and the bytes are never written again", () =>
    Effect.gen(function* () {
      const [writer, close] = yield* openScope(open([1, Effect.die(boom)]))
      yield* Writer.writeAll(writer, "abc")
      for (const [operation, call] of [
        ["flush", writer.flush],
        ["write", Writer.writeAll(writer, utf8("d"))],
        ["write", writer.write(utf8("d"))],
        ["shutdown", writer.shutdown],
        ["intoParts", BufWriter.intoParts(writer)],
      ]) {
        yield* fails(call, "WriterPanicked", { operation, buffered: utf8("bc"), cause: boom })
      }
      yield* close
      expect(writer.inner.offered).toEqual([3, 2])
    }),
  )

  it.effect("W6: its bytes stay whole when the buffer's storage is used again", () =>
    Effect.gen(function* () {
      const send = (target, text) => BufWriter.use(target, Writer.writeAll(text))
      const error = yield* fails(send(scriptedWriter([Effect.die(boom)]), "abc"), "WriterPanicked")
      yield* send(scriptedWriter(), "xyz")
      expect(textOf(error.buffered)).toBe("abc")
    }),
  )

  it.scoped("W6: counts in a flush, in a piece that passes through, and when it is thrown", () =>
    Effect.gen(function* () {
      yield* fails((yield* open([], { flushes: [Effect.die(boom)] })).flush, "WriterPanicked")
      yield* fails(Writer.writeAll(yield* open([Effect.die(boom)]), "abcd"), "WriterPanicked", { transferred: 0 })
      const write = () => {
        throw boom
      }
      for (const target of [Writer.make({ write }), writerOn({ write, lock: new Lock() }, {})]) {
        const writer = yield* BufWriter.make(target, { buffered: utf8("a") })
        yield* fails(writer.flush, "WriterPanicked", { cause: boom })
      }
    }),
  )
})

describe("taking it apart", () => {
  it.scoped('W7: "too much data" over ten bytes leaves "ata"', () =>
    Effect.gen(function* () {
      const cursor = Cursor.fixed(new Uint8Array(10))
      const writer = yield* BufWriter.make(cursor)
      yield* Writer.writeAll(writer, "too much data")
      yield* fails(writer.flush, "WriteZero")
      const parts = yield* BufWriter.intoParts(writer)
      expect([parts.writer === cursor, textOf(parts.buffered)]).toEqual([true, "ata"])
      expect(textOf(Cursor.bytes(cursor))).toBe("too much d")
    }),
  )

  it.effect("W7: intoParts never flushes, and another buffer can go on from its parts", () =>
    Effect.gen(function* () {
      const [first, close] = yield* openScope(open())
      yield* Writer.writeAll(first, "abc")
      const { writer, buffered } = yield* BufWriter.intoParts(first)
      yield* fails(Writer.writeAll(first, utf8("d")), "Closed")
      yield* fails(BufWriter.intoParts(first), "Closed")
      yield* close
      expect(writer.log).toEqual([])
      const second = yield* BufWriter.make(writer, { buffered, capacity: 2 }).pipe(Effect.scoped)
      expect([second.inner === writer, writer.log]).toEqual([true, ["abc", "<flush>"]])
    }),
  )

  it.scoped.each([
    [2, "c"],
    [new IoError.StorageFull(), "abc"],
  ])("W7: intoParts waits for the call that an interrupted flush left, %#", ([outcome, left]) =>
    Effect.gen(function* () {
      const gate = new Gate()
      const writer = yield* open([gate, outcome])
      yield* Writer.writeAll(writer, "abc")
      yield* abandon(writer.flush)
      const parts = yield* start(BufWriter.intoParts(writer))
      yield* gate.open
      expect(textOf((yield* parts.join).buffered)).toBe(left)
    }),
  )

  it.scoped("W7: intoInner flushes, or fails with the error and a writer that can be used on", () =>
    Effect.gen(function* () {
      const writer = yield* open([1, new IoError.StorageFull()])
      yield* Writer.writeAll(writer, "abc")
      const message = "intoInner: the flush failed: no space left on the device"
      const failure = yield* fails(BufWriter.intoInner(writer), "IntoInnerError", { message })
      expect([failure.error._tag, failure.writer === writer]).toEqual(["StorageFull", true])
      yield* Writer.writeAll(writer, "d")
      expect(yield* BufWriter.intoInner(writer)).toBe(writer.inner)
      expect(writer.inner.log).toEqual(["a", "bcd", "<flush>"])
      yield* fails(writer.flush, "Closed", { operation: "flush" })
    }),
  )
})

describe("a plain write of a large piece to a slow writer", () => {
  it.scoped.each([BufWriter.make, LineWriter.make])("gives its count while the copy is on its way, way %#", (make) =>
    Effect.gen(function* () {
      const gate = new Gate()
      const inner = scriptedWriter([gate, 2, new IoError.StorageFull()])
      const writer = yield* make(inner, { capacity: 4 })
      yield* gives(writer.write(utf8("large\n")), 6)
      yield* gate.open
      yield* fails(writer.flush, "StorageFull")
      holds(writer, "rge\n")
      yield* writer.flush
      expect(inner.text()).toBe("large\n")
    }),
  )
})

it("strings act as their bytes do, though short ones are encoded together", () => {
  const text = fc.constantFrom(
    "",
    "a",
    "row 1\n",
    "é",
    "接続",
    "🦀",
    "\ud83e",
    "\udd80",
    "x".repeat(256),
    "é".repeat(300),
  )
  const step = fc.oneof(
    { weight: 12, arbitrary: fc.tuple(text, fc.integer({ min: 1, max: 40 })) },
    fc.constantFrom("bytes", "write", "flush", "look"),
  )
  const capacities = fc.constantFrom(3, 16, 1000, 50_000, undefined)
  return holdsForAll([fc.array(step, { maxLength: 60, size: "max" }), capacities], function* (steps, capacity) {
    const run = (encode) =>
      Effect.gen(function* () {
        const inner = scriptedWriter()
        const writer = yield* BufWriter.make(inner, { capacity })
        const seen = []
        for (const step of steps) {
          if (step === "bytes") yield* Writer.writeAll(writer, utf8("B"))
          else if (step === "write") yield* writer.write(utf8("W"))
          else if (step === "flush") yield* writer.flush
          else if (step === "look") seen.push(textOf(BufWriter.buffered(writer)))
          else for (let count = 0; count < step[1]; count++) yield* Writer.writeAll(writer, encode(step[0]))
        }
        const { buffered } = yield* BufWriter.intoParts(writer)
        return { log: inner.log, seen, buffered: textOf(buffered) }
      })
    expect(yield* run((text) => text)).toEqual(yield* run(utf8))
  })
})
