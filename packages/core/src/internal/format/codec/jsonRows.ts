// One call of `JSON.parse` for many lines is faster than one for each, since V8 then reuses the last row's shape. So the
// LFs between the lines become commas, and the lines an array.
//
// That gives just what parsing each line would, under three conditions: no LF is left; each "{" either starts a line or
// follows a colon; and the array holds as many objects as there were lines. An element of the array cannot follow a
// colon, so each starts a line, and no line is left over for one to run on into.
import { decodeValid, LF, MAX_BLOCK } from "../../bytes/utf8.js"

const [SPACE, COMMA, COLON, OPENING_BRACKET, CLOSING_BRACKET, OPENING_BRACE] = [0x20, 0x2c, 0x3a, 0x5b, 0x5d, 0x7b]

/** The values of some whole lines, and the number of their bytes. */
export interface Rows {
  readonly values: ReadonlyArray<unknown>
  readonly size: number
}

/** A block, and the word that `nextBrace` may read at its end. */
let scratch: Uint8Array | undefined

/** The index of the first "{" from `start` on. There must be one. Four bytes at a time is faster than `indexOf` here. */
const nextBrace = (bytes: DataView, start: number): number => {
  for (let at = start; ; at += 4) {
    const zeroed = bytes.getInt32(at, true) ^ 0x7b7b7b7b
    // The lowest bit that is set is in the first byte that is zero.
    const marks = (zeroed - 0x01010101) & ~zeroed & (0x80808080 | 0)
    if (marks !== 0) return at + ((31 - Math.clz32(marks & -marks)) >> 3)
  }
}

const followsColon = (bytes: Uint8Array, at: number): boolean =>
  bytes[bytes[at - 1] === SPACE ? at - 2 : at - 1] === COLON

const isObject = (value: unknown): boolean => typeof value === "object" && value !== null && !Array.isArray(value)

const parseArray = (bytes: Uint8Array, count: number): Array<unknown> | undefined => {
  const text = decodeValid(bytes)
  if (text === undefined || text.includes("\n")) return undefined
  try {
    const values = JSON.parse(text) as Array<unknown>
    return values.length === count && values.every(isObject) ? values : undefined
  } catch {
    return undefined
  }
}

/**
 * Parses some lines from the front of `bytes` in one call, or gives `undefined` if they need a closer look.
 *
 * @param isShort Whether a line of this many bytes may be taken.
 */
export const parseTogether = (bytes: Uint8Array, isShort: (length: number) => boolean): Rows | undefined => {
  if (bytes[0] !== OPENING_BRACE) return undefined
  const end = bytes.subarray(0, MAX_BLOCK - 1).lastIndexOf(LF) + 1
  const array = (scratch ??= new Uint8Array(MAX_BLOCK + 4))
  const view = new DataView(array.buffer)
  array[0] = OPENING_BRACKET
  array.set(bytes.subarray(0, end), 1)
  // A sentinel, which ends the last line as the next one would.
  array[end + 1] = OPENING_BRACE
  let size = 0
  let count = 0
  for (let brace = 1, longest = 0; size < end;) {
    brace = nextBrace(view, brace + 1)
    if (followsColon(array, brace)) continue
    const length = brace - size - 2
    if (array[brace - 1] !== LF || (length > longest && !isShort((longest = length)))) break
    size = brace - 1
    array[size] = COMMA
    count++
  }
  if (count === 0) return undefined
  array[size] = CLOSING_BRACKET
  const values = parseArray(array.subarray(0, size + 1), count)
  return values && { values, size }
}
