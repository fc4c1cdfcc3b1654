// The two ways to make a system call: in the thread pool, or on this thread.
import { complete } from "@effect-io/core/Backend"
import { resetYieldBudget, syscall } from "@effect-io/core/private"
import * as IoError from "@effect-io/core/IoError"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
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
 * Runs a call in the thread pool.
 *
 * @param isCancelSafe Whether an interruption may drop its result. It waits for the call either way.
 * @param onResult Runs in the step in which the result arrives, unless it is dropped.
 */
export const inPool = <A>(
  start: (done: (error: unknown, result: A) => void) => void,
  details: IoError.Details,
  isCancelSafe: boolean,
  onResult?: (result: A) => void,
): Effect.Effect<A, IoError.IoError> =>
  syscall<A, IoError.IoError>((done, isWanted) => {
    const arrive = (error: unknown, result: A): void => {
      resetYieldBudget()
      if (error) return done(Exit.fail(errorOf(error, details)))
      try {
        if (isWanted()) onResult?.(result)
      } catch (defect) {
        // It may run a user's `onProgress`, whose throw must not become an uncaught exception.
        return done(Exit.die(defect))
      }
      done(Exit.succeed(result))
    }
    try {
      start(arrive)
    } catch (thrown) {
      done(Exit.fail(errorOf(thrown, details)))
    }
  }, isCancelSafe)

export const now = <A>(call: () => A, details: IoError.Details): Effect.Effect<A, IoError.IoError> =>
  Effect.try({ try: call, catch: (thrown) => errorOf(thrown, details) })

type Untyped = <A>(...args: ReadonlyArray<unknown>) => A

// Node's own `realpath` drops ".." before it follows symlinks; the native one is the system's.
const lookUp = (name: Name | `${Name}Sync`): Untyped =>
  (name === "realpath" || name === "realpathSync" ? fs[name].native : fs[name as Name]) as Untyped

export const pooled: Call = (name, args, details) => inPool((done) => lookUp(name)(...args, done), details, true)

/** Counts as a call answered from memory does, so that a loop of blocking calls lets the event loop turn. */
const giveWay = complete<never>(() => 0)

export const blocking: Call = <A>(name: Name, args: ReadonlyArray<unknown>, details: IoError.Details) =>
  Effect.flatMap(giveWay, () => now(() => lookUp(`${name}Sync`)<A>(...args), details))

/** Makes a call, and tells `done` how it ended. It never throws. */
export type Invoke = <A = void>(
  name: Name,
  args: ReadonlyArray<unknown>,
  done: (error: unknown, result: A) => void,
) => void

const invokeInPool: Invoke = (name, args, done) => {
  try {
    lookUp(name)(...args, done)
  } catch (thrown) {
    done(thrown, undefined as never)
  }
}

const invokeNow: Invoke = (name, args, done) => {
  let result
  try {
    result = lookUp(`${name}Sync`)<never>(...args)
  } catch (thrown) {
    return done(thrown, undefined as never)
  }
  done(undefined, result)
}

/** Several calls as one, made as `call` makes its own. An interruption waits for all of them, and drops the result. */
export const sequenceOf = <A>(
  call: Call,
  begin: (invoke: Invoke, done: (outcome: Exit.Exit<A, IoError.IoError>) => void) => void,
): Effect.Effect<A, IoError.IoError> =>
  call === pooled
    ? syscall((done) => begin(invokeInPool, (outcome) => (resetYieldBudget(), done(outcome))), true)
    : Effect.flatMap(giveWay, () => syscall<A, IoError.IoError>((done) => begin(invokeNow, done), true))
