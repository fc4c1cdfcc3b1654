// What one character of a legacy encoding means. The runtime's `TextDecoder` has the tables, but Node's are ICU's and
// not the Encoding Standard's: unmended, they turn `€` into a control code and Korean syllables into Latin letters.

/** The text of a character, given its bytes as one big-endian number; `undefined` if it has none. */
export type CharTable = (code: number) => string | undefined

/** What the runtime makes of a character, and what it should be. */
type Mend = (code: number, native: CharTable) => string | undefined

const char = (codePoint: number): string => String.fromCharCode(codePoint)

export const between = (value: number, least: number, most: number): boolean => value >= least && value <= most

/** ICU gives private-use characters for codes that it does not know. */
const unlessPrivate = (text: string | undefined): string | undefined =>
  text !== undefined && between(text.charCodeAt(0), 0xe000, 0xf8ff) ? undefined : text

const WINDOWS_1252_FROM_80 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ"
const ISO_8859_16_FROM_A1 =
  "ĄąŁ€„Š§š©Ș«Ź\xadźŻ°±ČłŽ”¶·žčș»ŒœŸżÀÁÂĂÄĆÆÇÈÉÊËÌÍÎÏĐŃÒÓÔŐÖŚŰÙÚÛÜĘȚßàáâăäćæçèéêëìíîïđńòóôőöśűùúûüęțÿ"

/** Windows added the Hangul syllables that KS X 1001 lacks, in the order of Unicode, in the gaps of EUC-KR. */
const addedHangul = (native: CharTable): ReadonlyMap<number, string> => {
  const original = new Set<string | undefined>()
  for (let lead = 0xb0; lead <= 0xc8; lead++) {
    for (let trail = 0xa1; trail <= 0xfe; trail++) original.add(native((lead << 8) | trail))
  }
  const isGap = (lead: number, trail: number): boolean =>
    between(trail, 0x41, 0x5a) || between(trail, 0x61, 0x7a) || between(trail, 0x81, lead < 0xa1 ? 0xfe : 0xa0)
  const added = new Map<number, string>()
  for (let syllable = 0xac00, code = 0x8141; syllable <= 0xd7a3; syllable++) {
    if (original.has(char(syllable))) continue
    while (!isGap(code >> 8, code & 0xff)) code++
    added.set(code++, char(syllable))
  }
  return added
}

let hangul: ReadonlyMap<number, string> | undefined

const MENDS: Readonly<Record<string, Mend>> = {
  "windows-874": (code, native) => unlessPrivate(native(code)),
  "windows-1252": (code) => WINDOWS_1252_FROM_80[code - 0x80] ?? char(code),
  "windows-1253": (code, native) => (code === 0xaa ? undefined : native(code)),
  "windows-1255": (code, native) => (code === 0xca ? "\u05ba" : native(code)),
  "koi8-u": (code, native) => (code === 0xae ? "ў" : code === 0xbe ? "Ў" : native(code)),
  "iso-8859-16": (code) => ISO_8859_16_FROM_A1[code - 0xa1] ?? char(code),
  "x-user-defined": (code) => char(0xf700 + code),
  gb18030: (code, native) => (code === 0x80 ? "€" : native(code)),
  shift_jis: (code, native) => (code === 0x80 ? char(code) : native(code)),
  "euc-jp": (code, native) =>
    code <= 0xff || between(code, 0x8ee0, 0x8eff) || code >> 8 === 0x8ff3 ? undefined : unlessPrivate(native(code)),
  "euc-kr": (code, native) => {
    if (code >> 8 < 0xa1 || (code & 0xff) < 0xa1) return (hangul ??= addedHangul(native)).get(code)
    return code === 0xa2e6 ? "€" : code === 0xa2e7 ? "®" : unlessPrivate(native(code))
  },
  // The Hong Kong supplement follows no rule, so where the runtime lacks it, it is refused.
  big5: (code, native) => {
    if (between(code, 0xa3c0, 0xa3e0)) return char(code === 0xa3e0 ? 0x2421 : 0x2400 + code - 0xa3c0)
    return code <= 0xff ? undefined : code === 0xf9fe ? "\uffed" : unlessPrivate(native(code))
  },
}

const bytesOf = (code: number): Uint8Array => {
  const bytes: Array<number> = []
  for (let rest = code; rest > 0; rest >>>= 8) bytes.unshift(rest & 0xff)
  return Uint8Array.from(bytes)
}

const GB18030_REPLACEMENT = 0x8431a437

const nativeTable = (encoding: string): CharTable => {
  let decoder: InstanceType<typeof TextDecoder> | undefined
  return (code) => {
    const text = (decoder ??= new TextDecoder(encoding, { ignoreBOM: true })).decode(bytesOf(code))
    return text === "" || (text.includes("\ufffd") && code !== GB18030_REPLACEMENT) ? undefined : text
  }
}

const tables = new Map<string, CharTable>()

/** The table of an encoding's characters past ASCII. It asks the runtime once for each code of up to two bytes. */
export const charTable = (encoding: string): CharTable => {
  let table = tables.get(encoding)
  if (table === undefined) {
    const native = nativeTable(encoding)
    const mend = MENDS[encoding] ?? native
    const known = new Map<number, string | null>()
    table = (code) => {
      if (code > 0xffff) return mend(code, native)
      let text = known.get(code)
      if (text === undefined) known.set(code, (text = mend(code, native) ?? null))
      return text ?? undefined
    }
    tables.set(encoding, table)
  }
  return table
}
