// The two engines of Base64 (RFC 4648). Each works at once, on a bounded piece.
import * as Effect from "effect/Effect"
import { InvalidData, UnexpectedEof } from "../../IoError.js"
import * as IoSlice from "../../IoSlice.js"
import { joined, NO_BYTES, type Slices } from "../bytes/slices.js"
import { toBytes } from "../bytes/utf8.js"
import type { Engine } from "./engine.js"

/** `"base64"` has `+` and `/`. `"base64url"` has `-` and `_`, which are safe in a URL or a file name. */
export type Alphabet = "base64" | "base64url"

const LETTERS_AND_DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789"
const symbolsOf = (alphabet: Alphabet): Uint8Array =>
  toBytes(LETTERS_AND_DIGITS + (alphabet === "base64" ? "+/" : "-_"))

const EQUALS_SIGN = 0x3d
const PIECE_SIZE = 192 * 1024

/** How encoded text is laid out. */
export interface Layout {
  readonly alphabet: Alphabet
  readonly padding: boolean
  readonly lineLength: number | undefined
  readonly lineEnding: string
}

export class Base64Encoder implements Engine<never> {
  private readonly symbols: Uint8Array
  private readonly lineEnding: Uint8Array
  /** The one or two bytes that do not yet make a group. */
  private rest = NO_BYTES
  private ready = NO_BYTES
  private column = 0

  constructor(private readonly layout: Layout) {
    this.symbols = symbolsOf(layout.alphabet)
    this.lineEnding = toBytes(layout.lineEnding)
  }

  accept(slices: Slices): number {
    const bytes = joined([this.rest, ...IoSlice.take(slices, PIECE_SIZE)])
    const count = bytes.length - this.rest.length
    const whole = bytes.length - (bytes.length % 3)
    this.rest = bytes.slice(whole)
    this.ready = this.wrap(this.encode(bytes.subarray(0, whole)))
    return count
  }

  end(): void {
    const { length } = this.rest
    const group = length === 0 ? NO_BYTES : this.encode(joined([this.rest], 3)).fill(EQUALS_SIGN, length + 1)
    const text = this.wrap(this.layout.padding ? group : group.subarray(0, length + 1))
    this.ready = this.column > 0 ? joined([text, this.lineEnding]) : text
  }

  output(): Uint8Array | "idle" {
    const { ready } = this
    this.ready = NO_BYTES
    return ready.length > 0 ? ready : "idle"
  }

  private encode(groups: Uint8Array): Uint8Array {
    const { symbols } = this
    const text = new Uint8Array((groups.length / 3) * 4)
    for (let from = 0, to = 0; from < groups.length; from += 3, to += 4) {
      const bits = (groups[from]! << 16) | (groups[from + 1]! << 8) | groups[from + 2]!
      text[to] = symbols[bits >> 18]!
      text[to + 1] = symbols[(bits >> 12) & 63]!
      text[to + 2] = symbols[(bits >> 6) & 63]!
      text[to + 3] = symbols[bits & 63]!
    }
    return text
  }

  private wrap(text: Uint8Array): Uint8Array {
    const { lineLength } = this.layout
    if (lineLength === undefined) return text
    const parts: Array<Uint8Array> = []
    for (let start = 0; start < text.length;) {
      const part = text.subarray(start, start + lineLength - this.column)
      start += part.length
      this.column = (this.column + part.length) % lineLength
      parts.push(part)
      if (this.column === 0) parts.push(this.lineEnding)
    }
    return joined(parts)
  }
}

// What a byte is, if it is not a symbol with a value from 0 to 63.
const SPACE = 64
const PADDING = 65
const FOREIGN = 66

const operation = "Base64.decoder"

const nameOf = (byte: number): string =>
  byte > 0x20 && byte < 0x7f ? `"${String.fromCharCode(byte)}"` : `the byte 0x${byte.toString(16).padStart(2, "0")}`

export class Base64Decoder implements Engine<InvalidData | UnexpectedEof> {
  private readonly values = new Uint8Array(256).fill(FOREIGN)
  /** The output so far is `bytes[0..length]`. */
  private bytes = NO_BYTES
  private length = 0
  private failure: Effect.Effect<never, InvalidData | UnexpectedEof> | undefined
  private offset = 0
  // The group that is under way.
  private bits = 0
  private symbols = 0
  private padding = 0

  constructor(
    private readonly alphabet: Alphabet,
    private readonly requirePadding: boolean,
  ) {
    symbolsOf(alphabet).forEach((symbol, value) => (this.values[symbol] = value))
    for (const space of toBytes(" \t\r\n")) this.values[space] = SPACE
    this.values[EQUALS_SIGN] = PADDING
  }

  accept(slices: Slices): number {
    const text = slices[0]!.subarray(0, PIECE_SIZE)
    // One more group may have begun in the last piece.
    this.bytes = new Uint8Array((Math.ceil(text.length / 4) + 1) * 3)
    for (let index = 0; index < text.length && this.failure === undefined; index++) {
      if (this.symbols === 0) index = this.decodeWholeGroups(text, index)
      if (index < text.length) this.decodeOne(text[index]!, this.offset + index)
    }
    this.offset += text.length
    return text.length
  }

  end(): void {
    if (this.symbols === 0 || this.symbols + this.padding === 4) return
    this.bytes = new Uint8Array(2)
    if (this.mayEndUnpadded) return this.endShortGroup(this.offset)
    const advice = this.symbols > 1 && this.padding === 0 ? "; if it has no padding, pass requirePadding: false" : ""
    const reason = `the text ends inside a group of four, at offset ${this.offset}${advice}`
    this.failure = Effect.fail(new UnexpectedEof({ operation, reason }))
  }

  output(): Uint8Array | Effect.Effect<never, InvalidData | UnexpectedEof> | "idle" {
    if (this.length === 0) return this.failure ?? "idle"
    const ready = this.bytes.subarray(0, this.length)
    this.bytes = NO_BYTES
    this.length = 0
    return ready
  }

  private get mayEndUnpadded(): boolean {
    return this.symbols > 1 && this.padding === 0 && !this.requirePadding
  }

  /** The fast path: decodes for as long as groups are four symbols in a row, and gives the index after them. */
  private decodeWholeGroups(text: Uint8Array, start: number): number {
    const { values } = this
    let index = start
    for (; index + 4 <= text.length; index += 4) {
      const a = values[text[index]!]!
      const b = values[text[index + 1]!]!
      const c = values[text[index + 2]!]!
      const d = values[text[index + 3]!]!
      if ((a | b | c | d) > 63) break
      this.put((a << 18) | (b << 12) | (c << 6) | d)
    }
    return index
  }

  private decodeOne(byte: number, offset: number): void {
    const value = this.values[byte]!
    if (value === SPACE) return
    if (value === FOREIGN) {
      // The text before this byte may be whole, with a short last group.
      if (this.mayEndUnpadded) this.endShortGroup(offset)
      return this.refuse(`${nameOf(byte)} is not in the ${this.alphabet} alphabet`, offset)
    }
    if (value === PADDING) {
      if (this.symbols < 2 || this.symbols + this.padding === 4) return this.refuse(`"=" is out of place`, offset)
      if (this.symbols + ++this.padding === 4) this.endShortGroup(offset)
      return
    }
    if (this.padding > 0) return this.refuse("the text goes on after its padding", offset)
    this.bits = (this.bits << 6) | value
    if (++this.symbols < 4) return
    this.put(this.bits)
    this.bits = this.symbols = 0
  }

  private put(group: number): void {
    const { bytes, length } = this
    bytes[length] = group >> 16
    bytes[length + 1] = group >> 8
    bytes[length + 2] = group
    this.length = length + 3
  }

  /** No encoder sets the spare bits, so one that is set shows damage or a cut. */
  private endShortGroup(offset: number): void {
    const spare = this.symbols === 2 ? 4 : 2
    if (this.bits % (1 << spare) !== 0) return this.refuse("the last group has bits left over", offset)
    if (this.symbols === 3) this.bytes[this.length++] = this.bits >> 10
    this.bytes[this.length++] = this.bits >> spare
  }

  private refuse(problem: string, offset: number): void {
    this.failure = Effect.fail(new InvalidData({ operation, reason: `${problem}, at offset ${offset}` }))
  }
}
