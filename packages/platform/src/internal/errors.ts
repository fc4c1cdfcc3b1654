import { withContext } from "@effect-io/core/private"
import * as IoError from "@effect-io/core/IoError"
import { BadArgument, type PlatformError, SystemError, type SystemErrorReason } from "@effect/platform/Error"
import type { SocketError } from "@effect/platform/Socket"

/** What a `PlatformError` says about its origin. */
export interface ErrorOptions {
  /** The module that failed. `"FileSystem"` by default. */
  readonly module?: PlatformError["module"] | undefined
  /** The method that failed. The error's `operation` by default. */
  readonly method?: string | undefined
}

const REASON_OF_KIND: Partial<Record<IoError.IoError["_tag"], SystemErrorReason>> = {
  AlreadyExists: "AlreadyExists",
  Closed: "BadResource",
  FilesystemLoop: "BadResource",
  InvalidData: "InvalidData",
  IsADirectory: "BadResource",
  NotADirectory: "BadResource",
  NotFound: "NotFound",
  PermissionDenied: "PermissionDenied",
  ResourceBusy: "Busy",
  TimedOut: "TimedOut",
  UnexpectedEof: "UnexpectedEof",
  WouldBlock: "WouldBlock",
  WriteZero: "WriteZero",
}

export const toPlatformError = (error: IoError.IoError, options?: ErrorOptions): PlatformError => {
  const common = {
    module: options?.module ?? "FileSystem",
    method: options?.method ?? error.operation ?? "unknown",
    description: error.message,
    cause: error,
  }
  if (error._tag === "InvalidInput" && error.code === undefined) return new BadArgument(common)
  return new SystemError({
    ...common,
    reason: REASON_OF_KIND[error._tag] ?? "Unknown",
    pathOrDescriptor: error.path ?? error.address,
  })
}

type Kind = new (details: IoError.Details) => IoError.IoError

const KIND_OF_REASON: Record<SystemErrorReason | SocketError["reason"], Kind> = {
  AlreadyExists: IoError.AlreadyExists,
  BadResource: IoError.Other,
  Busy: IoError.ResourceBusy,
  InvalidData: IoError.InvalidData,
  NotFound: IoError.NotFound,
  PermissionDenied: IoError.PermissionDenied,
  TimedOut: IoError.TimedOut,
  UnexpectedEof: IoError.UnexpectedEof,
  Unknown: IoError.Other,
  WouldBlock: IoError.WouldBlock,
  WriteZero: IoError.WriteZero,
  Close: IoError.ConnectionReset,
  Open: IoError.Other,
  OpenTimeout: IoError.TimedOut,
  Read: IoError.Other,
  Write: IoError.Other,
}

const OPERATION_OF_REASON: Record<SocketError["reason"], string> = {
  Close: "read",
  Open: "connect",
  OpenTimeout: "connect",
  Read: "read",
  Write: "write",
}

/** Node's `rm` and `cp` have codes of their own, such as `ERR_FS_EISDIR`, and keep the errno in `info`. */
const errnoOf = (cause: unknown): string | undefined => {
  const { code, info } = Object(cause) as { readonly code?: unknown; readonly info?: { readonly code?: unknown } }
  return [info?.code, code].find((name) => typeof name === "string")
}

const wordsOf = (error: PlatformError | SocketError): string => {
  const described = error._tag === "SocketError" ? undefined : error.description
  return described ?? (error.cause instanceof Error ? error.cause.message : error.message)
}

export const fromPlatformError = (error: PlatformError | SocketError, given?: IoError.Details): IoError.IoError => {
  if (IoError.isIoError(error.cause)) return given === undefined ? error.cause : withContext(error.cause, given)
  const target = error._tag === "SystemError" ? error.pathOrDescriptor : undefined
  const details: IoError.Details = {
    operation: error._tag === "SocketError" ? OPERATION_OF_REASON[error.reason] : error.method,
    path: typeof target === "string" ? target : undefined,
    cause: error,
    ...given,
  }
  if (error._tag === "BadArgument") return new IoError.InvalidInput({ reason: wordsOf(error), ...details })
  const code = errnoOf(error.cause)
  const byErrno = code === undefined ? undefined : IoError.fromCode(code, details)
  if (byErrno !== undefined && byErrno._tag !== "Other") return byErrno
  return new KIND_OF_REASON[error.reason]({ reason: wordsOf(error), code, ...details })
}
