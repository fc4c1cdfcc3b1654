// Under each of our handles lies a driver. It differs from the public interface in two ways, which together make it
// cancel safe without the cost of a fiber for each call: it reports a count synchronously with moving the bytes, and
// where it cannot move any it says what to wait for, and leaves the waiting to its caller.
import * as Effect from "effect/Effect"
import type { WriteZero } from "../../IoError.js"
import type { Slices } from "../bytes/slices.js"
import { chargeYieldBudget } from "../effect/fairness.js"
import { after, eager, Later, type Step } from "../effect/fastPath.js"
import { type Lock, Signal } from "../effect/sync.js"
import type { Origin } from "./origin.js"
import type { RetryError, RetryPolicy } from "./retry.js"

/**
 * Called with each count of bytes that have moved: synchronously, after the driver has updated itself, so that no
 * interruption can lose it.
 */
export type Moved = (count: number) => void

/**
 * The result of trying one read or write:
 *
 * - a count: it is done, and `moved` was called;
 * - a `Signal`: nothing moved, so try again when it is notified;
 * - an Effect: running it does the call, or fails. The caller may drop it unrun, so making it must change nothing.
 */
export type Attempt<E> = number | Signal | Effect.Effect<number, E>

/** The low-level implementation of a reader. */
export interface ReadDriver<E> {
  /** Tries one read. There are 1 to 1,024 slices, and none is empty. */
  read(into: Slices, moved: Moved): Attempt<E>
  /** The `Signal` that `read` is certain to give now, if any. Only for a driver that never gives an Effect but to fail. */
  blockedOn?(): Signal | undefined
  /** True if no call waits for a peer, and none touches the caller's memory once it has ended: memory and files. */
  readonly prompt?: boolean | undefined
  /**
   * What errors name. `readerOn` fills it in from the handle.
   *
   * @internal
   */
  origin?: Origin | undefined
  /**
   * The mutex of its callers, which saves looking one up.
   *
   * @internal
   */
  readonly readLock?: Lock | undefined
  /**
   * If `read` takes a lock by itself: that lock, and the read for whoever holds it across several.
   *
   * @internal
   */
  readonly exclusive?: { readonly lock: Lock; read(into: Slices, moved: Moved): Attempt<E> } | undefined
}

/**
 * The low-level implementation of a writer. Callers ensure that nobody else holds `lock` while they use the other
 * members.
 */
export interface WriteDriver<E> {
  /** Tries one write. There are 1 to 1,024 slices, and none is empty. */
  write(slices: Slices, moved: Moved): Attempt<E>
  /** Passes on all that was accepted. */
  readonly flush: Effect.Effect<void, E>
  /** Flushes, and ends the output. */
  readonly shutdown: Effect.Effect<void, E>
  /** The mutex that serialises its callers. An adapter shares the lock of what it wraps. */
  readonly lock: Lock
  /** As for a `ReadDriver`. */
  readonly prompt?: boolean | undefined
  /**
   * As for a `ReadDriver`.
   *
   * @internal
   */
  origin?: Origin | undefined
  /** The fast path of `writeAll`: takes all of `data` now and gives true, or takes none. `data` may be empty. */
  acceptAll?(data: Uint8Array | string): boolean
  /** Replaces the loop of `writeAll`, for any number of slices. It passes each of its own calls through `retry`. */
  writeAll?(slices: Slices, moved: Moved, retry: RetryPolicy): Effect.Effect<void, E | RetryError | WriteZero>
}

export const ignoreCount: Moved = () => {}

/** Calls `moved` with a count and returns the count: the usual last line of a driver's call. */
export const report = (moved: Moved, count: number): number => {
  moved(count)
  return count
}

export const needsRunning = <E>(attempt: Attempt<E>): attempt is Effect.Effect<number, E> =>
  typeof attempt !== "number" && !(attempt instanceof Signal)

const stepOf = <E>(attempt: () => Attempt<E>): Step<number, E> => {
  const result = attempt()
  if (typeof result !== "number") {
    return result instanceof Signal ? after(result.changed(), complete(attempt)) : new Later(result)
  }
  chargeYieldBudget(result)
  return result
}

/**
 * Runs one call to completion: tries it, and waits and tries again for as long as it is blocked.
 *
 * Cancel safe: while it is blocked, nothing has moved; an Effect that the attempt returns is only as safe as its driver
 * makes it.
 */
export const complete = <E>(attempt: () => Attempt<E>): Effect.Effect<number, E> =>
  eager<number, E, () => Attempt<E>, undefined>(stepOf, attempt, undefined)

/** Tries a call under `lock`. Only a call that has to be run, or has to queue, pays for taking it. */
export const withLock = <E>(lock: Lock, attempt: () => Attempt<E>): Attempt<E> => {
  if (lock.isHeld) return lock.with(complete(attempt))
  const result = attempt()
  return needsRunning(result) ? lock.during(result, () => complete(attempt)) : result
}

/** Tries one write on a driver whose lock the caller does not have. */
export const offer = <E>(driver: WriteDriver<E>, slices: Slices, moved: Moved): Attempt<E> =>
  withLock(driver.lock, () => driver.write(slices, moved))

export const mapAttemptError = <E, E2>(attempt: Attempt<E>, f: (error: E) => E2): Attempt<E2> =>
  needsRunning(attempt) ? Effect.mapError(attempt, f) : attempt
