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
    return (url.hostname === "" ? path.slice(1) : `//${url.hostname}${path}`).replaceAll("/", "\\")
  } catch {
    return invalid("the URL has an escape that is not UTF-8")
  }
}

/** The string that a file system is given for `path`, or why there is none. */
export const checkPath = (fs: Flavour, operation: string, path: Path): string | InvalidInput | NotFound => {
  const text = path instanceof URL ? fromUrl(fs, operation, path) : path
  if (text instanceof InvalidInput) return text
  if (typeof text !== "string") {
    return new InvalidInput({ operation, reason: `a path must be a string or a URL, but is ${String(text)}` })
  }
  if (text.includes("\0")) return new InvalidInput({ operation, path: text, reason: "the path has a NUL in it" })
  return text === "" ? new NotFound({ operation, path: text, code: "ENOENT" }) : text
}

export const endsInSeparator = (fs: Flavour, path: string): boolean => isSeparator(fs, path.at(-1))

export const isAbsolute = (fs: Flavour, path: string): boolean =>
  isSeparator(fs, path[0]) || (isWindows(fs) && /^[a-z]:/i.test(path))

export const join = (fs: Flavour, parent: string, name: string): string =>
  endsInSeparator(fs, parent) ? parent + name : parent + (fs.separator ?? "/") + name

/** The path without separators at its end, unless it is a root. */
export const trimmed = (fs: Flavour, path: string): string => {
  const root = isWindows(fs) && path[1] === ":" ? 3 : 1
  let end = path.length
  while (end > root && isSeparator(fs, path[end - 1])) end--
  return path.slice(0, end)
}

/** The last part of a path, and the directory that it is in. A root is its own parent. */
export const split = (fs: Flavour, path: string): { readonly parent: string; readonly name: string } => {
  const whole = trimmed(fs, path)
  let start = whole.length
  while (start > 0 && !isSeparator(fs, whole[start - 1])) start--
  return { parent: start === 0 ? "." : trimmed(fs, whole.slice(0, start)), name: whole.slice(start) }
}

/** Whether `text` can stand inside one part of a path. */
export const isName = (fs: Flavour, text: string): boolean =>
  ![...text].some((char) => char === "\0" || isSeparator(fs, char))
