/**
 * TCP, Unix sockets, TLS and UDP. A connection is a `Reader` and a `Writer`, with backpressure both ways.
 *
 * @module
 */
import * as Effect from "effect/Effect"
import type * as Layer from "effect/Layer"
import type * as Scope from "effect/Scope"
import type * as Stream from "effect/Stream"
import type { Duplex } from "./Duplex.js"
import * as FileSystem from "./FileSystem.js"
import { readBufferOf } from "./internal/buffer/readBuffer.js"
import { checkSize, unlessInvalid } from "./internal/bytes/check.js"
import { isReader, isWriter, type WriteErrorOf } from "./internal/driver/interfaces.js"
import { aroundHandle } from "./internal/effect/childScope.js"
import { inScope, layerScoped, makeTag, type Tag } from "./internal/effect/compat.js"
import { dual } from "./internal/effect/fastPath.js"
import { currentService } from "./internal/effect/fiber.js"
import { inSpan } from "./internal/effect/span.js"
import { type Pull, streamFromPull } from "./internal/effect/streams.js"
import { type Address, type Endpoint, endpointOf, formatAddress, schemeOf } from "./internal/service/socket/address.js"
import { checkOptions, checkStartTls, durationFault, invalid } from "./internal/service/socket/options.js"
import * as Server from "./internal/service/socket/serve.js"
import type * as Types from "./internal/service/socket/types.js"
import { openUdp, udpEndpoint } from "./internal/service/socket/udp.js"
import { InvalidData, InvalidInput, type IoError, TimedOut } from "./IoError.js"

export type { ServeOptions } from "./internal/service/socket/serve.js"
export {
  type Address,
  type Endpoint,
  formatAddress,
  type HostEndpoint,
  type UnixEndpoint,
} from "./internal/service/socket/address.js"
export type {
  ConnectedUdpSocket,
  Connection,
  ConnectionOptions,
  ConnectOptions,
  ConnectUdpOptions,
  Datagram,
  Listener,
  ListenOptions,
  Pem,
  StartTlsOptions,
  TlsClientOptions,
  TlsIdentity,
  TlsOptions,
  TlsServerOptions,
  TlsSession,
  UdpOptions,
  UdpPort,
  UdpPortOptions,
  UdpReceiver,
  UdpSocket,
} from "./internal/service/socket/types.js"

/** The service: what a platform provides. Programs call this module's functions instead. */
export interface Socket extends Types.Service {}

/** The key of the service. */
export const Socket: Tag<Socket> = makeTag<Socket>("@effect-io/core/Socket")

const DEFAULT_BACKLOG = 1024
const STREAM_SCHEMES = ["tcp", "tls", "unix"] as const

const orInvalid = (parse: () => Endpoint | InvalidInput): Effect.Effect<Endpoint, InvalidInput> =>
  Effect.suspend(() => {
    const endpoint = parse()
    return endpoint instanceof InvalidInput ? Effect.fail(endpoint) : Effect.succeed(endpoint)
  })

/** Parses an address. A `[host, port]` pair is TCP. Fails with an `InvalidInput` that says what is wrong. */
export const parseAddress = (address: Address): Effect.Effect<Endpoint, InvalidInput> =>
  orInvalid(() => endpointOf("parseAddress", address, ["tcp", "tls", "udp", "unix"]))

const streamEndpoint = (operation: string, address: Address, hasTls: boolean): Effect.Effect<Endpoint, InvalidInput> =>
  orInvalid(() => endpointOf(operation, address, hasTls ? ["tls", "tcp", "unix"] : STREAM_SCHEMES))

const withService = <A>(
  operation: string,
  endpoint: Endpoint,
  use: (service: Socket) => Effect.Effect<A, IoError, Scope.Scope>,
): Effect.Effect<A, IoError, Socket | Scope.Scope> =>
  inSpan(`Socket.${operation}`, "socket.address", formatAddress(endpoint), Effect.flatMap(Socket, use))

/**
 * Connects to `[host, port]`, or to a `tcp://`, `tls://` or `unix://` URL.
 *
 * When the scope closes, the connection flushes, sends FIN, and discards input until the peer's FIN or for `linger`, so
 * that the peer is not reset before it has read everything. A flush that fails there is a defect, unless a caller has
 * already seen that failure.
 *
 * Fails with `InvalidInput`, `HostNotFound`, `ConnectionRefused`, `TimedOut` or `TlsFailed`, among others; a Unix
 * socket with no file is `NotFound`.
 *
 * Cancel safe: nothing is left open once the scope has closed.
 *
 * @example
 * ```ts
 * import { Reader, Socket, Writer } from "@effect-io/core"
 * import { NodeIo } from "@effect-io/node"
 * import { Effect } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   const listener = yield* Socket.listen(["127.0.0.1", 0])
 *   const client = yield* Socket.connect(listener.address, { timeout: "5 seconds" })
 *   const server = yield* listener.accept
 *
 *   yield* Writer.writeAll(client, "hello")
 *   yield* client.shutdown // a half-close: the client can still read
 *   console.log(yield* Reader.readToString(server)) // hello
 *   yield* server.shutdown
 * })
 *
 * await Effect.runPromise(program.pipe(Effect.scoped, Effect.provide(NodeIo.layer)))
 * ```
 */
export const connect = (
  address: Address,
  options: Types.ConnectOptions = {},
): Effect.Effect<Types.Connection, IoError, Socket | Scope.Scope> =>
  Effect.flatMap(streamEndpoint("connect", address, options.tls !== undefined), (endpoint) => {
    const { timeout } = options
    const settings = endpoint.scheme === "tls" ? { ...options, tls: options.tls ?? {} } : options
    return unlessInvalid(checkOptions("connect", endpoint, settings), () =>
      withService("connect", endpoint, (service) => {
        if (timeout === undefined) return service.connect(endpoint, settings)
        const late = Effect.flatMap(Effect.sleep(timeout), () =>
          Effect.fail(new TimedOut({ operation: "connect", address: formatAddress(endpoint) })),
        )
        return aroundHandle(Effect.interruptible(Effect.raceFirst(service.connect(endpoint, settings), late)))
      }),
    )
  })

/**
 * Listens until the scope closes. Port 0 lets the system choose. A TLS listener accepts only connections whose
 * handshake has succeeded. A Unix listener makes its socket file, and removes that file at the end, but no other.
 *
 * Fails with `InvalidInput`, `AddrInUse`, `AddrNotAvailable` or `PermissionDenied`, among others; a certificate or a
 * key that cannot be used is `TlsFailed`.
 *
 * Cancel safe: nothing is left open once the scope has closed.
 */
export const listen = (
  address: Address,
  options: Types.ListenOptions = {},
): Effect.Effect<Types.Listener, IoError, Socket | Scope.Scope> =>
  Effect.flatMap(streamEndpoint("listen", address, options.tls !== undefined), (endpoint) => {
    const tls = options.tls ?? (endpoint.scheme === "tls" ? { cert: "", key: "" } : undefined)
    const backlog = options.backlog ?? DEFAULT_BACKLOG
    return unlessInvalid(
      checkSize("listen", "backlog", backlog, 1) ?? checkOptions("listen", endpoint, { ...options, tls }),
      () => withService("listen", endpoint, (service) => service.listen(endpoint, { ...options, backlog })),
    )
  })

/**
 * A Stream of the connections of a listener, until it closes. Each belongs to the scope in which the stream runs: a
 * long-running server calls `close` on those that it has finished with, or uses `serve`.
 *
 * Cancel safe: an interrupted wait has accepted no connection.
 */
export const incoming = (listener: Types.Listener): Stream.Stream<Types.Connection, IoError, Scope.Scope> => {
  const next = Effect.map(Server.nextConnection(listener), (connection) => connection && [connection])
  return streamFromPull(next as Pull<Types.Connection, IoError>)
}

/**
 * Runs `handler` for each connection, in its own fiber and scope. A failed handler or a failed accept (for lack of
 * descriptors, say) is logged, and the server continues. The connection of a failed handler closes as any other does,
 * with a FIN: `abort` it in the handler if the peer must not mistake a truncated reply for a whole one.
 *
 * If the listener is closed, it ends once the running handlers have. Fails only with `InvalidInput`, for an option.
 *
 * Not cancel safe: an interruption is its shutdown, which closes the listener, stops the handlers as `gracePeriod`
 * says, and waits for them.
 *
 * @example
 * ```ts
 * import { Copy, Reader, Socket, Writer } from "@effect-io/core"
 * import { NodeIo } from "@effect-io/node"
 * import { Effect } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   const listener = yield* Socket.listen(["127.0.0.1", 0])
 *   yield* Effect.forkScoped(Socket.serve(listener, (connection) => Copy.copy(connection, connection)))
 *
 *   const client = yield* Socket.connect(listener.address)
 *   yield* Writer.writeAll(client, "echo")
 *   yield* client.shutdown
 *   console.log(yield* Reader.readToString(client)) // echo
 * })
 *
 * await Effect.runPromise(program.pipe(Effect.scoped, Effect.provide(NodeIo.layer)))
 * ```
 */
export const serve: {
  <E, R>(
    handler: (connection: Types.Connection) => Effect.Effect<unknown, E, R>,
    options?: Server.ServeOptions,
  ): (listener: Types.Listener) => Effect.Effect<void, InvalidInput, Exclude<R, Scope.Scope>>
  <E, R>(
    listener: Types.Listener,
    handler: (connection: Types.Connection) => Effect.Effect<unknown, E, R>,
    options?: Server.ServeOptions,
  ): Effect.Effect<void, InvalidInput, Exclude<R, Scope.Scope>>
} = dual(
  (first) => typeof first !== "function",
  (listener: Types.Listener, handler: Server.Handler, options?: Server.ServeOptions) => {
    const most = options?.maxConnections
    return unlessInvalid(
      checkSize("serve", "maxConnections", most === Infinity ? undefined : most, 1) ??
        invalid("serve", listener.address, durationFault("gracePeriod", options?.gracePeriod)),
      () => Server.serve(listener, handler, options),
    )
  },
)

/** A connection, or buffers and adapters over one. */
export type Upgradable = Types.Connection | { readonly inner: Upgradable }

const peerOf = (io: Upgradable): string => ("startTls" in io ? io.remoteAddress : peerOf(io.inner))

const upgrade = (io: Upgradable, options: Types.StartTlsOptions): Effect.Effect<Types.Connection, unknown> =>
  "startTls" in io
    ? io.startTls(options)
    : Effect.flatMap(isWriter(io) ? io.flush : Effect.void, () => {
        const unread = isReader(io) ? (readBufferOf(io)?.length ?? 0) : 0
        if (unread === 0) return upgrade(io.inner, options)
        const reason = `${unread} bytes of plaintext have not been read`
        return Effect.fail(new InvalidData({ operation: "startTls", reason }))
      })

/**
 * Upgrades an open connection to TLS (STARTTLS), and returns the secure connection, which closes with the same scope.
 * Pass the `BufReader` or `BufDuplex` if there is one: it is flushed and checked too. Afterwards, reads and writes of
 * the old connection fail with `Closed`, so make new buffers.
 *
 * Fails with `InvalidData`, and changes nothing, if unread plaintext has arrived: an attacker on the path may have
 * injected it. A handshake that fails (`TlsFailed`, `TimedOut`) closes the connection.
 *
 * Not cancel safe: an interrupted handshake closes the connection.
 */
export const startTls: {
  (
    options: Types.StartTlsOptions,
  ): <IO extends Upgradable>(self: IO) => Effect.Effect<Types.Connection, IoError | WriteErrorOf<IO>>
  <IO extends Upgradable>(
    self: IO,
    options: Types.StartTlsOptions,
  ): Effect.Effect<Types.Connection, IoError | WriteErrorOf<IO>>
} = dual(
  (first) => isReader(first) || isWriter(first),
  (self: Upgradable, options: Types.StartTlsOptions) =>
    unlessInvalid(checkStartTls(options), () =>
      inSpan("Socket.startTls", "socket.address", peerOf(self), upgrade(self, options)),
    ),
)

/** Options of `open`: those of `connect`, and those of a file. */
export interface OpenOptions extends Types.ConnectOptions {
  /** How to open a `file:` URL. By default, for reading only. */
  readonly file?: FileSystem.OpenOptions | undefined
}

/** Opens the URLs of one scheme, until the scope closes. */
export type Opener = (url: URL, options: OpenOptions) => Effect.Effect<Duplex, IoError, Scope.Scope>

const openerTag = (scheme: string): Tag<Opener> => makeTag<Opener>(`@effect-io/core/Socket/scheme/${scheme}`)

/**
 * Registers a scheme, such as `"redis"`, for `open`. The opener runs with the services that the layer was given, and
 * takes precedence over a built-in one. Layers for different schemes can be merged.
 *
 * Fails with `InvalidInput` for a name that cannot be the scheme of a URL.
 */
export const layerScheme = <R = never>(
  scheme: string,
  opener: (url: URL, options: OpenOptions) => Effect.Effect<Duplex, IoError, R>,
): Layer.Layer<never, InvalidInput, Exclude<R, Scope.Scope>> => {
  const name = scheme.toLowerCase()
  const reason = "a scheme is a letter, and then letters, digits, +, - or ."
  const make = Effect.map(
    Effect.context<Exclude<R, Scope.Scope>>(),
    (services): Opener =>
      (url, options) =>
        Effect.flatMap(Effect.scope, (scope) => Effect.provide(inScope(opener(url, options), scope), services)),
  )
  const fault = invalid("layerScheme", scheme, schemeOf(`${name}:`) === name ? undefined : reason)
  return layerScoped(
    openerTag(name),
    unlessInvalid(fault, () => make),
  ) as Layer.Layer<never, InvalidInput, Exclude<R, Scope.Scope>>
}

/**
 * Opens whatever a URL names, until the scope closes: an address of `connect`, a `file:` URL, or a scheme that
 * `layerScheme` has registered. Fails as those do, or with `InvalidInput` for a URL that is malformed or has none of
 * these schemes.
 *
 * Cancel safe: as with `connect` and `FileSystem.open`, though a registered scheme is only as safe as its opener.
 */
export const open = (
  url: Address | URL,
  options: OpenOptions = {},
): Effect.Effect<Duplex, IoError, Socket | FileSystem.FileSystem | Scope.Scope> =>
  Effect.suspend((): Effect.Effect<Duplex, IoError, Socket | FileSystem.FileSystem | Scope.Scope> => {
    const address = url instanceof URL ? url.href : url
    if (typeof address !== "string") return connect(address, options)
    const scheme = schemeOf(address)
    const registered = scheme === undefined ? undefined : currentService(openerTag(scheme))
    if (!registered && STREAM_SCHEMES.some((known) => known === scheme)) return connect(address, options)
    if (URL.canParse(address)) {
      if (registered) return registered(new URL(address), options)
      if (scheme === "file") return FileSystem.open(new URL(address), options.file)
    }
    // Not the URL itself, which may hold a password.
    const reason = URL.canParse(address) ? `nothing is registered for ${scheme}: URLs` : "the URL is malformed"
    return Effect.fail(new InvalidInput({ operation: "open", reason }))
  })

/**
 * Binds a UDP socket to `[host, port]` or a `udp://` URL, until the scope closes. Port 0 lets the system choose.
 *
 * Fails with `InvalidInput`, `AddrInUse`, `AddrNotAvailable` or `PermissionDenied`, among others.
 *
 * Cancel safe: nothing is left open once the scope has closed.
 */
export const bindUdp = (
  address: Address,
  options?: Types.UdpOptions,
): Effect.Effect<Types.UdpSocket, IoError, Socket | Scope.Scope> =>
  Effect.gen(function* () {
    const local = yield* udpEndpoint("bindUdp", address, "local")
    const ends = { local, remote: undefined }
    const udp = yield* withService("bindUdp", local, (service) => openUdp("bindUdp", service, ends, options))
    return {
      ...udp.receiver,
      send: (data, to) => Effect.flatMap(udpEndpoint("send", to, "remote"), (remote) => udp.send(data, remote)),
    } satisfies Types.UdpSocket
  })

/**
 * Opens a UDP socket that sends to `address`, and receives from nobody else, until the scope closes.
 *
 * Fails as `bindUdp` does, or with `HostNotFound`.
 *
 * Cancel safe: nothing is left open once the scope has closed.
 */
export const connectUdp = (
  address: Address,
  options?: Types.ConnectUdpOptions,
): Effect.Effect<Types.ConnectedUdpSocket, IoError, Socket | Scope.Scope> =>
  Effect.gen(function* () {
    const remote = yield* udpEndpoint("connectUdp", address, "remote")
    const from = options?.localAddress
    const ends = { local: from === undefined ? undefined : yield* udpEndpoint("connectUdp", from, "local"), remote }
    const udp = yield* withService("connectUdp", remote, (service) => openUdp("connectUdp", service, ends, options))
    return {
      ...udp.receiver,
      remoteAddress: formatAddress(udp.remote!),
      send: (data) => udp.send(data),
    } satisfies Types.ConnectedUdpSocket
  })
