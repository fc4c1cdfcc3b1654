// A file's metadata, in both directions.
import type { FileType, Stat } from "@effect-io/core/FileSystem"
import { type File, Size } from "@effect/platform/FileSystem"
import * as Option from "effect/Option"

/** Their name for each type, and its bits in a `mode`. */
const TYPES: Record<FileType, readonly [File.Type, number]> = {
  File: ["File", 0o100000],
  Directory: ["Directory", 0o040000],
  Symlink: ["SymbolicLink", 0o120000],
  Fifo: ["FIFO", 0o010000],
  Socket: ["Socket", 0o140000],
  CharacterDevice: ["CharacterDevice", 0o020000],
  BlockDevice: ["BlockDevice", 0o060000],
  Unknown: ["Unknown", 0],
}

export const toInfo = (stat: Stat): File.Info => ({
  type: TYPES[stat.type][0],
  mode: TYPES[stat.type][1] | stat.permissions,
  size: Size(stat.size),
  mtime: Option.some(stat.modified),
  atime: Option.some(stat.accessed),
  birthtime: Option.fromNullable(stat.created),
  dev: Number(stat.device ?? 0),
  ino: Option.map(Option.fromNullable(stat.inode), Number),
  nlink: Option.fromNullable(stat.links),
  uid: Option.fromNullable(stat.uid),
  gid: Option.fromNullable(stat.gid),
  rdev: Option.none(),
  blksize: Option.map(Option.fromNullable(stat.blockSize), Size),
  blocks: Option.fromNullable(stat.blocks),
})

export const fromInfo = (info: File.Info): Stat => ({
  type: (Object.keys(TYPES) as Array<FileType>).find((type) => TYPES[type][0] === info.type) ?? "Unknown",
  size: Number(info.size),
  permissions: info.mode & 0o7777,
  modified: Option.getOrElse(info.mtime, () => new Date(0)),
  accessed: Option.getOrElse(info.atime, () => new Date(0)),
  created: Option.getOrUndefined(info.birthtime),
  device: BigInt(info.dev),
  // A number that was rounded could make two files look like one.
  inode: info.ino.pipe(Option.filter(Number.isSafeInteger), Option.map(BigInt), Option.getOrUndefined),
  links: Option.getOrUndefined(info.nlink),
  uid: Option.getOrUndefined(info.uid),
  gid: Option.getOrUndefined(info.gid),
  blockSize: Option.getOrUndefined(Option.map(info.blksize, Number)),
  blocks: Option.getOrUndefined(info.blocks),
})

export const isSameFile = (a: Stat, b: Stat | undefined): boolean =>
  a.inode !== undefined && a.inode === b?.inode && a.device === b.device
