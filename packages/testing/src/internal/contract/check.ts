// What a check is, the words in which it objects, and how a list of them is run.
import type { DurationInput } from "@effect-io/core/Backend"
import { callback } from "@effect-io/core/private"
import { type IoError, isIoError } from "@effect-io/core/IoError"
import * as Cause from "effect/Cause"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Scope from "effect/Scope"
import { describeDifference } from "../difference.js"
import { taggedError } from "../taggedError.js"

/** One promise that was not kept. */
export interface Breach {
  /** The id of the contract, such as `"W4"`, or the name of the interface whose own description says so. */
  readonly contract: string
  /** The promise, in words. */
  readonly promise: string
  /** What happened instead. */
  readonly seen: string
}

/** An implementation breaks one contract or more. The message lists them all. */
export class ContractViolation extends taggedError<
  "ContractViolation",
  {
    readonly message: string
    /** Each promise that was not kept, in the order of the checks. */
    readonly breaches: ReadonlyArray<Breach>
  }
>("ContractViolation") {}

export type Trial<A, R = never> = Effect.Effect<A, unknown, R | Scope.Scope>

export interface Check<R> extends Omit<Breach, "seen"> {
  /** Runs in a scope of its own. Any failure or defect is a breach. */
  readonly trial: Trial<unknown, R>
}

export const check = <R>(contract: string, promise: string, trial: Trial<unknown, R>): Check<R> => ({
  contract,
  promise,
  trial,
})

class Objection {
  constructor(readonly seen: string) {}
}

export const object = (seen: string): Effect.Effect<never, Objection> => Effect.fail(new Objection(seen))

export const insist = (holds: boolean, seen: string): Effect.Effect<void, Objection> =>
  holds ? Effect.void : object(seen)

const show = (value: unknown): string => (typeof value === "object" ? JSON.stringify(value) : String(value))

/** For numbers, strings and plain lists of them. */
export const expectValue = (what: string, actual: unknown, expected: unknown): Effect.Effect<void, Objection> =>
  insist(show(actual) === show(expected), `${what} gave ${show(actual)}, not ${show(expected)}`)

export const expectBytes = (what: string, actual: Uint8Array, expected: Uint8Array): Effect.Effect<void, Objection> => {
  const difference = describeDifference(actual, expected)
  return insist(difference === undefined, `${what}: ${difference}`)
}

const showFailure = (error: unknown): string =>
  isIoError(error) ? `${error._tag} (${error.message})` : String(error instanceof Error ? error : show(error))

export const expectFailure = <R>(
  what: string,
  call: Effect.Effect<unknown, unknown, R>,
  ...kinds: ReadonlyArray<IoError["_tag"]>
): Effect.Effect<void, Objection, R> => {
  const expected = `where ${kinds.join(" or ")} was due`
  return Effect.matchEffect(call, {
    onSuccess: () => object(`${what} succeeded, ${expected}`),
    onFailure: (error) =>
      insist(isIoError(error) && kinds.includes(error._tag), `${what} failed with ${showFailure(error)}, ${expected}`),
  })
}

// Taken at load, and not Effect's Clock: a hang must be reported under a test clock and under fake timers too.
const { clearTimeout: realClearTimeout, setTimeout: realSetTimeout } = globalThis
const LONGEST_TIMER = 2 ** 31 - 1

/** Waits in real time. */
export const pause = (millis: number): Effect.Effect<void> =>
  callback<void>((resume) => {
    const timer = realSetTimeout(() => resume(Effect.void), Math.min(millis, LONGEST_TIMER))
    return Effect.sync(() => realClearTimeout(timer))
  })

/** What a trial saw that it should not have, if anything. */
const findingOf = (exit: Exit.Exit<unknown, unknown>): string | undefined => {
  if (Exit.isSuccess(exit)) return undefined
  const error = Cause.squash(exit.cause)
  if (error instanceof Objection) return error.seen
  return `it ${error instanceof Failure ? `failed with ${showFailure(error.error)}` : `died with ${showFailure(error)}`}`
}

/** Marks a typed failure, which `Cause.squash` does not tell from a defect. */
class Failure {
  constructor(readonly error: unknown) {}
}

const marked = (error: unknown): unknown => (error instanceof Objection ? error : new Failure(error))

const HUNG = Symbol("hung")
const MILLIS_TO_UNWIND = 1000

/** Nobody waits for the trial's fiber without a bound, because what it tests may refuse to be interrupted. */
const runWithin = <R>(
  millis: number,
  trial: Trial<unknown, R>,
): Effect.Effect<string | undefined | typeof HUNG, never, Exclude<R, Scope.Scope>> =>
  Effect.acquireUseRelease(
    Effect.flatMap(Scope.make(), (scope) =>
      Effect.forkIn(Effect.interruptible(Effect.mapError(Effect.scoped(trial), marked)), scope),
    ),
    (fiber) => Effect.raceFirst(Effect.map(Fiber.await(fiber), findingOf), Effect.as(pause(millis), HUNG)),
    (fiber) =>
      Effect.raceFirst(
        Effect.interruptible(Effect.asVoid(Fiber.interrupt(fiber))),
        Effect.interruptible(pause(Math.min(millis, MILLIS_TO_UNWIND))),
      ),
  )

/** Runs every check, in order. It stops after one that hangs, since the rest would most likely hang too. */
export const runChecks = <R>(
  subject: string,
  checks: ReadonlyArray<Check<R>>,
  timeout: DurationInput = "10 seconds",
): Effect.Effect<void, ContractViolation, Exclude<R, Scope.Scope>> =>
  Effect.gen(function* () {
    const millis = Duration.toMillis(timeout)
    const breaches: Array<Breach> = []
    for (const { contract, promise, trial } of checks) {
      const finding = yield* runWithin(millis, trial)
      if (finding === undefined) continue
      const seen = finding === HUNG ? `it had not ended after ${millis} ms, so no later check was run` : finding
      breaches.push({ contract, promise, seen })
      if (finding === HUNG) break
    }
    if (breaches.length === 0) return
    const lines = breaches.map(({ contract, promise, seen }) => `\n- ${contract}: ${promise}\n  Seen: ${seen}`)
    return yield* Effect.fail(
      new ContractViolation({ message: `The ${subject} breaks its contracts:${lines.join("")}`, breaches }),
    )
  })
