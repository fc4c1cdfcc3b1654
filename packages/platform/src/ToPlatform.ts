/**
 * The services and errors of `@effect/platform`, made from this library's.
 *
 * @module
 */
import type { Duplex } from "@effect-io/core/Duplex"
import { FileSystem } from "@effect-io/core/FileSystem"
import type { IoError } from "@effect-io/core/IoError"
import type { PlatformError } from "@effect/platform/Error"
import * as PlatformFileSystem from "@effect/platform/FileSystem"
import type { Socket } from "@effect/platform/Socket"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import type * as Scope from "effect/Scope"
import { type ErrorOptions, toPlatformError } from "./internal/v3/errors.js"
import { toPlatformFileSystem } from "./internal/v3/toFileSystem.js"
import { toPlatformSocket } from "./internal/v3/toSocket.js"

export type { ErrorOptions } from "./internal/v3/errors.js"

/**
 * A platform `FileSystem`, made from this library's, so that code that knows only `@effect/platform` runs on
 * `MemoryFileSystem`. It behaves as the platform's own does on Node. `watch` fails with a `SystemError` whose cause is
 * `Unsupported`, and a file's `fd` is -1.
 */
export const fileSystem: Layer.Layer<PlatformFileSystem.FileSystem, never, FileSystem> = Layer.effect(
  PlatformFileSystem.FileSystem,
  Effect.map(FileSystem, toPlatformFileSystem),
)

/**
 * A platform `Socket`, made from one of this library's connections. Each `run` opens one with `open`, such as
 * `Socket.connect(address)` or `listener.accept`, and closes it at its end. A failure is a `SocketError` whose `cause`
 * is the `IoError`.
 *
 * Unlike the platform's own, `run` awaits the handler before it reads on. So a slow handler applies backpressure to the
 * peer, and every chunk is handled before `run` ends at the peer's FIN. A handler must not wait for a later chunk: fork
 * such work.
 *
 * Not cancel safe: interrupting `run` closes its connection.
 */
export const socket: <R = never>(
  open: Effect.Effect<Duplex, IoError, R>,
) => Effect.Effect<Socket, never, Exclude<R, Scope.Scope>> = toPlatformSocket

/**
 * The platform error for an `IoError`, which becomes its `cause`, so the errno is in `cause.code` as it is on Node.
 * `InvalidInput` with no errno is a `BadArgument`. The rest are `SystemError`s, with the reason `"Unknown"` where no
 * other fits.
 */
export const error: (error: IoError, options?: ErrorOptions) => PlatformError = toPlatformError
