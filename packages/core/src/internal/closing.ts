import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import { TimedOut } from "../IoError.js"
import { Call } from "./call.js"
import { type DurationInput, hasInterruption } from "./portable.js"

const DEFAULT_CLOSE_TIMEOUT: DurationInput = "5 seconds"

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

      const timer = new Call(Effect.flatMap(Effect.sleep(timeout), () => call.interrupt()))
      const result = yield* Effect.exit(call.join())
      yield* timer.interrupt()
      if (Exit.isSuccess(result) || !hasInterruption(result.cause)) return yield* result
      const reason = "the fiber was interrupted, and the last bytes could not be written in the time allowed"
      return yield* Effect.fail(new TimedOut({ operation: "close", reason }))
    }),
  )
