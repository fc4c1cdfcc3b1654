// `#test/effect` on Effect 3. It has the same names as effect4.ts; CONTRIBUTING.md lists them.
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"

export * from "./common.js"
export { async as callback, catchAll, catchAllCause, fork, forkDaemon } from "effect/Effect"
export { extend as provideScope } from "effect/Scope"
export { adjust as adjustClock } from "effect/TestClock"

export const major = 3
export const yieldNow = Effect.yieldNow()

// Coming back from a yield spends nine operations of the budget, so a smaller one never makes progress.
export const withYieldEvery = (operations) => Effect.withMaxOpsBeforeYield(operations + 9)

const causeOf = (exit) => (Exit.isFailure(exit) ? exit.cause : Cause.empty)
export const failuresOf = (exit) => Array.from(Cause.failures(causeOf(exit)))
export const defectsOf = (exit) => Array.from(Cause.defects(causeOf(exit)))
export const isInterrupted = (exit) => Cause.isInterrupted(causeOf(exit))
