// The items whose end is known from a length.
import { type InvalidData, UnexpectedEof } from "../../IoError.js"
import { charWidth, decodeLossy, INCOMPLETE, INVALID, notUtf8 } from "../bytes/utf8.js"
import { chargeYieldBudget } from "../effect/fairness.js"
import { failed, type Later } from "../effect/fastPath.js"
import { END, type Item, MORE, type NextItem } from "./item.js"
import type { ReadBuffer } from "./readBuffer.js"

export const endedEarly = (operation: string, transferred: number, wanted: number): UnexpectedEof =>
  new UnexpectedEof({ operation, transferred, reason: `the input ended after ${transferred} of ${wanted} bytes` })

/** The answer of an item that needs `length` bytes and has fewer. */
export const short = (
  operation: string,
  buffer: ReadBuffer<unknown>,
  length: number,
  ended: boolean,
): typeof MORE | Later<never, UnexpectedEof> => {
  if (ended) return failed(endedEarly(operation, buffer.length, length))
  buffer.missing = length - buffer.length
  return MORE
}

export const exactItem =
  (length: number): Item<Uint8Array, UnexpectedEof> =>
  (buffer, ended) => {
    if (buffer.length < length) return short("readExact", buffer, length, ended)
    chargeYieldBudget(length)
    return buffer.take(length)
  }

export const atLeastItem =
  (into: Uint8Array, least: number): Item<number, UnexpectedEof> =>
  (buffer, ended) =>
    buffer.length < least ? short("readAtLeast", buffer, least, ended) : buffer.takeInto([into])

export const peekItem =
  (length: number): Item<Uint8Array> =>
  (buffer, ended) => {
    if (buffer.length >= length || ended) return buffer.view(Math.min(length, buffer.length))
    buffer.missing = length - buffer.length
    return MORE
  }

export const isEofItem: Item<boolean> = (buffer, ended) => (buffer.length > 0 ? false : ended || MORE)

export const byteItem: NextItem<number> = (buffer, ended) =>
  buffer.length > 0 ? buffer.bytes[buffer.start++]! : ended ? END : MORE

export const charItem: NextItem<string, InvalidData | UnexpectedEof> = (buffer, ended) => {
  if (buffer.length === 0) return ended ? END : MORE
  const width = charWidth(buffer.bytes, buffer.start, buffer.end)
  if (width === INVALID) return failed(notUtf8("readChar", buffer.bytes[buffer.start]!, buffer.offset))
  if (width === INCOMPLETE) {
    if (!ended) return MORE
    const reason = "the input ended inside a character"
    return failed(new UnexpectedEof({ operation: "readChar", transferred: buffer.length, reason }))
  }
  const char = width === 1 ? String.fromCharCode(buffer.bytes[buffer.start]!) : decodeLossy(buffer.view(width))
  buffer.start += width
  return char
}
