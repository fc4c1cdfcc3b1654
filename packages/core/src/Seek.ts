/**
 * Handles that have a position.
 *
 * @module
 */
import * as Effect from "effect/Effect"
import type { Seek } from "./internal/driver/interfaces.js"
import { lengthOf, positionOf } from "./internal/driver/seek.js"

export type { Seek, SeekFrom as From, SeekIf } from "./internal/driver/interfaces.js"

/** The position, in bytes from the start. A `BufReader` keeps its buffer; a `BufWriter` writes its own out first. */
export const position = <E>(self: Seek<E>): Effect.Effect<number, E> => positionOf(self)

/**
 * The length in bytes. Our handles tell it without moving. On a user's own it seeks to the end and back, and neither an
 * interruption nor another fiber's `writeAll` or `readExact` comes in between.
 */
export const length = <E>(self: Seek<E>): Effect.Effect<number, E> => lengthOf(self)

/** Moves to the start. */
export const rewind = <E>(self: Seek<E>): Effect.Effect<void, E> =>
  Effect.asVoid(Effect.suspend(() => self.seek(0, "start")))
