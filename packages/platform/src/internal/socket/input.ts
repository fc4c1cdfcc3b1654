// The reading half of a bridged socket. At the peer's close, Effect 3's `run` interrupts the Effects that its handler
// gave. So a chunk is stored before the handler returns, and its Effect only slows down.
import { type ReadDriver, readDriverOf, Signal, writeDriverOf } from "@effect-io/core/Backend"
import { type IoError, LimitExceeded } from "@effect-io/core/IoError"
import type * as Pipe from "@effect-io/core/Pipe"
import * as Effect from "effect/Effect"

const READ_AHEAD = 64 * 1024

/** Keeps a socket that does not await its handler from reading during `wait`. It has given `received` bytes so far. */
export type Pause = (wait: Effect.Effect<void>, received: () => number) => Effect.Effect<void>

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
    private readonly pause: Pause = (wait) => wait,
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

  /** Waits until all has been read. A socket that awaits its handler waits with it. */
  private holdBack(): Effect.Effect<void> {
    const wait: Effect.Effect<void> = Effect.suspend(() =>
      this.unread === 0 ? Effect.void : Effect.flatMap(this.drained.changed(), () => wait),
    )
    const release = Effect.sync(() => (this.isHoldingBack = false))
    // Released first: a socket that is resumed may give its next chunk at once.
    return this.pause(Effect.ensuring(wait, release), () => this.received)
  }
}
