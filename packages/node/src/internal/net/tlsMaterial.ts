// Certificates and keys, checked whole. Node passes over an authority that it cannot read, and all after it in the same
// text, and takes a key of another type than its certificate's. Either would show only as a failed handshake.
import type { Pem, TlsClientOptions, TlsIdentity, TlsOptions } from "@effect-io/core/Socket"
import type * as Crypto from "node:crypto"
import type { SecureContextOptions } from "node:tls"

const BLOCK_START = /^(?=\ufeff?-----BEGIN )/m
/** Also where OpenSSL would miss it, as after an indent, but not in a comment. */
const CERTIFICATE_START = /^[^#\n]*-----BEGIN (TRUSTED |X509 )?CERTIFICATE-/gm

const textOf = (value: Pem): string => (typeof value === "string" ? value : Buffer.from(value).toString())

/** Says which piece OpenSSL could not read, which its own errors do not. */
const reading = <A>(fault: string, read: () => A): A => {
  try {
    return read()
  } catch (cause) {
    throw Object.assign(new Error(fault, { cause }), { code: (cause as NodeJS.ErrnoException).code })
  }
}

const certificatesIn = (crypto: typeof Crypto, name: string, text: string): Array<Crypto.X509Certificate> => {
  const certificates: Array<Crypto.X509Certificate> = []
  for (const block of text.split(BLOCK_START)) {
    const count = block.match(CERTIFICATE_START)?.length ?? 0
    if (count === 0) continue
    const which = `certificate ${certificates.length + count} of ${name}`
    if (count > 1) throw new Error(`${which} does not begin at the start of a line`)
    certificates.push(reading(`${which} is damaged or cut short`, () => new crypto.X509Certificate(block)))
  }
  if (certificates.length === 0) throw new Error(`${name} is not a certificate in PEM form`)
  return certificates
}

const identityOptions = (
  crypto: typeof Crypto,
  identity: Partial<TlsIdentity>,
  owner: string,
): SecureContextOptions => {
  if (identity.cert === undefined || identity.key === undefined) return {}
  const [cert, key, passphrase] = [textOf(identity.cert), textOf(identity.key), identity.passphrase]
  const [leaf] = certificatesIn(crypto, `the cert${owner}`, cert)
  const fault = key.includes("ENCRYPTED")
    ? "is encrypted, and its passphrase is missing or wrong"
    : "is not a private key in PEM form"
  const privateKey = reading(`the key${owner} ${fault}`, () => crypto.createPrivateKey({ key, passphrase }))
  if (leaf!.checkPrivateKey(privateKey)) return { cert, key, passphrase }
  const mismatch = new Error(`the key${owner} does not belong to the first certificate of its cert`)
  throw Object.assign(mismatch, { code: "ERR_OSSL_X509_KEY_VALUES_MISMATCH" })
}

/**
 * What Node makes a TLS context from. It throws if any part cannot be used.
 *
 * @param serverName The name that the identity is for, if it is one of several.
 */
export const contextOptions = (
  crypto: typeof Crypto,
  identity: Partial<TlsIdentity>,
  ca: TlsClientOptions["ca"],
  { minVersion }: TlsOptions,
  serverName?: string,
): SecureContextOptions => {
  const authorities = ca === undefined ? undefined : [ca].flat().map(textOf)
  for (const text of authorities ?? []) certificatesIn(crypto, "an authority", text)
  return {
    ...identityOptions(crypto, identity, serverName === undefined ? "" : ` for ${serverName}`),
    ca: authorities,
    ...(minVersion && { minVersion }),
  }
}
