// Integers, floats and varints.
import { InvalidInput } from "../../../IoError.js"
import { MORE } from "../../buffer/item.js"
import { HEAP } from "./budget.js"
import { type Format, unusable } from "./format.js"
import { badData, badValue } from "./refusal.js"
import type { Input } from "./input.js"

/** Which byte comes first: the most significant (`"be"`, big-endian) or the least (`"le"`). */
export type ByteOrder = "be" | "le"

/** A format of bigints, marked so that a length can be written with it. */
export type BigFormat = Format<bigint> & { readonly isBigInt: true }

export const checkNumber = (value: number, least: number, most: number): void => {
  if (!Number.isInteger(value) || value < least || value > most) {
    throw badValue(`a whole number from ${least} to ${most}`, value)
  }
}

const checkBigInt = (value: bigint, least: bigint, most: bigint): void => {
  if (typeof value !== "bigint" || value < least || value > most) {
    throw badValue(`a bigint from ${least} to ${most}`, value)
  }
}

/** An integer of 1 to 4 bytes, which takes no loop and no float. */
const int32 = (size: number, order: ByteOrder, signed: boolean): Format<number> => {
  const unused = 32 - size * 8
  const least = signed ? -(256 ** size) / 2 : 0
  const most = least + 256 ** size - 1
  // The indices of the bytes, from the least significant. Those that it lacks repeat the last, and are shifted out.
  const [a, b, c, d] = [0, 1, 2, 3]
    .map((rank) => Math.min(rank, size - 1))
    .map((rank) => (order === "le" ? rank : size - 1 - rank)) as [number, number, number, number]
  return {
    leastSize: size,
    heapSize: size < 4 ? 0 : HEAP.number,
    decode: (input) => {
      if (input.lacks(size)) return MORE
      const { bytes, at } = input
      input.at = at + size
      const bits = (bytes[at + a]! | (bytes[at + b]! << 8) | (bytes[at + c]! << 16) | (bytes[at + d]! << 24)) << unused
      return signed ? bits >> unused : bits >>> unused
    },
    encode: (value, output) => {
      checkNumber(value, least, most)
      const at = output.extend(size)
      const { bytes } = output
      bytes[at + d] = value >> 24
      bytes[at + c] = value >> 16
      bytes[at + b] = value >> 8
      bytes[at + a] = value
    },
  }
}

/** An integer of 5 or 6 bytes. */
const int48 = (size: number, order: ByteOrder, signed: boolean): Format<number> => {
  const range = 256 ** size
  const least = signed ? -range / 2 : 0
  const most = least + range - 1
  const [top, step] = order === "be" ? [0, 1] : [size - 1, -1]
  return {
    leastSize: size,
    heapSize: HEAP.number,
    decode: (input) => {
      if (input.lacks(size)) return MORE
      const { bytes, at } = input
      let value = 0
      for (let index = 0; index < size; index++) value = value * 256 + bytes[at + top + index * step]!
      input.at = at + size
      return value > most ? value - range : value
    },
    encode: (value, output) => {
      checkNumber(value, least, most)
      const at = output.extend(size)
      for (let index = size - 1, rest = value; index >= 0; index--, rest = Math.floor(rest / 256)) {
        output.bytes[at + top + index * step] = rest
      }
    },
  }
}

const scratchBytes = new Uint8Array(8)
const scratch = new DataView(scratchBytes.buffer)

/** A value that passes through the first `size` bytes of `scratch`, where it is little-endian. */
const throughScratch = <A>(size: number, order: ByteOrder, get: () => A, set: (value: A) => void): Format<A> => {
  const [bottom, step] = order === "le" ? [0, 1] : [size - 1, -1]
  return {
    leastSize: size,
    heapSize: HEAP.number,
    decode: (input) => {
      if (input.lacks(size)) return MORE
      for (let index = 0; index < size; index++) scratchBytes[index] = input.bytes[input.at + bottom + index * step]!
      input.at += size
      return get()
    },
    encode: (value, output) => {
      set(value)
      const at = output.extend(size)
      for (let index = 0; index < size; index++) output.bytes[at + bottom + index * step] = scratchBytes[index]!
    },
  }
}

/** An integer of 7 or 8 bytes. */
export const bigInteger = (size: number, order: ByteOrder, signed: boolean): BigFormat => {
  const bits = size * 8
  const range = 1n << BigInt(bits)
  const least = signed ? -range / 2n : 0n
  const most = least + range - 1n
  const narrow = signed ? BigInt.asIntN : BigInt.asUintN
  const set = (value: bigint): void => {
    checkBigInt(value, least, most)
    scratch.setBigUint64(0, value, true)
  }
  return { ...throughScratch(size, order, () => narrow(bits, scratch.getBigUint64(0, true)), set), isBigInt: true }
}

export const integer = (operation: string, size: number, order: ByteOrder, signed: boolean): Format<unknown> => {
  if (!Number.isInteger(size) || size < 1 || size > 8) {
    return unusable(new InvalidInput({ operation, reason: `size must be from 1 to 8, but is ${size}` }))
  }
  if (order !== "be" && order !== "le") {
    return unusable(new InvalidInput({ operation, reason: `order must be "be" or "le", but is ${String(order)}` }))
  }
  return (size <= 4 ? int32 : size <= 6 ? int48 : bigInteger)(size, order, signed)
}

// An engine may store any of the many NaNs. These are the ones that are written.
const NAN_32 = 0x7fc00000
const NAN_64 = 0x7ff8000000000000n

const setFloat32 = (value: number): void => {
  if (typeof value !== "number" || (Number.isFinite(value) && !Number.isFinite(Math.fround(value)))) {
    throw badValue("a number in the range of a 32-bit float", value)
  }
  if (Number.isNaN(value)) scratch.setUint32(0, NAN_32, true)
  else scratch.setFloat32(0, value, true)
}

const setFloat64 = (value: number): void => {
  if (typeof value !== "number") throw badValue("a number", value)
  if (Number.isNaN(value)) scratch.setBigUint64(0, NAN_64, true)
  else scratch.setFloat64(0, value, true)
}

export const float32 = (order: ByteOrder): Format<number> =>
  throughScratch(4, order, () => scratch.getFloat32(0, true), setFloat32)

export const float64 = (order: ByteOrder): Format<number> =>
  throughScratch(8, order, () => scratch.getFloat64(0, true), setFloat64)

/** The size of the varint at `input.at`, which must be in its shortest form and have at most `bits` bits. */
const varintSize = (input: Input, bits: number): number | typeof MORE => {
  for (let size = 1; !input.lacks(size); size++) {
    const byte = input.bytes[input.at + size - 1]!
    const bitsLeft = bits - (size - 1) * 7
    if (bitsLeft <= 7 && byte >> bitsLeft !== 0) throw badData(input.offset, `the varint has more than ${bits} bits`)
    if (byte === 0 && size > 1) throw badData(input.offset, "the varint is longer than its value needs")
    if (byte < 0x80) return size
  }
  return MORE
}

export const varintFormat: Format<number> = {
  leastSize: 1,
  heapSize: HEAP.number,
  decode: (input) => {
    const size = varintSize(input, 53)
    if (size === MORE) return MORE
    let value = 0
    for (let index = size - 1; index >= 0; index--) value = value * 128 + (input.bytes[input.at + index]! & 0x7f)
    input.at += size
    return value
  },
  encode: (value, output) => {
    checkNumber(value, 0, Number.MAX_SAFE_INTEGER)
    let rest = value
    for (; rest >= 128; rest = Math.floor(rest / 128)) output.appendByte((rest % 128) | 0x80)
    output.appendByte(rest)
  },
}

export const varint64Format: BigFormat = {
  isBigInt: true,
  leastSize: 1,
  heapSize: HEAP.number,
  decode: (input) => {
    const size = varintSize(input, 64)
    if (size === MORE) return MORE
    const groups = input.bytes.subarray(input.at, (input.at += size))
    return groups.reduceRight((value, byte) => (value << 7n) | BigInt(byte & 0x7f), 0n)
  },
  encode: (value, output) => {
    checkBigInt(value, 0n, 0xffff_ffff_ffff_ffffn)
    let rest = value
    for (; rest >= 128n; rest >>= 7n) output.appendByte(Number(rest & 0x7fn) | 0x80)
    output.appendByte(Number(rest))
  },
}

export const zigzagFormat: Format<number> = {
  leastSize: 1,
  heapSize: HEAP.number,
  decode: (input) => {
    const code = varintFormat.decode(input)
    return code === MORE ? MORE : code % 2 === 0 ? code / 2 : -(code + 1) / 2
  },
  encode: (value, output) => {
    checkNumber(value, -(2 ** 52), 2 ** 52 - 1)
    varintFormat.encode(value < 0 ? -2 * value - 1 : 2 * value, output)
  },
}

export const zigzag64Format: BigFormat = {
  isBigInt: true,
  leastSize: 1,
  heapSize: HEAP.number,
  decode: (input) => {
    const code = varint64Format.decode(input)
    return code === MORE ? MORE : (code >> 1n) ^ -(code & 1n)
  },
  encode: (value, output) => {
    checkBigInt(value, -0x8000_0000_0000_0000n, 0x7fff_ffff_ffff_ffffn)
    varint64Format.encode((value << 1n) ^ (value >> 63n), output)
  },
}
