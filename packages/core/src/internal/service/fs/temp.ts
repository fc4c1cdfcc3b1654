import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { InvalidInput, type IoError } from "../../../IoError.js"
import { openWith, pinned, traced } from "./access.js"
import { underFreeName } from "./freshName.js"
import { isName, join, type Path } from "./paths.js"
import { removeOwn } from "./remove.js"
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

/** A new, open file at one of the paths that `pathOf` gives. */
export const openFresh = (
  fs: FileSystem,
  pathOf: (random: string) => string,
  mode: number | undefined,
): Effect.Effect<File, IoError, Scope.Scope> =>
  underFreeName((random) => openWith(fs, pathOf(random), { read: true, write: true, createNew: true, mode }))

/** Call it outside the span, which holds its result: a file that is closed early can then be collected. */
const removeWithScope = (fs: FileSystem, path: string): Effect.Effect<void, never, Scope.Scope> =>
  Effect.addFinalizer(() => Effect.orDie(removeOwn(fs, path)))

const scopedTemp = <A>(
  operation: string,
  { directory, prefix = "tmp-", suffix = "" }: TempOptions,
  create: (fs: FileSystem, pathOf: (random: string) => string) => Effect.Effect<A, IoError, Scope.Scope>,
): Effect.Effect<A, IoError, FileSystem | Scope.Scope> =>
  Effect.gen(function* () {
    const fs = yield* FileSystem
    if (!isName(fs, prefix + suffix)) {
      const reason = "prefix and suffix must have no separator and no NUL, nor a colon on Windows"
      return yield* Effect.fail(new InvalidInput({ operation, reason }))
    }
    let pinnedPath: string
    const make = traced(operation, directory ?? (yield* fs.tempRoot), (_, parent) =>
      Effect.flatMap(pinned(fs, parent), (pinnedParent) =>
        create(fs, (random) => {
          pinnedPath = join(fs, pinnedParent, prefix + random + suffix)
          return join(fs, parent, prefix + random + suffix)
        }),
      ),
    )
    return yield* Effect.uninterruptible(Effect.tap(make, () => removeWithScope(fs, pinnedPath)))
  })

export const tempFile = (options: TempOptions): Effect.Effect<File, IoError, FileSystem | Scope.Scope> =>
  scopedTemp("tempFile", options, (fs, pathOf) => openFresh(fs, pathOf, PRIVATE_FILE))

export const tempDir = (options: TempOptions): Effect.Effect<string, IoError, FileSystem | Scope.Scope> =>
  scopedTemp("tempDir", options, (fs, pathOf) =>
    underFreeName((random) => Effect.as(fs.createDir(pathOf(random), PRIVATE_DIRECTORY), pathOf(random))),
  )
