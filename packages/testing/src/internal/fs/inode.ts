import type { Owner } from "@effect-io/core/FileSystem"
import { Contents } from "./contents.js"

abstract class Node {
  /** The entries that name it. */
  names = 0
  /** The handles that are open on it. */
  handles = 0
  /** The mode at the last sync. */
  syncedMode: number
  /** Set only if it is not the user's. */
  owner: Owner | undefined
  accessed: number
  modified: number
  changed: number

  constructor(
    readonly id: number,
    public mode: number,
    readonly created: number,
  ) {
    this.syncedMode = mode
    this.accessed = this.modified = this.changed = created
  }

  touch(now: number): void {
    this.modified = this.changed = now
  }
}

export class RegularFile extends Node {
  readonly type = "File"
  readonly contents: Contents = new Contents()
}

export class Directory extends Node {
  readonly type = "Directory"
  readonly entries: Map<string, Inode> = new Map()
  /** Where `..` leads. The root is its own parent. */
  parent: Directory = this

  /** Whether `other` is this directory or lies under it. */
  contains(other: Directory): boolean {
    while (other !== this && other.parent !== other) other = other.parent
    return other === this
  }

  get path(): string {
    return this.parent === this
      ? "/"
      : this.parent.pathOf([...this.parent.entries].find(([, node]) => node === this)![0])
  }

  pathOf(name: string): string {
    return this.parent === this ? `/${name}` : `${this.path}/${name}`
  }
}

export class Symlink extends Node {
  readonly type = "Symlink"

  constructor(
    id: number,
    readonly target: string,
    created: number,
  ) {
    super(id, 0o777, created)
  }
}

export type Inode = RegularFile | Directory | Symlink

/** `top` and all that lies under it, each once. */
export const reachableFrom = (top: Directory): Set<Inode> => {
  const found = new Set<Inode>([top])
  for (const node of found) if (node.type === "Directory") for (const child of node.entries.values()) found.add(child)
  return found
}
