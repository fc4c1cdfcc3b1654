import * as Duration from "effect/Duration"
import { InvalidInput } from "../../../IoError.js"
import type { DurationInput } from "../../effect/compat.js"
import { type Endpoint, formatAddress } from "./address.js"
import type { ConnectionOptions, StartTlsOptions, TlsClientOptions, TlsServerOptions } from "./types.js"

const MAX_ALPN_BYTES = 255

const millisOrNaN = (duration: DurationInput): number => {
  try {
    // A `Duration` reads a negative number, and NaN, as no time at all.
    return typeof duration === "number" ? duration : Duration.toMillis(duration)
  } catch {
    return NaN
  }
}

/** In words, what is wrong with a duration. An absent one is fine. */
export const durationFault = (name: string, duration: DurationInput | undefined, least = 0): string | undefined =>
  duration === undefined || millisOrNaN(duration) >= least
    ? undefined
    : `${name} must be a duration of ${least} ms or more, but is ${String(duration)}`

const tlsFault = (tls: TlsClientOptions | TlsServerOptions, isServer: boolean): string | undefined => {
  const identities = isServer ? [tls, ...Object.values((tls as TlsServerOptions).identities ?? {})] : []
  if (identities.some(({ cert, key }) => !cert?.length || !key?.length)) return "a TLS server needs a cert and a key"
  if ((tls.cert === undefined) !== (tls.key === undefined)) return "a cert and its key must be given together"
  // Node would take an empty one to mean all the authorities that it knows.
  const authorities = isServer ? (tls as TlsServerOptions).clientCa : (tls as TlsClientOptions).ca
  if (authorities?.length === 0) return `${isServer ? "clientCa" : "ca"} is empty`
  if (tls.alpn?.some((name) => name === "" || new TextEncoder().encode(name).length > MAX_ALPN_BYTES)) {
    return `an alpn name has 1 to ${MAX_ALPN_BYTES} bytes`
  }
  return durationFault("handshakeTimeout", tls.handshakeTimeout)
}

type Options = ConnectionOptions & {
  readonly timeout?: DurationInput | undefined
  readonly tls?: TlsClientOptions | TlsServerOptions | undefined
}

const fault = (operation: "connect" | "listen", endpoint: Endpoint, options: Options): string | undefined => {
  if (operation === "connect" && endpoint.scheme !== "unix" && endpoint.port === 0) return "the port must not be 0"
  if (endpoint.scheme === "tcp" && options.tls) return "a tcp:// address takes no tls option: use tls://"
  return (
    durationFault("timeout", options.timeout) ??
    durationFault("keepAlive", options.keepAlive, 1000) ??
    durationFault("linger", options.linger) ??
    durationFault("closeTimeout", options.closeTimeout) ??
    (options.tls && tlsFault(options.tls, operation === "listen"))
  )
}

export const invalid = (
  operation: string,
  address: string | undefined,
  reason: string | undefined,
): InvalidInput | undefined => (reason === undefined ? undefined : new InvalidInput({ operation, address, reason }))

/** The error for options of `connect` or `listen` that are wrong, by themselves or for this endpoint. */
export const checkOptions = (
  operation: "connect" | "listen",
  endpoint: Endpoint,
  options: Options,
): InvalidInput | undefined => invalid(operation, formatAddress(endpoint), fault(operation, endpoint, options))

export const checkStartTls = (options: StartTlsOptions): InvalidInput | undefined => {
  const hasRole = options.role === "client" || options.role === "server"
  const reason = hasRole ? tlsFault(options, options.role === "server") : `role must be "client" or "server"`
  return invalid("startTls", undefined, reason)
}
