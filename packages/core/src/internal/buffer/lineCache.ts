import { lineBefore, splitLines } from "../bytes/lineSplit.js"
import { decodeValid, firstInvalidOffset, LF, MAX_BLOCK } from "../bytes/utf8.js"

const FIRST_BLOCK = 256

/**
 * Whole lines from the front of a buffer, decoded in one go, which takes half the time of decoding each. The block
 * doubles while lines are all that is read, so a protocol that mixes lines with binary data wastes little.
 */
export class LineCache {
  /** Where the next line is in the input. Any other read moves the input away from it. */
  position = -1
  /** The Effect that reads a line, to be used again. It holds its last result, so it goes with the block. */
  readLine: object | undefined = undefined
  /** The block. It ends with an LF, unless it is empty. */
  private text = ""
  /** The number of its bytes. */
  private size = 0
  /** The index in `text` of the next line. */
  private next = 0
  private maxSize = 0

  /**
   * Takes the line at the start of `bytes[start..end]`. Gives `undefined` for any line that needs a closer look.
   *
   * @param origin The position that index 0 stands for.
   */
  take(bytes: Uint8Array, start: number, end: number, limit: number, origin: number): string | undefined {
    if (this.position !== origin + start) {
      this.maxSize = 0
      return undefined
    }
    if (this.next === this.text.length && !this.decodeBlock(bytes.subarray(start, end), Infinity)) return undefined
    const { text, next } = this
    const lineFeed = text.indexOf("\n", next)
    // A line has at least as many bytes as code units, and in ASCII just as many.
    let last = start + lineFeed - next
    if (this.size !== text.length) while (last < end && bytes[last] !== LF) last++
    if (last - start > limit || last >= end) return undefined

    this.next = lineFeed + 1
    this.position = origin + last + 1
    return lineBefore(text, next, lineFeed)
  }

  /** Takes a block of lines from the front of `bytes` into `batch`, and gives its size: 0 if there was none. */
  takeBlock(bytes: Uint8Array, limit: number, batch: Array<string>): number {
    this.maxSize = MAX_BLOCK
    const found = this.decodeBlock(bytes, limit)
    if (found) splitLines(this.text, "lf", batch)
    // The line that ends the blocks needs a closer look, so `take` must not try them again.
    this.forget()
    return found ? this.size : 0
  }

  /** Notes that a line was taken by other means, up to `position`. */
  resumeAt(position: number): void {
    this.text = ""
    this.readLine = undefined
    this.next = 0
    this.position = position
  }

  /** Must be called whenever a position comes to stand for other bytes. */
  forget(): void {
    this.resumeAt(-1)
  }

  /** Makes a block of some of the good lines at the front of `bytes`, and says whether there were any. */
  private decodeBlock(bytes: Uint8Array, limit: number): boolean {
    this.maxSize = Math.min(this.maxSize * 2 || FIRST_BLOCK, MAX_BLOCK)
    // No line in a block this short can pass the limit.
    const size = bytes.subarray(0, Math.min(this.maxSize, limit + 1)).lastIndexOf(LF) + 1
    if (size === 0) return false
    const text = decodeValid(bytes.subarray(0, size))
    if (text === undefined) {
      this.maxSize = 0
      // The lines before the bad one are good.
      return this.decodeBlock(bytes, firstInvalidOffset(bytes.subarray(0, size)) - 1)
    }
    this.text = text
    this.size = size
    this.next = 0
    return true
  }
}
