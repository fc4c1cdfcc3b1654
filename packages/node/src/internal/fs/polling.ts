// Node cannot be told when a device is ready, or when a FIFO gets its reader. A blocking call would hold a thread of
// the pool where nothing can interrupt it, so these are asked again and again, ever less often.
import { callback, catchAll } from "@effect-io/core/private"
import * as Effect from "effect/Effect"
import { clearTimeout, setTimeout } from "node:timers"

const LONGEST_PAUSE_MILLIS = 32

/** In real time, since it is the system that is waited for, whatever Effect's Clock says. */
export const pause = (millis: number): Effect.Effect<void> =>
  callback<void>((resume) => {
    const timer = setTimeout(() => resume(Effect.void), millis)
    return Effect.sync(() => clearTimeout(timer))
  })

/** Repeats `call` for as long as its failure means "not yet". */
export const polling = <A, E, R>(
  call: Effect.Effect<A, E, R>,
  isTooEarly: (error: E) => Effect.Effect<boolean>,
  millis = 1,
): Effect.Effect<A, E, R> =>
  catchAll(call, (error) =>
    Effect.flatMap(isTooEarly(error), (early) =>
      early
        ? Effect.flatMap(pause(millis), () => polling(call, isTooEarly, Math.min(millis * 2, LONGEST_PAUSE_MILLIS)))
        : Effect.fail(error),
    ),
  )
