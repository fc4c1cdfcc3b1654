// How a server gets its connections, each with the way to close it.
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Scope from "effect/Scope"
import type { IoError } from "../../../IoError.js"
import type { Closing } from "../../effect/background.js"
import { type Own, Ownership, owning } from "../../effect/childScope.js"
import { inScope } from "../../effect/compat.js"
import type { WaitQueue } from "../../effect/waitQueue.js"
import type { Connection, Listener } from "./types.js"

/** What closes a connection, when its handler has ended. */
export interface Owner {
  /** Call it uninterruptibly. */
  closeOnce(exit: Exit.Exit<unknown, unknown>): Closing<unknown>
}

/** Who is given the connections. */
export interface Consumer {
  start(connection: Connection, owner: Owner): void
  /** Whether there will still be room after one more. */
  hasRoomToSpare(): boolean
}

type AcceptSome = (consumer: Consumer) => Effect.Effect<void, IoError>

/** By the `accept`, so that `{ ...listener, accept: mine }` still sees every connection. */
const fastPaths = new WeakMap<Listener["accept"], AcceptSome>()

/**
 * The `accept` of a listener whose connections arrive in callbacks. A server then starts each handler from that callback,
 * and needs no scope for the connection.
 *
 * @param bind Ties a callback to the caller's async context, so that handlers get the server's and not the listener's.
 */
export const acceptFrom = <A>(
  arrivals: WaitQueue<A, IoError>,
  open: (arrival: A, own: Own<IoError>) => Connection,
  bind: (callback: (arrival: A) => void) => (arrival: A) => void,
): Listener["accept"] => {
  const accept = owning<Connection, IoError, IoError, never>((own) => arrivals.take((arrival) => open(arrival, own)))
  fastPaths.set(accept, (consumer) => {
    const start = (arrival: A): void => {
      const ownership = new Ownership<IoError>()
      const connection = open(arrival, ownership.own.bind(ownership))
      consumer.start(connection, ownership)
    }
    return arrivals.takeMany({ use: bind(start), hasRoomToSpare: consumer.hasRoomToSpare.bind(consumer) })
  })
  return accept
}

const acceptOne = (accept: Listener["accept"], consumer: Consumer): Effect.Effect<void, IoError> =>
  Effect.uninterruptibleMask((restore) =>
    Effect.flatMap(Scope.make(), (scope) =>
      Effect.matchCauseEffect(restore(inScope(accept, scope)), {
        onSuccess: (connection) =>
          Effect.sync(() => consumer.start(connection, { closeOnce: (exit) => Scope.close(scope, exit) })),
        onFailure: (cause) => Effect.flatMap(Scope.close(scope, Exit.failCause(cause)), () => Effect.failCause(cause)),
      }),
    ),
  )

/** Gives `consumer` one connection or more. There must be room for one. */
export const acceptSome = ({ accept }: Listener, consumer: Consumer): Effect.Effect<void, IoError> =>
  fastPaths.get(accept)?.(consumer) ?? acceptOne(accept, consumer)
