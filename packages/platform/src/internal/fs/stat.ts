// A file's metadata, in both directions.
import type { FileType, Stat } from "@effect-io/core/FileSystem"
import * as Option from "effect/Option"

export type TheirType = Exclude<FileType, "Symlink" | "Fifo"> | "SymbolicLink" | "FIFO"

/** Their `File.Info`. A `Count` is a number on Effect 3 and a bigint on Effect 4, and each has its own `Size`. */
export interface Info<Count, Size> {
  readonly type: TheirType
  readonly mode: number
  readonly size: Size
  readonly mtime: Option.Option<Date>
  readonly atime: Option.Option<Date>
  readonly birthtime: Option.Option<Date>
  readonly dev: Count
  readonly ino: Option.Option<Count>
  readonly nlink: Option.Option<Count>
  readonly uid: Option.Option<number>
  readonly gid: Option.Option<number>
  readonly rdev: Option.Option<Count>
  readonly blksize: Option.Option<Size>
  readonly blocks: Option.Option<Count>
}

export type AnyInfo = Info<number | bigint, bigint>

/** Their name for each type, and its bits in a `mode`. */
const TYPES: Record<FileType, readonly [TheirType, number]> = {
  File: ["File", 0o100000],
  Directory: ["Directory", 0o040000],
  Symlink: ["SymbolicLink", 0o120000],
  Fifo: ["FIFO", 0o010000],
  Socket: ["Socket", 0o140000],
  CharacterDevice: ["CharacterDevice", 0o020000],
  BlockDevice: ["BlockDevice", 0o060000],
  Unknown: ["Unknown", 0],
}

export const toType = (type: FileType): TheirType => TYPES[type][0]

export const fromType = (theirs: TheirType): FileType =>
  (Object.keys(TYPES) as Array<FileType>).find((type) => toType(type) === theirs) ?? "Unknown"

const optional = <A>(value: A | undefined): Option.Option<A> =>
  value === undefined ? Option.none() : Option.some(value)

export const toInfo = <Count, Size>(
  stat: Stat,
  count: (value: number | bigint) => Count,
  size: (bytes: number) => Size,
): Info<Count, Size> => ({
  type: toType(stat.type),
  mode: TYPES[stat.type][1] | stat.permissions,
  size: size(stat.size),
  mtime: Option.some(stat.modified),
  atime: Option.some(stat.accessed),
  birthtime: optional(stat.created),
  dev: count(stat.device ?? 0),
  ino: Option.map(optional(stat.inode), count),
  nlink: Option.map(optional(stat.links), count),
  uid: optional(stat.uid),
  gid: optional(stat.gid),
  rdev: Option.none(),
  blksize: Option.map(optional(stat.blockSize), size),
  blocks: Option.map(optional(stat.blocks), count),
})

/** A number that was rounded could make two files look like one. */
const isExact = (inode: number | bigint): boolean => typeof inode === "bigint" || Number.isSafeInteger(inode)

const numberIn = (value: Option.Option<number | bigint>): number | undefined =>
  Option.getOrUndefined(Option.map(value, Number))

export const fromInfo = (info: AnyInfo): Stat => ({
  type: fromType(info.type),
  size: Number(info.size),
  permissions: info.mode & 0o7777,
  modified: Option.getOrElse(info.mtime, () => new Date(0)),
  accessed: Option.getOrElse(info.atime, () => new Date(0)),
  created: Option.getOrUndefined(info.birthtime),
  device: BigInt(info.dev),
  inode: info.ino.pipe(Option.filter(isExact), Option.map(BigInt), Option.getOrUndefined),
  links: numberIn(info.nlink),
  uid: Option.getOrUndefined(info.uid),
  gid: Option.getOrUndefined(info.gid),
  blockSize: numberIn(info.blksize),
  blocks: numberIn(info.blocks),
})

export const isSameFile = (a: Stat, b: Stat | undefined): boolean =>
  a.inode !== undefined && a.inode === b?.inode && a.device === b.device
