// What the soak needs of Effect, on whichever major this process has loaded. It is compiled against Effect 3.
import { isV4, member } from "@effect-io/core/private"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Metric from "effect/Metric"
import * as Scheduler from "effect/Scheduler"
import { spawn } from "node:child_process"
import { once } from "node:events"
import type { Major } from "../model/scene.js"

interface Installed extends Major {
  readonly version: 3 | 4
  readonly catchDefects: typeof Effect.catchAllDefect
  /** Goes around all that `fibers` is to count. */
  readonly countingFibers: <A, E>(effect: Effect.Effect<A, E>) => Effect.Effect<A, E>
  fibers(): Record<string, number>
}

const effect3 = (): Installed => ({
  version: 3,
  yieldNow: Effect.yieldNow(),
  failuresOf: (exit) => (Exit.isFailure(exit) ? Array.from(Cause.failures(exit.cause)) : []),
  defectsOf: (exit) => (Exit.isFailure(exit) ? Array.from(Cause.defects(exit.cause)) : []),
  // Coming back from a yield spends nine operations of the budget.
  withYieldEvery: (operations) => Effect.withMaxOpsBeforeYield(operations + 9),
  catchDefects: Effect.catchAllDefect,
  countingFibers: (effect) => effect,
  fibers: () => ({
    "root fibers": Fiber.unsafeRoots().length,
    fibers: Effect.runSync(Metric.value(Metric.fiberActive)).count,
  }),
})

type Reason = { readonly _tag: string; readonly error?: unknown; readonly defect?: unknown }
type Wrap = (...what: ReadonlyArray<unknown>) => <A, E, R>(effect: Effect.Effect<A, E, R>) => Effect.Effect<A, E, R>

const effect4 = (): Installed => {
  const reasonsOf = (exit: Exit.Exit<unknown, unknown>, tag: string): ReadonlyArray<Reason> =>
    Exit.isFailure(exit) ? member<Array<Reason>>(exit.cause, "reasons").filter(({ _tag }) => _tag === tag) : []
  let fibers = 0
  const counter = { onStart: () => fibers++, onEnd: () => fibers--, onBlock: () => {}, onUnblock: () => {} }
  return {
    version: 4,
    yieldNow: member(Effect, "yieldNow"),
    failuresOf: (exit) => reasonsOf(exit, "Fail").map(({ error }) => error),
    defectsOf: (exit) => reasonsOf(exit, "Die").map(({ defect }) => defect),
    withYieldEvery: (operations) =>
      member<Wrap>(Effect, "provideService")(member(Scheduler, "MaxOpsBeforeYield"), operations),
    catchDefects: member(Effect, "catchDefect"),
    countingFibers: member<Wrap>(Effect, "withSupervisor")(counter),
    fibers: () => ({ fibers }),
  }
}

export const installed: Installed = isV4 ? effect4() : effect3()

const inCheckout = (path: string): string => new URL(`../../../../${path}`, import.meta.url).href

/** Runs this program again on Node 24 with Effect 4, and exits as that does. */
export const restartOnEffect4 = async (): Promise<never> => {
  const { nodeOf } = (await import(inCheckout("scripts/lib/nodes.js"))) as { nodeOf(major: number): string }
  const flags = ["--import", inCheckout("packages/node/test/programs/effect4.js")]
  const child = spawn(nodeOf(24), [...flags, ...process.argv.slice(1)], {
    stdio: "inherit",
  })
  const [code] = (await once(child, "exit")) as [number | null]
  return process.exit(code ?? 1)
}
