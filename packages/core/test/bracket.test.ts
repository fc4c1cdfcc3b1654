import { fork, isInterrupted, withYieldEvery, yieldNow } from "#test/effect"
import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import { currentFiber, interruptNow } from "../src/internal/effect/fiber.js"
import { bracket } from "../src/internal/effect/syscall.js"

const logged = (log, body, onEnter = () => {}) =>
  bracket(
    () => (onEnter(), log.push("enter")),
    () => body,
    (_, outcome) => void log.push(`leave ${outcome._tag}`),
  )

it.live("H2: a bracket leaves just what it has entered, wherever it is interrupted", () =>
  Effect.gen(function* () {
    const seen = new Set()
    for (let steps = 0; steps < 40; steps++) {
      const log = []
      const fiber = yield* fork(withYieldEvery(1)(logged(log, Effect.never)))
      for (let step = 0; step < steps; step++) yield* yieldNow
      yield* Fiber.interrupt(fiber)
      seen.add(log.join(", "))
    }
    expect([...seen]).toEqual(["", "enter, leave Failure"])
  }),
)

it.live("H2: a bracket leaves if entering interrupts its own fiber", () =>
  Effect.gen(function* () {
    const log = []
    const fiber = yield* fork(logged(log, Effect.never, () => interruptNow(currentFiber())))
    expect(isInterrupted(yield* Fiber.await(fiber))).toBe(true)
    expect(log).toEqual(["enter", "leave Failure"])
  }),
)

it.live("one bracket can be run by several fibers at once", () =>
  Effect.gen(function* () {
    let count = 0
    const left = []
    const shared = bracket(
      () => ++count,
      (held) => Effect.as(yieldNow, held),
      (held) => void left.push(held),
    )
    expect(yield* Effect.all([shared, shared], { concurrency: 2 })).toEqual([1, 2])
    expect(left.sort()).toEqual([1, 2])
  }),
)
