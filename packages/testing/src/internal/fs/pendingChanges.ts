// The changes to directories that have not reached the disk. Those that share a directory reach it in order; others are
// independent. That is weaker than any one of Linux's file systems, yet never leaves a tree that is not a tree.
import type { Choose } from "./contents.js"

/** As the kernel writes back by itself sooner or later, the oldest half goes to the disk when there are this many. */
const MAX_PENDING = 16_384

/** One call's change, which a crash keeps or loses whole. */
export interface Change {
  /** The directories that it involves. */
  readonly involves: ReadonlyArray<object>
  undo(): void
}

/** The changes that are picked, and those further on in the list that are linked to one of them by a directory. */
const withLinked = (changes: ReadonlyArray<Change>, picks: (change: Change) => boolean): Set<Change> => {
  const involved = new Set<object>()
  const found = new Set<Change>()
  for (const change of changes) {
    if (!change.involves.some((directory) => involved.has(directory)) && !picks(change)) continue
    found.add(change)
    for (const directory of change.involves) involved.add(directory)
  }
  return found
}

export class PendingChanges {
  private changes: Array<Change> = []

  add(change: Change): void {
    if (this.changes.push(change) >= MAX_PENDING) this.changes.splice(0, MAX_PENDING / 2)
  }

  /** Makes the changes to `directory` durable, with the earlier ones that they build on. */
  sync(directory: object): void {
    const durable = withLinked(this.changes.toReversed(), (change) => change.involves.includes(directory))
    this.changes = this.changes.filter((change) => !durable.has(change))
  }

  syncAll(): void {
    this.changes = []
  }

  loseAll(): void {
    this.lose(this.changes)
  }

  /** Loses some changes, with the later ones that build on them. The odds let a long list break at any point. */
  loseSome(choose: Choose): void {
    const odds = 1 + choose(this.changes.length + 1)
    this.lose([...withLinked(this.changes, () => choose(odds) === 0)])
  }

  private lose(lost: ReadonlyArray<Change>): void {
    for (const change of lost.toReversed()) change.undo()
    this.changes = []
  }
}
