import type { ByteWindow } from "./byteWindow.js"
import { CR, decodeLossy, LF } from "./utf8.js"

const FIRST_BLOCK = 256
// A string that is cut from a block keeps the block alive, so blocks stay modest.
export const LARGEST_BLOCK: number = 16 * 1024

/**
 * Whole lines from the front of a buffer, decoded in one go, which takes half the time of decoding each. The block
 * doubles while lines are all that is read, so a protocol that mixes lines with binary data wastes little.
 */
export class LineCache {
  private text = ""
  private at = 0
  /** The index in the buffer that `at` stands for. Any other read moves the buffer away from it. */
  private position = -1
  private isAscii = true
  private blockSize = 0

  /** Takes the next line from `window`. Gives `undefined` for any line that needs a closer look. */
  take(window: ByteWindow, limit: number): string | undefined {
    if (this.position !== window.start) {
      this.blockSize = 0
      return undefined
    }
    if (this.at === this.text.length && !this.load(window)) return undefined

    const { text, at, position } = this
    const lineFeed = text.indexOf("\n", at)
    // A line has at least as many bytes as code units.
    let end = position + lineFeed - at
    if (!this.isAscii) while (window.bytes[end] !== LF) end++
    if (end - position > limit) return undefined

    this.at = lineFeed + 1
    this.position = window.start = end + 1
    return text.slice(at, end > position && window.bytes[end - 1] === CR ? lineFeed - 1 : lineFeed)
  }

  /** Notes that a line was taken by other means, up to `position`. */
  resumeAt(position: number): void {
    this.text = ""
    this.at = 0
    this.position = position
  }

  /** Must be called whenever the buffer's content moves. */
  forget(): void {
    this.resumeAt(-1)
  }

  private load(window: ByteWindow): boolean {
    this.blockSize = Math.min(this.blockSize * 2 || FIRST_BLOCK, LARGEST_BLOCK)
    const length = window.view(Math.min(this.blockSize, window.length)).lastIndexOf(LF) + 1
    if (length === 0) return false

    let text = decodeLossy(window.view(length))
    const suspect = text.indexOf("\ufffd")
    if (suspect >= 0) {
      text = text.slice(0, text.lastIndexOf("\n", suspect) + 1)
      this.blockSize = 0
    }
    this.text = text
    this.at = 0
    this.isAscii = text.length === length
    return text.length > 0
  }
}
