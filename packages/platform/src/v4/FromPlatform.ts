/**
 * This library's services and errors, made from the platform services of Effect 4.
 *
 * @module
 */
import type { Duplex } from "@effect-io/core/Duplex"
import { FileSystem } from "@effect-io/core/FileSystem"
import type { Details, IoError } from "@effect-io/core/IoError"
import * as Effect from "effect/Effect"
import * as PlatformFileSystem from "effect/FileSystem"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import { Path } from "effect/Path"
import type { PlatformError } from "effect/PlatformError"
import type * as Scope from "effect/Scope"
import type { Socket, SocketError } from "effect/socket/Socket"
import type { SocketServerError } from "effect/socket/SocketServer"
import { fromPlatformError } from "./internal/errors.js"
import { fromPlatformFileSystem } from "./internal/fromFileSystem.js"
import { fromPlatformSocket, type SocketOptions } from "./internal/fromSocket.js"

export type { SocketOptions } from "./internal/fromSocket.js"

/**
 * This library's `FileSystem`, made from any of Effect's. Its files keep this library's contracts: a closed one never
 * reaches a descriptor, an invalid seek fails, and an interruption waits for the call in flight. A FIFO is
 * `Unsupported`.
 *
 * Paths are those of Windows if Effect's `Path` service is provided too, and says so.
 */
export const fileSystem: Layer.Layer<FileSystem, never, PlatformFileSystem.FileSystem> = Layer.effect(
  FileSystem,
  Effect.zipWith(PlatformFileSystem.FileSystem, Effect.serviceOption(Path), (theirs, path) =>
    fromPlatformFileSystem(theirs, Option.exists(path, ({ sep }) => sep === "\\") ? "\\" : "/"),
  ),
)

/**
 * Connects an Effect `Socket`, which may be a WebSocket, as a reader and a writer until the scope closes. It fails if
 * the socket does not open. Every byte that was pulled can be read before the end or the failure of the socket. It has
 * backpressure: nothing is pulled while 64 KiB are unread.
 *
 * A close with the code 1000 or 1005 is the end of input, and any other is `ConnectionReset`. Effect's sockets end at
 * the peer's FIN, so a write after it is `BrokenPipe`.
 *
 * Cancel safe: an interrupted `read` or `write` has moved nothing.
 */
export const socket: (socket: Socket, options?: SocketOptions) => Effect.Effect<Duplex, IoError, Scope.Scope> =
  fromPlatformSocket

/**
 * The `IoError` for a platform error, which becomes its `cause`. The errno selects the kind, so an `"Unknown"` for a
 * full disk is `StorageFull`; with no errno, the reason does. `details` override the fields of the platform error.
 *
 * For a platform error that was made from an `IoError`, it returns the original, with only `details` changed.
 */
export const error: (error: PlatformError | SocketError | SocketServerError, details?: Details) => IoError =
  fromPlatformError
