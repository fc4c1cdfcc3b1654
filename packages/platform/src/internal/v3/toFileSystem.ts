import type { FileSystem, Stat } from "@effect-io/core/FileSystem"
import type { IoError } from "@effect-io/core/IoError"
import type { PlatformError } from "@effect/platform/Error"
import * as Theirs from "@effect/platform/FileSystem"
import * as Effect from "effect/Effect"
import { toInfo } from "../fs/stat.js"
import type { OpenFile } from "../fs/toFile.js"
import { toFileSystem } from "../fs/toFileSystem.js"
import { toPlatformError } from "./errors.js"

/** No descriptor stands behind these files. Any other number could be taken for someone else's. */
const NO_DESCRIPTOR = Theirs.FileDescriptor(-1)

const error = (error: IoError, method: string): PlatformError => toPlatformError(error, { method })

const as = <A>(method: string, call: Effect.Effect<A, IoError>): Effect.Effect<A, PlatformError> =>
  Effect.mapError(call, (cause) => error(cause, method))

const info = (stat: Stat): Theirs.File.Info => toInfo(stat, Number, Theirs.Size)

const file = (open: OpenFile): Theirs.File => ({
  [Theirs.FileTypeId]: Theirs.FileTypeId,
  fd: NO_DESCRIPTOR,
  stat: as("stat", Effect.map(open.stat, info)),
  sync: as("sync", open.sync),
  seek: (offset, from) =>
    Effect.map(
      open.seek((position) => Effect.succeed(Number(offset) + (from === "start" ? 0 : position))),
      Theirs.Size,
    ),
  read: (into) => as("read", Effect.map(open.read(into), Theirs.Size)),
  readAlloc: (size) => as("readAlloc", open.readAlloc(Number(size))),
  write: (bytes) => as("write", Effect.map(open.write(bytes), Theirs.Size)),
  writeAll: (bytes) => as("writeAll", open.writeAll(bytes)),
  truncate: (length = 0) => as("truncate", open.truncate(Number(length))),
})

export const toPlatformFileSystem = (fs: FileSystem): Theirs.FileSystem =>
  Theirs.make(toFileSystem(fs, { error, info, file, verbatimSymlinks: false, removesEmptyDirectory: false }))
