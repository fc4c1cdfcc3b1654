// Where sockets are bound. Every host exists on the simulated network, so a name needs no address: it is its own.
import { fromCode, type IoError } from "@effect-io/core/IoError"
import { type Endpoint, formatAddress } from "@effect-io/core/Socket"

const FIRST_FREE_PORT = 49152
const LAST_PORT = 65535

const LOOPBACK_OF_WILDCARD = new Map([
  ["0.0.0.0", "127.0.0.1"],
  ["::", "::1"],
])

export const isIpv6 = (host: string): boolean => host.includes(":")

const usualSpelling = (host: string): string => {
  if (host === "localhost") return "127.0.0.1"
  return isIpv6(host) ? host.replace(/^[^%]+/, (address) => new URL(`http://[${address}]`).hostname.slice(1, -1)) : host
}

/** The endpoint with its host spelled in the one way that it can be compared in. */
export const normalized = <E extends Endpoint>(endpoint: E): E =>
  endpoint.scheme === "unix" ? endpoint : { ...endpoint, host: usualSpelling(endpoint.host) }

/** Where traffic for `endpoint` goes. As on Linux, a wildcard address stands for the loopback one. */
export const destinationOf = <E extends Endpoint>(endpoint: E): E => {
  const place = normalized(endpoint)
  return place.scheme === "unix" ? place : { ...place, host: LOOPBACK_OF_WILDCARD.get(place.host) ?? place.host }
}

/** The error for a name under `.invalid`, which no resolver knows. */
export const unknownHost = (operation: string, endpoint: Endpoint): IoError | undefined =>
  endpoint.scheme !== "unix" && /(^|\.)invalid\.?$/.test(endpoint.host)
    ? fromCode("ENOTFOUND", { operation, address: formatAddress(endpoint) })
    : undefined

/** Whether `outer` takes in `inner`, whatever their protocols. A wildcard is any host of its kind, and 0 any port. */
export const covers = (outer: Endpoint, inner: Endpoint): boolean => {
  if (outer.scheme === "unix" || inner.scheme === "unix") return formatAddress(outer) === formatAddress(inner)
  const isWildcard = outer.host === "::" || (outer.host === "0.0.0.0" && !isIpv6(inner.host))
  return (isWildcard || outer.host === inner.host) && (outer.port === 0 || outer.port === inner.port)
}

/** The sockets of one protocol, by their addresses. */
export class Bindings<Socket extends { readonly local: Endpoint }> {
  private readonly byPort = new Map<number | string, Set<Socket>>()
  private nextPort = FIRST_FREE_PORT

  /** The socket that gets what is sent to `destination`. */
  find(destination: Endpoint): Socket | undefined {
    return this.onPortOf(destination).find(({ local }) => covers(local, destination))
  }

  /** The address that a socket which asks for `wanted` can have, or why there is none. */
  choose<E extends Endpoint>(operation: string, wanted: E): E | IoError {
    const local = normalized(wanted)
    const chosen = local.scheme !== "unix" && local.port === 0 ? this.withFreePort(local) : local
    const isTaken = (place: Endpoint): boolean =>
      this.onPortOf(place).some((other) => covers(other.local, place) || covers(place, other.local))
    if (chosen !== undefined && !isTaken(chosen)) return unknownHost(operation, chosen) ?? chosen
    return fromCode("EADDRINUSE", { operation, address: formatAddress(wanted) })
  }

  /** Keeps a socket's address for it, and gives the way to let go. */
  hold(socket: Socket): () => void {
    const key = keyOf(socket.local)
    const sockets = this.byPort.get(key) ?? new Set()
    this.byPort.set(key, sockets.add(socket))
    return () => void (sockets.delete(socket) && sockets.size === 0 && this.byPort.delete(key))
  }

  private onPortOf(endpoint: Endpoint): Array<Socket> {
    return [...(this.byPort.get(keyOf(endpoint)) ?? [])]
  }

  private withFreePort<E extends Endpoint>(endpoint: E): E | undefined {
    for (let tries = FIRST_FREE_PORT; tries <= LAST_PORT; tries++) {
      const port = this.nextPort
      this.nextPort = port === LAST_PORT ? FIRST_FREE_PORT : port + 1
      if (!this.byPort.has(port)) return { ...endpoint, port }
    }
    return undefined
  }
}

const keyOf = (endpoint: Endpoint): number | string => (endpoint.scheme === "unix" ? endpoint.path : endpoint.port)
