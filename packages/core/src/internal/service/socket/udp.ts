import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Scope from "effect/Scope"
import { Closed, InvalidInput, type IoError } from "../../../IoError.js"
import { checkSize, unlessInvalid } from "../../bytes/check.js"
import { copyOf } from "../../bytes/slices.js"
import { toBytes } from "../../bytes/utf8.js"
import { inChildScope } from "../../effect/childScope.js"
import { WaitQueue } from "../../effect/waitQueue.js"
import { type Address, endpointOf, formatAddress, type HostEndpoint } from "./address.js"
import type { Datagram, Service, UdpOptions, UdpReceiver } from "./types.js"

const DEFAULT_QUEUE_SIZE = 256
/** What IPv6 can carry. IPv4 takes 20 bytes less, which the platform finds out. */
const MAX_DATAGRAM_BYTES = 65_527

export const udpEndpoint = (
  operation: string,
  address: Address,
  side: "local" | "remote",
): Effect.Effect<HostEndpoint, InvalidInput> =>
  Effect.suspend(() => {
    const endpoint = endpointOf(operation, address, ["udp"]) as HostEndpoint | InvalidInput
    if (endpoint instanceof InvalidInput) return Effect.fail(endpoint)
    if (side === "local" || endpoint.port !== 0) return Effect.succeed(endpoint)
    return Effect.fail(
      new InvalidInput({ operation, address: formatAddress(endpoint), reason: "the port must not be 0" }),
    )
  })

export interface OpenUdp {
  readonly receiver: UdpReceiver
  readonly remote: HostEndpoint | undefined
  send(data: Uint8Array | string, to?: HostEndpoint): Effect.Effect<void, IoError>
}

/** Opens a platform's UDP socket, and puts the receive queue on it. */
export const openUdp = (
  operation: string,
  service: Service,
  ends: { readonly local: HostEndpoint | undefined; readonly remote: HostEndpoint | undefined },
  options: UdpOptions | undefined,
): Effect.Effect<OpenUdp, IoError, Scope.Scope> =>
  unlessInvalid(checkSize(operation, "queueSize", options?.queueSize, 1), () =>
    inChildScope((scope) =>
      Effect.gen(function* () {
        const queue = new WaitQueue<Datagram, IoError>(options?.queueSize ?? DEFAULT_QUEUE_SIZE)
        let dropped = 0
        let isClosed = false
        const port = yield* service.openUdp({
          ...ends,
          broadcast: options?.broadcast ?? false,
          onDatagram: (datagram) => void (queue.offer(datagram) || isClosed || dropped++),
          onError: (error) => queue.failOnce(error),
        })
        const address = formatAddress(port.local)
        yield* Effect.addFinalizer(() =>
          Effect.sync(() => {
            isClosed = true
            queue.close(() => new Closed({ operation: "receive", address }))
          }),
        )

        const send: OpenUdp["send"] = (data, to) =>
          Effect.suspend(() => {
            if (isClosed) return Effect.fail(new Closed({ operation: "send", address }))
            const bytes = toBytes(data)
            if (bytes.length <= MAX_DATAGRAM_BYTES) return port.send(bytes === data ? copyOf(bytes) : bytes, to)
            const reason = `${bytes.length} bytes do not fit in one datagram`
            return Effect.fail(new InvalidInput({ operation: "send", address, code: "EMSGSIZE", reason }))
          })
        const receiver: UdpReceiver = {
          address,
          port: port.local.port,
          receive: queue.take((datagram) => datagram),
          dropped: Effect.sync(() => dropped),
          close: Effect.uninterruptible(Scope.close(scope, Exit.void)),
        }
        return { receiver, remote: port.remote, send }
      }),
    ),
  )
