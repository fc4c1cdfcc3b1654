import * as Effect from "effect/Effect"
import * as IoSlice from "../../IoSlice.js"
import { agreesWith, joined, NO_BYTES } from "../bytes/slices.js"
import { complete, type Moved, offer, report, type Slices, type WriteDriver } from "../driver/driver.js"
import { retryInterrupted } from "../driver/retry.js"
import { type LoopError, writeSlices } from "../driver/writeAll.js"
import { eager } from "../effect/eager.js"
import { Lock } from "../effect/lock.js"
import { catchAllCause } from "../effect/portable.js"

/** The most that is copied for one round of the writers. */
const MAX_PIECE = 1024 * 1024

/** Runs every Effect, first to last, even after one has failed, and then fails with the first failure. */
export const eachRegardless = <E>(effects: ReadonlyArray<Effect.Effect<void, E>>): Effect.Effect<void, E> =>
  effects.reduceRight(
    (rest, effect) =>
      Effect.flatMap(
        catchAllCause(effect, (cause) => Effect.flatMap(Effect.exit(rest), () => Effect.failCause(cause))),
        () => rest,
      ),
    Effect.void,
  )

/**
 * Writes the same bytes to several writers. What the first one has accepted is the piece that all must get, and it
 * counts as written only then. After a failure the piece stays, with each writer's place in it, so that a retry
 * repeats nothing.
 */
export class Broadcast<E> implements WriteDriver<E | LoopError> {
  readonly lock: Lock = new Lock()
  readonly flush: Effect.Effect<void, E>
  readonly shutdown: Effect.Effect<void, E>
  readonly prompt: boolean
  private piece = NO_BYTES
  private places: Array<number> = []

  constructor(private readonly targets: ReadonlyArray<WriteDriver<E>>) {
    this.prompt = targets.every((target) => target.prompt)
    this.flush = eachRegardless(targets.map((target) => target.lock.with(target.flush)))
    this.shutdown = eachRegardless(targets.map((target) => target.lock.with(target.shutdown)))
  }

  write(slices: Slices, moved: Moved): Effect.Effect<number, E | LoopError> {
    return Effect.suspend(() => (this.piece.length > 0 ? this.resume(slices, moved) : this.begin(slices, moved)))
  }

  private begin(slices: Slices, moved: Moved): Effect.Effect<number, E | LoopError> {
    const [first] = this.targets
    if (first === undefined) return eager(() => report(moved, IoSlice.totalLength(slices)))
    let accepted = 0
    const writeFirst = complete(() =>
      offer(first, IoSlice.take(slices, MAX_PIECE), (count) => {
        accepted += count
        this.piece = joined(slices, accepted)
        this.places = this.targets.map((_, index) => (index === 0 ? accepted : 0))
      }),
    )
    return Effect.flatMap(writeFirst, (count) =>
      count === 0 ? Effect.succeed(0) : Effect.flatMap(this.catchUp(), () => this.settle(count, moved)),
    )
  }

  /** If the caller has moved on to other bytes, the piece is completed all the same, so the writers stay alike. */
  private resume(slices: Slices, moved: Moved): Effect.Effect<number, E | LoopError> {
    const isRetry = agreesWith(slices, this.piece)
    return Effect.flatMap(this.catchUp(), () => {
      if (isRetry) return this.settle(Math.min(this.piece.length, IoSlice.totalLength(slices)), moved)
      this.piece = NO_BYTES
      return this.begin(slices, moved)
    })
  }

  private catchUp(): Effect.Effect<void, E | LoopError> {
    const catchUpOne = (target: WriteDriver<E>, index: number): Effect.Effect<void, E | LoopError> => {
      const rest = this.piece.subarray(this.places[index])
      if (rest.length === 0) return Effect.void
      return writeSlices(target, [rest], (count) => void (this.places[index]! += count), retryInterrupted)
    }
    return Effect.forEach(this.targets, catchUpOne, { discard: true })
  }

  private settle(count: number, moved: Moved): Effect.Effect<number> {
    return eager(() => {
      this.piece = count < this.piece.length ? this.piece.subarray(count) : NO_BYTES
      this.places.fill(this.piece.length)
      return report(moved, count)
    })
  }
}
