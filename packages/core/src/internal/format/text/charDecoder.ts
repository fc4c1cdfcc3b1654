// Decoders that say exactly how far they got, which `TextDecoder` does not. Here are the ones for Unicode's encodings.
import { charWidth, decodeLossy, decodeValid, firstInvalidOffset, INCOMPLETE } from "../../bytes/utf8.js"

export const REPLACEMENT = "\ufffd"

/** The whole characters at the start of some bytes. */
export interface Decoded {
  readonly text: string
  /** How many bytes they took. */
  readonly length: number
  /** Whether invalid bytes come next. If not, what is left is the start of a character. */
  readonly isStuck: boolean
}

/** Decodes as much as it can. If `lossy`, it gives U+FFFD for invalid bytes, and is never stuck. */
export type CharDecoder = (bytes: Uint8Array, lossy: boolean) => Decoded

/** The length without a character that the end cuts off. */
const wholeUtf8Length = (bytes: Uint8Array): number => {
  for (let at = Math.max(bytes.length - 3, 0); at < bytes.length; at++) {
    if (charWidth(bytes, at, bytes.length) === INCOMPLETE) return at
  }
  return bytes.length
}

export const utf8Decoder: CharDecoder = (bytes, lossy) => {
  const whole = bytes.subarray(0, wholeUtf8Length(bytes))
  const text = lossy ? decodeLossy(whole) : decodeValid(whole)
  if (text !== undefined) return { text, length: whole.length, isStuck: false }
  const length = firstInvalidOffset(whole)
  return { text: decodeLossy(whole.subarray(0, length)), length, isStuck: true }
}

export const utf16Decoder = (encoding: "utf-16le" | "utf-16be"): CharDecoder => {
  const native = new TextDecoder(encoding, { ignoreBOM: true })
  const upperByte = encoding === "utf-16le" ? 1 : 0
  return (bytes, lossy) => {
    let length = bytes.length - (bytes.length % 2)
    const endsInHighSurrogate = length > 0 && (bytes[length - 2 + upperByte]! & 0xfc) === 0xd8
    if (endsInHighSurrogate) length -= 2
    const text = native.decode(bytes.subarray(0, length))
    // Each unit gives one unit, so a U+FFFD that the input did not spell out stands for a lone surrogate.
    for (let at = lossy ? -1 : text.indexOf(REPLACEMENT); at >= 0; at = text.indexOf(REPLACEMENT, at + 1)) {
      if (bytes[at * 2 + upperByte] !== 0xff) return { text: text.slice(0, at), length: at * 2, isStuck: true }
    }
    return { text, length, isStuck: false }
  }
}
