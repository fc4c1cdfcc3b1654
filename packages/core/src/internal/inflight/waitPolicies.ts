// Ways for a caller to wait for a call, other than for as long as it takes.
import * as Effect from "effect/Effect"
import { TimedOut } from "../../IoError.js"
import type { Origin } from "../driver/origin.js"
import type { DurationInput } from "../effect/compat.js"
import { onNextIteration, yieldToEventLoop } from "../effect/fairness.js"
import { type AnyFiber, interruptNow, startFiber } from "../effect/fiber.js"
import type { Signal } from "../effect/sync.js"
import type { WaitPolicy } from "./inFlightCall.js"

/** Runs `onStall` once, if a call is still blocked after an iteration of the event loop. */
export const whenStalled = <E>(onStall: Effect.Effect<void, E>): WaitPolicy<E> => {
  let stage: "new" | "watching" | "stalled" | "told" = "new"
  let latest: Signal
  const ring = (): void => {
    stage = "stalled"
    latest.notify()
  }
  return (blocked) => {
    latest = blocked
    if (stage === "stalled") return ((stage = "told"), onStall)
    if (stage === "new") stage = onNextIteration(ring) ? "watching" : "stalled"
    return stage === "stalled" ? yieldToEventLoop : blocked.changed()
  }
}

/** Gives `use` a way to wait that fails with `TimedOut` once `timeout` has passed. A call in flight then goes on. */
export const withDeadline = <A, E>(
  operation: string,
  timeout: DurationInput,
  origin: Origin | undefined,
  use: (wait: WaitPolicy<TimedOut>) => Effect.Effect<A, E>,
): Effect.Effect<A, E> =>
  Effect.suspend(() => {
    let timer: AnyFiber | undefined
    let latest: Signal
    let isLate = false
    const ring = (): void => {
      isLate = true
      latest.notify()
    }
    const wait: WaitPolicy<TimedOut> = (blocked) => {
      if (isLate) {
        blocked.abandon()
        return Effect.fail(new TimedOut({ operation, reason: "there was no progress in the time allowed", ...origin }))
      }
      const changed = (latest = blocked).changed()
      timer ??= startFiber(Effect.map(Effect.sleep(timeout), ring))
      return changed
    }
    // To wait for the timer's end would let an interruption in between a count and its caller.
    return Effect.ensuring(
      use(wait),
      Effect.sync(() => timer && interruptNow(timer)),
    )
  })
