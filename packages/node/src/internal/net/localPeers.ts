// Finds the TCP connections that have both of their ends in this process.
import type * as Net from "node:net"

export type Side = "connected" | "accepted"

/** The ports that this process has ever connected to, and those that it has ever listened on. */
const serverPorts: Record<Side, Set<number>> = { connected: new Set(), accepted: new Set() }

/** The ends that have not begun to close, by their two addresses. */
const open = new Map<string, Net.Socket>()

/** Call it before the first connection to `port` can be made or accepted. */
export const noteServerPort = (side: Side, port: number): void => void serverPorts[side].add(port)

/** Most connections cannot, and are spared the cost of a `LocalEnd`. */
export const mayHaveLocalPeer = (serverPort: number): boolean =>
  serverPorts.connected.has(serverPort) && serverPorts.accepted.has(serverPort)

/** One end of a connection, which the other can find until `forget`. */
export class LocalEnd {
  private readonly key: string

  constructor(
    private readonly socket: Net.Socket,
    private readonly localAddress: string,
    private readonly remoteAddress: string,
  ) {
    open.set((this.key = `${localAddress} ${remoteAddress}`), socket)
  }

  get isPeerOpen(): boolean {
    return open.get(`${this.remoteAddress} ${this.localAddress}`)?.destroyed === false
  }

  forget(): void {
    if (open.get(this.key) === this.socket) open.delete(this.key)
  }
}
