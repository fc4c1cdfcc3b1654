import { schemaModule } from "#schema"
import { member } from "../../effect/compat.js"
import type { Transformation } from "./mapped.js"

/** An Effect `Schema` of either major that needs no service, of values `A` that are stored as `I`. */
export type SyncSchema<A, I> = { readonly Type: A; readonly Encoded: I; readonly ast: unknown } & (
  { readonly DecodingServices: never; readonly EncodingServices: never } | { readonly Context: never }
)

export const isSchema = (value: unknown): boolean =>
  member<(value: unknown) => boolean>(schemaModule(), "isSchema")(value)

export const transformationOf = (schema: object): Transformation<unknown, unknown> => {
  const direction = (name: string): ((value: unknown) => unknown) =>
    member<(schema: object) => (value: unknown) => unknown>(schemaModule(), name)(schema)
  return { decode: direction("decodeUnknownSync"), encode: direction("encodeUnknownSync") }
}
