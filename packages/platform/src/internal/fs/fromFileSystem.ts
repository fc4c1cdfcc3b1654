// Our `FileSystem`, made from theirs. Effect 3's has no `lstat`, no `rmdir`, and no types in its listings.
import { openFile } from "@effect-io/core/Backend"
import { joinPath, splitPath, toBytes, withTypes } from "@effect-io/core/private"
import type { FileSystem, FileType, OpenFlags, Stat } from "@effect-io/core/FileSystem"
import type { IoError } from "@effect-io/core/IoError"
import * as Effect from "effect/Effect"
import * as Random from "effect/Random"
import { openDriver } from "./fromFile.js"
import { refuse } from "./outcomes.js"
import { fromInfo, fromType } from "./stat.js"
import { asOurs, type TheirFileSystem } from "./theirs.js"

type Job<A = void> = Effect.Effect<A, IoError>

const statOfLink = (target: string): Stat => ({
  type: "Symlink",
  size: toBytes(target).length,
  permissions: 0o777,
  modified: new Date(0),
  accessed: new Date(0),
})

export const fromFileSystem = <E>(bridged: TheirFileSystem<E>, separator: "/" | "\\"): FileSystem => {
  const { service: theirs, native, timeOf = (date: Date) => date } = bridged
  const paths = { separator }

  // Their calls go on after an interruption, and ours promise that nothing changes after one.
  const call = <A>(operation: string, path: string, theirCall: Effect.Effect<A, E>): Job<A> =>
    Effect.uninterruptible(asOurs(bridged, operation, path, theirCall))

  const stat = (operation: string, path: string): Job<Stat> =>
    Effect.map(call(operation, path, theirs.stat(path)), fromInfo)

  const lstat = (operation: string, path: string): Job<Stat> =>
    native
      ? Effect.map(call(operation, path, native.lstat(path)), fromInfo)
      : Effect.matchEffect(theirs.readLink(path), {
          onSuccess: (target) => Effect.succeed(statOfLink(target)),
          onFailure: () => stat(operation, path),
        })

  const requireDirectory = (operation: string, path: string, found: Job<Stat>): Job =>
    Effect.flatMap(found, ({ type }) => (type === "Directory" ? Effect.void : refuse("ENOTDIR", operation, path)))

  const beforeOpen = (path: string, flags: OpenFlags): Job<Stat | undefined> => {
    if (flags.createNew) return Effect.succeed(undefined)
    return flags.create ? Effect.orElseSucceed(stat("open", path), () => undefined) : stat("open", path)
  }

  const readDir = (path: string): Job<Array<{ readonly name: string; readonly type: FileType }>> =>
    native
      ? Effect.map(call("readDir", path, native.readDirectoryEntries(path)), (entries) =>
          entries.map(({ name, type }) => ({ name, type: fromType(type) })),
        )
      : Effect.flatMap(call("readDir", path, theirs.readDirectory(path)), (names) =>
          withTypes(names, (name) => lstat("readDir", joinPath(paths, path, name))),
        )

  const removeDir = (path: string): Job =>
    Effect.gen(function* () {
      const { parent, name } = splitPath(paths, path)
      const requireEmpty = (directory: string): Job =>
        Effect.flatMap(call("removeDir", path, theirs.readDirectory(directory)), (names) =>
          names.length === 0 ? Effect.void : refuse("ENOTEMPTY", "removeDir", path),
        )
      const entry = joinPath(paths, parent, name)
      yield* requireDirectory("removeDir", path, lstat("removeDir", entry))
      if (name === ".") return yield* refuse("EINVAL", "removeDir", path)
      if (native) return yield* call("removeDir", path, native.removeEmptyDirectory(entry))
      // They remove a directory only with all that is in it. So it is first moved to where nobody can add to it.
      yield* requireEmpty(entry)
      const aside = joinPath(paths, parent, `.removing-${yield* Random.nextInt}`)
      yield* call("removeDir", path, theirs.rename(entry, aside))
      yield* requireEmpty(aside).pipe(
        Effect.andThen(call("removeDir", path, theirs.remove(aside, { recursive: true }))),
        Effect.tapError(() => call("removeDir", aside, theirs.rename(aside, entry))),
      )
    }).pipe(Effect.uninterruptible)

  // Theirs on Node drops "link/.." before it looks at the disk, so each ".." is applied to a path that is already real.
  const canonicalize = (path: string): Job<string> =>
    Effect.gen(function* () {
      yield* stat("canonicalize", path)
      const [first, ...rest] = path.split(/(?<=\/)(?=\.\.(?:\/|$))/)
      let real = yield* call("canonicalize", path, theirs.realPath(first!))
      for (const piece of rest) real = yield* call("canonicalize", path, theirs.realPath(joinPath(paths, real, piece)))
      return real
    })

  return {
    separator,
    open: (path, flags) =>
      openFile(
        path,
        flags,
        Effect.flatMap(beforeOpen(path, flags), (found) => openDriver(bridged, path, flags, found)),
      ),
    stat: (path) => stat("stat", path),
    lstat: (path) => lstat("lstat", path),
    readDir,
    createDir: (path, mode) => call("createDir", path, theirs.makeDirectory(path, { mode })),
    syncDir: (path) =>
      Effect.andThen(
        requireDirectory("syncDir", path, stat("syncDir", path)),
        call("syncDir", path, Effect.scoped(Effect.flatMap(theirs.open(path), (directory) => directory.sync))),
      ),
    removeFile: (path) =>
      Effect.flatMap(lstat("removeFile", path), ({ type }) =>
        type === "Directory" ? refuse("EISDIR", "removeFile", path) : call("removeFile", path, theirs.remove(path)),
      ),
    removeDir,
    rename: (from, to) => call("rename", from, theirs.rename(from, to)),
    symlink: (target, path) => call("symlink", path, theirs.symlink(target, path)),
    readLink: (path) => call("readLink", path, theirs.readLink(path)),
    hardLink: (existing, path) => call("hardLink", existing, theirs.link(existing, path)),
    canonicalize,
    // No `copyFile`: theirs is Node's, which can run for ever, or remove the target.
    setPermissions: (path, permissions) => call("setPermissions", path, theirs.chmod(path, permissions)),
    setOwner: (path, { uid, gid }) => call("setOwner", path, theirs.chown(path, uid, gid)),
    setTimes: (path, times) =>
      call("setTimes", path, theirs.utimes(path, timeOf(times.accessed), timeOf(times.modified))),
    // They tell where it is only by making something there.
    tempRoot: Effect.scoped(theirs.makeTempDirectoryScoped()).pipe(
      Effect.mapError((error) => bridged.toIoError(error)),
      Effect.map((made) => splitPath(paths, made).parent),
    ),
  }
}
