// The handles and options of the `Socket` module, and the service that a platform provides for it.
import type * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { IoError } from "../../../IoError.js"
import type { Reader, Writer } from "../../driver/interfaces.js"
import type { DurationInput } from "../../effect/compat.js"
import type { Address, Endpoint, HostEndpoint } from "./address.js"

/**
 * A stream of bytes in each direction, with backpressure. The peer's FIN is end of input, after all its data, and
 * writing can continue; a reset is `ConnectionReset`. `shutdown` half-closes.
 *
 * Cancel safe: an interrupted `read` or `write` has moved nothing.
 */
export interface Connection extends Required<Reader>, Required<Writer> {
  /** This end, as a URL. An end of a Unix connection that has no name is `unix://`. */
  readonly localAddress: string
  /** The other end, as a URL. */
  readonly remoteAddress: string
  /** What the handshake negotiated, if this is a TLS connection. */
  readonly tls: TlsSession | undefined
  /**
   * Closes before the scope does, and in the same way, but with a failed flush as a typed error.
   *
   * Not cancel safe: once interrupted it has `closeTimeout` more, and output that is unsent by then is lost.
   */
  readonly close: Effect.Effect<void, IoError>
  /**
   * Resets the connection at once. Bytes in transit are dropped, and waiting and later calls fail with `Closed`.
   *
   * Cancel safe: the reset comes before any wait.
   */
  readonly abort: Effect.Effect<void>
  /**
   * What `Socket.startTls` does once it has checked its options, and the buffers above this connection.
   *
   * Not cancel safe: an interrupted handshake closes the connection.
   */
  startTls(options: StartTlsOptions): Effect.Effect<Connection, IoError>
}

/** A bound address at which connections arrive. */
export interface Listener {
  /** The address as a URL, with the port that the system chose. It can be passed to `connect`. */
  readonly address: string
  /** The port of `address`. A Unix socket has none. */
  readonly port: number | undefined
  /**
   * Waits for the next connection, which closes with the caller's scope.
   *
   * Cancel safe: an interrupted wait has accepted no connection.
   */
  readonly accept: Effect.Effect<Connection, IoError, Scope.Scope>
  /**
   * Stops listening before the scope closes. Connections that nobody has accepted are reset; the others stay open.
   *
   * Cancel safe: a close that has begun runs to completion.
   */
  readonly close: Effect.Effect<void>
}

/** Options of every connection, made or accepted. */
export interface ConnectionOptions {
  /** Send small writes at once, without Nagle's delay. On by default. */
  readonly noDelay?: boolean | undefined
  /** Probe the peer after this long a silence, of a second or more. Off by default. */
  readonly keepAlive?: DurationInput | undefined
  /**
   * How long a closed connection goes on dropping input, while it waits for the peer's FIN. 2 seconds by default. It
   * waits longer for output that the peer has not acknowledged.
   */
  readonly linger?: DurationInput | undefined
  /**
   * How much longer the closing flush may take once the fiber is interrupted, and how long a close waits for stalled
   * output that makes no progress. 5 seconds by default.
   */
  readonly closeTimeout?: DurationInput | undefined
}

/** Options of `connect`. */
export interface ConnectOptions extends ConnectionOptions {
  /** How long the look-up, the connecting and the TLS handshake may take in all. By default the system decides. */
  readonly timeout?: DurationInput | undefined
  /** Use TLS, with these settings. A `tls://` address needs none, and a `tcp://` address takes none. */
  readonly tls?: TlsClientOptions | undefined
}

/** Options of `listen`. */
export interface ListenOptions extends ConnectionOptions {
  /** The most connections that wait to be accepted. Further ones are reset. 1,024 by default. */
  readonly backlog?: number | undefined
  /** Use TLS, with these settings. A `tls://` address needs them, and a `tcp://` address takes none. */
  readonly tls?: TlsServerOptions | undefined
}

/** Certificates or a key in PEM form. */
export type Pem = string | Uint8Array

/** The certificate and key with which one side of a TLS connection authenticates itself. */
export interface TlsIdentity {
  /** The certificate, followed by any intermediate ones. */
  readonly cert: Pem
  /** The certificate's private key. */
  readonly key: Pem
  /** What `key` is encrypted with, if it is. */
  readonly passphrase?: string | undefined
}

/** What both sides of a TLS connection can set. */
export interface TlsOptions {
  /** The application protocols to offer, the preferred one first. */
  readonly alpn?: ReadonlyArray<string> | undefined
  /** The oldest version to agree to. The platform's by default, which on Node is TLS 1.2. */
  readonly minVersion?: "TLSv1.2" | "TLSv1.3" | undefined
  /** How long a handshake may take. 10 seconds by default. */
  readonly handshakeTimeout?: DurationInput | undefined
}

/** The TLS settings of a client. With `cert` and `key`, it authenticates itself to a server that asks. */
export interface TlsClientOptions extends TlsOptions, Partial<TlsIdentity> {
  /** The authorities to trust, in place of the platform's. */
  readonly ca?: Pem | ReadonlyArray<Pem> | undefined
  /** The name to ask for (SNI), and to find in the server's certificate. By default, the host that was connected to. */
  readonly serverName?: string | undefined
  /** Accept any certificate. Anyone on the path can then read and change the traffic. */
  readonly insecureSkipVerify?: boolean | undefined
}

/** The TLS settings of a server. */
export interface TlsServerOptions extends TlsOptions, TlsIdentity {
  /** Other identities, by the name that a client asks for (SNI). A name may start with `*.`. */
  readonly identities?: Readonly<Record<string, TlsIdentity>> | undefined
  /** Mutual TLS: require of every client a certificate that one of these authorities has signed. */
  readonly clientCa?: Pem | ReadonlyArray<Pem> | undefined
}

/** Options of `startTls`: which side of the handshake to take, and that side's settings. */
export type StartTlsOptions =
  (TlsClientOptions & { readonly role: "client" }) | (TlsServerOptions & { readonly role: "server" })

/** What a TLS handshake negotiated. */
export interface TlsSession {
  /** Such as `"TLSv1.3"`. */
  readonly version: string
  /** The application protocol that was agreed on. */
  readonly alpn: string | undefined
  /** The name that the client asked for. */
  readonly serverName: string | undefined
  /** The peer's certificate in DER form, if it showed one. */
  readonly peerCertificate: Uint8Array | undefined
}

/** One UDP message. */
export interface Datagram {
  /** Its bytes, which the receiver owns. There may be none. */
  readonly data: Uint8Array
  /** Where it came from, as a `udp://` URL that can be passed to `send`. */
  readonly sender: string
}

/** What a UDP socket has, whether it is connected or not. */
export interface UdpReceiver {
  /** The bound address as a URL, with the port that the system chose. */
  readonly address: string
  /** The port of `address`. */
  readonly port: number
  /**
   * Waits for the next datagram.
   *
   * Cancel safe: an interrupted wait has taken no datagram.
   */
  readonly receive: Effect.Effect<Datagram, IoError>
  /** How many datagrams have come while the receive queue was full. Those that the system drops are not known. */
  readonly dropped: Effect.Effect<number>
  /**
   * Closes before the scope does. Waiting and later calls fail with `Closed`.
   *
   * Cancel safe: a close that has begun runs to completion.
   */
  readonly close: Effect.Effect<void>
}

/** A UDP socket that exchanges datagrams with anyone. */
export interface UdpSocket extends UdpReceiver {
  /**
   * Sends one datagram. One that is too large is `InvalidInput`.
   *
   * Not cancel safe: the datagram may still be sent, so repeating the call can duplicate it.
   */
  send(data: Uint8Array | string, to: Address): Effect.Effect<void, IoError>
}

/** A UDP socket that exchanges datagrams with one peer. If nothing listens there, it reports `ConnectionRefused`. */
export interface ConnectedUdpSocket extends UdpReceiver {
  /** The peer, as a URL. */
  readonly remoteAddress: string
  /**
   * Sends one datagram. One that is too large is `InvalidInput`.
   *
   * Not cancel safe: the datagram may still be sent, so repeating the call can duplicate it.
   */
  send(data: Uint8Array | string): Effect.Effect<void, IoError>
}

/** Options of `bindUdp`. */
export interface UdpOptions {
  /** The most datagrams that wait to be received. Further ones are dropped, and counted. 256 by default. */
  readonly queueSize?: number | undefined
  /** Allow sending to a broadcast address. */
  readonly broadcast?: boolean | undefined
}

/** Options of `connectUdp`. */
export interface ConnectUdpOptions extends UdpOptions {
  /** The address to bind. By default the system chooses. */
  readonly localAddress?: Address | undefined
}

/** A platform's UDP socket. The receive queue above it is the `Socket` module's. */
export interface UdpPort {
  /** Where it is bound. */
  readonly local: HostEndpoint
  /** Its peer, if it is connected. */
  readonly remote: HostEndpoint | undefined
  /**
   * Sends `data`, which it may keep, to `to`, or else to the peer. A call that is waiting at the close is `Closed`.
   *
   * Not cancel safe: the datagram may still be sent.
   */
  send(data: Uint8Array, to: HostEndpoint | undefined): Effect.Effect<void, IoError>
}

/** What a platform needs to open a `UdpPort`. There is a `local` or a `remote`, or both. */
export interface UdpPortOptions {
  /** Where to bind. */
  readonly local: HostEndpoint | undefined
  /** The one peer to exchange datagrams with. */
  readonly remote: HostEndpoint | undefined
  /** Whether to allow sending to a broadcast address. */
  readonly broadcast: boolean
  /** Called with each datagram that arrives. */
  readonly onDatagram: (datagram: Datagram) => void
  /** Called with a failure that belongs to no call, such as a refusal by the peer. The next `receive` gives it. */
  readonly onError: (error: IoError) => void
}

/**
 * What a platform provides. Programs call the module's functions, which check addresses and options, and add spans, the
 * connect timeout and the UDP queue. Here `options.tls` is set exactly when TLS is wanted, and `backlog` always.
 *
 * Cancel safe: each call must be interruptible, and then leave nothing open.
 */
export interface Service {
  /** Connects. The scheme is `tcp`, `tls` or `unix`. */
  connect(endpoint: Endpoint, options: ConnectOptions): Effect.Effect<Connection, IoError, Scope.Scope>
  /** Listens. The scheme is `tcp`, `tls` or `unix`. */
  listen(
    endpoint: Endpoint,
    options: ListenOptions & { readonly backlog: number },
  ): Effect.Effect<Listener, IoError, Scope.Scope>
  /** Opens a UDP socket. */
  openUdp(options: UdpPortOptions): Effect.Effect<UdpPort, IoError, Scope.Scope>
}
