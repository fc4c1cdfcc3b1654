/**
 * The platform services and errors of Effect 4, made from this library's.
 *
 * @module
 */
import type { Duplex } from "@effect-io/core/Duplex"
import { FileSystem } from "@effect-io/core/FileSystem"
import type { IoError } from "@effect-io/core/IoError"
import type { Address, ListenOptions, Socket } from "@effect-io/core/Socket"
import { Stdio } from "@effect-io/core/Stdio"
import * as Effect from "effect/Effect"
import * as PlatformFileSystem from "effect/FileSystem"
import * as Layer from "effect/Layer"
import type { PlatformError } from "effect/PlatformError"
import type * as Scope from "effect/Scope"
import type * as PlatformSocket from "effect/socket/Socket"
import { SocketServer, type SocketServerError } from "effect/socket/SocketServer"
import * as PlatformStdio from "effect/Stdio"
import { type ErrorOptions, toPlatformError } from "./internal/errors.js"
import { toPlatformFileSystem } from "./internal/toFileSystem.js"
import { toPlatformSocket } from "./internal/toSocket.js"
import { toSocketServer } from "./internal/toSocketServer.js"
import { type StdioOptions, toPlatformStdio } from "./internal/toStdio.js"

export type { ErrorOptions } from "./internal/errors.js"
export type { StdioOptions } from "./internal/toStdio.js"

/**
 * Effect's `FileSystem`, made from this library's, so that code that knows only Effect runs on `MemoryFileSystem`. It
 * behaves as Effect's own does on Node, but fibers can share a `File`, and one that is used after its scope fails with
 * `BadResource`. `watch` fails with a `PlatformError` whose cause is `Unsupported`.
 */
export const fileSystem: Layer.Layer<PlatformFileSystem.FileSystem, never, FileSystem> = Layer.effect(
  PlatformFileSystem.FileSystem,
  Effect.map(FileSystem, toPlatformFileSystem),
)

/** As `stdio`, with arguments of your own, as a test of a command line needs. */
export const stdioWith = (options: StdioOptions): Layer.Layer<PlatformStdio.Stdio, never, Stdio> =>
  Layer.effect(
    PlatformStdio.Stdio,
    Effect.map(Stdio, (ours) => toPlatformStdio(ours, options)),
  )

/**
 * Effect's `Stdio`, made from this library's. The two share their buffers, so output keeps its order, and each resumes
 * reading where the other stopped. A sink flushes at its end, and never closes its stream. `args` are those of the
 * process.
 */
export const stdio: Layer.Layer<PlatformStdio.Stdio, never, Stdio> = stdioWith({})

/**
 * An Effect `Socket`, made from one of this library's connections. Each acquisition of its `reader` opens one with
 * `open`, such as `Socket.connect(address)`, until that scope closes. The peer's FIN is a `SocketCloseError` with the
 * code 1000, and a failure is a `SocketError` whose `reason.cause` is the `IoError`. `upgrade` is `Socket.startTls`, as
 * the client.
 *
 * Cancel safe: an interrupted pull has taken nothing, and a write that has begun runs to completion, so no message is
 * torn.
 */
export const socket: <R = never>(
  open: Effect.Effect<Duplex, IoError, R>,
) => Effect.Effect<PlatformSocket.Socket, never, Exclude<R, Scope.Scope>> = toPlatformSocket

/**
 * Effect's `SocketServer`, which listens as `Socket.listen` does for as long as the layer lives. `run` handles
 * connections as `Socket.serve` does. Each socket is as one of `socket`, but has one connection, and `upgrade`s as the
 * server.
 *
 * Fails with a `SocketServerError` whose `cause` is the `IoError`.
 *
 * Not cancel safe: interrupting `run` stops the handlers that are running.
 */
export const socketServer = (
  address: Address,
  options?: ListenOptions,
): Layer.Layer<SocketServer, SocketServerError, Socket> => Layer.effect(SocketServer, toSocketServer(address, options))

/**
 * The platform error for an `IoError`, which becomes its `cause`, so the errno is in `cause.code` as it is on Node. Its
 * reason is a `BadArgument` for `InvalidInput` with no errno, and otherwise a `SystemError`, tagged `"Unknown"` where
 * no other tag fits.
 */
export const error: (error: IoError, options?: ErrorOptions) => PlatformError = toPlatformError
