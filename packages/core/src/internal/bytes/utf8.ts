import { InvalidData, LimitExceeded } from "../../IoError.js"
import { stringFits } from "./heap.js"
import { asciiText, encodeOnHost } from "./hostBuffer.js"
import { joined } from "./slices.js"

export const LF = 0x0a
export const CR = 0x0d

/** No UTF-16 code unit takes more. */
export const MAX_BYTES_PER_UNIT = 3

// Past this no engine has a string long enough, and some abort the process instead of throwing.
const MAX_DECODABLE_BYTES = MAX_BYTES_PER_UNIT * 2 ** 29

const encoder = new TextEncoder()
const strict = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true })
const lenient = new TextDecoder("utf-8", { ignoreBOM: true })

/** The UTF-8 of a string; bytes stay as they are. */
export const toBytes = (data: Uint8Array | string): Uint8Array =>
  typeof data === "string" ? encoder.encode(data) : data

/** A piece of input. A string stands for its UTF-8. */
export type Chunk = Uint8Array | string

export const endsInHighSurrogate = (text: string): boolean => (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800

/** Encodes chunks that follow each other. The first half of a surrogate pair waits for the second, in the next one. */
export class ChunkEncoder {
  private half = ""

  encode(chunk: Chunk): Uint8Array {
    if (typeof chunk !== "string") return this.half === "" || chunk.length === 0 ? chunk : joined([this.end(), chunk])
    const text = this.half + chunk
    this.half = endsInHighSurrogate(text) ? text.slice(-1) : ""
    return toBytes(this.half === "" ? text : text.slice(0, -1))
  }

  /** What is left at the end: U+FFFD for a half that has no second, or else nothing. */
  end(): Uint8Array {
    const rest = toBytes(this.half)
    this.half = ""
    return rest
  }
}

/** Up to this length, a loop beats the fixed cost of a call into the runtime. */
const SHORT_TEXT = 48

/** From this length on, the host's faster routines repay the view that they need. */
const MIN_BLOCK = 1024

/** Encodes `text` at `offset`, where there must be room for the worst case, and gives the offset after it. */
export const encodeAt = (text: string, target: Uint8Array, offset: number): number => {
  const length = text.length
  if (length <= SHORT_TEXT) {
    let allBits = 0
    for (let index = 0; index < length; index++) allBits |= target[offset + index] = text.charCodeAt(index)
    if (allBits < 0x80) return offset + length
  }
  const end = offset + length * MAX_BYTES_PER_UNIT
  const count = length < MIN_BLOCK ? undefined : encodeOnHost(text, target, offset, end)
  return offset + (count ?? encoder.encodeInto(text, target.subarray(offset)).written)
}

const MAX_SHORT_ASCII = 32

/** By length. */
const charCodes: ReadonlyArray<Array<number>> = Array.from({ length: MAX_SHORT_ASCII + 1 }, (_, length) =>
  Array.from({ length }, () => 0),
)

/** The text of `bytes[start..end]` if that is short and ASCII, for which a decoder's call costs more than its work. */
export const shortAscii = (bytes: Uint8Array, start: number, end: number): string | undefined => {
  if (end - start > MAX_SHORT_ASCII) return undefined
  const codes = charCodes[end - start]!
  let allBits = 0
  for (let index = 0; index < codes.length; index++) allBits |= codes[index] = bytes[start + index]!
  return allBits < 0x80 ? String.fromCharCode(...codes) : undefined
}

/** Decodes with U+FFFD for whatever is not UTF-8. */
export const decodeLossy = (bytes: Uint8Array): string => lenient.decode(bytes)

/** The most text that is decoded in one go. A line that is cut from a block keeps it alive, so blocks stay modest. */
export const MAX_BLOCK: number = 32 * 1024

// A decoder of Node's that has once streamed uses ICU from then on. Before Node 24 that is twice as fast past ASCII.
const streamed = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true })
streamed.decode(new Uint8Array(0), { stream: true })

const decodeBlock = (bytes: Uint8Array): string => asciiText(bytes) ?? streamed.decode(bytes)

/** Decodes strictly, or gives `undefined`. Engines throw alike for bad bytes and for a string that is too long. */
export const decodeValid = (bytes: Uint8Array): string | undefined => {
  try {
    return bytes.length < MIN_BLOCK || bytes.length > MAX_BLOCK ? strict.decode(bytes) : decodeBlock(bytes)
  } catch {
    return undefined
  }
}

/** A string takes one byte for each code unit, or two if any of its characters lies past U+00FF. */
const fitsHeap = (bytes: Uint8Array): boolean => {
  if (stringFits(bytes.length * 2)) return true
  let units = 0
  let unitSize = 1
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index]!
    if (byte >= 0xc4) unitSize = 2
    if ((byte & 0xc0) !== 0x80) units += byte >= 0xf0 ? 2 : 1
  }
  return stringFits(units * unitSize)
}

/** Decodes strictly, and alters nothing: a byte-order mark stays. An error counts its offset from `base`. */
export const decode = (operation: string, bytes: Uint8Array, base = 0): string | InvalidData | LimitExceeded => {
  if (bytes.length > MAX_DECODABLE_BYTES || !fitsHeap(bytes)) return tooLongForString(operation, bytes.length)
  const text = decodeValid(bytes)
  if (text !== undefined) return text
  const offset = firstInvalidOffset(bytes)
  return offset >= 0 ? notUtf8(operation, bytes[offset]!, base + offset) : tooLongForString(operation, bytes.length)
}

export const tooLongForString = (operation: string, length: number): LimitExceeded =>
  new LimitExceeded({ operation, reason: `${length} bytes of text are more than one string can hold on this heap` })

/** The length in UTF-8 of a text that has no lone surrogate. */
export const utf8Length = (text: string): number => {
  let length = text.length
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index)
    if (unit >= 0x80) length += unit < 0x800 || (unit & 0xf800) === 0xd800 ? 1 : 2
  }
  return length
}

export const notUtf8 = (operation: string, byte: number, offset: number): InvalidData => {
  const hex = byte.toString(16).padStart(2, "0")
  return new InvalidData({ operation, reason: `the text is not UTF-8 at offset ${offset} (byte 0x${hex})` })
}

export const INCOMPLETE = 0
export const INVALID = -1

/** The width of the character at `at`; or `INVALID` as soon as that is sure; or `INCOMPLETE` if `end` cuts it off. */
export const charWidth = (bytes: Uint8Array, at: number, end: number): number => {
  const first = bytes[at]!
  if (first < 0x80) return 1
  if (first < 0xc2 || first > 0xf4) return INVALID
  const width = first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4
  // The second byte's range rules out overlong forms, surrogates, and all past U+10FFFF.
  let low = first === 0xe0 ? 0xa0 : first === 0xf0 ? 0x90 : 0x80
  let high = first === 0xed ? 0x9f : first === 0xf4 ? 0x8f : 0xbf
  for (let index = at + 1; index < at + width; index++) {
    if (index >= end) return INCOMPLETE
    if (bytes[index]! < low || bytes[index]! > high) return INVALID
    low = 0x80
    high = 0xbf
  }
  return width
}

/** The offset of the first character that is invalid or cut off, or -1. */
export const firstInvalidOffset = (bytes: Uint8Array): number => {
  for (let at = 0; at < bytes.length;) {
    const width = charWidth(bytes, at, bytes.length)
    if (width <= INCOMPLETE) return at
    at += width
  }
  return -1
}
