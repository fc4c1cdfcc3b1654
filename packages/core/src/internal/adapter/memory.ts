import * as Effect from "effect/Effect"
import { type InvalidInput, LimitExceeded } from "../../IoError.js"
import * as IoSlice from "../../IoSlice.js"
import { allocating } from "../bytes/check.js"
import { gather, scatter, type Slices } from "../bytes/slices.js"
import {
  type Attempt,
  complete,
  type Moved,
  type ReadDriver,
  report,
  withLock,
  type WriteDriver,
} from "../driver/driver.js"
import { driverOfOtherCopy, ownReadDriver } from "../driver/handle.js"
import { type Reader, type Seek } from "../driver/interfaces.js"
import { seekTarget, withShortcuts } from "../driver/seek.js"
import { Lock } from "../effect/sync.js"

/** A position in bytes that lie in memory. */
export class Memory implements ReadDriver<never>, WriteDriver<never> {
  readonly prompt = true
  readonly lock: Lock = new Lock()
  readonly flush: Effect.Effect<void> = Effect.void
  readonly shutdown: Effect.Effect<void> = Effect.void
  private position = 0
  private length: number

  constructor(
    private storage: Uint8Array,
    private readonly grows: boolean,
  ) {
    this.length = storage.byteLength
  }

  get content(): Uint8Array {
    return this.storage.subarray(0, this.length)
  }

  readonly exclusive: NonNullable<ReadDriver<never>["exclusive"]> = {
    lock: this.lock,
    read: (into, moved) => {
      const count = scatter(this.storage.subarray(this.position, this.length), into)
      this.position += count
      return report(moved, count)
    },
  }

  readonly seek: Seek<InvalidInput>["seek"] = withShortcuts(
    (offset, from) =>
      complete(() =>
        withLock(this.lock, () => {
          const target = seekTarget(offset, from, this.position, this.length)
          return typeof target === "number" ? (this.position = target) : Effect.fail(target)
        }),
      ),
    { length: Effect.sync(() => this.length) },
  )

  read(into: Slices, moved: Moved): Attempt<never> {
    return withLock(this.lock, () => this.exclusive.read(into, moved))
  }

  write(slices: Slices, moved: Moved): number {
    const end = this.position + IoSlice.totalLength(slices)
    if (this.grows && end > this.storage.byteLength) this.growTo(end)
    const room = this.storage.byteLength - this.position
    if (room <= 0) return 0
    const count = gather(slices, this.storage, this.position, room)
    this.position += count
    this.length = Math.max(this.length, this.position)
    return report(moved, count)
  }

  /** Where the engine refuses, the storage stays as it is, and the write is short as on a fixed cursor. */
  private growTo(least: number): void {
    for (const size of [Math.max(least, this.storage.byteLength * 2), least]) {
      const storage = allocating("write", () => new Uint8Array(size))
      if (storage instanceof LimitExceeded) continue
      storage.set(this.content)
      this.storage = storage
      return
    }
  }
}

/** All that a cursor holds, lent until its next write. It may be of another copy of this package. */
export const contentOf = (cursor: Reader<unknown>): Uint8Array =>
  ((ownReadDriver(cursor) ?? driverOfOtherCopy(cursor, "read")) as Memory).content
