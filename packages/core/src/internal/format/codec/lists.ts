// Elements that follow one another: after their count, or up to an end.
import { MORE } from "../../buffer/item.js"
import { HEAP } from "./budget.js"
import type { Format } from "./format.js"
import { announced, checkWritable, type SizeFormat } from "./frames.js"
import type { Input } from "./input.js"
import type { Output } from "./output.js"
import { checkArray } from "./records.js"
import { badInput, emptyRepeated, pastLimit, Refusal } from "./refusal.js"

/** Options of `Codec.array`. */
export interface ArrayOptions {
  /** The most elements. By default only `byteLimit` bounds them. */
  readonly limit?: number | undefined
  /** The most bytes in all the elements together. The default is the `Buffer` service's: 64 MiB. */
  readonly byteLimit?: number | undefined
}

/** Options of `Codec.repeat`. */
export interface RepeatOptions extends ArrayOptions {
  /** The byte or bytes that stand after the last element. They are looked for only where an element would begin. */
  readonly until?: number | string | Uint8Array | undefined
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

interface Progress<A> {
  /** The elements that are known to be there. One more than `values` holds has been begun. */
  count: number
  readonly offset: number
  readonly values: Array<A>
}

/** How a list says where it ends. */
interface Extent {
  /** The elements that are known at the start. */
  readonly counts: Format<number>
  /** Asked when those have been decoded. It moves past the end of the list, if that has come. */
  hasNext(input: Input, index: number): boolean | typeof MORE
}

const decodeList =
  <A>(element: Format<A>, extent: Extent, byteLimit: number | undefined): Format<ReadonlyArray<A>>["decode"] =>
  (input) => {
    let progress = input.resume<Progress<A>>()
    if (progress === undefined) {
      const count = extent.counts.decode(input)
      if (count === MORE) return input.suspend(undefined)
      progress = { count, offset: input.offset, values: [] }
    }
    const { offset, values } = progress
    const mostBytes = byteLimit ?? input.limit
    const { end, ended } = input
    for (;;) {
      if (values.length === progress.count) {
        const hasNext = extent.hasNext(input, values.length)
        if (hasNext !== true) return hasNext === MORE ? input.suspend(progress) : values
        progress.count++
      }
      // An element is shown nothing that it may not take, so the answer does not depend on how much has come.
      const boundary = offset - input.origin + mostBytes - (progress.count - values.length - 1) * element.leastSize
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
  }

const encodeElement = <A>(element: Format<A>, values: ReadonlyArray<A>, index: number, output: Output): void => {
  try {
    element.encode(values[index]!, output)
  } catch (thrown) {
    throw Refusal.within(thrown, index)
  }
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
    decode: decodeList(element, { counts, hasNext: () => false }, byteLimit),
    encode: (values, output) => {
      checkArray(values)
      checkWritable(values.length, limit, "elements")
      counts.encode(values.length, output)
      const start = output.length
      for (let index = 0; index < values.length; index++) {
        encodeElement(element, values, index, output)
        if (index >= output.length - start) throw emptyRepeated()
      }
      checkWritable(output.length - start, byteLimit)
    },
  }
}

/** How many bytes of `terminator` stand at `at`, before `end`. */
const matchedAt = (bytes: Uint8Array, at: number, end: number, terminator: Uint8Array): number => {
  let matched = 0
  while (matched < terminator.length && at + matched < end && bytes[at + matched] === terminator[matched]) matched++
  return matched
}

/** Whether the list ends here. If so, it moves past the terminator. */
const endsHere = (input: Input, terminator: Uint8Array | undefined): boolean | typeof MORE => {
  if (terminator === undefined) return input.lacks(1) && (input.ended || MORE)
  const matched = matchedAt(input.bytes, input.at, input.end, terminator)
  if (matched < terminator.length) return input.lacks(matched + 1) && MORE
  input.at += matched
  return true
}

export const repeatFormat = <A>(
  element: Format<A>,
  terminator: Uint8Array | undefined,
  { limit, byteLimit }: ArrayOptions,
): Format<ReadonlyArray<A>> => {
  const mostElements = Math.min(limit ?? Infinity, MAX_ELEMENTS)
  const hasNext: Extent["hasNext"] = (input, index) => {
    const ends = endsHere(input, terminator)
    if (ends !== false) return ends === MORE && MORE
    if (index >= mostElements) throw pastLimit(input.offset, `element ${index + 1}`, mostElements, "elements")
    input.budget.spend(HEAP.element + element.heapSize, input.offset)
    return true
  }
  return {
    leastSize: terminator?.length ?? 0,
    heapSize: HEAP.array,
    decode: decodeList(element, { counts: fixedCount(0) as Format<number>, hasNext }, byteLimit),
    encode: (values, output) => {
      checkArray(values)
      checkWritable(values.length, limit, "elements")
      const starts: Array<number> = []
      for (let index = 0; index < values.length; index++) {
        starts.push(output.length)
        encodeElement(element, values, index, output)
        if (output.length === starts[index]) throw emptyRepeated()
      }
      checkWritable(output.length - (starts[0] ?? output.length), byteLimit)
      if (terminator === undefined) return
      output.append(terminator)
      // Checked last, since a short element can form the terminator with what follows it.
      const cut = starts.findIndex((at) => matchedAt(output.bytes, at, output.length, terminator) === terminator.length)
      if (cut >= 0) throw Refusal.within(badInput("the element would be read as the terminator"), cut)
    },
  }
}
