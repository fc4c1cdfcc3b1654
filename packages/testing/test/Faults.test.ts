import { BufReader, BufWriter, Cursor, IoError, Pipe, Reader, Seek, Writer } from "@effect-io/core"
import { Faults } from "@effect-io/testing"
import { describe, expect, it } from "@effect/vitest"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Option from "effect/Option"
import { defectsOf, failuresOf, fork, yieldNow } from "#test/effect"

const text = (bytes) => new TextDecoder().decode(bytes)
const full = new IoError.StorageFull()

const countsOf = (reader, size) =>
  Effect.gen(function* () {
    const counts = []
    for (let count; (count = yield* reader.read(new Uint8Array(size))) > 0;) counts.push(count)
    return counts
  })

describe("wrappers", () => {
  it.effect("oneByte moves one byte in each direction, vectored or not, and still seeks", () =>
    Effect.gen(function* () {
      const cursor = Cursor.make()
      const faulty = Faults.oneByte(cursor)
      expect(yield* faulty.write(Uint8Array.of(1, 2))).toBe(1)
      expect(yield* Writer.writeVectored(faulty, [Uint8Array.of(3), Uint8Array.of(4)])).toBe(1)
      yield* Seek.rewind(faulty)
      expect(yield* countsOf(faulty, 8)).toEqual([1, 1])
      expect(Cursor.bytes(faulty.inner)).toEqual(Uint8Array.of(1, 3))
    }),
  )

  it("has only the members of what it wraps", () => {
    expect(Object.keys(Faults.oneByte(Reader.empty))).toEqual(["inner", "read", "readVectored"])
    expect(Faults.oneByte(Writer.discard)).not.toHaveProperty("read")
  })

  it.effect("short gives every count from 1 to max, as the seed decides", () =>
    Effect.gen(function* () {
      const counts = (seed) => countsOf(Faults.short(Reader.fromBytes(new Uint8Array(500)), { seed, max: 5 }), 64)
      const first = yield* counts(1)
      expect([...new Set(first)].sort()).toEqual([1, 2, 3, 4, 5])
      expect(yield* counts(1)).toEqual(first)
      for (const seed of [2, 1.5, 2 ** 32 + 1]) expect(yield* counts(seed)).not.toEqual(first)
    }),
  )

  it.effect("interrupted fails before each call, and derived calls get past it", () =>
    Effect.gen(function* () {
      const reader = Faults.interrupted({ times: 2 })(Reader.fromString("abc"))
      const outcomes = []
      for (let call = 0; call < 6; call++) {
        const onFailure = (error) => error._tag
        outcomes.push(yield* Effect.match(reader.read(new Uint8Array(1)), { onFailure, onSuccess: String }))
      }
      expect(outcomes).toEqual(["Interrupted", "Interrupted", "1", "Interrupted", "Interrupted", "1"])
      expect(yield* Reader.readToString(reader)).toBe("c")
      const endless = Faults.interrupted(Writer.discard, { times: Infinity })
      expect((yield* Effect.flip(Writer.writeAll(endless, "x")))._tag).toBe("NoProgress")
    }),
  )

  it.effect("failAt lets exactly that many bytes through, and fails for good", () =>
    Effect.gen(function* () {
      const writer = Faults.failAt(Cursor.make(), 4, full)
      expect(yield* Effect.flip(Writer.writeAll(writer, "abcdef"))).toMatchObject({
        _tag: "StorageFull",
        transferred: 4,
      })
      expect(yield* Effect.flip(writer.write(Uint8Array.of(1)))).toBe(full)
      expect(text(Cursor.bytes(writer.inner))).toBe("abcd")
    }),
  )

  it.scoped("failAt goes on where it stopped after `times` failures", () =>
    Effect.gen(function* () {
      const input = yield* BufReader.make(Faults.failAt(2, "mine", { times: 1 })(Reader.fromString("line\n")))
      expect(yield* Effect.flip(BufReader.readLine(input))).toBe("mine")
      expect(yield* BufReader.readLine(input)).toEqual(Option.some("line"))
    }),
  )

  it.effect("readers that share a fault do not pass its offset together", () =>
    Effect.gen(function* () {
      const slow = Reader.make({ read: (into) => Effect.as(yieldNow, into.length) })
      const reader = Faults.failAt(slow, 3, full)
      const read = () => Effect.exit(reader.read(new Uint8Array(8)))
      const exits = yield* Effect.all([read(), read()], { concurrency: 2 })
      expect(exits.flatMap(failuresOf)).toEqual([full])
    }),
  )

  it.effect("dieAt is a defect", () =>
    Effect.gen(function* () {
      const writer = Faults.dieAt(Cursor.make(), 1, "boom")
      expect(defectsOf(yield* Effect.exit(Writer.writeAll(writer, "ab")))).toEqual(["boom"])
      expect(text(Cursor.bytes(writer.inner))).toBe("a")
    }),
  )

  it.scoped("stallAt holds across an interruption, until it is let go", () =>
    Effect.gen(function* () {
      const gate = yield* Deferred.make()
      const pipe = yield* Pipe.make()
      const writer = Faults.stallAt(pipe.writer, 2, { until: Deferred.await(gate) })
      const first = yield* fork(Writer.writeAll(writer, "abcd"))
      expect(text(yield* Reader.readExact(pipe.reader, 2))).toBe("ab")
      yield* Fiber.interrupt(first)
      const counted = Writer.counted(writer)
      const second = yield* fork(Writer.writeAll(counted, "xy"))
      for (let turn = 0; turn < 20; turn++) yield* yieldNow
      expect(counted.count).toBe(0)
      yield* Deferred.succeed(gate, undefined)
      yield* Fiber.join(second)
      yield* writer.shutdown
      expect(yield* Reader.readToString(pipe.reader)).toBe("xy")
    }),
  )

  it.effect("a bad argument is InvalidInput", () =>
    Effect.gen(function* () {
      const source = Reader.repeat(0)
      for (const reader of [
        Faults.short(source, { max: 0 }),
        Faults.interrupted(source, { times: -1 }),
        Faults.failAt(source, 1.5, full),
        Faults.dieAt(source, 0, "boom", { times: NaN }),
        Faults.stallAt(source, -1),
      ]) {
        expect((yield* Effect.flip(reader.read(new Uint8Array(1))))._tag).toBe("InvalidInput")
      }
    }),
  )
})

describe("scripted", () => {
  const mismatchOf = (steps, program) =>
    Effect.map(Effect.exit(Effect.scoped(Effect.flatMap(Faults.scripted(steps), program))), (exit) => {
      const [defect] = defectsOf(exit)
      expect(defect).toBeInstanceOf(Faults.ScriptMismatch)
      return defect.message
    })

  it.scoped("holds a reply back until the request is whole", () =>
    Effect.gen(function* () {
      const peer = yield* Faults.scripted([{ write: "PING" }, { read: "PO" }, { read: "NG" }])
      const replies = Reader.counted(peer)
      const reply = yield* fork(countsOf(replies, 16))
      yield* Writer.writeAll(peer, "PIN")
      for (let turn = 0; turn < 20; turn++) yield* yieldNow
      expect(replies.count).toBe(0)
      yield* Writer.writeAll(peer, "G")
      expect(yield* Fiber.join(reply)).toEqual([2, 2])
    }),
  )

  it.scoped("lets writes run ahead, fails one call for an error step, and ends input at an empty read", () =>
    Effect.gen(function* () {
      const steps = [
        { write: "a" },
        { readError: "r" },
        { write: "b" },
        { writeError: "w" },
        { read: "" },
        { write: "c" },
      ]
      const peer = yield* Faults.scripted(steps)
      expect(yield* Effect.flip(Writer.writeAll(peer, "abc"))).toBe("w")
      expect(yield* Effect.flip(Reader.readToEnd(peer))).toBe("r")
      expect(yield* Reader.readToString(peer)).toBe("")
      expect(yield* Reader.readToString(peer)).toBe("")
      yield* Writer.writeAll(peer, "c")
    }),
  )

  it.effect("says where a program departs from it", () =>
    Effect.gen(function* () {
      const steps = [{ read: "hi" }, { write: "GET a\r\n" }]
      expect(yield* mismatchOf(steps, Writer.writeAll("GET b\r\n"))).toBe(
        'step 2 writes "GET a\\r\\n": at byte 4, expected "a\\r\\n" but got "b\\r\\n"',
      )
      expect(yield* mismatchOf(steps, Writer.writeAll("GET a\r\n\0"))).toBe(
        '"\\x00" was written after the last write step',
      )
      expect(yield* mismatchOf(steps, Reader.skip(1))).toBe('the scope closed, but step 1 still has "i" to read')
      expect(yield* mismatchOf(steps, (peer) => peer.shutdown)).toBe(
        'the output was shut down, but step 2 still has "GET a\\r\\n" to write',
      )
    }),
  )

  it.effect("reports a mismatch that the program hid", () =>
    Effect.gen(function* () {
      const hiding = (peer) => Effect.exit(BufWriter.use(peer, Writer.writeAll("b")))
      expect(yield* mismatchOf([{ write: "a" }], hiding)).toContain('expected "a" but got "b"')
    }),
  )

  it.effect("adds nothing to a program's own failure, and is Closed afterwards", () =>
    Effect.gen(function* () {
      const exit = yield* Effect.exit(Effect.scoped(Effect.flatMap(Faults.scripted([{ write: "a" }]), Effect.fail)))
      expect(defectsOf(exit)).toEqual([])
      const [peer] = failuresOf(exit)
      expect((yield* Effect.flip(Writer.writeAll(peer, "a")))._tag).toBe("Closed")
    }),
  )
})
