import * as Effect from "effect/Effect"
import { Closed, InvalidInput, LimitExceeded } from "../../IoError.js"
import type { SeekFrom } from "../driver/interfaces.js"

const invalid = (operation: string, name: string, rule: string, value: unknown): InvalidInput =>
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
    : invalid(operation, name, `a whole number, ${least} or more`, value)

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
  (value !== undefined && value > MAX_CAPACITY ? invalid(operation, name, "at most 1 GiB", value) : undefined)

/** The error for arguments of `seek` that are wrong wherever the handle stands. */
export const checkSeek = (offset: number, from: SeekFrom): InvalidInput | undefined => {
  if (from !== "start" && from !== "current" && from !== "end") {
    return invalid("seek", "from", `"start", "current" or "end"`, from)
  }
  if (from === "start") return checkSize("seek", "the new position", offset)
  return Number.isSafeInteger(offset) ? undefined : invalid("seek", "offset", "a whole number", offset)
}

/** Where a seek leads, or why it cannot be done. `length` is used only for a seek from the end. */
export const seekTarget = (offset: number, from: SeekFrom, position: number, length: number): number | InvalidInput => {
  const target = offset + (from === "start" ? 0 : from === "current" ? position : length)
  return checkSeek(offset, from) ?? checkSize("seek", "the new position", target) ?? target
}

/** Fails with `error` if there is one, and otherwise goes on. */
export const unlessInvalid = <A, E, R>(
  error: InvalidInput | undefined,
  next: () => Effect.Effect<A, E, R>,
): Effect.Effect<A, E | InvalidInput, R> => (error === undefined ? next() : Effect.fail(error))

export const closed = (operation: string): Effect.Effect<never, Closed> =>
  Effect.suspend(() => Effect.fail(new Closed({ operation })))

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

/**
 * The error of a constructor, by the names of the options that it was given: with none, it cannot fail. Two overloads
 * would say the same, but would lose the handle's type in `Effect.flatMap(open, BufReader.make)`.
 */
export type InvalidIfAny<Given> = [Given] extends [never] ? never : InvalidInput
