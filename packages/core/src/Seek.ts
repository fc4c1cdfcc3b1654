/**
 * Seekable handles: those that have a position.
 *
 * @module
 */
import * as Effect from "effect/Effect"
import type { Seek } from "./internal/driver/interfaces.js"
import { lengthOf, positionOf } from "./internal/driver/seek.js"

export type { Seek, SeekFrom as From, SeekIf } from "./internal/driver/interfaces.js"

/**
 * The position, in bytes from the start. A `BufReader` keeps its buffer; a `BufWriter` writes its own out first.
 *
 * Cancel safe: it does not change the position.
 */
export const position = <E>(self: Seek<E>): Effect.Effect<number, E> => positionOf(self)

/**
 * The length in bytes. This library's handles report it without moving. On a custom handle it seeks to the end and
 * back, uninterruptibly and under the mutex, so that no other fiber's `writeAll` or `readExact` comes in between.
 *
 * Cancel safe: the position ends up where it was.
 */
export const length = <E>(self: Seek<E>): Effect.Effect<number, E> => lengthOf(self)

/**
 * Moves to the start.
 *
 * Cancel safe: an interrupted call may have taken effect, and can be repeated.
 */
export const rewind = <E>(self: Seek<E>): Effect.Effect<void, E> =>
  Effect.asVoid(Effect.suspend(() => self.seek(0, "start")))
