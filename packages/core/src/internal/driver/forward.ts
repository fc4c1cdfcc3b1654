// Members that pass each call on to another object, lazily, with an optional change to the Effect that comes back.
import * as Effect from "effect/Effect"
import { isSeek } from "../effect/dual.js"
import { positionOf, withPosition } from "./handle.js"
import type { Reader, Seek, Writer } from "./interfaces.js"

export type Around<E, E2> = <A>(call: Effect.Effect<A, E>) => Effect.Effect<A, E2>

const unchanged = <A, E, E2>(call: Effect.Effect<A, E>): Effect.Effect<A, E2> => call as Effect.Effect<A, never>

export const forwardReads = <E, E2 = E>(from: Reader<E>, around: Around<E, E2> = unchanged): Reader<E2> => ({
  read: (into) => around(Effect.suspend(() => from.read(into))),
  ...(from.readVectored && { readVectored: (into) => around(Effect.suspend(() => from.readVectored!(into))) }),
})

/** A writer in which only `write` is required. */
export interface WriterDefinition<E> extends Omit<Writer<E>, "flush" | "shutdown"> {
  /** Does nothing by default. */
  readonly flush?: Effect.Effect<void, E> | undefined
  /** Flushes by default. One that is given must flush by itself. */
  readonly shutdown?: Effect.Effect<void, E> | undefined
}

export const forwardWrites = <E, E2 = E>(from: WriterDefinition<E>, around: Around<E, E2> = unchanged): Writer<E2> => ({
  write: (bytes) => around(Effect.suspend(() => from.write(bytes))),
  ...(from.writeVectored && { writeVectored: (slices) => around(Effect.suspend(() => from.writeVectored!(slices))) }),
  flush: around(Effect.suspend(() => from.flush ?? Effect.void)),
  shutdown: around(Effect.suspend(() => from.shutdown ?? from.flush ?? Effect.void)),
})

/** Adds `seek` to `handle`, if `from` has one. */
export const forwardSeeks = <T extends object>(
  from: object,
  handle: T,
  around: Around<unknown, unknown> = unchanged,
): T => {
  if (!isSeek(from)) return handle
  const seek: Seek<unknown>["seek"] = (offset, whence) => around(Effect.suspend(() => from.seek(offset, whence)))
  return withPosition(Object.assign(handle, { seek }), around(positionOf(from)))
}
