// Our open file, made from theirs. `openFile` keeps calls from reaching it once it is closed, and checks every seek.
import { type FileDriver, Lock, type Moved, report, type Slices } from "@effect-io/core/Backend"
import { joined, scatter } from "@effect-io/core/private"
import type { OpenFlags, Stat } from "@effect-io/core/FileSystem"
import { InvalidData, type IoError, Unsupported } from "@effect-io/core/IoError"
import * as IoSlice from "@effect-io/core/IoSlice"
import { isPlatformError, type PlatformError } from "@effect/platform/Error"
import type * as Theirs from "@effect/platform/FileSystem"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Scope from "effect/Scope"
import { fromPlatformError } from "../errors.js"
import { refuse } from "./outcomes.js"
import { fromInfo } from "./stat.js"

/** Bounds the copy that a vectored call needs, and keeps any call within what Node takes. */
const MAX_PER_CALL = 16 * 1024 * 1024

export const asOurs = <A, R>(
  operation: string,
  path: string,
  call: Effect.Effect<A, PlatformError, R>,
): Effect.Effect<A, IoError, R> => Effect.mapError(call, (error) => fromPlatformError(error, { operation, path }))

const driverOf = (path: string, file: Theirs.File, scope: Scope.CloseableScope): FileDriver => {
  // Their file has one position, which a seek and the call after it must have to themselves. And their calls go on
  // using the buffer after an interruption.
  const lock = new Lock()
  const withLock = <A>(call: Effect.Effect<A, IoError>): Effect.Effect<A, IoError> =>
    lock.with(Effect.uninterruptible(call))

  const transfer = (
    operation: "read" | "write",
    slices: Slices,
    offset: number | undefined,
    moved: Moved,
  ): Effect.Effect<number, IoError> =>
    withLock(
      Effect.gen(function* () {
        const length = Math.min(IoSlice.totalLength(slices), MAX_PER_CALL)
        const isDirect = slices[0]!.length >= length
        const bytes = isDirect
          ? slices[0]!.subarray(0, length)
          : operation === "read"
            ? new Uint8Array(length)
            : joined(slices, length)
        if (offset !== undefined) yield* file.seek(offset, "start")
        const count = Number(yield* asOurs(operation, path, file[operation](bytes)))
        if (!(count >= 0 && count <= length)) {
          const reason = `it reported a count of ${count} for a buffer of ${length} bytes`
          return yield* new InvalidData({ operation, path, reason })
        }
        if (operation === "read" && !isDirect) scatter(bytes.subarray(0, count), slices)
        return report(moved, count)
      }),
    )

  const stat = withLock(Effect.map(asOurs("stat", path, file.stat), fromInfo))
  return {
    seekable: true,
    prompt: true,
    read: (into, offset, moved) => transfer("read", into, offset, moved),
    write: (slices, offset, moved) => transfer("write", slices, offset, moved),
    length: Effect.map(stat, ({ size }) => size),
    setLength: (length) => withLock(asOurs("setLength", path, file.truncate(length))),
    sync: withLock(asOurs("sync", path, file.sync)),
    syncData: withLock(asOurs("syncData", path, file.sync)),
    stat,
    close: Effect.catchAllDefect(Scope.close(scope, Exit.void), (defect) =>
      isPlatformError(defect) ? asOurs("close", path, Effect.fail(defect)) : Effect.die(defect),
    ),
  }
}

/** Their flags cannot say "create, but keep the content", nor "write, but do not create": those take several calls. */
const openByFlags = (
  theirs: Theirs.FileSystem,
  path: string,
  flags: OpenFlags,
  exists: boolean,
): Effect.Effect<Theirs.File, PlatformError, Scope.Scope> => {
  const open = (flag: Theirs.OpenFlag) => theirs.open(path, { flag, mode: flags.mode })
  const plus = flags.read ? "+" : ""
  if (!flags.write) return open("r")
  if (flags.createNew) return open(`${flags.append ? "ax" : "wx"}${plus}`)
  if (flags.append) return open(`a${plus}`)
  if (flags.truncate) return open(`w${plus}`)
  if (exists) return open("r+")
  // "wx" refuses a dangling symlink, and a file that someone else has just made. "a" harms neither.
  return Effect.catchIf(
    open(`wx${plus}`),
    (error) => error._tag === "SystemError" && error.reason === "AlreadyExists",
    () => Effect.zipRight(Effect.scoped(open("a")), open("r+")),
  )
}

/** @param found What `path` leads to now. */
export const openDriver = (
  theirs: Theirs.FileSystem,
  path: string,
  flags: OpenFlags,
  found: Stat | undefined,
): Effect.Effect<FileDriver, IoError> =>
  Effect.gen(function* () {
    if (found?.type === "Directory") return yield* refuse("EISDIR", "open", path)
    if (found?.type === "Fifo") {
      return yield* new Unsupported({ operation: "open", path, reason: "@effect/platform cannot read or write a FIFO" })
    }
    const scope = yield* Scope.make()
    const file = yield* asOurs("open", path, openByFlags(theirs, path, flags, found !== undefined)).pipe(
      Scope.extend(scope),
      Effect.onError((cause) => Scope.close(scope, Exit.failCause(cause))),
    )
    return driverOf(path, file, scope)
  })
