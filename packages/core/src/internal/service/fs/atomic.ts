// Replaces a file so that a crash at any moment leaves its old or its new content: write a temporary file beside it,
// sync that, rename it over the target, and sync the directory.
import * as Effect from "effect/Effect"
import { fromCode, InvalidInput, type IoError, isIoError } from "../../../IoError.js"
import { unlessInvalid } from "../../bytes/check.js"
import { withContext } from "../../driver/origin.js"
import { catchAll } from "../../effect/compat.js"
import { identityOf, pinned, tolerating, unlessRefused } from "./access.js"
import { checkRegular } from "./content.js"
import { checkMode, FILE_MODE } from "./options.js"
import { inheritAccess } from "./ownership.js"
import { endsInSeparator, holdsDescriptors, isAbsolute, isNamedPipe, join, linkTarget, split } from "./paths.js"
import { type Commit, inStartOrder } from "./saveOrder.js"
import type { File, FileSystem, Stat } from "./service.js"
import { openFresh, PRIVATE_FILE } from "./temp.js"

const operation = "writeFileAtomic"

/** As on Linux. */
const MAX_LINKS = 40
/** Keeps the temporary name within 255 bytes. */
const MAX_NAME_CHARS = 48

interface Target {
  readonly path: string
  readonly pinnedParent: string
  readonly old: Stat | undefined
}

/** Follows symlinks by hand, since the last one may lead to a file that is not there yet. */
const findTarget = (fs: FileSystem, given: string): Effect.Effect<Target, IoError> =>
  Effect.gen(function* () {
    let path = given
    for (let links = 0; links <= MAX_LINKS; links++) {
      if (isNamedPipe(fs, path)) return yield* Effect.fail(checkRegular(operation, given, "Fifo")!)
      const old = yield* tolerating(fs.lstat(path), "NotFound")
      const pinnedParent = yield* pinned(fs, split(fs, path).parent)
      // Its holder would go on writing to a file that has lost its name.
      if (holdsDescriptors(fs, pinnedParent)) {
        return yield* Effect.fail(new InvalidInput({ operation, path: given, reason: "it is an open descriptor" }))
      }
      if (old?.type !== "Symlink") {
        if (endsInSeparator(fs, path)) return yield* Effect.fail(fromCode("EISDIR", { operation, path: given }))
        const invalid = old && checkRegular(operation, given, old.type)
        return invalid ? yield* Effect.fail(invalid) : { path, pinnedParent, old }
      }
      path = linkTarget(fs, path, yield* fs.readLink(path))
    }
    return yield* Effect.fail(fromCode("ELOOP", { operation, path: given }))
  })

/** The same for every spelling of a target. A directory that could not be pinned is known by its inode. */
const keyOf = (fs: FileSystem, { path, pinnedParent }: Target): Effect.Effect<string> => {
  const inode = (): Effect.Effect<string> =>
    catchAll(
      Effect.flatMap(fs.stat(pinnedParent), (stat) => identityOf(fs, pinnedParent, stat)),
      () => Effect.succeed(pinnedParent),
    )
  const directory = isAbsolute(fs, pinnedParent) ? Effect.succeed(pinnedParent) : inode()
  return Effect.map(directory, (known) => join(fs, known, split(fs, path).name))
}

type Fill<A, E, R> = (file: File) => Effect.Effect<A, E, R>

const replace = <A, E, R>(
  fs: FileSystem,
  given: string,
  { path, pinnedParent, old }: Target,
  mode: number | undefined,
  fill: Fill<A, E, R>,
  commit: Commit,
): Effect.Effect<A, E | IoError, R> => {
  const { parent, name } = split(fs, path)
  const stem = `.${[...name].slice(0, MAX_NAME_CHARS).join("")}.`
  let temporary = stem
  let isInPlace = false

  const job = Effect.gen(function* () {
    const file = yield* Effect.acquireRelease(
      openFresh(fs, (random) => join(fs, parent, (temporary = `${stem}${random}.tmp`)), old ? PRIVATE_FILE : mode),
      (file) =>
        isInPlace
          ? Effect.void
          : Effect.ignore(Effect.ensuring(fs.removeFile(join(fs, pinnedParent, temporary)), Effect.ignore(file.close))),
    )
    const result = yield* fill(file)
    // The caller's spelling serves, unless the working directory or a symlink has changed meanwhile.
    const hasMoved = (yield* pinned(fs, parent)) !== pinnedParent
    const directory = hasMoved ? pinnedParent : parent
    const [from, to] = [join(fs, directory, temporary), hasMoved ? join(fs, directory, name) : path]
    if (old !== undefined) yield* inheritAccess(fs, from, yield* file.stat, old)
    yield* file.sync
    yield* file.close
    const rename = Effect.suspend(() => Effect.map(fs.rename(from, to), () => void (isInPlace = true)))
    // A save that was overtaken syncs too: the content that stands for its own must be on the disk when it returns.
    yield* Effect.uninterruptible(Effect.flatMap(commit(rename), () => unlessRefused(fs.syncDir(directory))))
    return result
  })
  // The temporary name means nothing to the caller.
  return Effect.mapError(Effect.scoped(job), (error) =>
    isIoError(error) && error.path !== undefined && split(fs, error.path).name === temporary
      ? withContext(error, { operation, path: given })
      : error,
  )
}

export const replaceFile = <A, E, R>(
  fs: FileSystem,
  given: string,
  mode: number | undefined,
  fill: Fill<A, E, R>,
): Effect.Effect<A, E | IoError, R> =>
  unlessInvalid(checkMode(operation, given, mode ?? FILE_MODE), () =>
    inStartOrder(fs, (claim) =>
      Effect.flatMap(findTarget(fs, given), (target) =>
        Effect.flatMap(keyOf(fs, target), (key) => replace(fs, given, target, mode, fill, claim(key))),
      ),
    ),
  )
