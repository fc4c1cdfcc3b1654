import { ByteBuffer } from "./byteBuffer.js"
import { encodeAt, endsInHighSurrogate, MAX_BYTES_PER_UNIT } from "./utf8.js"

/** A longer string is not worth the copy that joining makes. */
const MAX_JOINED_UNITS = 256
/** The most room that is set aside for strings that wait, which bounds the garbage that they keep alive. */
const MAX_WAITING_BYTES = 24 * 1024

/** Strings that wait to be encoded. Each run is a new object, since a store into an old one costs a write barrier. */
interface Run {
  text: string
  /** The bytes that further strings may take with no check. */
  room: number
}

/**
 * A `ByteBuffer` that also takes strings. It joins short ones and encodes them together, which takes less than half the
 * time. They are encoded as soon as anything asks for `length`, so `end` is valid only after that.
 */
export class TextByteBuffer extends ByteBuffer {
  private waiting: Run | undefined = undefined

  override get length(): number {
    if (this.waiting !== undefined) this.encode(this.waiting.text)
    return this.end - this.start
  }

  /** Adds a string, for whose worst case there must be room. Those that follow may take up to `room` bytes in all. */
  protected appendText(text: string, room: number): void {
    this.waiting = { text: "", room: Math.min(room, this.bytes.length - this.end, MAX_WAITING_BYTES) }
    if (!this.joinText(text)) this.encode(text)
  }

  /** Adds a string if it can join those that wait, and says whether it did. */
  protected joinText(text: string): boolean {
    const run = this.waiting
    if (run === undefined) return false
    const { length } = text
    const room = run.room - length * MAX_BYTES_PER_UNIT
    // Halves of a pair in separate calls must not come out differently for being joined.
    if (room < 0 || length === 0 || length > MAX_JOINED_UNITS || endsInHighSurrogate(text)) return false
    run.text += text
    run.room = room
    return true
  }

  override release(): void {
    this.waiting = undefined
    super.release()
  }

  private encode(text: string): void {
    this.end = encodeAt(text, this.bytes, this.end)
    this.waiting = undefined
  }
}
