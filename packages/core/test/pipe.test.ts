import { IoError, Pipe, Reader, Writer } from "@effect-io/core"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { utf8 } from "./support/doubles.js"
import { abandon, fails, gives, givesText, hasLeft, openScope, readSome, start } from "./support/running.js"

describe("Pipe.make", () => {
  it.scoped("W4: holds up to its capacity, as a copy, and then makes the writer wait", () =>
    Effect.gen(function* () {
      const { reader, writer } = yield* Pipe.make({ capacity: 3 })
      const data = utf8("abcd")
      yield* gives(writer.write(data), 3)
      data.fill(0)
      yield* writer.flush
      const write = yield* start(writer.write(utf8("de")))
      expect(write.isDone()).toBe(false)
      yield* givesText(readSome(reader, 1), "a")
      yield* gives(write.join, 1)
      yield* givesText(readSome(reader), "bcd")
    }),
  )

  it.scoped("H3, W4: an interrupted wait has moved nothing, and moves nothing later", () =>
    Effect.gen(function* () {
      const { reader, writer } = yield* Pipe.make({ capacity: 1 })
      const into = new Uint8Array(1)
      yield* abandon(reader.read(into))
      yield* Writer.writeAll(writer, "a")
      yield* abandon(writer.write(utf8("b")))
      yield* writer.shutdown
      yield* hasLeft(reader, "a")
      expect(into[0]).toBe(0)
    }),
  )

  it.scoped("shutdown wakes the reader, and is BrokenPipe for later writes", () =>
    Effect.gen(function* () {
      const { reader, writer } = yield* Pipe.make()
      const read = yield* start(readSome(reader))
      yield* Effect.all([writer.shutdown, writer.shutdown, writer.fail("too late")])
      yield* givesText(read.join, "")
      yield* fails(Writer.writeAll(writer, "a"), "BrokenPipe", { reason: "this end has been shut down" })
    }),
  )

  it.scoped("R1: fail gives the reader the rest, and then the error each time", () =>
    Effect.gen(function* () {
      const { reader, writer } = yield* Pipe.make()
      yield* Effect.all([Writer.writeAll(writer, "ab"), writer.fail({ _tag: "Mine" }), writer.shutdown])
      yield* givesText(readSome(reader), "ab")
      yield* Effect.andThen(fails(readSome(reader), "Mine"), fails(readSome(reader), "Mine"))
    }),
  )

  it.scoped("W4: once the reader has gone a write is BrokenPipe, as is a flush of bytes that it never read", () =>
    Effect.gen(function* () {
      const { reader, writer } = yield* Pipe.make({ capacity: 2 })
      const write = yield* start(Writer.writeAll(writer, "abc"))
      yield* Effect.andThen(reader.close, reader.close)
      yield* fails(write.join, "BrokenPipe", { transferred: 2, reason: undefined })
      yield* Effect.andThen(fails(writer.flush, "BrokenPipe"), fails(writer.shutdown, "BrokenPipe"))
      yield* fails(readSome(reader), "Closed")

      const drained = yield* Pipe.make()
      yield* Effect.all([Writer.writeAll(drained.writer, "a"), readSome(drained.reader), drained.reader.close])
      yield* drained.writer.shutdown
    }),
  )

  it.scoped("closing the writer fails its waiting write, and leaves the reader the rest", () =>
    Effect.gen(function* () {
      const { reader, writer } = yield* Pipe.make({ capacity: 2 })
      const write = yield* start(Writer.writeAll(writer, "abc"))
      yield* writer.close
      yield* fails(write.join, "Closed", { transferred: 2 })
      yield* fails(writer.flush, "Closed")
      yield* hasLeft(reader, "ab")
    }),
  )

  it.scoped("H2: writers take turns in the order of their arrival, and one that leaves the queue is passed over", () =>
    Effect.gen(function* () {
      const { reader, writer } = yield* Pipe.make({ capacity: 1 })
      const writes = yield* Effect.forEach(["aaa", "bbb", "ccc", "ddd"], (text) => start(Writer.writeAll(writer, text)))
      yield* writes[2].interrupt
      yield* start(writer.shutdown)
      yield* hasLeft(reader, "aaabbbddd")
    }),
  )

  it.scoped.each([0, 0.5, NaN, 2 ** 30 + 1])("refuses a capacity of %d", (capacity) =>
    Effect.andThen(
      fails(Pipe.make({ capacity }), "InvalidInput", { operation: "Pipe.make" }),
      fails(Pipe.duplex({ capacity }), "InvalidInput", { operation: "Pipe.duplex" }),
    ),
  )
})

describe("Pipe.duplex", () => {
  it.scoped("H2: each direction is on its own, up to its end", () =>
    Effect.gen(function* () {
      const [a, b] = yield* Pipe.duplex({ capacity: 2 })
      yield* start(Effect.andThen(Writer.writeAll(a, "ping"), a.shutdown))
      yield* Writer.writeAll(b, "1")
      yield* givesText(readSome(a), "1")
      yield* hasLeft(b, "ping")
      yield* Effect.andThen(Writer.writeAll(b, "2"), b.fail(new IoError.ConnectionReset()))
      yield* fails(Reader.readToEnd(a), "ConnectionReset", { transferred: 1 })
    }),
  )

  it.scoped("close ends both directions", () =>
    Effect.gen(function* () {
      const [a, b] = yield* Pipe.duplex()
      yield* Effect.andThen(Writer.writeAll(a, "bye"), a.close)
      yield* hasLeft(b, "bye")
      yield* fails(Writer.writeAll(b, "x"), "BrokenPipe")
      yield* fails(readSome(a), "Closed")
    }),
  )

  it.effect("H1: calls that wait when the scope closes fail with Closed", () =>
    Effect.gen(function* () {
      const [[a], close] = yield* openScope(Pipe.duplex({ capacity: 1 }))
      const waiting = [yield* start(readSome(a)), yield* start(Writer.writeAll(a, "ab"))]
      yield* close
      for (const call of waiting) yield* fails(call.join, "Closed")
    }),
  )
})
