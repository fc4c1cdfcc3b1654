import type { DurationInput } from "@effect-io/core/Backend"
import type { Duplex } from "@effect-io/core/Duplex"
import type { IoError } from "@effect-io/core/IoError"
import * as Socket from "@effect/platform/Socket"
import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import type * as Scope from "effect/Scope"
import { fromSocket } from "../socket/fromSocket.js"
import type { Pause } from "../socket/input.js"
import { fromPlatformError } from "./errors.js"

/** Options of `socket`. */
export interface SocketOptions {
  /** The most unread bytes to buffer from a socket that has no backpressure. 64 MiB by default, 1 GiB at most. */
  readonly limit?: number | undefined
  /** How much longer the close of the scope may take once the fiber is interrupted. 5 seconds by default. */
  readonly closeTimeout?: DurationInput | undefined
}

const DEFAULT_LIMIT = 64 * 2 ** 20

interface Pausable {
  readonly bytesRead: number
  readonly readableLength: number
  pause(): unknown
  resume(): unknown
}

/** `NodeSocket.NetSocket`, by its key: this package runs without `@effect/platform-node` too. */
const NetSocket = Context.GenericTag<Pausable>("@effect/platform-node/NodeSocket/NetSocket")

const pause: Pause = (wait, received) =>
  Effect.flatMap(Effect.serviceOption(NetSocket), (found) => {
    // A WebSocket that was opened in a TCP server's handler sees that server's socket here, which must go on.
    const source = Option.getOrUndefined(
      Option.filter(found, (net) => net.bytesRead - net.readableLength === received()),
    )
    source?.pause()
    return Effect.ensuring(
      wait,
      Effect.sync(() => source?.resume()),
    )
  })

export const fromPlatformSocket = (
  socket: Socket.Socket,
  { limit, closeTimeout }: SocketOptions = {},
): Effect.Effect<Duplex, IoError, Scope.Scope> =>
  fromSocket(
    {
      run: (receive, onOpen) => socket.run(receive, { onOpen }),
      writer: socket.writer,
      pause,
      toIoError: (error) => (Socket.isSocketError(error) ? fromPlatformError(error) : undefined),
      isInterrupted: Cause.isInterrupted,
    },
    { limit: limit ?? DEFAULT_LIMIT, closeTimeout },
  )
