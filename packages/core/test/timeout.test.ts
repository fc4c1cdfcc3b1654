import { BufReader, BufWriter, Cursor, IoError, Pipe, Reader, Writer } from "@effect-io/core"
import { readerOn, Signal } from "@effect-io/core/Backend"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Schedule from "effect/Schedule"
import { Gate, scriptedReader, scriptedWriter, utf8 } from "./support/doubles.js"
import { abandon, fails, gives, givesText, hasLeft, pass, readSome, settle, start } from "./support/running.js"

/** Expects `effect` to time out after exactly a second. */
const timesOut = (effect, fields = {}) =>
  Effect.gen(function* () {
    const running = yield* start(effect)
    yield* pass(999)
    expect(running.isDone()).toBe(false)
    yield* pass(1)
    yield* fails(running.join, "TimedOut", fields)
  })

const gates = [{ uninterruptible: false }, { uninterruptible: true }]

describe("Reader.withTimeout", () => {
  it.scoped("times out on a pipe, and takes nothing from it afterwards", () =>
    Effect.gen(function* () {
      const pipe = yield* Pipe.make()
      const reader = yield* Reader.withTimeout(1000)(pipe.reader)
      expect(reader.inner).toBe(pipe.reader)
      yield* timesOut(readSome(reader), { operation: "read" })
      yield* Writer.writeAll(pipe.writer, "late")
      yield* settle
      yield* givesText(readSome(pipe.reader, 2), "la")
      yield* givesText(readSome(reader), "te")
    }),
  )

  it.scoped.each(gates)("W4: the repeat gets the bytes of a call that went on, %o", (options) =>
    Effect.gen(function* () {
      const gate = new Gate(options)
      const source = scriptedReader([gate, "abcd", "ef"])
      const reader = yield* Reader.withTimeout(source, "1 second")
      const into = new Uint8Array(4)
      yield* timesOut(reader.read(into))
      yield* timesOut(reader.read(into))
      yield* gate.open
      yield* givesText(readSome(reader, 3), "abc")
      expect([into, source.asked]).toEqual([new Uint8Array(4), [4]])
      yield* hasLeft(reader, "def")
    }),
  )

  it.scoped("hands on the failure, or the end, of a call that went on", () =>
    Effect.gen(function* () {
      const [first, second] = [new Gate(), new Gate()]
      const source = scriptedReader([first, new IoError.ConnectionReset(), second, "", "more"])
      const reader = yield* Reader.withTimeout(source, 1000)
      yield* timesOut(readSome(reader))
      yield* first.open
      yield* fails(readSome(reader), "ConnectionReset")
      yield* abandon(readSome(reader))
      yield* second.open
      yield* givesText(readSome(reader), "")
      yield* givesText(readSome(reader), "more")
    }),
  )

  it.scoped("R3: counts from the last progress, and a line survives it", () =>
    Effect.gen(function* () {
      const pipe = yield* Pipe.make()
      const reader = yield* BufReader.make(yield* Reader.withTimeout(pipe.reader, 1000))
      const line = yield* start(BufReader.readLine(reader))
      for (const piece of "abc") {
        yield* pass(999)
        yield* Writer.writeAll(pipe.writer, piece)
        yield* settle
      }
      yield* timesOut(line.join)
      yield* Writer.writeAll(pipe.writer, "d\n")
      yield* givesText(BufReader.readLine(reader), "abcd")
    }),
  )

  it.scoped("is not put off by a needless notice, and tells the source that it has given up", () =>
    Effect.gen(function* () {
      let abandoned = 0
      const signal = new Signal(() => abandoned++)
      const read = yield* start(readSome(yield* Reader.withTimeout(readerOn({ read: () => signal }, {}), 1000)))
      yield* pass(600)
      signal.notify()
      yield* settle
      yield* pass(400)
      yield* fails(read.join, "TimedOut")
      expect(abandoned).toBe(1)
    }),
  )

  it("does not wait for a call that is answered at once", () => {
    for (const source of [Reader.fromString("now"), scriptedReader(["now"])]) {
      const read = Effect.flatMap(Reader.withTimeout(source, 0), (reader) => Reader.readToString(reader))
      expect(Effect.runSync(Effect.scoped(read))).toBe("now")
    }
  })

  it.effect("H1: closing fails the waiting read, interrupts its call, and leaves the source open", () =>
    Effect.gen(function* () {
      const gate = new Gate()
      const source = scriptedReader([gate, "kept"])
      const open = Effect.tap(Reader.withTimeout(source, 1000), (reader) => abandon(readSome(reader)))
      yield* fails(readSome(yield* Effect.scoped(open)), "Closed")
      expect(gate.interruptions).toBe(1)
      yield* fails(readSome(yield* Effect.scoped(Reader.withTimeout(Reader.repeat(1), 1000))), "Closed")
      yield* hasLeft(source, "kept")
    }),
  )

  it.scoped.each([-1, NaN])("refuses a timeout of %d", (timeout) =>
    Effect.andThen(
      fails(Reader.withTimeout(Reader.empty, timeout), "InvalidInput"),
      fails(Writer.withTimeout(Writer.discard, timeout), "InvalidInput"),
    ),
  )
})

describe("Writer.withTimeout", () => {
  it.scoped("W2: on a full pipe, says exactly what was written, and counts from the last progress", () =>
    Effect.gen(function* () {
      const pipe = yield* Pipe.make({ capacity: 2 })
      const writer = yield* Writer.withTimeout(1000)(pipe.writer)
      expect(writer.inner).toBe(pipe.writer)
      const write = yield* start(Writer.writeAll(writer, "abcdef"))
      yield* pass(999)
      yield* givesText(readSome(pipe.reader), "ab")
      yield* timesOut(write.join, { operation: "write", transferred: 4 })
      yield* writer.shutdown
      yield* hasLeft(pipe.reader, "cd")
    }),
  )

  it.scoped.each(gates)("W2, W4: a write that completes late is not repeated, %o", (options) =>
    Effect.gen(function* () {
      const gate = new Gate(options)
      const target = scriptedWriter([2, gate, 3])
      const writer = yield* Writer.withTimeout(target, 1000)
      const data = utf8("abcdefg")
      yield* timesOut(Writer.writeAll(writer, data), { transferred: 2 })
      data.fill(0)
      yield* timesOut(Writer.writeAll(writer, "cdefg"), { transferred: 0 })
      yield* gate.open
      yield* writer.flush
      yield* gives(writer.write(utf8("c")), 1)
      yield* Writer.writeAll(writer, "defg")
      expect(target.log).toEqual(["ab", "cde", "<flush>", "fg"])
    }),
  )

  it.scoped("writes other bytes after the late ones, and in full", () =>
    Effect.gen(function* () {
      const gate = new Gate()
      const target = scriptedWriter([gate])
      const writer = yield* Writer.withTimeout(target, 1000)
      yield* timesOut(Writer.writeAll(writer, "abc"))
      yield* gate.open
      yield* Writer.writeAll(writer, "abX")
      yield* Writer.writeAll(writer, "abc")
      expect(target.log).toEqual(["abc", "abX", "abc"])
    }),
  )

  it.scoped("W1: a retry gets through a writer that is slower than the timeout, under a buffer too", () =>
    Effect.gen(function* () {
      const target = scriptedWriter([], { most: 2, around: (call) => Effect.andThen(Effect.sleep(2500), call) })
      const writer = yield* BufWriter.make(yield* Writer.withTimeout(target, 1000), { capacity: 1 })
      const write = yield* start(Writer.writeAll(writer, "aaaaa", { retry: Schedule.recurs(2) }))
      for (let step = 0; step < 15; step++) yield* pass(500)
      yield* write.join
      expect(target.log).toEqual(["aa", "aa", "a"])
    }),
  )

  it.scoped("W8: the failure of a late write comes from the next call", () =>
    Effect.gen(function* () {
      const gate = new Gate()
      const target = scriptedWriter([gate, new IoError.StorageFull()])
      const writer = yield* Writer.withTimeout(target, 1000)
      yield* timesOut(Writer.writeAll(writer, "abc"))
      yield* timesOut(writer.shutdown, { operation: "shutdown" })
      yield* gate.open
      yield* fails(writer.flush, "StorageFull")
      yield* Writer.writeAll(writer, "abc")
      expect(target.log).toEqual(["abc"])
    }),
  )

  it.scoped("a repeated flush takes the first one over, and a write waits for it", () =>
    Effect.gen(function* () {
      const gate = new Gate()
      const target = scriptedWriter([], { flushes: [gate] })
      const writer = yield* Writer.withTimeout(target, 1000)
      yield* timesOut(writer.flush, { operation: "flush" })
      yield* timesOut(Writer.writeAll(writer, "a"), { transferred: 0 })
      yield* gate.open
      yield* writer.flush
      yield* Writer.writeAll(writer, "a")
      yield* writer.shutdown
      expect(target.log).toEqual(["<flush>", "a", "<shutdown>"])
    }),
  )

  it.effect("H1: is closed with its scope, and leaves its writer open", () =>
    Effect.gen(function* () {
      const cursor = Cursor.make()
      const open = Effect.tap(Writer.withTimeout(cursor, 0), (writer) => Writer.writeAll(writer, "a"))
      const writer = yield* Effect.scoped(open)
      for (const call of [writer.write(utf8("b")), writer.flush, writer.shutdown]) yield* fails(call, "Closed")
      yield* Writer.writeAll(cursor, "c")
      expect(Cursor.bytes(cursor)).toEqual(utf8("ac"))
    }),
  )
})
