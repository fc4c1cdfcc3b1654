// Node has no call for the size of a socket's queues in the kernel. Linux lists them in /proc/net.
import { fstatSync, promises as fs } from "node:fs"
import type { Socket } from "node:net"
import { descriptorOf } from "../drivers/nativeSocket.js"
import { Timeout } from "./sharedTimer.js"

/** The output of a TCP connection that the peer's program does not have yet. */
export interface Undelivered {
  /** The bytes that the peer's system has not acknowledged. */
  readonly unacknowledged: number
  /** The bytes in the peer's receive queue. Only a peer on this host shows them. */
  readonly unread: number
}

interface Row {
  readonly sendQueue: number
  readonly receiveQueue: number
  /** The key of the row for the other end. */
  readonly peer: string
}

/** Each row, by its inode and by its two addresses. */
type Table = ReadonlyMap<string, Row>

/** A listing walks every socket of the host, so all callers share one, and there is a pause between two. */
const PAUSE_MILLIS = 100

/** The states in which a FIN counts as one byte of a queue: FIN_WAIT1, LAST_ACK and CLOSING; and CLOSE_WAIT. */
const FIN_IN_SEND_QUEUE = ["04", "09", "0B"]
const FIN_IN_RECEIVE_QUEUE = ["08"]

/** The prefix of an IPv4 address on a socket that serves both families. */
const MAPPED = /^0{16}(FFFF0000|0000FFFF)/

const parse = (listing: string): Table => {
  const table = new Map<string, Row>()
  for (const line of listing.split("\n")) {
    const [, local = "", remote = "", state = "", queues = "", , , , , inode = "0"] = line.trim().split(/ +/)
    if (inode === "0" || !queues.includes(":")) continue
    const [send, receive] = queues.split(":").map((hex) => parseInt(hex, 16)) as [number, number]
    const [here, there] = [local.replace(MAPPED, ""), remote.replace(MAPPED, "")]
    const row: Row = {
      sendQueue: Math.max(0, send - Number(FIN_IN_SEND_QUEUE.includes(state))),
      receiveQueue: Math.max(0, receive - Number(FIN_IN_RECEIVE_QUEUE.includes(state))),
      peer: `${there} ${here}`,
    }
    table.set(inode, row).set(`${here} ${there}`, row)
  }
  return table
}

const list = async (name: string): Promise<string> => {
  try {
    return await fs.readFile(`/proc/net/${name}`, "latin1")
  } catch {
    return ""
  }
}

let next: Promise<Table> | undefined
let pause: Promise<void> = Promise.resolve()

/** A table whose reading starts after this call. */
const nextTable = (): Promise<Table> =>
  (next ??= pause.then(async () => {
    next = undefined
    const listings = Promise.all([list("tcp"), list("tcp6")])
    pause = listings.then(() => new Promise((done) => new Timeout(PAUSE_MILLIS, done)))
    return parse((await listings).join("\n"))
  }))

/** Gives `undefined` where the system does not tell. Its wait does not keep the process alive. */
export const undeliveredOf = async (platform: string, socket: Socket): Promise<Undelivered | undefined> => {
  const fd = platform === "linux" ? descriptorOf(socket) : undefined
  if (fd === undefined) return undefined
  const inode = String(fstatSync(fd).ino)
  const table = await nextTable()
  const row = table.get(inode)
  return row && { unacknowledged: row.sendQueue, unread: table.get(row.peer)?.receiveQueue ?? 0 }
}
