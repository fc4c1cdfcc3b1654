// A UDP socket reaches only addresses of its own family. The system's errors for another do not say so.
import { InvalidInput } from "../../../IoError.js"
import { formatAddress, type HostEndpoint } from "./address.js"

/** A name has no family, and nor has `::`, the wildcard for both. */
const familyOf = (host: string): string | undefined => {
  if (!host.includes(":")) return /^[\d.]+$/.test(host) ? "IPv4" : undefined
  const { hostname } = new URL(`http://[${host.replace(/%.*/, "")}]`)
  if (hostname === "[::]") return undefined
  return /^\[::ffff:\w+:\w+\]$/.test(hostname) ? "IPv4-mapped IPv6" : "IPv6"
}

/** The error for a socket that is bound to the address `local`, if it cannot reach `remote`. */
export const checkFamily = (operation: string, local: string, remote: HostEndpoint): InvalidInput | undefined => {
  const ours = familyOf(local)
  const theirs = familyOf(remote.host) ?? (remote.host.includes(":") ? "IPv6" : undefined)
  if (ours === undefined || theirs === undefined || ours === theirs) return undefined
  const reason = `the socket is bound to an ${ours} address, and this one is ${theirs}: bind to "::" to reach both families`
  return new InvalidInput({ operation, address: formatAddress(remote), reason })
}
