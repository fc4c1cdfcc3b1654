import { stringFits } from "../../bytes/heap.js"

/** An engine keeps a node of about 32 bytes for each `+`, so short pieces are joined in groups first. */
const GROUP = 256

const isWide = (text: string): boolean => /[^\0-\xff]/.test(text)

/** Puts one string together from pieces, in memory close to its size, however short they are. */
export class TextBuilder {
  private head = ""
  private recent: Array<string> = []
  private recentLength = 0
  private unitSize: 1 | 2 | undefined = undefined

  get isEmpty(): boolean {
    return this.head === "" && this.recentLength === 0
  }

  /** Gives false if the engine, or its heap, has no room for a string that long. */
  add(piece: string): boolean {
    if (this.isEmpty) return ((this.head = piece), true)
    this.recent.push(piece)
    this.recentLength += piece.length
    return this.recentLength < GROUP || this.joinRecent()
  }

  /** Gives the string, or `undefined` as `add` gives false, and starts afresh. */
  take(): string | undefined {
    const text = this.recent.length === 0 || this.joinRecent() ? this.head : undefined
    this.head = ""
    this.unitSize = undefined
    return text
  }

  private joinRecent(): boolean {
    const tail = this.recent.join("")
    this.recent = []
    this.recentLength = 0
    if (this.unitSize !== 2) this.unitSize = isWide(this.unitSize ? tail : this.head + tail) ? 2 : 1
    try {
      this.head += tail
    } catch {
      return false
    }
    return stringFits(this.head.length * this.unitSize)
  }
}
