import { MAX_BATCH, MORE } from "../../buffer/item.js"
import { LINE_FEED } from "../../buffer/lines.js"
import { LF, MAX_BYTES_PER_UNIT, toBytes } from "../../bytes/utf8.js"
import { HEAP } from "./budget.js"
import { textOf } from "./contents.js"
import type { Format } from "./format.js"
import { badData, badValue, pastLimit, reasonOf } from "./refusal.js"
import { checkWritable, type DelimitedOptions, pieceLength } from "./frames.js"
import type { Input } from "./input.js"
import { chargeJson, isHarmless } from "./jsonBudget.js"
import { parseTogether } from "./jsonRows.js"
import { encoding } from "./mapped.js"

const isBlank = (text: string): boolean => !(text.charCodeAt(0) > 0x20) && /^[ \t\r]*$/.test(text)

const theLine = (input: Input): string => input.lines.nameOf(input.offset)

const parse = (text: string, input: Input): unknown => {
  try {
    return JSON.parse(text)
  } catch (cause) {
    throw badData(input.offset, `${theLine(input)} is not JSON: ${reasonOf(cause)}`, cause)
  }
}

/** Parses a block of lines one by one, and says whether it got through them all. */
const parseEach = (input: Input, values: Array<unknown>, limit: number): boolean => {
  const { at, bytes, lines } = input
  const texts: Array<string> = []
  const size = lines.cache.takeBlock(bytes.subarray(at, input.end), limit, texts)
  let count = 0
  try {
    for (let longest = 0; count < texts.length; count++) {
      const text = texts[count]!
      if (text.length > longest && !isHarmless(input.budget, (longest = text.length) * MAX_BYTES_PER_UNIT)) break
      values.push(JSON.parse(text))
    }
  } catch {
    // It is blank, or has a byte-order mark, or `decode` will say what is wrong with it.
  }
  if (count === texts.length) input.at += size
  else for (let left = count; left > 0; left--) input.at = bytes.indexOf(LF, input.at) + 1
  return size > 0 && count === texts.length
}

/** Takes the lines before the first that needs a closer look. */
const parseBlocks = (input: Input, values: Array<unknown>, limit: number): void => {
  const isShort = (length: number): boolean => length <= limit && isHarmless(input.budget, length)
  const [start, before] = [input.offset, values.length]
  while (values.length < MAX_BATCH) {
    const rows = parseTogether(input.bytes.subarray(input.at, input.end), isShort)
    if (rows !== undefined) {
      for (const value of rows.values) values.push(value)
      input.at += rows.size
    } else if (!parseEach(input, values, limit)) break
  }
  if (values.length > before) input.lines.skip(start, input.offset, values.length - before)
}

const refuseNonFinite = (_key: string, value: unknown): unknown => {
  if (typeof value === "number" && !Number.isFinite(value)) throw new RangeError(`JSON cannot hold ${value}`)
  return value
}

/** A replacer is slow, and a number that JSON cannot hold always shows as `null`. */
const stringify = (value: unknown): string | undefined => {
  const text = JSON.stringify(value) as string | undefined
  return text?.includes("null") ? JSON.stringify(value, refuseNonFinite) : text
}

export const jsonLinesFormat = ({ limit, requireTerminator = false }: DelimitedOptions): Format<unknown> => ({
  leastSize: 1,
  heapSize: HEAP.number,
  isLine: true,
  decode: (input) => {
    const firstBlank = input.resume<number>() ?? input.offset
    for (;;) {
      const { at, offset, lines } = input
      const most = limit ?? input.limit
      let line = input.isResuming ? undefined : lines.cache.take(input.bytes, at, input.end, most, input.origin)
      const length =
        line === undefined
          ? pieceLength(input, LINE_FEED, most, requireTerminator, theLine, true)
          : lines.cache.position - offset - 1
      if (length === MORE) return input.suspend(firstBlank)
      const next = Math.min(at + length + 1, input.end)
      lines.note(offset, offset + next - at)
      chargeJson(input.budget, input.bytes, at, length, offset)
      if (line === undefined) {
        line = textOf(input.bytes.subarray(at, at + length), offset, theLine(input))
        lines.cache.resumeAt(input.origin + next)
      }
      const text = offset === 0 && line.startsWith("\ufeff") ? line.slice(1) : line
      const value = isBlank(text) ? undefined : parse(text, input)
      input.at = next
      if (value !== undefined) return value
      // Blank lines before a value are no part of it, so the input may end after them, and they never pile up.
      if (input.start === at) input.start = next
      else if (input.offset - firstBlank > input.limit) throw pastLimit(firstBlank, "a run of blank lines", input.limit)
    }
  },
  decodeRun: (input, values) => parseBlocks(input, values, limit ?? input.limit),
  encode: (value, output) => {
    const text = encoding(stringify, value)
    if (text === undefined) throw badValue("one that JSON can hold", value)
    const bytes = toBytes(text)
    checkWritable(bytes.length, limit)
    output.append(bytes)
    output.appendByte(LF)
  },
})
