// What the servers among the examples share.
import { IoError, Socket, Stdio, Writer } from "@effect-io/core"
import * as Effect from "effect/Effect"

/**
 * Prints where `listener` listens, and serves. A connection that fails is one line on stderr. When the program is
 * stopped, connections have a second to end, so a client that does not read cannot hold it up.
 */
export const announceAndServe = <E extends Error, R>(
  listener: Socket.Listener,
  handler: (connection: Socket.Connection) => Effect.Effect<unknown, E, R>,
) =>
  Effect.gen(function* () {
    const stdout = yield* Stdio.stdout
    const stderr = yield* Stdio.stderr
    yield* Writer.writeLine(stdout, `Listening on ${listener.address}`)
    yield* stdout.flush
    const reporting = (connection: Socket.Connection) =>
      Effect.catchAll(handler(connection), (error) =>
        // `Closed` is this server's own doing, at the end of the grace period.
        error instanceof IoError.Closed
          ? Effect.void
          : Writer.writeLine(stderr, `${connection.remoteAddress}: ${error.message}`),
      )
    yield* Socket.serve(listener, reporting, { gracePeriod: "1 second" })
  })
