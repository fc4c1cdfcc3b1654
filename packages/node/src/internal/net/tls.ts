import type { DurationInput } from "@effect-io/core/Backend"
import * as IoError from "@effect-io/core/IoError"
import type { TlsClientOptions, TlsOptions, TlsServerOptions, TlsSession } from "@effect-io/core/Socket"
import * as Effect from "effect/Effect"
import type * as Crypto from "node:crypto"
import { isIP, isIPv6, type Socket } from "node:net"
import type * as Tls from "node:tls"
import { domainToASCII } from "node:url"
import { deferTeardown } from "../defer.js"
import { socketUnder } from "../drivers/nativeSocket.js"
import { tlsError } from "../drivers/socketError.js"
import { LONGEST_DELAY, startTimer } from "../timer.js"
import { contextOptions } from "./tlsMaterial.js"
import { ignore, type Wire } from "./wire.js"

/** Runs one handshake, and calls `done` once. One that fails closes the wire, and closing the wire fails it. */
export type Handshake = (wire: Wire, done: (outcome: TlsSession | IoError.IoError) => void) => void

/** Starts a handshake, and later gives its stream or says why there is none. */
type Start = (wire: Wire, succeed: (stream: Tls.TLSSocket) => void, fail: (error: unknown) => void) => void

const DEFAULT_HANDSHAKE_TIMEOUT: DurationInput = "10 seconds"

const alpnOption = ({ alpn }: TlsOptions): Tls.CommonConnectionOptions =>
  alpn?.length ? { ALPNProtocols: [...alpn] } : {}

const sessionOf = (stream: Tls.TLSSocket): TlsSession => {
  const der = stream.getPeerCertificate()?.raw
  return {
    version: stream.getProtocol() ?? "unknown",
    alpn: stream.alpnProtocol || undefined,
    serverName: (stream as { readonly servername?: string | false }).servername || undefined,
    peerCertificate: der && new Uint8Array(der),
  }
}

const handshake =
  (start: Start, options: TlsOptions): Handshake =>
  (wire, done) => {
    const details = { operation: "handshake", address: wire.addresses(true).remoteAddress }
    let isOver = false
    const succeed = (stream: Tls.TLSSocket): void => {
      stream.on("error", ignore)
      // A wire that is about to close fails the handshake when it does.
      if (isOver || wire.isClosing) return
      const session = sessionOf(stream)
      isOver = true
      clearTimeout(timer)
      wire.stream = stream
      done(session)
    }
    const fail = (error: unknown): void => {
      if (isOver) return
      isOver = true
      clearTimeout(timer)
      wire.destroy()
      wire.afterTeardown(() => done(IoError.isIoError(error) ? error : tlsError(error, details)))
    }
    const timer = startTimer(options.handshakeTimeout ?? DEFAULT_HANDSHAKE_TIMEOUT, () =>
      fail(new IoError.TimedOut(details)),
    )
    const hangUp = (): void => fail(new IoError.TlsFailed({ ...details, reason: "the peer closed the connection" }))
    // The stream's own error, which says more, comes a little after the wire has closed.
    wire.socket.once("close", () => setImmediate(hangUp))
    if (wire.socket.destroyed || wire.socket.readableEnded) return hangUp()
    try {
      wire.isUnderTls = true
      start(wire, succeed, fail)
    } catch (error) {
      fail(error)
    }
  }

/** Loads `node:tls` and the certificates, so that ones that cannot be used fail before anything is sent. */
const prepare = (
  details: IoError.Details,
  options: TlsOptions,
  make: (tls: typeof Tls, crypto: typeof Crypto) => Start,
): Effect.Effect<Handshake, IoError.IoError> =>
  Effect.flatMap(
    Effect.promise(() => Promise.all([import("node:tls"), import("node:crypto")])),
    (modules) =>
      Effect.try({ try: () => handshake(make(...modules), options), catch: (error) => tlsError(error, details) }),
  )

/** The client's side of a handshake with `host`, whose certificate must have that name unless `options` give another. */
export const clientHandshake = (
  host: string | undefined,
  options: TlsClientOptions,
  details: IoError.Details,
): Effect.Effect<Handshake, IoError.IoError> => {
  const name = options.serverName || host
  const rejectUnauthorized = options.insecureSkipVerify !== true
  if (name === undefined && rejectUnauthorized) {
    const reason = "there is no host name to find in the certificate: give a serverName"
    return Effect.fail(new IoError.InvalidInput({ ...details, reason }))
  }
  // SNI carries no IP address, and no dot at the end.
  const servername = name === undefined || isIP(name) ? "" : (domainToASCII(name) || name).replace(/\.$/, "")
  return prepare(details, options, (tls, crypto) => {
    const secureContext = tls.createSecureContext(contextOptions(crypto, options, options.ca, options))
    // Node 22.23 finds no IPv6 address in any certificate.
    const checkServerIdentity: typeof tls.checkServerIdentity = (host, cert) =>
      isIPv6(host) && new crypto.X509Certificate(cert.raw).checkIP(host.replace(/%.*/, "")) !== undefined
        ? undefined
        : tls.checkServerIdentity(host, cert)
    return ({ socket }, succeed, fail) => {
      const stream = tls.connect({
        socket,
        host: name,
        servername,
        secureContext,
        rejectUnauthorized,
        checkServerIdentity,
        ...alpnOption(options),
      })
      stream.on("error", fail).once("secureConnect", () => succeed(stream))
    }
  })
}

/** The server's side of a handshake. Only a lone one says in full why it failed. */
export const serverHandshake = (
  options: TlsServerOptions,
  details: IoError.Details,
  use: "lone" | "many",
): Effect.Effect<Handshake, IoError.IoError> =>
  prepare(details, options, (tls, crypto) => {
    const fallback = contextOptions(crypto, options, options.clientCa, options)
    const identities = new Map(
      Object.entries(options.identities ?? {}).map(([name, identity]) => [
        name.toLowerCase(),
        tls.createSecureContext(contextOptions(crypto, identity, options.clientCa, options, name)),
      ]),
    )
    const makeServer = (): Tls.Server =>
      tls.createServer({
        ...fallback,
        ...alpnOption(options),
        requestCert: options.clientCa !== undefined,
        rejectUnauthorized: true,
        handshakeTimeout: LONGEST_DELAY,
        SNICallback: (asked, answer) => {
          const name = asked.toLowerCase()
          answer(null, identities.get(name) ?? identities.get(name.replace(/^[^.]+/, "*")))
        },
      })
    const forOne = (): Start => acceptor(makeServer(), () => "")
    if (use === "lone") return forOne()
    const shared = acceptor(makeServer(), endsOf)
    // Unix connections have no addresses to tell them apart by.
    return (wire, succeed, fail) => (wire.isUnix ? forOne() : shared)(wire, succeed, fail)
  })

/** For a stream whose wire may not be known. */
const discard = (stream: Tls.TLSSocket): void => {
  stream.on("error", ignore)
  deferTeardown(() => stream.destroy())
}

const endsOf = (socket: Socket): string => `${socket.localAddress} ${socket.remoteAddress} ${socket.remotePort}`

/**
 * Node checks a client's certificate only in a `tls.Server`. This one does not listen: it is handed each socket, and
 * `keyOf` tells which of them a stream that comes out of it belongs to.
 */
const acceptor = (server: Tls.Server, keyOf: (socket: Socket) => string): Start => {
  const pending = new Map<string, { succeed(stream: Tls.TLSSocket): void; fail(error: unknown): void }>()
  server.on("secureConnection", (stream) => {
    const waiting = pending.get(keyOf(socketUnder(stream)))
    stream.allowHalfOpen = true
    if (waiting === undefined) discard(stream)
    else waiting.succeed(stream)
  })
  server.on("tlsClientError", (error, stream) => {
    const code = stream.authorizationError as unknown as string | null
    pending.get(keyOf(stream))?.fail(code ? { code, message: "the client's certificate was refused" } : error)
    discard(stream)
  })
  return ({ socket }, succeed, fail) => {
    const key = keyOf(socket)
    const waiting = { succeed, fail }
    pending.set(key, waiting)
    socket.once("close", () => setImmediate(() => pending.get(key) === waiting && pending.delete(key)))
    // A client that leaves in the middle of the handshake is not waited for.
    socket.allowHalfOpen = false
    server.emit("connection", socket)
  }
}
