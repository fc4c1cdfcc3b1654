import * as Effect from "effect/Effect"
import { Signal } from "./signal.js"

interface Ticket {
  granted?: Signal
}

/**
 * Makes fibers take turns, first come first served. Unlike a semaphore, it can be looked at without a step of the
 * runtime, which the shortcuts need. It is not re-entrant.
 */
export class Lock {
  private holder: Ticket | undefined
  private queue: Set<Ticket> | undefined

  /** Whether a fiber has its turn now. */
  get isHeld(): boolean {
    return this.holder !== undefined
  }

  /** Waits for a turn, interruptibly, and holds it while `effect` runs. */
  with<A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> {
    return Effect.suspend(() => {
      const ticket: Ticket = {}
      return Effect.onExit(
        Effect.suspend(() => this.enter(ticket, effect)),
        () => this.leave(ticket),
      )
    })
  }

  private enter<A, E, R>(ticket: Ticket, effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> {
    if (this.holder === undefined) {
      this.holder = ticket
      return effect
    }
    ticket.granted = new Signal()
    this.queue = (this.queue ?? new Set()).add(ticket)
    return Effect.flatMap(ticket.granted.changed(), () => effect)
  }

  private leave(ticket: Ticket): Effect.Effect<void> {
    if (this.holder === ticket) {
      this.holder = this.queue?.values().next().value
      if (this.holder !== undefined) this.queue!.delete(this.holder)
      this.holder?.granted!.notify()
    } else {
      this.queue?.delete(ticket)
    }
    return Effect.void
  }
}
