import type { Buffer } from "./settings.js"

const GROWTH = 4

/** The size of a buffer: fixed if one was given, and otherwise following the traffic. */
export class Capacity {
  current: number
  private readonly min: number
  private max: number
  private shown: ReadonlyArray<readonly [handle: object, key: string]> = []

  constructor(given: number | undefined, settings: Buffer) {
    this.current = this.min = given ?? settings.capacity
    this.max = given ?? settings.maxCapacity
  }

  get hasGrown(): boolean {
    return this.current > this.min
  }

  /** Whether long, steady traffic has taken it as far as it goes. Never so of a fixed size. */
  get isFullyGrown(): boolean {
    return this.hasGrown && this.current === this.max
  }

  grow(): void {
    this.set(Math.min(this.current * GROWTH, this.max))
  }

  /** Shrinks after a transfer that used little of the buffer. */
  shrinkFor(count: number): void {
    if (count * GROWTH * 2 < this.current) this.set(Math.max(Math.ceil(this.current / GROWTH), this.min))
  }

  /** Lets it grow one step further than others do, unless it is fixed. */
  raiseCeiling(): void {
    if (this.max > this.min) this.max *= GROWTH
  }

  /** Keeps the size in a field of a handle. A getter would put the handle in V8's slow mode, and so every call on it. */
  shownAs<T extends object, Key extends string>(key: Key, handle: T): T & Record<Key, number> {
    this.shown = this.shown.concat([[handle, key]])
    return Object.assign(handle, { [key]: this.current } as Record<Key, number>)
  }

  private set(current: number): void {
    if (current === this.current) return
    this.current = current
    for (const [handle, key] of this.shown) Object.assign(handle, { [key]: current })
  }
}

/** The most that is staged at once: copied for a call that may outlive its caller, and so cannot have its memory. */
export const MAX_STAGED: number = 1024 * 1024
const MIN_STAGED = 4 * 1024

/** How much to stage for a write. A writer that takes little at a time is not given a megabyte for each call. */
export class StagingSize {
  private max = MAX_STAGED

  fit(wanted: number): number {
    return Math.min(wanted, this.max)
  }

  note(taken: number, offered: number): void {
    const fitting = Math.min(Math.max(taken * GROWTH, MIN_STAGED), MAX_STAGED)
    this.max = taken < offered ? fitting : Math.max(fitting, this.max)
  }
}
