import { MORE } from "../../buffer/item.js"
import { LineCache } from "../../buffer/lineCache.js"
import { copyOf, NO_BYTES } from "../../bytes/slices.js"
import { type Budget, HEAP } from "./budget.js"

/** A value that is kept keeps its block alive, so blocks stay modest. */
const MAX_BLOCK = 64 * 1024
const LARGEST_SHARED = 4 * 1024

/**
 * The bytes that a value is decoded from: `bytes[at..end]`.
 *
 * Decoding goes on from where it stopped, so its time is linear however the bytes trickle in. A part that needs more
 * leaves `at` alone. Each part around it saves its progress with `suspend`, innermost first, and on the next call gets
 * it back from `resume`, outermost first.
 */
export class Input {
  bytes: Uint8Array = NO_BYTES
  /** Where the whole value starts. */
  start = 0
  at = 0
  end = 0
  /** Where the bytes that have come end. A frame or a limit may put `end` before that. */
  filled = 0
  /** Where the bytes of the last `pass` end. */
  contentEnd = 0
  /** Whether nothing comes after `end`. */
  ended = false
  /** How many more bytes the part that stopped is known to need. */
  missing = 0
  /** The offset in the source that index 0 of `bytes` stands for. */
  origin = 0
  private knownLines: Lines | undefined = undefined
  private readonly saved: Array<unknown> = []
  private block: ArrayBufferLike = NO_BYTES.buffer
  private blockView: Uint8Array = NO_BYTES
  private blockOffset = 0
  private blockSize = 0
  /** The offset up to which bytes were given away. Their owner may change them, so they are not given twice. */
  private givenUpTo = 0

  /** The most bytes in a part that has no limit of its own. */
  readonly limit: number

  constructor(readonly budget: Budget) {
    this.limit = budget.limits.frame
  }

  /** An input that is all there. */
  static whole(bytes: Uint8Array, budget: Budget, origin = 0): Input {
    return Object.assign(new Input(budget), { bytes, end: bytes.length, filled: bytes.length, ended: true, origin })
  }

  /** The offset of `at` in the source. */
  get offset(): number {
    return this.origin + this.at
  }

  get lines(): Lines {
    return (this.knownLines ??= new Lines())
  }

  /** Makes `bytes[at..end]` all that there is. */
  narrowTo(at: number, end: number): this {
    this.at = at
    this.end = end
    this.ended = true
    return this
  }

  /** Whether fewer than `length` bytes are there. If so, it notes how many are missing. */
  lacks(length: number): boolean {
    if (this.at + length <= this.end) return false
    this.missing = this.at + length - this.end
    return true
  }

  /** Whether a value that was begun earlier has progress to take up. */
  get isResuming(): boolean {
    return this.saved.length > 0
  }

  suspend(progress: unknown): typeof MORE {
    this.saved.push(progress)
    return MORE
  }

  resume<Progress>(): Progress | undefined {
    return this.saved.length === 0 ? undefined : (this.saved.pop() as Progress)
  }

  /** Forgets a value that was begun. */
  restart(): void {
    if (this.isResuming) this.saved.length = 0
  }

  /** Moves past `length` bytes, and gives the index at which they start. */
  pass(length: number): number {
    const { at } = this
    this.at = this.contentEnd = at + length
    return at
  }

  /**
   * Gives bytes to the caller to own. Memory of its own for each small value would cost several times the rest of the
   * decoding, so those are views of a block that is copied once.
   */
  give(start: number, end: number): Uint8Array {
    const length = end - start
    const offset = this.origin + start
    if (length > LARGEST_SHARED || length === 0) return this.copy(start, end)
    // The view's length is 0 if an owner has transferred the block.
    if (offset < this.givenUpTo || offset + length > this.blockOffset + this.blockView.length) this.copyBlock(start)
    this.givenUpTo = offset + length
    return new Uint8Array(this.block, offset - this.blockOffset, length)
  }

  private copy(start: number, end: number): Uint8Array {
    this.budget.spend(HEAP.arrayBuffer, this.origin + start)
    return copyOf(this.bytes, start, end)
  }

  /** Blocks grow while values follow one another, so one value, or one after a step back, costs a small copy. */
  private copyBlock(at: number): void {
    const offset = this.origin + at
    const grown = offset < this.givenUpTo ? 0 : Math.min(this.blockSize * 2, MAX_BLOCK)
    this.blockSize = Math.max(grown, LARGEST_SHARED)
    const rest = this.filled - at
    // The last two full blocks share the rest. A short one would land in a gap in glibc's heap, which then returns its top
    // to the system at each collection, and the page faults that follow take a third of the time.
    const isShared = this.blockSize === MAX_BLOCK && rest > MAX_BLOCK && rest < MAX_BLOCK * 1.5
    this.blockView = this.copy(at, at + (isShared ? rest >> 1 : Math.min(this.blockSize, rest)))
    this.block = this.blockView.buffer
    this.blockOffset = offset
  }
}

/** The lines that are read one after another from offset 0 have numbers. After any other read those are unknown. */
class Lines {
  readonly cache: LineCache = new LineCache()
  /** Where the line that was read last starts. */
  lastOffset = 0
  private last = 0
  private lastStart = 0
  private nextStart = 0

  /** What a message calls the line that starts at `offset`. */
  nameOf(offset: number): string {
    if (offset === this.nextStart) return `line ${this.last + 1}`
    return offset === this.lastStart ? `line ${this.last}` : "the line"
  }

  note(start: number, nextStart: number): void {
    this.lastOffset = start
    if (start !== this.nextStart) return
    this.last++
    this.lastStart = start
    this.nextStart = nextStart
  }

  /** Notes `count` good lines, which no message will name. */
  skip(start: number, nextStart: number, count: number): void {
    if (start !== this.nextStart) return
    this.last += count
    this.lastStart = -1
    this.nextStart = nextStart
  }
}
