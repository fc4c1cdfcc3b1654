// Drivers of the plain adapters over readers.
import * as Effect from "effect/Effect"
import type { InvalidInput } from "../../IoError.js"
import * as IoSlice from "../../IoSlice.js"
import { joined, NO_BYTES, scatter, type Slices } from "../bytes/slices.js"
import {
  type Attempt,
  complete,
  type Moved,
  needsRunning,
  type ReadDriver,
  report,
  withLock,
  type WriteDriver,
} from "../driver/driver.js"
import { commonOrigin, type Origin } from "../driver/origin.js"
import { retryInterrupted } from "../driver/retry.js"
import { type LoopError, writeSlices } from "../driver/writeAll.js"
import { eager, Later } from "../effect/fastPath.js"
import { Lock } from "../effect/sync.js"
import { cancelSafe } from "../inflight/inFlightCall.js"

/** The driver of an adapter that was given a bad argument: a plain function has no other way to fail. */
export const refusingDriver = (error: InvalidInput): ReadDriver<InvalidInput> => ({ read: () => Effect.fail(error) })

export class Take<E> implements ReadDriver<E> {
  readonly prompt: boolean | undefined
  private readonly lock = new Lock()

  constructor(
    private readonly source: ReadDriver<E>,
    public remaining: number,
  ) {
    this.prompt = source.prompt
  }

  read(into: Slices, moved: Moved): Attempt<E> {
    return withLock(this.lock, () => {
      if (this.remaining === 0) return 0
      return this.source.read(IoSlice.take(into, this.remaining), (count) => {
        this.remaining -= count
        moved(count)
      })
    })
  }
}

/** Chains of chains form a tree, which is walked with a stack of its own: it may be too deep for the engine's. */
export class Chain<E> implements ReadDriver<E> {
  readonly prompt: boolean | undefined
  readonly origin: Origin | undefined
  /** The reader that is being read, and the chains in whose first half it lies. */
  private current: ReadDriver<E> = this
  private readonly above: Array<Chain<E>> = []

  constructor(
    private first: ReadDriver<E> | undefined,
    private readonly second: ReadDriver<E>,
  ) {
    this.prompt = first!.prompt && second.prompt
    this.origin = commonOrigin([first!, second])
  }

  read(into: Slices, moved: Moved): Attempt<E> {
    for (;;) {
      while (this.current instanceof Chain) {
        const chain = this.current as Chain<E>
        if (chain.first !== undefined) this.above.push(chain)
        this.current = chain.first ?? chain.second
      }
      const innermost = this.above.at(-1)
      const result = this.current.read(into, moved)
      if (innermost === undefined) return result
      if (needsRunning(result)) {
        const goOn = complete(() => (this.endFirstOf(innermost), this.read(into, moved)))
        return Effect.flatMap(result, (count) => (count === 0 ? goOn : Effect.succeed(count)))
      }
      if (result !== 0) return result
      this.endFirstOf(innermost)
    }
  }

  private endFirstOf(chain: Chain<E>): void {
    // Another fiber may have met the same end.
    if (this.above.at(-1) !== chain) return
    chain.first = undefined
    this.current = this.above.pop()!.second
  }
}

/** Holds what it has read until the writer has all of it, so that a failed or interrupted read can be repeated. */
export const teeDriver = <E1, E2>(source: ReadDriver<E1>, target: WriteDriver<E2>): ReadDriver<E1 | E2 | LoopError> => {
  const lock = new Lock()
  let held = NO_BYTES
  let written = 0
  const noteWritten: Moved = (count) => {
    written += count
  }
  const step = (into: Slices, moved: Moved): Effect.Effect<number, E1 | E2 | LoopError> =>
    eager<number, E1 | E2 | LoopError>(() => {
      if (held.length === 0) {
        const read = complete(() => {
          const result = source.read(into, (count) => void (held = joined(into, count)))
          return needsRunning(result) ? cancelSafe(result) : result
        })
        return new Later(Effect.flatMap(read, (count) => (count === 0 ? Effect.succeed(0) : step(into, moved))))
      }
      if (written < held.length) {
        const write = writeSlices(target, [held.subarray(written)], noteWritten, retryInterrupted)
        return new Later(Effect.flatMap(write, () => step(into, moved)))
      }
      const count = scatter(held, into)
      held = count < held.length ? held.subarray(count) : NO_BYTES
      written -= count
      return report(moved, count)
    })
  return { read: (into, moved) => lock.with(step(into, moved)), prompt: source.prompt && target.prompt }
}
