// A `BufDuplex` over a file has one position, so only one of its buffers may hold bytes at a time. Both share one lock,
// and taking it for one direction first empties the buffer of the other.
import * as Effect from "effect/Effect"
import type { Seek, SeekFrom } from "../driver/interfaces.js"
import { positionOf } from "../driver/seek.js"
import { Lock } from "../effect/sync.js"
import { cancelSafe } from "../inflight/inFlightCall.js"
import type { ReadBuffer } from "./readBuffer.js"
import type { WriteBuffer } from "./writeBuffer.js"

type Direction = "read" | "write"

export class SharedPosition {
  readonly lock: Lock = new Lock()
  direction: Direction = "read"
  input!: ReadBuffer<unknown>
  output!: WriteBuffer<unknown>

  constructor(private readonly inner: Seek<unknown>) {}

  /** Empties the other direction's buffer. The caller holds the lock. */
  switchTo(direction: Direction): Effect.Effect<unknown, unknown> {
    const { input, output, inner } = this
    if (direction === this.direction || (direction === "write" && output.isClosed)) return Effect.void
    const switched = Effect.sync(() => (this.direction = direction))
    if (input.isClosed || output.isClosed) return switched
    const empty =
      direction === "read"
        ? Effect.map(
            Effect.flatMap(output.writeOut("read"), () => positionOf(inner)),
            (at) => input.movedTo(at),
          )
        : Effect.flatMap(input.settle(), () =>
            input.length > 0 ? seekUnderBuffer(input, inner, 0, "current") : Effect.sync(() => input.discard()),
          )
    return Effect.flatMap(empty, () => switched)
  }
}

/** The lock as one of the buffers sees it. It counts as held while the other is in use, which turns the fast path off. */
export class DirectionLock extends Lock {
  constructor(
    readonly shared: SharedPosition,
    private readonly direction: Direction,
  ) {
    super()
  }

  override get isHeld(): boolean {
    return this.shared.lock.isHeld || this.shared.direction !== this.direction
  }

  /** It can also fail as the other direction does. Every call on a `BufDuplex` has the errors of both in its type. */
  override with<A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> {
    const prepare = Effect.suspend(() => this.shared.switchTo(this.direction)) as Effect.Effect<unknown>
    return this.shared.lock.with(Effect.flatMap(prepare, () => effect))
  }
}

/** Seeks the source of a buffer, whose lock the caller holds. That source is ahead by the buffered bytes. */
export const seekUnderBuffer = (
  buffer: ReadBuffer<unknown>,
  inner: Seek<unknown>,
  offset: number,
  from: SeekFrom,
): Effect.Effect<number, unknown> =>
  cancelSafe(
    Effect.suspend(() =>
      Effect.map(inner.seek(from === "current" ? offset - buffer.length : offset, from), (at) => buffer.movedTo(at)),
    ),
  )
