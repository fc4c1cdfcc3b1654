// X.509 certificates that are made when the tests run, with nothing but `node:crypto`, so that no key is committed.
import { generateKeyPairSync, randomBytes, sign, X509Certificate } from "node:crypto"
import { isIPv4, isIPv6 } from "node:net"

const DAY = 86_400_000

const der = (tag, ...parts) => {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)))
  const { length } = body
  const size = length < 128 ? [length] : length < 256 ? [0x81, length] : [0x82, length >> 8, length & 0xff]
  return Buffer.concat([Buffer.from([tag, ...size]), body])
}
const sequence = (...parts) => der(0x30, ...parts)
const oid = (hex) => der(0x06, Buffer.from(hex, "hex"))
const TRUE = der(0x01, [0xff])

const ECDSA_WITH_SHA256 = sequence(oid("2a8648ce3d040302"))
const commonName = (name) => sequence(der(0x31, sequence(oid("550403"), der(0x0c, name))))
const isAuthority = sequence(oid("551d13"), TRUE, der(0x04, sequence(TRUE)))
const bytesOfIPv6 = (name) =>
  Buffer.from(
    name
      .split(":")
      .map((group) => group.padStart(4, "0"))
      .join(""),
    "hex",
  )
const alternativeName = (name) =>
  isIPv4(name) ? der(0x87, name.split(".").map(Number)) : isIPv6(name) ? der(0x87, bytesOfIPv6(name)) : der(0x82, name)
const alternativeNames = (names) => sequence(oid("551d11"), der(0x04, sequence(...names.map(alternativeName))))

const daysFromNow = (days) => {
  const digits = new Date(Date.now() + days * DAY).toISOString().replace(/\D/g, "")
  return der(0x17, `${digits.slice(2, 14)}Z`)
}

const makeCertificate = (subject, extension, issuer, days) => {
  const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" })
  const key = privateKey.export({ type: "pkcs8", format: "pem" })
  const content = sequence(
    der(0xa0, der(0x02, [2])),
    der(0x02, [1], randomBytes(8)),
    ECDSA_WITH_SHA256,
    commonName(issuer?.name ?? subject),
    sequence(daysFromNow(-7), daysFromNow(days)),
    commonName(subject),
    publicKey.export({ type: "spki", format: "der" }),
    der(0xa3, sequence(extension)),
  )
  const signature = der(0x03, [0], sign("sha256", content, issuer?.key ?? key))
  return { cert: new X509Certificate(sequence(content, ECDSA_WITH_SHA256, signature)).toString(), key }
}

/**
 * A new authority. `ca` is its certificate, and `issue` gives a `{ cert, key }` for host names and IP addresses (IPv6
 * ones with all eight groups), by default those of the loopback. All are PEM strings. A negative number of `days` makes
 * one that has expired.
 */
export const makeAuthority = (name = "Test authority") => {
  const { cert, key } = makeCertificate(name, isAuthority, undefined, 7)
  const issue = (names = ["localhost", "127.0.0.1"], { days = 7 } = {}) =>
    makeCertificate(names[0], alternativeNames(names), { name, key }, days)
  return { ca: cert, issue }
}
