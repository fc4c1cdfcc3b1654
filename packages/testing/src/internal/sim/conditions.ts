import type { Random } from "../random.js"
import type { Settings } from "./options.js"

/** A cut this near the start falls inside a header. */
const HEADER_BYTES = 8

/** What the seed decides about the disks and the network. */
export class Conditions {
  /** Some runs split few calls and some many, since each finds bugs that the other hides. */
  private readonly splitRate: number

  constructor(
    readonly random: Random,
    private readonly settings: Settings,
  ) {
    this.splitRate = 0.05 + 0.45 * random.fraction()
  }

  /** How many bytes a read or a write moves, of the `size` that it could. */
  split(size: number): number {
    const { random } = this
    if (size <= 1 || !random.chance(this.splitRate)) return size
    return random.between(1, random.chance(0.25) ? Math.min(HEADER_BYTES, size - 1) : size - 1)
  }

  /** Some milliseconds, and never none: what is ready to run goes before a call's end. */
  latency(of: "diskLatency" | "networkLatency"): number {
    return Math.max(0.001, this.random.fraction() * this.settings[of])
  }

  strikes(fault: keyof Settings["faults"]): boolean {
    const rate = this.settings.faults[fault]
    return rate > 0 && this.random.chance(rate)
  }
}
