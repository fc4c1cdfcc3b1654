import type * as Effect from "effect/Effect"
import type { IoError } from "../../IoError.js"

/**
 * A source of bytes. One call gives a count or fails, never both. End of input is not sticky: a file that grows can be
 * read on.
 */
export interface Reader<E = IoError> {
  /** Fills the start of `into` and gives the count, which may be short. 0 is end of input, unless `into` is empty. */
  read(into: Uint8Array): Effect.Effect<number, E>
  /** Acts as one `read` into the slices joined. */
  readVectored?(into: ReadonlyArray<Uint8Array>): Effect.Effect<number, E>
}

/** A destination for bytes. One call gives a count or fails, never both, and keeps no hold on the caller's memory. */
export interface Writer<E = IoError> {
  /** One attempt: takes the start of `bytes` and gives the count, which may be short. */
  write(bytes: Uint8Array): Effect.Effect<number, E>
  /** Acts as one `write` of the slices joined. */
  writeVectored?(slices: ReadonlyArray<Uint8Array>): Effect.Effect<number, E>
  /** Passes on all that was accepted so far. */
  readonly flush: Effect.Effect<void, E>
  /** Flushes, then tells the other side that no more comes: it half-closes a socket or a pipe, and only flushes a file. */
  readonly shutdown: Effect.Effect<void, E>
}

/** What the offset of a seek counts from. */
export type SeekFrom = "start" | "current" | "end"

/** A handle with a position that can be moved. Positions are exact up to 2^53. */
export interface Seek<E = IoError> {
  /** Moves, and gives the new position. A target before 0 is `InvalidInput` and changes nothing. */
  seek(offset: number, from: SeekFrom): Effect.Effect<number, E>
}

/** The errors of a reader's calls. */
export type ReadErrorOf<R> = R extends { read(into: Uint8Array): Effect.Effect<number, infer E> } ? E : never

/** The errors of a writer's calls. */
export type WriteErrorOf<W> = W extends Writer<infer E> ? E : never

/** `Seek`, with the errors `Added`, if `Inner` seeks; otherwise nothing. */
export type SeekIf<Inner, Added = never> = Inner extends Seek<infer E> ? Seek<E | Added> : unknown

/** A decorator exposes what it wraps. */
export interface Decorator<Inner> {
  /** What this handle wraps. Using it directly goes around this handle and all that it holds. */
  readonly inner: Inner
}

export const isReader = (value: unknown): value is Reader<unknown> =>
  typeof (value as Partial<Reader> | undefined)?.read === "function"

// Node's `Buffer` has a `write` method too.
export const isWriter = (value: unknown): value is Writer<unknown> =>
  typeof (value as Partial<Writer> | undefined)?.write === "function" && !ArrayBuffer.isView(value)

export const isSeek = (value: unknown): value is Seek<unknown> =>
  typeof (value as Partial<Seek> | undefined)?.seek === "function"

/** For a function whose first two arguments are both handles. */
export const secondIsHandle = (_first: unknown, second: unknown): boolean => isReader(second) || isWriter(second)
