// Their options of `upgrade`, as ours of `startTls`. What ours cannot say is refused, never dropped.
import { type IoError, Unsupported } from "@effect-io/core/IoError"
import type { StartTlsOptions } from "@effect-io/core/Socket"
import * as Effect from "effect/Effect"
import * as Redacted from "effect/Redacted"
import type { TlsUpgradeOptions } from "effect/socket/Socket"

export type Role = StartTlsOptions["role"]

const unsupported = (reason: string): Effect.Effect<never, IoError> =>
  Effect.fail(new Unsupported({ operation: "startTls", reason }))

const listOf = <A>(given: A | ReadonlyArray<A> | undefined): ReadonlyArray<A> =>
  given === undefined ? [] : Array.isArray(given) ? given : [given as A]

export const startTlsOptions = (
  role: Role,
  options: TlsUpgradeOptions = {},
): Effect.Effect<StartTlsOptions, IoError> => {
  const [cert, ...otherCerts] = listOf(options.cert)
  const [key, ...otherKeys] = listOf(options.key).map(Redacted.value)
  if (otherCerts.length + otherKeys.length > 0) return unsupported("only one cert and one key can be given")
  const common = {
    ...(cert === undefined ? {} : { cert }),
    ...(key === undefined ? {} : { key }),
    passphrase: options.passphrase && Redacted.value(options.passphrase),
    alpn: options.alpnProtocols,
  }
  const { ca, requestCert, rejectUnauthorized } = options
  if (role === "client") {
    const insecureSkipVerify = rejectUnauthorized === false
    return Effect.succeed({ ...common, role, ca, serverName: options.servername, insecureSkipVerify })
  }
  if (requestCert && (ca === undefined || rejectUnauthorized === false)) {
    return unsupported("requestCert always verifies the client, so it needs ca, and rejectUnauthorized cannot be false")
  }
  // `startTls` names a missing cert or key.
  return Effect.succeed({ cert: "", key: "", ...common, role, clientCa: requestCert ? ca : undefined })
}
