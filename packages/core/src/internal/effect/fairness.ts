// Calls that are answered from memory never pass through Effect's scheduler, and Effect 3's own pauses are microtasks,
// which timers cannot get between. So hot loops keep a tally here, and now and then let the event loop turn.
import * as Effect from "effect/Effect"
import { callback, isSynchronous, yieldNow } from "./portable.js"

const CALLS_PER_CHECK = 256
const BYTES_PER_CALL = 1024
const MAX_CHECKS_PER_TURN = 32
const MAX_MILLIS_PER_TURN = 4

// Taken at load, so that a test's fake timers cannot stall a loop.
const realSetTimeout = setTimeout
const afterTurn = (globalThis as { setImmediate?: (task: () => void) => unknown }).setImmediate ?? realSetTimeout

let callsLeft = CALLS_PER_CHECK
let checks = 0
let lastTurn = performance.now()

/** Notes that the event loop has just had its turn, so that a hot loop need not give way to it yet. */
export const resetYieldBudget = (): void => {
  checks = 0
  lastTurn = performance.now()
}

const pause = (schedule: (task: () => void) => unknown): Effect.Effect<void> =>
  Effect.suspend(() => {
    if (isSynchronous()) {
      resetYieldBudget()
      return yieldNow
    }
    return callback<void>((resume) => {
      schedule(() => {
        resetYieldBudget()
        resume(Effect.void)
      })
    })
  })

/** Waits for the next turn of the event loop. Under `runSync`, it only lets other fibers run. */
export const yieldToEventLoop: Effect.Effect<void> = pause((task) => afterTurn(task))

/** Calls `task` at the next turn of the event loop. Under `runSync` there is none: it says so, and does nothing. */
export const onNextIteration = (task: () => void): boolean => {
  if (isSynchronous()) return false
  afterTurn(task)
  return true
}

/** Waits a millisecond of real time, whatever Effect's Clock says. */
export const nextTick: Effect.Effect<void> = pause((task) => realSetTimeout(task, 1))

/** Counts one call, and says whether the caller should wait for `yieldToEventLoop` first. */
export const isYieldDue = (): boolean => {
  if (--callsLeft > 0) return false
  callsLeft = CALLS_PER_CHECK
  return ++checks >= MAX_CHECKS_PER_TURN || performance.now() - lastTurn >= MAX_MILLIS_PER_TURN
}

/** Counts the work of a call that moved `count` bytes. */
export const chargeYieldBudget = (count: number): void => {
  if (count >= BYTES_PER_CALL) callsLeft -= Math.min(CALLS_PER_CHECK, (count / BYTES_PER_CALL) >>> 0)
}
