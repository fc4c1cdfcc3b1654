/**
 * Our services and errors, made from those of `@effect/platform`.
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
 * Our `FileSystem`, made from any of theirs. Its files keep our contracts: one that is closed reaches no descriptor, a
 * bad seek fails, and an interruption waits for the call in flight. A FIFO is `Unsupported`.
 *
 * Paths are those of Windows if their `Path` service is provided too, and says so.
 */
export const fileSystem: Layer.Layer<FileSystem, never, PlatformFileSystem.FileSystem> = Layer.effect(
  FileSystem,
  Effect.zipWith(PlatformFileSystem.FileSystem, Effect.serviceOption(Path), (theirs, path) =>
    fromPlatformFileSystem(theirs, Option.exists(path, ({ sep }) => sep === "\\") ? "\\" : "/"),
  ),
)

/**
 * Runs one of their sockets, a WebSocket too, until the scope closes, as a reader and a writer. It fails if the socket
 * does not open. Every byte that was received can be read before the end or the failure of the socket, and an
 * interrupted read or write has moved nothing.
 *
 * Their sockets end at the peer's FIN, so a write after it is `BrokenPipe`. A TCP or Unix socket is paused while nobody
 * reads. One that cannot be is closed once `limit` bytes lie unread, and after those comes `LimitExceeded`.
 */
export const socket: (socket: Socket, options?: SocketOptions) => Effect.Effect<Duplex, IoError, Scope.Scope> =
  fromPlatformSocket

/**
 * Our error for one of theirs, which becomes its `cause`. The errno picks the kind, so their `"Unknown"` for a full disk
 * is `StorageFull`; with no errno, their reason does. `details` replace what their error says.
 *
 * An error that was made from one of ours gives that one back, with only `details` changed.
 */
export const error: (error: PlatformError | SocketError, details?: Details) => IoError = fromPlatformError
