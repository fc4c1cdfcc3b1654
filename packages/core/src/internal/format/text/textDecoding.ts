// The one place where a saved file's bytes become text: the byte-order mark, the encoding, and the first fault.
import { InvalidData, InvalidInput } from "../../../IoError.js"
import { END, MORE } from "../../buffer/item.js"
import { MAX_BLOCK } from "../../bytes/utf8.js"
import { chargeYieldBudget } from "../../effect/fairness.js"
import { type CharDecoder, REPLACEMENT, utf16Decoder, utf8Decoder } from "./charDecoder.js"
import { legacyDecoder } from "./legacyDecoder.js"

/** How bytes become text. */
export interface DecodeOptions {
  /**
   * The encoding of input that has no byte-order mark: any label of the WHATWG Encoding Standard, such as
   * `"windows-1252"`, `"shift_jis"` or `"utf-16le"`. With none it is UTF-8, and U+0000 counts as invalid, because that
   * is how UTF-16 without a mark shows itself.
   */
  readonly encoding?: string | undefined
  /** Give U+FFFD for what is invalid, instead of failing. */
  readonly lossy?: boolean | undefined
}

/** Labels that Node 20 and 22 do not know. */
const OWN_LABELS: ReadonlyArray<string> = ["iso-8859-16", "x-user-defined"]

const encodingOf = (label: string): string | undefined => {
  try {
    const plain = label.trim().toLowerCase()
    return OWN_LABELS.includes(plain) ? plain : new TextDecoder(plain).encoding
  } catch {
    return undefined
  }
}

export const checkEncoding = (operation: string, label: string | undefined): InvalidInput | undefined => {
  if (label === undefined || encodingOf(label) !== undefined) return undefined
  const reason = `${JSON.stringify(label)} is not a known encoding; use a label such as "windows-1252" or "utf-16le"`
  return new InvalidInput({ operation, reason })
}

const decoderFor = (encoding: string): CharDecoder => {
  if (encoding === "utf-8") return utf8Decoder
  return encoding === "utf-16le" || encoding === "utf-16be" ? utf16Decoder(encoding) : legacyDecoder(encoding)
}

const MARKS: ReadonlyArray<readonly [encoding: string, mark: ReadonlyArray<number>]> = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
]

/** Where the text stops being valid, and why. Only the caller knows the line. */
export class Fault {
  constructor(
    private readonly offset: number,
    private readonly problem: string,
    private readonly advice: string,
  ) {}

  toError(operation: string, line: number): InvalidData {
    const reason = `line ${line}, byte offset ${this.offset}: ${this.problem}; ${this.advice}`
    return new InvalidData({ operation, reason })
  }
}

/** Bytes that are taken from the front. */
export interface Undecoded {
  readonly bytes: Uint8Array
  start: number
  readonly end: number
}

/** The decoding of one input. The encoding must have passed `checkEncoding`. */
export class TextDecoding {
  /** The offset in the input of the next byte, for the message of a fault. */
  offset = 0
  /** The bytes in a code unit. It is known once `begin` has given true. */
  unitSize = 1
  private encoding: string
  private readonly isNamed: boolean
  private readonly lossy: boolean
  private hasMark = false
  private decoder: CharDecoder | undefined = undefined
  private fault: Fault | undefined = undefined

  constructor(options: DecodeOptions | undefined) {
    this.encoding = encodingOf(options?.encoding ?? "utf-8")!
    this.isNamed = options?.encoding !== undefined
    this.lossy = options?.lossy === true
  }

  /** Whether a NUL would show that the input is in another encoding than it is being read in. */
  get isAssumed(): boolean {
    return !this.isNamed && !this.hasMark && !this.lossy
  }

  /** Takes the next piece of text, which is never empty. All the text before a fault comes first; a fault is final. */
  next(input: Undecoded, ended: boolean): string | Fault | typeof MORE | typeof END {
    while (this.fault === undefined) {
      if (input.start === input.end) return ended ? END : MORE
      if (this.decoder === undefined) {
        if (!this.begin(input, ended)) return MORE
        continue
      }
      const block = input.bytes.subarray(input.start, Math.min(input.start + MAX_BLOCK, input.end))
      const { text, length, isStuck } = this.decoder(block, this.lossy)
      if (isStuck) this.fault = this.invalidAt(length, block[length]!)
      else if (length === 0) return ended ? this.cutOff(input) : MORE
      const checked = this.isNamed ? text : this.withoutNul(text, block)
      this.advance(input, length)
      if (checked !== "") return checked
    }
    return this.fault
  }

  private advance(input: Undecoded, count: number): void {
    input.start += count
    this.offset += count
    chargeYieldBudget(count)
  }

  /** Settles the encoding, unless the bytes so far may be the start of a mark. */
  begin(input: Undecoded, ended: boolean): boolean {
    if (this.decoder !== undefined) return true
    const first = input.bytes.subarray(input.start, input.end)
    const match = MARKS.find(([, mark]) => mark.every((byte, index) => (first[index] ?? byte) === byte))
    if (match !== undefined && first.length >= match[1].length) {
      this.encoding = match[0]
      this.hasMark = true
      this.advance(input, match[1].length)
    } else if (match !== undefined && !ended) {
      return false
    }
    this.decoder = decoderFor(this.encoding)
    this.unitSize = this.encoding.startsWith("utf-16") ? 2 : 1
    return true
  }

  /** The code unit at `index`. In every encoding, one that is CR or LF is that character. */
  unitAt(bytes: Uint8Array, index: number): number {
    if (this.unitSize === 1) return bytes[index]!
    return this.encoding === "utf-16le"
      ? bytes[index]! | (bytes[index + 1]! << 8)
      : (bytes[index]! << 8) | bytes[index + 1]!
  }

  /** With no `encoding`, the text is in UTF-8 or UTF-16, so the place of a NUL is easy to find. */
  private withoutNul(text: string, block: Uint8Array): string {
    const at = text.indexOf("\0")
    if (at < 0) return text
    if (this.lossy) return text.replaceAll("\0", REPLACEMENT)
    this.fault = new Fault(
      this.offset + (this.encoding === "utf-8" ? block.indexOf(0) : at * 2),
      "there is a NUL, so this is binary data, UTF-32, or UTF-16 without a byte-order mark",
      'if it is text, pass `encoding`, such as "utf-16le"',
    )
    return text.slice(0, at)
  }

  private invalidAt(index: number, byte: number): Fault {
    const problem = `the text is not valid ${this.encoding} (byte 0x${byte.toString(16).padStart(2, "0")})`
    return new Fault(this.offset + index, problem, this.advice)
  }

  private cutOff(input: Undecoded): string | Fault {
    if (!this.lossy) return new Fault(this.offset, `the input ends inside a ${this.encoding} character`, this.advice)
    // Only the first byte of an unfinished escape sequence is invalid.
    this.advance(input, this.encoding === "iso-2022-jp" ? 1 : input.end - input.start)
    return REPLACEMENT
  }

  private get advice(): string {
    if (this.hasMark) return "its byte-order mark names that encoding, so it is damaged: pass `lossy` to read on"
    return this.isNamed
      ? "pass another `encoding`, or `lossy`"
      : 'pass `encoding` to say how it was saved, such as "windows-1252"'
  }
}
