// Position and length. By seeks alone they take several calls, or drop a buffer, so our handles have better ways.
import * as Effect from "effect/Effect"
import type { InvalidInput } from "../../IoError.js"
import { checkSize, invalidArgument } from "../bytes/check.js"
import { readLockOf, writeLockOf } from "./handle.js"
import type { Seek, SeekFrom } from "./interfaces.js"

/** What a `seek` function can tell without moving. It hangs on the function, so that `{ ...file }` keeps it. */
interface Shortcuts<E> {
  readonly position?: Effect.Effect<number, E> | undefined
  readonly length?: Effect.Effect<number, E> | undefined
  /** True of a file that turned out to be a FIFO or a terminal, where every seek fails. */
  readonly hasNoPosition?: boolean | undefined
}

/** Registered, so that it serves another installed copy of this package too. */
const SHORTCUTS = Symbol.for("effect-io/seekShortcuts")

export const withShortcuts = <F extends Seek<unknown>["seek"]>(seek: F, shortcuts: Shortcuts<unknown>): F =>
  Object.assign(seek, { [SHORTCUTS]: shortcuts })

export const shortcutsOf = <E>(handle: Seek<E>): Shortcuts<E> =>
  (handle.seek as { readonly [SHORTCUTS]?: Shortcuts<E> })[SHORTCUTS] ?? {}

export const positionOf = <E>(handle: Seek<E>): Effect.Effect<number, E> =>
  shortcutsOf(handle).position ?? Effect.suspend(() => handle.seek(0, "current"))

export const lengthOf = <E>(handle: Seek<E>): Effect.Effect<number, E> => {
  const bySeeking = Effect.flatMap(positionOf(handle), (before) =>
    Effect.uninterruptible(
      Effect.tap(handle.seek(0, "end"), (end) => (end === before ? Effect.void : handle.seek(before, "start"))),
    ),
  )
  return shortcutsOf(handle).length ?? writeLockOf(handle).with(readLockOf(handle).with(bySeeking))
}

/** The error for arguments of `seek` that are wrong wherever the handle stands. */
export const checkSeek = (offset: number, from: SeekFrom): InvalidInput | undefined => {
  if (from !== "start" && from !== "current" && from !== "end") {
    return invalidArgument("seek", "from", `"start", "current" or "end"`, from)
  }
  if (from === "start") return checkSize("seek", "the new position", offset)
  return Number.isSafeInteger(offset) ? undefined : invalidArgument("seek", "offset", "a whole number", offset)
}

/** Where a seek leads, or why it cannot be done. `length` is used only for a seek from the end. */
export const seekTarget = (offset: number, from: SeekFrom, position: number, length: number): number | InvalidInput => {
  const target = offset + (from === "start" ? 0 : from === "current" ? position : length)
  return checkSeek(offset, from) ?? checkSize("seek", "the new position", target) ?? target
}
