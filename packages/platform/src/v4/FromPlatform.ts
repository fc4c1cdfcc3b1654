/**
 * Our services and errors, made from those of Effect 4.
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
 * Connects one of their sockets, a WebSocket too, until the scope closes, as a reader and a writer. It fails if the
 * socket does not open. Every byte that was pulled can be read before the end or the failure of the socket, and an
 * interrupted read or write has moved nothing.
 *
 * A close with the code 1000 or 1005 is the end of input, and any other is `ConnectionReset`. Their sockets end at the
 * peer's FIN, so a write after it is `BrokenPipe`. Nothing is pulled while 64 KiB lie unread.
 */
export const socket: (socket: Socket, options?: SocketOptions) => Effect.Effect<Duplex, IoError, Scope.Scope> =
  fromPlatformSocket

/**
 * Our error for one of theirs, which becomes its `cause`. The errno picks the kind, so their `"Unknown"` for a full disk
 * is `StorageFull`; with no errno, their reason does. `details` replace what their error says.
 *
 * An error that was made from one of ours gives that one back, with only `details` changed.
 */
export const error: (error: PlatformError | SocketError | SocketServerError, details?: Details) => IoError =
  fromPlatformError
