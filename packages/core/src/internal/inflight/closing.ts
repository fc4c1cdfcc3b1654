import * as Clock from "effect/Clock"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import { TimedOut } from "../../IoError.js"
import { nextTick } from "../effect/fairness.js"
import { currentFiber, type DurationInput, hasInterruption } from "../effect/portable.js"
import { Call } from "./call.js"

const DEFAULT_CLOSE_TIMEOUT: DurationInput = "5 seconds"

/** Real milliseconds for a flush whose time an earlier one has used up: enough for a file, or a peer that reads. */
const LAST_CHANCE = 50

/** When an interrupted fiber first had to wait for a close. A stack of handles shares the time, and does not add it up. */
const waitingSince = new WeakMap<object, number>()

/** The wait that is left of `timeout`. It is made in the closing fiber, and run in another. */
const restOf = (timeout: DurationInput): Effect.Effect<Effect.Effect<void>> =>
  Effect.gen(function* () {
    const fiber = currentFiber()!
    const now = yield* Clock.currentTimeMillis
    const since = waitingSince.get(fiber)
    if (since === undefined) {
      // A fiber that only closes an interrupted scope lives on, and must not run out of time for good.
      if (Exit.isFailure(yield* Effect.exit(Effect.interruptible(Effect.void)))) waitingSince.set(fiber, now)
      return Effect.sleep(timeout)
    }
    const left = since + Duration.toMillis(timeout) - now
    return left > 0
      ? Effect.sleep(left)
      : Effect.forEach(Array.from({ length: LAST_CHANCE }), () => nextTick, { discard: true })
  })

/**
 * Runs the last flush of a handle, from a finalizer that was given `exit`. The flush takes as long as it needs, but
 * only `timeout` more once the fiber is interrupted, before or during it; then it is cut, and fails with `TimedOut`.
 */
export const closingFlush = <E>(
  flush: Effect.Effect<void, E>,
  exit: Exit.Exit<unknown, unknown>,
  timeout: DurationInput = DEFAULT_CLOSE_TIMEOUT,
): Effect.Effect<void, E | TimedOut> =>
  Effect.uninterruptible(
    Effect.gen(function* () {
      const call = new Call(flush)
      const wasInterrupted = Exit.isFailure(exit) && hasInterruption(exit.cause)
      // An interruption that comes during a finalizer shows only to a wait that can be interrupted.
      if (!wasInterrupted && !call.outcome) yield* Effect.exit(Effect.interruptible(call.join()))
      if (call.outcome) return yield* call.outcome

      const timer = new Call(Effect.flatMap(yield* restOf(timeout), () => call.interrupt()))
      const result = yield* Effect.exit(call.join())
      yield* timer.interrupt()
      if (Exit.isSuccess(result) || !hasInterruption(result.cause)) return yield* result
      const reason = "the fiber was interrupted, and the last bytes could not be written in the time allowed"
      return yield* Effect.fail(new TimedOut({ operation: "close", reason }))
    }),
  )
