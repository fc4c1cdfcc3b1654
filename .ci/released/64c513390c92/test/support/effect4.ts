// `#test/effect` on Effect 4. It has the same names as effect3.ts; CONTRIBUTING.md lists them.
import * as Cause from "effect4/Cause"
import * as Effect from "effect4/Effect"
import * as Exit from "effect4/Exit"
import * as Scheduler from "effect4/Scheduler"

export * from "./common.js"
export {
  callback,
  catch as catchAll,
  catchCause as catchAllCause,
  forkChild as fork,
  forkDetach as forkDaemon,
  yieldNow,
} from "effect4/Effect"
export { provide as provideScope } from "effect4/Scope"
export { adjust as adjustClock } from "effect4/testing/TestClock"

export const major = 4
export const withYieldEvery = (operations) => Effect.provideService(Scheduler.MaxOpsBeforeYield, operations)

const reasonsOf = (exit, kind) => (Exit.isFailure(exit) ? exit.cause.reasons.filter(kind) : [])
export const failuresOf = (exit) => reasonsOf(exit, Cause.isFailReason).map((reason) => reason.error)
export const defectsOf = (exit) => reasonsOf(exit, Cause.isDieReason).map((reason) => reason.defect)
export const isInterrupted = (exit) => reasonsOf(exit, Cause.isInterruptReason).length > 0
