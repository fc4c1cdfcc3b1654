import type * as Cause from "effect/Cause"
import * as Data from "effect/Data"

/** `Data.TaggedError`, whose own type would bring an `any` into ours. */
export const taggedError = <Tag extends string, Fields extends object>(
  tag: Tag,
): new (fields: Fields) => Cause.YieldableError & { readonly _tag: Tag } & Fields => Data.TaggedError(tag) as never
