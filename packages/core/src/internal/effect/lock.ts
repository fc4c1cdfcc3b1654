import * as Effect from "effect/Effect"
import { bracket } from "./bracket.js"
import { Signal } from "./signal.js"
import type { SystemCall } from "./syscall.js"

interface Ticket {
  granted?: Signal
}

/**
 * Makes fibers take turns, first come first served. Unlike a semaphore, it can be looked at without a step of the
 * runtime, which the shortcuts need. It is not re-entrant.
 */
export class Lock {
  private holder: Ticket | undefined = undefined
  private queue: Set<Ticket> | undefined = undefined

  /** Whether a fiber has its turn now. */
  get isHeld(): boolean {
    return this.holder !== undefined
  }

  /** Waits for a turn, interruptibly, and holds it while `effect` runs. */
  with<A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> {
    return bracket(
      () => this.enter({}),
      ({ granted }) => (granted === undefined ? effect : Effect.flatMap(granted.changed(), () => effect)),
      (ticket) => this.leave(ticket),
    )
  }

  /**
   * Has the turn, which must be free now, for the length of `call`. As an Effect, it queues, and runs `afresh()`.
   *
   * @internal
   */
  during<A, E>(call: SystemCall<A, E>, afresh: () => Effect.Effect<A, E>): SystemCall<A, E> {
    const ticket: Ticket = {}
    return call.between(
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
      this.holder = this.queue?.values().next().value
      if (this.holder !== undefined) this.queue!.delete(this.holder)
      this.holder?.granted!.notify()
    } else {
      this.queue?.delete(ticket)
    }
  }
}
