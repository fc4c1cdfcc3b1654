import * as Effect from "effect/Effect"
import { callback } from "./fiber.js"

/** Work that needs no fiber to go on, such as a lingering socket. Its owner must call `whenEnded` or `detach`. */
export interface Background<E> {
  /** Calls `done` when the work has ended, which may be at once. Until then it keeps the process alive. */
  whenEnded(done: () => void): void
  /** Lets the work go on with nobody waiting. `done` is not called after this. */
  detach(): void
  /** `Effect.void`, unless the work has failed by now. */
  outcome(): Effect.Effect<void, E>
}

/** What is left to do of a close that has started. */
export type Closing<E> = Effect.Effect<void, E> | Background<E>

export const isBackground = <E>(closing: Closing<E>): closing is Background<E> => "whenEnded" in closing

/** Runs the rest of a close in this fiber. An interruption detaches background work, even where it is masked. */
export const finishClosing = <E>(closing: Closing<E>): Effect.Effect<void, E> => {
  if (!isBackground(closing)) return closing
  const ended = callback<void>((resume) => closing.whenEnded(() => resume(Effect.void)))
  return Effect.matchCauseEffect(Effect.interruptible(ended), {
    onSuccess: () => closing.outcome(),
    onFailure: () => (closing.detach(), closing.outcome()),
  })
}

/** As `finishClosing`, for a finalizer, where a failure is a defect. */
export const finishOrDie = (closing: Closing<unknown>): Effect.Effect<void> =>
  closing === Effect.void ? Effect.void : Effect.orDie(finishClosing(closing))
