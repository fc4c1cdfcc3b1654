// The tree, the space that it takes, and what a crash leaves of it. It checks nothing but space.
import type { Choose } from "./contents.js"
import { refuse } from "./errno.js"
import { Directory, type Inode, reachableFrom, type RegularFile } from "./inode.js"
import { PendingChanges } from "./pendingChanges.js"

/** Makes `name` in a directory lead to a node, or to nothing. */
export type Edit = readonly [directory: Directory, name: string, node: Inode | undefined]

/** Every move of a directory involves this, so that no subset of them can tie directories in a circle. */
const DIRECTORY_MOVES = {}

const apply = ([directory, name, node]: Edit): void => {
  const old = directory.entries.get(name)
  if (old !== undefined) old.names--
  if (node === undefined) return void directory.entries.delete(name)
  directory.entries.set(name, node)
  node.names++
  if (node.type === "Directory") node.parent = directory
}

export class Disk {
  readonly root: Directory
  capacity = Infinity
  used = 0
  private lastId = 0
  private readonly pending = new PendingChanges()

  /** @param now The time of the call that is running. */
  constructor(public now: number) {
    this.root = new Directory(this.newId(), 0o755, now)
    this.root.names = 1
  }

  newId(): number {
    return ++this.lastId
  }

  /** Makes the edits as one change. */
  edit(...edits: ReadonlyArray<Edit>): void {
    const reverse = edits.map(([directory, name]): Edit => [directory, name, directory.entries.get(name)])
    const nodes = new Set([...edits, ...reverse].flatMap(([, , node]) => node ?? []))
    const involves: Array<object> = edits.map(([directory]) => directory)
    for (const [, , displaced] of reverse) if (displaced?.type === "Directory") involves.push(displaced)
    if (edits.some(([, , node]) => node?.type === "Directory" && node.names > 0)) involves.push(DIRECTORY_MOVES)
    this.pending.add({ involves, undo: () => reverse.forEach(apply) })

    edits.forEach(apply)
    for (const [directory] of edits) directory.touch(this.now)
    for (const node of nodes) {
      node.changed = this.now
      this.freeIfUnused(node)
    }
  }

  /** Writes as much as there is space for, and gives the count. */
  write(file: RegularFile, slices: ReadonlyArray<Uint8Array>, offset: number): number {
    let total = 0
    for (const slice of slices) {
      if (offset + total + slice.length > Number.MAX_SAFE_INTEGER) return total || refuse("EFBIG")
      const before = file.contents.used
      const count = file.contents.write(slice, offset + total, Math.max(0, this.capacity - this.used))
      this.used += file.contents.used - before
      total += count
      if (count > 0) file.touch(this.now)
      if (count < slice.length) return total || refuse("ENOSPC")
    }
    return total
  }

  setLength(file: RegularFile, length: number): void {
    this.used -= file.contents.used
    file.contents.setLength(length)
    this.used += file.contents.used
    file.touch(this.now)
  }

  freeIfUnused(node: Inode): void {
    if (node.type !== "File" || node.names > 0 || node.handles > 0) return
    this.used -= node.contents.used
    // A crash may still bring it back, with what was synced.
    node.contents.revert()
  }

  syncData(node: Inode): void {
    if (node.type === "File") node.contents.sync()
    else this.pending.sync(node)
  }

  sync(node: Inode): void {
    this.syncData(node)
    node.syncedMode = node.mode
  }

  syncAll(): void {
    this.pending.syncAll()
    for (const node of reachableFrom(this.root)) this.sync(node)
  }

  /** Loses all that was not synced, or what `choose` decides. No handle may be open. */
  crash(choose: Choose | undefined): void {
    if (choose === undefined) this.pending.loseAll()
    else this.pending.loseSome(choose)
    this.used = 0
    for (const node of reachableFrom(this.root)) {
      if (!choose?.(2)) node.mode = node.syncedMode
      if (node.type !== "File") continue
      const fate = choose === undefined ? "lost" : (["lost", "torn", "torn", "kept"] as const)[choose(4)]
      if (fate === "lost") node.contents.revert()
      if (fate === "torn") node.contents.tear(choose!)
      this.used += node.contents.used
    }
    this.syncAll()
  }
}
