// `tail -F` as a reader. It polls through the service's primitives, so it works wherever those do.
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { IoError } from "../../../IoError.js"
import { closed } from "../../bytes/check.js"
import { joined, NO_BYTES, type Slices } from "../../bytes/slices.js"
import { type Moved, type ReadDriver, report } from "../../driver/driver.js"
import { readerOn } from "../../driver/handle.js"
import type { Reader } from "../../driver/interfaces.js"
import { retryInterrupted } from "../../driver/retry.js"
import { inChildScope } from "../../effect/childScope.js"
import { catchAll, type DurationInput, forkScope, inScope } from "../../effect/compat.js"
import { eager } from "../../effect/fastPath.js"
import { interruptNow, startFiber } from "../../effect/fiber.js"
import { Lock, Signal } from "../../effect/sync.js"
import { openWith, tolerating } from "./access.js"
import type { File, FileSystem, Stat } from "./service.js"

/** Options of `follow`. */
export interface FollowOptions {
  /**
   * Where to begin in the file that is there now: `"start"`, the default, `"end"`, or an offset. An offset past the end
   * counts as a truncation. A file that appears later is read from its start.
   */
  readonly from?: "start" | "end" | number | undefined
  /** The polling interval, on Effect's Clock. 250 milliseconds by default. */
  readonly interval?: DurationInput | undefined
}

/** The reader of a growing file. It never reports end of input. */
export interface Follower extends Reader {
  /** The path that it follows. */
  readonly path: string
  /** The offset of the next byte in the current file, for a later `from`. Subtract what a buffer on top still holds. */
  readonly position: number
}

/** So many of the last bytes are compared, which shows a file that was truncated and has grown past the position since. */
const MARK_SIZE = 64

const isSameFile = (a: Stat, b: Stat): boolean =>
  a.inode === undefined ? a.created?.getTime() === b.created?.getTime() : a.inode === b.inode && a.device === b.device

const unlessMissing = <A, R>(call: Effect.Effect<A, IoError, R>): Effect.Effect<A | undefined, IoError, R> =>
  tolerating(call, "NotFound", "NotADirectory")

class Following implements ReadDriver<IoError> {
  position = 0
  private file: File | undefined = undefined
  /** The bytes before `position`. */
  private mark = NO_BYTES
  private isClosed = false
  private readonly lock = new Lock()
  private readonly awake = new Signal()

  readonly exclusive: NonNullable<ReadDriver<IoError>["exclusive"]> = {
    lock: this.lock,
    read: (into, moved) => this.readLocked(into[0]!, moved),
  }

  constructor(
    private readonly fs: FileSystem,
    private readonly path: string,
    private readonly interval: DurationInput,
    private readonly scope: Scope.Scope,
  ) {}

  read(into: Slices, moved: Moved): Effect.Effect<number, IoError> {
    return this.lock.with(this.readLocked(into[0]!, moved))
  }

  begin(from: NonNullable<FollowOptions["from"]>): Effect.Effect<void, IoError> {
    return Effect.flatMap(this.openNamed(), () => {
      const { file } = this
      if (file === undefined || from === "start") return Effect.void
      return Effect.flatMap(file.stat, ({ size }) => {
        const offset = from === "end" ? size : from > size ? 0 : from
        return Effect.map(bytesBefore(file, offset, Math.min(offset, MARK_SIZE)), (mark) => this.moveTo(offset, mark))
      })
    })
  }

  close(): void {
    this.isClosed = true
    this.awake.notify()
  }

  /** All that it changes on the way is whole after each step, so an interruption loses nothing. */
  private readLocked(into: Uint8Array, moved: Moved): Effect.Effect<number, IoError> {
    const next = Effect.suspend(() => {
      if (this.isClosed) return closed("read", { path: this.path })
      const { file } = this
      if (file === undefined)
        return Effect.flatMap(this.openNamed(), () => (this.file ? Effect.succeed(0) : this.pause()))
      // A network mount no longer has a file that another machine has removed.
      return catchAll(this.look(file, into), (error) =>
        error.code === "ESTALE" ? this.leave(file) : Effect.fail(error),
      )
    })
    const deliver = (count: number): number => {
      const fresh = into.subarray(Math.max(0, count - MARK_SIZE), count)
      this.moveTo(this.position + count, joined([this.mark, fresh]).subarray(-MARK_SIZE))
      return report(moved, count)
    }
    const loop: Effect.Effect<number, IoError> = Effect.flatMap(next, (count) =>
      count > 0 ? eager(() => deliver(count)) : loop,
    )
    return loop
  }

  /** Gives the count of new bytes, or 0 to be asked again. */
  private look(file: File, into: Uint8Array): Effect.Effect<number, IoError> {
    const readOn = Effect.flatMap(file.readAt(into, this.position), (count) =>
      // Checked after the read, or a truncation could come between the two.
      Effect.map(bytesBefore(file, this.position, this.mark.length), (found) =>
        found.length === this.mark.length && found.every((byte, index) => byte === this.mark[index])
          ? count
          : "truncated",
      ),
    )
    const unlessAtEnd = (atEnd: () => Effect.Effect<number, IoError>): Effect.Effect<number, IoError> =>
      Effect.flatMap(readOn, (count) => {
        if (count !== "truncated") return count > 0 ? Effect.succeed(count) : atEnd()
        this.moveTo(0, NO_BYTES)
        return Effect.succeed(0)
      })
    // The writer may have added to the old file until just before its first write to the new one.
    return unlessAtEnd(() =>
      Effect.flatMap(this.hasSuccessor(file), (has) => (has ? unlessAtEnd(() => this.leave(file)) : this.pause())),
    )
  }

  /** A rotation makes the new file before the writer learns of it, so an empty one does not count yet. */
  private hasSuccessor(file: File): Effect.Effect<boolean, IoError> {
    return Effect.flatMap(unlessMissing(this.fs.stat(this.path)), (named) =>
      named === undefined || named.size === 0
        ? Effect.succeed(false)
        : Effect.map(file.stat, (own) => !isSameFile(own, named)),
    )
  }

  private openNamed(): Effect.Effect<void, IoError> {
    return Effect.uninterruptible(
      Effect.map(
        unlessMissing(inScope(openWith(this.fs, this.path, {}), this.scope)),
        (file) => void (this.file = file),
      ),
    )
  }

  private leave(file: File): Effect.Effect<number> {
    return Effect.uninterruptible(
      Effect.suspend(() => {
        this.file = undefined
        this.moveTo(0, NO_BYTES)
        return Effect.as(Effect.ignore(file.close), 0)
      }),
    )
  }

  private moveTo(position: number, mark: Uint8Array): void {
    this.position = position
    this.mark = mark
  }

  private pause(): Effect.Effect<number> {
    return Effect.suspend(() => {
      if (this.isClosed) return Effect.succeed(0)
      const woken = this.awake.changed()
      const timer = startFiber(Effect.map(Effect.sleep(this.interval), () => this.awake.notify()))
      return Effect.ensuring(
        Effect.as(woken, 0),
        Effect.sync(() => interruptNow(timer)),
      )
    })
  }
}

/** The `length` bytes before `offset`, or as many of them as the file still has. */
const bytesBefore = (file: File, offset: number, length: number): Effect.Effect<Uint8Array, IoError> =>
  Effect.gen(function* () {
    const bytes = new Uint8Array(length)
    for (let filled = 0; filled < length;) {
      const count = yield* retryInterrupted(file.readAt(bytes.subarray(filled), offset - length + filled))
      if (count === 0) return bytes.subarray(0, filled)
      filled += count
    }
    return bytes
  })

export const follow = (
  fs: FileSystem,
  path: string,
  { from = "start", interval = 250 }: FollowOptions,
): Effect.Effect<Follower, IoError, Scope.Scope> =>
  inChildScope((scope) =>
    Effect.gen(function* () {
      const driver = new Following(fs, path, interval, yield* forkScope(scope))
      yield* Effect.addFinalizer(() => Effect.sync(() => driver.close()))
      yield* driver.begin(from)
      return readerOn(driver, {
        path,
        get position() {
          return driver.position
        },
      })
    }),
  )
