// Calls that are answered from memory never pass through Effect's scheduler, and Effect 3's own yields are microtasks,
// which starve timers. So hot loops spend a budget here, and yield to the event loop when it runs out.
import * as Effect from "effect/Effect"
import { isV4, yieldNow } from "./compat.js"
import { callback, canPostponeYield, isSynchronous } from "./fiber.js"

const CALLS_PER_CHECK = 256
const BYTES_PER_CALL = 1024
const MAX_CALLS_PER_ITERATION = 8192
const MAX_MILLIS_PER_ITERATION = 4

// Taken at load, so that a test's fake timers cannot stall a loop.
const realSetTimeout = setTimeout
const realSetImmediate = (globalThis as { setImmediate?: (task: () => void) => unknown }).setImmediate ?? realSetTimeout

let callsUntilCheck = 0
let calls = 0
let iterationStart = performance.now()

/** Notes that the event loop has just run, so that a hot loop need not yield to it yet. */
export const resetYieldBudget = (): void => {
  calls = 0
  iterationStart = performance.now()
}

/** Counts the work of a call that moved `count` bytes. */
export const chargeYieldBudget = (count: number): void => {
  if (count >= BYTES_PER_CALL) callsUntilCheck -= Math.min(CALLS_PER_CHECK, (count / BYTES_PER_CALL) >>> 0)
}

const waitFor = (schedule: (task: () => void) => unknown): Effect.Effect<void> =>
  callback<void>((resume) => void schedule(() => (resetYieldBudget(), resume(Effect.void))))

/** Waits for the next iteration of the event loop. Under `runSync`, it only lets other fibers run. */
export const yieldToEventLoop: Effect.Effect<void> = Effect.suspend(() =>
  isSynchronous() ? (resetYieldBudget(), yieldNow) : waitFor((task) => realSetImmediate(task)),
)

/** Calls `task` in the next iteration of the event loop. Under `runSync` there is none: it gives false instead. */
export const onNextIteration = (task: () => void): boolean => !isSynchronous() && (realSetImmediate(task), true)

/** Waits in real time, whatever Effect's Clock says. An interruption leaves the timer, so keep it short. */
export const realSleep = (millis: number): Effect.Effect<void> => waitFor((task) => realSetTimeout(task, millis))

const nextMicrotask: Effect.Effect<void> = callback((resume) => void Promise.resolve().then(() => resume(Effect.void)))

/**
 * The cheapest yield. Effect counts a fiber's operations afresh after one, so the next is far off. Effect 4's `runSync`
 * cannot wait for the yield of any fiber but its first.
 */
const briefYield: Effect.Effect<void> = isV4
  ? Effect.suspend(() => (isSynchronous() ? Effect.void : nextMicrotask))
  : yieldNow

/** Where a yield after a call cannot be put off, there is one before every call. */
let beforeEveryCall: Effect.Effect<void> | undefined = undefined

const checkBudget = (): Effect.Effect<void> | undefined => {
  beforeEveryCall = canPostponeYield() ? undefined : briefYield
  callsUntilCheck = CALLS_PER_CHECK
  calls += CALLS_PER_CHECK
  const isSpent = calls >= MAX_CALLS_PER_ITERATION || performance.now() - iterationStart >= MAX_MILLIS_PER_ITERATION
  return isSpent ? yieldToEventLoop : beforeEveryCall
}

/** Counts one call, and gives the yield that must come before it, if one is due. */
export const dueYield = (): Effect.Effect<void> | undefined => (--callsUntilCheck > 0 ? beforeEveryCall : checkBudget())
