import { closingFlush } from "@effect-io/core/Backend"
import { ChunkEncoder } from "@effect-io/core/private"
import type { Duplex } from "@effect-io/core/Duplex"
import type { IoError } from "@effect-io/core/IoError"
import * as Reader from "@effect-io/core/Reader"
import * as Writer from "@effect-io/core/Writer"
import * as Socket from "@effect/platform/Socket"
import * as Context from "effect/Context"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"

/** One `run`: its connection, and the way to end it from the writing side. */
interface Session {
  readonly connection: Duplex
  readonly encoder: ChunkEncoder
  readonly ended: Deferred.Deferred<void, Socket.SocketError>
}

const failedTo =
  (reason: Socket.SocketGenericError["reason"]) =>
  (cause: IoError): Socket.SocketError =>
    new Socket.SocketGenericError({
      reason: reason === "Open" && cause._tag === "TimedOut" ? "OpenTimeout" : reason,
      cause,
    })

const send = (
  { connection, encoder, ended }: Session,
  chunk: Uint8Array | string | Socket.CloseEvent,
): Effect.Effect<void, Socket.SocketError> => {
  if (!Socket.isCloseEvent(chunk)) {
    return Effect.mapError(
      Effect.zipRight(Writer.writeAll(connection, encoder.encode(chunk)), connection.flush),
      failedTo("Write"),
    )
  }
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
  Effect.map(Effect.context<Exclude<R, Scope.Scope>>(), (services) => {
    const isRunning = Effect.unsafeMakeLatch(false)
    let current: Session | undefined

    const connect = Effect.mapInputContext(
      open,
      (input: Context.Context<Scope.Scope>) => Context.merge(services, input) as Context.Context<R>,
    )

    const enter = (session: Session): Effect.Effect<void, never, Scope.Scope> =>
      Effect.acquireRelease(
        Effect.suspend(() => {
          current = session
          return isRunning.open
        }),
        () =>
          Effect.sync(() => {
            if (current !== session) return
            current = undefined
            isRunning.unsafeClose()
          }),
      )

    const run: Socket.Socket["run"] = (handler, options) =>
      Effect.gen(function* () {
        const connection = yield* Effect.mapError(connect, failedTo("Open"))
        const ended = yield* Deferred.make<void, Socket.SocketError>()
        yield* enter({ connection, encoder: new ChunkEncoder(), ended })
        const receive = Stream.runForEach(
          Stream.mapError(Reader.toStream(connection), failedTo("Read")),
          (chunk) => handler(chunk) ?? Effect.void,
        )
        // Input is read during `onOpen`, which may write more than a peer that answers as it goes can take.
        const converse = Effect.all([options?.onOpen ?? Effect.void, receive], { concurrency: 2, discard: true })
        yield* Effect.raceFirst(converse, Deferred.await(ended))
      }).pipe(Effect.scoped, Effect.interruptible)

    const write = (chunk: Uint8Array | string | Socket.CloseEvent): Effect.Effect<void, Socket.SocketError> =>
      Effect.suspend(() =>
        current === undefined ? Effect.flatMap(isRunning.await, () => write(chunk)) : send(current, chunk),
      )

    const writer = Effect.acquireRelease(Effect.succeed(write), (_, exit) => {
      if (current === undefined) return Effect.void
      const { connection, encoder, ended } = current
      const end = Effect.zipRight(Writer.writeAll(connection, encoder.end()), connection.shutdown)
      return Effect.catchAll(closingFlush(end, exit), (error) => Deferred.fail(ended, failedTo("Write")(error)))
    })

    return Socket.Socket.of({ [Socket.TypeId]: Socket.TypeId, run, runRaw: run, writer })
  })
