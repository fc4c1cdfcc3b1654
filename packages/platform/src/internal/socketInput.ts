// The reading half of a bridged socket. Their `run` pushes chunks at a handler, and at the peer's close it interrupts
// the Effects that the handler gave. So a chunk is stored before the handler returns, and its Effect only slows down.
import { type ReadDriver, readDriverOf, Signal, writeDriverOf } from "@effect-io/core/Backend"
import { type IoError, LimitExceeded } from "@effect-io/core/IoError"
import type * as Pipe from "@effect-io/core/Pipe"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"

const READ_AHEAD = 64 * 1024

interface Pausable {
  readonly bytesRead: number
  readonly readableLength: number
  pause(): unknown
  resume(): unknown
}

/** `NodeSocket.NetSocket`, by its key: this package runs without `@effect/platform-node` too. */
const NetSocket = Context.GenericTag<Pausable>("@effect/platform-node/NodeSocket/NetSocket")

export class SocketInput implements ReadDriver<IoError> {
  private received = 0
  private unread = 0
  private overflow: LimitExceeded | undefined
  private isHoldingBack = false
  private isClosed = false
  private readonly drained = new Signal()

  /** @param limit The capacity of `pipe`. */
  constructor(
    private readonly pipe: Pipe.Pipe,
    private readonly limit: number,
  ) {}

  readonly read: ReadDriver<IoError>["read"] = (into, moved) =>
    readDriverOf(this.pipe.reader).read(into, (count) => {
      this.unread -= count
      moved(count)
      if (this.unread === 0) this.drained.notify()
    })

  /** The handler for their `run`. */
  readonly receive = (chunk: Uint8Array): Effect.Effect<void, LimitExceeded> | undefined => {
    if (chunk.length === 0 || this.overflow !== undefined || this.isClosed) return undefined
    if (this.unread + chunk.length > this.limit) {
      const reason = `more than ${this.limit} bytes lie unread, and this socket cannot be made to wait`
      this.overflow = new LimitExceeded({ operation: "read", reason })
      return Effect.fail(this.overflow)
    }
    this.received += chunk.length
    this.unread += chunk.length
    void writeDriverOf(this.pipe.writer).write([chunk], () => {})
    if (this.unread < READ_AHEAD || this.isHoldingBack) return undefined
    this.isHoldingBack = true
    return this.holdBack()
  }

  /** Sets what the reader meets after the last byte. */
  end(error: IoError | undefined): Effect.Effect<void> {
    const ending = this.overflow ?? error
    return ending === undefined ? this.pipe.writer.close : this.pipe.writer.fail(ending)
  }

  /** Fails reads with `Closed`, and from now on drops input, so that a peer that writes before it reads gets to read. */
  close(): Effect.Effect<void> {
    return Effect.map(this.pipe.reader.close, () => {
      this.isClosed = true
      this.unread = 0
      this.drained.notify()
    })
  }

  /** Waits until all has been read. A socket that awaits its handler waits with it, and Node's is paused meanwhile. */
  private holdBack(): Effect.Effect<void> {
    const wait: Effect.Effect<void> = Effect.suspend(() =>
      this.unread === 0 ? Effect.void : Effect.flatMap(this.drained.changed(), () => wait),
    )
    return Effect.flatMap(Effect.serviceOption(NetSocket), (found) => {
      // A WebSocket that was opened in a TCP server's handler sees that server's socket here, which must go on.
      const source = Option.getOrUndefined(
        Option.filter(found, (net) => net.bytesRead - net.readableLength === this.received),
      )
      source?.pause()
      return Effect.ensuring(
        wait,
        Effect.sync(() => {
          this.isHoldingBack = false
          source?.resume()
        }),
      )
    })
  }
}
