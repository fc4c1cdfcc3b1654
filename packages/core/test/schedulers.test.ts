// Fibers inherit their scheduler, so one can run on that of a `runSync` which has long returned.
import { BufReader, BufWriter, Copy, IoError, Reader, Stdio, Writer } from "@effect-io/core"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Layer from "effect/Layer"
import * as Logger from "effect/Logger"
import * as ManagedRuntime from "effect/ManagedRuntime"
import * as Runtime from "effect/Runtime"
import { callback, forkDaemon, isSlowPath, major } from "#test/effect"
import { canInspectWaits, canPostponeYield } from "../src/internal/effect/fiber.js"
import { Gate, scriptedReader, scriptedWriter } from "./support/doubles.js"
import { abandon, givesText, nextIteration, settle, start } from "./support/running.js"

it("the probe finds Effect's private fields, unless they are hidden", () =>
  expect([canPostponeYield(), canInspectWaits()]).toEqual([!isSlowPath, !isSlowPath]))

const runners = {
  "a ManagedRuntime": (effect) => ManagedRuntime.make(Layer.empty).runPromise(effect),
  "a ManagedRuntime that runSync has built": (effect) => {
    const runtime = ManagedRuntime.make(Layer.effectDiscard(Effect.void))
    runtime.runSync(Effect.void)
    return runtime.runPromise(effect)
  },
  "a runtime that runSync has captured": (effect) =>
    major === 3
      ? Runtime.runPromise(Effect.runSync(Effect.runtime()))(effect)
      : Effect.runPromiseWith(Effect.runSync(Effect.context()))(effect),
  "a fork from runSync": (effect) =>
    Effect.runPromise(Fiber.join(Effect.runSync(forkDaemon(Effect.andThen(nextIteration, effect))))),
}

describe.each(Object.entries(runners))("under %s", (_, run) => {
  it("H3: a hot loop lets timers run", async () => {
    const MAX_LINES = 3_000_000
    const countLines = Effect.gen(function* () {
      const input = yield* BufReader.make(Reader.repeat(0x0a))
      let hasRung = false
      setTimeout(() => (hasRung = true), 1)
      let count = 0
      while (!hasRung && ++count < MAX_LINES) yield* BufReader.readLine(input)
      return count
    })
    expect(await run(Effect.scoped(countLines))).toBeLessThan(MAX_LINES)
  })

  it("W8: a healthy writer gets its last flush after a stalled one has used the time up", async () => {
    const healthy = scriptedWriter([], { around: (call) => Effect.andThen(nextIteration, call) })
    const writeBoth = Effect.gen(function* () {
      for (const target of [healthy, scriptedWriter([new Gate()])]) {
        yield* Writer.writeAll(yield* BufWriter.make(target, { closeTimeout: 5 }), "last words")
      }
      return yield* Effect.never
    })
    await run(abandon(Effect.scoped(writeBoth)))
    expect(healthy.text()).toBe("last words")
  })
})

it("runSync can run a long job in memory", () => {
  const job = Copy.copy(Reader.take(Reader.repeat(1), 50_000_000), Writer.discard)
  expect(Effect.runSync(job)).toBe(50_000_000)
})

it.runIf(major === 4)("a write to stdout works in an eager function that is called outside any fiber", async () => {
  const target = scriptedWriter()
  const print = Effect.fnUntracedEager(function* () {
    yield* Stdio.printLine("hello")
  })
  const open = Stdio.make({ stdout: () => target })
  await Effect.runPromise(Effect.scoped(Effect.provideServiceEffect(print(), Stdio.Stdio, open)))
  expect(target.text()).toBe("hello\n")
})

it.scopedLive("an error that is retried, or that a caller has left behind, is not logged", () => {
  const logged = []
  const logger = Logger.make(({ message }) => void logged.push(message))
  const logAll =
    major === 3
      ? Effect.provide(Layer.merge(Logger.add(logger), Logger.minimumLogLevel({ _tag: "All", ordinal: -Infinity })))
      : Effect.provide(Logger.layer([logger]))
  const later = (error) => callback((resume) => void setImmediate(() => resume(Effect.fail(error))))
  return Effect.gen(function* () {
    const gate = new Gate()
    const script = [later(new IoError.Interrupted()), "a\n", gate, new IoError.ConnectionReset()]
    const input = yield* BufReader.make(scriptedReader(script))
    yield* givesText(BufReader.readLine(input), "a")
    yield* abandon(BufReader.readLine(input))
    yield* Effect.andThen(gate.open, settle)
    const target = scriptedWriter([later(new IoError.Interrupted())])
    yield* (yield* start(BufWriter.use(target, Writer.writeAll("b")))).join
    yield* Effect.logInfo("the end")
    expect(logged.flat()).toEqual(["the end"])
  }).pipe(logAll)
})
