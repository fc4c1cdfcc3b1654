// The files here are only type-checked, on both majors. They compare the tags of errors, so that a failure reads well.
import type { Reader, Seek, Writer } from "@effect-io/core"
import type * as Effect from "effect/Effect"

/** The errors of a user's own handles, which every buffer and adapter must pass on. */
export interface ReadFault {
  readonly _tag: "ReadFault"
}
export interface WriteFault {
  readonly _tag: "WriteFault"
}

export type Source = Reader.Reader<ReadFault>
export type Target = Writer.Writer<WriteFault>
export type Seekable = Source & Target & Seek.Seek<never>

export declare const source: Source
export declare const target: Target
export declare const connection: Source & Target
export declare const seekable: Seekable

type Tags<E> = E extends { readonly _tag: infer Tag } ? Tag : E

export declare const errorsOf: <A, E = never, R = never>(effect: Effect.Effect<A, E, R>) => Tags<E>
export declare const resultOf: <A, E, R>(effect: Effect.Effect<A, E, R>) => A
export declare const readErrorsOf: <R extends Reader.Reader<unknown>>(reader: R) => Tags<Reader.ErrorOf<R>>
export declare const writeErrorsOf: <W extends Writer.Writer<unknown>>(writer: W) => Tags<Writer.ErrorOf<W>>
