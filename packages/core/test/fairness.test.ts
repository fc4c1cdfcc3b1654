import { BufReader, BufWriter, Copy, Reader, Writer } from "@effect-io/core"
import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Option from "effect/Option"
import { fork, isInterrupted } from "#test/effect"
import { Gate, liar, scriptedReader, scriptedWriter } from "./support/doubles.js"
import { abandon, readSome, settle, start, nextIteration } from "./support/running.js"

/** Calls `next` in a plain loop. The bound turns a loop that never gives way into a failure instead of a hang. */
const loop = (next) =>
  Effect.gen(function* () {
    for (let calls = 0; calls < 1_000_000; calls++) yield* next()
  })

const endless = function* (chunk) {
  for (let count = 0; count < 1_000_000; count++) yield chunk
}

const manyBytes = () => Reader.take(Reader.repeat(0), 2 ** 32)

const hotLoops = {
  readLine: () => Effect.flatMap(BufReader.make(Reader.repeat(10)), (reader) => loop(() => BufReader.readLine(reader))),
  writeAll: () => Effect.flatMap(BufWriter.make(Writer.discard), (writer) => loop(() => Writer.writeAll(writer, "a"))),
  copy: () => Copy.copy(manyBytes(), Writer.discard),
  "a vectored copy": () => Copy.vectored(manyBytes(), Writer.discard),
  skip: () => Reader.skip(manyBytes(), Infinity),
  skipUntil: () => Effect.flatMap(BufReader.make(manyBytes()), BufReader.skipUntil(1)),
  "empty chunks": () => readSome(Reader.fromIterable(endless(""))),
  "a user's short writes": () => Writer.writeAll(liar(1), new Uint8Array(100_000)),
}

it.scopedLive.each(Object.keys(hotLoops))("H3: a timer can interrupt %s", (name) =>
  Effect.gen(function* () {
    const fiber = yield* fork(hotLoops[name]())
    yield* Effect.sleep(1)
    yield* Fiber.interrupt(fiber)
    expect(isInterrupted(yield* Fiber.await(fiber))).toBe(true)
  }),
)

it("H3: a long loop in memory still runs under runSync", () => {
  const lines = Effect.gen(function* () {
    const reader = yield* BufReader.make(Reader.take(Reader.repeat(10), 20_000))
    let count = 0
    while (Option.isSome(yield* BufReader.readLine(reader))) count++
    return count
  })
  expect(Effect.runSync(Effect.scoped(lines))).toBe(20_000)
})

it.live("H3: a user's write that never rests can be interrupted", () =>
  Effect.gen(function* () {
    const restless = Writer.make({ write: () => Effect.forever(nextIteration) })
    expect(isInterrupted(yield* abandon(Writer.writeAll(restless, "a")))).toBe(true)
  }),
)

it.live("H4: no timer outlives its call or its scope", () =>
  Effect.gen(function* () {
    const timers = () => process.getActiveResourcesInfo().filter((kind) => kind === "Timeout").length
    const before = timers()
    const session = Effect.gen(function* () {
      const gate = new Gate()
      const reader = yield* Reader.withTimeout(scriptedReader([gate, "a", new Gate()]), "1 hour")
      const read = yield* start(readSome(reader))
      yield* Effect.andThen(gate.open, read.join)
      yield* abandon(readSome(reader))

      const slowly = (call) => Effect.andThen(settle, call)
      const write = (writer) => Effect.andThen(Writer.writeAll(writer, "a"), Effect.never)
      yield* abandon(BufWriter.use(scriptedWriter([], { around: slowly }), write, { closeTimeout: "1 hour" }))
    })
    for (let round = 0; round < 5; round++) yield* Effect.scoped(session)
    yield* settle
    // The test runner has a timer or two of its own.
    expect(timers() - before).toBeLessThan(5)
  }),
)
