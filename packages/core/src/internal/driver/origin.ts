// An error that a buffer, an adapter or a codec makes names the file or the socket at the bottom of its stack.
import * as Effect from "effect/Effect"
import { type Details, type IoError, isIoError } from "../../IoError.js"

/** Where a handle's bytes come from or go to, as its errors say it. */
export type Origin = Pick<Details, "path" | "address">

/** The same failure, told of another path or operation. */
export const withContext = (error: IoError, details: Details): IoError => {
  const Kind = error.constructor as new (details: Details) => IoError
  return new Kind({ ...error, cause: error.cause, message: undefined, ...details })
}

/** Adds `origin` to an error of our own making. One that comes from below must pass as it is. */
export const locate = <E>(error: E, origin: Origin | undefined): E =>
  origin !== undefined && isIoError(error) && (error.path ?? error.address) === undefined
    ? (withContext(error, origin) as E)
    : error

/** As `locate`, for the failure of an Effect. */
export const locating = <A, E>(effect: Effect.Effect<A, E>, origin: Origin | undefined): Effect.Effect<A, E> =>
  origin === undefined ? effect : Effect.mapError(effect, (error) => locate(error, origin))

/** A chain or a broadcast cannot tell which of several origins is meant, and names none. */
const AMBIGUOUS: Origin = {}

export const commonOrigin = (drivers: ReadonlyArray<{ readonly origin?: Origin | undefined }>): Origin | undefined => {
  const [first, ...rest] = drivers.flatMap(({ origin }) => origin ?? [])
  return rest.every(({ path, address }) => path === first!.path && address === first!.address) ? first : AMBIGUOUS
}
