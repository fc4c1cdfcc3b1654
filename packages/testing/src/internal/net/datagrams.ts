import { checkFamily } from "@effect-io/core/private"
import { fromCode, InvalidInput, type IoError, isIoError } from "@effect-io/core/IoError"
import { formatAddress, type HostEndpoint, type Socket, type UdpPortOptions } from "@effect-io/core/Socket"
import * as Effect from "effect/Effect"
import { covers, destinationOf, isIpv6, normalized, unknownHost } from "./places.js"
import type { OpenSocket, Port, Stack } from "./stack.js"

const BROADCAST = "255.255.255.255"
const MAX_IPV4_BYTES = 65_507

/** Why a datagram cannot even leave. */
const objection = (from: Port, data: Uint8Array, to: HostEndpoint): IoError | undefined => {
  const details = { operation: "send", address: formatAddress(to) }
  if (to.host === BROADCAST && !from.broadcast) return fromCode("EACCES", details)
  if (isIpv6(to.host) || data.length <= MAX_IPV4_BYTES) return unknownHost("send", to)
  return new InvalidInput({ ...details, code: "EMSGSIZE", reason: `${data.length} bytes do not fit in one datagram` })
}

export const datagramsOn = (stack: Stack): Socket["openUdp"] => {
  const { network, datagrams: bindings } = stack

  const transmit = (from: Port, data: Uint8Array, to: HostEndpoint): void => {
    if (stack.isDown) return
    // A socket on a wildcard address sends from the host by which it reaches the receiver.
    const source = { ...to, host: stack.sourceFor(to), port: from.local.port }
    const sender = source.host !== BROADCAST && covers(from.local, source) ? source : destinationOf(from.local)
    const isLost = network.isCut([sender, to]) || stack.losesDatagram()
    stack.note?.({ verb: isLost ? "lose a datagram for" : "send to", address: to, data })
    if (isLost) return
    network.carry(() => {
      if (network.isCut([sender, to])) return
      const target = stack.at(to)
      const receiver = network.refuses(to) ? undefined : target.datagrams.find(to)
      if (receiver !== undefined && (receiver.remote === undefined || covers(receiver.remote, sender))) {
        target.note?.({ verb: "receive from", address: sender, data })
        receiver.onDatagram({ data, sender: formatAddress(sender) })
      } else if (from.remote !== undefined) {
        const refusal = fromCode("ECONNREFUSED", { operation: "receive", address: formatAddress(to) })
        network.carry(() => from.onError(refusal))
      }
    })
  }

  const bind = (options: UdpPortOptions): Effect.Effect<{ port: Port & OpenSocket; unbind: () => void }, IoError> =>
    Effect.suspend(() => {
      const remote = options.remote && destinationOf(options.remote)
      const operation = remote === undefined ? "bindUdp" : "connectUdp"
      const local =
        (remote && unknownHost(operation, remote)) ??
        (remote && options.local && checkFamily(operation, normalized(options.local).host, remote)) ??
        (options.local && stack.checkAddress(operation, options.local)) ??
        bindings.choose(operation, options.local ?? { ...remote!, host: stack.sourceFor(remote!), port: 0 })
      if (isIoError(local)) return Effect.fail(local)
      // The queue of datagrams is not ours, so there is no telling whether a fiber waits at it.
      const port = { ...options, local, remote, waits: () => [`perhaps a datagram to ${formatAddress(local)}`] }
      stack.open.add(port)
      return Effect.succeed({ port, unbind: bindings.hold(port) })
    })

  return (options) =>
    Effect.map(
      Effect.acquireRelease(bind(options), ({ port, unbind }) =>
        Effect.sync(() => {
          stack.open.delete(port)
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
