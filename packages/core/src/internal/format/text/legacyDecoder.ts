// Where the characters of the legacy encodings begin and end, as the Encoding Standard has it.
import { type CharDecoder, REPLACEMENT } from "./charDecoder.js"
import { between, charTable } from "./legacyChars.js"

/** The bytes being decoded, and the start of the next character. */
interface Place {
  readonly bytes: Uint8Array
  at: number
}

const CUT_OFF: unique symbol = Symbol("cut off")

/** Moves past one character and gives it, or past one invalid sequence and gives `undefined`. */
type ReadChar = (place: Place) => string | undefined | typeof CUT_OFF

let unitDecoder: InstanceType<typeof TextDecoder> | undefined

/** Many times as fast as `String.fromCharCode`. */
const textOfUnits = (units: Uint16Array): string => {
  const isLittleEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1
  return (unitDecoder ??= new TextDecoder(isLittleEndian ? "utf-16le" : "utf-16be", { ignoreBOM: true })).decode(units)
}

/** @param keepsAscii Whether a byte below 0x80 between characters always stands for itself. */
const decoderOf =
  (readChar: ReadChar, keepsAscii: boolean): CharDecoder =>
  (bytes, lossy) => {
    const place: Place = { bytes, at: 0 }
    // No character has more code units than bytes.
    const units = new Uint16Array(bytes.length)
    let count = 0
    let length = 0
    let isStuck = false
    while (length < bytes.length) {
      if (keepsAscii && bytes[length]! < 0x80) {
        units[count++] = bytes[length++]!
        continue
      }
      place.at = length
      const char = readChar(place) ?? (lossy ? REPLACEMENT : undefined)
      isStuck = char === undefined
      if (char === undefined || char === CUT_OFF) break
      for (let index = 0; index < char.length; index++) units[count++] = char.charCodeAt(index)
      length = place.at
    }
    return { text: textOfUnits(units.subarray(0, count)), length, isStuck }
  }

/** How many bytes the character at `at` has, as far as the bytes that are there tell. */
type Width = (bytes: Uint8Array, at: number) => number

const isHigh = (byte: number): boolean => between(byte, 0x81, 0xfe)
const isDigit = (byte: number): boolean => between(byte, 0x30, 0x39)

const oneOrTwo: Width = (bytes, at) => (isHigh(bytes[at]!) ? 2 : 1)

const WIDTHS: Readonly<Record<string, Width>> = {
  big5: oneOrTwo,
  "euc-kr": oneOrTwo,
  shift_jis: (bytes, at) => (between(bytes[at]!, 0x81, 0x9f) || between(bytes[at]!, 0xe0, 0xfc) ? 2 : 1),
  "euc-jp": (bytes, at) => {
    if (bytes[at] === 0x8f) return between(bytes[at + 1] ?? 0, 0xa1, 0xfe) ? 3 : 2
    return bytes[at] === 0x8e || between(bytes[at]!, 0xa1, 0xfe) ? 2 : 1
  },
  gb18030: (bytes, at) => {
    if (!isHigh(bytes[at]!) || !isDigit(bytes[at + 1] ?? 0)) return oneOrTwo(bytes, at)
    return isHigh(bytes[at + 2] ?? 0x81) && isDigit(bytes[at + 3] ?? 0x30) ? 4 : 1
  },
}

/** The characters past ASCII of an encoding that keeps no state. */
const plainChars = (encoding: string): ReadChar => {
  const table = charTable(encoding)
  const widthAt = WIDTHS[encoding]
  return (place) => {
    const { bytes, at } = place
    const width = widthAt?.(bytes, at) ?? 1
    if (at + width > bytes.length) return CUT_OFF
    let code = 0
    while (place.at < at + width) code = code * 256 + bytes[place.at++]!
    const char = table(code)
    // A stray lead byte must not swallow the ASCII after it, which may be a line end.
    if (char === undefined && width < 4 && bytes[place.at - 1]! < 0x80) place.at--
    return char
  }
}

const ESCAPE = 0x1b

type Mode = "ascii" | "roman" | "katakana" | "kanji"

const MODES: Readonly<Record<string, Mode>> = {
  "(B": "ascii",
  "(J": "roman",
  "(I": "katakana",
  "$@": "kanji",
  $B: "kanji",
}

const singleByteChar = (mode: Mode, byte: number): string | undefined => {
  if (mode === "katakana") return between(byte, 0x21, 0x5f) ? String.fromCharCode(0xff40 + byte) : undefined
  if (mode === "kanji" || byte > 0x7f || byte === 0x0e || byte === 0x0f) return undefined
  if (mode === "roman" && (byte === 0x5c || byte === 0x7e)) return byte === 0x5c ? "¥" : "‾"
  return String.fromCharCode(byte)
}

/** ISO-2022-JP switches between character sets with escape sequences, and may not do so twice in a row. */
const iso2022JpChars = (): ReadChar => {
  const kanji = charTable("euc-jp")
  let mode: Mode = "ascii"
  let escapes = 0
  return (place) => {
    const first = place.bytes[place.at++]!
    const second = place.bytes[place.at]
    if (first === ESCAPE) {
      const third = place.bytes[place.at + 1]
      if (second === undefined || (third === undefined && (second === 0x24 || second === 0x28))) return CUT_OFF
      const next = MODES[String.fromCharCode(second, third ?? 0)]
      if (next === undefined) return void (escapes = 0)
      place.at += 2
      mode = next
      return ++escapes === 1 ? "" : undefined
    }
    const isLead = mode === "kanji" && between(first, 0x21, 0x7e)
    escapes = 0
    if (!isLead) return singleByteChar(mode, first)
    if (second === undefined) return CUT_OFF
    if (second !== ESCAPE) place.at++
    return between(second, 0x21, 0x7e) ? kanji(((first << 8) | second) + 0x8080) : undefined
  }
}

/** A decoder for one input, in an encoding that is named as the Encoding Standard names it. */
export const legacyDecoder = (encoding: string): CharDecoder =>
  encoding === "iso-2022-jp"
    ? decoderOf(iso2022JpChars(), false)
    : decoderOf(plainChars(encoding === "gbk" ? "gb18030" : encoding), true)
