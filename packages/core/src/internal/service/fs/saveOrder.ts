// Of overlapping saves to one file, the one that started last wins. They are not serialised, since one may take long,
// or wait for another: each is numbered as it starts, and skips its rename if a later one has made its own.
import * as Effect from "effect/Effect"
import { memoize } from "../../driver/handle.js"
import { Lock } from "../../effect/sync.js"
import { bracket } from "../../effect/syscall.js"
import type { FileSystem } from "./service.js"

/** What the saves to one file share. */
interface Slot {
  readonly renaming: Lock
  /** The number of the latest save that is in place. */
  winner: number
  users: number
}

class Saves {
  private started = 0
  /** The saves that do not know their file yet, oldest first. */
  private readonly resolving = new Set<number>()
  private readonly slots = new Map<string, Slot>()
  /** Slots with no user, and the count of saves by then: one of those that is still resolving may yet need the slot. */
  private readonly unused = new Map<string, number>()

  start(): number {
    this.resolving.add(++this.started)
    return this.started
  }

  join(save: number, file: string): Slot {
    const slot = this.slots.get(file) ?? { renaming: new Lock(), winner: 0, users: 0 }
    this.slots.set(file, slot)
    slot.users++
    this.unused.delete(file)
    this.resolving.delete(save)
    return slot
  }

  end(save: number, file: string | undefined): void {
    this.resolving.delete(save)
    if (file !== undefined && --this.slots.get(file)!.users === 0) this.unused.set(file, this.started)
    const [oldest = Infinity] = this.resolving
    for (const [unused, started] of this.unused) {
      if (oldest <= started) break
      this.unused.delete(unused)
      this.slots.delete(unused)
    }
  }
}

const savesOn: (storage: object) => Saves = memoize(() => new Saves())

/** Runs the rename of a save, unless a later save is in place. It must not be interrupted. */
export type Commit = <E>(rename: Effect.Effect<void, E>) => Effect.Effect<void, E>

/** Runs `save`, which calls `claim` once, as soon as it has a key for its file. */
export const inStartOrder = <A, E, R>(
  fs: FileSystem,
  save: (claim: (file: string) => Commit) => Effect.Effect<A, E, R>,
): Effect.Effect<A, E, R> => {
  const saves = savesOn(fs.storageKey ?? fs)
  return bracket(
    (): { readonly number: number; file?: string } => ({ number: saves.start() }),
    (ticket) =>
      save((file) => {
        const slot = saves.join(ticket.number, (ticket.file = file))
        const win = (): void => void (slot.winner = ticket.number)
        return (rename) =>
          slot.renaming.with(
            Effect.suspend(() => (slot.winner > ticket.number ? Effect.void : Effect.map(rename, win))),
          )
      }),
    (ticket) => saves.end(ticket.number, ticket.file),
  )
}
