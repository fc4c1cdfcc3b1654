import * as Effect from "effect/Effect"
import * as IoSlice from "../../IoSlice.js"
import { MAX_STAGED } from "../bytes/capacity.js"
import { joined, NO_BYTES, type Slices } from "../bytes/slices.js"
import { complete, type Moved, offer, report, type WriteDriver } from "../driver/driver.js"
import { commonOrigin, type Origin } from "../driver/origin.js"
import { retryInterrupted } from "../driver/retry.js"
import { type LoopError, writeSlices } from "../driver/writeAll.js"
import { eachRegardless } from "../effect/compat.js"
import { eager, Later } from "../effect/fastPath.js"
import { Lock } from "../effect/sync.js"
import { StallWatch, writesTo } from "../inflight/closing.js"
import { UncountedBytes } from "../inflight/uncounted.js"

/**
 * Writes the same bytes to several writers. What the first one has accepted is the piece that all must get, and it is
 * counted only then. After a failure the piece stays, with what each writer lacks of it, so that a retry repeats nothing.
 */
export class Broadcast<E> implements WriteDriver<E | LoopError> {
  readonly lock: Lock = new Lock()
  readonly flush: Effect.Effect<void, E | LoopError> = this.passOn("flush")
  readonly shutdown: Effect.Effect<void, E | LoopError> = this.passOn("shutdown")
  readonly prompt: boolean
  readonly origin: Origin | undefined
  private readonly watch = new StallWatch(this.lock)
  private readonly uncounted = new UncountedBytes()
  /** For each writer, the bytes that it lacks. */
  private lacks: Array<Uint8Array> = []

  constructor(private readonly targets: ReadonlyArray<WriteDriver<E>>) {
    this.prompt = targets.every((target) => target.prompt)
    this.origin = commonOrigin(targets)
    writesTo(this.lock, targets)
  }

  /** If the caller has moved on to other bytes, the piece is completed all the same, so the writers stay alike. */
  write(slices: Slices, moved: Moved): Effect.Effect<number, E | LoopError> {
    const takeOver = eager<number, E | LoopError>(() => {
      if (this.uncounted.isEmpty) return new Later(this.begin(slices, moved))
      const count = this.uncounted.takeOver(slices)
      if (count > 0) return report(moved, count)
      this.owe(this.uncounted.abandon())
      return new Later(this.write(slices, moved))
    })
    return Effect.flatMap(this.catchUpAll(), () => takeOver)
  }

  private begin(slices: Slices, moved: Moved): Effect.Effect<number, E | LoopError> {
    const [first] = this.targets
    if (first === undefined) return eager(() => report(moved, IoSlice.totalLength(slices)))
    let accepted = 0
    const hold: Moved = (count) => {
      const piece = joined(slices, (accepted += count))
      this.uncounted.hold(piece)
      this.owe(piece)
      this.lacks[0] = NO_BYTES
    }
    const writeFirst = complete(() => offer(first, IoSlice.take(slices, MAX_STAGED), hold))
    const count = eager(() => report(moved, this.uncounted.takeAll()))
    return Effect.flatMap(
      Effect.flatMap(writeFirst, () => this.catchUpAll()),
      () => count,
    )
  }

  private owe(bytes: Uint8Array): void {
    this.lacks = this.targets.map(() => bytes)
  }

  private catchUp(index: number): Effect.Effect<void, E | LoopError> {
    const pay: Moved = (count) => {
      this.lacks[index] = this.lacks[index]!.subarray(count)
      this.watch.noteProgress()
    }
    const rest = this.lacks[index]
    return rest?.length ? writeSlices(this.targets[index]!, [rest], pay, retryInterrupted) : Effect.void
  }

  private catchUpAll(): Effect.Effect<void, E | LoopError> {
    return Effect.forEach(this.targets, (_, index) => this.catchUp(index), { discard: true })
  }

  private passOn(operation: "flush" | "shutdown"): Effect.Effect<void, E | LoopError> {
    return Effect.suspend(() => {
      // A retry that stops short was a shorter message.
      if (operation === "shutdown" && this.uncounted.isPartlyTaken) this.owe(this.uncounted.abandon())
      // With nothing uncounted, what a writer lacks was counted, and so must go out.
      const pass = (target: WriteDriver<E>, index: number): Effect.Effect<void, E | LoopError> =>
        Effect.flatMap(this.uncounted.isEmpty ? this.catchUp(index) : Effect.void, () =>
          target.lock.with(target[operation]),
        )
      return eachRegardless(this.targets.map(pass))
    })
  }
}
