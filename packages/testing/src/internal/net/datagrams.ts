import { checkFamily } from "@effect-io/core/private"
import { fromCode, InvalidInput, type IoError, isIoError } from "@effect-io/core/IoError"
import { formatAddress, type HostEndpoint, type Socket, type UdpPortOptions } from "@effect-io/core/Socket"
import * as Effect from "effect/Effect"
import type { Network } from "./network.js"
import { Bindings, covers, destinationOf, isIpv6, normalized, unknownHost } from "./places.js"

const BROADCAST = "255.255.255.255"
const MAX_IPV4_BYTES = 65_507

interface Port extends UdpPortOptions {
  readonly local: HostEndpoint
}

/** Why a datagram cannot even leave. */
const objection = (from: Port, data: Uint8Array, to: HostEndpoint): IoError | undefined => {
  const details = { operation: "send", address: formatAddress(to) }
  if (to.host === BROADCAST && !from.broadcast) return fromCode("EACCES", details)
  if (isIpv6(to.host) || data.length <= MAX_IPV4_BYTES) return unknownHost("send", to)
  return new InvalidInput({ ...details, code: "EMSGSIZE", reason: `${data.length} bytes do not fit in one datagram` })
}

export const datagramsOn = (network: Network): Socket["openUdp"] => {
  const bindings = new Bindings<Port>()

  const transmit = (from: Port, data: Uint8Array, to: HostEndpoint): void => {
    // A socket on a wildcard address sends from the host that it sends to.
    const near = to.host !== BROADCAST && covers(from.local, { ...to, port: from.local.port })
    const sender = near ? { ...to, port: from.local.port } : destinationOf(from.local)
    if (network.isCut([sender, to])) return
    network.carry(() => {
      if (network.isCut([sender, to])) return
      const receiver = network.refuses(to) ? undefined : bindings.find(to)
      if (receiver !== undefined && (receiver.remote === undefined || covers(receiver.remote, sender))) {
        receiver.onDatagram({ data, sender: formatAddress(sender) })
      } else if (from.remote !== undefined) {
        const refusal = fromCode("ECONNREFUSED", { operation: "receive", address: formatAddress(to) })
        network.carry(() => from.onError(refusal))
      }
    })
  }

  const bind = (options: UdpPortOptions): Effect.Effect<{ port: Port; unbind: () => void }, IoError> =>
    Effect.suspend(() => {
      const remote = options.remote && destinationOf(options.remote)
      const operation = remote === undefined ? "bindUdp" : "connectUdp"
      const local =
        (remote && unknownHost(operation, remote)) ??
        (remote && options.local && checkFamily(operation, normalized(options.local).host, remote)) ??
        bindings.choose(operation, options.local ?? { ...remote!, port: 0 })
      if (isIoError(local)) return Effect.fail(local)
      const port = { ...options, local, remote }
      network.open.add(port)
      return Effect.succeed({ port, unbind: bindings.hold(port) })
    })

  return (options) =>
    Effect.map(
      Effect.acquireRelease(bind(options), ({ port, unbind }) =>
        Effect.sync(() => {
          network.open.delete(port)
          unbind()
        }),
      ),
      ({ port }) => ({
        local: port.local,
        remote: port.remote,
        send: (data, to) =>
          Effect.suspend(() => {
            const destination = destinationOf(to ?? port.remote!)
            const error = checkFamily("send", port.local.host, destination) ?? objection(port, data, destination)
            return error === undefined ? Effect.succeed(transmit(port, data, destination)) : Effect.fail(error)
          }),
      }),
    )
}
