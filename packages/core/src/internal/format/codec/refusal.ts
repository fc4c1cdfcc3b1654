// Failures of a codec are thrown, as a `Refusal`, so that its parts need no code to pass them on.
import { InvalidData, InvalidInput, LimitExceeded } from "../../../IoError.js"

const REFUSAL = Symbol.for("effect-io/codec/2/refusal")

/** A message gives the innermost part of a path that is longer. */
const MAX_PATH = 200

export type RefusalError = InvalidData | InvalidInput | LimitExceeded

type ErrorKind = typeof InvalidData | typeof InvalidInput | typeof LimitExceeded

/** Engines have no type for it. The second wording is Firefox's. */
export const isStackOverflow = (thrown: unknown): boolean =>
  thrown instanceof Error && /^(Maximum call stack size exceeded|too much recursion)/.test(thrown.message)

/** Why a value cannot be decoded or encoded. */
export class Refusal {
  /** The fields and indices that lead to the part that was refused, as in `.points[2].x`. */
  private path = ""

  constructor(
    private readonly Kind: ErrorKind,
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
    if (thrown instanceof Refusal && thrown.path.length < MAX_PATH)
      thrown.path = `${typeof key === "number" ? `[${key}]` : `.${key}`}${thrown.path}`
    return thrown
  }

  /** Puts what it means before the reason of something thrown. */
  static explained(thrown: unknown, meaning: string): unknown {
    if (thrown instanceof Refusal) thrown.reason = `${meaning}: ${thrown.reason}`
    return thrown
  }

  /** The error for something thrown. Whatever is not a refusal is a defect, and is thrown on. */
  static toError(thrown: unknown, operation: string, TooDeep: ErrorKind = LimitExceeded): RefusalError {
    if (isStackOverflow(thrown))
      return new TooDeep({ operation, reason: "the value is nested too deeply for the stack" })
    if (!(thrown instanceof Refusal)) throw thrown
    const place = [
      thrown.offset === undefined ? "" : `byte offset ${thrown.offset}`,
      thrown.path.replace(/^\.?/, thrown.path.length < MAX_PATH ? "" : "…"),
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

/** Values of no bytes could be read without end from no input at all. */
export const emptyRepeated = (): Refusal => badInput("a codec that is repeated must take at least one byte")
