// An ordinary user owns everything, and the superuser may do anything, so only the owner's bits ever count.
import type { Owner } from "@effect-io/core/FileSystem"
import { refuse } from "./errno.js"
import type { Inode } from "./inode.js"

export const READ = 0o400
export const WRITE = 0o200
export const SEARCH = 0o100

const UMASK = 0o022

/** The mode of something new for which `mode` was asked. */
export const masked = (mode: number): number => mode & ~UMASK

export class User {
  readonly ids: Owner

  constructor(private readonly isSuperuser: boolean) {
    this.ids = isSuperuser ? { uid: 0, gid: 0 } : { uid: 1000, gid: 1000 }
  }

  require(node: Inode, bits: number): void {
    if (!this.isSuperuser && (node.mode & bits) !== bits) refuse("EACCES")
  }

  requireMayGiveTo({ uid, gid }: Owner): void {
    if (!this.isSuperuser && (uid !== this.ids.uid || gid !== this.ids.gid)) refuse("EPERM")
  }
}
