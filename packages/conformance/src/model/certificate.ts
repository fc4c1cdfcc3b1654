// One self-signed certificate for 127.0.0.1, made at first use so that no key is committed.
import { generateKeyPairSync, sign, X509Certificate } from "node:crypto"

const DAY = 86_400_000

const der = (tag: number, ...parts: Array<Uint8Array>): Buffer => {
  const body = Buffer.concat(parts)
  const { length } = body
  const size = length < 128 ? [length] : length < 256 ? [0x81, length] : [0x82, length >> 8, length & 0xff]
  return Buffer.concat([Buffer.of(tag, ...size), body])
}
const sequence = (...parts: Array<Uint8Array>): Buffer => der(0x30, ...parts)
const oid = (hex: string): Buffer => der(0x06, Buffer.from(hex, "hex"))
const daysFromNow = (days: number): Buffer => {
  const digits = new Date(Date.now() + days * DAY).toISOString().replace(/\D/g, "")
  return der(0x17, Buffer.from(`${digits.slice(2, 14)}Z`))
}

const ECDSA_WITH_SHA256 = sequence(oid("2a8648ce3d040302"))
const NAME = sequence(der(0x31, sequence(oid("550403"), der(0x0c, Buffer.from("The model test")))))
const LOOPBACK = sequence(oid("551d11"), der(0x04, sequence(der(0x87, Buffer.of(127, 0, 0, 1)))))

interface Identity {
  readonly cert: string
  readonly key: string
}

const makeIdentity = (): Identity => {
  const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" })
  const content = sequence(
    der(0xa0, der(0x02, Buffer.of(2))),
    der(0x02, Buffer.of(1)),
    ECDSA_WITH_SHA256,
    NAME,
    sequence(daysFromNow(-7), daysFromNow(7)),
    NAME,
    publicKey.export({ type: "spki", format: "der" }),
    der(0xa3, sequence(LOOPBACK)),
  )
  const signature = der(0x03, Buffer.of(0), sign("sha256", content, privateKey))
  return {
    cert: new X509Certificate(sequence(content, ECDSA_WITH_SHA256, signature)).toString(),
    key: privateKey.export({ type: "pkcs8", format: "pem" }).toString(),
  }
}

let made: Identity | undefined

export const identity = (): Identity => (made ??= makeIdentity())
