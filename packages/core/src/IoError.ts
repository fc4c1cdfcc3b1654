/**
 * Every failure of input and output, as one tagged class for each kind, so that `Effect.catchTag` can pick it.
 *
 * @module
 */
import { type Details, kind, TypeId } from "./internal/effect/errorKind.js"

export type { Details, Kind } from "./internal/effect/errorKind.js"

// ---- Retry and progress

/** A system call was interrupted by a signal (EINTR), and moved nothing. It is unrelated to fiber interruption. */
export class Interrupted extends kind("Interrupted", "the call was interrupted and can be tried again") {}

/** A non-blocking handle had no bytes, or no room (EAGAIN). */
export class WouldBlock extends kind("WouldBlock", "the call would have to wait") {}

/** The time allowed ran out. */
export class TimedOut extends kind("TimedOut", "the time allowed has run out") {}

/** A writer reported a count of 0, so the rest cannot be written. */
export class WriteZero extends kind("WriteZero", "the writer takes no more bytes") {}

/** 1,000 attempts in a row moved nothing. */
export class NoProgress extends kind("NoProgress", "many attempts in a row moved nothing") {}

// ---- Data

/** The input ended inside an item. `transferred` is how much of it there was. */
export class UnexpectedEof extends kind("UnexpectedEof", "the input ended too early") {}

/** The bytes are not what they must be, or a reader or writer reported an impossible count. */
export class InvalidData extends kind("InvalidData", "the data is not valid") {}

/** An argument is wrong: a negative length, a fraction, a NUL in a path. */
export class InvalidInput extends kind("InvalidInput", "an argument is not valid") {}

/** A read would have to hold more than its limit. */
export class LimitExceeded extends kind("LimitExceeded", "a limit was passed") {}

// ---- Handles

/** The handle was closed, before the call or during it. */
export class Closed extends kind("Closed", "the handle is closed") {}

/** Nobody will read what is written: the reader has gone, or this side was shut down. */
export class BrokenPipe extends kind("BrokenPipe", "the other end no longer reads") {}

/** The handle has no position: it is a pipe, a socket or a terminal. */
export class NotSeekable extends kind("NotSeekable", "the handle has no position") {}

/** The writer under a buffer died with a defect, which is the `cause`. How much it wrote is unknown. */
export class WriterPanicked extends kind("WriterPanicked", "the inner writer died, so what it wrote is unknown") {
  /** The bytes that the buffer held. They are never written again. */
  readonly buffered: Uint8Array

  constructor(details?: Details & { readonly buffered?: Uint8Array }) {
    super(details)
    this.buffered = details?.buffered ?? new Uint8Array(0)
  }
}

/** The flush of `BufWriter.intoInner` failed. */
export class IntoInnerError<E = unknown, W = unknown> extends kind(
  "IntoInnerError",
  "the buffer could not be flushed",
) {
  /** Why the flush failed. */
  readonly error: E
  /** The buffered writer, which still holds the unwritten bytes and is still usable. */
  readonly writer: W

  constructor(details: Details & { readonly error: E; readonly writer: W }) {
    super({ cause: details.error, ...details })
    this.error = details.error
    this.writer = details.writer
  }
}

// ---- Files

/** The path names nothing. */
export class NotFound extends kind("NotFound", "no such file or directory") {}

/** The system does not allow it. */
export class PermissionDenied extends kind("PermissionDenied", "permission denied") {}

/** The path is taken. */
export class AlreadyExists extends kind("AlreadyExists", "it already exists") {}

/** A part of the path that must be a directory is something else. */
export class NotADirectory extends kind("NotADirectory", "not a directory") {}

/** The path is a directory, and the call needs a file. */
export class IsADirectory extends kind("IsADirectory", "it is a directory") {}

/** The directory still has entries. */
export class DirectoryNotEmpty extends kind("DirectoryNotEmpty", "the directory is not empty") {}

/** Symbolic links lead in a circle, or too deep. */
export class FilesystemLoop extends kind("FilesystemLoop", "too many levels of symbolic links") {}

/** The file system cannot hold this name, mostly because it is too long. */
export class InvalidFilename extends kind("InvalidFilename", "the file name is not valid, or too long") {}

/** The file system is mounted read-only. */
export class ReadOnlyFilesystem extends kind("ReadOnlyFilesystem", "the file system is read-only") {}

/** The disk, or the user's quota on it, is full. */
export class StorageFull extends kind("StorageFull", "no space left on the device") {}

/** The file would be larger than the file system or the process may make one. */
export class FileTooLarge extends kind("FileTooLarge", "the file is too large") {}

/** A rename or a hard link would lead from one file system to another. */
export class CrossesDevices extends kind("CrossesDevices", "the paths are on different file systems") {}

/** The file or device is in use. */
export class ResourceBusy extends kind("ResourceBusy", "the resource is busy") {}

/** The process or the system has run out of descriptors. */
export class TooManyOpenFiles extends kind("TooManyOpenFiles", "too many open files") {}

// ---- Network

/** Nothing listens at the address. */
export class ConnectionRefused extends kind("ConnectionRefused", "the connection was refused") {}

/** The peer reset the connection. Bytes on their way, in either direction, may be lost. */
export class ConnectionReset extends kind("ConnectionReset", "the connection was reset by the peer") {}

/** The connection was given up on this side. */
export class ConnectionAborted extends kind("ConnectionAborted", "the connection was aborted") {}

/** The socket has no peer. */
export class NotConnected extends kind("NotConnected", "the socket is not connected") {}

/** Something else is bound to the address. */
export class AddrInUse extends kind("AddrInUse", "the address is in use") {}

/** The address is not one of this machine's. */
export class AddrNotAvailable extends kind("AddrNotAvailable", "the address is not available on this machine") {}

/** The host name has no address. */
export class HostNotFound extends kind("HostNotFound", "the host name cannot be resolved") {}

/** There is no route to the host. */
export class HostUnreachable extends kind("HostUnreachable", "the host cannot be reached") {}

/** There is no route to the network, or it is down. */
export class NetworkUnreachable extends kind("NetworkUnreachable", "the network cannot be reached") {}

/** A TLS handshake or record failed. `code` and the message name the reason. */
export class TlsFailed extends kind("TlsFailed", "the TLS connection failed") {}

// ---- The rest

/** This platform, file system or layer cannot do it. */
export class Unsupported extends kind("Unsupported", "the operation is not supported") {}

/** A failure that has no kind of its own. `code` holds its errno name, if it has one. */
export class Other extends kind("Other", "the operation failed") {}

/** Any failure of input or output. No kind will be added, so a handler that covers them all stays complete. */
export type IoError =
  | Interrupted
  | WouldBlock
  | TimedOut
  | WriteZero
  | NoProgress
  | UnexpectedEof
  | InvalidData
  | InvalidInput
  | LimitExceeded
  | Closed
  | BrokenPipe
  | NotSeekable
  | WriterPanicked
  | IntoInnerError
  | NotFound
  | PermissionDenied
  | AlreadyExists
  | NotADirectory
  | IsADirectory
  | DirectoryNotEmpty
  | FilesystemLoop
  | InvalidFilename
  | ReadOnlyFilesystem
  | StorageFull
  | FileTooLarge
  | CrossesDevices
  | ResourceBusy
  | TooManyOpenFiles
  | ConnectionRefused
  | ConnectionReset
  | ConnectionAborted
  | NotConnected
  | AddrInUse
  | AddrNotAvailable
  | HostNotFound
  | HostUnreachable
  | NetworkUnreachable
  | TlsFailed
  | Unsupported
  | Other

/** Whether a value is one of these errors. It checks a brand, so another library's `"Interrupted"` tag is not one. */
export const isIoError = (value: unknown): value is IoError =>
  typeof value === "object" && value !== null && TypeId in value

// ---- Groups

/** The members of `E` that are in `Group`. Of `unknown`, that is all of the group. */
export type ExtractGroup<E, Group> = unknown extends E ? E & Group : Extract<E, Group>

/** The keys are checked against the type, so the two cannot drift apart. */
const isOneOf =
  <Group extends IoError>(tags: Record<Group["_tag"], true>) =>
  <E>(error: E): error is ExtractGroup<E, Group> =>
    isIoError(error) && Object.hasOwn(tags, error._tag)

/** A failure of a path, a file or a disk. */
export type FileError =
  | NotFound
  | PermissionDenied
  | AlreadyExists
  | NotADirectory
  | IsADirectory
  | DirectoryNotEmpty
  | FilesystemLoop
  | InvalidFilename
  | ReadOnlyFilesystem
  | StorageFull
  | FileTooLarge
  | CrossesDevices
  | ResourceBusy
  | TooManyOpenFiles

/**
 * Whether an error is a `FileError`. It narrows, as for `Effect.catchIf`.
 *
 * @example
 * ```ts
 * import { FileSystem, IoError } from "@effect-io/core"
 * import { NodeIo } from "@effect-io/node"
 * import { Console, Effect } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   const config = yield* FileSystem.readFileString("missing.json").pipe(
 *     Effect.catchIf(IoError.isFileError, (error) => Effect.as(Console.log(error._tag), "{}")), // NotFound
 *   )
 *   console.log(config) // {}
 * })
 *
 * await Effect.runPromise(Effect.provide(program, NodeIo.layer))
 * ```
 */
export const isFileError: <E>(error: E) => error is ExtractGroup<E, FileError> = isOneOf<FileError>({
  NotFound: true,
  PermissionDenied: true,
  AlreadyExists: true,
  NotADirectory: true,
  IsADirectory: true,
  DirectoryNotEmpty: true,
  FilesystemLoop: true,
  InvalidFilename: true,
  ReadOnlyFilesystem: true,
  StorageFull: true,
  FileTooLarge: true,
  CrossesDevices: true,
  ResourceBusy: true,
  TooManyOpenFiles: true,
})

/** A failure of an address, a connection or TLS. `TimedOut` and `BrokenPipe` are not among them: any handle has those. */
export type NetworkError =
  | ConnectionRefused
  | ConnectionReset
  | ConnectionAborted
  | NotConnected
  | AddrInUse
  | AddrNotAvailable
  | HostNotFound
  | HostUnreachable
  | NetworkUnreachable
  | TlsFailed

/** Whether an error is a `NetworkError`. It narrows, as for `Effect.catchIf`. */
export const isNetworkError: <E>(error: E) => error is ExtractGroup<E, NetworkError> = isOneOf<NetworkError>({
  ConnectionRefused: true,
  ConnectionReset: true,
  ConnectionAborted: true,
  NotConnected: true,
  AddrInUse: true,
  AddrNotAvailable: true,
  HostNotFound: true,
  HostUnreachable: true,
  NetworkUnreachable: true,
  TlsFailed: true,
})

/** Bytes or an argument that are wrong, cut short or too large. The same input fails again. */
export type DataError = UnexpectedEof | InvalidData | InvalidInput | LimitExceeded

/** Whether an error is a `DataError`. It narrows, as for `Effect.catchIf`. */
export const isDataError: <E>(error: E) => error is ExtractGroup<E, DataError> = isOneOf<DataError>({
  UnexpectedEof: true,
  InvalidData: true,
  InvalidInput: true,
  LimitExceeded: true,
})

/** A failure that a retry may cure. */
export type TransientError =
  | Interrupted
  | WouldBlock
  | TimedOut
  | ResourceBusy
  | TooManyOpenFiles
  | ConnectionRefused
  | ConnectionReset
  | ConnectionAborted
  | HostUnreachable
  | NetworkUnreachable

/**
 * Whether an error is a `TransientError`, as for `Effect.retry({ while })`. Retry a whole job, from its open or its
 * connect: after a failed `writeAll`, part of the data may have been written.
 */
export const isTransient: <E>(error: E) => error is ExtractGroup<E, TransientError> = isOneOf<TransientError>({
  Interrupted: true,
  WouldBlock: true,
  TimedOut: true,
  ResourceBusy: true,
  TooManyOpenFiles: true,
  ConnectionRefused: true,
  ConnectionReset: true,
  ConnectionAborted: true,
  HostUnreachable: true,
  NetworkUnreachable: true,
})

// ---- From the system

type Class = new (details: Details) => IoError

const KIND_OF_CODE = new Map<string, Class>([
  ["EINTR", Interrupted],
  ["EAGAIN", WouldBlock],
  ["EWOULDBLOCK", WouldBlock],
  ["ETIMEDOUT", TimedOut],
  ["EINVAL", InvalidInput],
  ["E2BIG", InvalidInput],
  ["EMSGSIZE", InvalidInput],
  ["EPIPE", BrokenPipe],
  ["ESHUTDOWN", BrokenPipe],
  ["ESPIPE", NotSeekable],
  ["ENOENT", NotFound],
  ["EACCES", PermissionDenied],
  ["EPERM", PermissionDenied],
  ["EEXIST", AlreadyExists],
  ["ENOTDIR", NotADirectory],
  ["EISDIR", IsADirectory],
  ["ENOTEMPTY", DirectoryNotEmpty],
  ["ELOOP", FilesystemLoop],
  ["ENAMETOOLONG", InvalidFilename],
  ["EROFS", ReadOnlyFilesystem],
  ["ENOSPC", StorageFull],
  ["EDQUOT", StorageFull],
  ["EFBIG", FileTooLarge],
  ["EXDEV", CrossesDevices],
  ["EBUSY", ResourceBusy],
  ["ETXTBSY", ResourceBusy],
  ["EMFILE", TooManyOpenFiles],
  ["ENFILE", TooManyOpenFiles],
  ["ECONNREFUSED", ConnectionRefused],
  ["ECONNRESET", ConnectionReset],
  ["ENETRESET", ConnectionReset],
  ["ECONNABORTED", ConnectionAborted],
  ["ENOTCONN", NotConnected],
  ["EDESTADDRREQ", NotConnected],
  ["EADDRINUSE", AddrInUse],
  ["EADDRNOTAVAIL", AddrNotAvailable],
  ["ENOTFOUND", HostNotFound],
  ["EAI_NONAME", HostNotFound],
  ["EAI_NODATA", HostNotFound],
  ["EAI_ADDRFAMILY", HostNotFound],
  ["EAI_AGAIN", HostNotFound],
  ["EAI_FAIL", HostNotFound],
  ["EHOSTUNREACH", HostUnreachable],
  ["EHOSTDOWN", HostUnreachable],
  ["ENETUNREACH", NetworkUnreachable],
  ["ENETDOWN", NetworkUnreachable],
  ["ENONET", NetworkUnreachable],
  ["ENOSYS", Unsupported],
  ["ENOTSUP", Unsupported],
  ["EOPNOTSUPP", Unsupported],
  ["EAFNOSUPPORT", Unsupported],
  ["EPROTONOSUPPORT", Unsupported],
  ["ESOCKTNOSUPPORT", Unsupported],
])

/** The codes of Node itself, of zlib and of brotli. Their messages say more than their kinds, and so are kept. */
const KIND_OF_RUNTIME_CODE: ReadonlyArray<readonly [RegExp, Class]> = [
  [/^ERR_(INVALID_ARG_(TYPE|VALUE)|OUT_OF_RANGE|SOCKET_BAD_PORT)$/, InvalidInput],
  [/^ERR_ACCESS_DENIED$/, PermissionDenied],
  [/^ERR_STREAM_WRITE_AFTER_END$/, BrokenPipe],
  [/^ERR_(SOCKET_CONNECTION|HTTP_REQUEST)_TIMEOUT$/, TimedOut],
  [/^Z_BUF_ERROR$/, UnexpectedEof],
  [/^(Z_DATA_ERROR$|Z_NEED_DICT$|ERR__ERROR_FORMAT_)/, InvalidData],
]

const kindOf = (code: string): Class =>
  KIND_OF_CODE.get(code) ?? KIND_OF_RUNTIME_CODE.find(([codes]) => codes.test(code))?.[1] ?? Other

/** The error for an errno name such as `"ENOENT"`. It keeps the `code`; one that has no kind gives `Other`. */
export const fromCode = (code: string, details?: Details): IoError => new (kindOf(code))({ ...details, code })

/**
 * The error for something that was thrown: itself if it is an `IoError`, else the kind of its `code`, else `Other`.
 * What was thrown becomes the `cause`.
 */
export const fromUnknown = (thrown: unknown, details?: Details): IoError => {
  if (isIoError(thrown)) return thrown
  const { code, message } = Object(thrown) as { readonly code?: unknown; readonly message?: unknown }
  const reason = typeof message === "string" ? message : String(thrown)
  if (typeof code !== "string") return new Other({ reason, ...details, cause: thrown })
  return fromCode(code, { reason: KIND_OF_CODE.has(code) ? undefined : reason, ...details, cause: thrown })
}
