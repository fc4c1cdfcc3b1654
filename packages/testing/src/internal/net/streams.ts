// Listening and connecting, for TCP and Unix sockets alike.
import { readerOn, writerOn } from "@effect-io/core/Backend"
import { type Own, owning, WaitQueue } from "@effect-io/core/private"
import { Closed, fromCode, type IoError, isIoError, Unsupported } from "@effect-io/core/IoError"
import * as Socket from "@effect-io/core/Socket"
import * as Effect from "effect/Effect"
import type { Network } from "./network.js"
import { Bindings, destinationOf, unknownHost } from "./places.js"
import { StreamEnd } from "./streamEnd.js"

const DEFAULT_LINGER = "2 seconds"
const UNNAMED: Socket.Endpoint = { scheme: "unix", path: "" }

const noTls = (operation: string, endpoint: Socket.Endpoint): Effect.Effect<never, Unsupported> =>
  Effect.fail(
    new Unsupported({
      operation,
      address: Socket.formatAddress(endpoint),
      reason: "MemorySocket has no TLS: use tcp:// in this test, or NodeSocket on loopback",
    }),
  )

/** What holds an address: a listener, with the connections that wait at it, or the client's end of a connection. */
interface Bound {
  readonly local: Socket.Endpoint
  readonly arrivals?: WaitQueue<StreamEnd, Closed>
}

export const streamsOn = (network: Network): Pick<Socket.Socket, "connect" | "listen"> => {
  const bindings = new Bindings<Bound>()

  const connectionOn = (
    end: StreamEnd,
    options: Socket.ConnectionOptions,
    own: Own<never>,
    onClose?: () => void,
  ): Socket.Connection => {
    network.open.add(end)
    const close = own(() =>
      Effect.sync(() => {
        network.open.delete(end)
        onClose?.()
        end.close(options.linger ?? DEFAULT_LINGER)
      }),
    )
    return writerOn(
      end,
      readerOn(end, {
        localAddress: Socket.formatAddress(end.local),
        remoteAddress: Socket.formatAddress(end.remote),
        tls: undefined,
        close,
        abort: Effect.uninterruptible(
          Effect.flatMap(
            Effect.sync(() => end.abort()),
            () => close,
          ),
        ),
        startTls: () => noTls("startTls", end.remote),
      }),
    )
  }

  const establish = (
    to: Socket.Endpoint,
    options: Socket.ConnectOptions,
    own: Own<never>,
  ): Socket.Connection | IoError => {
    const arrivals = bindings.find(to)?.arrivals
    if (arrivals === undefined || network.refuses(to)) {
      const code =
        arrivals === undefined && to.scheme === "unix" && !to.path.startsWith("\0") ? "ENOENT" : "ECONNREFUSED"
      return fromCode(code, { operation: "connect", address: Socket.formatAddress(to) })
    }
    const local = to.scheme === "unix" ? UNNAMED : bindings.choose("connect", { ...to, port: 0 })
    if (isIoError(local)) return local
    const [client, server] = StreamEnd.pair(network, local, to)
    if (!arrivals.offer(server)) server.abort()
    return connectionOn(client, options, own, local === UNNAMED ? undefined : bindings.hold({ local }))
  }

  return {
    connect: (endpoint, options) => {
      if (options.tls !== undefined) return noTls("connect", endpoint)
      const unknown = unknownHost("connect", endpoint)
      if (unknown !== undefined) return Effect.fail(unknown)
      const to = destinationOf(endpoint)
      return owning((own: Own<never>) =>
        Effect.flatMap(network.roundTrip(to), () => {
          const outcome = establish(to, options, own)
          return isIoError(outcome) ? Effect.fail(outcome) : Effect.succeed(outcome)
        }),
      )
    },

    listen: (endpoint, options) =>
      owning((own: Own<never>) =>
        Effect.suspend((): Effect.Effect<Socket.Listener, IoError> => {
          if (options.tls !== undefined) return noTls("listen", endpoint)
          const local = bindings.choose("listen", endpoint)
          if (isIoError(local)) return Effect.fail(local)
          const address = Socket.formatAddress(local)
          const bound = { local, arrivals: new WaitQueue<StreamEnd, Closed>(options.backlog) }
          const unbind = bindings.hold(bound)
          network.open.add(bound)
          const stop = (): void => {
            network.open.delete(bound)
            unbind()
            for (const end of bound.arrivals.close(() => new Closed({ operation: "accept", address }))) end.abort()
          }
          return Effect.succeed({
            address,
            port: local.scheme === "unix" ? undefined : local.port,
            accept: owning((own: Own<never>) => bound.arrivals.take((end) => connectionOn(end, options, own))),
            close: own(() => Effect.sync(stop)),
          })
        }),
      ),
  }
}
