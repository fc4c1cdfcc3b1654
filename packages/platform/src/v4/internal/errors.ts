import * as IoError from "@effect-io/core/IoError"
import { badArgument, type PlatformError, systemError } from "effect/PlatformError"
import * as Socket from "effect/socket/Socket"
import type { SocketServerError } from "effect/socket/SocketServer"
import { type Facts, fieldsOf, KIND_OF_REASON, reasonOf, toIoError } from "../../internal/errors.js"

/** What a `PlatformError` says about its origin. */
export interface ErrorOptions {
  /** The module that failed. `"FileSystem"` by default. */
  readonly module?: string | undefined
  /** The method that failed. The error's `operation` by default. */
  readonly method?: string | undefined
}

export const toPlatformError = (error: IoError.IoError, options?: ErrorOptions): PlatformError => {
  const _tag = error._tag === "DirectoryNotEmpty" ? error._tag : reasonOf(error)
  const fields = fieldsOf(error, options)
  if (_tag === "BadArgument") return badArgument(fields)
  return systemError({ ...fields, _tag, pathOrDescriptor: error.path ?? error.address })
}

const socketError = (reason: Socket.SocketErrorReason): Socket.SocketError => new Socket.SocketError({ reason })

export const openError = (cause: IoError.IoError): Socket.SocketError =>
  socketError(new Socket.SocketOpenError({ kind: cause._tag === "TimedOut" ? "Timeout" : "Unknown", cause }))

export const readError = (cause: IoError.IoError): Socket.SocketError =>
  socketError(new Socket.SocketReadError({ cause }))

export const writeError = (cause: IoError.IoError): Socket.SocketError =>
  socketError(new Socket.SocketWriteError({ cause }))

export const upgradeError = (cause: IoError.IoError): Socket.SocketError =>
  socketError(new Socket.SocketUpgradeError({ cause }))

/** The WebSocket close codes that stand for how any socket of theirs has ended. */
export const CLOSE_CODE = { normal: 1000, noStatus: 1005, abnormal: 1006 } as const

export const closeError = (code: number, closeReason?: string): Socket.SocketError =>
  socketError(new Socket.SocketCloseError({ code, closeReason }))

type TheirError = PlatformError | Socket.SocketError | SocketServerError

const factsOf = ({ reason }: TheirError): Facts => {
  switch (reason._tag) {
    case "SocketOpenError":
      return { kind: reason.kind === "Timeout" ? IoError.TimedOut : IoError.Other, operation: "connect" }
    case "SocketReadError":
      return { kind: IoError.Other, operation: "read" }
    case "SocketWriteError":
      return { kind: IoError.Other, operation: "write" }
    case "SocketUpgradeError":
      return { kind: reason.cause === undefined ? IoError.Unsupported : IoError.TlsFailed, operation: "startTls" }
    case "SocketCloseError":
      return { kind: IoError.ConnectionReset, operation: "read", description: `closed with the code ${reason.message}` }
    case "SocketServerOpenError":
      return { kind: IoError.Other, operation: "listen" }
    case "SocketServerUnknownError":
      return { kind: IoError.Other, operation: "accept" }
    default:
      return {
        kind: KIND_OF_REASON[reason._tag],
        operation: reason.method,
        description: reason.description,
        pathOrDescriptor: reason._tag === "BadArgument" ? undefined : reason.pathOrDescriptor,
      }
  }
}

export const fromPlatformError = (error: TheirError, details?: IoError.Details): IoError.IoError =>
  // A `SocketError` keeps its cause only in its reason.
  toIoError(error, { ...factsOf(error), cause: error.reason.cause }, details)
