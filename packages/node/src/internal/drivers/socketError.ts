import * as IoError from "@effect-io/core/IoError"

interface Thrown {
  readonly code?: unknown
  readonly message?: unknown
  /** OpenSSL's own words, without the source position that its `message` has. */
  readonly reason?: unknown
}

const TLS_CODE = /^ERR_(SSL|TLS|OSSL)_|^EPROTO$/

/** What Node reported of a TLS handshake or record, as `TlsFailed`. */
export const tlsError = (thrown: unknown, details: IoError.Details): IoError.TlsFailed => {
  const { code, message, reason } = Object(thrown) as Thrown
  const words = typeof reason === "string" ? reason : String(message ?? thrown).trim()
  return new IoError.TlsFailed({ ...details, code: code?.toString(), reason: words, cause: thrown })
}

/** What a socket threw or emitted, as an `IoError`. */
export const socketError = (thrown: unknown, details: IoError.Details): IoError.IoError =>
  !IoError.isIoError(thrown) && TLS_CODE.test(String((Object(thrown) as Thrown).code))
    ? tlsError(thrown, details)
    : IoError.fromUnknown(thrown, details)
