// What a frame holds, other than bytes: a string, or a value of another format.
import { InvalidData, LimitExceeded } from "../../../IoError.js"
import { MORE } from "../../buffer/item.js"
import { decode as decodeUtf8, shortAscii, toBytes } from "../../bytes/utf8.js"
import { HEAP } from "./budget.js"
import type { Format } from "./format.js"
import { checkWritable, fixedBytes, type FrameFormat } from "./frames.js"
import { Input } from "./input.js"
import { mapped } from "./mapped.js"
import { Output } from "./output.js"
import { badData, badInput, badValue, Refusal } from "./refusal.js"

export const textOf = (bytes: Uint8Array, offset: number, what = "the string"): string => {
  const text = decodeUtf8("", bytes)
  if (typeof text === "string") return text
  throw new Refusal(text._tag === "InvalidData" ? InvalidData : LimitExceeded, `in ${what}, ${text.reason}`, offset)
}

const bytesOfText = (text: string): Uint8Array => {
  if (typeof text !== "string") throw badValue("a string", text)
  if (/\p{Surrogate}/u.test(text)) throw badInput("the string has a lone surrogate, which UTF-8 cannot hold")
  return toBytes(text)
}

export const stringFormat = (frame: FrameFormat): Format<string> => {
  if (frame.skip === undefined) return mapped(frame, (bytes, offset) => textOf(bytes, offset), bytesOfText, HEAP.string)
  return {
    leastSize: frame.leastSize,
    heapSize: HEAP.string,
    decode: (input) => {
      const offset = input.resume<number>() ?? input.offset
      const start = frame.skip!(input)
      if (start === MORE) return input.suspend(offset)
      const { bytes, contentEnd } = input
      return shortAscii(bytes, start, contentEnd) ?? textOf(bytes.subarray(start, contentEnd), offset)
    },
    encode: (text, output) => frame.encode(output.lendAscii(text) ?? bytesOfText(text), output),
  }
}

export const paddedText = (length: number): Format<string> => {
  const field = fixedBytes(length)
  return {
    leastSize: length,
    heapSize: HEAP.string,
    decode: (input) => {
      const { offset } = input
      const start = field.skip!(input)
      if (start === MORE) return MORE
      const bytes = input.bytes.subarray(start, input.contentEnd)
      return textOf(bytes.includes(0) ? bytes.subarray(0, bytes.indexOf(0)) : bytes, offset)
    },
    encode: (text, output) => {
      const bytes = bytesOfText(text)
      if (bytes.includes(0)) throw badInput("the string has a NUL, which would end it")
      checkWritable(bytes.length, length)
      const padded = new Uint8Array(length)
      padded.set(bytes)
      output.append(padded)
    },
  }
}

/** Refuses bytes that a whole value has left over. */
export const checkUsedUp = (input: Input): void => {
  if (input.at === input.end) return
  throw badData(input.offset, `the value ends here, before the last ${input.end - input.at} of the bytes`)
}

export const framedFormat = <A>(frame: FrameFormat, content: Format<A>): Format<A> => ({
  leastSize: frame.leastSize,
  heapSize: content.heapSize,
  decode: (outer) => {
    const offset = outer.resume<number>() ?? outer.offset
    // Where it can, the content is decoded in place. Frames in frames would otherwise hold a copy at each level.
    const found = frame.skip === undefined ? frame.decode(outer) : frame.skip(outer)
    if (found === MORE) return outer.suspend(offset)
    const { at, end, ended } = outer
    const input =
      typeof found === "number"
        ? outer.narrowTo(found, outer.contentEnd)
        : Input.whole(found, outer.budget, Math.max(offset, outer.offset - found.length))
    const length = input.end - input.at
    const value = content.decode(input)
    if (value === MORE) throw badData(offset, `the frame of ${length} bytes ends inside its content`)
    checkUsedUp(input)
    outer.narrowTo(at, end).ended = ended
    return value
  },
  encode: (value, outer) => {
    const output = Output.acquire()
    try {
      content.encode(value, output)
      frame.encode(frame.skip === undefined ? output.keep() : output.view(), outer)
    } finally {
      output.release()
    }
  },
})
