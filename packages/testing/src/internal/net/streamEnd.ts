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

type Payload = Uint8Array | "fin" | "reset"

/** One end of a connection: its driver in both directions, and as much of TCP as a program can see. */
export class StreamEnd implements ReadDriver<IoError>, WriteDriver<IoError> {
  readonly lock: Lock = new Lock()
  readonly flush: Effect.Effect<void, IoError> = Effect.suspend(() => this.ifClosed("flush") ?? Effect.void)
  readonly shutdown: Effect.Effect<void, IoError> = Effect.suspend(
    () => this.ifClosed("shutdown") ?? Effect.succeed(this.finishOutput()),
  )
  private peer!: StreamEnd
  private link!: Link
  /** What was sent and the peer does not have yet. It arrives in order, even if the latency has fallen. */
  private readonly onTheWay = new Fifo<{ readonly payload: Payload; hasCrossed: boolean }>()
  private readonly inbox = new Fifo<{ bytes: Uint8Array }>()
  /** The bytes that were written here, and that the peer has neither read nor dropped. */
  private outstanding = 0
  /** What follows the last byte of the inbox. The first ending stands. */
  private ending: "fin" | "reset" | undefined
  private hasSentFin = false
  private isReset = false
  /** A closed end drops input while it lingers, and afterwards answers it with a reset. */
  private state: "open" | "lingering" | "gone" = "open"
  private readonly readable = new Signal()
  private readonly writable = new Signal()

  private constructor(
    private readonly network: Network,
    readonly local: Endpoint,
    readonly remote: Endpoint,
  ) {}

  static pair(network: Network, from: Endpoint, to: Endpoint): readonly [StreamEnd, StreamEnd] {
    const ends = [new StreamEnd(network, from, to), new StreamEnd(network, to, from)] as const
    const link: Link = {
      route: [from, to],
      deliver: () => ends.forEach((end) => end.deliver()),
      reset: () => ends.forEach((end) => end.receive("reset")),
    }
    ends.forEach((end, index) => {
      end.link = link
      end.peer = ends[1 - index]!
    })
    network.links.add(link)
    return ends
  }

  read(into: Slices, moved: Moved): Attempt<IoError> {
    if (this.state !== "open") return this.ifClosed("read")!
    if (this.inbox.first !== undefined) {
      const count = this.takeInto(IoSlice.take(into, this.network.settings.fragmentSize))
      this.peer.makeRoom(count)
      return report(moved, count)
    }
    if (this.ending === undefined) return this.readable
    return this.ending === "fin" ? report(moved, 0) : this.fail("read", "ECONNRESET")
  }

  write(slices: Slices, moved: Moved): Attempt<IoError> {
    if (this.state !== "open") return this.ifClosed("write")!
    if (this.hasSentFin) return this.fail("write", "EPIPE", "this end has been shut down")
    if (this.isReset) return this.fail("write", this.ending === "fin" ? "EPIPE" : "ECONNRESET")
    const { capacity, fragmentSize } = this.network.settings
    const count = Math.min(IoSlice.totalLength(slices), capacity - this.outstanding, fragmentSize)
    if (count === 0) return this.writable
    this.outstanding += count
    this.send(joined(slices, count))
    return report(moved, count)
  }

  /** Sends FIN after the data, and lingers. It does not wait: the network has all that was accepted. */
  close(linger: DurationInput): void {
    if (this.state !== "open") return
    this.leave("lingering")
    this.finishOutput()
    if (this.ending === undefined) this.network.after(linger, () => void (this.state = "gone"))
  }

  abort(): void {
    if (this.state !== "open") return
    this.leave("gone")
    this.onTheWay.clear()
    this.sendReset()
  }

  private leave(state: "lingering" | "gone"): void {
    this.state = state
    for (; this.inbox.first !== undefined; this.inbox.dropFirst()) this.peer.makeRoom(this.inbox.first.bytes.length)
    if (this.peer.state !== "open") this.network.links.delete(this.link)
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
    return Effect.fail(fromCode(code, { operation, address: formatAddress(this.remote), reason }))
  }
}
