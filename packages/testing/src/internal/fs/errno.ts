import * as IoError from "@effect-io/core/IoError"
import * as Exit from "effect/Exit"

/** How the simulated system says no. It becomes an `IoError` where the call's name and path are known. */
class Errno {
  constructor(readonly code: string) {}
}

export const refuse: (code: string) => never = (code) => {
  throw new Errno(code)
}

/** Runs `run` now, and gives its outcome. It may `refuse`, or throw an `IoError`. */
export const outcomeOf = <A>(operation: string, path: string, run: () => A): Exit.Exit<A, IoError.IoError> => {
  try {
    return Exit.succeed(run())
  } catch (thrown) {
    if (thrown instanceof Errno) return Exit.fail(IoError.fromCode(thrown.code, { operation, path }))
    return IoError.isIoError(thrown) ? Exit.fail(thrown) : Exit.die(thrown)
  }
}
