import * as Effect from "effect/Effect"
import * as Random from "effect/Random"
import type { IoError } from "../../../IoError.js"
import { catchAll } from "../../effect/compat.js"

const MAX_ATTEMPTS = 1000
const RANDOM_CHARS = 10

const randomPart = Effect.map(Random.next, (fraction) =>
  Math.floor(fraction * 36 ** RANDOM_CHARS)
    .toString(36)
    .padStart(RANDOM_CHARS, "0"),
)

/** Tries random names until `create`, which must refuse a name that is taken, gets one. */
export const underFreeName = <A, R>(
  create: (random: string) => Effect.Effect<A, IoError, R>,
  attemptsLeft = MAX_ATTEMPTS,
): Effect.Effect<A, IoError, R> =>
  catchAll(Effect.flatMap(randomPart, create), (error) =>
    error._tag === "AlreadyExists" && attemptsLeft > 1 ? underFreeName(create, attemptsLeft - 1) : Effect.fail(error),
  )
