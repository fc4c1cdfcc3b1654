// Members that pass each call on to another object, lazily, with an optional change to the Effect that comes back.
import * as Effect from "effect/Effect"
import { isSeek, type Reader, type Seek, type Writer } from "../driver/interfaces.js"
import { lengthOf, positionOf, shortcutsOf, withShortcuts } from "../driver/seek.js"
import { capped } from "../inflight/userDrivers.js"

export type Around<E, E2> = <A>(call: Effect.Effect<A, E>) => Effect.Effect<A, E2>

const unchanged = <A, E, E2>(call: Effect.Effect<A, E>): Effect.Effect<A, E2> => call as Effect.Effect<A, never>

export const forwardReads = <E, E2 = E>(from: Reader<E>, around: Around<E, E2> = unchanged): Reader<E2> => ({
  read: (into) => around(Effect.suspend(() => from.read(capped([into])[0]!))),
  ...(from.readVectored && { readVectored: (into) => around(Effect.suspend(() => from.readVectored!(capped(into)))) }),
})

/** A writer in which only `write` is required. */
export interface WriterDefinition<E> extends Omit<Writer<E>, "flush" | "shutdown"> {
  /** Does nothing by default. */
  readonly flush?: Effect.Effect<void, E> | undefined
  /** Flushes by default. One that is given must flush by itself. */
  readonly shutdown?: Effect.Effect<void, E> | undefined
}

export const forwardWrites = <E, E2 = E>(from: WriterDefinition<E>, around: Around<E, E2> = unchanged): Writer<E2> => ({
  write: (bytes) => around(Effect.suspend(() => from.write(capped([bytes])[0]!))),
  ...(from.writeVectored && {
    writeVectored: (slices) => around(Effect.suspend(() => from.writeVectored!(capped(slices)))),
  }),
  flush: around(Effect.suspend(() => from.flush ?? Effect.void)),
  shutdown: around(Effect.suspend(() => from.shutdown ?? from.flush ?? Effect.void)),
})

/**
 * Adds `seek` to `handle`, if `from` has one.
 *
 * @param sharesLocks Whether calls on `handle` take the locks of `from`, even where that is a user's own.
 */
export const forwardSeeks = <T extends object>(
  from: object,
  handle: T,
  around: Around<unknown, unknown> = unchanged,
  sharesLocks = false,
): T => {
  if (!isSeek(from)) return handle
  const seek: Seek<unknown>["seek"] = (offset, whence) => around(Effect.suspend(() => from.seek(offset, whence)))
  const { length = sharesLocks ? lengthOf(from) : undefined, hasNoPosition } = shortcutsOf(from)
  const shortcuts = { position: around(positionOf(from)), length: length && around(length), hasNoPosition }
  return Object.assign(handle, { seek: withShortcuts(seek, shortcuts) })
}
