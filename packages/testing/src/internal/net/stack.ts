import { fromCode, type IoError } from "@effect-io/core/IoError"
import { type Endpoint, formatAddress, type HostEndpoint, type UdpPortOptions } from "@effect-io/core/Socket"
import type { Link, Network } from "./network.js"
import { Bindings } from "./places.js"

/** A listener, a connection or a UDP socket that a program holds. */
export interface OpenSocket {
  readonly local: Endpoint
  /** What fibers are waiting for on it, in words. */
  waits(): ReadonlyArray<string>
}

/** An end of a connection, as its stack sees it. */
export interface End {
  readonly link: Link
  /** Goes without a word to the peer, as when its machine loses power. */
  vanish(): void
}

/** What holds a TCP or Unix address: a listener, which takes arrivals, or the client's end of a connection. */
export interface Bound {
  readonly local: Endpoint
  /** Gives false if the backlog is full. */
  readonly offer?: (arrival: End) => boolean
}

export interface Port extends UdpPortOptions {
  readonly local: HostEndpoint
}

/** Something that a socket has done. */
export interface Activity {
  readonly verb: string
  readonly address: Endpoint
  readonly data?: Uint8Array | undefined
  readonly error?: IoError | undefined
  /** The connection that has sent bytes. */
  readonly sender?: End | undefined
}

/** The sockets of one machine. This one is every host at once; a simulation has one for each. */
export class Stack {
  readonly streams: Bindings<Bound> = new Bindings()
  readonly datagrams: Bindings<Port> = new Bindings()
  readonly open: Set<OpenSocket> = new Set()
  /** The ends that can still send or take something: those in a backlog and those that linger, too. */
  readonly ends: Set<End> = new Set()
  /** Once its machine has lost power, nothing leaves it or reaches it. */
  isDown = false

  constructor(readonly network: Network) {}

  /** The stack that gets what is sent from here to `destination`. */
  at(_destination: Endpoint): Stack {
    return this
  }

  /** The host that traffic for `destination` is seen to come from. */
  sourceFor(destination: HostEndpoint): string {
    return destination.host
  }

  /** Why no socket here can be bound to `local`, whatever the port. */
  checkAddress(operation: string, local: Endpoint): IoError | undefined {
    return this.hasAddress(local) ? undefined : fromCode("EADDRNOTAVAIL", { operation, address: formatAddress(local) })
  }

  /** Whether the datagram that is about to leave is lost. */
  losesDatagram(): boolean {
    return false
  }

  /** Told of what the sockets do, if anybody watches. */
  note?(activity: Activity): void

  protected hasAddress(_local: Endpoint): boolean {
    return true
  }
}
