import { Buffer, BufReader, Copy, Duplex, IoError, Pipe, Reader, Writer } from "@effect-io/core"
import { readerOn, report } from "@effect-io/core/Backend"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Schedule from "effect/Schedule"
import { Gate, liar, scriptedReader, scriptedWriter, textOf } from "./support/doubles.js"
import { abandon, fails, gives, hasLeft, settle, start } from "./support/running.js"

describe.each([
  ["Copy.copy", Copy.copy],
  ["Copy.vectored", Copy.vectored],
])("%s", (_, copy) => {
  it.effect("W2, W10: gives the count, tells its progress, flushes at the end and does not shut down", () =>
    Effect.gen(function* () {
      const totals = []
      const target = scriptedWriter([2, new IoError.Interrupted()])
      const source = scriptedReader(["abc", new IoError.Interrupted(), "de"])
      yield* gives(copy(target, { onProgress: (total) => totals.push(total) })(source), 5)
      yield* gives(copy(Reader.empty, target), 0)
      expect(totals).toEqual([2, 3, 5])
      expect(target.log).toEqual(["ab", "c", "de", "<flush>", "<flush>"])
    }),
  )

  it.effect("W2: `transferred` is what the writer accepted, whichever side fails", () =>
    Effect.gen(function* () {
      const error = new IoError.TimedOut()
      const run = (input, ...output) => copy(scriptedReader(input), scriptedWriter(...output))
      yield* fails(run(["ab", "cde"], [2, 1, error]), "TimedOut", { transferred: 3 })
      yield* fails(run(["ab", error]), "TimedOut", { transferred: 2 })
      yield* fails(run(["abc"], [1, 0]), "WriteZero", { transferred: 1 })
      yield* fails(run(["abc"], [], { flushes: [error] }), "TimedOut", { transferred: 3 })
    }),
  )

  it.effect("W1: `retry` covers reads, writes and the flush", () =>
    Effect.gen(function* () {
      const error = new IoError.WouldBlock()
      const target = scriptedWriter([1, error], { flushes: [error] })
      yield* gives(copy(scriptedReader([error, "ab", error, "c"]), target, { retry: Schedule.recurs(1) }), 3)
      expect(target.log).toEqual(["a", "b", "c", "<flush>"])
    }),
  )

  it.scoped("W10: flushes once each time that a pipe or a user's reader stalls", () =>
    Effect.gen(function* () {
      for (const wrap of [(reader) => reader, (reader) => ({ ...reader })]) {
        const [pipe, target] = [yield* Pipe.make(), scriptedWriter()]
        const running = yield* start(copy(wrap(pipe.reader), target))
        for (const text of ["a", "b"]) yield* Effect.andThen(Writer.writeAll(pipe.writer, text), settle)
        expect(target.log).toEqual(["<flush>", "a", "<flush>", "b", "<flush>"])
        yield* pipe.writer.shutdown
        yield* gives(running.join, 2)
      }
    }),
  )

  it.effect("W10: does not flush for a read that is answered within a turn, for a file, or twice for no new byte", () =>
    Effect.gen(function* () {
      const soon = (call) =>
        Effect.andThen(
          Effect.promise(async () => {}),
          call,
        )
      const slowly = (call) => Effect.andThen(settle, call)
      const slow = scriptedReader(["b"], slowly)
      const file = readerOn(
        { prompt: true, read: ([into], moved) => Effect.map(slow.read(into), (count) => report(moved, count)) },
        {},
      )
      const target = scriptedWriter()
      yield* copy(scriptedReader(["a"], soon), target)
      yield* copy(file, target)
      yield* copy(scriptedReader([new IoError.Interrupted()], slowly), target)
      expect(target.log).toEqual(["a", "<flush>", "b", "<flush>", "<flush>", "<flush>"])
    }),
  )

  it.scoped("W10: from a BufReader it consumes only what was accepted, so it can be run again", () =>
    Effect.gen(function* () {
      const gate = new Gate()
      const reader = yield* BufReader.make(scriptedReader(["abcdef", gate, "gh"]))
      const target = scriptedWriter([2, new IoError.StorageFull(), 1, new Gate()])
      yield* fails(copy(reader, target), "StorageFull", { transferred: 2 })
      expect(textOf(BufReader.buffered(reader))).toBe("cdef")
      yield* abandon(copy(reader, target))
      yield* abandon(copy(reader, target))
      yield* gate.open
      yield* gives(copy(reader, target), 2)
      expect(target.text()).toBe("abcdefgh")
    }),
  )

  it.effect("R9: a reader that claims 2,048 bytes for 1,024 is InvalidData, and nothing is written", () =>
    Effect.gen(function* () {
      const target = scriptedWriter()
      yield* fails(copy(Reader.take(liar(2048), 1024), target), "InvalidData", { transferred: 0 })
      yield* fails(copy(liar(2048), target, { buffers: 1, bufferSize: 1024 }), "InvalidData")
      expect(target.offered).toEqual([])
    }).pipe(Effect.provide(Buffer.layer({ capacity: 1024 }))),
  )

  it.effect("H1: an interruption ends its read, and the buffers go back, to be reused only after a clean end", () =>
    Effect.gen(function* () {
      const gate = new Gate()
      yield* abandon(copy(scriptedReader([gate]), Writer.discard))
      expect(gate.interruptions).toBe(1)
      expect(yield* Buffer.stats).toMatchObject({ inUse: 0, pooledBytes: 0 })
      yield* copy(Reader.fromString("a"), Writer.discard)
      expect(yield* Buffer.stats).toMatchObject({ inUse: 0, pooledBytes: copy === Copy.copy ? 8192 : 2 ** 20 })
    }).pipe(Effect.provide(Buffer.layer())),
  )

  it.effect("H1: from a BufReader that has closed it is Closed", () =>
    Effect.flatMap(Effect.scoped(BufReader.make(Reader.empty)), (reader) =>
      fails(copy(reader, Writer.discard), "Closed", { operation: "copy" }),
    ),
  )
})

describe("Copy.vectored's buffers", () => {
  it.effect("W3: move in one call, and a short write resumes inside one", () =>
    Effect.gen(function* () {
      const target = scriptedWriter([3], { vectored: true })
      yield* gives(Copy.vectored(Reader.fromString("abcdefghi"), target, { buffers: 3, bufferSize: 2 }), 9)
      expect(target.offered).toEqual([
        [2, 2, 2],
        [1, 2],
        [2, 1],
      ])
      expect(target.text()).toBe("abcdefghi")
    }),
  )

  it.effect.each([
    [{}, 8, 131072],
    [{ buffers: 2000, bufferSize: 1 }, 1024, 1],
  ])("are as many as asked for, up to 1,024, %j", ([options, count, size]) =>
    Effect.gen(function* () {
      let sizes
      const readVectored = (into) => Effect.sync(() => ((sizes = into.map((slice) => slice.length)), 0))
      yield* Copy.vectored(Reader.make({ read: Reader.empty.read, readVectored }), Writer.discard, options)
      expect(sizes).toEqual(Array(count).fill(size))
    }),
  )

  it.effect.each([{ buffers: 0 }, { buffers: 1.5 }, { bufferSize: 0 }, { bufferSize: 2 ** 31 }])(
    "refuse %j",
    (options) =>
      fails(Copy.vectored(Reader.empty, Writer.discard, options), "InvalidInput", { operation: "Copy.vectored" }),
  )
})

describe("Copy.bidirectional", () => {
  it.scoped("passes a half-close on, keeps the other direction open, and gives both counts", () =>
    Effect.gen(function* () {
      const [[client, a], [b, server]] = [yield* Pipe.duplex({ capacity: 2 }), yield* Pipe.duplex()]
      const proxy = yield* start(Copy.bidirectional(b)(a))
      yield* Effect.andThen(Writer.writeAll(client, "ask"), client.shutdown)
      yield* hasLeft(server, "ask")
      yield* Effect.andThen(Writer.writeAll(server, "answer"), server.shutdown)
      yield* hasLeft(client, "answer")
      yield* gives(proxy.join, [3, 6])
    }),
  )

  it.scopedLive("passes on the reply of a server that has stopped reading, to a slow client too", () =>
    Effect.gen(function* () {
      const slow = scriptedWriter([], { most: 1, around: (call) => Effect.andThen(Effect.sleep(20), call) })
      const client = Duplex.make(Reader.repeat(0), slow)
      const server = Duplex.make(scriptedReader(["too big", new Gate()]), scriptedWriter([new IoError.BrokenPipe()]))
      yield* fails(Copy.bidirectional(client, server), "BrokenPipe")
      expect(slow.text()).toBe("too big")
    }),
  )

  it.effect("stops both directions at a failure, and shuts neither side down", () =>
    Effect.gen(function* () {
      const [quiet, failing, log] = [new Gate(), new Gate(), []]
      const side = (...input) => Duplex.make(scriptedReader(input), scriptedWriter([], { log }))
      const proxy = yield* start(Copy.bidirectional(side(quiet), side("ab", failing, new IoError.ConnectionReset())))
      yield* failing.open
      yield* fails(proxy.join, "ConnectionReset", { transferred: 2 })
      expect([quiet.interruptions, log.includes("<shutdown>")]).toEqual([1, false])
    }),
  )
})
