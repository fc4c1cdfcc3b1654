import * as Effect from "effect/Effect"
import { Closed, type Details, InvalidInput, LimitExceeded } from "../../IoError.js"

export const invalidArgument = (operation: string, name: string, rule: string, value: unknown): InvalidInput =>
  new InvalidInput({ operation, reason: `${name} must be ${rule}, but is ${String(value)}` })

/** The error for a size or a position that is not a whole number from `least` up. An absent one is fine. */
export const checkSize = (
  operation: string,
  name: string,
  value: number | undefined,
  least = 0,
): InvalidInput | undefined =>
  value === undefined || (Number.isSafeInteger(value) && value >= least)
    ? undefined
    : invalidArgument(operation, name, `a whole number, ${least} or more`, value)

/** As `checkSize`, for a limit, which may also be `Infinity`. */
export const checkLimit = (operation: string, value: number | undefined, name = "limit"): InvalidInput | undefined =>
  value === Infinity ? undefined : checkSize(operation, name, value)

/** The most that one buffer may be asked to hold. */
const MAX_CAPACITY = 2 ** 30

export const checkCapacity = (
  operation: string,
  value: number | undefined,
  name = "capacity",
): InvalidInput | undefined =>
  checkSize(operation, name, value, 1) ??
  (value !== undefined && value > MAX_CAPACITY ? invalidArgument(operation, name, "at most 1 GiB", value) : undefined)

/** Fails with `error` if there is one, and otherwise goes on. */
export const unlessInvalid = <A, E, R>(
  error: InvalidInput | undefined,
  next: () => Effect.Effect<A, E, R>,
): Effect.Effect<A, E | InvalidInput, R> => (error === undefined ? next() : Effect.fail(error))

export const closed = (operation: string, details?: Details): Effect.Effect<never, Closed> =>
  Effect.suspend(() => Effect.fail(new Closed({ operation, ...details })))

export const overLimit = (operation: string, what: string, limit: number): LimitExceeded =>
  new LimitExceeded({ operation, reason: `${what} is longer than the limit of ${limit} bytes` })

/** Runs something that allocates. The engine's refusal becomes `LimitExceeded`. */
export const allocating = <A>(operation: string, allocate: () => A): A | LimitExceeded => {
  try {
    return allocate()
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause
    return new LimitExceeded({ operation, reason: "the data does not fit in one array", cause })
  }
}

/** Thrown where a call needs the insides of a handle or a codec that another copy of this package has made. */
export const twoCopies = (what: string): TypeError =>
  new TypeError(
    `This ${what} was made by another copy of @effect-io/core: two are installed. Keep one, as with "npm dedupe".`,
  )

/**
 * The error of a constructor, by the names of the options that it was given: with none, it cannot fail. Two overloads
 * would say the same, but would lose the handle's type in `Effect.flatMap(open, BufReader.make)`.
 */
export type InvalidIfAny<Given> = [Given] extends [never] ? never : InvalidInput
