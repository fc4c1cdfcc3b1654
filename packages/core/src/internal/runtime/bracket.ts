import * as Effect from "effect/Effect"

/**
 * Calls `enter`, runs the Effect that `use` gives, and then calls `leave`, however that ends. Every call that takes a turn pays for this,
 * and it has half the steps of `Effect.onExit`. None of the three may throw.
 */
export const bracket = <A, E, R, Held>(
  enter: () => Held,
  use: (held: Held) => Effect.Effect<A, E, R>,
  leave: (held: Held) => void,
): Effect.Effect<A, E, R> =>
  Effect.uninterruptibleMask((restore) => {
    const held = enter()
    return Effect.matchCauseEffect(restore(use(held)), {
      onFailure: (cause) => {
        leave(held)
        return Effect.failCause(cause)
      },
      onSuccess: (result) => {
        leave(held)
        return Effect.succeed(result)
      },
    })
  })
