import type { Duplex } from "@effect-io/core/Duplex"
import type { IoError } from "@effect-io/core/IoError"
import * as Reader from "@effect-io/core/Reader"
import * as Socket from "@effect/platform/Socket"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import { openSender } from "../socket/sender.js"
import { type Session, Sessions, withServices } from "../socket/sessions.js"

/** The way to end a `run` from the writing side. */
type Ended = Deferred.Deferred<void, Socket.SocketError>

const failedTo =
  (reason: Socket.SocketGenericError["reason"]) =>
  (cause: IoError): Socket.SocketError =>
    new Socket.SocketGenericError({
      reason: reason === "Open" && cause._tag === "TimedOut" ? "OpenTimeout" : reason,
      cause,
    })

const send = (
  { sender, state: ended }: Session<Ended>,
  chunk: Uint8Array | string | Socket.CloseEvent,
): Effect.Effect<void, Socket.SocketError> => {
  if (!Socket.isCloseEvent(chunk)) return Effect.mapError(sender.send([chunk]), failedTo("Write"))
  const { code, reason } = chunk
  return Effect.asVoid(
    Socket.defaultCloseCodeIsError(code)
      ? Deferred.fail(ended, new Socket.SocketCloseError({ reason: "Close", code, closeReason: reason }))
      : Deferred.succeed(ended, undefined),
  )
}

export const toPlatformSocket = <R>(
  open: Effect.Effect<Duplex, IoError, R>,
): Effect.Effect<Socket.Socket, never, Exclude<R, Scope.Scope>> =>
  Effect.map(withServices(open), (connect) => {
    const sessions = new Sessions<Ended>()

    const run: Socket.Socket["run"] = (handler, options) =>
      Effect.gen(function* () {
        const connection = yield* Effect.mapError(connect, failedTo("Open"))
        const ended = yield* Deferred.make<void, Socket.SocketError>()
        yield* sessions.enter({ sender: yield* openSender(connection), state: ended })
        const receive = Stream.runForEach(
          Stream.mapError(Reader.toStream(connection), failedTo("Read")),
          (chunk) => handler(chunk) ?? Effect.void,
        )
        // Input is read during `onOpen`, which may write more than a peer that answers as it goes can take.
        const converse = Effect.all([options?.onOpen ?? Effect.void, receive], { concurrency: 2, discard: true })
        yield* Effect.raceFirst(converse, Deferred.await(ended))
      }).pipe(Effect.scoped, Effect.interruptible)

    const write = (chunk: Uint8Array | string | Socket.CloseEvent): Effect.Effect<void, Socket.SocketError> =>
      sessions.whenOpen((session) => send(session, chunk))

    const writer = Effect.as(
      sessions.halfCloseWithScope((ended, error) => Deferred.fail(ended, failedTo("Write")(error))),
      write,
    )

    return Socket.Socket.of({ [Socket.TypeId]: Socket.TypeId, run, runRaw: run, writer })
  })
