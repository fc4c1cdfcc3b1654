import * as Effect from "effect/Effect"
import type { Closed } from "../IoError.js"
import { Call } from "./call.js"
import { closed } from "./check.js"
import type { Attempt } from "./driver.js"
import { after, eager, Later } from "./eager.js"
import { nextTurn, spend } from "./fairness.js"
import { postponeYield } from "./portable.js"
import { Signal } from "./signal.js"

/**
 * Where a handle keeps its one call to what it wraps. A caller that is interrupted leaves the call running, and the
 * next caller takes it over, outcome included. Callers take turns by the handle's lock.
 */
export class CallSlot<E> {
  /** While true, callers fail with `Closed`. */
  private refusing = false
  private call: Call<number, E> | undefined
  private blockedOn: Signal | undefined

  constructor(private readonly operation: string) {}

  /** Whether a call is running, and may touch the memory that it was given. */
  get isBusy(): boolean {
    return this.call !== undefined && this.call.outcome === undefined
  }

  /** Whether there is neither a running call nor an outcome that nobody has seen. */
  get isEmpty(): boolean {
    return this.call === undefined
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
    const beforeWaiting = onStall === undefined ? undefined : [nextTurn, onStall]
    const step: Effect.Effect<number, E | E2 | Closed> = eager<number, E | E2 | Closed>(() => {
      if (this.refusing) return new Later(closed(this.operation))
      const state = this.poll(attempt)
      if (typeof state === "number") return state
      if (!(state instanceof Signal)) return new Later(state)
      this.blockedOn = state
      return after(beforeWaiting?.shift() ?? state.changed(), step)
    })
    return step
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

  private poll(attempt: () => Attempt<E>): Attempt<E> {
    if (this.call === undefined) {
      const result = attempt()
      if (typeof result === "number") spend(result)
      if (typeof result === "number" || result instanceof Signal) return result
      this.call = new Call(result)
    }
    const { outcome, ended } = this.call
    if (outcome === undefined) return ended
    this.call = undefined
    postponeYield()
    return outcome
  }
}
