import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"

/**
 * Calls `enter`, runs the Effect that `use` gives, and then calls `leave`, however that ends. None of the three may
 * throw. Every call that takes a turn pays for this, and on Effect 3 it has fewer steps than `Effect.onExit`.
 */
export const bracket = <A, E, R, Held>(
  enter: () => Held,
  use: (held: Held) => Effect.Effect<A, E, R>,
  leave: (held: Held, outcome: Exit.Exit<A, E>) => void,
): Effect.Effect<A, E, R> =>
  Effect.uninterruptibleMask((restore) => {
    const held = enter()
    const end = (outcome: Exit.Exit<A, E>): Effect.Effect<A, E> => {
      leave(held, outcome)
      return outcome
    }
    return Effect.matchCauseEffect(restore(use(held)), {
      onFailure: (cause) => end(Exit.failCause(cause)),
      onSuccess: (result) => end(Exit.succeed(result)),
    })
  })
