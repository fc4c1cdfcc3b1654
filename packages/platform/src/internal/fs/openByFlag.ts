// Opens a file of ours by their options.
import { catchAll } from "@effect-io/core/private"
import * as FileSystem from "@effect-io/core/FileSystem"
import { InvalidInput, type IoError } from "@effect-io/core/IoError"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { ifFound, refuse } from "./outcomes.js"
import { isSameFile } from "./stat.js"
import type { OpenFlag } from "./theirs.js"

export interface OpenOptions {
  readonly flag?: OpenFlag | undefined
  readonly mode?: number | undefined
  readonly noFollow?: boolean | undefined
}

type Opening<A = FileSystem.File> = Effect.Effect<A, IoError, FileSystem.FileSystem | Scope.Scope>

const OPTIONS_OF_FLAG = new Map<OpenFlag, FileSystem.OpenOptions>([
  ["r", { read: true }],
  ["r+", { read: true, write: true }],
  ["w", { write: true, create: true, truncate: true }],
  ["w+", { read: true, write: true, create: true, truncate: true }],
  ["wx", { write: true, createNew: true }],
  ["wx+", { read: true, write: true, createNew: true }],
  ["a", { append: true, create: true }],
  ["a+", { read: true, append: true, create: true }],
  ["ax", { append: true, createNew: true }],
  ["ax+", { read: true, append: true, createNew: true }],
])

/** Their callers pass on the `mode` of a `stat`, which has the bits of the type in it. */
export const permissionsIn = <Mode extends number | undefined>(mode: Mode): Mode =>
  (mode !== undefined && Number.isInteger(mode) && mode > 0 ? mode & 0o7777 : mode) as Mode

const MAX_ATTEMPTS = 16

/**
 * `O_NOFOLLOW` is not among our primitives. So this looks first, and changes nothing until it knows that it has opened
 * the file that it looked at. It gives `undefined` if the path has changed meanwhile.
 */
const tryNoFollow = (path: string, options: FileSystem.OpenOptions): Opening<FileSystem.File | undefined> =>
  Effect.gen(function* () {
    const seen = yield* options.create ? ifFound(FileSystem.lstat(path)) : FileSystem.lstat(path)
    if (seen === undefined) {
      return yield* catchAll(FileSystem.open(path, { ...options, createNew: true }), (error) =>
        error._tag === "AlreadyExists" ? Effect.succeed(undefined) : Effect.fail(error),
      )
    }
    if (seen.type === "Symlink") return yield* refuse("ELOOP", "open", path, "it is a symlink, and noFollow is set")
    if (seen.inode === undefined) {
      return yield* new InvalidInput({
        operation: "open",
        path,
        reason: "noFollow needs a file system with inode numbers",
      })
    }
    const file = yield* ifFound(FileSystem.open(path, { ...options, create: false, truncate: false }))
    if (file === undefined) return undefined
    if (!isSameFile(seen, yield* file.stat)) return yield* Effect.as(file.close, undefined)
    if (options.truncate && seen.type === "File") yield* file.setLength(0)
    return file
  })

const openNoFollow = (path: string, options: FileSystem.OpenOptions): Opening =>
  Effect.gen(function* () {
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      const file = yield* tryNoFollow(path, options)
      if (file !== undefined) return file
    }
    return yield* refuse("EBUSY", "open", path, "it keeps being replaced")
  })

export const openByFlag = (path: string, { flag = "r", mode, noFollow }: OpenOptions): Opening => {
  const access = OPTIONS_OF_FLAG.get(flag)
  if (access === undefined) {
    return Effect.fail(
      new InvalidInput({ operation: "open", path, reason: `there is no flag ${JSON.stringify(flag)}` }),
    )
  }
  const options = { ...access, mode: permissionsIn(mode) }
  return noFollow && !access.createNew ? openNoFollow(path, options) : FileSystem.open(path, options)
}
