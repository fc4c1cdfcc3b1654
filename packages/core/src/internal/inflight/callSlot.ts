import * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"
import { type Closed, TimedOut } from "../../IoError.js"
import { closed } from "../bytes/check.js"
import type { Attempt } from "../driver/driver.js"
import { after, eager, Later } from "../effect/eager.js"
import { chargeYieldBudget, onNextIteration, yieldToEventLoop } from "../effect/fairness.js"
import { type DurationInput, interruptNow, postponeYield, startFiber } from "../effect/portable.js"
import { Signal } from "../effect/signal.js"
import { isSystemCall } from "../effect/syscall.js"
import { Call, type Owned } from "./call.js"

/** Runs in the step in which a caller takes a call over, and gives the outcome that this caller sees. */
type OnTakenOver = <E>(outcome: Exit.Exit<number, E>) => Exit.Exit<number, E>

/**
 * Where a handle keeps its one call to what it wraps. A caller that is interrupted leaves the call running, and the
 * next caller takes it over, outcome included. Callers take turns by the handle's lock.
 */
export class CallSlot<E> {
  /** While true, callers fail with `Closed`. */
  private refusing = false
  private call: Owned<number, E> | undefined = undefined
  private blockedOn: Signal | undefined = undefined
  private onTakenOver: OnTakenOver | undefined = undefined

  constructor(private readonly operation: string) {}

  /** Whether a call is running, and may touch the memory that it was given. */
  get isBusy(): boolean {
    return this.call !== undefined && this.call.outcome === undefined
  }

  /** Whether there is neither a running call nor an outcome that nobody has seen. */
  get isEmpty(): boolean {
    return this.call === undefined
  }

  get isRefusing(): boolean {
    return this.refusing
  }

  /** Whether a caller may go around the slot. */
  get isIdle(): boolean {
    return this.call === undefined && !this.refusing
  }

  /**
   * Sees a call through: the one that is in the slot, or else a new one.
   *
   * @param onStall Runs once, if the call is still pending after a turn of the event loop.
   */
  run<E2 = never>(
    attempt: () => Attempt<E>,
    onStall?: Effect.Effect<void, E2>,
  ): Effect.Effect<number, E | E2 | Closed> {
    return this.seeThrough<E2>(
      this.operation,
      attempt,
      onStall ? this.watchFor(onStall) : (blocked) => blocked.changed(),
    )
  }

  /** As `run`, but gives a call in the slot only one turn of the event loop. If it goes on, this gives `otherwise()`. */
  runBriefly(attempt: () => Attempt<E>, otherwise: () => number): Effect.Effect<number, E | Closed> {
    let hasWaited = false
    return this.seeThrough<never>(this.operation, attempt, (blocked) => {
      if (this.call === undefined) return blocked.changed()
      if (hasWaited) return otherwise()
      hasWaited = true
      return Effect.uninterruptible(yieldToEventLoop)
    })
  }

  /** As `run`, but fails with `TimedOut` once it has waited for `timeout`. A call in the slot then goes on. */
  runWithin(
    timeout: DurationInput,
    operation: string,
    attempt: () => Attempt<E>,
  ): Effect.Effect<number, E | Closed | TimedOut> {
    return Effect.suspend(() => {
      let timer: object | undefined
      let isLate = false
      const ring = (): void => {
        isLate = true
        this.blockedOn?.notify()
      }
      const call = this.seeThrough<TimedOut>(operation, attempt, (blocked) => {
        if (isLate) {
          blocked.abandon()
          return Effect.fail(new TimedOut({ operation, reason: "there was no progress in the time allowed" }))
        }
        const changed = blocked.changed()
        timer ??= startFiber(Effect.map(Effect.sleep(timeout), ring))
        return changed
      })
      // To wait for the timer's end would let an interruption in between a count and its caller.
      return Effect.ensuring(
        call,
        Effect.sync(() => timer && interruptNow(timer)),
      )
    })
  }

  /** Puts a call, made in this step, in the idle slot. */
  start(call: Effect.Effect<number, E>, onTakenOver?: OnTakenOver): void {
    this.call = isSystemCall(call) ? call.launch() : new Call(call)
    this.onTakenOver = onTakenOver
  }

  /** Waits for a call that an interrupted caller left behind, and fails if that call does. */
  settle(): Effect.Effect<unknown, E | Closed> {
    return this.run(() => 0)
  }

  /** Fails the waiting caller, and later ones, with `Closed`. The call in the slot goes on. */
  refuseCallers(): void {
    this.refusing = true
    this.blockedOn?.notify()
  }

  admitCallers(): void {
    this.refusing = false
  }

  /** Refuses callers, and interrupts the call in the slot. */
  close(): Effect.Effect<void> {
    return Effect.suspend(() => {
      this.refuseCallers()
      return this.call?.interrupt() ?? Effect.void
    })
  }

  /** A way to wait that runs `onStall` after a turn of the event loop, and does not hold up a call that ends sooner. */
  private watchFor<E2>(onStall: Effect.Effect<void, E2>): (blocked: Signal) => Effect.Effect<void, E2> {
    let stage: "new" | "watching" | "stalled" | "told" = "new"
    const onTurn = (): void => {
      stage = "stalled"
      this.blockedOn?.notify()
    }
    return (blocked) => {
      if (stage === "stalled") {
        stage = "told"
        return onStall
      }
      if (stage === "new") stage = onNextIteration(onTurn) ? "watching" : "stalled"
      return stage === "stalled" ? yieldToEventLoop : blocked.changed()
    }
  }

  private seeThrough<E2>(
    operation: string,
    attempt: () => Attempt<E>,
    waitOrAnswer: (blocked: Signal) => Effect.Effect<void, E2> | number,
  ): Effect.Effect<number, E | E2 | Closed> {
    const step: Effect.Effect<number, E | E2 | Closed> = eager<number, E | E2 | Closed>(() => {
      if (this.refusing) {
        this.blockedOn?.abandon()
        return new Later(closed(operation))
      }
      this.blockedOn = undefined
      const state = this.poll(attempt)
      if (typeof state === "number") return state
      if (!(state instanceof Signal)) return new Later(state)
      this.blockedOn = state
      const wait = waitOrAnswer(state)
      return typeof wait === "number" ? wait : after(wait, step)
    })
    return step
  }

  private poll(attempt: () => Attempt<E>): Attempt<E> {
    if (this.call === undefined) {
      const result = attempt()
      if (typeof result === "number") chargeYieldBudget(result)
      if (typeof result === "number" || result instanceof Signal) return result
      this.start(result)
    }
    const { outcome, ended } = this.call!
    if (outcome === undefined) return ended
    this.call = undefined
    postponeYield()
    return this.onTakenOver?.(outcome) ?? outcome
  }
}
