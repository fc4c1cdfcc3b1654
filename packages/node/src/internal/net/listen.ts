import { acceptFrom, callback, catchAll, owning, WaitQueue } from "@effect-io/core/private"
import * as IoError from "@effect-io/core/IoError"
import { type Endpoint, formatAddress, type Listener, type ListenOptions } from "@effect-io/core/Socket"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { AsyncResource } from "node:async_hooks"
import * as Net from "node:net"
import { socketError } from "../drivers/socketError.js"
import { type Established, openConnection } from "./connection.js"
import { noteServerPort } from "./localPeers.js"
import { type Handshake, serverHandshake } from "./tls.js"
import { guardSocketFile, listenError, targetOf } from "./target.js"
import { fixedLocalAddress, type Settings, Wire } from "./wire.js"

type Options = ListenOptions & Settings & { readonly backlog: number }

/** The system's own queue only has to outlast a busy turn of the event loop: Node accepts all that comes. */
const SYSTEM_BACKLOG = 4096

/**
 * Where the permission model forbids the network, `listen` on an IP address throws on a later tick, past every handler.
 * `has` is false also where Node does not restrict the network, or only audits it, so a look-up settles it.
 */
const checkPermission = (details: IoError.Details): Effect.Effect<void, IoError.IoError> => {
  const { permission } = process as { readonly permission?: { has(scope: string): boolean } }
  if (permission?.has("net") !== false) return Effect.void
  const lookUp = Effect.tryPromise({
    try: async () => void (await (await import("node:dns")).promises.lookup("localhost")),
    catch: (error) => socketError(error, details),
  })
  return catchAll(lookUp, (error) => (error.code === "ERR_ACCESS_DENIED" ? Effect.fail(error) : Effect.void))
}

/** As `AsyncResource.bind`, which takes microseconds: a full server pays that for each connection. */
const inCallersContext = <A>(callback: (value: A) => void): ((value: A) => void) => {
  const context = new AsyncResource("effect-io/serve")
  return context.runInAsyncScope.bind(context, callback as () => void, undefined)
}

/** The connections that have arrived and have not been accepted. */
class Arrivals {
  readonly ready: WaitQueue<Established, IoError.IoError>
  /** Oldest first. */
  private readonly handshaking = new Set<Wire>()

  constructor(
    private readonly backlog: number,
    private readonly handshake: Handshake | undefined,
  ) {
    this.ready = new WaitQueue(backlog)
  }

  add(wire: Wire): void {
    if (this.handshake === undefined) return this.offer({ wire })
    // The oldest makes room, so that clients that stall cannot keep the others out.
    if (this.handshaking.size >= this.backlog) this.drop(this.handshaking.values().next().value!)
    this.handshaking.add(wire)
    this.handshake(wire, (outcome) => {
      this.handshaking.delete(wire)
      if (!IoError.isIoError(outcome)) this.offer({ wire, session: outcome })
    })
  }

  /** Resets them all, and gives the wait until that has happened. */
  close(address: string): Effect.Effect<void> {
    const ready = this.ready.close(() => new IoError.Closed({ operation: "accept", address }))
    const wires = [...this.handshaking, ...ready.map(({ wire }) => wire)]
    for (const wire of wires) this.drop(wire)
    return Effect.forEach(wires, (wire) => wire.awaitTeardown(), { discard: true })
  }

  private offer(established: Established): void {
    if (!this.ready.offer(established)) established.wire.reset()
  }

  private drop(wire: Wire): void {
    this.handshaking.delete(wire)
    wire.reset()
  }
}

export const listen = (endpoint: Endpoint, options: Options): Effect.Effect<Listener, IoError.IoError, Scope.Scope> =>
  Effect.gen(function* () {
    const details = { operation: "listen", address: formatAddress(endpoint) }
    const target = yield* targetOf(endpoint, details)
    yield* checkPermission(details)
    const arrivals = new Arrivals(
      options.backlog,
      options.tls && (yield* serverHandshake(options.tls, details, "many")),
    )
    const accept = acceptFrom(arrivals.ready, openConnection.bind(undefined, options), inCallersContext)

    return yield* owning<Listener, IoError.IoError, never, never>((own) =>
      callback((resume) => {
        let via = endpoint
        let localAddress: string | undefined
        const server = Net.createServer({ allowHalfOpen: true, pauseOnConnect: true }, (socket) =>
          arrivals.add(new Wire(socket, via, "accepted", options, localAddress)),
        )
        const fail = (error: unknown): void => resume(Effect.fail(listenError(error, target, details)))
        const onListening = (): void => {
          const bound = server.address() as Net.AddressInfo
          if (endpoint.scheme !== "unix") {
            via = { scheme: endpoint.scheme, host: bound.address, port: bound.port }
            localAddress = fixedLocalAddress(bound)
            noteServerPort("accepted", bound.port)
          }
          const address = formatAddress(via)
          server.off("error", fail).on("error", (error) => {
            arrivals.ready.failOnce(socketError(error, { operation: "accept", address }))
          })
          const guard = target.path === undefined ? undefined : guardSocketFile(target)
          const stop = (): Effect.Effect<void> => {
            if (guard === undefined) server.close()
            else guard(() => server.close())
            return arrivals.close(address)
          }
          const close = own(() => Effect.suspend(stop))
          resume(Effect.succeed({ address, port: guard ? undefined : bound.port, accept, close }))
        }
        try {
          server.on("error", fail).listen({ ...target, backlog: SYSTEM_BACKLOG }, onListening)
        } catch (error) {
          fail(error)
        }
        return Effect.sync(() => void server.off("listening", onListening).close())
      }),
    )
  })
