import type { ByteBuffer } from "../bytes/byteBuffer.js"
import { lineBefore, splitLines } from "../bytes/lineSplit.js"
import { decodeValid, firstInvalidOffset, LF, MAX_BLOCK } from "../bytes/utf8.js"
import { chargeYieldBudget } from "../effect/fairness.js"

const FIRST_BLOCK = 256

/**
 * Whole lines from the front of a buffer, decoded in one go, which takes half the time of decoding each. The block
 * doubles while lines are all that is read, so a protocol that mixes lines with binary data wastes little.
 */
export class LineCache {
  /** The block. It ends with an LF, unless it is empty. */
  private text = ""
  /** The number of its bytes. */
  private size = 0
  /** The index in `text` of the next line. */
  private next = 0
  /** The index in the buffer of the next line. Any other read moves the buffer away from it. */
  private position = -1
  private mostSize = 0

  /** Takes the next line from `window`. Gives `undefined` for any line that needs a closer look. */
  take(window: ByteBuffer, limit: number): string | undefined {
    if (this.position !== window.start) {
      this.mostSize = 0
      return undefined
    }
    if (this.next === this.text.length && !this.decodeBlock(window, Infinity)) return undefined
    const { text, next, position } = this
    const lineFeed = text.indexOf("\n", next)
    // A line has at least as many bytes as code units, and in ASCII just as many.
    let end = position + lineFeed - next
    if (this.size !== text.length) while (window.bytes[end] !== LF) end++
    if (end - position > limit) return undefined

    this.next = lineFeed + 1
    this.position = window.start = end + 1
    return lineBefore(text, next, lineFeed)
  }

  /** Takes a block of lines from `window` into `batch`, and says whether there was one. */
  takeBlock(window: ByteBuffer, limit: number, batch: Array<string>): boolean {
    this.mostSize = MAX_BLOCK
    const found = this.decodeBlock(window, limit)
    if (found) {
      splitLines(this.text, "lf", batch)
      window.start += this.size
      chargeYieldBudget(this.size)
    }
    // The line that ends the blocks needs a closer look, so `take` must not try them again.
    this.forget()
    return found
  }

  /** Notes that a line was taken by other means, up to `position`. */
  resumeAt(position: number): void {
    this.text = ""
    this.next = 0
    this.position = position
  }

  /** Must be called whenever the buffer's content moves. */
  forget(): void {
    this.resumeAt(-1)
  }

  /** Makes a block of some of the good lines at the front of `window`, and says whether there were any. */
  private decodeBlock(window: ByteBuffer, limit: number): boolean {
    this.mostSize = Math.min(this.mostSize * 2 || FIRST_BLOCK, MAX_BLOCK)
    // No line in a block this short can pass the limit.
    const size = window.view(Math.min(this.mostSize, limit + 1, window.length)).lastIndexOf(LF) + 1
    if (size === 0) return false
    const text = decodeValid(window.view(size))
    if (text === undefined) {
      this.mostSize = 0
      // The lines before the bad one are good.
      return this.decodeBlock(window, firstInvalidOffset(window.view(size)) - 1)
    }
    this.text = text
    this.size = size
    this.next = 0
    return true
  }
}
