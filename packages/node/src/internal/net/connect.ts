import { callback, owning } from "@effect-io/core/private"
import * as IoError from "@effect-io/core/IoError"
import { type Connection, type ConnectOptions, type Endpoint, formatAddress } from "@effect-io/core/Socket"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import * as Net from "node:net"
import { socketError } from "../drivers/socketError.js"
import { polling } from "../fs/polling.js"
import { type Established, openConnection } from "./connection.js"
import { noteServerPort } from "./localPeers.js"
import { clientHandshake } from "./tls.js"
import { targetOf } from "./target.js"
import { type Settings, Wire } from "./wire.js"

/** A name with several addresses fails with one error for each. A refusal says most: that host could be reached. */
const mostTelling = (error: unknown): unknown => {
  if (!(error instanceof AggregateError)) return error
  const errors = error.errors as ReadonlyArray<NodeJS.ErrnoException>
  return errors.find(({ code }) => code === "ECONNREFUSED") ?? errors[0] ?? error
}

/** Node gives up each address but the last after 250 ms, which a distant host, or a busy event loop, can take. */
const wasCutShort = (error: unknown): boolean =>
  error instanceof AggregateError &&
  (error.errors as ReadonlyArray<NodeJS.ErrnoException>).slice(0, -1).some(({ code }) => code === "ETIMEDOUT")

/** The options of the second round, if the first was cut short. */
const PATIENT = { autoSelectFamilyAttemptTimeout: 5000 }

export const connect = (
  endpoint: Endpoint,
  options: ConnectOptions & Settings,
): Effect.Effect<Connection, IoError.IoError, Scope.Scope> =>
  Effect.gen(function* () {
    const details = { operation: "connect", address: formatAddress(endpoint) }
    const target = yield* targetOf(endpoint, details)
    const handshake = options.tls && (yield* clientHandshake(target.host, options.tls, details))
    if (endpoint.scheme !== "unix") noteServerPort("connected", endpoint.port)

    const attempt = owning<Connection, IoError.IoError, IoError.IoError, never>((own) =>
      callback((resume) => {
        let socket: Net.Socket
        let wire: Wire | undefined
        let isAbandoned = false
        const succeed = (established: Established): void => {
          if (!isAbandoned) resume(Effect.succeed(openConnection(options, established, own)))
        }
        const fail = (error: unknown): void => {
          socket.destroy()
          resume(Effect.fail(socketError(mostTelling(error), details)))
        }
        const dial = (patience?: typeof PATIENT): void => {
          const onError = (error: unknown): void =>
            patience === undefined && !isAbandoned && wasCutShort(error) ? dial(PATIENT) : fail(error)
          socket = new Net.Socket({ allowHalfOpen: true })
          socket.on("error", onError).once("connect", () => {
            const connected = (wire = new Wire(socket.off("error", onError), endpoint, "connected", options))
            if (handshake === undefined) return succeed({ wire: connected })
            handshake(connected, (outcome) =>
              IoError.isIoError(outcome)
                ? resume(Effect.fail(outcome))
                : succeed({ wire: connected, session: outcome }),
            )
          })
          try {
            socket.connect({ ...target, ...patience })
          } catch (error) {
            fail(error)
          }
        }
        dial()
        return Effect.suspend(() => {
          isAbandoned = true
          return wire?.close() ?? Effect.sync(() => void socket.destroy())
        })
      }),
    )
    if (endpoint.scheme !== "unix") return yield* attempt
    // Where the server's queue is full, Linux has a blocking `connect` wait, and fails Node's with EAGAIN.
    return yield* polling(attempt, ({ code }) => Effect.succeed(code === "EAGAIN"))
  })
