import { BufReader, Cursor, Duplex, IoError, Pipe, Reader, Writer } from "@effect-io/core"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { Gate, scriptedReader, scriptedWriter, utf8 } from "./support/doubles.js"
import { abandon, fails, gives, pass, start } from "./support/running.js"

describe("Writer.broadcast", () => {
  it.effect("W11: acts from first to last", () =>
    Effect.gen(function* () {
      const log = []
      const writer = Writer.broadcast([scriptedWriter([3], { log }), scriptedWriter([], { log, most: 2 })])
      yield* Writer.writeAll(writer, "abcd")
      yield* writer.flush
      yield* writer.shutdown
      expect(log).toEqual(["abc", "ab", "c", "d", "d", "<flush>", "<flush>", "<shutdown>", "<shutdown>"])
    }),
  )

  it.effect("W11: a retry repeats nothing to a writer that was ahead", () =>
    Effect.gen(function* () {
      const targets = [scriptedWriter(), scriptedWriter([1, new IoError.WouldBlock()]), scriptedWriter([new Gate()])]
      const writer = Writer.broadcast(targets)
      yield* fails(Writer.writeAll(writer, "aaa"), "WouldBlock", { transferred: 0 })
      yield* abandon(Writer.writeAll(writer, "aaa"))
      yield* gives(writer.write(utf8("a")), 1)
      yield* Writer.writeAll(writer, "aab")
      expect(targets.map((target) => target.text())).toEqual(["aaab", "aaab", "aaab"])
    }),
  )

  it.effect("keeps the writers alike when the caller moves on to other bytes", () =>
    Effect.gen(function* () {
      const targets = [scriptedWriter(), scriptedWriter([1, new IoError.StorageFull()])]
      const writer = Writer.broadcast(targets)
      yield* fails(Writer.writeAll(writer, "abc"), "StorageFull")
      yield* Writer.writeAll(writer, "ax")
      expect(targets.map((target) => target.text())).toEqual(["abcax", "abcax"])
    }),
  )

  it.effect("W8: a flush reaches every writer, and gives the first failure", () =>
    Effect.gen(function* () {
      const failing = (error) => scriptedWriter([], { flushes: [error] })
      const last = scriptedWriter()
      const writer = Writer.broadcast([failing(new IoError.StorageFull()), failing(new IoError.BrokenPipe()), last])
      yield* fails(writer.flush, "StorageFull")
      expect(last.log).toEqual(["<flush>"])
    }),
  )

  it.effect("takes everything for no writers, and is WriteZero if any is full", () =>
    Effect.gen(function* () {
      yield* gives(Writer.broadcast([]).write(utf8("abc")), 3)
      const small = () => Cursor.fixed(new Uint8Array(1))
      yield* fails(Writer.writeAll(Writer.broadcast([small(), Cursor.make()]), "ab"), "WriteZero", { transferred: 1 })
      yield* fails(Writer.writeAll(Writer.broadcast([Cursor.make(), small()]), "ab"), "WriteZero", { transferred: 0 })
    }),
  )
})

it.effect("Writer.counted counts what was accepted, and passes flush and shutdown down", () =>
  Effect.gen(function* () {
    const target = scriptedWriter([2, new IoError.BrokenPipe()])
    const writer = Writer.counted(target)
    yield* fails(Writer.writeAll(writer, "abc"), "BrokenPipe", { transferred: 2 })
    yield* Effect.andThen(writer.flush, writer.shutdown)
    expect([writer.count, writer.inner === target, target.log]).toEqual([2, true, ["ab", "<flush>", "<shutdown>"]])
  }),
)

it.effect("Writer.throttle keeps its rate, and an interruption loses nothing", () =>
  Effect.gen(function* () {
    const target = scriptedWriter()
    const writer = Writer.throttle({ bytesPerSecond: 4, burst: 2 })(target)
    const write = yield* start(Writer.writeAll(writer, "abcdef"))
    yield* pass(499)
    expect(target.log).toEqual(["ab"])
    yield* pass(1)
    yield* write.interrupt
    yield* pass(5000)
    yield* Writer.writeAll(Writer.throttle(writer.inner, { bytesPerSecond: Infinity }), "ef")
    expect(target.log).toEqual(["ab", "cd", "ef"])
  }),
)

describe("Writer.mapError", () => {
  const wrapped = (error) => ({ _tag: "Wrapped", was: error._tag })

  it.effect("changes the errors of every call, on our writers and on a user's", () =>
    Effect.gen(function* () {
      const { writer: closed } = yield* Effect.scoped(Pipe.make())
      for (const inner of [closed, { ...closed }]) {
        const writer = Writer.mapError(wrapped)(inner)
        const joined = Writer.broadcast([writer])
        const calls = [writer.write(utf8("a")), Writer.writeAll(writer, "a"), writer.flush, writer.shutdown]
        for (const call of [...calls, joined.flush, joined.shutdown]) yield* fails(call, "Wrapped", { was: "Closed" })
        expect([writer.inner === inner, "seek" in writer]).toEqual([true, false])
      }
    }),
  )

  it.effect("seeks if its writer does", () =>
    fails(Writer.mapError(Cursor.make(), wrapped).seek(-1, "end"), "Wrapped", { was: "InvalidInput" }),
  )
})

it.scoped("H2: Duplex.make joins two halves, and neither waits for the other", () =>
  Effect.gen(function* () {
    const gate = new Gate()
    const output = scriptedWriter()
    const duplex = Duplex.make(yield* BufReader.make(scriptedReader([gate, "in"])), output)
    const read = yield* start(Reader.readToString(duplex))
    yield* Writer.writeAll(duplex, "out")
    yield* Effect.andThen(duplex.flush, duplex.shutdown)
    expect(output.log).toEqual(["out", "<flush>", "<shutdown>"])
    yield* gate.open
    yield* gives(read.join, "in")
  }),
)
