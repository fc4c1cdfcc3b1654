// What the open files of every back end share: the position, append mode, argument checks, and closing.
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Scope from "effect/Scope"
import { Closed, fromCode, InvalidInput, type IoError, NotSeekable, Unsupported } from "../../../IoError.js"
import * as IoSlice from "../../../IoSlice.js"
import { checkSize } from "../../bytes/check.js"
import type { Slices } from "../../bytes/slices.js"
import { type Attempt, complete, ignoreCount, type Moved, needsRunning, withLock } from "../../driver/driver.js"
import { readerOn, writerOn } from "../../driver/handle.js"
import type { SeekFrom } from "../../driver/interfaces.js"
import { checkSeek, seekTarget, withShortcuts } from "../../driver/seek.js"
import { inChildScope } from "../../effect/childScope.js"
import type { CloseableScope } from "../../effect/compat.js"
import { Lock, Signal } from "../../effect/sync.js"
import { guardCall } from "../../effect/syscall.js"
import type { File, OpenFlags, Stat } from "./service.js"

/**
 * The low-level implementation of an open file. It keeps no position, and is given only arguments that were checked and
 * calls that its flags allow. No call starts after `close` has.
 */
export interface FileDriver {
  /** False for a FIFO or a terminal. Its reads and writes get no offset, and do not wait for each other. */
  readonly seekable: boolean
  /** As for a `ReadDriver`. */
  readonly prompt: boolean
  /** The descriptor of the system, if a child process can be given it. The driver must leave its offset alone. */
  readonly descriptor?: number | undefined
  /** Tries one read, as a `ReadDriver` does. */
  read(into: Slices, offset: number | undefined, moved: Moved): Attempt<IoError>
  /** Tries one write, as a `WriteDriver` does. With no offset, a seekable file is appended to. */
  write(slices: Slices, offset: number | undefined, moved: Moved): Attempt<IoError>
  /** Passes on what was accepted, if the driver holds any of it back. */
  readonly flush?: Effect.Effect<void, IoError> | undefined
  /** The length now. It is asked for by a seek from the end, and after each append. */
  readonly length: Effect.Effect<number, IoError>
  /** `ftruncate`. */
  setLength(length: number): Effect.Effect<void, IoError>
  /** `fsync`. */
  readonly sync: Effect.Effect<void, IoError>
  /** `fdatasync`. */
  readonly syncData: Effect.Effect<void, IoError>
  /** `fstat`. */
  readonly stat: Effect.Effect<Stat, IoError>
  /** Called when closing starts: it fails the calls that wait for a peer, if there can be any, with `Closed`. */
  refuseCallers?(): void
  /** Runs once, after the other calls have ended, and is not interrupted. */
  readonly close: Effect.Effect<void, IoError>
}

type Access = Pick<OpenFlags, "read" | "write" | "append">

/** A file's descriptor, for a child process. It is valid only until this fiber next waits. */
export interface Loan {
  readonly descriptor: number
  readonly path: string
  /** False if the descriptor's own offset may no longer be 0. */
  readonly isAtPosition: boolean
  /** Says that a child has it now, and may move that offset. */
  noteUse(): void
}

const noDescriptor = (path: string): IoError =>
  new Unsupported({
    operation: "spawn",
    path,
    reason: "the file has no descriptor that a child could use: copy through a pipe",
  })

/** By the file's `stat`, so that `{ ...file }` is still the same file. */
const lenders = new WeakMap<object, OpenFile>()

export const lendDescriptor = (file: File, direction: "read" | "write"): Loan | IoError =>
  lenders.get(file.stat)?.lend(direction) ?? noDescriptor(file.path)

class OpenFile {
  readonly lock = new Lock()
  /** Unknown from an append until the length has been asked for. */
  private position: number | undefined = 0
  private isClosed = false
  private running = 0
  private wasLent = false
  private readonly idle = new Signal()
  private readonly closing = new Lock()

  constructor(
    readonly path: string,
    private readonly access: Access,
    readonly driver: FileDriver,
  ) {}

  readonly read = (into: Slices, moved: Moved): Attempt<IoError> =>
    this.driver.seekable
      ? withLock(this.lock, () => this.readHere(into, moved))
      : this.transfer("read", into, undefined, moved)

  readonly write = (slices: Slices, moved: Moved): Attempt<IoError> => {
    if (!this.driver.seekable) return this.transfer("write", slices, undefined, moved)
    if (!this.access.append) return this.transfer("write", slices, this.position, this.advancing(moved))
    const appended: Moved = (count) => {
      this.position = undefined
      moved(count)
    }
    // The bytes are written, so a failure to learn where they end must not fail the write.
    const append = complete(() => this.transfer("write", slices, undefined, appended))
    return Effect.tap(append, () => Effect.ignore(this.locate("write")))
  }

  readonly seek = (offset: number, from: SeekFrom): Effect.Effect<number, IoError> =>
    this.lock.with(
      Effect.suspend(() => {
        const error = this.unlessPositioned("seek") ?? checkSeek(offset, from)
        if (error !== undefined) return Effect.fail(error)
        const origin = from === "start" ? Effect.succeed(0) : from === "end" ? this.length("seek") : this.locate("seek")
        return Effect.flatMap(origin, (base) => {
          const target = seekTarget(offset, from, base, base)
          return typeof target === "number" ? Effect.succeed((this.position = target)) : Effect.fail(target)
        })
      }),
    )

  at(direction: "read" | "write", bytes: Uint8Array, offset: number): Effect.Effect<number, IoError> {
    const operation = `${direction}At`
    return complete(() => {
      const error = this.unlessPositioned(operation) ?? checkSize(operation, "offset", offset ?? NaN)
      if (error !== undefined) return Effect.fail(error)
      if (direction === "write" && this.access.append) {
        return this.invalid(operation, "the file is open for appending, so every write goes to its end")
      }
      return bytes.byteLength === 0 ? 0 : this.transfer(direction, [bytes], offset, ignoreCount)
    })
  }

  readonly setLength = (length: number): Effect.Effect<void, IoError> =>
    this.whileOpen("setLength", () => {
      const error = checkSize("setLength", "length", length ?? NaN)
      if (error !== undefined) return Effect.fail(error)
      if (!this.access.write) return this.invalid("setLength", "the file is not open for writing")
      return this.driver.setLength(length)
    })

  lend(direction: "read" | "write"): Loan | IoError {
    const {
      access,
      path,
      driver: { descriptor },
    } = this
    const details = { operation: "spawn", path }
    if (this.isClosed) return this.closed("spawn")
    if (descriptor === undefined) return noDescriptor(path)
    if (!access[direction]) {
      return new InvalidInput({
        ...details,
        reason: `the file is not open for ${direction === "read" ? "reading" : "writing"}`,
      })
    }
    const appends = access.append && direction === "write"
    if (!appends && this.position !== 0) {
      const reason = `the file must be at position 0${direction === "write" ? ", or be open for appending" : ""}`
      return new InvalidInput({ ...details, reason })
    }
    const isAtPosition = appends || !(this.wasLent || access.append)
    return { descriptor, path, isAtPosition, noteUse: () => void (this.wasLent = true) }
  }

  /** Runs a call of the driver, unless the file is closed, and keeps it open meanwhile. */
  whileOpen<A>(operation: string, call: () => Effect.Effect<A, IoError>): Effect.Effect<A, IoError> {
    return this.keepingOpen(operation, Effect.suspend(call))
  }

  readonly lengthNow: Effect.Effect<number, IoError> = this.lock.with(
    Effect.suspend(() => {
      const error = this.unlessPositioned("seek")
      return error === undefined ? this.length("seek") : Effect.fail(error)
    }),
  )

  readonly close: Effect.Effect<void, IoError> = Effect.uninterruptible(
    this.closing.with(
      Effect.suspend(() => {
        if (this.isClosed) return Effect.void
        this.isClosed = true
        this.driver.refuseCallers?.()
        const settled = this.running > 0 ? this.idle.changed() : Effect.void
        return Effect.flatMap(settled, () => this.driver.close)
      }),
    ),
  )

  private keepingOpen<A>(operation: string, call: Effect.Effect<A, IoError>): Effect.Effect<A, IoError> {
    return guardCall(
      call,
      () => (this.isClosed ? Exit.fail(this.closed(operation)) : void this.running++),
      () => void (--this.running === 0 && this.idle.notify()),
    )
  }

  /** One read at the position, for the holder of the lock. */
  readHere(into: Slices, moved: Moved): Attempt<IoError> {
    if (this.position !== undefined) return this.transfer("read", into, this.position, this.advancing(moved))
    return Effect.flatMap(this.locate("read"), () => complete(() => this.readHere(into, moved)))
  }

  private transfer(
    operation: "read" | "write",
    slices: Slices,
    offset: number | undefined,
    moved: Moved,
  ): Attempt<IoError> {
    const { path } = this
    if (this.isClosed) return Effect.fail(this.closed(operation))
    if (!this.access[operation]) {
      const reason = `the file is not open for ${operation === "read" ? "reading" : "writing"}`
      return Effect.fail(fromCode("EBADF", { operation, path, reason }))
    }
    const isFarOut = operation === "write" && offset !== undefined && offset > Number.MAX_SAFE_INTEGER / 2
    if (isFarOut && !Number.isSafeInteger(offset + IoSlice.totalLength(slices))) {
      return Effect.fail(fromCode("EFBIG", { operation, path }))
    }
    const attempt = this.driver[operation](slices, offset, moved)
    return needsRunning(attempt) ? this.keepingOpen(operation, attempt) : attempt
  }

  private advancing(moved: Moved): Moved {
    return (count) => {
      this.position! += count
      moved(count)
    }
  }

  private locate(operation: string): Effect.Effect<number, IoError> {
    if (this.position !== undefined) return Effect.succeed(this.position)
    return Effect.map(this.length(operation), (end) => (this.position = end))
  }

  private length(operation: string): Effect.Effect<number, IoError> {
    return this.whileOpen(operation, () => this.driver.length)
  }

  private unlessPositioned(operation: string): IoError | undefined {
    if (this.isClosed) return this.closed(operation)
    return this.driver.seekable ? undefined : new NotSeekable({ operation, path: this.path, code: "ESPIPE" })
  }

  private closed(operation: string): Closed {
    return new Closed({ operation, path: this.path })
  }

  private invalid(operation: string, reason: string): Effect.Effect<never, InvalidInput> {
    return Effect.fail(new InvalidInput({ operation, path: this.path, reason }))
  }
}

const handleOn = (file: OpenFile, scope: CloseableScope): File => {
  const { driver, path } = file
  const { prompt, seekable } = driver
  const flush = file.whileOpen("flush", () => driver.flush ?? Effect.void)
  const members: Omit<File, "read" | "readVectored" | "write" | "writeVectored" | "flush" | "shutdown"> = {
    path,
    seek: withShortcuts(file.seek, { length: file.lengthNow, hasNoPosition: !seekable }),
    readAt: (into, offset) => file.at("read", into, offset),
    writeAt: (bytes, offset) => file.at("write", bytes, offset),
    setLength: file.setLength,
    sync: file.whileOpen("sync", () => driver.sync),
    syncData: file.whileOpen("syncData", () => driver.syncData),
    stat: file.whileOpen("stat", () => driver.stat),
    close: Effect.uninterruptible(Effect.ensuring(file.close, Scope.close(scope, Exit.void))),
  }
  lenders.set(members.stat, file)
  const exclusive = seekable ? { lock: file.lock, read: file.readHere.bind(file) } : undefined
  const reader = readerOn({ read: file.read, prompt, exclusive }, members)
  return writerOn({ write: file.write, flush, shutdown: flush, lock: file.lock, prompt }, reader)
}

/**
 * The `File` over the driver that `open` gives, until the scope closes. `open` is not interrupted, so it must not wait
 * for a peer. A failure of the scope's close is a defect that holds the typed error.
 *
 * Cancel safe: `open` runs to completion, and what it opened closes with the scope.
 */
export const openFile = <E, R>(
  path: string,
  access: Pick<OpenFlags, "read" | "write" | "append">,
  open: Effect.Effect<FileDriver, E, R>,
): Effect.Effect<File, E, R | Scope.Scope> =>
  inChildScope((scope) => {
    const acquire = Effect.map(open, (driver) => new OpenFile(path, access, driver))
    return Effect.map(
      Effect.acquireRelease(acquire, (file) => Effect.orDie(file.close)),
      (file) => handleOn(file, scope),
    )
  })
