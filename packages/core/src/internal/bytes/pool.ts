import type { Slices } from "./slices.js"
import { allocateStorage } from "./storage.js"

/** What a pool has done, and what it holds. */
export interface Stats {
  /** Buffers that had to be allocated. */
  readonly allocated: number
  /** Buffers that came from the pool instead. */
  readonly reused: number
  /** Buffers that handles hold now. Once every scope has closed, anything but 0 is a leak. */
  readonly inUse: number
  /** Bytes that lie in the pool, waiting to be reused. */
  readonly pooledBytes: number
}

/** How many calls may be using each piece of memory. One that is not known to have let go never stops counting. */
const pins = new WeakMap<ArrayBufferLike, number>()

const addPins = (memory: Slices, change: number): void => {
  for (const { buffer } of memory) pins.set(buffer, (pins.get(buffer) ?? 0) + change)
}

/** Keeps memory from being pooled or overwritten, until `unpin`. */
export const pin = (memory: Slices): void => addPins(memory, 1)

export const unpin = (memory: Slices): void => addPins(memory, -1)

export const isPinned = (bytes: Uint8Array): boolean => bytes.length > 0 && (pins.get(bytes.buffer) ?? 0) > 0

/** Keeps up to `maxBytes` of spare buffers, by size. */
export class Pool {
  private readonly spare = new Map<number, Array<Uint8Array>>()
  private readonly lastUsers = new WeakMap<Uint8Array, symbol>()
  private allocated = 0
  private reused = 0
  private inUse = 0
  private pooledBytes = 0

  constructor(private readonly maxBytes: number) {}

  get stats(): Stats {
    return { allocated: this.allocated, reused: this.reused, inUse: this.inUse, pooledBytes: this.pooledBytes }
  }

  /**
   * Zeroed, so that a reader that claims bytes it never wrote brings out nothing of an earlier user's.
   *
   * @param user Stands for one user, who is spared the zeroing of a buffer that it was the last to have.
   */
  acquire(size: number, user: symbol = Symbol()): Uint8Array {
    const spare = this.spare.get(size)?.pop()
    if (spare !== undefined && this.lastUsers.get(spare) !== user) spare.fill(0)
    const bytes = spare ?? allocateStorage(size)
    this.lastUsers.set(bytes, user)
    if (spare === undefined) {
      this.allocated++
    } else {
      this.reused++
      this.pooledBytes -= size
    }
    this.inUse++
    return bytes
  }

  /** @param reusable False if a call may still touch the buffer: it is then left to the collector. */
  release(bytes: Uint8Array, reusable: boolean): void {
    this.inUse--
    const size = bytes.length
    if (!reusable || size > this.maxBytes) return
    if (this.pooledBytes + size > this.maxBytes) this.evict(size)
    const sameSize = this.spare.get(size)
    if (sameSize === undefined) this.spare.set(size, [bytes])
    else sameSize.push(bytes)
    this.pooledBytes += size
  }

  /** Makes room, oldest sizes first, so that a size that nobody asks for any more cannot fill the pool for good. */
  private evict(room: number): void {
    for (const [size, buffers] of this.spare) {
      while (this.pooledBytes + room > this.maxBytes && buffers.pop() !== undefined) this.pooledBytes -= size
      if (buffers.length > 0) return
      this.spare.delete(size)
    }
  }
}
