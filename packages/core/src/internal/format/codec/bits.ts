// Fields of bits, most significant first.
import { InvalidInput } from "../../../IoError.js"
import { MORE } from "../../buffer/item.js"
import { HEAP } from "./budget.js"
import { type Format, unusable } from "./format.js"
import { checkNumber } from "./numbers.js"
import { checkNames, checkObject } from "./records.js"
import { Refusal } from "./refusal.js"

const operation = "Codec.bits"
const MAX_WIDTH = 53

type Widths = ReadonlyArray<readonly [name: string, width: number]>

const checkWidths = (fields: Widths, total: number): InvalidInput | undefined => {
  const unfit = fields.find(([, width]) => !Number.isInteger(width) || width < 1 || width > MAX_WIDTH)
  if (unfit === undefined && total % 8 === 0)
    return checkNames(
      operation,
      fields.map(([name]) => name),
    )
  const reason = unfit
    ? `the width of ${unfit[0]} must be from 1 to ${MAX_WIDTH}, but is ${String(unfit[1])}`
    : `the widths must fill whole bytes, but add up to ${total}: add a field of ${8 - (total % 8)} bits`
  return new InvalidInput({ operation, reason })
}

/** The bits from `from` up to `to`, counted from the top of `bytes[at]`, a byte's worth at a time. */
const readBits = (bytes: Uint8Array, at: number, from: number, to: number): number => {
  let value = 0
  for (let bit = from; bit < to;) {
    const count = Math.min(8 - (bit & 7), to - bit)
    value = value * (1 << count) + ((bytes[at + (bit >> 3)]! >> (8 - (bit & 7) - count)) & ((1 << count) - 1))
    bit += count
  }
  return value
}

/** The reverse of `readBits`, into bits that are 0. */
const writeBits = (bytes: Uint8Array, at: number, from: number, to: number, value: number): void => {
  for (let bit = to, rest = value; bit > from;) {
    const below = -bit & 7
    const count = Math.min(8 - below, bit - from)
    bit -= count
    bytes[at + (bit >> 3)]! |= (rest % (1 << count)) << below
    rest = Math.floor(rest / (1 << count))
  }
}

export const bitsFormat = (widths: Readonly<Record<string, number>>): Format<Record<string, number>> => {
  const fields = Object.entries(widths)
  const total = fields.reduce((sum, [, width]) => sum + width, 0)
  const invalid = checkWidths(fields, total)
  if (invalid !== undefined) return unusable(invalid)
  const size = total / 8
  return {
    leastSize: size,
    heapSize: fields.reduce(
      (sum, [, width]) => sum + HEAP.field + (width > 30 ? HEAP.number : 0),
      HEAP.object as number,
    ),
    decode: (input) => {
      if (input.lacks(size)) return MORE
      const record: Record<string, number> = {}
      let bit = 0
      for (const [name, width] of fields) record[name] = readBits(input.bytes, input.at, bit, (bit += width))
      input.at += size
      return record
    },
    encode: (record, output) => {
      checkObject(record)
      const at = output.extend(size)
      output.bytes.fill(0, at, at + size)
      let bit = 0
      for (const [name, width] of fields) {
        const value = record[name]!
        try {
          checkNumber(value, 0, 2 ** width - 1)
        } catch (thrown) {
          throw Refusal.within(thrown, name)
        }
        writeBits(output.bytes, at, bit, (bit += width), value)
      }
    },
  }
}
