// Formats that give another meaning to the values of a format, and the format that a user writes.
import { MORE } from "../../buffer/item.js"
import { HEAP } from "./budget.js"
import type { Format } from "./format.js"
import type { Input } from "./input.js"
import { badData, badInput, badValue, isStackOverflow, pastLimit, reasonOf } from "./refusal.js"

/** `decode` is told the offset at which its value began. */
export const mapped = <A, B>(
  inner: Format<A>,
  decode: (value: A, offset: number, input: Input) => B,
  encode: (value: B) => A,
  heapSize: number,
): Format<B> => ({
  leastSize: inner.leastSize,
  heapSize,
  decode: (input) => {
    const offset = input.resume<number>() ?? input.offset
    const value = inner.decode(input)
    return value === MORE ? input.suspend(offset) : decode(value, offset, input)
  },
  encode: (value, output) => inner.encode(encode(value), output),
})

export const decoding = <A, B>(decode: (value: A) => B, value: A, offset: number): B => {
  try {
    return decode(value)
  } catch (cause) {
    throw isStackOverflow(cause) ? cause : badData(offset, reasonOf(cause), cause)
  }
}

export const encoding = <A, B>(encode: (value: B) => A, value: B): A => {
  try {
    return encode(value)
  } catch (cause) {
    throw badInput(reasonOf(cause), cause)
  }
}

/**
 * The two directions of `Codec.transform`. Each rejects a value by throwing, and may be called more than once for it.
 */
export interface Transformation<A, B> {
  /** What it throws becomes `InvalidData`. */
  readonly decode: (value: A) => B
  /** What it throws becomes `InvalidInput`. */
  readonly encode: (value: B) => A
}

export const transformed = <A, B>(inner: Format<A>, { decode, encode }: Transformation<A, B>): Format<B> => {
  const convert = (value: A, offset: number, input: Input): B => {
    try {
      return decode(value)
    } catch (cause) {
      if (isStackOverflow(cause)) throw cause
      if (!inner.isLine) throw badData(offset, reasonOf(cause), cause)
      throw badData(
        input.lines.lastOffset,
        `in ${input.lines.nameOf(input.lines.lastOffset)}, ${reasonOf(cause)}`,
        cause,
      )
    }
  }
  const format = mapped(inner, convert, (value) => encoding(encode, value), inner.heapSize + HEAP.unknown)
  return inner.isLine ? { ...format, isLine: true } : format
}

export const cannotEncode = (): never => {
  throw new TypeError("a codec that holds a Codec.map only decodes")
}

/** What a custom `decode` receives besides the bytes. */
export interface DecodeState {
  /** How many of the bytes it had seen when it last asked for more, so that a search can resume from there. */
  readonly seen: number
  /** Whether the input ends after these bytes. */
  readonly ended: boolean
}

/** A value and the number of bytes that it took; or the total number of bytes that it needs to make progress. */
export type DecodeResult<A> = { readonly value: A; readonly length: number } | { readonly needs: number }

/** A codec of your own. Each function rejects by throwing. */
export interface Definition<A> {
  /**
   * Decodes the value at the start of `bytes`, which are borrowed for the call only: copy what you keep. It may be
   * called more than once for a value. What it throws becomes `InvalidData`.
   */
  readonly decode: (bytes: Uint8Array, state: DecodeState) => DecodeResult<A>
  /** Gives the bytes of a value. What it throws becomes `InvalidInput`. */
  readonly encode: (value: A) => Uint8Array
}

export const checkBytes = (value: Uint8Array): Uint8Array => {
  if (value instanceof Uint8Array) return value
  // It may be from another realm.
  if (ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === "Uint8Array") return value
  throw badValue("a Uint8Array", value)
}

/** An impossible count would make the read spin, or skip bytes. */
const countOf = (result: DecodeResult<unknown>, shown: number): number => {
  const { needs, length = NaN } = (result ?? {}) as { needs?: number; length?: number }
  const count = needs ?? length
  if (Number.isInteger(count) && (needs === undefined ? count >= 0 && count <= shown : count > shown)) return count
  throw badInput(`decode was shown ${shown} bytes, so it must give a length up to that, or say that it needs more`)
}

export const customFormat = <A>({ decode, encode }: Definition<A>, ownLimit: number | undefined): Format<A> => ({
  leastSize: 0,
  heapSize: HEAP.unknown,
  decode: (input) => {
    const last = input.resume<{ readonly seen: number; readonly needs: number }>()
    if (last !== undefined && !input.ended && input.lacks(last.needs)) return input.suspend(last)
    // It is shown nothing past the limit, so its answer does not depend on how much has come.
    const limit = ownLimit ?? input.limit
    const bytes = input.bytes.subarray(input.at, Math.min(input.end, input.at + limit))
    const state = { seen: last?.seen ?? 0, ended: input.ended && input.at + bytes.length === input.end }
    const result = decoding((shown) => decode(shown, state), bytes, input.offset)
    const count = countOf(result, bytes.length)
    if (count > limit) throw pastLimit(input.offset, "the value", limit)
    if (count > bytes.length) {
      input.lacks(count)
      return input.suspend({ seen: bytes.length, needs: count })
    }
    input.at += count
    return (result as { readonly value: A }).value
  },
  encode: (value, output) => output.append(checkBytes(encoding(encode, value))),
})
