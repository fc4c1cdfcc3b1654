// Their `File`, made from ours. It has a position of its own, because their `seek` cannot fail.
import { Lock } from "@effect-io/core/Backend"
import { checkSize } from "@effect-io/core/private"
import * as FileSystem from "@effect-io/core/FileSystem"
import { InvalidInput, type IoError } from "@effect-io/core/IoError"
import * as Writer from "@effect-io/core/Writer"
import type { PlatformError } from "@effect/platform/Error"
import {
  type File,
  FileDescriptor,
  FileTypeId,
  type OpenFileOptions,
  type OpenFlag,
  Size,
} from "@effect/platform/FileSystem"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import type * as Scope from "effect/Scope"
import { toPlatformError } from "../errors.js"
import { refuse } from "./outcomes.js"
import { toInfo } from "./stat.js"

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

/** No descriptor stands behind these files. Any other number could be taken for someone else's. */
const NO_DESCRIPTOR = FileDescriptor(-1)

/** `readAlloc` may be short, so a wild size need not be allocated. */
const MAX_PER_ALLOC = 2 ** 30

export const openByFlag = (
  path: string,
  flag: OpenFlag,
  mode?: number,
): Effect.Effect<FileSystem.File, IoError, FileSystem.FileSystem | Scope.Scope> => {
  const options = OPTIONS_OF_FLAG.get(flag)
  if (options !== undefined) return FileSystem.open(path, { ...options, mode: permissionsIn(mode) })
  return Effect.fail(new InvalidInput({ operation: "open", path, reason: `there is no flag ${JSON.stringify(flag)}` }))
}

/** Their callers pass on the `mode` of a `stat`, which has the bits of the type in it. */
export const permissionsIn = <Mode extends number | undefined>(mode: Mode): Mode =>
  (mode !== undefined && Number.isInteger(mode) && mode > 0 ? mode & 0o7777 : mode) as Mode

const as = <A>(method: string, call: Effect.Effect<A, IoError>): Effect.Effect<A, PlatformError> =>
  Effect.mapError(call, (error) => toPlatformError(error, { method }))

const toFile = (file: FileSystem.File, appends: boolean): File => {
  const lock = new Lock()
  let position = 0
  const withLock = <A>(method: string, call: () => Effect.Effect<A, IoError>): Effect.Effect<A, PlatformError> =>
    as(method, lock.with(Effect.suspend(call)))
  const advancing = (call: Effect.Effect<number, IoError>): Effect.Effect<number, IoError> =>
    Effect.uninterruptible(Effect.tap(call, (count) => void (position += count)))

  return {
    [FileTypeId]: FileTypeId,
    fd: NO_DESCRIPTOR,
    stat: as("stat", Effect.map(file.stat, toInfo)),
    sync: as("sync", file.sync),
    seek: (offset, from) =>
      lock.with(Effect.sync(() => Size((position = Number(offset) + (from === "start" ? 0 : position))))),
    read: (into) => withLock("read", () => Effect.map(advancing(file.readAt(into, position)), Size)),
    readAlloc: (size) =>
      withLock("readAlloc", () => {
        const invalid = checkSize("readAlloc", "size", Number(size))
        if (invalid !== undefined) return Effect.fail(invalid)
        const into = new Uint8Array(Math.min(Number(size), MAX_PER_ALLOC))
        return Effect.map(advancing(file.readAt(into, position)), (count) =>
          count === 0 ? Option.none() : Option.some(count === into.length ? into : into.slice(0, count)),
        )
      }),
    write: (bytes) =>
      withLock("write", () => Effect.map(appends ? file.write(bytes) : advancing(file.writeAt(bytes, position)), Size)),
    writeAll: (bytes) =>
      withLock("writeAll", () => {
        if (appends) return Writer.writeAll(file, bytes)
        const start = position
        const onProgress = (total: number): void => void (position = start + total)
        return Effect.zipRight(file.seek(start, "start"), Writer.writeAll(file, bytes, { onProgress }))
      }),
    truncate: (length = 0) =>
      withLock("truncate", () =>
        Effect.map(file.setLength(Number(length)), () => {
          if (!appends) position = Math.min(position, Number(length))
        }),
      ),
  }
}

/** Their way to sync a directory is to open it. */
const toDirectory = (fs: FileSystem.FileSystem, path: string): File => {
  const refusing = (method: string, code: string) => () => as(method, refuse(code, method, path))
  return {
    [FileTypeId]: FileTypeId,
    fd: NO_DESCRIPTOR,
    stat: as("stat", Effect.map(fs.stat(path), toInfo)),
    sync: as("sync", fs.syncDir(path)),
    seek: () => Effect.void,
    read: refusing("read", "EISDIR"),
    readAlloc: refusing("readAlloc", "EISDIR"),
    write: refusing("write", "EBADF"),
    writeAll: refusing("writeAll", "EBADF"),
    truncate: refusing("truncate", "EINVAL"),
  }
}

export const openAsTheirs = (
  fs: FileSystem.FileSystem,
  path: string,
  { flag = "r", mode }: OpenFileOptions = {},
): Effect.Effect<File, IoError, FileSystem.FileSystem | Scope.Scope> =>
  openByFlag(path, flag, mode).pipe(
    Effect.map((file) => toFile(file, flag.startsWith("a"))),
    Effect.catchIf(
      (error) => error._tag === "IsADirectory" && flag === "r",
      () => Effect.succeed(toDirectory(fs, path)),
    ),
  )
