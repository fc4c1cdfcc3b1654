import { IoError, Reader, Writer } from "@effect-io/core"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Queue from "effect/Queue"
import * as Stream from "effect/Stream"
import { collect } from "#test/effect"
import { Gate, scriptedReader, textOf, utf8 } from "./support/doubles.js"
import { abandon, fails, gives, givesText, hasLeft, openScope, readSome, start } from "./support/running.js"

describe("Reader.make", () => {
  it.effect("calls read only when the Effect runs, and has only the members that it was given", () =>
    Effect.gen(function* () {
      let calls = 0
      const reader = Reader.make({ read: () => Effect.succeed(++calls) })
      const read = reader.read(new Uint8Array(4))
      expect([calls, Object.keys(reader)]).toEqual([0, ["read"]])
      expect([yield* read, yield* read]).toEqual([1, 2])
    }),
  )

  it.effect("seeks if it is given a seek", () =>
    Effect.gen(function* () {
      const { read, seek } = Reader.fromString("abc")
      const reader = Reader.make({ read, seek })
      yield* gives(reader.seek(-1, "end"), 2)
      yield* hasLeft(reader, "c")
    }),
  )

  it.effect("a spread of our handle with another read is the user's own", () =>
    hasLeft({ ...Reader.fromString("ours"), read: scriptedReader(["mine"]).read }, "mine"),
  )
})

describe("readers from memory", () => {
  it.effect("fromBytes reads in place, and fromString reads UTF-8", () =>
    Effect.gen(function* () {
      const bytes = utf8("abc")
      const reader = Reader.fromBytes(bytes)
      yield* givesText(readSome(reader, 0), "")
      yield* givesText(readSome(reader, 2), "ab")
      bytes[2] = 0x21
      yield* hasLeft(reader, "!")
      yield* gives(Reader.readToEnd(Reader.fromString("é")), Uint8Array.of(0xc3, 0xa9))
    }),
  )

  it.effect("empty is at its end, and repeat never is", () =>
    Effect.gen(function* () {
      yield* hasLeft(Reader.empty, "")
      const into = [new Uint8Array(1), new Uint8Array(2)]
      yield* gives(Reader.readVectored(Reader.repeat(0x161), into), 3)
      expect(into.map(textOf)).toEqual(["a", "aa"])
    }),
  )

  it.effect("R2: fromIterable takes a chunk only when it is needed, and goes past empty ones", () =>
    Effect.gen(function* () {
      let taken = 0
      function* chunks() {
        for (const chunk of ["abc", "", new Uint8Array(0), utf8("d")]) yield (taken++, chunk)
      }
      const reader = Reader.fromIterable(chunks())
      yield* givesText(readSome(reader, 2), "ab")
      yield* givesText(readSome(reader), "c")
      expect(taken).toBe(1)
      yield* hasLeft(reader, "d")
    }),
  )
})

describe("Reader.fromStream", () => {
  it.scoped("fills several slices from several chunks, and meets the end again", () =>
    Effect.gen(function* () {
      const reader = yield* Reader.fromStream(Stream.concat(Stream.make(""), Stream.make("abc", "", utf8("def"))))
      const into = [new Uint8Array(2), new Uint8Array(3)]
      yield* gives(Reader.readVectored(reader, into), 5)
      expect(into.map(textOf)).toEqual(["ab", "cde"])
      yield* hasLeft(reader, "f")
      yield* hasLeft(reader, "")
    }),
  )

  it.scoped("R1: gives the bytes before a failure first, and the failure is final", () =>
    Effect.gen(function* () {
      const reader = yield* Reader.fromStream(Stream.concat(Stream.make("ab"), Stream.fail({ _tag: "Mine" })))
      yield* givesText(readSome(reader), "ab")
      yield* fails(readSome(reader), "Mine")
      yield* fails(readSome(reader), "Mine")
    }),
  )

  it.scoped("loses no chunk to an interrupted read", () =>
    Effect.gen(function* () {
      const gate = new Gate()
      const reader = yield* Reader.fromStream(Stream.fromEffect(gate.before(Effect.succeed("late"))))
      yield* abandon(readSome(reader))
      yield* gate.open
      yield* hasLeft(reader, "late")
      expect(gate.interruptions).toBe(0)
    }),
  )

  it.effect("H1: stops the stream with the scope, and fails the waiting read", () =>
    Effect.gen(function* () {
      const gate = new Gate()
      const [reader, close] = yield* openScope(Reader.fromStream(Stream.fromEffect(gate.before(Effect.succeed("")))))
      const read = yield* start(readSome(reader))
      yield* close
      yield* fails(read.join, "Closed")
      expect(gate.interruptions).toBe(1)
    }),
  )
})

describe("Reader.fromAsyncIterable", () => {
  it.effect("H1: ends the iterator with the scope", () =>
    Effect.gen(function* () {
      let ends = 0
      async function* chunks() {
        try {
          yield* ["ab", utf8("cd"), "ef"]
        } finally {
          ends++
        }
      }
      const [reader, close] = yield* openScope(Reader.fromAsyncIterable(chunks()))
      yield* givesText(Reader.readExact(reader, 3), "abc")
      yield* close
      expect(ends).toBe(1)
      yield* fails(readSome(reader), "Closed")
    }),
  )

  it.scoped("H4: what it throws is a typed error", () =>
    Effect.gen(function* () {
      async function* chunks() {
        yield "a"
        throw Object.assign(new Error("reset"), { code: "ECONNRESET" })
      }
      const reader = yield* Reader.fromAsyncIterable(chunks())
      yield* fails(Reader.readToEnd(reader), "ConnectionReset", { operation: "read", transferred: 1 })
    }),
  )

  it.effect("H4: closing waits neither for a next that never comes, nor for the return behind it", () =>
    Effect.gen(function* () {
      let ends = 0
      const iterator = { next: () => new Promise(() => {}), return: () => (ends++, Promise.reject(new Error("no"))) }
      const [reader, close] = yield* openScope(Reader.fromAsyncIterable({ [Symbol.asyncIterator]: () => iterator }))
      yield* abandon(readSome(reader))
      yield* close
      expect(ends).toBe(1)
    }),
  )
})

describe("queues", () => {
  it.scoped("W4: toQueue offers copies, waits while the queue is full, and its shutdown ends fromQueue", () =>
    Effect.gen(function* () {
      const queue = yield* Queue.bounded(1)
      const writer = Writer.toQueue(queue)
      const bytes = utf8("ab")
      yield* gives(writer.write(new Uint8Array(0)), 0)
      yield* Writer.writeAll(writer, bytes)
      bytes.fill(0)
      yield* abandon(Writer.writeAll(writer, "never"))
      const rest = yield* start(Effect.andThen(Writer.writeAllVectored(writer, ["c", "d"].map(utf8)), writer.shutdown))
      expect(rest.isDone()).toBe(false)
      yield* hasLeft(yield* Reader.fromQueue(queue), "abcd")
      yield* rest.join
      yield* writer.shutdown
      yield* fails(Writer.writeAll(writer, "x"), "BrokenPipe")
    }),
  )

  it.live("toQueue with end ends Stream.fromQueue, after the last chunk", () =>
    Effect.gen(function* () {
      const queue = yield* Queue.unbounded()
      const writer = Writer.toQueue(queue, { end: true })
      yield* Effect.forEach(["a", "b"], (text) => Writer.writeAll(writer, text))
      const ending = yield* start(writer.shutdown)
      expect((yield* collect(Stream.fromQueue(queue))).map(textOf)).toEqual(["a", "b"])
      yield* Effect.andThen(ending.join, writer.shutdown)
      yield* fails(Writer.writeAll(writer, "x"), "BrokenPipe")
    }),
  )

  it.scoped("a chunk that is dropped is WouldBlock, and a queue that is shut down is BrokenPipe", () =>
    Effect.gen(function* () {
      const queue = yield* Queue.dropping(1)
      const writer = Writer.toQueue(queue)
      yield* Writer.writeAll(writer, "a")
      yield* fails(Writer.writeAll(writer, "b"), "WouldBlock", { transferred: 0 })
      yield* Queue.shutdown(queue)
      yield* fails(Writer.writeAll(writer, "b"), "BrokenPipe")
    }),
  )

  it.scoped("fromQueue goes past an empty chunk, and ends when the queue is shut down", () =>
    Effect.gen(function* () {
      const queue = yield* Queue.unbounded()
      yield* Queue.offerAll(queue, ["a", new Uint8Array(0), "b"])
      const all = yield* start(Reader.readToString(yield* Reader.fromQueue(queue)))
      expect(all.isDone()).toBe(false)
      yield* Queue.shutdown(queue)
      yield* gives(all.join, "ab")
    }),
  )
})

describe("Reader.toStream", () => {
  it.effect("R5, R8: gives a chunk of its own for each read, and retries", () =>
    Effect.gen(function* () {
      const source = scriptedReader(["abc", new IoError.Interrupted(), "d"])
      expect((yield* collect(Reader.toStream({ chunkSize: 2 })(source))).map(textOf)).toEqual(["ab", "c", "d"])
    }),
  )

  it.effect("reads only when it is pulled", () =>
    Effect.gen(function* () {
      const source = scriptedReader(["a", "b"])
      yield* collect(Stream.take(Reader.toStream(source), 1))
      expect(source.asked).toEqual([65536])
    }),
  )

  it.effect.each([0, 1.5, 2 ** 30 + 1])("refuses a chunkSize of %d", (chunkSize) =>
    fails(collect(Reader.toStream(Reader.empty, { chunkSize })), "InvalidInput"),
  )
})
