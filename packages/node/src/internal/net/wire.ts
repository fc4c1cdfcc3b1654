import { callback } from "@effect-io/core/private"
import type { ConnectionOptions, Endpoint } from "@effect-io/core/Socket"
import { formatAddress } from "@effect-io/core/Socket"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import { EventEmitter } from "node:events"
import type * as Net from "node:net"
import { deferTeardown } from "../defer.js"
import { dropOnRead } from "../drivers/nativeSocket.js"
import { LocalEnd, mayHaveLocalPeer, type Side } from "./localPeers.js"

/** A connection's options, and the platform's own. */
export interface Settings extends ConnectionOptions {
  /** Keep to Node's documented API. */
  readonly portable: boolean
}

/** The longest silence that Linux lets pass before the first probe. */
const LONGEST_KEEP_ALIVE = 32_767_000

interface Addresses {
  readonly localAddress: string
  readonly remoteAddress: string
}

const addressesOf = (local: Endpoint, remote: Endpoint): Addresses => ({
  localAddress: formatAddress(local),
  remoteAddress: formatAddress(remote),
})

export const ignore = (): void => {}

/** Node keeps a closed socket until a full collection. Through its listeners, that would keep all of the connection. */
function dropListeners(this: Net.Socket): void {
  // A stream's own method would also schedule a tick.
  EventEmitter.prototype.removeAllListeners.call(this)
  dropOnRead(this.on("error", ignore))
}

/** A connection as the system sees it, under TLS if there is any. It decides when a socket may be torn down. */
export class Wire {
  /** The socket, or TLS over it once the handshake has succeeded. */
  stream: Net.Socket
  /** True from the start of a handshake. */
  isUnderTls = false
  readonly isUnix: boolean
  private teardown: "none" | "destroy" | "reset" = "none"
  /** The callbacks that wait for a deferred teardown, while there is one. */
  private waiting: Array<() => void> | undefined = undefined
  private readonly localEnd: LocalEnd | undefined = undefined
  private readonly plain: Addresses

  /**
   * @param via The endpoint that was connected to, or listened on, with the port that the system chose.
   * @param localAddress Saves a system call, if it is known.
   */
  constructor(
    readonly socket: Net.Socket,
    private readonly via: Endpoint,
    private readonly side: Side,
    options: ConnectionOptions,
    localAddress?: string,
  ) {
    this.stream = socket.on("error", ignore).on("close", dropListeners)
    this.isUnix = via.scheme === "unix"
    if (via.scheme === "unix") {
      const unnamed: Endpoint = { scheme: "unix", path: "" }
      this.plain = side === "connected" ? addressesOf(unnamed, via) : addressesOf(via, unnamed)
      return
    }
    // The system no longer names a peer that has reset the connection.
    this.plain = {
      localAddress: localAddress ?? tcpAddress(socket.localAddress, socket.localPort),
      remoteAddress: tcpAddress(socket.remoteAddress, socket.remotePort),
    }
    if (mayHaveLocalPeer(via.port))
      this.localEnd = new LocalEnd(socket, this.plain.localAddress, this.plain.remoteAddress)
    socket.setNoDelay(options.noDelay ?? true)
    if (options.keepAlive !== undefined) {
      socket.setKeepAlive(true, Math.min(Duration.toMillis(options.keepAlive), LONGEST_KEEP_ALIVE))
    }
  }

  /** The host that was connected to, as the program named it. */
  get host(): string | undefined {
    return this.side === "connected" && this.via.scheme !== "unix" ? this.via.host : undefined
  }

  /** Whether the other end is in this process, and has not begun to close. */
  get isPeerOurs(): boolean {
    return this.localEnd?.isPeerOpen === true
  }

  addresses(isSecure: boolean): Addresses {
    if (!isSecure) return this.plain
    const { localAddress, remoteAddress } = this.plain
    return { localAddress: localAddress.replace(/^tcp/, "tls"), remoteAddress: remoteAddress.replace(/^tcp/, "tls") }
  }

  /** Notes that this end has begun to close. */
  forget(): void {
    this.localEnd?.forget()
  }

  /** Whether `destroy` or `reset` has been called. Nothing may end the stream then: a FIN would overtake the reset. */
  get isClosing(): boolean {
    return this.teardown !== "none"
  }

  /** Closes the descriptor: at once, or under TLS later in this event-loop iteration or in the next. */
  destroy(): void {
    this.tearDown(this.teardown === "reset" ? "reset" : "destroy")
  }

  /** As `destroy`, with a reset. */
  reset(): void {
    this.tearDown("reset")
  }

  /** Calls `done` once no teardown is pending. */
  afterTeardown(done: () => void): void {
    if (this.waiting === undefined) done()
    else this.waiting.push(done)
  }

  /** Waits until no teardown is pending. */
  awaitTeardown(): Effect.Effect<void> {
    return Effect.suspend(() =>
      this.waiting === undefined
        ? Effect.void
        : callback<void>((resume) => this.afterTeardown(() => resume(Effect.void))),
    )
  }

  /** Destroys the socket, and waits until that has happened. */
  close(): Effect.Effect<void> {
    return Effect.suspend(() => {
      this.destroy()
      return this.awaitTeardown()
    })
  }

  private tearDown(how: "destroy" | "reset"): void {
    this.teardown = how
    this.forget()
    if (!this.isUnderTls) return this.tearDownNow()
    if (this.waiting !== undefined) return
    const waiting: Array<() => void> = (this.waiting = [])
    deferTeardown(() => {
      this.waiting = undefined
      this.tearDownNow()
      for (const done of waiting) done()
    })
  }

  private tearDownNow(): void {
    const { socket, stream } = this
    // A Unix socket has no reset. While a FIN is on its way out, Node would fail to send one, and leak the descriptor.
    const canReset = !socket.destroyed && !this.isUnix && !(stream.writableEnded && !stream.writableFinished)
    if (this.teardown === "reset" && canReset) socket.resetAndDestroy()
    stream.destroy()
  }
}

const IPV4_MAPPED = /^::ffff:(?=\d+\.)/

/** An IPv4 peer of a socket that serves both families goes by its IPv4 address. */
const tcpAddress = (host = "0.0.0.0", port = 0): string =>
  formatAddress({ scheme: "tcp", host: host[0] === ":" ? host.replace(IPV4_MAPPED, "") : host, port })

/** The local address of every connection that a listener accepts, unless it listens on all addresses. */
export const fixedLocalAddress = ({ address, port }: Net.AddressInfo): string | undefined =>
  /^(::|(::ffff:)?0\.0\.0\.0)$/.test(address) ? undefined : tcpAddress(address, port)
