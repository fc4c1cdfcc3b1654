// Replaces a file so that a crash at any moment leaves its old or its new content: write a temporary file beside it,
// sync that, rename it over the target, and sync the directory.
import * as Effect from "effect/Effect"
import { fromCode, type IoError, isIoError } from "../../../IoError.js"
import { tolerating, withContext } from "./access.js"
import { checkRegular } from "./content.js"
import { checkMode, FILE_MODE } from "./options.js"
import { endsInSeparator, isAbsolute, join, split } from "./paths.js"
import type { File, FileSystem, Stat } from "./service.js"
import { openFresh, PRIVATE_FILE } from "./temp.js"

const operation = "writeFileAtomic"

/** As on Linux. */
const MAX_LINKS = 40
/** Keeps the temporary name within 255 bytes. */
const MAX_NAME_CHARS = 48
const SET_ID_BITS = 0o6000

interface Target {
  readonly path: string
  readonly old: Stat | undefined
}

/** Follows symlinks by hand, since the last one may lead to a file that is not there yet. */
const findTarget = (fs: FileSystem, given: string): Effect.Effect<Target, IoError> =>
  Effect.gen(function* () {
    let path = given
    for (let links = 0; links <= MAX_LINKS; links++) {
      const old = yield* tolerating(fs.lstat(path), "NotFound")
      if (old?.type !== "Symlink") {
        if (endsInSeparator(fs, path)) return yield* Effect.fail(fromCode("EISDIR", { operation, path: given }))
        const invalid = old && checkRegular(operation, given, old)
        return invalid ? yield* Effect.fail(invalid) : { path, old }
      }
      const link = yield* fs.readLink(path)
      path = isAbsolute(fs, link) ? link : join(fs, split(fs, path).parent, link)
    }
    return yield* Effect.fail(fromCode("ELOOP", { operation, path: given }))
  })

/** Only root may give a file away. Under another owner, the set-id bits would grant that one's rights. */
const inheritAccess = (fs: FileSystem, file: File, old: Stat): Effect.Effect<void, IoError> =>
  Effect.gen(function* () {
    const { uid, gid } = old
    const made = yield* file.stat
    const hasOwner =
      uid === undefined ||
      gid === undefined ||
      (made.uid === uid && made.gid === gid) ||
      (yield* unlessRefused(Effect.as(fs.setOwner(file.path, { uid, gid }), true)))
    const permissions = hasOwner ? old.permissions : old.permissions & ~SET_ID_BITS
    if (permissions !== made.permissions) yield* fs.setPermissions(file.path, permissions)
  })

const unlessRefused = <A>(call: Effect.Effect<A, IoError>): Effect.Effect<A | undefined, IoError> =>
  tolerating(call, "PermissionDenied", "Unsupported", "InvalidInput")

export const replaceFile = <A, E, R>(
  fs: FileSystem,
  given: string,
  mode: number | undefined,
  fill: (file: File) => Effect.Effect<A, E, R>,
): Effect.Effect<A, E | IoError, R> =>
  Effect.gen(function* () {
    const invalid = checkMode(operation, given, mode ?? FILE_MODE)
    if (invalid !== undefined) return yield* Effect.fail(invalid)
    const { path, old } = yield* findTarget(fs, given)
    const { parent, name } = split(fs, path)
    const stem = join(fs, parent, `.${[...name].slice(0, MAX_NAME_CHARS).join("")}.`)
    let temporary: string | undefined
    let isInPlace = false

    const job = Effect.gen(function* () {
      const file = yield* Effect.acquireRelease(
        openFresh(fs, (random) => (temporary = `${stem}${random}.tmp`), old === undefined ? mode : PRIVATE_FILE),
        (file) =>
          isInPlace ? Effect.void : Effect.ignore(Effect.ensuring(fs.removeFile(file.path), Effect.ignore(file.close))),
      )
      const result = yield* fill(file)
      if (old !== undefined) yield* inheritAccess(fs, file, old)
      yield* file.sync
      yield* file.close
      yield* Effect.uninterruptible(
        Effect.flatMap(fs.rename(file.path, path), () => {
          isInPlace = true
          return unlessRefused(fs.syncDir(parent))
        }),
      )
      return result
    })
    // The temporary name means nothing to the caller.
    return yield* Effect.mapError(Effect.scoped(job), (error) =>
      isIoError(error) && error.path === temporary ? withContext(error, { operation, path: given }) : error,
    )
  })
