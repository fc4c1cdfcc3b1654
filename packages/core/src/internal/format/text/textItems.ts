// Decoded text as one string, and as UTF-8.
import type { InvalidData, LimitExceeded } from "../../../IoError.js"
import { END, type Item, MORE } from "../../buffer/item.js"
import { LineSplitter } from "../../bytes/lineSplit.js"
import { NO_BYTES, scatter, type Slices } from "../../bytes/slices.js"
import { toBytes, tooLongForString } from "../../bytes/utf8.js"
import { type Moved, report } from "../../driver/driver.js"
import { failed, type Later } from "../../effect/fastPath.js"
import { type DecodeOptions, Fault, TextDecoding, type Undecoded } from "./textDecoding.js"

type TextError = InvalidData | LimitExceeded

/** `head + tail`, or `undefined` if the engine has no string that long. */
export const concat = (head: string, tail: string): string | undefined => {
  try {
    return head + tail
  } catch {
    return undefined
  }
}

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
  const decoding = new TextDecoding(options)
  const input: Undecoded = { bytes, start: 0, end: bytes.length }
  const pieces: Array<string> = []
  let piece = decoding.next(input, true)
  for (; typeof piece === "string"; piece = decoding.next(input, true)) pieces.push(piece)
  if (piece instanceof Fault) {
    const counter = new LineCounter()
    for (const text of pieces) counter.add(text)
    return failed(piece.toError("Text.read", counter.line))
  }
  let whole: string | undefined = ""
  for (const text of pieces) {
    whole = concat(whole, text)
    if (whole === undefined) return failed(tooLongForString("Text.read", bytes.length))
  }
  return whole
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
