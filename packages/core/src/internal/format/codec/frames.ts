// Runs of bytes: of a fixed length, after a length, or up to a delimiter.
import { findDelimiter, startsAt } from "../../buffer/delimitedItems.js"
import { MORE } from "../../buffer/item.js"
import { CR } from "../../bytes/utf8.js"
import { HEAP } from "./budget.js"
import type { Format } from "./format.js"
import { badData, badInput, pastLimit, Refusal } from "./refusal.js"
import type { Input } from "./input.js"
import { checkBytes } from "./mapped.js"
import type { Output } from "./output.js"

/** A format of bytes. */
export type FrameFormat = Format<Uint8Array> & {
  /**
   * For bytes that lie in the input as they are: moves past the frame, and gives the index at which they start. They end
   * at `input.contentEnd`. Such a frame's `encode` keeps no hold on its value.
   */
  readonly skip?: (input: Input) => number | typeof MORE
}

const inPlace = (
  leastSize: number,
  skip: NonNullable<FrameFormat["skip"]>,
  encode: FrameFormat["encode"],
): FrameFormat => ({
  leastSize,
  heapSize: HEAP.view,
  skip,
  decode: (input) => {
    const start = skip(input)
    return start === MORE ? MORE : input.give(start, input.contentEnd)
  },
  encode,
})

/** Without a limit of its own a codec writes any size: the reader may have a higher limit than this program. */
export const checkWritable = (size: number, limit: number | undefined, unit = "bytes"): void => {
  if (limit !== undefined && size > limit) throw badInput(`${size} ${unit} are past the limit of ${limit}`)
}

export const fixedBytes = (length: number): FrameFormat =>
  inPlace(
    length,
    (input) => {
      if (length > input.limit) throw pastLimit(input.offset, `the length ${length}`, input.limit)
      return input.lacks(length) ? MORE : input.pass(length)
    },
    (value, output) => {
      if (checkBytes(value).length !== length) throw badInput(`there must be ${length} bytes, but are ${value.length}`)
      output.append(value)
    },
  )

export const restBytes: FrameFormat = inPlace(
  0,
  (input) => {
    const length = input.end - input.at
    if (length > input.limit) throw pastLimit(input.offset, "the rest", input.limit)
    return input.ended ? input.pass(length) : MORE
  },
  (value, output) => output.append(checkBytes(value)),
)

const hex = (byte: number): string => `0x${byte.toString(16).padStart(2, "0")}`

export const constantBytes = (expected: Uint8Array): Format<void> & { readonly isConstant: true } => ({
  isConstant: true,
  leastSize: expected.length,
  heapSize: 0,
  decode: (input) => {
    for (let index = 0; index < expected.length && input.at + index < input.end; index++) {
      const found = input.bytes[input.at + index]!
      if (found !== expected[index]) {
        throw badData(input.offset + index, `a constant must have ${hex(expected[index]!)} here, but has ${hex(found)}`)
      }
    }
    return input.lacks(expected.length) ? MORE : void (input.at += expected.length)
  },
  encode: (_, output) => output.append(expected),
})

/** The format of a length or a count. */
export type SizeFormat = Format<number | bigint> & { readonly isBigInt?: true }

const isSize = (value: unknown): value is number => Number.isInteger(value) && (value as number) >= 0

const encodeSize = (prefix: SizeFormat, size: number, output: Output): void => {
  try {
    prefix.encode(prefix.isBigInt ? BigInt(size) : size, output)
  } catch (thrown) {
    throw Refusal.explained(thrown, "its length does not fit its prefix")
  }
}

/** A size that a peer announces. `check` refuses one that is too large. */
export const announced = (
  prefix: SizeFormat,
  check: (size: number | bigint, offset: number, input: Input) => void,
): Format<number> => ({
  leastSize: prefix.leastSize,
  heapSize: 0,
  decode: (input) => {
    const offset = input.resume<number>() ?? input.offset
    const size = prefix.decode(input)
    if (size === MORE) return input.suspend(offset)
    const number = typeof size === "number" ? size : Number(size)
    if (!isSize(number)) throw badData(offset, `${size} cannot be a length or a count`)
    check(size, offset, input)
    return number
  },
  encode: (size, output) => encodeSize(prefix, size, output),
})

/** A length that counts its own bytes, as the length of what follows it. */
export const selfCounting = (prefix: SizeFormat): SizeFormat => ({
  leastSize: prefix.leastSize,
  heapSize: 0,
  decode: (input) => {
    const offset = input.resume<number>() ?? input.offset
    const total = prefix.decode(input)
    if (total === MORE) return input.suspend(offset)
    const own = input.offset - offset
    if (total < own) throw badData(offset, `the length ${total} is less than the ${own} bytes of its own prefix`)
    return Number(total) - own
  },
  encode: (length, output) => {
    const start = output.length
    // A varint can grow by counting itself.
    for (let own = prefix.leastSize; ; own = output.length - start) {
      output.length = start
      prefix.encode(prefix.isBigInt ? BigInt(length) + BigInt(own) : Number(length) + own, output)
      if (output.length - start === own) return
      if (output.length - start < own) throw badInput("no length counts the bytes of its own prefix")
    }
  },
})

export const prefixedBytes = (prefix: SizeFormat, limit: number | undefined): FrameFormat => {
  const lengths = announced(prefix, (length, offset, input) => {
    if (length > (limit ?? input.limit)) throw pastLimit(offset, `the length ${length}`, limit ?? input.limit)
  })
  const inSteps = (input: Input): number | typeof MORE => {
    const length = input.resume<number>() ?? lengths.decode(input)
    if (length === MORE) return input.suspend(undefined)
    return input.lacks(length) ? input.suspend(length) : input.pass(length)
  }
  return inPlace(
    prefix.leastSize,
    (input) => {
      if (input.isResuming || prefix.isBigInt) return inSteps(input)
      // Most frames are good and all there, and need none of the bookkeeping for errors and for resuming.
      const { at } = input
      const length = prefix.decode(input)
      if (isSize(length) && length <= (limit ?? input.limit) && !input.lacks(length)) return input.pass(length)
      input.at = at
      input.restart()
      return inSteps(input)
    },
    (value, output) => {
      checkWritable(checkBytes(value).length, limit)
      encodeSize(prefix, value.length, output)
      output.append(value)
    },
  )
}

const NULL_LENGTH = -1

export const nullableBytes = (prefix: SizeFormat, limit: number | undefined): Format<Uint8Array | null> => {
  const frame = prefixedBytes(prefix, limit)
  return {
    leastSize: prefix.leastSize,
    heapSize: HEAP.view,
    decode: (input) => {
      if (input.resume() === undefined) {
        // The prefix is looked at whole, so that the frame can read it again.
        const { at } = input
        const length = prefix.decode(input)
        if (length !== MORE && Number(length) === NULL_LENGTH) return null
        input.at = at
        input.restart()
        if (length === MORE) return MORE
      }
      const value = frame.decode(input)
      return value === MORE ? input.suspend(true) : value
    },
    encode: (value, output) => (value === null ? encodeSize(prefix, NULL_LENGTH, output) : frame.encode(value, output)),
  }
}

/** Options of a codec whose values end at a delimiter. */
export interface DelimitedOptions {
  /** The most bytes in a value, not counting its terminator. The default is the `Buffer` service's: 64 MiB. */
  readonly limit?: number | undefined
  /** Whether a last value with no terminator is `UnexpectedEof`. By default it is, except in `jsonLines`. */
  readonly requireTerminator?: boolean | undefined
}

const NOT_BEGUN = [0, 0] as const

/** The length of the piece at `input.at`. If the piece ends before the input does, the delimiter follows it. */
export const pieceLength = (
  input: Input,
  delimiter: Uint8Array,
  limit: number,
  requireTerminator: boolean,
  describe: (input: Input) => string,
  isLine = false,
): number | typeof MORE => {
  const { bytes, at, end } = input
  const [searched, matched] = input.resume<readonly [number, number]>() ?? NOT_BEGUN
  const index = findDelimiter(bytes, delimiter, at + searched, end, matched)
  const isFound = startsAt(index, delimiter, end)
  const isLast = !isFound && input.ended && !requireTerminator && at < end
  const length = (isLast ? end : index) - at
  // Until the input ends, a last CR may still turn out to be half of a line end.
  const endsInCr = isLine && !isLast && length > 0 && bytes[index - 1] === CR
  if (length - (endsInCr ? 1 : 0) > limit) throw pastLimit(input.offset, describe(input), limit)
  return isFound || isLast ? length : input.suspend([length, end - index])
}

const thePiece = (): string => "the piece"

export const delimitedBytes = (
  delimiter: Uint8Array,
  { limit, requireTerminator = true }: DelimitedOptions,
): FrameFormat =>
  inPlace(
    requireTerminator ? delimiter.length : 1,
    (input) => {
      const length = pieceLength(input, delimiter, limit ?? input.limit, requireTerminator, thePiece)
      if (length === MORE) return MORE
      const start = input.pass(length)
      input.at = Math.min(input.at + delimiter.length, input.end)
      return start
    },
    (value, output) => {
      checkWritable(checkBytes(value).length, limit)
      const start = output.length
      output.append(value)
      output.append(delimiter)
      // Searched with the delimiter after it, since the two can form an earlier one between them.
      const index = findDelimiter(output.bytes, delimiter, start, output.length) - start
      if (index < value.length) throw badInput(`the value would be cut short by a delimiter at its offset ${index}`)
    },
  )
