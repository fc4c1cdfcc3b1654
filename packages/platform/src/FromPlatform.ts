/**
 * This library's services and errors, made from those of `@effect/platform`.
 *
 * @module
 */
import type { Duplex } from "@effect-io/core/Duplex"
import { FileSystem } from "@effect-io/core/FileSystem"
import type { Details, IoError } from "@effect-io/core/IoError"
import type { PlatformError } from "@effect/platform/Error"
import * as PlatformFileSystem from "@effect/platform/FileSystem"
import { Path } from "@effect/platform/Path"
import type { Socket, SocketError } from "@effect/platform/Socket"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import type * as Scope from "effect/Scope"
import { fromPlatformError } from "./internal/v3/errors.js"
import { fromPlatformFileSystem } from "./internal/v3/fromFileSystem.js"
import { fromPlatformSocket, type SocketOptions } from "./internal/v3/fromSocket.js"

export type { SocketOptions } from "./internal/v3/fromSocket.js"

/**
 * This library's `FileSystem`, made from any platform `FileSystem`. Its files keep this library's contracts: a closed
 * one never reaches a descriptor, an invalid seek fails, and an interruption waits for the call in flight. A FIFO is
 * `Unsupported`.
 *
 * Paths are those of Windows if the platform's `Path` service is provided too, and says so.
 */
export const fileSystem: Layer.Layer<FileSystem, never, PlatformFileSystem.FileSystem> = Layer.effect(
  FileSystem,
  Effect.zipWith(PlatformFileSystem.FileSystem, Effect.serviceOption(Path), (theirs, path) =>
    fromPlatformFileSystem(theirs, Option.exists(path, ({ sep }) => sep === "\\") ? "\\" : "/"),
  ),
)

/**
 * Runs a platform `Socket`, which may be a WebSocket, as a reader and a writer until the scope closes. It fails if the
 * socket does not open. Every byte that was received can be read before the end or the failure of the socket.
 *
 * Platform sockets end at the peer's FIN, so a write after it is `BrokenPipe`. A TCP or Unix socket has backpressure:
 * it is paused while nobody reads. A socket that cannot be paused is closed once `limit` bytes are unread, and the read
 * after those bytes is `LimitExceeded`.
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
export const error: (error: PlatformError | SocketError, details?: Details) => IoError = fromPlatformError
