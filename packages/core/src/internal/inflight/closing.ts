// The one rule for closing a writer: how long its last flush may take, and what closes before it.
import * as Cause from "effect/Cause"
import * as Clock from "effect/Clock"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type * as Scope from "effect/Scope"
import { TimedOut } from "../../IoError.js"
import type { Origin } from "../driver/origin.js"
import { acquireLeased, type Lease } from "../effect/childScope.js"
import { type DurationInput, eachRegardless, hasInterruption, isOnlyInterrupted } from "../effect/compat.js"
import { sleepOnEventLoop } from "../effect/fairness.js"
import { type AnyFiber, currentFiber, fiberStarter, interruptNow } from "../effect/fiber.js"
import type { Lock } from "../effect/sync.js"
import { InFlightCall } from "./inFlightCall.js"

export const DEFAULT_CLOSE_TIMEOUT: DurationInput = "5 seconds"

/** Real milliseconds for a flush whose time an earlier one has used up: enough for a file, or a peer that reads. */
const LAST_CHANCE_MILLIS = 50

/** When an interrupted fiber first had to wait for a close. A stack of handles shares the time, and does not add it up. */
const waitingSince = new WeakMap<object, number>()

/** The wait that is left of `timeout`. It is made in the closing fiber, and run in another. */
const restOf = (timeout: DurationInput): Effect.Effect<Effect.Effect<void>> =>
  Effect.gen(function* () {
    const fiber = currentFiber()!
    const now = yield* Clock.currentTimeMillis
    const since = waitingSince.get(fiber)
    if (since === undefined) {
      // A fiber that only closes an interrupted scope lives on, and must not run out of time for good.
      if (Exit.isFailure(yield* Effect.exit(Effect.interruptible(Effect.void)))) waitingSince.set(fiber, now)
      return Effect.sleep(timeout)
    }
    const left = since + Duration.toMillis(timeout) - now
    // In single milliseconds, so that a busy event loop does not use the time up in one iteration.
    const millis = Array.from({ length: LAST_CHANCE_MILLIS }, () => 1)
    return left > 0 ? Effect.sleep(left) : Effect.forEach(millis, sleepOnEventLoop, { discard: true })
  })

/** The failures of the closes that gave up. */
const givenUp = new WeakSet<object>()

/**
 * Whether a scope closes for an interruption, which another fiber than the interrupted one can tell only from `exit`. A
 * failure that interrupted its siblings is none. An inner scope's close that gave up does not hide one.
 */
const isInterruption = (exit: Exit.Exit<unknown, unknown>): boolean =>
  Exit.isFailure(exit) &&
  hasInterruption(exit.cause) &&
  (isOnlyInterrupted(exit.cause) || givenUp.has(Cause.squash(exit.cause) as object))

/** Tracks whether a writer is stalled: a write has timed out or was interrupted, and nothing has moved since. */
export class StallWatch {
  isStalled = false
  /** Those of the closes that wait for this writer, or for one on top of it. */
  listeners: ReadonlyArray<() => void> = []

  constructor(
    readonly lock: Lock,
    readonly origin?: Origin,
  ) {
    lock.watch = this
  }

  noteStall(): void {
    this.isStalled = true
  }

  noteProgress(): void {
    this.isStalled = false
    for (const listener of this.listeners) listener()
  }

  /** Tells `listener` of progress here or further down, where a flush makes all of its own. Gives the way to stop. */
  listen(listener: () => void): () => void {
    const watches = stackOf(this.lock).flatMap((lock) => (lock.watch as StallWatch | undefined) ?? [])
    for (const watch of watches) watch.listeners = [...watch.listeners, listener]
    return () => watches.forEach((watch) => (watch.listeners = watch.listeners.filter((other) => other !== listener)))
  }
}

/** As `closingFlush`. If the writer is stalled, it also gives up after `timeout` with no progress. */
export const lastFlush = <E>(
  flush: Effect.Effect<void, E>,
  exit: Exit.Exit<unknown, unknown>,
  timeout: DurationInput = DEFAULT_CLOSE_TIMEOUT,
  watch?: StallWatch,
): Effect.Effect<void, E | TimedOut> =>
  Effect.uninterruptible(
    Effect.gen(function* () {
      const call = new InFlightCall<E>()
      const start = fiberStarter()
      const timers = new Map<string, AnyFiber>()
      let error: TimedOut | undefined
      const giveUpAfter = (wait: Effect.Effect<void>, why: string): void => {
        const giveUp = (): void => {
          const reason = `${why}, and the last bytes could not be written in the time allowed`
          givenUp.add((error ??= new TimedOut({ operation: "close", reason, ...watch?.origin })))
          call.interrupt()
        }
        if (timers.has(why)) interruptNow(timers.get(why)!)
        if (call.isRunning) timers.set(why, start(Effect.map(wait, giveUp)))
      }

      const restartTimer = (): void => giveUpAfter(Effect.sleep(timeout), "an earlier write had stalled")
      const stopListening = watch?.isStalled ? watch.listen(restartTimer) : undefined
      call.start(Effect.as(flush, 0), [])
      if (stopListening !== undefined) restartTimer()
      // An interruption of this fiber, before or during the close, shows only to an interruptible wait.
      if (call.isRunning && !isInterruption(exit)) yield* Effect.exit(Effect.interruptible(call.untilEnded()))
      if (call.isRunning) giveUpAfter(yield* restOf(timeout), "the fiber was interrupted")
      yield* call.untilEnded()
      stopListening?.()
      timers.forEach((timer) => interruptNow(timer))
      yield* (call.poll() as Exit.Exit<number, E> | undefined) ?? Effect.fail(error!)
    }),
  )

/**
 * Runs the final flush of a handle, from a finalizer that was given `exit`. The flush takes as long as it needs.
 *
 * Not cancel safe: once the fiber is interrupted, before or during the flush, it has only `timeout` more, and then
 * fails with `TimedOut`.
 */
export const closingFlush: <E>(
  flush: Effect.Effect<void, E>,
  exit: Exit.Exit<unknown, unknown>,
  timeout?: DurationInput,
) => Effect.Effect<void, E | TimedOut> = lastFlush

// ---- Closing in order

type Close = (exit: Exit.Exit<unknown, unknown>) => Effect.Effect<void>

/** What each writer writes to. A writer is known by its lock, which its plain adapters share. */
const targetsOf = new WeakMap<Lock, ReadonlyArray<Lock>>()
const dependentsOf = new WeakMap<Lock, Set<Close>>()

export const writesTo = (lock: Lock, targets: ReadonlyArray<{ readonly lock: Lock }>): void =>
  void targetsOf.set(
    lock,
    targets.map((target) => target.lock),
  )

/** A writer, and all that lie under it. */
const stackOf = (top: Lock): ReadonlyArray<Lock> => {
  const locks = new Set([top])
  for (const lock of locks) targetsOf.get(lock)?.forEach((target) => locks.add(target))
  return [...locks]
}

/** Gives a way to close, last first, the writers that are opened on top of the one with this lock from now on. */
export const trackDependents = (lock: Lock): Close => {
  const open = new Set<Close>()
  dependentsOf.set(lock, open)
  return (exit) => Effect.suspend(() => eachRegardless([...open].reverse().map((close) => close(exit))))
}

/** Opens a writer. It closes once: with the scope, or before that as a dependent of what is under it. */
export const openWriter = <D extends { readonly lock: Lock }>(
  make: (lease: Lease) => D,
  close: (driver: D, exit: Exit.Exit<unknown, unknown>) => Effect.Effect<void>,
): Effect.Effect<D, never, Scope.Scope> => {
  const open = (lease: Lease): { readonly driver: D; readonly closeOnce: Close } => {
    let isOpen = true
    const forget = (): void => {
      isOpen = false
      for (const set of sets) set.delete(closeOnce)
    }
    const driver = make({ hasExpired: () => lease.hasExpired(), end: () => (forget(), lease.end()) })
    const sets = stackOf(driver.lock).flatMap((lock) => dependentsOf.get(lock) ?? [])
    const closeOnce: Close = (exit) => Effect.suspend(() => (isOpen ? (forget(), close(driver, exit)) : Effect.void))
    for (const set of sets) set.add(closeOnce)
    return { driver, closeOnce }
  }
  const opened = acquireLeased(
    (lease) => Effect.sync(() => open(lease)),
    ({ closeOnce }, exit) => closeOnce(exit),
  )
  return Effect.map(opened, ({ driver }) => driver)
}
