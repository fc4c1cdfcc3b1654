import type { ByteWindow } from "../memory/byteWindow.js"
import { spend } from "../runtime/fairness.js"
import { splitLines } from "../text/lineSplit.js"
import { decodeValid, firstInvalidOffset, LARGEST_BLOCK, LF } from "../text/utf8.js"

const FIRST_BLOCK = 256

/**
 * Whole lines from the front of a buffer, decoded in one go, which takes half the time of decoding each. The block
 * doubles while lines are all that is read, so a protocol that mixes lines with binary data wastes little.
 */
export class LineCache {
  private lines: Array<string> = []
  private next = 0
  /** The index in the buffer of the next line. Any other read moves the buffer away from it. */
  private position = -1
  private blockSize = 0

  /** Takes the next line from `window`. Gives `undefined` for any line that needs a closer look. */
  take(window: ByteWindow, limit: number): string | undefined {
    if (this.position !== window.start) {
      this.blockSize = 0
      return undefined
    }
    if (this.next === this.lines.length) {
      this.resumeAt(window.start)
      if (this.splitBlock(window, Infinity, this.lines) === 0) return undefined
    }
    const line = this.lines[this.next]!
    // A line has at least as many bytes as code units.
    let end = this.position + line.length
    while (window.bytes[end] !== LF) end++
    if (end - this.position > limit) return undefined

    this.next++
    this.position = window.start = end + 1
    return line
  }

  /** Takes a block of lines from `window` into `batch`, and says whether there was one. */
  takeBlock(window: ByteWindow, limit: number, batch: Array<string>): boolean {
    this.blockSize = LARGEST_BLOCK
    const length = this.splitBlock(window, limit, batch)
    window.start += length
    spend(length)
    // The line that ends the blocks needs a closer look, so `take` must not try them again.
    this.forget()
    return length > 0
  }

  /** Notes that a line was taken by other means, up to `position`. */
  resumeAt(position: number): void {
    if (this.lines.length > 0) this.lines = []
    this.next = 0
    this.position = position
  }

  /** Must be called whenever the buffer's content moves. */
  forget(): void {
    this.resumeAt(-1)
  }

  /** Adds some of the good lines at the front of `window` to `lines`, and gives the number of their bytes. */
  private splitBlock(window: ByteWindow, limit: number, lines: Array<string>): number {
    this.blockSize = Math.min(this.blockSize * 2 || FIRST_BLOCK, LARGEST_BLOCK)
    // No line in a block this short can pass the limit.
    const most = Math.min(this.blockSize, limit + 1, window.length)
    const length = window.view(most).lastIndexOf(LF) + 1
    if (length === 0) return 0
    const text = decodeValid(window.view(length))
    if (text === undefined) {
      this.blockSize = 0
      // The lines before the bad one are good.
      return this.splitBlock(window, firstInvalidOffset(window.view(length)) - 1, lines)
    }
    splitLines(text, "lf", lines)
    return length
  }
}
