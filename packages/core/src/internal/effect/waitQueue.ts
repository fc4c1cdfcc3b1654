import type * as Effect from "effect/Effect"
import { after, eager, failed, Later } from "./fastPath.js"
import { Lock, Signal } from "./sync.js"
import { bracket } from "./syscall.js"

interface Taker<A> {
  readonly use: (item: A) => void
  /** Whether one more is wanted after the next. */
  readonly hasRoomToSpare: () => boolean
}

/**
 * What has arrived and nobody has taken yet: connections, or datagrams. Unlike a `Queue`, it is filled from callbacks,
 * and an interruption cannot come between taking an item and using it.
 */
export class WaitQueue<A, E> {
  private items: Array<A> = []
  private error: E | undefined
  private whenClosed: (() => E) | undefined
  /** Set by a waiting `takeMany`. */
  private taker: Taker<A> | undefined = undefined
  private readonly changed = new Signal()
  private readonly lock = new Lock()

  constructor(private readonly capacity: number) {}

  /** Whether a fiber is waiting for an item. */
  get isAwaited(): boolean {
    return this.changed.isAwaited
  }

  /** Adds an item, unless the queue is full or closed, and says whether it did. */
  offer(item: A): boolean {
    if (this.whenClosed !== undefined || this.items.length >= this.capacity) return false
    if (this.items.length === 0 && !this.lock.isContended && this.taker?.hasRoomToSpare()) {
      this.taker.use(item)
      return true
    }
    this.items.push(item)
    this.changed.notify()
    return true
  }

  /** Fails one `take`, once the items are gone. */
  failOnce(error: E): void {
    this.error = error
    this.changed.notify()
  }

  /** Waits for an item, and passes it to `use` synchronously. */
  take<B>(use: (item: A) => B): Effect.Effect<B, E> {
    const queued = new Later(this.lock.with(this.next(use)))
    return eager(() => (this.lock.isHeld || this.items.length === 0 ? queued : use(this.items.shift()!)))
  }

  /**
   * Takes one item or more. While `taker` has room to spare, and no other taker waits, `offer` itself calls `use`, and
   * the fiber is not woken. So only a callback may offer, and `use` must not throw.
   */
  takeMany(taker: Taker<A>): Effect.Effect<void, E> {
    return this.lock.with(
      bracket(
        () => (this.taker = taker),
        () => this.next(taker.use),
        () => (this.taker = undefined),
      ),
    )
  }

  /** Fails every waiting and later `take`, and gives the items that were left. */
  close(error: () => E): ReadonlyArray<A> {
    const { items } = this
    this.items = []
    this.whenClosed = error
    this.changed.notify()
    return items
  }

  /** Only for the holder of the lock, or each item would wake every taker. */
  private next<B>(use: (item: A) => B): Effect.Effect<B, E> {
    const step: Effect.Effect<B, E> = eager<B, E>(() => {
      if (this.whenClosed !== undefined) return failed(this.whenClosed())
      if (this.items.length > 0) return use(this.items.shift()!)
      const { error } = this
      this.error = undefined
      return error === undefined ? after(this.changed.changed(), step) : failed(error)
    })
    return step
  }
}
