import * as Effect from "effect/Effect"
import * as Random from "effect/Random"
import type * as Scope from "effect/Scope"
import { InvalidInput, type IoError } from "../../../IoError.js"
import { catchAll } from "../../effect/compat.js"
import { openWith, tolerating, traced } from "./access.js"
import { removeDirAll } from "./directories.js"
import { isName, join, type Path } from "./paths.js"
import { type File, FileSystem } from "./service.js"

/** Where a temporary file or directory goes, and what stands around the random part of its name. */
export interface TempOptions {
  /** The directory to make it in. The system's by default. */
  readonly directory?: Path | undefined
  /** The start of its name. `"tmp-"` by default. */
  readonly prefix?: string | undefined
  /** The end of its name, such as `".json"`. */
  readonly suffix?: string | undefined
}

export const PRIVATE_FILE = 0o600
const PRIVATE_DIRECTORY = 0o700

const MAX_ATTEMPTS = 1000
const RANDOM_CHARS = 10

const randomPart = Effect.map(Random.next, (fraction) =>
  Math.floor(fraction * 36 ** RANDOM_CHARS)
    .toString(36)
    .padStart(RANDOM_CHARS, "0"),
)

/** Tries random names until `create`, which must refuse a name that is taken, gets one. */
const underFreeName = <A, R>(
  create: (random: string) => Effect.Effect<A, IoError, R>,
  attemptsLeft = MAX_ATTEMPTS,
): Effect.Effect<A, IoError, R> =>
  catchAll(Effect.flatMap(randomPart, create), (error) =>
    error._tag === "AlreadyExists" && attemptsLeft > 1 ? underFreeName(create, attemptsLeft - 1) : Effect.fail(error),
  )

/** A new, open file at one of the paths that `pathOf` gives. */
export const openFresh = (
  fs: FileSystem,
  pathOf: (random: string) => string,
  mode: number | undefined,
): Effect.Effect<File, IoError, Scope.Scope> =>
  underFreeName((random) => openWith(fs, pathOf(random), { read: true, write: true, createNew: true, mode }))

const scopedTemp = <A>(
  operation: string,
  { directory, prefix = "tmp-", suffix = "" }: TempOptions,
  create: (fs: FileSystem, pathOf: (random: string) => string) => Effect.Effect<A, IoError, Scope.Scope>,
  remove: (fs: FileSystem, made: A) => Effect.Effect<void, IoError>,
): Effect.Effect<A, IoError, FileSystem | Scope.Scope> =>
  Effect.gen(function* () {
    const fs = yield* FileSystem
    if (!isName(fs, prefix + suffix)) {
      const reason = "prefix and suffix must have no separator and no NUL"
      return yield* Effect.fail(new InvalidInput({ operation, reason }))
    }
    return yield* traced(operation, directory ?? (yield* fs.tempRoot), (_, parent) =>
      Effect.acquireRelease(
        create(fs, (random) => join(fs, parent, prefix + random + suffix)),
        (made) => Effect.orDie(tolerating(remove(fs, made), "NotFound")),
      ),
    )
  })

export const tempFile = (options: TempOptions): Effect.Effect<File, IoError, FileSystem | Scope.Scope> =>
  scopedTemp(
    "tempFile",
    options,
    (fs, pathOf) => openFresh(fs, pathOf, PRIVATE_FILE),
    (fs, file) => fs.removeFile(file.path),
  )

export const tempDir = (options: TempOptions): Effect.Effect<string, IoError, FileSystem | Scope.Scope> =>
  scopedTemp(
    "tempDir",
    options,
    (fs, pathOf) =>
      underFreeName((random) => Effect.as(fs.createDir(pathOf(random), PRIVATE_DIRECTORY), pathOf(random))),
    removeDirAll,
  )
