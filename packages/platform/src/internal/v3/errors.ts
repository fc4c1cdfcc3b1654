import * as IoError from "@effect-io/core/IoError"
import { BadArgument, type PlatformError, SystemError } from "@effect/platform/Error"
import type { SocketError } from "@effect/platform/Socket"
import { type Facts, fieldsOf, KIND_OF_REASON, reasonOf, toIoError } from "../errors.js"

/** What a `PlatformError` says about its origin. */
export interface ErrorOptions {
  /** The module that failed. `"FileSystem"` by default. */
  readonly module?: PlatformError["module"] | undefined
  /** The method that failed. The error's `operation` by default. */
  readonly method?: string | undefined
}

export const toPlatformError = (error: IoError.IoError, options?: ErrorOptions): PlatformError => {
  const reason = reasonOf(error)
  const fields = fieldsOf(error, options)
  if (reason === "BadArgument") return new BadArgument(fields)
  return new SystemError({ ...fields, reason, pathOrDescriptor: error.path ?? error.address })
}

const FACTS_OF_SOCKET: Record<SocketError["reason"], Facts> = {
  Close: { kind: IoError.ConnectionReset, operation: "read" },
  Open: { kind: IoError.Other, operation: "connect" },
  OpenTimeout: { kind: IoError.TimedOut, operation: "connect" },
  Read: { kind: IoError.Other, operation: "read" },
  Write: { kind: IoError.Other, operation: "write" },
}

const factsOf = (error: PlatformError | SocketError): Facts => {
  if (error._tag === "SocketError") return FACTS_OF_SOCKET[error.reason]
  const common = { operation: error.method, description: error.description }
  if (error._tag === "BadArgument") return { ...common, kind: KIND_OF_REASON.BadArgument }
  return { ...common, kind: KIND_OF_REASON[error.reason], pathOrDescriptor: error.pathOrDescriptor }
}

export const fromPlatformError = (error: PlatformError | SocketError, details?: IoError.Details): IoError.IoError =>
  toIoError(error, factsOf(error), details)
