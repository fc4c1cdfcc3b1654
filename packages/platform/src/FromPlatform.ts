/**
 * Our services and errors, made from those of `@effect/platform`.
 *
 * @module
 */
import type { Details, IoError } from "@effect-io/core/IoError"
import type { PlatformError } from "@effect/platform/Error"
import type { SocketError } from "@effect/platform/Socket"
import { fromPlatformError } from "./internal/errors.js"

/**
 * Our error for one of theirs, which becomes its `cause`. The errno picks the kind, so their `"Unknown"` for a full disk
 * is `StorageFull`; with no errno, their reason does. `details` replace what their error says.
 *
 * An error that was made from one of ours gives that one back, as it was.
 */
export const error: (error: PlatformError | SocketError, details?: Details) => IoError = fromPlatformError
