/**
 * TCP, Unix sockets, TLS and UDP. A connection is a `Reader` and a `Writer`, with backpressure both ways.
 *
 * @module
 */
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { checkSize, unlessInvalid } from "./internal/check.js"
import { inChildScope } from "./internal/childScope.js"
import { makeTag, type Tag } from "./internal/portable.js"
import { type Address, type Endpoint, endpointOf, formatAddress } from "./internal/socketAddress.js"
import { checkOptions } from "./internal/socketOptions.js"
import type * as Types from "./internal/socketTypes.js"
import { openUdp, udpEndpoint } from "./internal/udp.js"
import { InvalidInput, type IoError, TimedOut } from "./IoError.js"

export {
  type Address,
  type Endpoint,
  formatAddress,
  type HostEndpoint,
  type UnixEndpoint,
} from "./internal/socketAddress.js"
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
} from "./internal/socketTypes.js"

/** The service: what a platform provides. Programs call this module's functions instead. */
export interface Socket extends Types.Service {}

/** The key of the service. */
export const Socket: Tag<Socket> = makeTag<Socket>("@effect-io/core/Socket")

const DEFAULT_BACKLOG = 1024

const orInvalid = (parse: () => Endpoint | InvalidInput): Effect.Effect<Endpoint, InvalidInput> =>
  Effect.suspend(() => {
    const endpoint = parse()
    return endpoint instanceof InvalidInput ? Effect.fail(endpoint) : Effect.succeed(endpoint)
  })

/** Takes an address apart. A pair is TCP. Fails with an `InvalidInput` that says what is wrong. */
export const parseAddress = (address: Address): Effect.Effect<Endpoint, InvalidInput> =>
  orInvalid(() => endpointOf("parseAddress", address, ["tcp", "tls", "udp", "unix"]))

const streamEndpoint = (operation: string, address: Address, hasTls: boolean): Effect.Effect<Endpoint, InvalidInput> =>
  orInvalid(() => endpointOf(operation, address, hasTls ? ["tls", "tcp", "unix"] : ["tcp", "tls", "unix"]))

const withService = <A>(
  operation: string,
  endpoint: Endpoint,
  use: (service: Socket) => Effect.Effect<A, IoError, Scope.Scope>,
): Effect.Effect<A, IoError, Socket | Scope.Scope> =>
  Effect.gen(function* () {
    return yield* use(yield* Socket)
  }).pipe(Effect.withSpan(`Socket.${operation}`, { attributes: { address: formatAddress(endpoint) } }))

/**
 * Connects to `[host, port]`, or to a `tcp://`, `tls://` or `unix://` URL. An interrupted call leaves nothing open.
 *
 * When the scope closes, the connection flushes, sends FIN, and drops input until the peer's FIN or for `linger`, so
 * that the peer is not reset before it has read everything. A flush that fails there is a defect, unless a caller was
 * already given that failure.
 *
 * Fails with `InvalidInput`, `HostNotFound`, `ConnectionRefused`, `TimedOut` or `TlsFailed`, among others; a Unix
 * socket with no file is `NotFound`.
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
        return inChildScope(() => Effect.interruptible(Effect.raceFirst(service.connect(endpoint, settings), late)))
      }),
    )
  })

/**
 * Listens until the scope closes. Port 0 lets the system choose. A TLS listener hands over only connections whose
 * handshake has succeeded. A Unix listener makes its socket file, and removes that file at the end, but no other.
 *
 * Fails with `InvalidInput`, `AddrInUse`, `AddrNotAvailable` or `PermissionDenied`, among others; a certificate or a
 * key that cannot be used is `TlsFailed`.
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
 * Binds a UDP socket to `[host, port]` or a `udp://` URL, until the scope closes. Port 0 lets the system choose.
 *
 * Fails with `InvalidInput`, `AddrInUse`, `AddrNotAvailable` or `PermissionDenied`, among others.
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
