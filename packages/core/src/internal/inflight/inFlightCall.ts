// A fiber that is interrupted during a call never runs the code after it, even if the call is uninterruptible and
// completes: the count is lost, and its bytes are later repeated or skipped. So a call whose count matters has an owner
// that outlives the caller, and callers only wait for it. docs/architecture.md has the table of its states.
import type * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import { type Closed, Unsupported } from "../../IoError.js"
import { closed } from "../bytes/check.js"
import { pin, unpin } from "../bytes/pool.js"
import type { Slices } from "../bytes/slices.js"
import { type Attempt, needsRunning } from "../driver/driver.js"
import type { Origin } from "../driver/origin.js"
import { failedWith } from "../driver/retry.js"
import { hasDefect, isOnlyInterrupted, onInterrupt } from "../effect/compat.js"
import { chargeYieldBudget, sleepOnEventLoop, yieldToEventLoop } from "../effect/fairness.js"
import { after, eager, Later } from "../effect/fastPath.js"
import {
  type AnyFiber,
  canInspectWaits,
  currentFiber,
  currentWait,
  interruptNow,
  isInterruptible,
  postponeYield,
} from "../effect/fiber.js"
import { Signal } from "../effect/sync.js"
import { startCall, type Task } from "../effect/syscall.js"

/** How a caller waits while it is blocked: an Effect to run before the next try, or a count to give up with. */
export type WaitPolicy<E> = (blocked: Signal) => Effect.Effect<void, E> | number

/** Runs as a caller takes the outcome of a call, and gives the outcome that this caller sees. */
export type OnTaken = <E>(outcome: Exit.Exit<number, E>) => Exit.Exit<number, E>

const untilNotified: WaitPolicy<never> = (blocked) => blocked.changed()

/** `stop` polls this often by event-loop iterations, and then by milliseconds. */
const QUICK_POLLS = 16
/** After this many polls, about half a second, `stop` interrupts a call wherever it can. */
const MAX_POLLS = 500

/** The call that a fiber is waiting for inside `cancelSafe`. */
const awaitedBy = new WeakMap<AnyFiber, InFlightCall<unknown>>()

/** The fibers that have called a user's own reader, which may go on reading after an interruption. */
export const inUserRead = new WeakSet<AnyFiber>()

/** A user's promise can outlive a call that failed or was interrupted, and go on using its memory. */
const leavesMemoryInDoubt = (outcome: Exit.Exit<number, unknown>): boolean =>
  Exit.isFailure(outcome) && !failedWith(outcome.cause, "Interrupted", "WouldBlock")

/**
 * The owner of a handle's one call to what it wraps, of that call's memory, and of its outcome. It is idle, running or
 * done. A caller that leaves does not stop the call, and the next caller takes it over. Callers hold the handle's lock.
 */
export class InFlightCall<E> {
  private task: Task | undefined = undefined
  private outcome: Exit.Exit<number, E> | undefined = undefined
  private onTaken: OnTaken | undefined = undefined
  private wasStopped = false
  private refusals = 0
  private blockedOn: Signal | undefined = undefined
  private readonly ended = new Signal()

  /** @param onDefect Told at once if a call dies, whether or not anyone is waiting. */
  constructor(
    private readonly origin?: Origin,
    private readonly onDefect?: (cause: Cause.Cause<unknown>) => void,
  ) {}

  get isRunning(): boolean {
    return this.task !== undefined
  }

  /** Whether there is neither a running call nor an outcome that nobody has taken. */
  get isIdle(): boolean {
    return this.task === undefined && this.outcome === undefined
  }

  /** Whether a caller may make a call of its own, around this one. */
  get isAvailable(): boolean {
    return this.isIdle && this.refusals === 0
  }

  /**
   * Takes over an attempt that needs running, and gives the `Signal` of its end. Any other attempt is given back.
   *
   * @param memory What the call reads or writes. It is pinned until the call is known to have let go of it.
   */
  start(attempt: Attempt<E>, memory: Slices, onTaken?: OnTaken): number | Signal {
    if (!needsRunning(attempt)) return attempt
    let hasEnded = false
    this.onTaken = onTaken
    this.wasStopped = false
    pin(memory)
    const task = startCall(attempt, (outcome) => {
      hasEnded = true
      if (!leavesMemoryInDoubt(outcome)) unpin(memory)
      const cause = Exit.isFailure(outcome) ? outcome.cause : undefined
      if (cause && hasDefect(cause)) this.onDefect?.(cause)
      this.task = undefined
      this.outcome = cause && this.wasStopped && isOnlyInterrupted(cause) ? undefined : outcome
      this.ended.notify()
    })
    if (!hasEnded) this.task = task
    return this.ended
  }

  /** Gives the outcome, once; or what to wait for while the call runs; or `undefined` if there is no call. */
  poll(): Exit.Exit<number, E> | Signal | undefined {
    const { outcome } = this
    if (outcome === undefined) return this.task && this.ended
    this.outcome = undefined
    postponeYield()
    return this.onTaken?.(outcome) ?? outcome
  }

  /** Takes the outcome of a call that has just been started, if that has succeeded already. */
  takeCount(): number | undefined {
    const { outcome } = this
    if (outcome === undefined || !Exit.isSuccess(outcome)) return undefined
    this.outcome = undefined
    return outcome.value
  }

  /** Gives the outcome of the call in flight, or else of `attempt`, which hands `start` what is to outlive its caller. */
  runToCompletion<E2 = never>(
    operation: string,
    attempt: () => Attempt<E>,
    wait: WaitPolicy<E2> = untilNotified,
  ): Effect.Effect<number, E | E2 | Closed> {
    const step: Effect.Effect<number, E | E2 | Closed> = eager<number, E | E2 | Closed>(() => {
      if (this.refusals > 0) {
        this.blockedOn?.abandon()
        return new Later(closed(operation, this.origin))
      }
      this.blockedOn = undefined
      let state = this.poll() ?? attempt()
      if (state === this.ended) state = this.poll()!
      if (typeof state === "number") return (chargeYieldBudget(state), state)
      if (!(state instanceof Signal)) return new Later(state)
      this.blockedOn = state
      const next = wait(state)
      return typeof next === "number" ? next : after(next, step)
    })
    return step
  }

  /** Waits for a call that an earlier caller left, and fails if that call does. */
  settle<E2 = never>(operation: string, wait?: WaitPolicy<E2>): Effect.Effect<number, E | E2 | Closed> {
    return this.runToCompletion(operation, () => 0, wait)
  }

  /** Waits until no call runs, and takes nothing. */
  untilEnded(): Effect.Effect<void> {
    return Effect.suspend(() =>
      this.task ? Effect.flatMap(this.ended.changed(), () => this.untilEnded()) : Effect.void,
    )
  }

  /** Fails the waiting caller, and later ones, with `Closed`, until `admitCallers`. The call goes on. */
  refuseCallers(): void {
    this.refusals++
    this.blockedOn?.notify()
  }

  admitCallers(): void {
    this.refusals--
  }

  /** Interrupts the call wherever it is, which may drop its count, and does not wait. */
  interrupt(): void {
    this.wasStopped = true
    this.task?.interrupt()
  }

  /** Refuses callers, interrupts the call, and waits for it to end. */
  close(): Effect.Effect<void> {
    return Effect.suspend(() => (this.refuseCallers(), this.interrupt(), this.untilEnded()))
  }

  /**
   * Ends the call without dropping its count: lets it run until it ends by itself, or rests in an interruptible wait,
   * which by Effect's convention has done nothing yet. Effect has no event for that, so this polls.
   *
   * @param awaitsUserRead Whether a user's own read gets all of `MAX_POLLS`, in case its wait is for a promise.
   */
  stop(awaitsUserRead = false): Effect.Effect<void> {
    let polls = 0
    let interruptiblePolls = 0
    let lastWait: unknown
    const check: Effect.Effect<void> = Effect.suspend(() => {
      const target = this.innermost().task?.fiber
      if (this.task?.fiber === undefined) return this.untilEnded()
      const canStop = target !== undefined && (!canInspectWaits() || isInterruptible(target))
      const isTrusted = canStop && canInspectWaits() && !(awaitsUserRead && inUserRead.has(target))
      const wait = isTrusted ? currentWait(target) : undefined
      const rests = wait !== undefined && wait === lastWait
      lastWait = wait
      interruptiblePolls = canStop ? interruptiblePolls + 1 : 0
      if (rests || interruptiblePolls > MAX_POLLS) {
        this.wasStopped = true
        interruptNow(target!)
        if (!canInspectWaits()) return this.afterBlindStop()
      }
      return Effect.flatMap(++polls <= QUICK_POLLS ? yieldToEventLoop : sleepOnEventLoop(1), () => check)
    })
    return check
  }

  /** A call that outlasts its interruption was uninterruptible, so Effect is about to drop its count. */
  private afterBlindStop(): Effect.Effect<void> {
    const reason = "a call's count is unknown: this version of Effect has internals that effect-io does not support"
    return Effect.flatMap(sleepOnEventLoop(QUICK_POLLS), () =>
      this.task ? Effect.flatMap(this.untilEnded(), () => Effect.die(new Unsupported({ reason }))) : Effect.void,
    )
  }

  /** A user's writer may call another. To interrupt the outer one would drop the count that the inner one gives it. */
  private innermost(): InFlightCall<unknown> {
    const fiber = this.task?.fiber
    const inner = fiber && (!canInspectWaits() || isInterruptible(fiber)) ? awaitedBy.get(fiber) : undefined
    // One that is done has no fiber, so its caller is not taken to rest while the outcome is on its way.
    return inner === undefined || inner.isIdle ? (this as InFlightCall<unknown>) : inner.innermost()
  }
}

/** Runs a call so that an interruption can land only in one of its waits, never between its bytes and its count. */
export const cancelSafe = <E>(effect: Effect.Effect<number, E>, memory: Slices = []): Effect.Effect<number, E> =>
  Effect.suspend(() => {
    let defect: Cause.Cause<never> | undefined
    const call = new InFlightCall<E>(undefined, (cause) => (defect = cause as Cause.Cause<never>))
    const attempt = (): Attempt<E> => {
      const ended = call.start(effect, memory)
      if (call.isRunning) awaitedBy.set(currentFiber()!, call as InFlightCall<unknown>)
      return ended
    }
    // After a defect nobody knows what the call did, so an interruption must not hide one.
    return onInterrupt(call.runToCompletion("call", attempt) as Effect.Effect<number, E>, () =>
      Effect.flatMap(call.stop(), () => (defect ? Effect.orDie(Effect.failCause(defect)) : Effect.void)),
    )
  })
