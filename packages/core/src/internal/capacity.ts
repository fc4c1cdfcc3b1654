import type { Buffer } from "./settings.js"

const GROWTH = 4

/** The size of a buffer: fixed if one was given, and otherwise following the traffic. */
export class Capacity {
  current: number
  private readonly least: number
  private readonly most: number

  constructor(given: number | undefined, settings: Buffer) {
    this.current = this.least = given ?? settings.capacity
    this.most = given ?? settings.maxCapacity
  }

  get hasGrown(): boolean {
    return this.current > this.least
  }

  grow(): void {
    this.current = Math.min(this.current * GROWTH, this.most)
  }

  /** Shrinks after a transfer that used little of the buffer. */
  shrinkFor(count: number): void {
    if (count * GROWTH * 2 < this.current) this.current = Math.max(Math.ceil(this.current / GROWTH), this.least)
  }
}

/** The most that is copied at once for a call that may outlive its caller, and so cannot have the caller's memory. */
export const LARGEST_DETOUR: number = 1024 * 1024
const SMALLEST_DETOUR = 4 * 1024

/** How much to copy for such a write. A writer that takes little at a time is not given a megabyte for each call. */
export class Detour {
  private most = LARGEST_DETOUR

  sizeFor(wanted: number): number {
    return Math.min(wanted, this.most)
  }

  note(taken: number, offered: number): void {
    const fitting = Math.min(Math.max(taken * GROWTH, SMALLEST_DETOUR), LARGEST_DETOUR)
    this.most = taken < offered ? fitting : Math.max(fitting, this.most)
  }
}
