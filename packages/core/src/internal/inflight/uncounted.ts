import * as IoSlice from "../../IoSlice.js"
import { joined, NO_BYTES, type Slices } from "../bytes/slices.js"

/**
 * The outcome of a write whose caller has left: bytes that are in the output, though no caller was given their count.
 * Writing the same bytes again takes them over, so a retry repeats nothing.
 */
export class UncountedBytes {
  private bytes = NO_BYTES
  /** How many of them later writes have taken over. */
  private matched = 0

  get isEmpty(): boolean {
    return this.bytes.length === 0
  }

  get isPartlyTaken(): boolean {
    return this.matched > 0
  }

  hold(bytes: Uint8Array): void {
    this.bytes = bytes
    this.matched = 0
  }

  /** Gives the count of them all, to the caller that wrote them. */
  takeAll(): number {
    const { length } = this.bytes
    this.hold(NO_BYTES)
    return length
  }

  /** Gives how many bytes of `slices` need no writing. 0 means that they are no retry: call `abandon`. */
  takeOver(slices: Slices): number {
    const count = Math.min(this.bytes.length - this.matched, IoSlice.totalLength(slices))
    if (!joined(slices, count).every((byte, index) => byte === this.bytes[this.matched + index])) return 0
    this.matched += count
    if (this.matched === this.bytes.length) this.hold(NO_BYTES)
    return count
  }

  /** Ends the take-over, and gives what it has matched. That was the start of a new message, and must be written. */
  abandon(): Uint8Array {
    const matched = this.bytes.subarray(0, this.matched)
    this.hold(NO_BYTES)
    return matched
  }
}
