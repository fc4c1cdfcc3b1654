import { callback, checkFamily } from "@effect-io/core/private"
import * as IoError from "@effect-io/core/IoError"
import { formatAddress, type HostEndpoint, type UdpPort, type UdpPortOptions } from "@effect-io/core/Socket"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type * as Dgram from "node:dgram"
import { type AddressInfo, isIP } from "node:net"
import { socketError } from "../drivers/socketError.js"

const endpointOf = ({ address, port }: AddressInfo): HostEndpoint => ({ scheme: "udp", host: address, port })

/** @param family That of the socket, for which alone a name was looked up. */
const udpError = (error: unknown, operation: string, endpoint: HostEndpoint, family?: number): IoError.IoError => {
  const details = { operation, address: formatAddress(endpoint) }
  const { code } = error as NodeJS.ErrnoException
  if (code === "ENOTFOUND" && family !== undefined) {
    return socketError(error, { ...details, reason: `no IPv${family} address was found for the name` })
  }
  if (code !== "EMSGSIZE") return socketError(error, details)
  return new IoError.InvalidInput({ ...details, code, reason: "the datagram is too large", cause: error })
}

/** A UDP socket is of one family, so a name is looked up before the socket is made. IPv4 comes first. */
const familyOf = (operation: string, endpoint: HostEndpoint): Effect.Effect<number, IoError.IoError> =>
  isIP(endpoint.host)
    ? Effect.succeed(isIP(endpoint.host))
    : Effect.tryPromise({
        try: async () => {
          const found = await (await import("node:dns")).promises.lookup(endpoint.host, { all: true })
          return found.some(({ family }) => family === 4) ? 4 : 6
        },
        catch: (error) => udpError(error, operation, endpoint),
      })

export const openUdp = (options: UdpPortOptions): Effect.Effect<UdpPort, IoError.IoError, Scope.Scope> =>
  Effect.gen(function* () {
    const { local, remote } = options
    const operation = remote === undefined ? "bindUdp" : "connectUdp"
    const family = yield* familyOf(operation, (local ?? remote)!)
    const dgram = yield* Effect.promise(() => import("node:dgram"))

    /** The calls that wait for Node, which drops their callbacks when the socket closes. */
    const waiting = new Set<(error?: unknown) => void>()
    const socket: Dgram.Socket = yield* Effect.acquireRelease(
      Effect.sync(() => dgram.createSocket(family === 6 ? "udp6" : "udp4")),
      (socket) =>
        Effect.sync(() => {
          socket.close()
          waiting.forEach((done) => done(new IoError.Closed({ operation: "send" })))
        }),
    )
    const call = (
      operation: string,
      endpoint: HostEndpoint,
      start: (done: (error?: unknown) => void) => void,
    ): Effect.Effect<void, IoError.IoError> =>
      callback((resume) => {
        const done = (error?: unknown): void => {
          waiting.delete(done)
          resume(error ? Effect.fail(udpError(error, operation, endpoint, family)) : Effect.void)
        }
        waiting.add(done)
        try {
          start(done)
        } catch (error) {
          done(error)
        }
      })

    let onError = (error: unknown): void => waiting.forEach((done) => done(error))
    socket.on("error", (error) => onError(error))
    // Until it is connected, anyone can send to the socket.
    let isReady = remote === undefined
    socket.on("message", (data, sender) => {
      if (isReady) options.onDatagram({ data: new Uint8Array(data), sender: formatAddress(endpointOf(sender)) })
    })

    // The workers of a cluster would share one socket for port 0 too, and take each other's replies.
    const bindTo = { address: local?.host, port: local?.port ?? 0, exclusive: !local?.port }
    yield* call(operation, (local ?? remote)!, (done) => socket.bind(bindTo, done))
    if (options.broadcast) yield* call(operation, (local ?? remote)!, (done) => done(socket.setBroadcast(true)))
    const ownHost = socket.address().address
    const towards = (
      operation: string,
      to: HostEndpoint,
      start: (host: string, done: (error?: unknown) => void) => void,
    ): Effect.Effect<void, IoError.IoError> => {
      const invalid = checkFamily(operation, ownHost, to)
      if (invalid !== undefined) return Effect.fail(invalid)
      // A socket for both families takes an IPv4 address only in its mapped form.
      const host = family === 6 && isIP(to.host) === 4 ? `::ffff:${to.host}` : to.host
      return call(operation, to, (done) => start(host, done))
    }
    if (remote !== undefined) yield* towards(operation, remote, (host, done) => socket.connect(remote.port, host, done))
    isReady = true

    const bound = endpointOf(socket.address())
    onError = (error) => options.onError(udpError(error, "receive", remote ?? bound))
    return {
      local: bound,
      remote: remote && endpointOf(socket.remoteAddress()),
      send: (data, to) =>
        to === undefined
          ? call("send", remote!, (done) => socket.send(data, done))
          : towards("send", to, (host, done) => socket.send(data, to.port, host, done)),
    } satisfies UdpPort
  })
