// CRC-32, as in gzip, zip and PNG. Node 21, and 22 before 22.2, have none.

/** Goes on from `crc`, the checksum of the bytes before these. */
export type Crc32 = (bytes: Uint8Array, crc: number) => number

const POLYNOMIAL = 0xedb88320

let table: Int32Array | undefined

const entryFor = (byte: number): number => {
  let rest = byte
  for (let bit = 0; bit < 8; bit++) rest = (rest >>> 1) ^ (rest & 1 ? POLYNOMIAL : 0)
  return rest
}

const byTable: Crc32 = (bytes, crc) => {
  const entries = (table ??= Int32Array.from({ length: 256 }, (_, byte) => entryFor(byte)))
  let rest = ~crc
  for (let index = 0; index < bytes.length; index++) rest = entries[(rest ^ bytes[index]!) & 0xff]! ^ (rest >>> 8)
  return ~rest >>> 0
}

export const crc32Of = ({ crc32 }: { readonly crc32?: Crc32 }): Crc32 =>
  // zlib takes an empty array that has no memory as a request to start afresh.
  crc32 === undefined ? byTable : (bytes, crc) => (bytes.length === 0 ? crc : crc32(bytes, crc))
