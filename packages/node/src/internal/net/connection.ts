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

/** The links of one connection. Whichever handle is asked to close or abort, that goes to the newest. */
class Links {
  /** During a handshake there is none. */
  private current: Link | undefined = undefined
  private isClosed = false
  private readonly close: Effect.Effect<void, IoError.IoError>
  private readonly abort: Effect.Effect<void> = Effect.suspend(() => {
    if (this.current === undefined) this.wire.reset()
    else this.current.abort()
    return Effect.ensuring(Effect.orDie(this.close), this.wire.awaitTeardown())
  })

  constructor(
    private readonly wire: Wire,
    private readonly settings: Settings,
    own: Own<IoError.IoError>,
  ) {
    this.close = own((exit) => {
      this.isClosed = true
      return this.current?.close(exit) ?? wire.close()
    })
  }

  newHandle(tls: TlsSession | undefined): Connection {
    const { close, abort } = this
    const link = (this.current = new Link(this.wire, this.settings))
    const { localAddress, remoteAddress } = this.wire.addresses(tls !== undefined)
    const startTls: Connection["startTls"] = (options) => {
      const details = { operation: "startTls", address: remoteAddress }
      if (tls === undefined) return this.startTls(link, options, details)
      return Effect.fail(new IoError.InvalidInput({ ...details, reason: "TLS is in use already" }))
    }
    return writerOn(link.writer, readerOn(link.reader, { localAddress, remoteAddress, tls, close, abort, startTls }))
  }

  private startTls(
    link: Link,
    options: StartTlsOptions,
    details: IoError.Details,
  ): Effect.Effect<Connection, IoError.IoError> {
    const prepare = Effect.suspend(() =>
      options.role === "client"
        ? clientHandshake(this.wire.host, options, details)
        : serverHandshake(options, details, "lone"),
    )
    return Effect.flatMap(prepare, (handshake) =>
      link.writer.lock.with(
        Effect.flatMap(link.writer.flush, () => this.upgrade(link, handshake, options.role, details)),
      ),
    )
  }

  private upgrade(
    link: Link,
    handshake: Handshake,
    role: StartTlsOptions["role"],
    details: IoError.Details,
  ): Effect.Effect<Connection, IoError.IoError> {
    const { wire } = this
    return callback((resume) => {
      const { unread } = link.reader
      // A client that is quick has begun its handshake before the server's program gets here.
      if (unread.length > 0 && !(role === "server" && isHandshakeRecord(unread))) {
        const reason = `${unread.length} bytes of plaintext have not been read`
        return resume(Effect.fail(new IoError.InvalidData({ ...details, reason })))
      }
      if (!link.writer.isWritable) return resume(Effect.fail(new IoError.Closed(details)))
      this.current = undefined
      link.handOver()
      if (unread.length > 0) wire.socket.unshift(unread)
      handshake(wire, (outcome) => {
        if (this.isClosed) resume(Effect.fail(new IoError.Closed(details)))
        else resume(IoError.isIoError(outcome) ? Effect.fail(outcome) : Effect.succeed(this.newHandle(outcome)))
      })
      return wire.close()
    })
  }
}

/** Puts a connection behind the public interface, and into the scope that `own` stands for. */
export const openConnection = (
  settings: Settings,
  { wire, session }: Established,
  own: Own<IoError.IoError>,
): Connection => new Links(wire, settings, own).newHandle(session)
