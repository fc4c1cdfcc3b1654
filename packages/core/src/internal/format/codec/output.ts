import { copyOf } from "../../bytes/slices.js"
import { badInput } from "./refusal.js"

const USUAL_SIZE = 16 * 1024

/** The bytes that values are encoded into: `bytes[0..length]`. Nothing is written out until a value is whole. */
export class Output {
  private static spare: Output | undefined
  bytes: Uint8Array = new Uint8Array(USUAL_SIZE)
  length = 0

  /** An empty output, to be released synchronously. A user's function may encode too, and then gets another. */
  static acquire(): Output {
    const output = Output.spare ?? new Output()
    Output.spare = undefined
    return output
  }

  release(): void {
    this.length = 0
    if (this.bytes.length === USUAL_SIZE) Output.spare = this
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
    this.bytes.set(bytes, at)
  }

  appendByte(byte: number): void {
    const at = this.extend(1)
    this.bytes[at] = byte
  }

  /** The content, lent until `release`. */
  view(): Uint8Array {
    return this.bytes.subarray(0, this.length)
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
