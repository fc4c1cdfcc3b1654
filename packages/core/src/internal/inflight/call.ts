// The call in flight. A fiber that is interrupted during a call never runs the code after it, even if the call itself
// is uninterruptible and completes: the count is lost, and the bytes are later repeated or skipped. So a call whose
// count matters runs, with the code that records the count, in a fiber of its own, and callers only wait for it.
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import { after, eager, Later } from "../effect/eager.js"
import { nextTick, yieldToEventLoop } from "../effect/fairness.js"
import {
  currentFiber,
  currentWait,
  hasDefect,
  interruptNow,
  isInterruptible,
  type StartedFiber,
  startFiber,
} from "../effect/portable.js"
import { Signal } from "../effect/signal.js"

/** How often `stop` looks at a call that could be interrupted but never rests, before it interrupts it anyway. */
const MAX_LOOKS = 200
const QUICK_LOOKS = 16

/** The call that a fiber is waiting for inside `cancelSafe`. */
const awaitedBy = new WeakMap<object, Call<unknown, unknown>>()

/** A call that goes on whatever becomes of its caller. */
export interface Owned<A, E> {
  /** Notified when the call ends. */
  readonly ended: Signal
  /** How the call ended, or `undefined` while it runs. */
  readonly outcome: Exit.Exit<A, E> | undefined
  /** Interrupts the call wherever it is, and waits for it to end. */
  interrupt(): Effect.Effect<void>
}

/** An Effect that runs in a fiber of its own, from the moment it is made. Make it only while a fiber is running. */
export class Call<A, E> implements Owned<A, E> {
  readonly ended: Signal = new Signal()
  outcome: Exit.Exit<A, E> | undefined = undefined
  private isJoined = false
  private readonly fiber: StartedFiber<A, E>

  constructor(effect: Effect.Effect<A, E>) {
    this.fiber = startFiber(effect)
    this.fiber.addObserver((exit) => {
      this.outcome = exit
      this.ended.notify()
    })
  }

  /** Waits for the call to end, and gives its result. Interrupting the wait leaves the call running. */
  join(): Effect.Effect<A, E> {
    return eager(() => {
      if (this.outcome === undefined) return after(this.ended.changed(), this.join())
      this.isJoined = true
      return new Later(this.outcome)
    })
  }

  interrupt(): Effect.Effect<void> {
    return Effect.suspend(() => (this.outcome ? Effect.void : Effect.asVoid(Fiber.interrupt(this.fiber))))
  }

  /**
   * Ends the call without dropping its result: lets it run on until it ends by itself, or rests in a wait that can be
   * interrupted, which by Effect's convention has done nothing yet.
   */
  stop(): Effect.Effect<void> {
    let looks = 0
    let restlessLooks = 0
    let lastWait: unknown
    const look: Effect.Effect<void> = Effect.suspend(() => {
      if (this.outcome) return Effect.void
      const call = this.innermost()
      const interruptible = !call.outcome && isInterruptible(call.fiber)
      const wait = interruptible ? currentWait(call.fiber) : undefined
      const rests = wait !== undefined && wait === lastWait
      lastWait = wait
      restlessLooks = interruptible ? restlessLooks + 1 : 0
      if (restlessLooks > MAX_LOOKS) return this.interrupt()
      // In this very step: one later, the call may have moved on.
      if (rests) interruptNow(call.fiber)
      return Effect.flatMap(++looks <= QUICK_LOOKS ? yieldToEventLoop : nextTick, () => look)
    })
    return look
  }

  private innermost(): Call<unknown, unknown> {
    const inner = isInterruptible(this.fiber) ? awaitedBy.get(this.fiber) : undefined
    // A call that has ended is in no wait, so its caller is not taken to rest while the result is on its way.
    return inner === undefined || inner.isJoined ? this : inner.innermost()
  }
}

/** After a defect nobody knows what the call did, so an interruption must not hide one. */
const defectOf = ({ outcome }: Call<unknown, unknown>): Effect.Effect<void> =>
  outcome && Exit.isFailure(outcome) && hasDefect(outcome.cause) ? Effect.orDie(Effect.asVoid(outcome)) : Effect.void

/** Runs `effect` so that an interruption cannot come between two of its steps, only inside one of its waits. */
export const cancelSafe = <A, E>(effect: Effect.Effect<A, E>): Effect.Effect<A, E> =>
  Effect.suspend(() => {
    let call: Call<A, E> | undefined
    const run = Effect.suspend(() => {
      call = new Call(effect)
      if (call.outcome) return call.outcome
      awaitedBy.set(currentFiber()!, call)
      return call.join()
    })
    return Effect.onInterrupt(run, () => (call ? Effect.flatMap(call.stop(), () => defectOf(call!)) : Effect.void))
  })
