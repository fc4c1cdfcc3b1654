import * as Effect from "effect/Effect"
import * as IoSlice from "../../IoSlice.js"
import type { Slices } from "../bytes/slices.js"
import { LF } from "../bytes/utf8.js"
import { type Attempt, type Moved, report } from "../driver/driver.js"
import { retryInterrupted, type RetryPolicy } from "../driver/retry.js"
import { WriteBuffer, type WriteBufferError } from "./writeBuffer.js"

/** The number of bytes up to and including the last LF. */
const lengthOfLines = (slices: Slices): number => {
  let end = IoSlice.totalLength(slices)
  for (let index = slices.length - 1; index >= 0; index--) {
    const slice = slices[index]!
    end -= slice.byteLength
    const found = slice.lastIndexOf(LF)
    if (found >= 0) return end + found + 1
  }
  return 0
}

/** The state of a `LineWriter`: a write buffer that keeps only what follows the last LF. */
export class LineBuffer<E> extends WriteBuffer<E> {
  override acceptAll(data: Uint8Array | string): boolean {
    const hasLine = typeof data === "string" ? data.includes("\n") : data.includes(LF)
    return !hasLine && !this.holdsLine && super.acceptAll(data)
  }

  override write(slices: Slices, moved: Moved): Attempt<E | WriteBufferError> {
    const length = lengthOfLines(slices)
    if (length === 0 && !this.holdsLine) return super.write(slices, moved)
    return this.forCaller("write", () =>
      this.drain(retryInterrupted).pipe(
        Effect.flatMap(() =>
          length === 0 ? Effect.succeed(0) : this.passOn(IoSlice.take(slices, length), moved, "write"),
        ),
        Effect.map((count) => {
          if (count < length) return count
          const tail = IoSlice.advance(slices, length)
          return count + report(moved, this.keep(tail, Math.min(IoSlice.totalLength(tail), this.capacity.current)))
        }),
      ),
    )
  }

  override writeAll(slices: Slices, moved: Moved, retry: RetryPolicy): Effect.Effect<void, E | WriteBufferError> {
    const length = lengthOfLines(slices)
    const tail = IoSlice.advance(slices, length)
    return this.forCaller("write", () =>
      Effect.flatMap(this.writeLines(IoSlice.take(slices, length), moved, retry), () =>
        tail.length === 0 ? Effect.void : this.absorb(tail, moved, retry),
      ),
    )
  }

  /** True only after a failure or an interruption has left whole lines behind. */
  private get holdsLine(): boolean {
    return this.length > 0 && this.bytes[this.end - 1] === LF
  }

  private writeLines(lines: Slices, moved: Moved, retry: RetryPolicy): Effect.Effect<void, E | WriteBufferError> {
    if (lines.length === 0) return this.holdsLine ? this.drain(retry) : Effect.void
    // Joined to the start of their first line, the lines go out in one call.
    return this.length > 0
      ? Effect.flatMap(this.absorb(lines, moved, retry), () => this.drain(retry))
      : Effect.flatMap(this.drain(retry), () => this.passAllOn(lines, moved, retry))
  }
}
