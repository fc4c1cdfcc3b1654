// What a codec is made of.
import type { InvalidInput } from "../../../IoError.js"
import type { MORE } from "../../buffer/item.js"
import { twoCopies } from "../../bytes/check.js"
import type { Input } from "./input.js"
import type { Output } from "./output.js"
import { badInput } from "./refusal.js"

declare const ValueType: unique symbol
declare const DecodedType: unique symbol

/** How values of type `A` are read. Every `Codec` is one; `Codec.map` makes one that cannot write. */
export interface Decoder<out A> {
  /** Carries the type of the values. It does not exist at run time. */
  readonly [DecodedType]: A
}

/** How values of type `A` are written as bytes, and read back. A codec has no state: make it once, and share it. */
export interface Codec<in out A> extends Decoder<A> {
  /** Carries the type of the values. It does not exist at run time. */
  readonly [ValueType]: (value: A) => A
}

/** Any codec, as a constraint on a type parameter. */
export interface AnyCodec extends Decoder<unknown> {
  /** Carries the type of the values. It does not exist at run time. */
  readonly [ValueType]: (value: never) => unknown
}

/** The type of a codec's values. */
export type ValueOf<C> = C extends Codec<infer A> ? A : C extends Decoder<infer A> ? A : never

export interface Format<A> {
  /** No value takes fewer bytes. */
  readonly leastSize: number
  /** The heap that each value takes. Whatever repeats a format charges this to the `Budget`. */
  readonly heapSize: number
  /** Whether a value is a line, which errors then name. */
  readonly isLine?: true
  /** Moves past one value and gives it, or asks for `MORE`, as `Input` describes. */
  decode(input: Input): A | typeof MORE
  /** Moves past a run of whole values faster than `decode` would, and may stop before any of them. It never throws. */
  decodeRun?(input: Input, values: Array<A>): void
  /** Appends one value. It cannot count on the value's type. */
  encode(value: A, output: Output): void
}

/** Marks a codec that any copy of this package can run. Change its number along with `Format`, `Input` or `Output`. */
const BRAND = Symbol.for("effect-io/codec/2")

export const codecOf = <A>(format: Format<A>): Codec<A> =>
  Object.assign(format, { [BRAND]: true }) as unknown as Codec<A>

export const formatOf = <C extends Decoder<unknown>>(codec: C): Format<ValueOf<C>> => {
  if (!(codec as { readonly [BRAND]?: true })?.[BRAND] && "leastSize" in Object(codec)) throw twoCopies("codec")
  return codec as unknown as Format<ValueOf<C>>
}

/** A constructor has no way to fail, so one that was given a bad argument gives a codec that refuses every use. */
export const unusable = <A>(error: InvalidInput): Format<A> => {
  const refuse = (): never => {
    throw badInput(error.message)
  }
  return { leastSize: 0, heapSize: 0, decode: refuse, encode: refuse }
}
