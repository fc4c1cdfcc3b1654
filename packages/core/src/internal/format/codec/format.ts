// What a codec is made of. Failures are thrown, as a `Refusal`, so that the parts need no code to pass them on.
import { InvalidData, InvalidInput, LimitExceeded } from "../../../IoError.js"
import type { MORE } from "../../buffer/item.js"
import { twoCopies } from "../../bytes/check.js"
import type { Input } from "./input.js"
import type { Output } from "./output.js"

declare const ValueType: unique symbol

/** How values of type `A` are written as bytes, and read back. A codec has no state: make it once, and share it. */
export interface Codec<in out A> {
  /** Carries the type of the values. It does not exist at run time. */
  readonly [ValueType]: (value: A) => A
}

/** Any codec, as a constraint on a type parameter. */
export interface AnyCodec {
  /** Carries the type of the values. It does not exist at run time. */
  readonly [ValueType]: (value: never) => unknown
}

/** The type of a codec's values. */
export type ValueOf<C> = C extends Codec<infer A> ? A : never

export interface Format<A> {
  /** No value takes fewer bytes. */
  readonly leastSize: number
  /** Moves past one value and gives it, or asks for `MORE`, as `Input` describes. */
  decode(input: Input): A | typeof MORE
  /** Appends one value. It cannot count on the value's type. */
  encode(value: A, output: Output): void
}

/** Marks a codec that any copy of this package can run. Change its number along with `Format`, `Input` or `Output`. */
const BRAND = Symbol.for("effect-io/codec/1")

export const codecOf = <A>(format: Format<A>): Codec<A> =>
  Object.assign(format, { [BRAND]: true }) as unknown as Codec<A>

export const formatOf = <C extends AnyCodec>(codec: C): Format<ValueOf<C>> => {
  if (!(codec as { readonly [BRAND]?: true })?.[BRAND] && "leastSize" in Object(codec)) throw twoCopies("codec")
  return codec as unknown as Format<ValueOf<C>>
}

const REFUSAL = Symbol.for("effect-io/codec/1/refusal")

export type RefusalError = InvalidData | InvalidInput | LimitExceeded

/** Why a value cannot be decoded or encoded. */
export class Refusal {
  /** The fields and indices that lead to the part that was refused, as in `.points[2].x`. */
  private path = ""

  constructor(
    private readonly Kind: typeof InvalidData | typeof InvalidInput | typeof LimitExceeded,
    private reason: string,
    private readonly offset?: number,
    private readonly cause?: unknown,
  ) {}

  readonly [REFUSAL] = true

  /** By the brand, since the codec that threw may be of another copy of this package. */
  static [Symbol.hasInstance](value: unknown): boolean {
    return REFUSAL in Object(value)
  }

  /** Notes, on its way out, which part of a larger value something thrown came from. */
  static within(thrown: unknown, key: string | number): unknown {
    if (thrown instanceof Refusal) thrown.path = `${typeof key === "number" ? `[${key}]` : `.${key}`}${thrown.path}`
    return thrown
  }

  /** Puts what it means before the reason of something thrown. */
  static explained(thrown: unknown, meaning: string): unknown {
    if (thrown instanceof Refusal) thrown.reason = `${meaning}: ${thrown.reason}`
    return thrown
  }

  /** The error for something thrown. Whatever is not a refusal is a defect, and is thrown on. */
  static toError(thrown: unknown, operation: string): RefusalError {
    if (!(thrown instanceof Refusal)) throw thrown
    const place = [
      thrown.offset === undefined ? "" : `byte offset ${thrown.offset}`,
      thrown.path.replace(/^\./, ""),
    ].filter(Boolean)
    const reason = place.length === 0 ? thrown.reason : `${place.join(", ")}: ${thrown.reason}`
    return new thrown.Kind({ operation, reason, cause: thrown.cause })
  }
}

export const badData = (offset: number, reason: string, cause?: unknown): Refusal =>
  new Refusal(InvalidData, reason, offset, cause)

export const pastLimit = (offset: number, what: string, limit: number, unit = "bytes"): Refusal =>
  new Refusal(LimitExceeded, `${what} is past the limit of ${limit} ${unit}`, offset)

export const badInput = (reason: string, cause?: unknown): Refusal =>
  new Refusal(InvalidInput, reason, undefined, cause)

const shown = (value: unknown): string => {
  if (typeof value === "bigint") return `${value}n`
  if (typeof value === "number" || value === undefined || value === null) return String(value)
  return typeof value === "object" ? "an object" : `a ${typeof value}`
}

export const badValue = (rule: string, value: unknown): Refusal =>
  badInput(`the value must be ${rule}, but is ${shown(value)}`)

/** What a user's function threw, in words. It may quote the input, which must not be able to forge a line of output. */
export const reasonOf = (thrown: unknown): string =>
  (thrown instanceof Error ? thrown.message : String(thrown)).replace(/\p{Cc}+/gu, " ")

/** A constructor has no way to fail, so one that was given a bad argument gives a codec that refuses every use. */
export const unusable = <A>(error: InvalidInput): Format<A> => {
  const refuse = (): never => {
    throw badInput(error.message)
  }
  return { leastSize: 0, decode: refuse, encode: refuse }
}

/** Values of no bytes could be read without end from no input at all. */
export const emptyRepeated = (): Refusal => badInput("a codec that is repeated must take at least one byte")
