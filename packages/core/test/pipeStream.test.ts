import { Base64, Buffer as Buffers, BufWriter, Pipe, Writer } from "@effect-io/core"
import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { collect, defectsOf, withYieldEvery } from "#test/effect"
import { join, pattern, textOf } from "./support/doubles.js"
import { fails, gives, settle } from "./support/running.js"
import { sameBytes } from "./support/samples.js"

const textFrom = (stream) => Effect.map(collect(stream), (chunks) => textOf(join(chunks)))

/** The text that came, and how the stream ended. */
const outcomeOf = (stream) =>
  Effect.gen(function* () {
    const chunks = []
    const exit = yield* Effect.exit(Stream.runForEach(stream, (chunk) => Effect.sync(() => chunks.push(chunk))))
    return [textOf(join(chunks)), exit]
  })

it.effect("gives all that is written, in chunks that the consumer owns", () =>
  Effect.gen(function* () {
    const data = pattern(300_000)
    const chunks = yield* collect(Pipe.stream(Writer.writeAll(data), { capacity: 7000 }))
    sameBytes(join(chunks), data)
    expect(chunks.every((chunk) => chunk.length > 0 && chunk.length <= 7000)).toBe(true)
    expect((yield* Buffers.stats).inUse).toBe(0)
  }).pipe(Effect.provide(Buffers.layer({}))),
)

it.effect("runs the function for each run, and not before, with the services of that run", () =>
  Effect.gen(function* () {
    let runs = 0
    const stream = Pipe.stream((writer) => {
      const run = ++runs
      return Effect.flatMap(Buffers.settings, ({ capacity }) => Writer.writeAll(writer, `${run}:${capacity}`))
    })
    yield* gives(textFrom(stream), "1:8192")
    yield* gives(Effect.provide(textFrom(stream), Buffers.layer({ capacity: 5 })), "2:5")
  }),
)

it.effect("holds what the function's scope writes as it closes", () =>
  gives(textFrom(Pipe.stream((writer) => Effect.flatMap(Base64.encoder(writer), Writer.writeAll("four")))), "Zm91cg=="),
)

it.effect.each([1, 2, 2000])("gives the bytes before a failure, yielding every %i steps", (steps) =>
  Effect.gen(function* () {
    const failing = (before) =>
      Pipe.stream((writer) =>
        Effect.flatMap(BufWriter.make(writer), (output) =>
          Effect.all([Writer.writeAll(output, "some"), before(output), Effect.fail("broke")]),
        ),
      )
    for (const before of [() => Effect.void, (output) => output.shutdown]) {
      expect((yield* outcomeOf(failing(before)))[0]).toBe("some")
      yield* gives(Effect.flip(collect(failing(before))), "broke")
    }
    const [text, exit] = yield* outcomeOf(failing(() => Effect.die("bug")))
    expect([text, defectsOf(exit)]).toEqual(["some", ["bug"]])
  }).pipe(withYieldEvery(steps)),
)

it.effect("makes the function wait for a slow consumer, and interrupts it at an early stop", () =>
  Effect.gen(function* () {
    const log = []
    let written = 0
    const produce = (writer) =>
      Effect.gen(function* () {
        yield* Effect.addFinalizer(() => Effect.sync(() => log.push("closed")))
        const output = yield* BufWriter.make(writer, { capacity: 10 })
        for (;;) written += yield* output.write(new Uint8Array(3))
      }).pipe(Effect.onInterrupt(() => Effect.sync(() => log.push("interrupted"))))
    // On the test clock, so a close that waited for its timeout would never end.
    yield* collect(
      Pipe.stream(produce, { capacity: 100 }).pipe(
        Stream.tap(() => settle),
        Stream.take(1),
      ),
    )
    expect(written).toBeLessThan(250)
    expect(log).toEqual(["interrupted", "closed"])
  }),
)

it.effect("refuses a bad capacity", () =>
  fails(collect(Pipe.stream(() => Effect.void, { capacity: 0 })), "InvalidInput"),
)
