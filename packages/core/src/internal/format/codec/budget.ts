// A few bytes of input can stand for far more memory, or for a deep recursion. So decoding is bounded by what it makes.
import { ALWAYS_FITS } from "../../bytes/heap.js"
import { depthLimitOf, type Limits, memoryLimitOf } from "../../bytes/settings.js"
import { pastLimit } from "./refusal.js"

/** About how many bytes of V8's heap each of these takes. */
export const HEAP = {
  /** A place in an array, with its share of the room to grow. */
  element: 20,
  /** A place in a tuple or an object. */
  field: 8,
  /** A number that is no small integer, or a `bigint`. */
  number: 24,
  /** Without its characters, which the limits on bytes bound. */
  string: 32,
  object: 56,
  /** An array that has been pushed to has room for 17 elements. */
  array: 184,
  view: 112,
  arrayBuffer: 96,
  /** Whatever a user's function makes. */
  unknown: 64,
} as const

/** What one value may still make. Frames inside it share it. */
export class Budget {
  /** The heap that the value takes so far. */
  spent = 0
  depth = 0
  /** The sequences of keys that its JSON has had. */
  shapes: Set<number> | undefined = undefined
  readonly maxDepth: number

  constructor(readonly limits: Limits) {
    this.maxDepth = depthLimitOf(limits)
  }

  reset(): void {
    this.spent = this.depth = 0
    this.shapes = undefined
  }

  allows(size: number): boolean {
    const total = this.spent + size
    return total <= (this.limits.memory ?? ALWAYS_FITS) || total <= memoryLimitOf(this.limits)
  }

  spend(size: number, offset: number): void {
    if (!this.allows(size)) {
      throw pastLimit(offset, "the memory for the decoded value", memoryLimitOf(this.limits), "bytes (limits.memory)")
    }
    this.spent += size
  }

  checkDepth(depth: number, offset: number): void {
    if (depth > this.maxDepth) throw pastLimit(offset, "the nesting", this.maxDepth, "levels (limits.depth)")
  }
}
