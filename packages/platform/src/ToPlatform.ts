/**
 * The services and errors of `@effect/platform`, made from ours.
 *
 * @module
 */
import type { IoError } from "@effect-io/core/IoError"
import type { PlatformError } from "@effect/platform/Error"
import { type ErrorOptions, toPlatformError } from "./internal/errors.js"

export type { ErrorOptions } from "./internal/errors.js"

/**
 * Their error for one of ours, which becomes its `cause`, so the errno is in `cause.code` as it is on Node.
 * `InvalidInput` with no errno is a `BadArgument`. The rest are `SystemError`s, with the reason `"Unknown"` where none
 * of theirs fits.
 */
export const error: (error: IoError, options?: ErrorOptions) => PlatformError = toPlatformError
