import * as Effect from "effect/Effect"
import { BrokenPipe, type Closed } from "../../IoError.js"
import * as IoSlice from "../../IoSlice.js"
import { ByteBuffer } from "../bytes/byteBuffer.js"
import { closed } from "../bytes/check.js"
import { currentSettings } from "../bytes/settings.js"
import type { Slices } from "../bytes/slices.js"
import { type Attempt, type Moved, type ReadDriver, report, type WriteDriver } from "../driver/driver.js"
import { Lock, Signal } from "../effect/sync.js"

/** One direction of a pipe: the driver of both of its ends. */
export class Channel<E> implements ReadDriver<E | Closed>, WriteDriver<BrokenPipe | Closed> {
  readonly lock: Lock = new Lock()
  readonly flush: Effect.Effect<void, BrokenPipe | Closed> = Effect.suspend(
    (): Effect.Effect<void, BrokenPipe | Closed> => {
      if (this.writerIsClosed) return closed("flush")
      return this.hasDroppedBytes ? Effect.fail(new BrokenPipe({ operation: "flush" })) : Effect.void
    },
  )
  readonly shutdown: Effect.Effect<void, BrokenPipe | Closed> = Effect.map(this.flush, () => this.end(0))
  private readonly window: ByteBuffer
  private readonly capacity: number
  private readonly readable = new Signal()
  private readonly writable = new Signal()
  /** What the reader meets after the last byte, once the writer has finished. */
  private ending: 0 | Effect.Effect<never, E> | undefined
  private readerIsClosed = false
  private writerIsClosed = false
  private hasDroppedBytes = false

  /** Takes its defaults from the running fiber. */
  constructor(capacity: number | undefined) {
    const settings = currentSettings()
    this.window = new ByteBuffer(settings.pool)
    this.capacity = capacity ?? settings.pipeCapacity
  }

  read(into: Slices, moved: Moved): Attempt<E | Closed> {
    if (this.readerIsClosed) return closed("read")
    if (this.window.length === 0) return this.ending ?? this.readable
    const count = this.window.takeInto(into)
    this.writable.notify()
    return report(moved, count)
  }

  write(slices: Slices, moved: Moved): Attempt<BrokenPipe | Closed> {
    if (this.writerIsClosed) return closed("write")
    if (this.readerIsClosed || this.ending !== undefined) {
      const reason = this.readerIsClosed ? undefined : "this end has been shut down"
      return Effect.fail(new BrokenPipe({ operation: "write", reason }))
    }
    const { window } = this
    const count = Math.min(IoSlice.totalLength(slices), this.capacity - window.length)
    if (count === 0) return this.writable
    if (window.length === 0) window.start = window.end = 0
    // With room for twice the content, moving it to the front costs each byte one more copy at most.
    if (window.end + count > window.bytes.length) window.relocate(this.storageFor(window.length + count), true)
    window.append(slices, count)
    this.readable.notify()
    return report(moved, count)
  }

  /** The first ending stands. */
  end(ending: 0 | Effect.Effect<never, E>): void {
    this.ending ??= ending
    this.readable.notify()
    this.writable.notify()
  }

  closeWriter(): void {
    this.writerIsClosed = true
    this.end(0)
  }

  closeReader(): void {
    this.readerIsClosed = true
    this.hasDroppedBytes ||= this.window.length > 0
    this.window.release()
    this.readable.notify()
    this.writable.notify()
  }

  private storageFor(length: number): number {
    return Math.max(this.window.bytes.length, 2 ** Math.ceil(Math.log2(Math.max(length * 2, 1024))))
  }
}
