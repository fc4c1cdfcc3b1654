import {
  type Attempt,
  type DurationInput,
  Lock,
  type Moved,
  type ReadDriver,
  report,
  Signal,
  type Slices,
  type WriteDriver,
} from "@effect-io/core/Backend"
import { joined, scatter } from "@effect-io/core/private"
import { Closed, fromCode, type IoError } from "@effect-io/core/IoError"
import * as IoSlice from "@effect-io/core/IoSlice"
import { type Endpoint, formatAddress } from "@effect-io/core/Socket"
import * as Effect from "effect/Effect"
import { Fifo } from "./fifo.js"
import type { Link, Network } from "./network.js"
import type { End, OpenSocket, Stack } from "./stack.js"

/** Linux's idle time before a keep-alive probe. */
const DEFAULT_KEEP_ALIVE: DurationInput = "2 hours"

type Payload = Uint8Array | "fin" | "reset"

/** One end of a connection: its driver in both directions, and as much of TCP as a program can see. */
export class StreamEnd implements ReadDriver<IoError>, WriteDriver<IoError>, End, OpenSocket {
  readonly lock: Lock = new Lock()
  readonly flush: Effect.Effect<void, IoError> = Effect.suspend(() => this.ifClosed("flush") ?? Effect.void)
  readonly shutdown: Effect.Effect<void, IoError> = Effect.suspend(
    () => this.ifClosed("shutdown") ?? Effect.succeed(this.finishOutput()),
  )
  /** How long it stays idle before it probes a peer that has vanished. */
  keepAlive: DurationInput | undefined
  link!: Link
  private peer!: StreamEnd
  private readonly network: Network
  /** What was sent and the peer does not have yet. It arrives in order, even if the latency has fallen. */
  private readonly onTheWay = new Fifo<{ readonly payload: Payload; hasCrossed: boolean }>()
  private readonly inbox = new Fifo<{ bytes: Uint8Array }>()
  /** The bytes that were written here, and that the peer has neither read nor dropped. */
  private outstanding = 0
  private unread = 0
  private totalWritten = 0
  private totalRead = 0
  /** What follows the last byte of the inbox. The first ending stands. */
  private ending: "fin" | "reset" | undefined
  private hasSentFin = false
  private isReset = false
  /** A closed end drops input while it lingers, and afterwards answers it with a reset. */
  private state: "open" | "lingering" | "gone" = "open"
  private readonly readable = new Signal()
  private readonly writable = new Signal()

  private constructor(
    private readonly stack: Stack,
    readonly local: Endpoint,
    readonly remote: Endpoint,
  ) {
    this.network = stack.network
    stack.ends.add(this)
  }

  static pair(client: Stack, from: Endpoint, to: Endpoint): readonly [StreamEnd, StreamEnd] {
    const ends = [new StreamEnd(client, from, to), new StreamEnd(client.at(to), to, from)] as const
    const link: Link = {
      route: [from, to],
      deliver: () => ends.forEach((end) => end.deliver()),
      reset: () => ends.forEach((end) => end.receive("reset")),
    }
    ends.forEach((end, index) => {
      end.link = link
      end.peer = ends[1 - index]!
    })
    client.network.links.add(link)
    return ends
  }

  read(into: Slices, moved: Moved): Attempt<IoError> {
    if (this.state !== "open") return this.ifClosed("read")!
    if (this.inbox.first !== undefined) {
      const room = IoSlice.take(into, this.network.fragment(Math.min(IoSlice.totalLength(into), this.unread)))
      const count = this.takeInto(room)
      this.unread -= count
      this.totalRead += count
      this.stack.note?.({ verb: "read from", address: this.remote, data: joined(room, count) })
      this.peer.makeRoom(count)
      return report(moved, count)
    }
    if (this.ending === undefined) return this.readable
    if (this.ending === "reset") return this.fail("read", "ECONNRESET")
    this.stack.note?.({ verb: "read the end of", address: this.remote })
    return report(moved, 0)
  }

  write(slices: Slices, moved: Moved): Attempt<IoError> {
    if (this.state !== "open") return this.ifClosed("write")!
    if (this.hasSentFin) return this.fail("write", "EPIPE", "this end has been shut down")
    if (this.isReset) return this.fail("write", this.ending === "fin" ? "EPIPE" : "ECONNRESET")
    const room = this.network.capacity - this.outstanding
    if (room === 0) return this.writable
    const count = this.network.fragment(Math.min(IoSlice.totalLength(slices), room))
    const data = joined(slices, count)
    this.outstanding += count
    this.totalWritten += count
    this.stack.note?.({ verb: "write to", address: this.remote, data, sender: this })
    this.send(data)
    return report(moved, count)
  }

  waits(): ReadonlyArray<string> {
    const peer = `${formatAddress(this.remote)} (${this.totalWritten} bytes written, ${this.totalRead} read)`
    return [
      ...(this.readable.isAwaited ? [`a read from ${peer}`] : []),
      ...(this.writable.isAwaited ? [`room to write to ${peer}`] : []),
    ]
  }

  /** Sends FIN after the data, and lingers. It does not wait: the network has all that was accepted. */
  close(linger: DurationInput): void {
    if (this.state !== "open") return
    this.stack.note?.({ verb: "close", address: this.remote })
    this.leave("lingering")
    this.finishOutput()
    if (this.ending === undefined) this.network.after(linger, () => void (this.state = "gone"))
  }

  abort(): void {
    if (this.state !== "open") return
    this.stack.note?.({ verb: "abort", address: this.remote })
    this.leave("gone")
    this.onTheWay.clear()
    this.sendReset()
  }

  /** Goes without a word, as when its machine loses power. The peer is reset when it next sends, or probes. */
  vanish(): void {
    this.leave("gone")
    this.onTheWay.clear()
    // A reset that was on its way has been lost with the rest.
    this.isReset = false
    if (this.peer.state === "open" && this.peer.ending === undefined) {
      this.network.after(this.peer.keepAlive ?? DEFAULT_KEEP_ALIVE, () => this.sendReset())
    }
  }

  private leave(state: "lingering" | "gone"): void {
    this.state = state
    for (; this.inbox.first !== undefined; this.inbox.dropFirst()) this.peer.makeRoom(this.inbox.first.bytes.length)
    if (this.peer.state !== "open") {
      this.network.links.delete(this.link)
      for (const end of [this, this.peer]) end.stack.ends.delete(end)
    }
    this.wakeCallers()
  }

  private finishOutput(): void {
    if (this.hasSentFin) return
    this.hasSentFin = true
    this.send("fin")
  }

  private sendReset(): void {
    this.send("reset")
    this.isReset = true
  }

  private send(payload: Payload): void {
    if (this.isReset) return
    const packet = { payload, hasCrossed: false }
    this.onTheWay.add(packet)
    this.network.carry(() => {
      packet.hasCrossed = true
      this.deliver()
    })
  }

  private deliver(): void {
    if (this.network.isCut(this.link.route)) return
    for (let packet = this.onTheWay.first; packet?.hasCrossed; packet = this.onTheWay.first) {
      this.onTheWay.dropFirst()
      this.peer.receive(packet.payload)
    }
  }

  private receive(payload: Payload): void {
    if (payload === "reset") {
      this.isReset = true
      this.onTheWay.clear()
      this.network.links.delete(this.link)
    }
    if (typeof payload === "string") {
      this.ending ??= payload
      this.wakeCallers()
    } else if (this.state === "open") {
      this.inbox.add({ bytes: payload })
      this.unread += payload.length
      this.readable.notify()
    } else {
      this.peer.makeRoom(payload.length)
      if (this.state === "gone") this.sendReset()
    }
  }

  private takeInto(into: Slices): number {
    let total = 0
    for (const slice of into) {
      for (let filled = 0; filled < slice.length;) {
        const chunk = this.inbox.first
        if (chunk === undefined) return total
        const count = scatter(chunk.bytes, [slice.subarray(filled)])
        if (count === chunk.bytes.length) this.inbox.dropFirst()
        else chunk.bytes = chunk.bytes.subarray(count)
        filled += count
        total += count
      }
    }
    return total
  }

  private makeRoom(count: number): void {
    this.outstanding -= count
    this.writable.notify()
  }

  private wakeCallers(): void {
    this.readable.notify()
    this.writable.notify()
  }

  private ifClosed(operation: string): Effect.Effect<never, Closed> | undefined {
    return this.state === "open"
      ? undefined
      : Effect.fail(new Closed({ operation, address: formatAddress(this.remote) }))
  }

  private fail(operation: string, code: string, reason?: string): Effect.Effect<never, IoError> {
    const error = fromCode(code, { operation, address: formatAddress(this.remote), reason })
    this.stack.note?.({ verb: operation === "read" ? "read from" : "write to", address: this.remote, error })
    return Effect.fail(error)
  }
}
