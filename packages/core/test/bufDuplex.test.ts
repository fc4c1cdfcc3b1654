import { BufDuplex, BufReader, Cursor, Duplex, Reader, Seek, Writer } from "@effect-io/core"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { defectsOf } from "#test/effect"
import { Gate, scriptedReader, scriptedWriter, textOf, utf8 } from "./support/doubles.js"
import { fails, gives, givesText, hasLeft, holds, pass, readSome, start } from "./support/running.js"

const open = (input, options, output = scriptedWriter()) =>
  Effect.map(BufDuplex.make(Duplex.make(scriptedReader(input), output), options), (io) => [io, output])

it.scoped("H2: writes while a read waits, and a read does not flush", () =>
  Effect.gen(function* () {
    const gate = new Gate()
    const [io, output] = yield* open([gate, "a\nb\n"], { readCapacity: 5, writeCapacity: 7 })
    expect([io.capacity, io.readCapacity, io.writeCapacity, io.isBufReader, io.isBufWriter]).toEqual([
      5,
      5,
      7,
      true,
      true,
    ])
    yield* Writer.writeLine(io, "x")
    const line = yield* start(BufReader.readLine(io))
    expect(output.log).toEqual([])
    yield* io.shutdown
    expect(output.log).toEqual(["x\n", "<shutdown>"])
    yield* gate.open
    yield* givesText(line.join, "a")
    expect(textOf(BufReader.buffered(io))).toBe("b\n")
  }),
)

it.scoped("H2, W9: reads while a line waits to be written", () =>
  Effect.gen(function* () {
    const gate = new Gate()
    const [io, output] = yield* open(["in"], { lineBuffered: true }, scriptedWriter([gate]))
    const write = yield* start(Writer.writeAll(io, "a\nb"))
    yield* hasLeft(io, "in")
    yield* Effect.andThen(gate.open, write.join)
    expect(output.log).toEqual(["a\n"])
    holds(io, "b")
  }),
)

it.scoped("on a file, a seek comes between a read and a write", () =>
  Effect.gen(function* () {
    const io = yield* BufDuplex.make(Cursor.make(utf8("abcdef")))
    yield* givesText(Reader.readExact(io, 2), "ab")
    yield* gives(io.seek(0, "current"), 2)
    yield* Writer.writeAll(io, "XY")
    yield* gives(Seek.position(io), 4)
    yield* Seek.rewind(io)
    yield* hasLeft(io, "abXYef")
  }),
)

it.scoped.each(["readCapacity", "writeCapacity"])("refuses a bad %s", (name) =>
  fails(open([], { [name]: 0 }), "InvalidInput", {
    message: `BufDuplex.make: ${name} must be a whole number, 1 or more, but is 0`,
  }),
)

it.effect("W8: closeTimeout bounds its closing flush", () =>
  Effect.gen(function* () {
    const opened = open([], { closeTimeout: 10 }, scriptedWriter([new Gate()]))
    const running = yield* start(Effect.scoped(Effect.flatMap(opened, ([io]) => Writer.writeAll(io, "a"))))
    const interruption = yield* start(running.interrupt)
    yield* pass(10)
    expect(defectsOf(yield* interruption.join)[0]._tag).toBe("TimedOut")
  }),
)

describe("intoParts", () => {
  const halfWay = Effect.tap(open(["abc"]), ([io]) =>
    Effect.andThen(Reader.readExact(io, 1), Writer.writeAll(io, "xy")),
  )

  it.scoped("W7: gives both buffers' bytes, and flushes nothing", () =>
    Effect.gen(function* () {
      const [io, output] = yield* halfWay
      const parts = yield* BufDuplex.intoParts(io)
      expect([parts.io === io.inner, textOf(parts.unread), textOf(parts.unwritten)]).toEqual([true, "bc", "xy"])
      for (const call of [readSome(io), io.flush, BufDuplex.intoParts(io)]) yield* fails(call, "Closed")
      expect(output.log).toEqual([])
    }),
  )
})
