import { copyOf } from "../../bytes/slices.js"
import { badInput } from "./refusal.js"

const USUAL_SIZE = 16 * 1024
/** Up to this length, a loop beats the fixed cost of a call into the runtime. */
const SHORT = 32
/** To make a view takes longer than to encode a small value, so those are kept. */
const MAX_KEPT_VIEW = 256
/** For values in frames in frames. */
const MAX_SPARES = 4

/** The bytes that values are encoded into: `bytes[0..length]`. Nothing is written out until a value is whole. */
export class Output {
  private static readonly spares: Array<Output> = []
  bytes: Uint8Array = new Uint8Array(USUAL_SIZE)
  length = 0
  /** Both by length. */
  private readonly views: Array<Uint8Array | undefined> = new Array(MAX_KEPT_VIEW + 1)
  private readonly scratch: Array<Uint8Array | undefined> = new Array(SHORT + 1)

  /** An empty output, to be released synchronously. A user's function may encode too, and then gets another. */
  static acquire(): Output {
    return Output.spares.pop() ?? new Output()
  }

  release(): void {
    this.length = 0
    if (this.bytes.length === USUAL_SIZE && Output.spares.length < MAX_SPARES) Output.spares.push(this)
  }

  /** Adds `count` bytes, all of which the caller must set, and gives their index. It may replace `bytes`. */
  extend(count: number): number {
    const at = this.length
    if (at + count > this.bytes.length) this.grow(at + count)
    this.length += count
    return at
  }

  append(bytes: Uint8Array): void {
    const at = this.extend(bytes.length)
    if (bytes.length > SHORT) return this.bytes.set(bytes, at)
    for (let index = 0; index < bytes.length; index++) this.bytes[at + index] = bytes[index]!
  }

  /** The bytes of a short ASCII string, lent until the next call. Anything else gives `undefined`. */
  lendAscii(text: string): Uint8Array | undefined {
    if (typeof text !== "string" || text.length > SHORT) return undefined
    const bytes = (this.scratch[text.length] ??= new Uint8Array(text.length))
    let allBits = 0
    for (let index = 0; index < text.length; index++) allBits |= bytes[index] = text.charCodeAt(index)
    return allBits < 0x80 ? bytes : undefined
  }

  appendByte(byte: number): void {
    const at = this.extend(1)
    this.bytes[at] = byte
  }

  /** The content, lent until `release`. */
  view(): Uint8Array {
    const { bytes, length } = this
    if (length > MAX_KEPT_VIEW || bytes.length > USUAL_SIZE) return bytes.subarray(0, length)
    return (this.views[length] ??= bytes.subarray(0, length))
  }

  /** The content, to keep. Storage that has grown is not used again, so it needs no copy. */
  keep(): Uint8Array {
    return this.bytes.length > USUAL_SIZE ? this.view() : copyOf(this.bytes, 0, this.length)
  }

  private grow(size: number): void {
    const content = this.view()
    try {
      this.bytes = new Uint8Array(Math.max(size, this.bytes.length * 2))
    } catch (cause) {
      throw badInput("the value does not fit in one array", cause)
    }
    this.bytes.set(content)
  }
}
