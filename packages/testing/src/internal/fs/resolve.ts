// From a path to what it names, with Linux's limits and its order of errors.
import { refuse } from "./errno.js"
import type { Directory, Inode } from "./inode.js"
import { SEARCH, type User } from "./permissions.js"

const MAX_NAME_BYTES = 255
const MAX_PATH_BYTES = 4095
const MAX_SYMLINKS = 40

const encoder = new TextEncoder()

export const byteLength = (text: string): number => encoder.encode(text).length

const isLongerThan = (text: string, mostBytes: number): boolean =>
  text.length > mostBytes || (text.length * 3 > mostBytes && byteLength(text) > mostBytes)

/** Checks a path or a link's target, and spells it as UTF-8 would. */
export const accepted = (path: string): string => {
  if (path === "") refuse("ENOENT")
  if (isLongerThan(path, MAX_PATH_BYTES)) refuse("ENAMETOOLONG")
  return path.replace(/\p{Surrogate}/gu, "\uFFFD")
}

/** The last part of a path, and the directory that it is in. */
export class Place {
  constructor(
    readonly directory: Directory,
    /** Empty for the root. */
    readonly name: string,
    readonly endsInSlash: boolean,
  ) {}

  /** False for `.`, `..` and the root, which can be neither made nor removed. */
  get isEntry(): boolean {
    return this.name !== "" && this.name !== "." && this.name !== ".."
  }

  lookUp(): Inode | undefined {
    if (!this.isEntry) return this.name === ".." ? this.directory.parent : this.directory
    if (isLongerThan(this.name, MAX_NAME_BYTES)) refuse("ENAMETOOLONG")
    return this.directory.entries.get(this.name)
  }

  existing(): Inode {
    const node = this.lookUp() ?? refuse("ENOENT")
    return this.endsInSlash && node.type !== "Directory" ? refuse("ENOTDIR") : node
  }
}

/** The resolution of one path. It counts the symbolic links that it follows. */
export class Resolution {
  private linksFollowed = 0

  /** @param looksUpDots False for `realpath`, which works out `.` and `..` by itself and needs no permission for them. */
  constructor(
    private readonly root: Directory,
    private readonly user: User,
    private readonly looksUpDots = true,
  ) {}

  /** Goes up to the last part of `path`, which it does not look up. */
  approach(from: Directory, path: string, endsInSlash = path.endsWith("/")): Place {
    let place = new Place(path.startsWith("/") ? this.root : from, "", true)
    const names = path.split("/").filter((name) => name !== "")
    for (const [index, name] of names.entries()) {
      const directory = this.follow(place).existing() as Directory
      place = new Place(directory, name, endsInSlash || index < names.length - 1)
      if (place.isEntry || this.looksUpDots) this.user.require(directory, SEARCH)
    }
    return place
  }

  /** Follows symbolic links from `place` until it names something else, or nothing. `check` sees each stop first. */
  follow(place: Place, check?: (place: Place) => void): Place {
    check?.(place)
    const node = place.lookUp()
    if (node?.type !== "Symlink") return place
    if (++this.linksFollowed > MAX_SYMLINKS) refuse("ELOOP")
    const endsInSlash = place.endsInSlash || node.target.endsWith("/")
    return this.follow(this.approach(place.directory, node.target, endsInSlash), check)
  }
}
