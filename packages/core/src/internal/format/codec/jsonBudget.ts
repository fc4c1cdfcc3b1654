// `JSON.parse` has no limits and cannot be stopped, so a long line is measured first.
import { type Budget, HEAP } from "./budget.js"

/** No byte of JSON is charged more. */
const MAX_PER_BYTE = 128
/** A key that no object had in that place costs a new hidden class. */
const NEW_SHAPE = 160
/** A key such as "30" can cost an array that long. */
const INDEX_KEY = 320

const [QUOTE, BACKSLASH, COMMA, COLON, DOT] = [0x22, 0x5c, 0x2c, 0x3a, 0x2e]
/** With the bit that tells square brackets from braces set. */
const [OPENING, CLOSING] = [0x7b, 0x7d]

/** Sequences of keys are known by a hash. The seed keeps input from being made to collide. */
const SEED = (Math.random() * 2 ** 32) | 1
const MAX_SHAPES = 4096

/** Whether no JSON of this many bytes can be too deep or too large for what is left of `budget`. */
export const isHarmless = (budget: Budget, length: number): boolean =>
  budget.depth + length / 2 <= budget.maxDepth && budget.spent === 0 && budget.allows(length * MAX_PER_BYTE)

/** Charges `budget` for the value of the JSON at `bytes[at]`, which need not be valid. */
export const chargeJson = (budget: Budget, bytes: Uint8Array, at: number, length: number, offset: number): void => {
  if (!isHarmless(budget, length)) measure(budget, bytes.subarray(at, at + length), offset)
}

const measure = (budget: Budget, bytes: Uint8Array, offset: number): void => {
  const { length } = bytes
  let size = 0
  let unitSize = 1
  let lastString = 0
  let stringHash = 0
  let shape = SEED
  const outer: Array<number> = []
  const shapes = (budget.shapes ??= new Set())
  for (let index = 0; index < length; index++) {
    const byte = bytes[index]!
    if (byte === QUOTE) {
      size += HEAP.string
      lastString = ++index
      for (stringHash = shape; index < length && bytes[index] !== QUOTE; index++) {
        const inner = bytes[index]!
        if (inner === BACKSLASH) index++
        if (inner >= 0xc4 || inner === BACKSLASH) unitSize = 2
        stringHash = Math.imul(stringHash ^ (stringHash >>> 15) ^ inner, 0x2c1b3c6d)
      }
    } else if (byte === COLON) {
      shape = Math.imul(stringHash + 1, SEED)
      const isKnown = shapes.has(shape >> 1)
      // A known key shares its string.
      size += isKnown ? -HEAP.string : NEW_SHAPE
      if (!isKnown && shapes.size < MAX_SHAPES) shapes.add(shape >> 1)
      if (bytes[lastString]! <= 0x39 || bytes[lastString] === BACKSLASH) size += INDEX_KEY
    } else if (byte === COMMA || byte === DOT) {
      size += HEAP.element
    } else if ((byte | 0x20) === OPENING) {
      size += HEAP.object + HEAP.field
      budget.checkDepth(budget.depth + outer.push(shape), offset + index)
      shape = SEED
    } else if ((byte | 0x20) === CLOSING) {
      shape = outer.pop() ?? SEED
    }
  }
  // The text is there twice: as the line, and as its strings. A line with no string or bracket is one number, or blank.
  if (size > 0) budget.spend(size + length * unitSize * 2, offset)
}
