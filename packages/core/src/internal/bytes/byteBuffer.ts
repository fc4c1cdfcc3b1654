import { isPinned, Pool } from "./pool.js"
import { gather, NO_BYTES, scatter, type Slices } from "./slices.js"
import { allocateStorage } from "./storage.js"

const NO_POOL = new Pool(0)

/** Bytes that are added at the back and taken from the front: `bytes[start..end]`. Storage comes at first need. */
export class ByteBuffer {
  bytes: Uint8Array = NO_BYTES
  start = 0
  end = 0
  private isPooled = false
  /** Not `this`, which the pool would keep alive. */
  private readonly identity = Symbol()

  constructor(protected readonly pool: Pool = NO_POOL) {}

  get length(): number {
    return this.end - this.start
  }

  /** The content, lent until the next change. */
  view(length: number = this.length): Uint8Array {
    return this.bytes.subarray(this.start, this.start + length)
  }

  /** Takes `length` bytes from the front, as a copy. */
  take(length: number): Uint8Array {
    const taken = this.bytes.slice(this.start, this.start + length)
    this.start += length
    return taken
  }

  /** Takes as many bytes from the front as fit into the slices, and gives the count. */
  takeInto(slices: Slices): number {
    const count = scatter(this.view(), slices)
    this.start += count
    return count
  }

  /** Adds `count` bytes at the back, where there must be room for them. */
  append(slices: Slices, count: number): void {
    this.end += gather(slices, this.bytes, this.end, count)
  }

  /** Drops the content. */
  clear(): void {
    if (isPinned(this.bytes)) this.release()
    else this.start = this.end = 0
  }

  /**
   * Moves the content to the front of storage of `size` bytes, which is new if the old one is pinned.
   *
   * @param pooled Whether new storage comes from the pool. Odd sizes, needed once, should not.
   */
  relocate(size: number, pooled: boolean): void {
    const length = this.length
    if (size === this.bytes.length && !isPinned(this.bytes)) {
      this.bytes.copyWithin(0, this.start, this.end)
    } else {
      const storage = pooled ? this.pool.acquire(size, this.identity) : allocateStorage(size)
      if (length > 0) storage.set(this.view())
      this.release()
      this.bytes = storage
      this.isPooled = pooled
    }
    this.start = 0
    this.end = length
  }

  /** Exchanges storage and content with `other`, and copies nothing. */
  swap(other: ByteBuffer): void {
    const mine = { bytes: this.bytes, start: this.start, end: this.end, isPooled: this.isPooled }
    Object.assign(this, { bytes: other.bytes, start: other.start, end: other.end, isPooled: other.isPooled })
    Object.assign(other, mine)
  }

  /** Drops the content, and gives the storage back. */
  release(): void {
    if (this.isPooled) this.pool.release(this.bytes, !isPinned(this.bytes))
    this.isPooled = false
    this.bytes = NO_BYTES
    this.start = this.end = 0
  }
}
