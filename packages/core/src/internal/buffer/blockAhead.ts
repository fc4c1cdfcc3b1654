import { ByteBuffer } from "../bytes/byteBuffer.js"

const MAX_HEADROOM = 32 * 1024

/**
 * Where the next block of a file is read, while the program works on this one. Room is left in front of it for the item
 * that this block cuts off, which is far less to copy than the new block.
 */
export class BlockAhead extends ByteBuffer {
  /** Empties it, and gives the room for a read of `size` bytes. */
  roomFor(size: number): Uint8Array {
    const headroom = Math.min(Math.ceil(size / 2), MAX_HEADROOM)
    this.start = this.end = 0
    if (this.bytes.length < headroom + size) this.relocate(headroom + size, true)
    this.start = this.end = headroom
    return this.view(size)
  }

  /** Adds what was read, of the `size` bytes that were asked for, to the back of `window`. */
  handTo(window: ByteBuffer, size: number): void {
    const headroom = this.start
    if (window.length <= headroom && window.end >= headroom) {
      // All of the headroom is filled, since `seekRelative` may go back into it.
      this.bytes.set(window.bytes.subarray(window.end - headroom, window.end))
      this.start -= window.length
      window.swap(this)
    } else {
      window.relocate(Math.max(window.bytes.length, window.length + this.length, size * 2), window.length <= size)
      window.append([this.view()], this.length)
    }
  }
}
