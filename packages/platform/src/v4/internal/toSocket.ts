import { owning } from "@effect-io/core/private"
import type { Duplex } from "@effect-io/core/Duplex"
import { Closed, type IoError } from "@effect-io/core/IoError"
import type { Connection } from "@effect-io/core/Socket"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type * as Scope from "effect/Scope"
import * as Socket from "effect/socket/Socket"
import { openSender, type Sender } from "../../internal/socket/sender.js"
import { type Session, Sessions, withServices } from "../../internal/socket/sessions.js"
import { closeError, openError, upgradeError, writeError } from "./errors.js"
import { isUpgradable, openReceiver, type Receiver } from "./receiver.js"
import { type Role, startTlsOptions } from "./tls.js"

type Call = Effect.Effect<void, Socket.SocketError>

const upgrade = (
  { sender, state: receiver }: Session<Receiver>,
  role: Role,
  options?: Socket.TlsUpgradeOptions,
): Call =>
  Effect.suspend(() => {
    if (!isUpgradable(sender.connection)) return Socket.SocketUpgradeError.unsupported()
    const start = Effect.flatMap(startTlsOptions(role, options), (settings) =>
      sender.exclusively(() => receiver.startTls(settings, (secure) => void (sender.connection = secure))),
    )
    return Effect.mapError(start, upgradeError)
  })

/** The peer is sent a FIN at once. The rest of closing is for the reader's scope, which the failed pull will end. */
const closeWith = ({ sender, state: receiver }: Session<Receiver>, { code, reason }: Socket.CloseEvent): Call =>
  Effect.andThen(receiver.close(closeError(code, reason)), Effect.ignore(sender.shutdown(Exit.void)))

/** A server's socket has one connection, which closes with its reader. A client's opens one for each reader. */
const makeSocket = (connect: Effect.Effect<Duplex, IoError, Scope.Scope>, role: Role): Socket.Socket => {
  const sessions = new Sessions<Receiver>()
  const isAccepted = role === "server"

  const start = (connection: Duplex): Effect.Effect<Socket.Reader, never, Scope.Scope> =>
    Effect.gen(function* () {
      // Each write was flushed, so its caller has been told of any failure.
      if (isAccepted) yield* Effect.addFinalizer(() => Effect.ignore(sender.connection.close ?? Effect.void))
      const sender: Sender = yield* openSender(connection)
      const session = { sender, state: yield* openReceiver(connection) }
      yield* sessions.enter(session, isAccepted)
      return {
        pull: session.state.pull,
        upgrade: (options?: Socket.TlsUpgradeOptions) => upgrade(session, role, options),
      }
    })

  const reader = owning(() =>
    Effect.uninterruptibleMask((restore) => Effect.flatMap(Effect.mapError(restore(connect), openError), start)),
  )

  const whenOpen = (use: (session: Session<Receiver>) => Call): Call =>
    sessions.whenOpen((session) => (session.state.closedBy ? Effect.fail(session.state.closedBy) : use(session)))

  const writeAll: Socket.Writer["writeAll"] = (chunks) =>
    whenOpen(({ sender }) => Effect.mapError(sender.send(chunks), writeError))

  const write: Socket.Writer["write"] = (chunk) =>
    Socket.isCloseEvent(chunk) ? whenOpen((session) => closeWith(session, chunk)) : writeAll([chunk])

  const halfClose = sessions.halfCloseWithScope((receiver, error) => receiver.noteFailedShutdown(error))
  return Socket.make({ reader, writer: Effect.as(halfClose, { write, writeAll }) })
}

export const toPlatformSocket = <R>(
  open: Effect.Effect<Duplex, IoError, R>,
): Effect.Effect<Socket.Socket, never, Exclude<R, Scope.Scope>> =>
  Effect.map(withServices(open), (connect) => makeSocket(connect, "client"))

export const acceptedSocket = (connection: Connection): Socket.Socket => {
  let isTaken = false
  const reason = "a server's socket has one connection, and its reader has been acquired already"
  const take = Effect.suspend(() => {
    if (isTaken) return Effect.fail(new Closed({ operation: "accept", address: connection.remoteAddress, reason }))
    isTaken = true
    return Effect.succeed(connection)
  })
  return makeSocket(take, "server")
}
