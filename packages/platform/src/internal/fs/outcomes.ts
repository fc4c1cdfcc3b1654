import * as IoError from "@effect-io/core/IoError"
import * as Effect from "effect/Effect"

/** Fails as the system would, with an errno. */
export const refuse = (
  code: string,
  operation: string,
  path: string,
  reason?: string,
): Effect.Effect<never, IoError.IoError> =>
  Effect.suspend(() => Effect.fail(IoError.fromCode(code, { operation, path, reason })))

/** Gives `undefined` where the call finds nothing. */
export const ifFound = <A, R>(
  call: Effect.Effect<A, IoError.IoError, R>,
): Effect.Effect<A | undefined, IoError.IoError, R> =>
  Effect.catchTag(call, "NotFound", () => Effect.succeed(undefined))
