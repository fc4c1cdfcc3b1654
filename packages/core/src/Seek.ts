/**
 * Handles that have a position.
 *
 * @module
 */
import * as Effect from "effect/Effect"
import { positionOf } from "./internal/driver/handle.js"
import type { Seek } from "./internal/driver/interfaces.js"

export type { Seek, SeekFrom as From, SeekIf } from "./internal/driver/interfaces.js"

/** The position, in bytes from the start. A `BufReader` keeps its buffer; a `BufWriter` writes its own out first. */
export const position = <E>(self: Seek<E>): Effect.Effect<number, E> => positionOf(self)

/** The length in bytes. It seeks to the end and back, and no interruption comes in between. */
export const length = <E>(self: Seek<E>): Effect.Effect<number, E> =>
  Effect.flatMap(positionOf(self), (before) =>
    Effect.uninterruptible(
      Effect.tap(self.seek(0, "end"), (end) => (end === before ? Effect.void : self.seek(before, "start"))),
    ),
  )

/** Moves to the start. */
export const rewind = <E>(self: Seek<E>): Effect.Effect<void, E> =>
  Effect.asVoid(Effect.suspend(() => self.seek(0, "start")))
