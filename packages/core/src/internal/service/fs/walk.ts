import * as Effect from "effect/Effect"
import type * as Stream from "effect/Stream"
import type { IoError } from "../../../IoError.js"
import { catchAll } from "../../effect/compat.js"
import { type Pull, streamFromPull } from "../../effect/streams.js"
import { identityOf, fastPathsFor, tolerating } from "./access.js"
import { type DirEntry, hasVanished, type Listing, sortedByName } from "./directories.js"
import { join } from "./paths.js"
import type { FileSystem } from "./service.js"

/** One name under the root of a walk. */
export interface WalkEntry extends DirEntry {
  /** 1 for a name in the root itself. */
  readonly depth: number
}

/** Options of `walk`. */
export interface WalkOptions {
  /** Give a symlink the type of what it leads to, and enter it if that is a directory. A broken one stays a symlink. */
  readonly followSymlinks?: boolean | undefined
  /** The greatest `depth` to give. There is no limit by default. */
  readonly maxDepth?: number | undefined
  /** Says whether to enter a directory. The directory's own entry is given either way. */
  readonly descend?: ((directory: WalkEntry) => boolean) | undefined
  /** Handles a failure below the root, such as an unreadable directory. If it succeeds, the walk goes on past it. */
  readonly onError?: ((error: IoError) => Effect.Effect<void, IoError>) | undefined
}

interface Level {
  /** What comes before each name in its path. */
  readonly prefix: string
  readonly listing: Listing
  /** The index of the next entry to give. */
  next: number
  /** Known only when symlinks are followed. */
  readonly identity: string | undefined
}

export const walk = (fs: FileSystem, root: string, options: WalkOptions): Stream.Stream<WalkEntry, IoError> => {
  const { followSymlinks = false, maxDepth = Infinity, descend, onError = Effect.fail } = options
  const levels: Array<Level> = []

  const followed = (entry: DirEntry): Effect.Effect<DirEntry, IoError> => {
    if (entry.type !== "Symlink" || !followSymlinks) return Effect.succeed(entry)
    const target = tolerating(fs.stat(entry.path), "NotFound", "NotADirectory", "FilesystemLoop")
    return catchAll(
      Effect.map(target, (stat) => ({ ...entry, type: stat?.type ?? entry.type })),
      (error) => Effect.as(onError(error), entry),
    )
  }

  /** An entry of unknown type may be a directory, so a failure to tell is reported if the walk would have entered. */
  const resolved = (entry: DirEntry): Effect.Effect<DirEntry | undefined, IoError> =>
    entry.type !== "Unknown"
      ? followed(entry)
      : Effect.matchEffect(fs.lstat(entry.path), {
          onSuccess: ({ type }) => followed({ ...entry, type }),
          onFailure: (error) => {
            if (hasVanished(entry.name, error)) return Effect.succeed(undefined)
            return Effect.as(levels.length + 1 < maxDepth ? onError(error) : Effect.void, entry)
          },
        })

  // `descend` is asked only when the walk gets there, so with one it is not known what may be listed ahead.
  const readDir =
    (descend ? undefined : fastPathsFor(fs, "readDir")?.listAhead?.(maxDepth)) ?? ((path) => fs.readDir(path))

  /** Gives `undefined` for a directory that the walk is in already. */
  const list = (path: string): Effect.Effect<Level | undefined, IoError> => {
    const listAs = (identity: string | undefined): Effect.Effect<Level, IoError> =>
      Effect.map(readDir(path), (listing) => ({
        prefix: join(fs, path, ""),
        listing: sortedByName(listing),
        next: 0,
        identity,
      }))
    if (!followSymlinks) return listAs(undefined)
    return Effect.gen(function* () {
      const identity = yield* identityOf(fs, path, yield* fs.stat(path))
      return levels.some((level) => level.identity === identity) ? undefined : yield* listAs(identity)
    })
  }

  const enter = (level: Level | undefined): Effect.Effect<void, IoError> => {
    if (level === undefined || levels.length >= maxDepth) return Effect.void
    if (!followSymlinks && level.listing.every(({ type }) => type !== "Unknown"))
      return (levels.push(level), Effect.void)
    return Effect.map(
      Effect.forEach(level.listing, ({ name, type }) => resolved({ name, path: level.prefix + name, type })),
      (all) => void levels.push({ ...level, listing: all.filter((entry) => entry !== undefined) }),
    )
  }

  // A batch ends with the directory to enter, which is read only when the next batch is asked for.
  let toEnter: DirEntry | "root" | undefined = "root"
  const enterNext = (): Effect.Effect<void, IoError> => {
    const directory = toEnter
    if (directory === undefined) return Effect.void
    if (directory === "root") return Effect.flatMap(list(root), enter)
    return Effect.matchEffect(list(directory.path), {
      onSuccess: enter,
      onFailure: (error) => (hasVanished(directory.name, error) ? Effect.void : onError(error)),
    })
  }

  const nextBatch = (): Array<WalkEntry> | undefined => {
    const batch: Array<WalkEntry> = []
    toEnter = undefined
    for (let depth = levels.length; depth > 0; depth = --levels.length) {
      const level = levels[depth - 1]!
      while (level.next < level.listing.length) {
        const { name, type } = level.listing[level.next++]!
        const entry = { name, path: level.prefix + name, type, depth }
        batch.push(entry)
        if (type !== "Directory" || depth >= maxDepth || !(descend?.(entry) ?? true)) continue
        // Not `entry`, which is the program's from here on.
        toEnter = { name, path: level.prefix + name, type }
        return batch
      }
    }
    return batch.length === 0 ? undefined : batch
  }
  const pull: Pull<WalkEntry, IoError> = Effect.map(Effect.suspend(enterNext), nextBatch)
  return streamFromPull(pull)
}
