import * as IoError from "@effect-io/core/IoError"
import * as Effect from "effect/Effect"

/** How the simulated system says no. It becomes an `IoError` where the call's name and path are known. */
class Errno {
  constructor(readonly code: string) {}
}

export const refuse: (code: string) => never = (code) => {
  throw new Errno(code)
}

/** Runs `run` now, and gives its outcome. It may `refuse`, or throw an `IoError`. */
export const outcomeOf = <A>(operation: string, path: string, run: () => A): Effect.Effect<A, IoError.IoError> => {
  try {
    return Effect.succeed(run())
  } catch (thrown) {
    if (thrown instanceof Errno) return Effect.fail(IoError.fromCode(thrown.code, { operation, path }))
    return IoError.isIoError(thrown) ? Effect.fail(thrown) : Effect.die(thrown)
  }
}
