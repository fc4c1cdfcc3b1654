import type * as Effect from "effect/Effect"
import type { IoError } from "../../IoError.js"

/**
 * A source of bytes. One call returns a count or fails, never both. End of input is not sticky: a file that grows can
 * be read further.
 */
export interface Reader<E = IoError> {
  /**
   * Fills the start of `into` and returns the count, which may be short. 0 is end of input, unless `into` is empty.
   *
   * Cancel safe: on this library's readers, an interrupted call has consumed nothing.
   */
  read(into: Uint8Array): Effect.Effect<number, E>
  /**
   * A scatter read: acts as one `read` into the slices joined.
   *
   * Cancel safe: wherever `read` is.
   */
  readVectored?(into: ReadonlyArray<Uint8Array>): Effect.Effect<number, E>
}

/**
 * A destination for bytes. One call returns a count or fails, never both, and does not retain the caller's memory. A
 * writer that cannot keep up applies backpressure: it makes its caller wait.
 */
export interface Writer<E = IoError> {
  /**
   * One attempt: accepts the start of `bytes` and returns the count, which may be short.
   *
   * Cancel safe: on a socket or a pipe, but not on a file or a buffer over one, where the bytes may have been written
   * and their count lost, so use `Writer.writeAll` with `onProgress` there.
   */
  write(bytes: Uint8Array): Effect.Effect<number, E>
  /**
   * A gather write: acts as one `write` of the slices joined.
   *
   * Cancel safe: wherever `write` is.
   */
  writeVectored?(slices: ReadonlyArray<Uint8Array>): Effect.Effect<number, E>
  /**
   * Passes everything that was accepted so far on to the destination.
   *
   * Cancel safe: this library's writers keep exactly the unwritten bytes, and the next flush resumes.
   */
  readonly flush: Effect.Effect<void, E>
  /**
   * Flushes, and then signals the end of output: it half-closes a socket or a pipe, and only flushes a file.
   *
   * Cancel safe: on this library's writers, running it again finishes it.
   */
  readonly shutdown: Effect.Effect<void, E>
}

/** What the offset of a seek counts from. */
export type SeekFrom = "start" | "current" | "end"

/** A handle with a position that can be moved. Positions are exact up to 2^53. */
export interface Seek<E = IoError> {
  /**
   * Moves, and returns the new position. A target before 0 is `InvalidInput` and changes nothing.
   *
   * Cancel safe: only from `"start"` or `"end"`, since an interrupted call may have moved the position.
   */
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
  /** What this handle wraps. Using it directly bypasses this handle and any bytes that it has buffered. */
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
