// Calls that are answered from memory never pass through Effect's scheduler, and Effect 3's own yields are microtasks,
// which starve timers. So hot loops spend a budget here, and yield to the event loop when it runs out.
import * as Effect from "effect/Effect"
import { isV4, yieldNow } from "./compat.js"
import { callback, canPostponeYield, currentScheduler, isSynchronous } from "./fiber.js"

const CALLS_PER_CHECK = 256
const BYTES_PER_CALL = 1024
const MAX_CALLS_PER_ITERATION = 8192
const MAX_MILLIS_PER_ITERATION = 4

// Taken at load, so that a test's fake timers cannot stall a loop.
const realSetTimeout = setTimeout
const realSetImmediate = (globalThis as { setImmediate?: (task: () => void) => unknown }).setImmediate ?? realSetTimeout

/** The key under which a simulation's scheduler has its event loop. */
export const SimulatedLoopId: unique symbol = Symbol.for("@effect-io/core/SimulatedLoop")

/** What stands in for the event loop in a simulation, where nothing may depend on real time. */
export interface SimulatedLoop {
  setImmediate(task: () => void): void
  setTimeout(task: () => void, millis: number): void
  /** Told of calls that were answered from memory, which no scheduler sees. */
  countCalls(count: number): void
}

const simulatedLoop = (): SimulatedLoop | undefined =>
  (currentScheduler() as { readonly [SimulatedLoopId]?: SimulatedLoop } | undefined)?.[SimulatedLoopId]

const realLoop: Omit<SimulatedLoop, "countCalls"> = {
  setImmediate: (task) => void realSetImmediate(task),
  setTimeout: (task, millis) => void realSetTimeout(task, millis),
}

const eventLoop = (): typeof realLoop => simulatedLoop() ?? realLoop

let callsUntilCheck = 0
let calls = 0
/** NaN until the next check: most callbacks end before it, and so need not pay for reading the clock. */
let iterationStart = performance.now()

/** Notes that the event loop has just run, so that a hot loop need not yield to it yet. */
export const resetYieldBudget = (): void => {
  calls = 0
  iterationStart = NaN
}

const restartAfterYield = (): void => {
  calls = 0
  iterationStart = performance.now()
}

/** Counts the work of a call that moved `count` bytes. */
export const chargeYieldBudget = (count: number): void => {
  if (count >= BYTES_PER_CALL) callsUntilCheck -= Math.min(CALLS_PER_CHECK, (count / BYTES_PER_CALL) >>> 0)
}

const waitFor = (schedule: (task: () => void) => unknown): Effect.Effect<void> =>
  callback<void>((resume) => void schedule(() => (restartAfterYield(), resume(Effect.void))))

/** Waits for the next iteration of the event loop. Under `runSync`, it only lets other fibers run. */
export const yieldToEventLoop: Effect.Effect<void> = Effect.suspend(() =>
  isSynchronous() ? (restartAfterYield(), yieldNow) : waitFor((task) => eventLoop().setImmediate(task)),
)

/** Calls `task` in the next iteration of the event loop. Under `runSync` there is none: it gives false instead. */
export const onNextIteration = (task: () => void): boolean => !isSynchronous() && (eventLoop().setImmediate(task), true)

/** Waits on the event loop's timers, whatever Effect's Clock says. An interruption leaves the timer, so keep it short. */
export const sleepOnEventLoop = (millis: number): Effect.Effect<void> =>
  waitFor((task) => eventLoop().setTimeout(task, millis))

const nextMicrotask: Effect.Effect<void> = callback((resume) => void Promise.resolve().then(() => resume(Effect.void)))

/**
 * The cheapest yield. Effect counts a fiber's operations afresh after one, so the next is far off. Effect 4's `runSync`
 * cannot wait for the yield of any fiber but its first.
 */
const briefYield: Effect.Effect<void> = isV4
  ? Effect.suspend(() => (isSynchronous() ? Effect.void : simulatedLoop() ? yieldNow : nextMicrotask))
  : yieldNow

/** Where a yield after a call cannot be put off, there is one before every call. */
let beforeEveryCall: Effect.Effect<void> | undefined = undefined

const startCounting = (): void => {
  beforeEveryCall = canPostponeYield() ? undefined : briefYield
  callsUntilCheck = CALLS_PER_CHECK
}

/** Forgets every call so far, so that where a simulated fiber yields does not depend on what ran before it. */
export const forgetCalls = (): void => {
  startCounting()
  calls = 0
}

const isLate = (): boolean => {
  const now = performance.now()
  if (Number.isNaN(iterationStart)) iterationStart = now
  return now - iterationStart >= MAX_MILLIS_PER_ITERATION
}

const checkBudget = (): Effect.Effect<void> | undefined => {
  startCounting()
  calls += CALLS_PER_CHECK
  const simulated = simulatedLoop()
  simulated?.countCalls(CALLS_PER_CHECK)
  return (simulated === undefined && isLate()) || calls >= MAX_CALLS_PER_ITERATION ? yieldToEventLoop : beforeEveryCall
}

/** Counts one call, and gives the yield that must come before it, if one is due. */
export const dueYield = (): Effect.Effect<void> | undefined => (--callsUntilCheck > 0 ? beforeEveryCall : checkBudget())
