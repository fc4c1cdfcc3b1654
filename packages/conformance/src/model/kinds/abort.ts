// Clients crowd a listener with a short backlog, and either end aborts at any stage of the handshake or the transfer.
// The process lives on, nothing hangs, and an upload that was cut never ends cleanly.
import { Reader, Socket, Writer } from "@effect-io/core"
import * as Effect from "effect/Effect"
import { identity } from "../certificate.js"
import { Progress } from "../consumer.js"
import type { Dice } from "../dice.js"
import { abortedAtClose, LOOPBACK, startTls } from "../media.js"
import { type Build, type Scene } from "../scene.js"
import { expectOnly, interruptedAt } from "../trouble.js"

const BROKEN = [
  "Closed",
  "ConnectionReset",
  "ConnectionAborted",
  "BrokenPipe",
  "NotConnected",
  "TlsFailed",
  "UnexpectedEof",
]

/** What a connection does at one stage: mostly nothing, or it aborts, at once or from another fiber a little later. */
const maybeAbort = (scene: Scene, dice: Dice, connection: Socket.Connection): Build<unknown> =>
  Effect.suspend((): Build<unknown> => {
    if (!dice.oneIn(4)) return Effect.void
    scene.note("connection aborted")
    if (dice.oneIn(2)) return connection.abort
    return Effect.forkScoped(Effect.flatMap(scene.steps(dice.split()), () => connection.abort))
  })

/** What all connections of a scenario share. Node hides a reset in two cases, which the last two fields tell. */
interface Exchange {
  readonly sent: Uint8Array
  readonly greets: boolean
  /** Unless the server speaks first, an upload may be reset just as its TLS handshake ends. */
  readonly mayCutHandshake: boolean
  /** An abort while a shutdown is under way cannot reset the connection. */
  unfinishedShutdowns: number
}

const upload = (scene: Scene, dice: Dice, connection: Socket.Connection, exchange: Exchange): Build<void> =>
  Effect.gen(function* () {
    if (exchange.greets) yield* Reader.readExact(connection, 1)
    for (const range of dice.ranges(exchange.sent.length)) {
      yield* maybeAbort(scene, dice, connection)
      yield* Writer.writeAll(connection, exchange.sent.subarray(...range))
    }
    exchange.unfinishedShutdowns++
    yield* connection.shutdown
    exchange.unfinishedShutdowns--
    // Until the server is done.
    yield* connection.read(new Uint8Array(1))
  })

const download = (scene: Scene, dice: Dice, connection: Socket.Connection, exchange: Exchange): Build<void> =>
  Effect.gen(function* () {
    const [at, into] = [new Progress(exchange.sent), new Uint8Array(exchange.sent.length)]
    if (exchange.greets) yield* Writer.writeAll(connection, "!")
    while (!at.hasEnded) {
      yield* maybeAbort(scene, dice, connection)
      at.takeOrEnd("read", into.subarray(0, yield* connection.read(into)))
    }
    // A client that is interrupted as it connects may still close in order, having sent nothing.
    if (at.offset > 0 && !exchange.mayCutHandshake && exchange.unfinishedShutdowns === 0) at.expectAll()
  })

export const abort = (scene: Scene): Build<void> =>
  Effect.gen(function* () {
    const { dice, major } = scene
    const security = dice.pick(["TLS", "TLS", "startTls", "real socket"])
    scene.add(security)
    const sent = dice.letters(dice.size(scene.unit * 4))
    const greets = dice.oneIn(2)
    const mayCutHandshake = security !== "real socket" && !greets
    const exchange: Exchange = { sent, greets, mayCutHandshake, unfinishedShutdowns: 0 }
    const isTls = security === "TLS"
    const listener = yield* Socket.listen(LOOPBACK, { backlog: dice.size(3), tls: isTls ? identity() : undefined })

    /** Opens a connection and uses it, in a scope of its own. */
    const converse = (own: Dice, role: "client" | "server", open: Build<Socket.Connection>): Build<void> =>
      Effect.gen(function* () {
        let connection = yield* abortedAtClose(open)
        if (security === "startTls") {
          yield* maybeAbort(scene, own, connection)
          connection = yield* startTls(connection, role)
        }
        yield* (role === "client" ? upload : download)(scene, own, connection, exchange)
      }).pipe(
        Effect.scoped,
        Effect.catchIf(
          (error) => BROKEN.includes(error._tag),
          () => Effect.void,
        ),
      )

    const client = (own: Dice): Build<void> => {
      const run = converse(
        own,
        "client",
        Socket.connect(listener.address, isTls ? { tls: { ca: identity().cert } } : {}),
      )
      if (!own.oneIn(4)) return run
      return Effect.map(interruptedAt(scene.steps(own.split()), run), (exit) =>
        expectOnly([], [...major.failuresOf(exit), ...major.defectsOf(exit)]),
      )
    }
    const clients = Array.from({ length: dice.size(4) }, () => client(dice.split()))
    const own = dice.split()
    const serve = Effect.forever(Effect.flatMap(scene.steps(own), () => converse(own, "server", listener.accept)))
    yield* Effect.raceFirst(Effect.all(clients, { concurrency: "unbounded" }), serve)
  })
