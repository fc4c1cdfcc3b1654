// What their errors and ours mean to each other. Each major puts these facts into classes of its own.
import { withContext } from "@effect-io/core/private"
import * as IoError from "@effect-io/core/IoError"

/** The reasons of a `SystemError` that both majors have. */
export type SystemReason =
  | "AlreadyExists"
  | "BadResource"
  | "Busy"
  | "InvalidData"
  | "NotFound"
  | "PermissionDenied"
  | "TimedOut"
  | "UnexpectedEof"
  | "Unknown"
  | "WouldBlock"
  | "WriteZero"

const REASON_OF_KIND: Partial<Record<IoError.IoError["_tag"], SystemReason>> = {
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

export const reasonOf = (error: IoError.IoError): SystemReason | "BadArgument" =>
  error._tag === "InvalidInput" && error.code === undefined ? "BadArgument" : (REASON_OF_KIND[error._tag] ?? "Unknown")

interface Fields<Module> {
  readonly module: Module | "FileSystem"
  readonly method: string
  readonly description: string
  readonly cause: IoError.IoError
}

/** What a `BadArgument` and a `SystemError` both say. */
export const fieldsOf = <Module extends string>(
  error: IoError.IoError,
  options: { readonly module?: Module | undefined; readonly method?: string | undefined } | undefined,
): Fields<Module> => ({
  module: options?.module ?? "FileSystem",
  method: options?.method ?? error.operation ?? "unknown",
  description: error.message,
  cause: error,
})

export type Kind = new (details: IoError.Details) => IoError.IoError

export const KIND_OF_REASON: Record<SystemReason | "BadArgument" | "DirectoryNotEmpty", Kind> = {
  AlreadyExists: IoError.AlreadyExists,
  BadArgument: IoError.InvalidInput,
  BadResource: IoError.Other,
  Busy: IoError.ResourceBusy,
  DirectoryNotEmpty: IoError.DirectoryNotEmpty,
  InvalidData: IoError.InvalidData,
  NotFound: IoError.NotFound,
  PermissionDenied: IoError.PermissionDenied,
  TimedOut: IoError.TimedOut,
  UnexpectedEof: IoError.UnexpectedEof,
  Unknown: IoError.Other,
  WouldBlock: IoError.WouldBlock,
  WriteZero: IoError.WriteZero,
}

/** Node's `rm` and `cp` have codes of their own, such as `ERR_FS_EISDIR`, and keep the errno in `info`. */
const errnoOf = (cause: unknown): string | undefined => {
  const { code, info } = Object(cause) as { readonly code?: unknown; readonly info?: { readonly code?: unknown } }
  return [info?.code, code].find((name) => typeof name === "string")
}

/** What an error of theirs says. */
export interface Facts {
  /** Our kind for it, if it has no errno. */
  readonly kind: Kind
  readonly operation: string
  readonly pathOrDescriptor?: string | number | undefined
  readonly description?: string | undefined
  /** The error's own `cause` by default. */
  readonly cause?: unknown
}

export const toIoError = (error: Error, facts: Facts, given: IoError.Details | undefined): IoError.IoError => {
  const { cause = error.cause } = facts
  if (IoError.isIoError(cause)) return given === undefined ? cause : withContext(cause, given)
  const path = typeof facts.pathOrDescriptor === "string" ? facts.pathOrDescriptor : undefined
  const details: IoError.Details = { operation: facts.operation, path, cause: error, ...given }
  const reason = facts.description ?? (cause instanceof Error ? cause.message : error.message)
  if (facts.kind === IoError.InvalidInput) return new IoError.InvalidInput({ reason, ...details })
  const code = errnoOf(cause)
  const byErrno = code === undefined ? undefined : IoError.fromCode(code, details)
  return byErrno !== undefined && byErrno._tag !== "Other" ? byErrno : new facts.kind({ reason, code, ...details })
}
