// The types that codecs infer, and which of them can write.
import { type BufReader, Codec } from "@effect-io/core"
import * as Schema from "effect/Schema"
import { pipe } from "effect/Function"
import { expectTypeOf } from "vitest"
import { resultOf, target } from "./support.js"

const { struct, u8 } = Codec
declare const input: BufReader.BufReader

const shape = Codec.taggedUnion(u8, {
  Dot: [1, struct({})],
  Text: [2, Codec.framed(Codec.lengthPrefixed(u8), struct({ text: Codec.string(Codec.rest) }))],
})
type Shape = { readonly _tag: "Dot" } | { readonly _tag: "Text"; readonly text: string }
expectTypeOf(shape).toEqualTypeOf<Codec.Codec<Shape>>()

// @ts-expect-error The tag must be a value of the tag's codec.
Codec.taggedUnion(u8, { Dot: ["1", struct({})] })
// @ts-expect-error A member must be an object.
Codec.taggedUnion(u8, { Dot: [1, u8] })

expectTypeOf(Codec.bits({ a: 4, b: 4 })).toEqualTypeOf<Codec.Codec<{ readonly a: number; readonly b: number }>>()
expectTypeOf(Codec.repeat(Codec.nullableBytes(Codec.i8))).toEqualTypeOf<Codec.Codec<ReadonlyArray<Uint8Array | null>>>()

interface Tree {
  readonly children: ReadonlyArray<Tree>
}
export const tree: Codec.Codec<Tree> = struct({
  children: Codec.array(
    Codec.suspend(() => tree),
    u8,
  ),
})

const text = Codec.map(u8, String)
const holders = {
  struct: struct({ magic: Codec.constant("a"), text }),
  tuple: Codec.tuple(u8, text),
  array: Codec.array(text, u8),
  repeat: Codec.repeat(text),
  framed: Codec.framed(Codec.rest, text),
  suspend: Codec.suspend(() => text),
  dependent: Codec.dependent(u8, () => text),
  union: Codec.taggedUnion(u8, { A: [1, struct({ text })] }),
  schema: Codec.schema(text, Schema.String),
}
expectTypeOf<Extract<(typeof holders)[keyof typeof holders], Codec.Any>>().toBeNever()
expectTypeOf(resultOf(Codec.read(input, holders.struct))).toEqualTypeOf<{ readonly text: string }>()
expectTypeOf<Codec.ValueOf<typeof holders.tuple>>().toEqualTypeOf<readonly [number, string]>()
// @ts-expect-error It only decodes.
export const write = Codec.write(target, text, "1")

const User = Schema.Struct({ id: Schema.NumberFromString })
expectTypeOf(Codec.schema(Codec.jsonLines(), User)).toEqualTypeOf<Codec.Codec<{ readonly id: number }>>()
expectTypeOf(Codec.schema(struct({ id: Codec.string(Codec.rest) }), User)).toEqualTypeOf<
  Codec.Codec<{ readonly id: number }>
>()

/** A helper over any codec still gets a codec. */
export const pairOf = <C extends Codec.Any>(codec: C): Codec.Codec<readonly [Codec.ValueOf<C>, number]> =>
  Codec.tuple(codec, u8)
export const named = <A>(codec: Codec.Codec<A>): Codec.Codec<readonly [A, A]> => Codec.tuple(codec, codec)

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as a user would write it
type AnyCodec = Codec.Codec<any>

// `struct` keeps the types of its fields when it is passed by name, and in generic code.
expectTypeOf(pipe({ id: Codec.u8 }, Codec.struct)).toEqualTypeOf<Codec.Codec<{ readonly id: number }>>()

export const boxed = <A>(value: Codec.Codec<A>): Codec.Codec<Codec.StructOf<{ value: Codec.Codec<A> }>> =>
  Codec.struct({ value })
export const wrapped = <C extends AnyCodec>(value: C): Codec.Codec<Codec.StructOf<{ value: C }>> =>
  Codec.struct({ value })
export const record = <Fields extends Record<string, AnyCodec>>(fields: Fields): Codec.Codec<Codec.StructOf<Fields>> =>
  Codec.struct(fields)
export const records = <Fields extends Record<string, AnyCodec>>(fields: Fields) => {
  const list: Codec.Codec<ReadonlyArray<Codec.StructOf<Fields>>> = Codec.array(Codec.struct(fields), Codec.u8)
  return list
}
export const withHeader = <C extends AnyCodec>(body: C) =>
  Codec.encode(Codec.struct({ kind: Codec.u8, body }), undefined as never)
export const empty = Codec.encode(Codec.struct({}), {})
