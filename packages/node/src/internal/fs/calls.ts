// The two ways to make a system call: in the thread pool, or on this thread.
import { complete, Signal } from "@effect-io/core/Backend"
import { callback } from "@effect-io/core/private"
import * as IoError from "@effect-io/core/IoError"
import * as Effect from "effect/Effect"
import fs from "node:fs"
import { constants } from "node:os"

type Name = { [K in keyof typeof fs]: `${K}Sync` extends keyof typeof fs ? K : never }[keyof typeof fs]

/** Calls the function of `node:fs` that has this name. `details` describe its failure. */
export type Call = <A = void>(
  name: Name,
  args: ReadonlyArray<unknown>,
  details: IoError.Details,
) => Effect.Effect<A, IoError.IoError>

/** libuv has no name for some errnos, `EDQUOT` among them, so Node reports them by number alone. */
export const errorOf = (thrown: unknown, details: IoError.Details): IoError.IoError => {
  const { code, errno } = Object(thrown) as NodeJS.ErrnoException
  const isNameless = errno !== undefined && code !== undefined && /^unknown/i.test(code)
  const name = isNameless ? Object.entries(constants.errno).find(([, number]) => number === -errno)?.[0] : undefined
  return name === undefined
    ? IoError.fromUnknown(thrown, details)
    : IoError.fromCode(name, { ...details, cause: thrown })
}

/**
 * Runs a call in the thread pool. The pool cannot call it off, so an interruption waits for it.
 *
 * @param onResult Runs in the step in which the result arrives, unless the caller has been interrupted.
 */
export const inPool = <A>(
  start: (done: (error: unknown, result: A) => void) => void,
  details: IoError.Details,
  onResult?: (result: A) => void,
): Effect.Effect<A, IoError.IoError> =>
  callback<A, IoError.IoError>((resume) => {
    let hasEnded = false
    let ended: Signal | undefined
    const done = (error: unknown, result?: A): void => {
      hasEnded = true
      let outcome = error ? Effect.fail(errorOf(error, details)) : Effect.succeed(result as A)
      try {
        if (!error && ended === undefined) onResult?.(result as A)
      } catch (defect) {
        // It may run a user's `onProgress`, whose throw must not become an uncaught exception.
        outcome = Effect.die(defect)
      }
      if (ended === undefined) resume(outcome)
      else ended.notify()
    }
    try {
      start(done)
    } catch (thrown) {
      done(thrown)
    }
    return Effect.suspend(() => (hasEnded ? Effect.void : (ended = new Signal()).changed()))
  })

export const now = <A>(call: () => A, details: IoError.Details): Effect.Effect<A, IoError.IoError> =>
  Effect.try({ try: call, catch: (thrown) => errorOf(thrown, details) })

type Untyped = <A>(...args: ReadonlyArray<unknown>) => A

// Node's own `realpath` drops ".." before it follows symlinks; the native one is the system's.
const lookUp = (name: Name | `${Name}Sync`): Untyped =>
  (name === "realpath" || name === "realpathSync" ? fs[name].native : fs[name as Name]) as Untyped

export const pooled: Call = (name, args, details) => inPool((done) => lookUp(name)(...args, done), details)

/** Counts as a call answered from memory does, so that a loop of blocking calls lets the event loop turn. */
const giveWay = complete<never>(() => 0)

export const blocking: Call = <A>(name: Name, args: ReadonlyArray<unknown>, details: IoError.Details) =>
  Effect.flatMap(giveWay, () => now(() => lookUp(`${name}Sync`)<A>(...args), details))
