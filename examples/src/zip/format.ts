// The records of a zip file, from PKWARE's APPNOTE.
import { Codec } from "@effect-io/core"

const { bytes, constant, struct, u16le, u32le } = Codec

const u64le = Codec.map(Codec.u64le, (value) => {
  if (value > Number.MAX_SAFE_INTEGER) throw new RangeError(`${value} is too large for a size or an offset`)
  return Number(value)
})

/** Two bytes, the low one first. */
const Flags = Codec.bits({ high: 4, hasDescriptor: 1, options: 2, isEncrypted: 1, second: 8 })

/** The fields that both headers of a member have. */
const shared = {
  versionNeeded: u16le,
  flags: Flags,
  method: u16le,
  time: u32le,
  crc: u32le,
  packedSize: u32le,
  size: u32le,
  nameLength: u16le,
  extraLength: u16le,
}

export const LocalHeader = Codec.dependent(struct({ magic: constant("PK\x03\x04"), ...shared }), (header) =>
  bytes(header.nameLength + header.extraLength),
)

/** With data descriptors, this is all that knows the sizes without reading the data. */
export const CentralHeader = Codec.dependent(
  struct({
    magic: constant("PK\x01\x02"),
    versionMadeBy: u16le,
    ...shared,
    commentLength: u16le,
    disk: u16le,
    attributes: bytes(6),
    offset: u32le,
  }),
  (header) =>
    struct({
      name: bytes(header.nameLength),
      extras: Codec.framed(bytes(header.extraLength), Codec.repeat(Codec.tuple(u16le, Codec.lengthPrefixed(u16le)))),
      comment: bytes(header.commentLength),
    }),
)

export const ZIP64_EXTRA = 1
/** A field of 32 bits that is full has its value in the Zip64 extra field. */
export const IN_ZIP64 = 0xffff_ffff
export const Zip64Values = Codec.repeat(u64le)

export const END_MAGIC = "PK\x05\x06"
export const End = struct({
  magic: constant(END_MAGIC),
  disk: u16le,
  directoryDisk: u16le,
  countOnDisk: u16le,
  count: u16le,
  directorySize: u32le,
  directoryOffset: u32le,
  comment: Codec.lengthPrefixed(u16le),
})
export const MAX_END_SIZE = 22 + 0xffff

export const ZIP64_LOCATOR_SIZE = 20
export const Zip64Locator = struct({ magic: constant("PK\x06\x07"), disk: u32le, offset: u64le, disks: u32le })

export const Zip64End = struct({
  magic: constant("PK\x06\x06"),
  size: u64le,
  versions: bytes(4),
  disk: u32le,
  directoryDisk: u32le,
  countOnDisk: u64le,
  count: u64le,
  directorySize: u64le,
  directoryOffset: u64le,
})

export const [STORED, DEFLATED] = [0, 8]
export const OTHER_METHODS: Record<number, string> = {
  1: "shrink",
  6: "implode",
  9: "Deflate64",
  12: "bzip2",
  14: "LZMA",
  93: "zstd",
  95: "xz",
  98: "PPMd",
}
