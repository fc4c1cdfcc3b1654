import { readerOn, writerOn } from "@effect-io/core/Backend"
import { callback, type Own } from "@effect-io/core/private"
import * as IoError from "@effect-io/core/IoError"
import type { Connection, StartTlsOptions, TlsSession } from "@effect-io/core/Socket"
import * as Effect from "effect/Effect"
import { Link } from "./link.js"
import { clientHandshake, type Handshake, serverHandshake } from "./tls.js"
import type { Settings, Wire } from "./wire.js"

/** A connection that is ready to be handed over. */
export interface Established {
  readonly wire: Wire
  readonly session?: TlsSession
}

/** How every TLS record of a handshake starts. */
const isHandshakeRecord = (bytes: Uint8Array): boolean => bytes[0] === 0x16 && (bytes[1] ?? 0x03) === 0x03

/** Puts a connection behind the public interface, and into the scope that `own` stands for. */
export const openConnection = (
  { wire, session }: Established,
  settings: Settings,
  own: Own<IoError.IoError>,
): Connection => {
  // Whichever handle is asked to close or abort, that goes to the newest link. During a handshake there is none.
  let current: Link | undefined
  let isClosed = false
  const close = own((exit) => {
    isClosed = true
    return current?.close(exit) ?? wire.close()
  })
  const abort = Effect.suspend(() => {
    if (current === undefined) wire.reset()
    else current.abort()
    return Effect.ensuring(Effect.orDie(close), wire.awaitTeardown())
  })

  const handleOn = (tls: TlsSession | undefined): Connection => {
    const link = (current = new Link(wire, settings))
    const addresses = wire.addresses(tls !== undefined)
    const details = { operation: "startTls", address: addresses.remoteAddress }

    const upgrade = (handshake: Handshake, role: StartTlsOptions["role"]): Effect.Effect<Connection, IoError.IoError> =>
      callback((resume) => {
        const { unread } = link.reader
        // A client that is quick has begun its handshake before the server's program gets here.
        if (unread.length > 0 && !(role === "server" && isHandshakeRecord(unread))) {
          const reason = `${unread.length} bytes of plaintext have not been read`
          return resume(Effect.fail(new IoError.InvalidData({ ...details, reason })))
        }
        if (!link.writer.isWritable) return resume(Effect.fail(new IoError.Closed(details)))
        current = undefined
        link.handOver()
        if (unread.length > 0) wire.socket.unshift(unread)
        handshake(wire, (outcome) => {
          if (isClosed) resume(Effect.fail(new IoError.Closed(details)))
          else resume(IoError.isIoError(outcome) ? Effect.fail(outcome) : Effect.succeed(handleOn(outcome)))
        })
        return wire.close()
      })

    const startTls = (options: StartTlsOptions): Effect.Effect<Connection, IoError.IoError> =>
      Effect.gen(function* () {
        if (tls) return yield* Effect.fail(new IoError.InvalidInput({ ...details, reason: "TLS is in use already" }))
        const handshake = yield* options.role === "client"
          ? clientHandshake(wire.host, options, details)
          : serverHandshake(options, details, "lone")
        return yield* link.writer.lock.with(Effect.flatMap(link.writer.flush, () => upgrade(handshake, options.role)))
      })

    return writerOn(link.writer, readerOn(link.reader, { ...addresses, tls, close, abort, startTls }))
  }
  return handleOn(session)
}
