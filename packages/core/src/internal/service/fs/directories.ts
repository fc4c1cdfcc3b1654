import * as Effect from "effect/Effect"
import type { IoError } from "../../../IoError.js"
import { catchAll } from "../../effect/compat.js"
import { join, split } from "./paths.js"
import type { FileSystem, FileType, Stat } from "./service.js"

/** One name in a directory. */
export interface DirEntry {
  /** The name alone. */
  readonly name: string
  /** The directory as it was given, a separator, and the name. */
  readonly path: string
  /** What the name stands for. A symlink is not followed. */
  readonly type: FileType
}

/** What a back end lists. */
export type Listing = ReadonlyArray<Omit<DirEntry, "path">>

export const sortedByName = (listing: Listing): Listing => {
  // Node sorts by bytes, which is nearly always the same order.
  for (let index = 1; index < listing.length; index++) {
    if (listing[index - 1]!.name >= listing[index]!.name) return [...listing].sort((a, b) => (a.name < b.name ? -1 : 1))
  }
  return listing
}

export const readDir = (fs: FileSystem, path: string): Effect.Effect<Array<DirEntry>, IoError> =>
  Effect.map(fs.readDir(path), (listing) => {
    const prefix = join(fs, path, "")
    return sortedByName(listing).map(({ name, type }) => ({ name, path: prefix + name, type }))
  })

/**
 * Whether a call on a listed name failed because the entry has gone since. A back end that cannot spell a name puts
 * U+FFFD in it, and then does not find an entry that is still there.
 */
export const hasVanished = (name: string, error: IoError): boolean =>
  (error._tag === "NotFound" || error._tag === "NotADirectory") && !name.includes("\ufffd")

/** Adds the types to a listing that has none. An entry that has gone is left out, and one that fails is `"Unknown"`. */
export const withTypes = (
  names: ReadonlyArray<string>,
  lstat: (name: string) => Effect.Effect<Stat, IoError>,
): Effect.Effect<Array<Omit<DirEntry, "path">>> => {
  const typed = (name: string): Effect.Effect<Array<Omit<DirEntry, "path">>> =>
    Effect.match(lstat(name), {
      onSuccess: ({ type }) => [{ name, type }],
      onFailure: (error) => (hasVanished(name, error) ? [] : [{ name, type: "Unknown" as const }]),
    })
  return Effect.map(Effect.forEach(names, typed), (entries) => entries.flat())
}

/** Looks only after a failure, so that losing a race to create the directory is no error. */
const ensureDir = (fs: FileSystem, path: string, mode: number): Effect.Effect<void, IoError> =>
  catchAll(fs.createDir(path, mode), (error): Effect.Effect<void, IoError> =>
    error._tag === "NotFound"
      ? Effect.fail(error)
      : Effect.matchEffect(fs.stat(path), {
          onFailure: () => Effect.fail(error),
          onSuccess: ({ type }) => (type === "Directory" ? Effect.void : Effect.fail(error)),
        }),
  )

export const createDirAll = (fs: FileSystem, path: string, mode: number): Effect.Effect<void, IoError> =>
  catchAll(ensureDir(fs, path, mode), (error) => {
    const { parent } = split(fs, path)
    if (error._tag !== "NotFound" || parent === path) return Effect.fail(error)
    return Effect.flatMap(createDirAll(fs, parent, mode), () => ensureDir(fs, path, mode))
  })
