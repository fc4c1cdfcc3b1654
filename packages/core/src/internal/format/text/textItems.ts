// Decoded text as one string, and as UTF-8.
import type { InvalidData, LimitExceeded } from "../../../IoError.js"
import { END, type Item, MORE } from "../../buffer/item.js"
import { LineSplitter } from "../../bytes/lineSplit.js"
import { NO_BYTES, scatter, type Slices } from "../../bytes/slices.js"
import { decodeValid, MAX_BLOCK, toBytes, tooLongForString } from "../../bytes/utf8.js"
import { type Moved, report } from "../../driver/driver.js"
import { failed, type Later } from "../../effect/fastPath.js"
import { TextBuilder } from "./textBuilder.js"
import { type DecodeOptions, Fault, TextDecoding, type Undecoded } from "./textDecoding.js"

type TextError = InvalidData | LimitExceeded

/** Tells which line the text has reached. */
class LineCounter {
  line = 1
  private readonly splitter = new LineSplitter("any")

  add(piece: string): void {
    const lines: Array<string> = []
    this.splitter.split(piece, lines)
    this.line += lines.length
  }
}

/** Decodes a whole input. */
export const wholeText = (bytes: Uint8Array, options: DecodeOptions | undefined): string | Later<never, TextError> => {
  // Most small files are plain UTF-8, and to set a decoding up would take longer than they do.
  const plain = options?.encoding === undefined && bytes.length <= MAX_BLOCK ? decodeValid(bytes) : undefined
  if (plain !== undefined && !plain.startsWith("\ufeff") && !plain.includes("\0")) return plain
  const decoding = new TextDecoding(options)
  const input: Undecoded = { bytes, start: 0, end: bytes.length }
  const whole = new TextBuilder()
  const tooLong = (): Later<never, TextError> => failed(tooLongForString("Text.read", bytes.length))
  let piece = decoding.next(input, true)
  for (; typeof piece === "string"; piece = decoding.next(input, true)) if (!whole.add(piece)) return tooLong()
  const text = whole.take() ?? tooLong()
  if (!(piece instanceof Fault) || typeof text !== "string") return text
  const counter = new LineCounter()
  for (let at = 0; at < text.length; at += MAX_BLOCK) counter.add(text.slice(at, at + MAX_BLOCK))
  return failed(piece.toError("Text.read", counter.line))
}

/** The reads of one input as UTF-8. Each consumes as it goes, and what does not fit is kept for the next. */
export const utf8Items = (
  options: DecodeOptions | undefined,
): ((into: Slices, moved: Moved) => Item<number, InvalidData>) => {
  const decoding = new TextDecoding(options)
  const counter = new LineCounter()
  let ready = NO_BYTES
  return (into, moved) => (buffer, ended) => {
    if (ready.length === 0) {
      const piece = decoding.next(buffer, ended)
      if (piece === MORE) return MORE
      if (piece === END) return 0
      if (piece instanceof Fault) return failed(piece.toError("Text.decode", counter.line))
      counter.add(piece)
      ready = toBytes(piece)
    }
    const count = scatter(ready, into)
    ready = ready.subarray(count)
    return report(moved, count)
  }
}
