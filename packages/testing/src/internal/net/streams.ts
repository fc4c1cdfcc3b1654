// Listening and connecting, for TCP and Unix sockets alike.
import { readerOn, writerOn } from "@effect-io/core/Backend"
import { type Own, owning, WaitQueue } from "@effect-io/core/private"
import { Closed, fromCode, type IoError, isIoError, Unsupported } from "@effect-io/core/IoError"
import * as Socket from "@effect-io/core/Socket"
import * as Effect from "effect/Effect"
import type { Route } from "./network.js"
import { destinationOf, unknownHost } from "./places.js"
import type { OpenSocket, Stack } from "./stack.js"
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

export const streamsOn = (stack: Stack): Pick<Socket.Socket, "connect" | "listen"> => {
  const { network, streams: bindings } = stack

  const connectionOn = (
    end: StreamEnd,
    options: Socket.ConnectionOptions,
    own: Own<never>,
    onClose?: () => void,
  ): Socket.Connection => {
    end.keepAlive = options.keepAlive
    stack.open.add(end)
    const close = own(() =>
      Effect.sync(() => {
        stack.open.delete(end)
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
    [from, to]: Route,
    options: Socket.ConnectOptions,
    own: Own<never>,
  ): Socket.Connection | IoError => {
    const offer = stack.at(to).streams.find(to)?.offer
    if (offer === undefined || network.refuses(to)) {
      const code = offer === undefined && to.scheme === "unix" && !to.path.startsWith("\0") ? "ENOENT" : "ECONNREFUSED"
      return fromCode(code, { operation: "connect", address: Socket.formatAddress(to) })
    }
    const local = to.scheme === "unix" ? UNNAMED : bindings.choose("connect", from)
    if (isIoError(local)) return local
    const [client, server] = StreamEnd.pair(stack, local, to)
    if (!offer(server)) server.abort()
    return connectionOn(client, options, own, local === UNNAMED ? undefined : bindings.hold({ local }))
  }

  return {
    connect: (endpoint, options) => {
      if (options.tls !== undefined) return noTls("connect", endpoint)
      const unknown = unknownHost("connect", endpoint)
      if (unknown !== undefined) return Effect.fail(unknown)
      const to = destinationOf(endpoint)
      const from = to.scheme === "unix" ? to : { ...to, host: stack.sourceFor(to), port: 0 }
      return owning((own: Own<never>) =>
        Effect.flatMap(network.roundTrip([from, to]), () => {
          if (stack.isDown) return Effect.interrupt
          const outcome = establish([from, to], options, own)
          stack.note?.({ verb: "connect to", address: to, error: isIoError(outcome) ? outcome : undefined })
          return isIoError(outcome) ? Effect.fail(outcome) : Effect.succeed(outcome)
        }),
      )
    },

    listen: (endpoint, options) =>
      owning((own: Own<never>) =>
        Effect.suspend((): Effect.Effect<Socket.Listener, IoError> => {
          if (options.tls !== undefined) return noTls("listen", endpoint)
          const local = stack.checkAddress("listen", endpoint) ?? bindings.choose("listen", endpoint)
          if (isIoError(local)) return Effect.fail(local)
          const address = Socket.formatAddress(local)
          const arrivals = new WaitQueue<StreamEnd, Closed>(options.backlog)
          const socket: OpenSocket = { local, waits: () => (arrivals.isAwaited ? [`a connection to ${address}`] : []) }
          const unbind = bindings.hold({ local, offer: (end) => arrivals.offer(end as StreamEnd) })
          stack.open.add(socket)
          stack.note?.({ verb: "listen on", address: local })
          const accept = (end: StreamEnd, own: Own<never>): Socket.Connection => {
            stack.note?.({ verb: "accept", address: end.remote })
            return connectionOn(end, options, own)
          }
          const stop = (): void => {
            stack.open.delete(socket)
            unbind()
            for (const end of arrivals.close(() => new Closed({ operation: "accept", address }))) end.abort()
          }
          return Effect.succeed({
            address,
            port: local.scheme === "unix" ? undefined : local.port,
            accept: owning((own: Own<never>) => arrivals.take((end) => accept(end, own))),
            close: own(() => Effect.sync(stop)),
          })
        }),
      ),
  }
}
