// Stands in for `@effect/vitest` on Effect 4, where that package needs a newer vitest and Node than we support.
import * as Effect from "effect4/Effect"
import * as TestClock from "effect4/testing/TestClock"
import * as Vitest from "vitest"

export * from "vitest"

const tester = (provide) => {
  const run = (body, argument, { signal }) =>
    Effect.runPromise(provide(Effect.suspend(() => body(argument))), { signal })
  const optionsOf = (options = {}) => (typeof options === "number" ? { timeout: options } : options)
  const on = (test) => (name, body, options) => test(name, optionsOf(options), (context) => run(body, context, context))
  return Object.assign(on(Vitest.it), {
    each: (cases) => (name, body, options) =>
      Vitest.it.for(cases)(name, optionsOf(options), (value, context) => run(body, value, context)),
    only: on(Vitest.it.only),
    runIf: (condition) => on(Vitest.it.runIf(condition)),
    skipIf: (condition) => on(Vitest.it.skipIf(condition)),
  })
}

const onTestClock = Effect.provide(TestClock.layer())

const testers = {
  effect: tester(onTestClock),
  live: tester((effect) => effect),
  scoped: tester((effect) => onTestClock(Effect.scoped(effect))),
  scopedLive: tester(Effect.scoped),
}

export const it = new Proxy(Vitest.it, { get: (target, name) => testers[name] ?? target[name] })
