import * as FileSystem from "@effect-io/core/FileSystem"
import { InvalidInput, type IoError } from "@effect-io/core/IoError"
import * as ByteSize from "effect/ByteSize"
import * as Effect from "effect/Effect"
import * as Theirs from "effect/FileSystem"
import type { PlatformError } from "effect/PlatformError"
import { toInfo, toType } from "../../internal/fs/stat.js"
import type { OpenFile } from "../../internal/fs/toFile.js"
import { toFileSystem } from "../../internal/fs/toFileSystem.js"
import { toPlatformError } from "./errors.js"

const error = (error: IoError, method: string): PlatformError => toPlatformError(error, { method })

const as = <A, R>(method: string, call: Effect.Effect<A, IoError, R>): Effect.Effect<A, PlatformError, R> =>
  Effect.mapError(call, (cause) => error(cause, method))

const info = (stat: FileSystem.Stat): Theirs.File.Info => toInfo(stat, BigInt, ByteSize.bytes)

const checkPosition = (position: bigint): Effect.Effect<number, IoError> =>
  position >= 0 && position <= Number.MAX_SAFE_INTEGER
    ? Effect.succeed(Number(position))
    : Effect.fail(new InvalidInput({ operation: "seek", reason: `a position is from 0 to 2^53 - 1, not ${position}` }))

const offsetOf = (options: Theirs.File.ReadOptions | undefined): number | undefined =>
  options?.position === undefined ? undefined : Number(options.position)

const file = (open: OpenFile): Theirs.File => ({
  [Theirs.FileTypeId]: Theirs.FileTypeId,
  stat: as("stat", Effect.map(open.stat, info)),
  sync: as("sync", open.sync),
  seek: (offset, from) => {
    const target = (position: number) => checkPosition(BigInt(offset) + BigInt(from === "start" ? 0 : position))
    return as("seek", Effect.map(open.seek(target), BigInt))
  },
  read: (into, options) => as("read", open.read(into, offsetOf(options))),
  readAlloc: (size, options) => as("readAlloc", open.readAlloc(size, offsetOf(options))),
  write: (bytes) => as("write", open.write(bytes)),
  writeAll: (bytes) => as("writeAll", open.writeAll(bytes)),
  truncate: (length = 0) => as("truncate", open.truncate(length)),
})

/** Their `make` derives `glob` from these members, so it matches exactly as it does on Node. */
export const toPlatformFileSystem = (fs: FileSystem.FileSystem): Theirs.FileSystem => {
  const onOurs = Effect.provideService(FileSystem.FileSystem, fs)
  return Theirs.make({
    ...toFileSystem(fs, { error, info, file, verbatimSymlinks: true, removesEmptyDirectory: true }),
    lstat: (path) => as("lstat", Effect.map(onOurs(FileSystem.lstat(path)), info)),
    readDirectoryEntries: (path) =>
      Effect.map(as("readDirectoryEntries", onOurs(FileSystem.readDir(path))), (entries) =>
        entries.map(({ name, type }) => ({ name, type: toType(type) })),
      ),
  })
}
