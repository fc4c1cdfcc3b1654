// Two writers can hold bytes that they have not counted. A retry takes those over, and a new message must not be cut.
import { IoError, Writer } from "@effect-io/core"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { Gate, scriptedWriter } from "./support/doubles.js"
import { fails, pass, settle, start } from "./support/running.js"

/** Each gives a writer whose write of `text` has failed, though the bytes are on their way to `targets`. */
const afterAFailedWrite = {
  withTimeout: (text) =>
    Effect.gen(function* () {
      const gate = new Gate()
      const target = scriptedWriter([gate])
      const writer = yield* Writer.withTimeout(target, 10)
      const write = yield* start(Writer.writeAll(writer, text))
      yield* pass(10)
      yield* fails(write.join, "TimedOut", { transferred: 0 })
      yield* Effect.andThen(gate.open, settle)
      return [writer, [target]]
    }),
  broadcast: (text) =>
    Effect.gen(function* () {
      const targets = [scriptedWriter(), scriptedWriter([1, new IoError.TimedOut()])]
      const writer = Writer.broadcast(targets)
      yield* fails(Writer.writeAll(writer, text), "TimedOut", { transferred: 0 })
      return [writer, targets]
    }),
}

describe.each(Object.entries(afterAFailedWrite))("after a write of GET /a to %s has failed", (_, open) => {
  it.scoped.each([
    ["the same bytes are written once", ["GET /a"], "GET /a"],
    ["the same bytes in pieces are written once", ["GE", "T /", "a", "!"], "GET /a!"],
    ["other bytes come after them", ["PUT"], "GET /aPUT"],
    ["a message that begins alike arrives whole", ["GET /b"], "GET /aGET /b"],
    ["a message that begins alike arrives whole, also in pieces", ["GE", "T /", "b"], "GET /aGET /b"],
    ["a shorter message arrives whole by the shutdown", ["GET"], "GET /aGET"],
  ])("W12: %s", ([, pieces, expected]) =>
    Effect.gen(function* () {
      const [writer, targets] = yield* open("GET /a")
      for (const piece of pieces) yield* Writer.writeAll(writer, piece)
      yield* writer.shutdown
      for (const target of targets) expect(target.text()).toBe(expected)
    }),
  )
})

it.effect("W12: a shorter message after a timeout arrives whole by the close", () =>
  Effect.gen(function* () {
    const target = yield* Effect.scoped(
      Effect.flatMap(afterAFailedWrite.withTimeout("GET /a"), ([writer, [target]]) =>
        Effect.as(Writer.writeAll(writer, "GET"), target),
      ),
    )
    expect(target.text()).toBe("GET /aGET")
  }),
)
