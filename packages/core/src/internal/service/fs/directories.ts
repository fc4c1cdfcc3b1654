import * as Effect from "effect/Effect"
import { InvalidInput, type IoError } from "../../../IoError.js"
import { catchAll } from "../../effect/compat.js"
import { tolerating } from "./access.js"
import { join, split, trimmed } from "./paths.js"
import type { FileSystem, FileType } from "./service.js"

/** One name in a directory. */
export interface DirEntry {
  /** The name alone. */
  readonly name: string
  /** The directory as it was given, a separator, and the name. */
  readonly path: string
  /** What the name stands for. A symlink is not followed. */
  readonly type: FileType
}

export const readDir = (fs: FileSystem, path: string): Effect.Effect<Array<DirEntry>, IoError> =>
  Effect.map(fs.readDir(path), (entries) =>
    entries
      .map(({ name, type }) => ({ name, path: join(fs, path, name), type }))
      .sort((a, b) => (a.name < b.name ? -1 : 1)),
  )

/** Looks only after a failure, so that losing a race to create the directory is no error. */
const ensureDir = (fs: FileSystem, path: string, mode: number): Effect.Effect<void, IoError> =>
  catchAll(fs.createDir(path, mode), (error): Effect.Effect<void, IoError> =>
    error._tag === "NotFound"
      ? Effect.fail(error)
      : Effect.matchEffect(fs.stat(path), {
          onFailure: () => Effect.fail(error),
          onSuccess: ({ type }) => (type === "Directory" ? Effect.void : Effect.fail(error)),
        }),
  )

export const createDirAll = (fs: FileSystem, path: string, mode: number): Effect.Effect<void, IoError> =>
  catchAll(ensureDir(fs, path, mode), (error) => {
    const { parent } = split(fs, path)
    if (error._tag !== "NotFound" || parent === path) return Effect.fail(error)
    return Effect.flatMap(createDirAll(fs, parent, mode), () => ensureDir(fs, path, mode))
  })

/** Looks again before it enters a directory: the listing may be old by now, and a symlink may have taken its place. */
const removeEntry = (fs: FileSystem, { path, type }: DirEntry): Effect.Effect<void, IoError> =>
  type === "Directory" || type === "Unknown"
    ? Effect.flatMap(fs.lstat(path), (now) => (now.type === "Directory" ? removeTree(fs, path) : fs.removeFile(path)))
    : fs.removeFile(path)

const removeTree = (fs: FileSystem, path: string): Effect.Effect<void, IoError> =>
  Effect.gen(function* () {
    for (const entry of yield* readDir(fs, path)) yield* tolerating(removeEntry(fs, entry), "NotFound")
    yield* fs.removeDir(path)
  })

export const removeDirAll = (fs: FileSystem, given: string): Effect.Effect<void, IoError> => {
  // With a separator after it, a symlink would be followed.
  const path = trimmed(fs, given)
  if (["", ".", ".."].includes(split(fs, path).name)) {
    const reason = `a root, or a path that ends in "." or "..", cannot be removed`
    return Effect.fail(new InvalidInput({ operation: "removeDirAll", path: given, reason }))
  }
  return Effect.flatMap(fs.lstat(path), ({ type }) => (type === "Symlink" ? fs.removeFile(path) : removeTree(fs, path)))
}
