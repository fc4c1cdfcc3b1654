// The lines of `readLine`.
import type { InvalidData, LimitExceeded, UnexpectedEof } from "../../IoError.js"
import type { ByteBuffer } from "../bytes/byteBuffer.js"
import { overLimit } from "../bytes/check.js"
import { lineBefore, splitLines } from "../bytes/lineSplit.js"
import { CR, decode, decodeValid, firstInvalidOffset, LF, MAX_BLOCK } from "../bytes/utf8.js"
import { chargeYieldBudget } from "../effect/fairness.js"
import { failed } from "../effect/fastPath.js"
import { type DelimitedOptions, scanTo, unterminated } from "./delimitedItems.js"
import { END, MAX_BATCH, MORE, type NextItem, type TakeMany } from "./item.js"
import type { ReadBuffer } from "./readBuffer.js"

const FIRST_BLOCK = 256

/**
 * Whole lines from the front of a buffer, decoded in one go, which takes half the time of decoding each. The block
 * doubles while lines are all that is read, so a protocol that mixes lines with binary data wastes little.
 */
class LineCache {
  /** The block. It ends with an LF, unless it is empty. */
  private text = ""
  /** The number of its bytes. */
  private size = 0
  /** The index in `text` of the next line. */
  private next = 0
  /** The index in the buffer of the next line. Any other read moves the buffer away from it. */
  private position = -1
  private maxSize = 0

  /** Takes the next line from `buffer`. Gives `undefined` for any line that needs a closer look. */
  take(buffer: ByteBuffer, limit: number): string | undefined {
    if (this.position !== buffer.start) {
      this.maxSize = 0
      return undefined
    }
    if (this.next === this.text.length && !this.decodeBlock(buffer, Infinity)) return undefined
    const { text, next, position } = this
    const lineFeed = text.indexOf("\n", next)
    // A line has at least as many bytes as code units, and in ASCII just as many.
    let end = position + lineFeed - next
    if (this.size !== text.length) while (buffer.bytes[end] !== LF) end++
    if (end - position > limit) return undefined

    this.next = lineFeed + 1
    this.position = buffer.start = end + 1
    return lineBefore(text, next, lineFeed)
  }

  /** Takes a block of lines from `buffer` into `batch`, and says whether there was one. */
  takeBlock(buffer: ByteBuffer, limit: number, batch: Array<string>): boolean {
    this.maxSize = MAX_BLOCK
    const found = this.decodeBlock(buffer, limit)
    if (found) {
      splitLines(this.text, "lf", batch)
      buffer.start += this.size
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

  /** Makes a block of some of the good lines at the front of `buffer`, and says whether there were any. */
  private decodeBlock(buffer: ByteBuffer, limit: number): boolean {
    this.maxSize = Math.min(this.maxSize * 2 || FIRST_BLOCK, MAX_BLOCK)
    // No line in a block this short can pass the limit.
    const size = buffer.view(Math.min(this.maxSize, limit + 1, buffer.length)).lastIndexOf(LF) + 1
    if (size === 0) return false
    const text = decodeValid(buffer.view(size))
    if (text === undefined) {
      this.maxSize = 0
      // The lines before the bad one are good.
      return this.decodeBlock(buffer, firstInvalidOffset(buffer.view(size)) - 1)
    }
    this.text = text
    this.size = size
    this.next = 0
    return true
  }
}

const cacheOf = (buffer: ReadBuffer<unknown>): LineCache => (buffer.lineCache ??= new LineCache()) as LineCache

export const LINE_FEED: Uint8Array = Uint8Array.of(LF)

export type LineError = InvalidData | LimitExceeded | UnexpectedEof

export const lineItem =
  (options: DelimitedOptions | undefined): NextItem<string, LineError> =>
  (buffer, ended) => {
    const limit = options?.limit ?? buffer.limits.line
    const cache = cacheOf(buffer)
    const cached = buffer.scanned === 0 ? cache.take(buffer, limit) : undefined
    if (cached !== undefined) return cached

    const scanned = scanTo(buffer, LINE_FEED)
    const found = scanned < buffer.length
    // Until the input ends, a last CR may still turn out to be half of a line end.
    const dropsCr = (found || !ended) && scanned > 0 && buffer.bytes[buffer.start + scanned - 1] === CR
    const length = dropsCr ? scanned - 1 : scanned
    if (length > limit) return failed(overLimit("readLine", `the line at offset ${buffer.offset}`, limit))
    if (!found) {
      if (!ended) return MORE
      if (length === 0) return END
      if (options?.requireTerminator) return unterminated("readLine", buffer)
    }
    const line = decode("readLine", buffer.view(length), buffer.offset)
    if (typeof line !== "string") return failed(line)
    chargeYieldBudget(length)
    buffer.start += found ? scanned + 1 : scanned
    cache.resumeAt(buffer.start)
    return line
  }

export const manyLines =
  (options: DelimitedOptions | undefined): TakeMany<string> =>
  (buffer, batch) => {
    const limit = options?.limit ?? buffer.limits.line
    while (batch.length < MAX_BATCH && cacheOf(buffer).takeBlock(buffer, limit, batch));
    return false
  }
