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
