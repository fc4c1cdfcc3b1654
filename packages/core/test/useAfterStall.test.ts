import { BufDuplex, BufWriter, Duplex, IoError, LineWriter, Reader, Writer } from "@effect-io/core"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { defectsOf, failuresOf, isSlowPath } from "#test/effect"
import { Gate, scriptedWriter } from "./support/doubles.js"
import { abandon, pass, settle, start } from "./support/running.js"

const options = { closeTimeout: 1000 }

const stall = (writer) => Effect.andThen(Writer.writeAll(writer, "abc"), abandon(writer.flush))

describe.each([
  ["BufWriter", (inner) => BufWriter.use(inner, stall, options)],
  ["LineWriter", (inner) => LineWriter.use(inner, stall, options)],
  ["BufDuplex", (inner) => BufDuplex.use(Duplex.make(Reader.empty, inner), stall, options)],
])("%s.use, after a flush was interrupted", (_, use) => {
  const startClosing = (inner) => Effect.tap(start(use(inner)), () => Effect.andThen(settle, settle))

  it.effect("W8: gives up after closeTimeout with no progress, and says so once", () =>
    Effect.gen(function* () {
      const running = yield* startClosing(scriptedWriter([new Gate(), new Gate()]))
      yield* pass(999)
      expect(running.isDone()).toBe(false)
      yield* pass(1)
      // The slow path takes real time to stop the write.
      if (!isSlowPath) expect(running.isDone()).toBe(true)
      expect(defectsOf(yield* running.exit).map((defect) => defect._tag)).toEqual(["TimedOut"])
    }),
  )

  it.effect("W8: goes on while bytes move", () =>
    Effect.gen(function* () {
      const gates = [new Gate(), new Gate()]
      const inner = scriptedWriter([gates[0], 1, gates[1]])
      const running = yield* startClosing(inner)
      for (const gate of gates) yield* Effect.all([pass(900), gate.open, settle])
      yield* running.join
      expect(inner.text()).toBe("abc")
    }),
  )

  it.effect("W8: still fails in the typed channel", () =>
    Effect.gen(function* () {
      const [gate, full] = [new Gate(), new IoError.StorageFull()]
      const running = yield* startClosing(scriptedWriter([gate, full, full]))
      yield* gate.open
      const exit = yield* running.exit
      expect([failuresOf(exit).map((error) => error._tag), defectsOf(exit)]).toEqual([["StorageFull"], []])
    }),
  )
})
