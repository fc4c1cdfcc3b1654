// The items whose end is known from a length, or from the end of input.
import { type InvalidData, LimitExceeded, UnexpectedEof } from "../../IoError.js"
import { allocating, overLimit } from "../bytes/check.js"
import { charWidth, decode, decodeLossy, INCOMPLETE, INVALID, notUtf8 } from "../bytes/utf8.js"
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
  if (width === INVALID) return failed(notUtf8("readChar", buffer.view(), 0))
  if (width === INCOMPLETE) {
    if (!ended) return MORE
    const reason = "the input ended inside a character"
    return failed(new UnexpectedEof({ operation: "readChar", transferred: buffer.length, reason }))
  }
  const char = width === 1 ? String.fromCharCode(buffer.bytes[buffer.start]!) : decodeLossy(buffer.view(width))
  buffer.start += width
  return char
}

/** Waits for the end of input, and leaves the rest to `take`. */
export const restItem =
  <A, E>(
    operation: string,
    limit: number | undefined,
    take: (buffer: ReadBuffer<unknown>) => A | Later<never, E>,
  ): Item<A, E | LimitExceeded> =>
  (buffer, ended) => {
    const most = limit ?? buffer.limits.toEnd
    if (buffer.length > most) return failed(overLimit(operation, "the input", most))
    return ended ? take(buffer) : MORE
  }

export const toEndItem = (limit: number | undefined): Item<Uint8Array, LimitExceeded> =>
  restItem("readToEnd", limit, (buffer) => {
    const bytes = allocating("readToEnd", () => buffer.take(buffer.length))
    return bytes instanceof LimitExceeded ? failed(bytes) : bytes
  })

export const toStringItem = (limit: number | undefined): Item<string, InvalidData | LimitExceeded> =>
  restItem("readToString", limit, (buffer) => {
    const text = decode("readToString", buffer.view())
    if (typeof text !== "string") return failed(text)
    buffer.start = buffer.end
    return text
  })
