// The retry loop, and the count that a failure carries.
import type * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import type * as Schedule from "effect/Schedule"
import { type IoError, isIoError, NoProgress } from "../../IoError.js"
import { catchAll, catchAllCause, failureOf, retryWhile } from "../effect/compat.js"

const MAX_IDLE_ATTEMPTS = 1000

export type RetryError = NoProgress

/** Says how often and how soon `WouldBlock` and `TimedOut` are retried. It starts afresh after any progress. */
export type RetrySchedule = Schedule.Schedule<unknown, IoError>

/** Repeats one read or write until it gives a count, or fails for good. */
export type RetryPolicy = <A, E>(call: Effect.Effect<A, E>) => Effect.Effect<A, E | RetryError>

/** Whether `cause` is a failure of one of these kinds. */
export const failedWith = (cause: Cause.Cause<unknown>, ...tags: ReadonlyArray<IoError["_tag"]>): boolean =>
  Option.exists(failureOf(cause), (error) => isIoError(error) && tags.includes(error._tag))

/** Applies `handle` only once `effect` has failed. Effect 3's `catchAll` and `mapError` add a step to every success. */
const onceFailed = <A, E, R, E2>(
  effect: Effect.Effect<A, E, R>,
  handle: (failure: Effect.Effect<never, E>) => Effect.Effect<A, E2>,
): Effect.Effect<A, E2, R> => catchAllCause(effect, (cause) => handle(Effect.failCause(cause)))

const attemptNumber = <A, E>(attempt: number, call: Effect.Effect<A, E>): Effect.Effect<A, E | RetryError> =>
  onceFailed(call, (failure) =>
    catchAll(failure, (error): Effect.Effect<A, E | RetryError> => {
      if (!isIoError(error) || error._tag !== "Interrupted") return Effect.fail(error)
      if (attempt < MAX_IDLE_ATTEMPTS) return attemptNumber(attempt + 1, call)
      const { operation, path, address } = error
      const reason = `${MAX_IDLE_ATTEMPTS} attempts in a row were interrupted before they moved a byte`
      return Effect.fail(new NoProgress({ operation, path, address, reason, cause: error }))
    }),
  )

/** Retries `Interrupted` at once, a bounded number of times. */
export const retryInterrupted: RetryPolicy = (call) => attemptNumber(1, call)

const isTransient = (error: unknown): boolean =>
  isIoError(error) && (error._tag === "WouldBlock" || error._tag === "TimedOut")

export const retryPolicyFor = (schedule: RetrySchedule | undefined): RetryPolicy =>
  schedule === undefined
    ? retryInterrupted
    : (call) => retryWhile(retryInterrupted(call), { schedule, while: isTransient })

/** Stamps an `IoError` with the bytes moved so far. It stamps a copy: a writer may fail with one instance many times. */
export const withTransferred = <A, E, R>(
  effect: Effect.Effect<A, E, R>,
  transferred: () => number,
): Effect.Effect<A, E, R> =>
  onceFailed(effect, (failure) =>
    Effect.mapError(failure, (error) => {
      if (!isIoError(error)) return error
      // Not through its constructor: that of a user's subclass may take other arguments.
      return Object.defineProperties(Reflect.construct(Error, [], error.constructor) as E, {
        ...Object.getOwnPropertyDescriptors(error),
        stack: { value: error.stack, writable: true, configurable: true },
        transferred: { value: transferred(), writable: true, configurable: true, enumerable: true },
      })
    }),
  )
