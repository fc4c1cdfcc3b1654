import { callback, owning } from "@effect-io/core/private"
import * as IoError from "@effect-io/core/IoError"
import { type Connection, type ConnectOptions, type Endpoint, formatAddress } from "@effect-io/core/Socket"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import * as Net from "node:net"
import { socketError } from "../drivers/socketError.js"
import { type Established, openConnection } from "./connection.js"
import type { Settings } from "./link.js"
import { clientHandshake } from "./tls.js"
import { targetOf } from "./target.js"
import { Wire } from "./wire.js"

/** A name with several addresses fails with one error for each. A refusal says most: that host could be reached. */
const mostTelling = (error: unknown): unknown => {
  if (!(error instanceof AggregateError)) return error
  const errors = error.errors as ReadonlyArray<NodeJS.ErrnoException>
  return errors.find(({ code }) => code === "ECONNREFUSED") ?? errors[0] ?? error
}

export const connect = (
  endpoint: Endpoint,
  options: ConnectOptions & Settings,
): Effect.Effect<Connection, IoError.IoError, Scope.Scope> =>
  Effect.gen(function* () {
    const details = { operation: "connect", address: formatAddress(endpoint) }
    const target = yield* targetOf(endpoint, details)
    const handshake = options.tls && (yield* clientHandshake(target.host, options.tls, details))

    return yield* owning<Connection, IoError.IoError, IoError.IoError, never>((own) =>
      callback((resume) => {
        const socket = new Net.Socket({ allowHalfOpen: true })
        let isAbandoned = false
        const succeed = (established: Established): void => {
          if (!isAbandoned) resume(Effect.succeed(openConnection(established, options, own)))
        }
        const fail = (error: unknown): void => {
          socket.destroy()
          resume(Effect.fail(socketError(mostTelling(error), details)))
        }
        socket.on("error", fail).once("connect", () => {
          const wire = new Wire(socket.off("error", fail), endpoint, "connected", options)
          if (handshake === undefined) return succeed({ wire })
          handshake(wire, (outcome) =>
            IoError.isIoError(outcome) ? fail(outcome) : succeed({ wire, secured: outcome }),
          )
        })
        try {
          socket.connect(target)
        } catch (error) {
          fail(error)
        }
        return Effect.sync(() => {
          isAbandoned = true
          socket.destroy()
        })
      }),
    )
  })
