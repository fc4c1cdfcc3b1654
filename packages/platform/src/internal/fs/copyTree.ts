// Their `copy`, which is Node's `cp` with `recursive`.
import { isAbsolutePath, joinPath, splitPath } from "@effect-io/core/private"
import * as FileSystem from "@effect-io/core/FileSystem"
import type { IoError } from "@effect-io/core/IoError"
import * as Effect from "effect/Effect"
import { ifFound, refuse } from "./outcomes.js"
import { isSameFile } from "./stat.js"

type Job<A = void> = Effect.Effect<A, IoError, FileSystem.FileSystem>

export interface CopyOptions {
  readonly overwrite?: boolean | undefined
  readonly preserveTimestamps?: boolean | undefined
  /** Leaves a symlink's relative target as it is, as Effect 4 does. Effect 3 makes it absolute. */
  readonly verbatimSymlinks?: boolean | undefined
}

/** The real path of the nearest directory above `path` that exists. */
const existingAncestor = (fs: FileSystem.FileSystem, path: string): Job<string> => {
  const { parent } = splitPath(fs, path)
  const found = FileSystem.canonicalize(parent)
  return parent === path ? found : Effect.catchTag(found, "NotFound", () => existingAncestor(fs, parent))
}

const copyLink = (fs: FileSystem.FileSystem, from: string, to: string, replaces: boolean, options: CopyOptions): Job =>
  Effect.gen(function* () {
    const target = yield* FileSystem.readLink(from)
    const isKept = options.verbatimSymlinks || isAbsolutePath(fs, target)
    const copied = isKept ? target : joinPath(fs, yield* existingAncestor(fs, from), target)
    if (replaces) yield* FileSystem.removeFile(to)
    yield* FileSystem.symlink(copied, to)
  })

const copyEntry = (fs: FileSystem.FileSystem, from: string, to: string, options: CopyOptions): Job =>
  Effect.gen(function* () {
    const source = yield* FileSystem.lstat(from)
    const old = yield* ifFound(FileSystem.lstat(to))
    if (isSameFile(source, old)) return yield* refuse("EINVAL", "copy", to, "it is the source itself")
    if (old !== undefined && (source.type === "Directory") !== (old.type === "Directory")) {
      const code = source.type === "Directory" ? "EISDIR" : "ENOTDIR"
      return yield* refuse(code, "copy", to, "a directory and a file cannot replace each other")
    }
    if (source.type === "Symlink") return yield* copyLink(fs, from, to, old?.type === "Symlink", options)
    if (source.type === "Directory") {
      const entries = yield* FileSystem.readDir(from)
      if (old === undefined) yield* FileSystem.createDir(to)
      for (const { name, path } of entries) yield* copyEntry(fs, path, joinPath(fs, to, name), options)
      if (old === undefined) yield* FileSystem.setPermissions(to, source.permissions)
    } else if (old === undefined || options.overwrite) {
      if (source.type !== "File") return yield* refuse("EINVAL", "copy", from, "it is not a regular file")
      if (old !== undefined) yield* FileSystem.removeFile(to)
      yield* FileSystem.copyFile(from, to)
      if (options.preserveTimestamps) yield* FileSystem.setTimes(to, source)
    }
  })

export const copyTree = (fs: FileSystem.FileSystem, from: string, to: string, options: CopyOptions = {}): Job =>
  Effect.gen(function* () {
    if ((yield* FileSystem.lstat(from)).type === "Directory") {
      const source = joinPath(fs, yield* FileSystem.canonicalize(from), "")
      if (joinPath(fs, yield* existingAncestor(fs, to), "").startsWith(source)) {
        return yield* refuse("EINVAL", "copy", to, "a directory cannot be copied into itself")
      }
    }
    if (to !== "") yield* FileSystem.createDirAll(splitPath(fs, to).parent)
    yield* copyEntry(fs, from, to, options)
  })
