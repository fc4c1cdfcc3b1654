import type * as Cause from "effect/Cause"
import * as Data from "effect/Data"

export const TypeId = "~effect-io/IoError"

/** What an error can say about a failure. Every field is optional. */
export interface Details {
  /** What was being done, such as `"open"` or `"readLine"`. */
  readonly operation?: string | undefined
  /** The file that it was done to. */
  readonly path?: string | undefined
  /** The socket address that it was done to. */
  readonly address?: string | undefined
  /** The errno name, such as `"ENOENT"`. */
  readonly code?: string | undefined
  /** How many bytes had moved before the failure. */
  readonly transferred?: number | undefined
  /** Why it failed, in words. The message uses it in place of the kind's own. */
  readonly reason?: string | undefined
  /** The whole message, in place of the one that is built from the other fields. */
  readonly message?: string | undefined
  /** What lies behind this error. */
  readonly cause?: unknown
}

/** What all kinds of `IoError` have. The `message` tells a person what failed, on what, and why. */
export interface Kind<Tag extends string> extends Cause.YieldableError, Omit<Details, "message" | "cause"> {
  /** The name of the kind. */
  readonly _tag: Tag
  /** The brand that `isIoError` looks for. */
  readonly [TypeId]: true
}

// A name with a line end or a terminal escape in it must not be able to forge a line of output.
export const quoted = (name: string): string => (/\p{Cc}/u.test(name) ? JSON.stringify(name) : `"${name}"`)

const describe = (details: Details, usualReason: string): string => {
  const target = details.path ?? details.address
  const subject = [details.operation, target === undefined ? undefined : quoted(target)].filter(Boolean).join(" ")
  const reason = details.reason ?? usualReason
  const code = details.code === undefined || reason.includes(details.code) ? "" : ` (${details.code})`
  return `${subject && `${subject}: `}${reason}${code}`
}

/** The base class of one kind of error. */
export const kind = <Tag extends string>(tag: Tag, usualReason: string): new (details?: Details) => Kind<Tag> => {
  const Tagged = Data.TaggedError(tag) as unknown as new (fields: object) => object
  class Base extends Tagged {
    constructor(details: Details = {}) {
      const given = Object.entries(details).filter(([, value]) => value !== undefined)
      super({ message: describe(details, usualReason), ...Object.fromEntries(given) })
    }
  }
  Object.defineProperty(Base.prototype, TypeId, { value: true })
  return Base as unknown as new (details?: Details) => Kind<Tag>
}
