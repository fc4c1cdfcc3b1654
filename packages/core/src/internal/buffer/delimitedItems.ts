// The items that end at a delimiter.
import { InvalidInput, type LimitExceeded, UnexpectedEof } from "../../IoError.js"
import { overLimit } from "../bytes/check.js"
import { distanceTo } from "../bytes/hostBuffer.js"
import { copyOf } from "../bytes/slices.js"
import { toBytes } from "../bytes/utf8.js"
import { memoize } from "../driver/handle.js"
import { chargeYieldBudget } from "../effect/fairness.js"
import { failed, type Later } from "../effect/fastPath.js"
import { END, type Item, MORE, type NextItem } from "./item.js"
import type { ReadBuffer } from "./readBuffer.js"

/** What ends a piece: a byte, the UTF-8 of a string, or bytes. It may not be empty. */
export type Delimiter = number | string | Uint8Array

/** Options of a read up to a line end or a delimiter. */
export interface DelimitedOptions {
  /** The most bytes in a piece, not counting its terminator. The default is the `Buffer` service's: 64 MiB. */
  readonly limit?: number | undefined
  /** Fail with `UnexpectedEof` on a last piece that has no terminator, instead of returning it. */
  readonly requireTerminator?: boolean | undefined
}

export const delimiterBytes = (operation: string, delimiter: Delimiter): Uint8Array | InvalidInput => {
  if (typeof delimiter === "number") {
    if (Number.isInteger(delimiter) && delimiter >= 0 && delimiter <= 0xff) return Uint8Array.of(delimiter)
    return new InvalidInput({ operation, reason: `a delimiter byte must be from 0 to 255, but is ${delimiter}` })
  }
  return delimiter.length > 0
    ? copyOf(toBytes(delimiter))
    : new InvalidInput({ operation, reason: "the delimiter is empty" })
}

/** Up to this distance, a loop beats making a view for `indexOf`. */
const NEARBY = 64

/** The index of `byte` in `bytes[from..end]`, or `end`. */
export const indexOfByte = (bytes: Uint8Array, byte: number, from: number, end: number): number => {
  const near = Math.min(from + NEARBY, end)
  for (let index = from; index < near; index++) if (bytes[index] === byte) return index
  const found = near < end ? distanceTo(bytes, byte, near, end) : -1
  return found < 0 ? end : near + found
}

/** After a partial match up to this length, starting again at the next byte costs less than a table. */
const SHORT_MATCH = 8

/** For each length of a partial match, how much of its end is again a start of the delimiter (Knuth-Morris-Pratt). */
const bordersOf = memoize((delimiter: Uint8Array): Uint32Array => {
  const borders = new Uint32Array(delimiter.length + 1)
  for (let length = 1, border = 0; length < delimiter.length; length++) {
    while (border > 0 && delimiter[length] !== delimiter[border]) border = borders[border]!
    borders[length + 1] = delimiter[length] === delimiter[border] ? ++border : 0
  }
  return borders
})

/**
 * The first index in `bytes[from..end]` at which the delimiter does or still may begin, or else `end`.
 *
 * @param matched How much of the delimiter an earlier search has found at `from`.
 */
export const findDelimiter = (
  bytes: Uint8Array,
  delimiter: Uint8Array,
  from: number,
  end: number,
  matched = 0,
): number => {
  let borders: Uint32Array | undefined
  for (let at = from; ;) {
    if (matched === 0 && (at = indexOfByte(bytes, delimiter[0]!, at, end)) < end) matched = 1
    while (matched < delimiter.length && at + matched < end && bytes[at + matched] === delimiter[matched]) matched++
    if (matched === delimiter.length || at + matched === end) return at
    const kept = matched > SHORT_MATCH ? (borders ??= bordersOf(delimiter))[matched]! : 0
    at += matched > SHORT_MATCH ? matched - kept : 1
    matched = kept
  }
}

/** Whether all of the delimiter is there, at an index that `findDelimiter` gave. */
export const startsAt = (index: number, delimiter: Uint8Array, end: number): boolean => index + delimiter.length <= end

/** How far into the buffer the delimiter does or still may begin. The search goes on from where it last stopped. */
export const scanTo = (buffer: ReadBuffer<unknown>, delimiter: Uint8Array): number => {
  const { start, end, scanned } = buffer
  const matched = scanned === 0 ? 0 : buffer.matched
  const index = findDelimiter(buffer.bytes, delimiter, start + scanned - matched, end, matched)
  buffer.matched = startsAt(index, delimiter, end) ? 0 : end - index
  buffer.scanned = index - start + buffer.matched
  return index - start
}

export const unterminated = (operation: string, buffer: ReadBuffer<unknown>): Later<never, UnexpectedEof> =>
  failed(
    new UnexpectedEof({
      operation,
      transferred: buffer.length,
      reason: `the input ended after ${buffer.length} bytes with no terminator`,
    }),
  )

export const pieceItem =
  (
    operation: string,
    delimiter: Uint8Array,
    keepDelimiter: boolean,
    options: DelimitedOptions | undefined,
  ): NextItem<Uint8Array, LimitExceeded | UnexpectedEof> =>
  (buffer, ended) => {
    const before = scanTo(buffer, delimiter)
    const found = startsAt(before, delimiter, buffer.length)
    const length = found || !ended ? before : buffer.length
    const limit = options?.limit ?? buffer.limits.line
    if (length > limit) return failed(overLimit(operation, `the piece at offset ${buffer.offset}`, limit))
    if (!found) {
      if (!ended) return MORE
      if (length === 0) return END
      return options?.requireTerminator ? unterminated(operation, buffer) : buffer.take(length)
    }
    chargeYieldBudget(length)
    if (keepDelimiter) return buffer.take(length + delimiter.length)
    const piece = buffer.take(length)
    buffer.start += delimiter.length
    return piece
  }

/** Unlike the other items it consumes as it goes, so it needs no limit. It keeps a count: make one for each run. */
export const skipUntilItem = (delimiter: Uint8Array): Item<number> => {
  let skipped = 0
  return (buffer, ended) => {
    const before = scanTo(buffer, delimiter)
    const found = startsAt(before, delimiter, buffer.length)
    const count = found ? before + delimiter.length : ended ? buffer.length : before
    buffer.start += count
    buffer.scanned = buffer.matched
    skipped += count
    return found || ended ? skipped : MORE
  }
}
