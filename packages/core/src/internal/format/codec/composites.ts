// Formats that are made of others, which follow one another with nothing in between.
import { InvalidInput } from "../../../IoError.js"
import { MORE } from "../../buffer/item.js"
import { HEAP } from "./budget.js"
import { type Format, unusable } from "./format.js"
import { badInput, badValue, emptyRepeated, pastLimit, Refusal } from "./refusal.js"
import { announced, checkWritable, type SizeFormat } from "./frames.js"
import type { Input } from "./input.js"
import { decoding, encoding, mapped } from "./mapped.js"
import type { Output } from "./output.js"

type Key = string | number
type Part = Format<unknown> & { readonly isConstant?: true }

const encodePart = <A>(part: Format<A>, key: Key, value: A, output: Output): void => {
  try {
    part.encode(value, output)
  } catch (thrown) {
    throw Refusal.within(thrown, key)
  }
}

const checkArray = (value: ReadonlyArray<unknown>, length?: number): void => {
  if (!Array.isArray(value)) throw badValue("an array", value)
  if (length !== undefined && value.length !== length) {
    throw badInput(`there must be ${length} elements, but are ${value.length}`)
  }
}

const heapSizeOf = (parts: ReadonlyArray<Part>): number =>
  parts.reduce((sum, part) => sum + part.heapSize + HEAP.field, 0)

/**
 * Decodes the parts into the members `keys` of what `empty` makes. A level of a recursion passes through here, so it
 * takes one frame of the stack.
 */
const decodeMembers =
  <A extends object>(parts: ReadonlyArray<Part>, keys: ReadonlyArray<Key>, empty: () => A): Format<A>["decode"] =>
  (input) => {
    const saved = input.resume<readonly [whole: A, index: number]>()
    const whole = (saved?.[0] ?? empty()) as Record<Key, unknown>
    let index = saved?.[1] ?? 0
    try {
      for (; index < parts.length; index++) {
        const part = parts[index]!
        const key = keys[index]!
        const value = part.decode(input)
        if (value === MORE) return input.suspend([whole, index])
        if (part.isConstant !== true || typeof key === "number") whole[key] = value
      }
    } catch (thrown) {
      throw Refusal.within(thrown, keys[index]!)
    }
    return whole as A
  }

const leastSizeOf = (parts: ReadonlyArray<Part>): number => parts.reduce((sum, part) => sum + part.leastSize, 0)

export const tupleFormat = (parts: ReadonlyArray<Part>): Format<ReadonlyArray<unknown>> => ({
  leastSize: leastSizeOf(parts),
  heapSize: HEAP.array + heapSizeOf(parts),
  decode: decodeMembers(parts, [...parts.keys()], () => []),
  encode: (values, output) => {
    checkArray(values, parts.length)
    for (let index = 0; index < parts.length; index++) encodePart(parts[index]!, index, values[index], output)
  },
})

export const structFormat = (fields: Readonly<Record<string, Part>>): Format<Record<string, unknown>> => {
  const keys = Object.keys(fields)
  const parts = Object.values(fields)
  // JavaScript lists keys that are indices first, wherever they were written.
  const unfit = keys.find((key) => /^(0|[1-9]\d*|__proto__)$/.test(key))
  if (unfit !== undefined) {
    const reason = `a field cannot be named ${unfit}: an object would not keep it in its place`
    return unusable(new InvalidInput({ operation: "Codec.struct", reason }))
  }
  return {
    leastSize: leastSizeOf(parts),
    heapSize: HEAP.object + heapSizeOf(parts),
    decode: decodeMembers(parts, keys, () => ({})),
    encode: (record, output) => {
      if (typeof record !== "object" || record === null) throw badValue("an object", record)
      for (let index = 0; index < keys.length; index++) {
        encodePart(parts[index]!, keys[index]!, record[keys[index]!], output)
      }
    },
  }
}

/** Options of `Codec.array`. */
export interface ArrayOptions {
  /** The most elements. By default only `byteLimit` bounds them. */
  readonly limit?: number | undefined
  /** The most bytes in all the elements together. The default is the `Buffer` service's: 64 MiB. */
  readonly byteLimit?: number | undefined
}

/** A count that both sides know, and that takes no bytes. */
export const fixedCount = (count: number): SizeFormat => ({
  leastSize: 0,
  heapSize: 0,
  decode: () => count,
  encode: (length) => {
    if (length !== count) throw badInput(`there must be ${count} elements, but are ${length}`)
  },
})

/** V8 aborts the process when an array grows much past this. */
const MAX_ELEMENTS = 100_000_000

interface ArrayProgress<A> {
  readonly count: number
  readonly offset: number
  readonly values: Array<A>
}

export const arrayFormat = <A>(
  element: Format<A>,
  prefix: SizeFormat,
  { limit, byteLimit }: ArrayOptions,
): Format<ReadonlyArray<A>> => {
  const counts = announced(prefix, (count, offset, input) => {
    if (limit !== undefined && count > limit) throw pastLimit(offset, `the count ${count}`, limit, "elements")
    if (Number(count) * Math.max(element.leastSize, 1) > (byteLimit ?? input.limit)) {
      throw pastLimit(offset, `an array of ${count} elements`, byteLimit ?? input.limit)
    }
    if (count > MAX_ELEMENTS) throw pastLimit(offset, `the count ${count}`, MAX_ELEMENTS, "elements")
    input.budget.spend(Number(count) * (HEAP.element + element.heapSize), offset)
  })
  return {
    leastSize: prefix.leastSize,
    heapSize: HEAP.array,
    decode: (input) => {
      let progress = input.resume<ArrayProgress<A>>()
      if (progress === undefined) {
        const count = counts.decode(input)
        if (count === MORE) return input.suspend(undefined)
        progress = { count, offset: input.offset, values: [] }
      }
      const { count, offset, values } = progress
      const mostBytes = byteLimit ?? input.limit
      const { end, ended } = input
      while (values.length < count) {
        // An element is shown nothing that it may not take, so the answer does not depend on how much has come.
        const boundary = offset - input.origin + mostBytes - (count - values.length - 1) * element.leastSize
        input.end = Math.min(end, boundary)
        input.ended = ended && end <= boundary
        let value: A | typeof MORE
        try {
          value = element.decode(input)
        } catch (thrown) {
          throw Refusal.within(thrown, values.length)
        }
        input.end = end
        input.ended = ended
        if (value === MORE) {
          if (end + input.missing > boundary) throw pastLimit(offset, "the array", mostBytes)
          return input.suspend(progress)
        }
        if (values.push(value) > input.offset - offset) throw emptyRepeated()
      }
      return values
    },
    encode: (values, output) => {
      checkArray(values)
      checkWritable(values.length, limit, "elements")
      counts.encode(values.length, output)
      const start = output.length
      for (let index = 0; index < values.length; index++) {
        encodePart(element, index, values[index]!, output)
        if (index >= output.length - start) throw emptyRepeated()
      }
      checkWritable(output.length - start, byteLimit)
    },
  }
}

/** Decodes a part that is chosen at run time, and so may be a recursion. */
const decodeNested = <A>(part: Format<A>, input: Input): A | typeof MORE => {
  const { budget } = input
  budget.checkDepth(++budget.depth, input.offset)
  // Each level has limits of its own, which would add up.
  if (budget.depth > 1 && input.at - input.start > Math.max(budget.limits.toEnd, input.limit)) {
    throw pastLimit(input.offset, "the nested value", Math.max(budget.limits.toEnd, input.limit))
  }
  const value = part.decode(input)
  budget.depth--
  return value
}

export const dependentFormat = <H, B>(
  header: Format<H>,
  bodyFor: (header: H) => Format<B>,
): Format<readonly [H, B]> => {
  const headers = mapped(
    header,
    (value, offset, input) => {
      const body = decoding(bodyFor, value, offset)
      input.budget.spend(body.heapSize, offset)
      return { value, body }
    },
    ({ value }) => value,
    header.heapSize,
  )
  return {
    leastSize: header.leastSize,
    heapSize: HEAP.object + HEAP.field + header.heapSize,
    decode: (input) => {
      const head = input.resume<{ value: H; body: Format<B> }>() ?? headers.decode(input)
      if (head === MORE) return input.suspend(undefined)
      const value = decodeNested(head.body, input)
      return value === MORE ? input.suspend(head) : [head.value, value]
    },
    encode: (pair, output) => {
      checkArray(pair, 2)
      header.encode(pair[0], output)
      encoding(bodyFor, pair[0]).encode(pair[1], output)
    },
  }
}
