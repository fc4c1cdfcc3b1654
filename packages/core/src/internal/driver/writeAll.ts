import * as Effect from "effect/Effect"
import { WriteZero } from "../../IoError.js"
import { SliceCursor, type Slices, withoutEmpty } from "../bytes/slices.js"
import { toBytes } from "../bytes/utf8.js"
import { eager, Later, type Step } from "../effect/fastPath.js"
import { type Attempt, complete, type Moved, type WriteDriver } from "./driver.js"
import type { Origin } from "./origin.js"
import { type RetryError, type RetryPolicy, retryPolicyFor, type RetrySchedule, withTransferred } from "./retry.js"

/** Options of `writeAll`, `writeAllVectored` and the copies. */
export interface WriteOptions {
  /** Also retry `WouldBlock` and `TimedOut`, from the exact offset. The schedule starts afresh after any progress. */
  readonly retry?: RetrySchedule | undefined
  /**
   * Called synchronously with the running total of accepted bytes, so that the total is known after an interruption
   * too.
   */
  readonly onProgress?: ((total: number) => void) | undefined
}

export type LoopError = RetryError | WriteZero

export const writeZero = (origin: Origin | undefined): Effect.Effect<never, WriteZero> =>
  Effect.fail(new WriteZero({ operation: "write", ...origin }))

/** Repeats `write` until it has taken all of the slices, none of which may be empty. */
export const writeLoop = <E>(
  slices: Slices,
  write: (batch: Slices, moved: Moved) => Attempt<E>,
  moved: Moved,
  retry: RetryPolicy,
  origin: Origin | undefined,
): Effect.Effect<void, E | LoopError> =>
  Effect.suspend(() => {
    const rest = new SliceCursor(slices)
    // Kept while a write is blocked, since `nextBatch` sizes each batch by how much of the last one was taken.
    let batch: Slices | undefined
    const advance: Moved = (count) => {
      batch = undefined
      rest.advance(count)
      moved(count)
    }
    const writeOnce = retry(complete(() => write((batch ??= rest.nextBatch()), advance)))
    const loop: Effect.Effect<void, E | LoopError> = Effect.flatMap(writeOnce, (count) =>
      rest.isDone ? Effect.void : count === 0 ? writeZero(origin) : loop,
    )
    return rest.isDone ? Effect.void : loop
  })

/** Writes all of the slices under the driver's lock. None may be empty. */
export const writeSlices = <E>(
  driver: WriteDriver<E>,
  slices: Slices,
  moved: Moved,
  retry: RetryPolicy,
): Effect.Effect<void, E | LoopError> =>
  driver.lock.with(
    driver.writeAll?.(slices, moved, retry) ??
      writeLoop(slices, (batch, advance) => driver.write(batch, advance), moved, retry, driver.origin),
  )

/** The running total of a job, as `onProgress` and `transferred` tell it. */
export class Progress {
  total = 0

  constructor(private readonly onProgress: WriteOptions["onProgress"]) {}

  readonly add: Moved = (count) => {
    if (count === 0) return
    this.total += count
    this.onProgress?.(this.total)
  }

  stamp<A, E, R>(job: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> {
    return withTransferred(job, () => this.total)
  }
}

/** One run of `writeAll`. It keeps a count, so its Effect must not be run twice. */
const writeAllOnce = <E>(
  driver: WriteDriver<E>,
  slices: Slices,
  options: WriteOptions | undefined,
): Effect.Effect<void, E | LoopError> => {
  const filled = withoutEmpty(slices)
  if (filled.length === 0) return Effect.void
  const progress = new Progress(options?.onProgress)
  return progress.stamp(writeSlices(driver, filled, progress.add, retryPolicyFor(options?.retry)))
}

export const writeAllSlices = <E>(
  driver: WriteDriver<E>,
  slices: Slices,
  options: WriteOptions | undefined,
): Effect.Effect<void, E | LoopError> => Effect.suspend(() => writeAllOnce(driver, slices, options))

export const tryWriteAll = <E>(
  driver: WriteDriver<E>,
  data: Uint8Array | string,
  options?: WriteOptions,
): Step<void, E | LoopError> =>
  options?.onProgress === undefined && !driver.lock.isHeld && driver.acceptAll?.(data)
    ? undefined
    : new Later(writeAllOnce(driver, [toBytes(data)], options))

export const writeAll = <E>(
  driver: WriteDriver<E>,
  data: Uint8Array | string,
  options?: WriteOptions,
): Effect.Effect<void, E | LoopError> =>
  options === undefined ? eager(tryWriteAll<E>, driver, data) : writeAllWith(driver, data, options)

// Apart, so that the call with no options makes no closure.
const writeAllWith = <E>(
  driver: WriteDriver<E>,
  data: Uint8Array | string,
  options: WriteOptions,
): Effect.Effect<void, E | LoopError> => eager(() => tryWriteAll(driver, data, options))
