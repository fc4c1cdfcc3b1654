import { InvalidInput } from "../../../IoError.js"

/**
 * Where to connect or listen: `[host, port]`, or a URL such as `tcp://example.com:80`, `tls://[::1]:443`,
 * `udp://127.0.0.1:53` or `unix:///run/app.sock`. All that follows `unix://` is the path, as it is written.
 */
export type Address = string | readonly [host: string, port: number]

/** A parsed network address. */
export interface HostEndpoint {
  /** The protocol. */
  readonly scheme: "tcp" | "tls" | "udp"
  /** A name in lower case, an IPv4 address, or an IPv6 address without brackets. */
  readonly host: string
  /** From 0 to 65535. To listen on 0 is to let the system choose. */
  readonly port: number
}

/** The parsed address of a Unix socket. */
export interface UnixEndpoint {
  /** The protocol. */
  readonly scheme: "unix"
  /** The socket's file. */
  readonly path: string
}

/** An address that has been parsed and validated. */
export type Endpoint = HostEndpoint | UnixEndpoint

/** The URL of an endpoint, which is an `Address` again. */
export const formatAddress = (endpoint: Endpoint): string => {
  if (endpoint.scheme === "unix") return `unix://${endpoint.path}`
  const { scheme, host, port } = endpoint
  return `${scheme}://${host.includes(":") ? `[${host}]` : host}:${port}`
}

/** The scheme of a URL, in lower case. */
export const schemeOf = (url: string): string | undefined => /^([a-z][a-z\d+.-]*):/i.exec(url)?.[1]!.toLowerCase()

const IPV4 = /^((25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(\.(?!$)|$)){4}$/
const NAME = /^([\p{L}\p{M}\p{N}_-]{1,63}(\.|$))+$/u
const MAX_NAME_LENGTH = 254
const MAX_PORT = 65535

const isIpv6 = (host: string): boolean => {
  const address = /^([\da-f:.]+)(%[\w.-]+)?$/i.exec(host)?.[1]
  return address !== undefined && URL.canParse(`http://[${address}]`)
}

const hostFault = (host: unknown): string | undefined => {
  if (typeof host !== "string" || host === "") return "the host is missing"
  if (host.includes(":")) return isIpv6(host) ? undefined : "the host has a colon, but is not an IPv6 address"
  // The system would read "127.1" or "010.0.0.1" as an address, though hardly the one that was meant.
  if (host.length > MAX_NAME_LENGTH) return "the host is not a valid name: it is too long"
  if (/(^|\.)(\d+|0x[\da-f]*)\.?$/i.test(host))
    return IPV4.test(host) ? undefined : "an IPv4 address is four numbers from 0 to 255"
  return NAME.test(host) ? undefined : "the host is not a valid name"
}

/** An endpoint, or in words what is wrong. */
type Parsed = Endpoint | string

const onHost = (scheme: HostEndpoint["scheme"], host: string, port: number): Parsed =>
  hostFault(host) ??
  (Number.isInteger(port) && port >= 0 && port <= MAX_PORT
    ? { scheme, host: host.replace(/^[^%]+/, (name) => name.toLowerCase()), port }
    : `the port must be a whole number from 0 to ${MAX_PORT}`)

const fromAuthority = (scheme: HostEndpoint["scheme"], authority: string): Parsed => {
  if (/[/?#@]/.test(authority)) return "a socket address has a host and a port, and no user, path, query or fragment"
  const [, bracketed, bare, port] = /^(?:\[(.*)\]|(.*)):([^:\]]+)$/s.exec(authority) ?? []
  if (port === undefined) return "the port is missing"
  if (bare?.includes(":")) return "an IPv6 address in a URL goes in brackets, as in tcp://[::1]:80"
  if (bracketed?.includes(":") === false) return "only an IPv6 address goes in brackets"
  return onHost(scheme, (bracketed ?? bare)!, /^\d+$/.test(port) ? Number(port) : NaN)
}

const fromPath = (path: string): Parsed => {
  if (path === "") return "the path is missing"
  if (/\p{Surrogate}/u.test(path)) return "the path has a lone surrogate, and that of a socket must be UTF-8"
  // A NUL at the start makes it a name in Linux's abstract namespace.
  if (path === "\0") return "the name of the abstract socket is missing"
  return path.includes("\0", 1) ? "the path has a NUL in it" : { scheme: "unix", path }
}

type Schemes = readonly [HostEndpoint["scheme"], ...Array<Endpoint["scheme"]>]

const fromUrl = (url: string, schemes: Schemes): Parsed => {
  const scheme = schemes.find((known) => known === schemeOf(url) && url.startsWith("://", known.length))
  if (scheme === undefined) return `an address is [host, port], or starts with ${schemes.join(":// or ")}://`
  const rest = url.slice(`${scheme}://`.length)
  return scheme === "unix" ? fromPath(rest) : fromAuthority(scheme, rest.replace(/\/$/, ""))
}

/** Takes apart an address with one of `schemes`. A pair gets the first of them. */
export const endpointOf = (operation: string, address: Address, schemes: Schemes): Endpoint | InvalidInput => {
  const isPair = Array.isArray(address) && address.length === 2
  const parsed = isPair ? onHost(schemes[0], address[0], address[1]) : fromUrl(String(address), schemes)
  if (typeof parsed !== "string") return parsed
  // What stands before an @ may be a password.
  const shown = isPair ? address.join(":") : String(address).replace(/^(\w+:\/\/)?[^/]*@/, "$1…@")
  return new InvalidInput({ operation, address: shown, reason: parsed })
}
