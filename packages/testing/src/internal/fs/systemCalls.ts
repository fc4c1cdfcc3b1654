// The calls that take a path. Each makes its checks in the order in which Linux does, so that a call that is wrong in
// two ways gets the same error here as there.
import type { FileType, OpenFlags, Owner, Stat, Times } from "@effect-io/core/FileSystem"
import type { Disk } from "./disk.js"
import { refuse } from "./errno.js"
import { Directory, type Inode, RegularFile, Symlink } from "./inode.js"
import { masked, READ, SEARCH, type User, WRITE } from "./permissions.js"
import { accepted, byteLength, type Place, Resolution } from "./resolve.js"

const BLOCK_SIZE = 4096
const STICKY_AND_RWX = 0o1777

export class SystemCalls {
  constructor(
    private readonly disk: Disk,
    private readonly user: User,
    private readonly workingDirectory: Directory,
  ) {}

  /** What `path` names, at the end of any symbolic links. */
  find(path: string): Inode {
    return this.followed(path).existing()
  }

  /** What `path` names, which may be a symbolic link. */
  findLink(path: string): Inode {
    return path.endsWith("/") ? this.find(path) : this.approach(path).existing()
  }

  findDirectory(path: string): Directory {
    const node = this.find(path)
    return node.type === "Directory" ? node : refuse("ENOTDIR")
  }

  open(path: string, flags: OpenFlags): RegularFile {
    const refuseSlash = (place: Place): void => {
      if (flags.create && place.isEntry && place.endsInSlash) refuse("EISDIR")
    }
    const place = flags.createNew ? this.approach(path) : this.followed(path, refuseSlash)
    refuseSlash(place)
    if (flags.createNew || (flags.create && place.lookUp() === undefined)) {
      return this.add(place, new RegularFile(this.disk.newId(), masked(flags.mode), this.disk.now))
    }
    const node = place.existing()
    if (node.type !== "File" && flags.write) refuse("EISDIR")
    this.user.require(node, (flags.read ? READ : 0) | (flags.write ? WRITE : 0))
    if (node.type !== "File") refuse("EISDIR")
    if (flags.truncate) this.disk.setLength(node, 0)
    return node
  }

  statOf(node: Inode): Stat {
    const isDirectory = node.type === "Directory"
    const size = isDirectory ? BLOCK_SIZE : node.type === "File" ? node.contents.size : byteLength(node.target)
    const used = isDirectory ? BLOCK_SIZE : node.type === "File" ? node.contents.used : 0
    return {
      type: node.type,
      size,
      permissions: node.mode,
      modified: new Date(node.modified),
      accessed: new Date(node.accessed),
      changed: new Date(node.changed),
      created: new Date(node.created),
      device: 1n,
      inode: BigInt(node.id),
      links: isDirectory
        ? 2 + [...node.entries.values()].filter(({ type }) => type === "Directory").length
        : node.names,
      ...(node.owner ?? this.user.ids),
      blockSize: BLOCK_SIZE,
      blocks: Math.ceil(used / BLOCK_SIZE) * (BLOCK_SIZE / 512),
    }
  }

  readDir(path: string): Array<{ readonly name: string; readonly type: FileType }> {
    const directory = this.openDirectory(path)
    directory.accessed = this.disk.now
    return Array.from(directory.entries, ([name, { type }]) => ({ name, type }))
  }

  createDir(path: string, mode: number): void {
    this.add(this.approach(path), new Directory(this.disk.newId(), masked(mode & STICKY_AND_RWX), this.disk.now))
  }

  /** Creates a directory, unless there is one, or a link to one. */
  ensureDir(path: string): Directory {
    if (this.approach(path).lookUp() === undefined) this.createDir(path, 0o777)
    return this.findDirectory(path)
  }

  syncDir(path: string): void {
    this.disk.sync(this.openDirectory(path))
  }

  removeFile(path: string): void {
    const place = this.approach(path)
    const node = place.existing()
    if (!place.isEntry || place.endsInSlash) refuse("EISDIR")
    this.requireRemovable(place, node, false)
    this.disk.edit([place.directory, place.name, undefined])
  }

  removeDir(path: string): void {
    const place = this.approach(path)
    if (!place.isEntry) refuse(place.name === ".." ? "ENOTEMPTY" : place.name === "." ? "EINVAL" : "EBUSY")
    const node = place.lookUp() ?? refuse("ENOENT")
    this.requireRemovable(place, node, true)
    requireEmpty(node)
    this.disk.edit([place.directory, place.name, undefined])
  }

  rename(fromPath: string, toPath: string): void {
    const from = this.approach(fromPath)
    const to = this.approach(toPath)
    if (!from.isEntry || !to.isEntry) refuse("EBUSY")
    const node = from.lookUp() ?? refuse("ENOENT")
    const replaced = to.lookUp()
    const isDirectory = node.type === "Directory"
    if (!isDirectory && (from.endsInSlash || to.endsInSlash)) refuse("ENOTDIR")
    if (isDirectory && node.contains(to.directory)) refuse("EINVAL")
    if (replaced?.type === "Directory" && replaced.contains(from.directory)) refuse("ENOTEMPTY")
    if (replaced === node) return

    this.requireRemovable(from, node, isDirectory)
    if (replaced === undefined) this.requireChangeable(to.directory)
    else this.requireRemovable(to, replaced, isDirectory)
    // Its ".." is about to change.
    if (isDirectory && from.directory !== to.directory) this.user.require(node, WRITE)
    if (replaced !== undefined) requireEmpty(replaced)
    this.disk.edit([from.directory, from.name, undefined], [to.directory, to.name, node])
  }

  symlink(target: string, path: string): void {
    const link = new Symlink(this.disk.newId(), accepted(target), this.disk.now)
    this.add(this.approach(path), link)
  }

  readLink(path: string): string {
    const node = this.findLink(path)
    return node.type === "Symlink" ? node.target : refuse("EINVAL")
  }

  hardLink(existing: string, path: string): void {
    const node = this.findLink(existing)
    const place = this.approach(path)
    this.requireVacant(place, false)
    if (node.type === "Directory") refuse("EPERM")
    this.add(place, node)
  }

  canonicalize(path: string): string {
    const resolution = new Resolution(this.disk.root, this.user, false)
    const place = resolution.follow(this.approach(path, resolution))
    const node = place.existing()
    if (node.names === 0) refuse("ENOENT")
    return node.type === "Directory" ? node.path : place.directory.pathOf(place.name)
  }

  setPermissions(path: string, permissions: number): void {
    this.changed(this.find(path)).mode = permissions
  }

  setOwner(path: string, { uid, gid }: Owner): void {
    const node = this.find(path)
    this.user.requireMayGiveTo({ uid, gid })
    this.changed(node).owner = { uid, gid }
  }

  setTimes(path: string, times: Times): void {
    const node = this.changed(this.find(path))
    node.accessed = times.accessed.getTime()
    node.modified = times.modified.getTime()
  }

  private approach(path: string, resolution = new Resolution(this.disk.root, this.user)): Place {
    return resolution.approach(this.workingDirectory, accepted(path))
  }

  private followed(path: string, check?: (place: Place) => void): Place {
    const resolution = new Resolution(this.disk.root, this.user)
    return resolution.follow(this.approach(path, resolution), check)
  }

  private openDirectory(path: string): Directory {
    const directory = this.findDirectory(path)
    this.user.require(directory, READ)
    return directory
  }

  private changed(node: Inode): Inode {
    node.changed = this.disk.now
    return node
  }

  private add<N extends Inode>(place: Place, node: N): N {
    this.requireVacant(place, node.type === "Directory")
    this.disk.edit([place.directory, place.name, node])
    return node
  }

  private requireChangeable(directory: Directory): void {
    // Only the working directory can be reached after its removal.
    if (directory.names === 0) refuse("ENOENT")
    this.user.require(directory, WRITE | SEARCH)
  }

  private requireVacant(place: Place, forDirectory: boolean): void {
    if (place.lookUp() !== undefined) refuse("EEXIST")
    if (place.endsInSlash && !forDirectory) refuse("ENOENT")
    this.requireChangeable(place.directory)
  }

  private requireRemovable(place: Place, node: Inode, asDirectory: boolean): void {
    this.requireChangeable(place.directory)
    if (asDirectory !== (node.type === "Directory")) refuse(asDirectory ? "ENOTDIR" : "EISDIR")
  }
}

const requireEmpty = (node: Inode): void => {
  if (node.type === "Directory" && node.entries.size > 0) refuse("ENOTEMPTY")
}
