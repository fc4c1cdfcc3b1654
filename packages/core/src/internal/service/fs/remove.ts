// Removes a tree as `rm -rf` does: all that can go, whatever else fails, and however deep it is.
import * as Effect from "effect/Effect"
import { InvalidInput, type IoError } from "../../../IoError.js"
import { catchAll } from "../../effect/compat.js"
import { tolerating } from "./access.js"
import { type DirEntry, readDir } from "./directories.js"
import { underFreeName } from "./freshName.js"
import { isNamedPipe, join, namesAnEntry, trimmed } from "./paths.js"
import type { FileSystem, Stat } from "./service.js"

const OWNER_ALL = 0o700

type Job = Effect.Effect<void, IoError>

class Removal {
  /** Directories that were moved up into the root, and are still to be removed. */
  private readonly hoisted: Array<string> = []
  private firstFailure: IoError | undefined = undefined

  /** @param unlocks Whether to give the owner full access to each directory first. */
  constructor(
    private readonly fs: FileSystem,
    private readonly root: string,
    private readonly unlocks: boolean,
  ) {}

  run(root: Stat): Job {
    return Effect.flatMap(this.noting(this.removeTree(this.root, root)), () =>
      this.firstFailure === undefined ? Effect.void : Effect.fail(this.firstFailure),
    )
  }

  private noting(step: Job): Effect.Effect<void> {
    return catchAll(step, (error) => {
      if (error._tag !== "NotFound") this.firstFailure ??= error
      return Effect.void
    })
  }

  private removeEntry({ path, type }: Omit<DirEntry, "name">): Job {
    const { fs } = this
    // It looks again before it enters: the listing may be old by now, and a symlink may have taken a directory's place.
    const afterLooking = (): Job =>
      Effect.flatMap(fs.lstat(path), (now) =>
        now.type === "Directory" ? this.removeTree(path, now) : fs.removeFile(path),
      )
    if (type === "Directory" || type === "Unknown") return afterLooking()
    return catchAll(fs.removeFile(path), (error) =>
      error._tag === "IsADirectory" ? afterLooking() : Effect.fail(error),
    )
  }

  private removeTree(path: string, { permissions }: Stat): Job {
    const { fs } = this
    const isLocked = this.unlocks && (permissions & OWNER_ALL) !== OWNER_ALL
    const unlock = isLocked ? Effect.ignore(fs.setPermissions(path, permissions | OWNER_ALL)) : Effect.void
    return Effect.matchEffect(
      Effect.flatMap(unlock, () => readDir(fs, path)),
      {
        onSuccess: (entries) => this.removeListed(path, entries),
        // Removing an empty directory needs no right to list it.
        onFailure: (error) => catchAll(fs.removeDir(path), () => Effect.fail(error)),
      },
    )
  }

  private removeListed(directory: string, entries: ReadonlyArray<DirEntry>): Job {
    const { fs, hoisted, root } = this
    const remove = (entry: Omit<DirEntry, "name">): Effect.Effect<boolean> =>
      Effect.matchEffect(this.removeEntry(entry), {
        onSuccess: () => Effect.succeed(false),
        onFailure: (error) =>
          Effect.tap(error._tag === "InvalidFilename" ? this.hoist(directory) : Effect.succeed(false), (isHoisted) =>
            isHoisted ? Effect.void : this.noting(Effect.fail(error)),
          ),
      })
    return Effect.gen(function* () {
      for (const entry of entries) {
        const isHoisted = yield* remove(entry)
        if (isHoisted) return
      }
      while (directory === root && hoisted.length > 0) yield* remove({ path: hoisted.pop()!, type: "Directory" })
      yield* fs.removeDir(directory)
    })
  }

  /**
   * With no `openat`, an entry whose path is too long can be reached only by a shorter one, so its directory is moved
   * up into the root. Gives false if that fails, or would shorten nothing.
   */
  private hoist(directory: string): Effect.Effect<boolean> {
    const move = (random: string): Effect.Effect<boolean, IoError> => {
      const path = join(this.fs, this.root, random)
      if (path.length >= directory.length) return Effect.succeed(false)
      return Effect.map(this.fs.rename(directory, path), () => this.hoisted.push(path) > 0)
    }
    return catchAll(underFreeName(move), () => Effect.succeed(false))
  }
}

export const removeDirAll = (fs: FileSystem, given: string): Job => {
  // With a separator after it, a symlink would be followed.
  const path = trimmed(fs, given)
  if (!namesAnEntry(fs, path) || isNamedPipe(fs, path)) {
    const reason = `a root, a named pipe, or a path that ends in "." or "..", cannot be removed`
    return Effect.fail(new InvalidInput({ operation: "removeDirAll", path: given, reason }))
  }
  return Effect.flatMap(fs.lstat(path), (stat) =>
    stat.type === "Symlink" ? fs.removeFile(path) : new Removal(fs, path, false).run(stat),
  )
}

/** Removes whatever is now at a temporary path, if anything, even where the program has made it read-only. */
export const removeOwn = (fs: FileSystem, path: string): Job => {
  const remove = Effect.flatMap(fs.lstat(path), (stat) =>
    stat.type === "Directory" ? new Removal(fs, path, true).run(stat) : fs.removeFile(path),
  )
  return Effect.asVoid(tolerating(remove, "NotFound", "NotADirectory"))
}
