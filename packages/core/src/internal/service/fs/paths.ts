// Paths are never normalised: with a symlink in it, "a/../b" is not "b".
import { InvalidInput, NotFound } from "../../../IoError.js"
import type { FileSystem } from "./service.js"

/** A path, or a `file:` URL. A string is always a path, even if it looks like a URL. */
export type Path = string | URL

type Flavour = Pick<FileSystem, "separator">

const isWindows = (fs: Flavour): boolean => fs.separator === "\\"

const isSeparator = (fs: Flavour, char: string | undefined): boolean => char === "/" || char === (fs.separator ?? "/")

const fromUrl = (fs: Flavour, operation: string, url: URL): string | InvalidInput => {
  const invalid = (reason: string): InvalidInput => new InvalidInput({ operation, path: url.href, reason })
  if (url.protocol !== "file:") return invalid("only a file: URL names a file")
  if (url.hostname !== "" && !isWindows(fs)) return invalid("the URL names a file on another host")
  if ((isWindows(fs) ? /%2f|%5c/i : /%2f/i).test(url.pathname)) return invalid("the URL has an escaped separator")
  try {
    const path = decodeURIComponent(url.pathname)
    if (!isWindows(fs)) return path
    if (url.hostname !== "") return `//${url.hostname}${path}`.replaceAll("/", "\\")
    // Anything else would be taken as relative to a working directory, and so would a bare "C:".
    if (!/^\/[a-z]:(\/|$)/i.test(path)) return invalid("the URL names neither a drive nor a host")
    return `${path.slice(1, 3)}/${path.slice(4)}`.replaceAll("/", "\\")
  } catch {
    return invalid("the URL has an escape that is not UTF-8")
  }
}

/** The string that a file system is given for `path`, or why there is none. */
export const checkPath = (fs: Flavour, operation: string, path: Path): string | InvalidInput | NotFound => {
  const text = typeof path !== "string" && path instanceof URL ? fromUrl(fs, operation, path) : path
  if (typeof text !== "string") {
    if (text instanceof InvalidInput) return text
    return new InvalidInput({ operation, reason: `a path must be a string or a URL, but is ${String(text)}` })
  }
  if (text.includes("\0")) return new InvalidInput({ operation, path: text, reason: "the path has a NUL in it" })
  return text === "" ? new NotFound({ operation, path: text, code: "ENOENT" }) : text
}

/** What can stand before the first name of a path on Windows, with "/" for either separator. The first match counts. */
const WINDOWS_VOLUMES = [
  /^\/\/[?.]\/+(UNC|GLOBALROOT)(\/+[^/]+){0,2}(?=\/|$)/i, // \\?\UNC\server\share, \\?\GLOBALROOT\Device\Volume
  /^\/\/[^/]+(\/+[^/]+)?/, // \\server\share, \\?\C:, \\?\Volume{GUID}, \\.\pipe
  /^[a-z]:/i,
]

const volumeOf = (fs: Flavour, path: string): string => {
  if (!isWindows(fs)) return ""
  const slashed = path.replaceAll("\\", "/")
  return path.slice(0, WINDOWS_VOLUMES.map((volume) => volume.exec(slashed)).find(Boolean)?.[0].length ?? 0)
}

/** The length of the start that is no name: a volume, a separator, or both. */
const rootLength = (fs: Flavour, path: string): number => {
  const { length } = volumeOf(fs, path)
  return isSeparator(fs, path[length]) ? length + 1 : length
}

export const endsInSeparator = (fs: Flavour, path: string): boolean => isSeparator(fs, path.at(-1))

/** Whether it starts at a root or names a volume, so that it cannot be joined to a directory. */
export const isAbsolute = (fs: Flavour, path: string): boolean => rootLength(fs, path) > 0

/** A bare "C:" is the working directory of that drive, and a separator after it would make it the drive's root. */
export const join = (fs: Flavour, parent: string, name: string): string =>
  endsInSeparator(fs, parent) || (isWindows(fs) && /^[a-z]:$/i.test(parent))
    ? parent + name
    : parent + (fs.separator ?? "/") + name

/** The path without separators at its end, unless it is a root. */
export const trimmed = (fs: Flavour, path: string): string => {
  const root = rootLength(fs, path)
  let end = path.length
  while (end > root && isSeparator(fs, path[end - 1])) end--
  return path.slice(0, end)
}

/** The last part of a path, and the directory that it is in. A root is its own parent, and has the empty name. */
export const split = (fs: Flavour, path: string): { readonly parent: string; readonly name: string } => {
  const whole = trimmed(fs, path)
  const root = rootLength(fs, whole)
  let start = whole.length
  while (start > root && !isSeparator(fs, whole[start - 1])) start--
  return { parent: start === 0 ? "." : trimmed(fs, whole.slice(0, start)), name: whole.slice(start) }
}

/** Where the symlink at `link` leads. On Windows, a target that starts with one separator is on the link's volume. */
export const linkTarget = (fs: Flavour, link: string, target: string): string => {
  if (!isAbsolute(fs, target)) return join(fs, split(fs, link).parent, target)
  return volumeOf(fs, target) === "" ? volumeOf(fs, link) + target : target
}

/** False for a root, "." and "..". Windows can drop the dots and spaces at the end of a name, so "... " is like ".". */
export const namesAnEntry = (fs: Flavour, path: string): boolean =>
  !(isWindows(fs) ? /^[. ]*$/ : /^\.{0,2}$/).test(split(fs, path).name)

/** Whether it is a named pipe of Windows. A `stat` of one connects to it, and uses up the server's instance. */
export const isNamedPipe = (fs: Flavour, path: string): boolean =>
  /^[\\/]{2}([?.][\\/]+UNC[\\/]+)?[^\\/]+[\\/]+pipe$/i.test(volumeOf(fs, path))

/** Whether the entries of a canonical directory are a process's open descriptors, as on Linux, macOS and the BSDs. */
export const holdsDescriptors = (fs: Flavour, directory: string): boolean =>
  !isWindows(fs) && /^\/dev\/fd$|\/proc\/(\d+|self|thread-self)(\/task\/\d+)?\/fd$/.test(directory)

/** Whether `text` can stand inside one part of a path. On Windows, a colon would start the name of a data stream. */
export const isName = (fs: Flavour, text: string): boolean =>
  ![...text].some((char) => char === "\0" || isSeparator(fs, char) || (char === ":" && isWindows(fs)))
