import { BufReader, IoError, Pipe, Reader, Writer } from "@effect-io/core"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { either } from "#test/effect"
import { Gate, scriptedReader, textOf, utf8 } from "./support/doubles.js"
import { abandon, fails, gives, givesText, hasLeft, openScope, pass, readSome, start } from "./support/running.js"

const open = (script, capacity = 4) => BufReader.make(scriptedReader(script), { capacity })

describe("the buffer", () => {
  it.scoped("R2: fill asks the source only when the buffer is empty", () =>
    Effect.gen(function* () {
      const reader = yield* open(["abc", "de"])
      expect([reader.isBufReader, reader.capacity, BufReader.buffered(reader).length]).toEqual([true, 4, 0])
      yield* givesText(BufReader.fill(reader), "abc")
      yield* BufReader.consume(reader, 2)
      yield* givesText(BufReader.fill(reader), "c")
      yield* gives(BufReader.isEof(reader), false)
      expect(reader.inner.asked).toEqual([4])
      yield* BufReader.consume(1)(reader)
      yield* gives(BufReader.isEof(reader), false)
      yield* givesText(readSome(reader), "de")
      yield* gives(BufReader.isEof(reader), true)
      yield* givesText(BufReader.fill(reader), "")
    }),
  )

  it.scoped.each([3, -1, 0.5, NaN])("consume refuses %d of 2 bytes, and takes none", (count) =>
    Effect.gen(function* () {
      const reader = yield* open(["ab", "c"])
      yield* BufReader.fill(reader)
      yield* fails(BufReader.consume(reader, count), "InvalidInput", { operation: "consume" })
      yield* hasLeft(reader, "abc")
    }),
  )

  it.scoped("R2: peek takes nothing, looks past the capacity, and is short only at the end", () =>
    Effect.gen(function* () {
      const reader = yield* open(["ab", "cdefg"], 2)
      yield* givesText(BufReader.peek(reader, 0), "")
      yield* givesText(BufReader.peek(reader, 2), "ab")
      expect(reader.inner.asked).toEqual([2])
      yield* givesText(BufReader.peek(5)(reader), "abcde")
      yield* givesText(BufReader.peek(reader, 2 ** 40), "abcdefg")
      yield* fails(BufReader.peek(reader, -1), "InvalidInput", { operation: "peek" })
      yield* hasLeft(reader, "abcdefg")
    }),
  )

  it.scoped("a small read fills the buffer, and one as large as the buffer goes around it", () =>
    Effect.gen(function* () {
      for (const source of [Reader.fromString("abcdefghijklmno"), scriptedReader(["abcdefghijklmno"])]) {
        const reader = yield* BufReader.make(source, { capacity: 4 })
        const steps = []
        for (const size of [3, 9, 4, 6, 9, 9]) {
          steps.push(`${textOf(yield* readSome(reader, size))}|${textOf(BufReader.buffered(reader))}`)
        }
        expect(steps).toEqual(["abc|d", "d|", "efgh|", "ijklmn|", "o|", "|"])
      }
    }),
  )

  it.scoped("a large read of a pipe goes around the buffer after a wait too", () =>
    Effect.gen(function* () {
      const pipe = yield* Pipe.make()
      const read = yield* start(readSome(yield* BufReader.make(pipe.reader, { capacity: 2 }), 5))
      yield* Writer.writeAll(pipe.writer, "abcdefg")
      yield* givesText(read.join, "abcde")
      yield* givesText(readSome(pipe.reader), "fg")
    }),
  )

  it.scoped("W4: the call of an interrupted large read does not have the caller's memory", () =>
    Effect.gen(function* () {
      const gate = new Gate({ uninterruptible: true })
      const reader = yield* open([gate, "abcdef"])
      const into = new Uint8Array(2 ** 21)
      yield* abandon(reader.read(into))
      yield* gate.open
      yield* givesText(readSome(reader), "abcdef")
      expect([into[0], reader.inner.asked]).toEqual([0, [2 ** 20]])
    }),
  )

  it.scoped.each([0, -1, 1.5, NaN, Infinity, 2 ** 30 + 1])("refuses a capacity of %d", (capacity) =>
    fails(open([], capacity), "InvalidInput", { operation: "BufReader.make" }),
  )

  it("says so when it is given a reader with no buffer", () => {
    expect(() => BufReader.fill(Reader.empty)).toThrow("make one with BufReader.make")
  })

  it.scoped("does nothing until a read is run", () =>
    Effect.gen(function* () {
      const reader = yield* open(["a\nb\nc\n"], 8)
      yield* BufReader.fill(reader)
      const next = BufReader.readLine(reader)
      expect(BufReader.buffered(reader)).toHaveLength(6)
      yield* gives(Effect.all([next, next]), [Option.some("a"), Option.some("b")])
      expect(Effect.runSync(next)).toEqual(Option.some("c"))
    }),
  )
})

describe.each([
  ["readExact", (reader) => Reader.readExact(reader, 7), "😀ab\n"],
  ["readToEnd", (reader) => Reader.readToEnd(reader), "😀ab\n"],
  ["readToString", (reader) => Reader.readToString(reader), "😀ab\n"],
  ["readAtLeast", (reader) => Effect.map(Reader.readAtLeast(reader, new Uint8Array(7), 7), String), "7"],
  ["readLine", (reader) => BufReader.readLine(reader), "😀ab"],
  ["readUntil", (reader) => BufReader.readUntil(reader, "ab"), "😀ab"],
  ["readChar", (reader) => BufReader.readChar(reader), "😀"],
  ["peek", (reader) => BufReader.peek(reader, 5), "😀a"],
])("R3: %s is all or nothing", (_, read, answer) => {
  const bytes = utf8("😀ab\n")
  const around = (step) => open([bytes.subarray(0, 3), step, bytes.subarray(3)], 2)

  it.scoped("after a failure", () =>
    Effect.gen(function* () {
      const reader = yield* around(new IoError.TimedOut())
      yield* fails(read(reader), "TimedOut")
      yield* givesText(read(reader), answer)
    }),
  )

  it.scoped.each([false, true])("after a timeout, uninterruptible: %s", (uninterruptible) =>
    Effect.gen(function* () {
      const gate = new Gate({ uninterruptible })
      const reader = yield* around(gate)
      const first = yield* start(either(Effect.timeout(read(reader), 10)))
      yield* pass(10)
      expect((yield* first.join)._tag).toBe("Left")
      yield* gate.open
      yield* givesText(read(reader), answer)
      expect(gate.interruptions).toBe(0)
    }),
  )
})

it.scoped("R3: what failed at the end of input, at a limit or as text is still there", () =>
  Effect.gen(function* () {
    const reader = yield* open([[1, 2, 0xff]], 2)
    yield* fails(Reader.readExact(reader, 4), "UnexpectedEof")
    yield* fails(Reader.readToEnd(reader, { limit: 2 }), "LimitExceeded")
    yield* fails(Reader.readToString(reader), "InvalidData")
    yield* gives(Reader.readToEnd(reader), Uint8Array.of(1, 2, 0xff))
  }),
)

it.scoped("R3: the buffer doubles for a large item, and shrinks afterwards", () =>
  Effect.gen(function* () {
    const sizes = new Set()
    const text = Reader.fromString(`${"a".repeat(4000)}\nb\n`)
    const source = Reader.make({ read: (into) => (sizes.add(into.buffer.byteLength), text.read(into)) })
    const reader = yield* BufReader.make(source, { capacity: 16 })
    expect(Option.getOrThrow(yield* BufReader.readLine(reader))).toHaveLength(4000)
    expect([...sizes]).toEqual([16, 32, 64, 128, 256, 512, 1024, 2048, 4096])
    expect(BufReader.buffered(reader).buffer.byteLength).toBe(16)
    yield* hasLeft(reader, "b\n")
  }),
)

it.scoped("H2: a read that waited for the lock searches from the start of its own piece", () =>
  Effect.gen(function* () {
    const gate = new Gate()
    const reader = yield* open([gate, "abc;d;e;"], 16)
    const piece = BufReader.readUntil(reader, ";")
    const [first, second] = [yield* start(piece), yield* start(piece)]
    yield* gate.open
    yield* givesText(first.join, "abc;")
    yield* givesText(second.join, "d;")
  }),
)

describe("BufReader.intoParts", () => {
  it.scoped("gives the reader and the unread bytes, from which another buffer can go on", () =>
    Effect.gen(function* () {
      const first = yield* open(["abcdef"])
      yield* Reader.readExact(first, 1)
      const { reader, buffered } = yield* BufReader.intoParts(first)
      expect([reader === first.inner, textOf(buffered)]).toEqual([true, "bcd"])
      yield* fails(readSome(first), "Closed")
      yield* fails(BufReader.intoParts(first), "Closed", { operation: "intoParts" })
      const second = yield* BufReader.make(reader, { buffered, capacity: 2 })
      buffered.fill(0)
      yield* hasLeft(second, "bcdef")
    }),
  )

  it.scoped("waits for the call that an interrupted read left", () =>
    Effect.gen(function* () {
      const gate = new Gate()
      const reader = yield* open(["a", gate, "b"])
      yield* abandon(BufReader.readLine(reader))
      const parts = yield* start(BufReader.intoParts(reader))
      yield* gate.open
      expect(textOf((yield* parts.join).buffered)).toBe("ab")
    }),
  )
})

it.effect("H1: closing fails the waiting reads and all later ones, and leaves the source open", () =>
  Effect.gen(function* () {
    const gate = new Gate()
    const [reader, close] = yield* openScope(open(["a", gate, "rest"]))
    const waiting = [yield* start(BufReader.readLine(reader)), yield* start(readSome(reader))]
    yield* close
    const later = [readSome(reader), BufReader.fill(reader), BufReader.consume(reader, 0), Reader.readExact(reader, 0)]
    for (const call of [...waiting.map((read) => read.join), ...later]) yield* fails(call, "Closed")
    expect([gate.interruptions, BufReader.buffered(reader).length]).toEqual([1, 0])
    yield* hasLeft(reader.inner, "rest")
  }),
)
