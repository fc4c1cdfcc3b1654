import * as Effect from "effect/Effect"
import { callback, wake } from "./portable.js"

type Resume = (result: Effect.Effect<void>) => void

/**
 * Tells waiting fibers that something has changed, so that they look again. It carries no data, so an interrupted wait
 * loses nothing, and a needless `notify` does no harm.
 */
export class Signal {
  private waiters: Array<Resume> = []
  private version = 0

  /** @param onAbandoned Called when the last waiter leaves by interruption, or gives up. */
  constructor(private readonly onAbandoned?: () => void) {}

  /** Whether a fiber is waiting. */
  get isAwaited(): boolean {
    return this.waiters.length > 0
  }

  /** Waits for the first `notify` after this call. Call it in the same step as the look that found nothing. */
  changed(): Effect.Effect<void> {
    const seen = this.version
    return callback<void>((resume) => {
      if (this.version !== seen) return resume(Effect.void)
      this.waiters.push(resume)
      return Effect.sync(() => {
        const index = this.waiters.indexOf(resume)
        if (index < 0) return
        this.waiters.splice(index, 1)
        this.abandon()
      })
    })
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
    this.waiters = []
    for (const resume of waiters) wake(resume)
  }
}
