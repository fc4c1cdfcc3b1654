// What fibers wait on. Unlike Effect's own, both can be used synchronously, from a callback or from the fast path.
import * as Effect from "effect/Effect"
import { callback, wake } from "./fiber.js"
import { bracket, guardCall } from "./syscall.js"

type Resume = (result: Effect.Effect<void>) => void

const NOBODY: Array<Resume> = []

/**
 * A condition variable: it tells waiting fibers that something has changed, so that they look again. It carries no data,
 * so an interrupted wait loses nothing, and a needless `notify` does no harm.
 */
export class Signal {
  private waiters: Array<Resume> = NOBODY
  private version = 0
  private queue: Lock | undefined = undefined

  /** @param onAbandoned Called when the last waiter leaves by interruption, or gives up. */
  constructor(private readonly onAbandoned?: () => void) {}

  /** Whether a fiber is waiting. */
  get isAwaited(): boolean {
    return this.waiters.length > 0
  }

  /**
   * Waits for the first `notify` after this call. Call it synchronously after the check that found nothing.
   *
   * Cancel safe: a notification carries no data, so none is lost.
   */
  changed(): Effect.Effect<void> {
    const seen = this.version
    return callback<void>((resume) => {
      if (this.version !== seen) return resume(Effect.void)
      // A first `push` would make room for 17.
      if (this.waiters.length === 0) this.waiters = [resume]
      else this.waiters.push(resume)
      return Effect.sync(() => {
        const index = this.waiters.indexOf(resume)
        if (index < 0) return
        this.waiters.splice(index, 1)
        this.abandon()
      })
    })
  }

  /**
   * Runs a call that would wait here, once those that were queued before it have ended. A fiber that finds another
   * waiting goes this way, or each `notify` would wake them all, to serve one.
   *
   * @internal
   */
  enqueue<A, E>(call: Effect.Effect<A, E>): Effect.Effect<A, E> {
    return (this.queue ??= new Lock()).with(call)
  }

  /** Says that a fiber which was told to wait has given up. An interrupted wait does so by itself. */
  abandon(): void {
    if (this.waiters.length === 0) this.onAbandoned?.()
  }

  /** Wakes every waiter, in the order of their arrival. Outside a fiber they may run at once, so call it last. */
  notify(): void {
    this.version++
    if (this.waiters.length === 0) return
    const waiters = this.waiters
    this.waiters = NOBODY
    for (const resume of waiters) wake(resume)
  }
}

interface Ticket {
  granted?: Signal
}

/** A mutex: first come first served, and not re-entrant. */
export class Lock {
  private holder: Ticket | undefined = undefined
  private queue: Set<Ticket> | undefined = undefined
  /** Kept while the queue lasts: a new iterator would have to pass over all the entries that were deleted. */
  private nextInQueue: Iterator<Ticket, undefined> | undefined = undefined
  /**
   * Told when a fiber gives up waiting for the lock.
   *
   * @internal
   */
  watch: { noteStall(): void } | undefined = undefined

  /** Whether a fiber holds it now. */
  get isHeld(): boolean {
    return this.holder !== undefined
  }

  /**
   * Whether a fiber waits for it.
   *
   * @internal
   */
  get isContended(): boolean {
    return this.queue !== undefined && this.queue.size > 0
  }

  /**
   * Waits for the lock, interruptibly, and holds it while `effect` runs.
   *
   * Cancel safe: an interruption, in the wait or in `effect`, leaves the mutex free for others.
   */
  with<A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> {
    return bracket(
      () => this.enter({}),
      ({ granted }) => (granted === undefined ? effect : Effect.flatMap(granted.changed(), () => effect)),
      (ticket) => this.leave(ticket),
    )
  }

  /**
   * Holds the lock, which must be free now, for `call` if that starts now. Later on, it queues and runs `afresh()`.
   *
   * @internal
   */
  during<A, E>(call: Effect.Effect<A, E>, afresh: () => Effect.Effect<A, E>): Effect.Effect<A, E> {
    const ticket: Ticket = {}
    return guardCall(
      call,
      () => void this.enter(ticket),
      () => this.leave(ticket),
      () => this.with(afresh()),
    )
  }

  private enter(ticket: Ticket): Ticket {
    if (this.holder === undefined) return (this.holder = ticket)
    ticket.granted = new Signal()
    this.queue = (this.queue ?? new Set()).add(ticket)
    return ticket
  }

  private leave(ticket: Ticket): void {
    if (this.holder === ticket) {
      this.holder = this.queue && (this.nextInQueue ??= this.queue.values()).next().value
      if (this.holder === undefined) return (this.queue = this.nextInQueue = undefined)
      this.queue!.delete(this.holder)
      this.holder.granted!.notify()
    } else {
      this.queue?.delete(ticket)
      this.watch?.noteStall()
    }
  }
}
