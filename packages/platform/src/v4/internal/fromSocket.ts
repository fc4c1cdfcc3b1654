import type { DurationInput } from "@effect-io/core/Backend"
import { ChunkEncoder } from "@effect-io/core/private"
import type { Duplex } from "@effect-io/core/Duplex"
import type { IoError } from "@effect-io/core/IoError"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import * as Socket from "effect/socket/Socket"
import { fromSocket, MAX_LIMIT, type TheirSocket } from "../../internal/socket/fromSocket.js"
import { CLOSE_CODE, fromPlatformError } from "./errors.js"

/** Options of `socket`. */
export interface SocketOptions {
  /** How much longer the close of the scope may take once the fiber is interrupted. 5 seconds by default. */
  readonly closeTimeout?: DurationInput | undefined
}

/** Every end of their socket is an error. A WebSocket that is closed in good order with no code has `noStatus`. */
const isCleanEnd = ({ reason }: Socket.SocketError): boolean =>
  reason._tag === "SocketCloseError" && (reason.code === CLOSE_CODE.normal || reason.code === CLOSE_CODE.noStatus)

const pullAll =
  (socket: Socket.Socket): TheirSocket["run"] =>
  (receive, onOpen) =>
    Effect.gen(function* () {
      const { pull } = yield* socket.reader
      yield* onOpen
      const encoder = new ChunkEncoder()
      const next = Effect.catchIf(pull, isCleanEnd, () => Effect.undefined)
      for (let frames = yield* next; frames !== undefined; frames = yield* next) {
        for (const frame of frames) yield* receive(encoder.encode(frame)) ?? Effect.void
      }
      // The end must not wait for anyone to read.
      void receive(encoder.end())
    })

export const fromPlatformSocket = (
  socket: Socket.Socket,
  options?: SocketOptions,
): Effect.Effect<Duplex, IoError, Scope.Scope> =>
  fromSocket(
    {
      run: pullAll(socket),
      writer: Effect.map(socket.writer, (writer) => (bytes: Uint8Array) => writer.write(bytes)),
      toIoError: (error) => (Socket.isSocketError(error) ? fromPlatformError(error) : undefined),
      isInterrupted: Cause.hasInterrupts,
    },
    // Nothing is pulled while the reader lags, so the limit is only that of one frame.
    { limit: MAX_LIMIT, closeTimeout: options?.closeTimeout },
  )
