import type { FileType, Stat } from "@effect-io/core/FileSystem"
import type { IoError } from "@effect-io/core/IoError"
import type * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type { BigIntStats, Dirent, Stats } from "node:fs"
import { type Call, errorOf, sequenceOf } from "./calls.js"
import { toNative } from "./names.js"

/** An inode number can pass 2^53. */
export const EXACT = { bigint: true } as const

export const typeOf = (entry: Stats | BigIntStats | Dirent<string | Buffer>): FileType => {
  if (entry.isFile()) return "File"
  if (entry.isDirectory()) return "Directory"
  if (entry.isSymbolicLink()) return "Symlink"
  if (entry.isFIFO()) return "Fifo"
  if (entry.isSocket()) return "Socket"
  if (entry.isCharacterDevice()) return "CharacterDevice"
  return entry.isBlockDevice() ? "BlockDevice" : "Unknown"
}

/** Whether nothing in `stats` has been rounded, so that there is no need to ask again with `EXACT`. */
const isExact = ({ ino, dev }: Stats): boolean => Number.isSafeInteger(ino) && Number.isSafeInteger(dev)

// Rounded, because Node sets times as fractions of a second, which can fall just short of the millisecond.
const dateOf = (millis: number | bigint, nanos: bigint | undefined): Date =>
  new Date(Math.round(nanos === undefined ? Number(millis) : Number(nanos / 1000n) / 1000))

type Time = "mtime" | "atime" | "ctime" | "birthtime"

export const statOf = (stats: (Stats | BigIntStats) & Partial<Pick<BigIntStats, `${Time}Ns`>>): Stat => ({
  type: typeOf(stats),
  size: Number(stats.size),
  permissions: Number(stats.mode) & 0o7777,
  modified: dateOf(stats.mtimeMs, stats.mtimeNs),
  accessed: dateOf(stats.atimeMs, stats.atimeNs),
  changed: dateOf(stats.ctimeMs, stats.ctimeNs),
  created: Number(stats.birthtimeMs) === 0 ? undefined : dateOf(stats.birthtimeMs, stats.birthtimeNs),
  device: BigInt(stats.dev),
  inode: BigInt(stats.ino),
  links: Number(stats.nlink),
  uid: Number(stats.uid),
  gid: Number(stats.gid),
  blockSize: Number(stats.blksize),
  blocks: Number(stats.blocks),
})

export const statPath = (call: Call, operation: "stat" | "lstat", path: string): Effect.Effect<Stat, IoError> =>
  sequenceOf(call, (invoke, done) => {
    const end = (error: unknown, stats: Stats | BigIntStats): void =>
      done(error ? Exit.fail(errorOf(error, { operation, path })) : Exit.succeed(statOf(stats)))
    invoke<Stats>(operation, [toNative(path)], (error, stats) =>
      error || isExact(stats) ? end(error, stats) : invoke(operation, [toNative(path), EXACT], end),
    )
  })
