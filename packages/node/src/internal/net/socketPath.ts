// What the path of a Unix socket may be on each system, and the form of it that the system is given.
import { isNamedPipe } from "@effect-io/core/private"
import { posix } from "node:path"

export interface SocketPath {
  /** For `bind` and `connect`. */
  readonly path: string
  /** The same file, also after a change of directory. */
  readonly absolute: string
}

/** Whether it is a name in the abstract namespace, which has no file. */
export const isAbstract = (path: string): boolean => path.startsWith("\0")

const MAX_ON_LINUX = 107

/** The size of `sun_path`, less its NUL. Node would cut a longer path, and so use another file. */
const maxBytesOn = (platform: string): number => (platform === "linux" || platform === "android" ? MAX_ON_LINUX : 103)

/** Only the ".." at the start are resolved here: one after a name may follow a symlink, which is for the system. */
const absoluteOf = (path: string, cwd: () => string): string => {
  if (posix.isAbsolute(path)) return path
  const [start] = /^(\.\.?\/+)*/.exec(path)!
  return posix.resolve(cwd(), start).replace(/\/?$/, "/") + path.slice(start.length)
}

/** Gives the path, which is the absolute one where that can be used, or in words what is wrong. */
export const socketPathOf = (platform: string, given: string, cwd: () => string): SocketPath | string => {
  if (platform === "win32") {
    if (isNamedPipe({ separator: "\\" }, given)) return { path: given, absolute: given }
    return "on Windows, Node has named pipes in place of Unix sockets: use unix://\\\\.\\pipe\\NAME"
  }
  if (isAbstract(given)) {
    if (maxBytesOn(platform) !== MAX_ON_LINUX) return "only Linux has abstract sockets"
    const length = Buffer.byteLength(given) - 1
    if (length <= MAX_ON_LINUX) return { path: given, absolute: given }
    return `the name has ${length} bytes, and that of an abstract socket can have ${MAX_ON_LINUX}`
  }
  const absolute = absoluteOf(given, cwd)
  const maxBytes = maxBytesOn(platform)
  // Node shows a folder whose name is not UTF-8 with U+FFFD, and that path leads nowhere.
  if (Buffer.byteLength(absolute) <= maxBytes && !absolute.includes("\ufffd")) return { path: absolute, absolute }
  // Node takes a path that reads as a number for a port.
  const path = Number(given) >= 0 ? `./${given}` : given
  const length = Buffer.byteLength(path)
  if (length <= maxBytes) return { path, absolute }
  return `the path has ${length} bytes, and that of a Unix socket can have ${maxBytes}: use a shorter or a relative one`
}
