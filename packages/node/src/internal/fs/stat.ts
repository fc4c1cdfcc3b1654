import type { FileType, Stat } from "@effect-io/core/FileSystem"
import type { BigIntStats, Dirent, Stats } from "node:fs"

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

// Rounded, because Node sets times as fractions of a second, which can fall just short of the millisecond.
const dateOf = (nanos: bigint): Date => new Date(Math.round(Number(nanos / 1000n) / 1000))

export const statOf = (stats: BigIntStats): Stat => ({
  type: typeOf(stats),
  size: Number(stats.size),
  permissions: Number(stats.mode) & 0o7777,
  modified: dateOf(stats.mtimeNs),
  accessed: dateOf(stats.atimeNs),
  changed: dateOf(stats.ctimeNs),
  created: stats.birthtimeNs === 0n ? undefined : dateOf(stats.birthtimeNs),
  device: stats.dev,
  inode: stats.ino,
  links: Number(stats.nlink),
  uid: Number(stats.uid),
  gid: Number(stats.gid),
  blockSize: Number(stats.blksize),
  blocks: Number(stats.blocks),
})
