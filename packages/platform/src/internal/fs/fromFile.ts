// Our open file, made from theirs. `openFile` keeps calls from reaching it once it is closed, and checks every seek.
import { type FileDriver, Lock, type Moved, report, type Slices } from "@effect-io/core/Backend"
import { catchAll, inScope, joined, scatter } from "@effect-io/core/private"
import type { OpenFlags, Stat } from "@effect-io/core/FileSystem"
import { InvalidData, type IoError, Unsupported } from "@effect-io/core/IoError"
import * as IoSlice from "@effect-io/core/IoSlice"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Scope from "effect/Scope"
import { refuse } from "./outcomes.js"
import { fromInfo } from "./stat.js"
import { asOurs, type OpenFlag, type TheirFile, type TheirFileSystem } from "./theirs.js"

/** Bounds the copy that a vectored call needs, and keeps any call within what Node takes. */
const MAX_PER_CALL = 16 * 1024 * 1024

const driverOf = <E>(
  theirs: TheirFileSystem<E>,
  path: string,
  file: TheirFile<E>,
  release: Effect.Effect<void>,
): FileDriver => {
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
        if (offset !== undefined) yield* asOurs(theirs, operation, path, file.seek(BigInt(offset), "start"))
        const count = Number(yield* asOurs(theirs, operation, path, file[operation](bytes)))
        if (!(count >= 0 && count <= length)) {
          const reason = `it reported a count of ${count} for a buffer of ${length} bytes`
          return yield* new InvalidData({ operation, path, reason })
        }
        if (operation === "read" && !isDirect) scatter(bytes.subarray(0, count), slices)
        return report(moved, count)
      }),
    )

  const stat = withLock(Effect.map(asOurs(theirs, "stat", path, file.stat), fromInfo))
  return {
    seekable: true,
    prompt: true,
    read: (into, offset, moved) => transfer("read", into, offset, moved),
    write: (slices, offset, moved) => transfer("write", slices, offset, moved),
    length: Effect.map(stat, ({ size }) => size),
    setLength: (length) => withLock(asOurs(theirs, "setLength", path, file.truncate(length))),
    sync: withLock(asOurs(theirs, "sync", path, file.sync)),
    syncData: withLock(asOurs(theirs, "syncData", path, file.sync)),
    stat,
    close: Effect.matchCauseEffect(release, {
      onSuccess: () => Effect.void,
      onFailure: (cause) => {
        const defect = Cause.squash(cause)
        return theirs.isError(defect) ? asOurs(theirs, "close", path, Effect.fail(defect)) : Effect.failCause(cause)
      },
    }),
  }
}

/** Their flags cannot say "create, but keep the content", nor "write, but do not create": those take several calls. */
const openByFlags = <E>(
  theirs: TheirFileSystem<E>,
  path: string,
  flags: OpenFlags,
  exists: boolean,
): Effect.Effect<TheirFile<E>, IoError, Scope.Scope> => {
  const open = (flag: OpenFlag) => asOurs(theirs, "open", path, theirs.service.open(path, { flag, mode: flags.mode }))
  const plus = flags.read ? "+" : ""
  if (!flags.write) return open("r")
  if (flags.createNew) return open(`${flags.append ? "ax" : "wx"}${plus}`)
  if (flags.append) return open(`a${plus}`)
  if (flags.truncate) return open(`w${plus}`)
  if (exists) return open("r+")
  // "wx" refuses a dangling symlink, and a file that someone else has just made. "a" harms neither.
  return catchAll(open(`wx${plus}`), (error) =>
    error._tag === "AlreadyExists" ? Effect.andThen(Effect.scoped(open("a")), open("r+")) : Effect.fail(error),
  )
}

/** @param found What `path` leads to now. */
export const openDriver = <E>(
  theirs: TheirFileSystem<E>,
  path: string,
  flags: OpenFlags,
  found: Stat | undefined,
): Effect.Effect<FileDriver, IoError> =>
  Effect.gen(function* () {
    if (found?.type === "Directory") return yield* refuse("EISDIR", "open", path)
    if (found?.type === "Fifo") {
      return yield* new Unsupported({ operation: "open", path, reason: "a call on a FIFO could not be interrupted" })
    }
    const scope = yield* Scope.make()
    const file = yield* inScope(openByFlags(theirs, path, flags, found !== undefined), scope).pipe(
      Effect.onError((cause) => Scope.close(scope, Exit.failCause(cause))),
    )
    return driverOf(theirs, path, file, Scope.close(scope, Exit.void))
  })
