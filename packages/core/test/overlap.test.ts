// A fully grown buffer over a file keeps one call ahead of its program. These stand a slow, scripted file in for it.
import { Buffer, BufReader, BufWriter, Copy, Cursor, IoError, Reader, Seek, Writer } from "@effect-io/core"
import { Lock, readDriverOf, readerOn, report, writeDriverOf, writerOn } from "@effect-io/core/Backend"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { Gate, pattern, scriptedReader, scriptedWriter, utf8 } from "./support/doubles.js"
import { fails, gives, holds, settle, start, nextIteration } from "./support/running.js"

const growsTo8 = Effect.provide(Buffer.layer({ capacity: 2, maxCapacity: 8 }))

const slowFile = (bytes, before = () => nextIteration) => {
  const cursor = Cursor.make(bytes)
  const read = (into, moved) => Effect.map(before(), () => readDriverOf(cursor).read(into, moved))
  return readerOn({ read, prompt: true }, { seek: cursor.seek, cursor })
}

/** Passes a scripted writer off as a file. */
const asFile = (inner) => {
  const { flush, shutdown } = inner
  return writerOn({ write: writeDriverOf(inner).write, flush, shutdown, lock: new Lock(), prompt: true }, {})
}

describe("reading ahead", () => {
  const data = pattern(60)

  /** Takes 3 bytes, which needs a read of 2 and one of 8. */
  const begun = (file, options) => Effect.tap(BufReader.make(file, options), (reader) => Reader.readExact(reader, 3))

  it.scoped("asks for one more block, and shows it only when it is needed", () =>
    Effect.gen(function* () {
      const file = slowFile(data)
      const reader = yield* begun(file)
      yield* settle
      expect([yield* Seek.position(file), BufReader.buffered(reader)]).toEqual([18, data.subarray(3, 10)])
      yield* gives(Reader.readToEnd(reader), data.subarray(3))
    }).pipe(growsTo8),
  )

  it.scoped("R2: is not done by fill, nor with a fixed capacity", () =>
    Effect.gen(function* () {
      const [filled, fixed] = [slowFile(data), slowFile(data)]
      const reader = yield* BufReader.make(filled)
      for (let round = 0; round < 3; round++) yield* BufReader.consume(reader, (yield* BufReader.fill(reader)).length)
      yield* begun(fixed, { capacity: 8 })
      yield* settle
      expect([yield* Seek.position(filled), yield* Seek.position(fixed)]).toEqual([18, 8])
    }).pipe(growsTo8),
  )

  it.scoped("R2: is not done from a user's reader, from memory, or after a short read", () =>
    Effect.gen(function* () {
      const [user, cursor] = [scriptedReader([data]), Cursor.make(data)]
      let reads = 0
      const short = slowFile(data.subarray(0, 9), () => (reads++, nextIteration))
      for (const source of [user, cursor, short]) yield* begun(source)
      yield* settle
      expect([user.asked, yield* Seek.position(cursor), reads]).toEqual([[2, 6], 8, 2])
    }).pipe(growsTo8),
  )

  it.scoped("R2: is not done while the buffer is still growing", () =>
    Effect.gen(function* () {
      const file = slowFile(data)
      yield* Reader.readExact(yield* BufReader.make(file), 2)
      yield* settle
      yield* gives(Seek.position(file), 2)
    }).pipe(Effect.provide(Buffer.layer({ capacity: 2, maxCapacity: 32 }))),
  )

  it.scoped("does not touch the block that the program is still reading", () =>
    Effect.gen(function* () {
      const reader = yield* begun(slowFile(data))
      for (let at = 3; at < 40; at++) {
        yield* gives(Reader.readExact(reader, 1), data.subarray(at, at + 1))
        yield* settle
      }
    }).pipe(growsTo8),
  )

  it.scoped("R10: counts in a position, a seek and intoParts", () =>
    Effect.gen(function* () {
      yield* gives(Seek.position(yield* begun(slowFile(data))), 3)
      const moved = yield* begun(slowFile(data))
      yield* gives(moved.seek(2, "current"), 5)
      yield* gives(Reader.readExact(moved, 2), data.subarray(5, 7))
      const { buffered } = yield* BufReader.intoParts(yield* begun(slowFile(data)))
      expect(buffered).toEqual(data.subarray(3, 18))
    }).pipe(growsTo8),
  )

  it.scoped.each([1, 2, 3, 4, 5, 7, 8, 9, 20])(
    "joins items of %i bytes across blocks, and can step back over each",
    (size) =>
      Effect.gen(function* () {
        const reader = yield* BufReader.make(slowFile(data))
        for (let at = 0; at + size <= data.length; at += size) {
          yield* gives(Reader.readExact(reader, size), data.subarray(at, at + size))
          // Further than the item, into what the buffer kept of the block before.
          const back = Math.min(size + 2, at + size)
          yield* BufReader.seekRelative(reader, -back)
          yield* gives(Reader.readExact(reader, back), data.subarray(at + size - back, at + size))
        }
      }).pipe(growsTo8),
  )

  it.scoped("R1: does not report an end of input that has passed since", () =>
    Effect.gen(function* () {
      const file = slowFile(data.subarray(0, 10))
      const reader = yield* begun(file)
      yield* settle
      yield* Writer.writeAll(file.cursor, data.subarray(10))
      yield* file.seek(10, "start")
      yield* gives(Reader.readToEnd(reader), data.subarray(3))
    }).pipe(growsTo8),
  )

  it.scoped("R3: keeps a failure until its bytes are needed, and loses none", () =>
    Effect.gen(function* () {
      const steps = [nextIteration, nextIteration, Effect.fail(new IoError.Other())]
      const reader = yield* begun(slowFile(data, () => steps.shift() ?? nextIteration))
      yield* gives(Reader.readExact(reader, 5), data.subarray(3, 8))
      yield* fails(Reader.readExact(reader, 5), "Other")
      yield* gives(Reader.readToEnd(reader), data.subarray(8))
    }).pipe(growsTo8),
  )

  it.effect("gives both blocks back to the pool after a copy", () =>
    Effect.gen(function* () {
      const cursor = Cursor.make()
      yield* gives(Copy.copy(slowFile(pattern(200)), cursor), 200)
      expect([Cursor.bytes(cursor), (yield* Buffer.stats).inUse]).toEqual([pattern(200), 0])
    }).pipe(growsTo8),
  )
})

describe("writing behind", () => {
  /** A buffer that has grown to 8 bytes, and holds "cdefghij". Its first write, of "ab", has been made. */
  const full = (script, wrap = asFile) =>
    Effect.gen(function* () {
      const inner = scriptedWriter([2, ...script])
      const writer = yield* BufWriter.make(wrap(inner))
      for (const letter of "abcdefghij") yield* Writer.writeAll(writer, letter)
      return [inner, writer]
    })

  it.scoped("W4: takes one more block while a write is on its way, and then makes its caller wait", () =>
    Effect.gen(function* () {
      const gate = new Gate()
      const [inner, writer] = yield* full([gate])
      for (const piece of ["klmn", "opqr"]) yield* Writer.writeAll(writer, utf8(piece))
      const next = yield* start(Writer.writeAll(writer, "s"))
      expect(next.isDone()).toBe(false)
      holds(writer, "cdefghijklmnopqr")
      yield* gate.open
      yield* next.join
      yield* writer.flush
      expect(inner.log).toEqual(["ab", "cdefghij", "klmnopqr", "s", "<flush>"])
    }).pipe(growsTo8),
  )

  it.scoped("is not done to a user's writer, so the write that needs room is told of a failure", () =>
    Effect.gen(function* () {
      const [, writer] = yield* full([new IoError.StorageFull()], (inner) => inner)
      yield* fails(Writer.writeAll(writer, "k"), "StorageFull", { transferred: 0 })
    }).pipe(growsTo8),
  )

  it.scoped("W5: is not done for a piece of the buffer's size, which passes through", () =>
    Effect.gen(function* () {
      const [inner, writer] = yield* full([])
      yield* Writer.writeAll(writer, "klmnopqr")
      expect(inner.log).toEqual(["ab", "cdefghij", "klmnopqr"])
    }).pipe(growsTo8),
  )

  it.scoped("W4: holds no more than two blocks, however short the writes", () =>
    Effect.gen(function* () {
      const [inner, writer] = yield* full(Array(60).fill(1))
      for (let count = 0; count < 12; count++) {
        yield* Writer.writeAll(writer, utf8("1234"))
        expect(BufWriter.buffered(writer).length).toBeLessThanOrEqual(16)
      }
      yield* writer.flush
      expect(inner.text()).toBe(`abcdefghij${"1234".repeat(12)}`)
    }).pipe(growsTo8),
  )

  it.scoped("W5: takes no more past its capacity once that write has failed", () =>
    Effect.gen(function* () {
      const error = new IoError.StorageFull()
      const [, writer] = yield* full([error, error])
      yield* Writer.writeAll(writer, "k")
      yield* fails(writer.flush, "StorageFull")
      yield* fails(Writer.writeAll(writer, "l"), "StorageFull")
      holds(writer, "cdefghijk")
    }).pipe(growsTo8),
  )

  it.scoped.each([
    ["a failure", [new IoError.StorageFull()], "StorageFull", "cdefghijk"],
    ["a short write, and then none", [3, 0], "WriteZero", "fghijk"],
  ])("W5: keeps the unwritten bytes after %s", ([, script, tag, left]) =>
    Effect.gen(function* () {
      const [inner, writer] = yield* full(script)
      yield* Writer.writeAll(writer, "k")
      yield* fails(writer.flush, tag)
      holds(writer, left)
      yield* writer.flush
      expect(inner.text()).toBe("abcdefghijk")
    }).pipe(growsTo8),
  )
})

describe("large transfers", () => {
  it.scoped("go between a file and the caller's memory with no copy", () =>
    Effect.gen(function* () {
      const [mine, given] = [new Uint8Array(8), []]
      const call = ([slice], moved) => Effect.sync(() => (given.push(slice.buffer === mine.buffer), report(moved, 8)))
      const driver = { read: call, write: call, flush: Effect.void, lock: new Lock(), prompt: true }
      yield* (yield* BufReader.make(readerOn(driver, {}), { capacity: 8 })).read(mine)
      yield* (yield* BufWriter.make(writerOn(driver, {}), { capacity: 8 })).write(mine)
      expect(given).toEqual([true, true])
    }),
  )

  it.effect("grow one step further in a copy from file to file, unless the capacity is fixed", () =>
    Effect.gen(function* () {
      const largestWrite = (source, wrap) => {
        const target = scriptedWriter()
        return Effect.map(Copy.copy(source(pattern(400)), wrap(target)), () => Math.max(...target.offered))
      }
      yield* gives(largestWrite(slowFile, asFile), 32)
      yield* gives(
        largestWrite(slowFile, (inner) => inner),
        8,
      )
      yield* gives(
        largestWrite((bytes) => scriptedReader([bytes]), asFile),
        8,
      )
      yield* gives(Effect.provide(largestWrite(slowFile, asFile), Buffer.layer({ capacity: 4 })), 4)
    }).pipe(growsTo8),
  )
})
