// Between a file system and a plain object of paths and contents.
import { InvalidInput, LimitExceeded } from "@effect-io/core/IoError"
import type { Disk } from "./disk.js"
import type { Directory, Inode, RegularFile } from "./inode.js"
import type { SystemCalls } from "./systemCalls.js"

/** What lies at a path. Text or bytes alone are a file. `permissions` are taken as they are, with no umask. */
export type Entry =
  | string
  | Uint8Array
  | { readonly type: "File"; readonly content: string | Uint8Array; readonly permissions?: number | undefined }
  | { readonly type: "Directory"; readonly permissions?: number | undefined }
  | { readonly type: "Symlink"; readonly target: string }

/** Paths, and what lies at each. The directories that lead to a path go without saying. */
export type Files = Readonly<Record<string, Entry>>

const isContent = (value: unknown): value is string | Uint8Array =>
  typeof value === "string" || ArrayBuffer.isView(value)

const NEW_FILE = {
  read: false,
  write: true,
  append: false,
  truncate: false,
  create: true,
  createNew: true,
  mode: 0o666,
}

const faultOf = (path: string, entry: Exclude<Entry, string | Uint8Array>): string | undefined => {
  if (path.includes("\0")) return "the path has a NUL in it"
  if (entry?.type === "Symlink") {
    return typeof entry.target === "string" && !entry.target.includes("\0") ? undefined : "the target is not a path"
  }
  if (entry?.type !== "Directory" && !(entry?.type === "File" && isContent(entry.content))) {
    return "an entry must be text, bytes, or a File, Directory or Symlink"
  }
  const { permissions = 0 } = entry
  return permissions === (permissions & 0o7777) ? undefined : "permissions must be a whole number from 0 to 0o7777"
}

/** Puts one entry in place, with the directories that lead to it. */
export const plant = (system: SystemCalls, disk: Disk, path: string, given: Entry): void => {
  const entry = isContent(given) ? { type: "File" as const, content: given, permissions: undefined } : given
  const reason = faultOf(path, entry)
  if (reason !== undefined) throw new InvalidInput({ operation: "MemoryFileSystem.layerWith", path, reason })

  for (const { index } of path.matchAll(/(?<=[^/])\/(?=\/*[^/])/g)) system.ensureDir(path.slice(0, index))
  if (entry.type === "Symlink") return system.symlink(entry.target, path)
  if (entry.type === "Directory") {
    system.ensureDir(path)
  } else {
    const bytes = typeof entry.content === "string" ? new TextEncoder().encode(entry.content) : entry.content
    disk.write(system.open(path, NEW_FILE), [bytes], 0)
  }
  if (entry.permissions !== undefined) system.setPermissions(path, entry.permissions)
}

const MAX_SNAPSHOT_BYTES = 2 ** 28

const contentOf = (path: string, { contents }: RegularFile): string | Uint8Array => {
  if (contents.size > MAX_SNAPSHOT_BYTES) {
    throw new LimitExceeded({ operation: "snapshot", path, reason: "the file is longer than 256 MiB" })
  }
  const bytes = new Uint8Array(contents.size)
  contents.read(bytes, 0)
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes)
  } catch {
    return bytes
  }
}

/**
 * What lies under `top`, in the order of its names.
 *
 * @param prefixes The directories that go without saying, each with what the paths under it start with.
 */
export const listFiles = (top: Directory, prefixes: ReadonlyMap<Inode, string>): Record<string, Entry> => {
  const found: Array<[string, Entry]> = []
  const visit = (path: string, node: Inode): void => {
    if (node.type === "File") return void found.push([path, contentOf(path, node)])
    if (node.type === "Symlink") return void found.push([path, { type: "Symlink", target: node.target }])
    const prefix = prefixes.get(node)
    if (prefix === undefined && node.entries.size === 0) found.push([path, { type: "Directory" }])
    for (const name of [...node.entries.keys()].sort()) visit((prefix ?? `${path}/`) + name, node.entries.get(name)!)
  }
  visit("", top)
  return Object.fromEntries(found)
}
