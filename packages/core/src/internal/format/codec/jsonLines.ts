import { MAX_BATCH, MORE } from "../../buffer/item.js"
import { LINE_FEED } from "../../buffer/lines.js"
import { distanceTo } from "../../bytes/hostBuffer.js"
import { LF, MAX_BYTES_PER_UNIT, toBytes } from "../../bytes/utf8.js"
import { type Budget, HEAP } from "./budget.js"
import { textOf } from "./contents.js"
import type { Format } from "./format.js"
import { badData, badValue, pastLimit, reasonOf } from "./refusal.js"
import { checkWritable, type DelimitedOptions, pieceLength } from "./frames.js"
import type { Input } from "./input.js"
import { chargeJson, isHarmless } from "./jsonBudget.js"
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

/** How many lines, from the first, are too short to be too deep or too large. */
const harmlessCount = (lines: ReadonlyArray<string>, budget: Budget): number => {
  let count = 0
  for (let longest = 0; count < lines.length; count++) {
    const { length } = lines[count]!
    if (length > longest && !isHarmless(budget, (longest = length) * MAX_BYTES_PER_UNIT)) break
  }
  return count
}

/** The values of the lines before the first that needs a closer look. */
const parseEach = (lines: ReadonlyArray<string>): Array<unknown> => {
  const values: Array<unknown> = []
  try {
    for (const line of lines) values.push(JSON.parse(line))
  } catch {
    // It is blank, or has a byte-order mark, or `decode` will say what is wrong with it.
  }
  return values
}

const [OPENING_BRACKET, OPENING_BRACE] = [0x5b, 0x7b]

/**
 * Parses lines that have no "[" as one array, which is faster, if that is certain to give what `parseEach` would. No
 * value can span two lines: a string cannot hold the LF, and in an object no "{" can follow a comma. So with as many
 * values as lines, each line is one value.
 */
const parseTogether = (lines: ReadonlyArray<string>): Array<unknown> | undefined => {
  if (!lines.every((line) => line.charCodeAt(0) === OPENING_BRACE)) return undefined
  try {
    const values = JSON.parse(`[${lines.join("\n,")}]`) as Array<unknown>
    return values.length === lines.length ? values : undefined
  } catch {
    return undefined
  }
}

const parseBlocks = (input: Input, values: Array<unknown>, limit: number): void => {
  for (let isPlain = true; isPlain && values.length < MAX_BATCH;) {
    const { at, bytes, lines } = input
    const texts: Array<string> = []
    const size = lines.cache.takeBlock(bytes.subarray(at, input.end), limit, texts)
    if (size === 0) return
    const harmless = texts.slice(0, harmlessCount(texts, input.budget))
    const mayHaveArray = distanceTo(bytes, OPENING_BRACKET, at, at + size) >= 0
    const parsed = (mayHaveArray ? undefined : parseTogether(harmless)) ?? parseEach(harmless)
    for (const value of parsed) values.push(value)
    isPlain = parsed.length === texts.length
    if (isPlain) input.at += size
    else for (let count = 0; count < parsed.length; count++) input.at = bytes.indexOf(LF, input.at) + 1
    if (parsed.length > 0) lines.skip(input.origin + at, input.offset, parsed.length)
  }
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
