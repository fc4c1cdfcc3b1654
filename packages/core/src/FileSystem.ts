/**
 * Files and directories. `NodeIo.layer` provides the service on a real machine, and `MemoryFileSystem.layer` in tests.
 *
 * A path is a string or a `file:` URL, and is never normalised. The empty path is `NotFound`, and one with a NUL is
 * `InvalidInput`. Symlinks are followed unless a function says otherwise. A system call cannot be cancelled, so an
 * interruption waits for the one in flight, and nothing changes on the disk afterwards.
 *
 * @module
 */
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import * as BufWriter from "./BufWriter.js"
import { checkLimit, checkSize, unlessInvalid } from "./internal/bytes/check.js"
import type { Seek, Writer } from "./internal/driver/interfaces.js"
import { namingBoth, onPath, onPaths, tolerating, traced, tracedWhole } from "./internal/service/fs/access.js"
import { replaceFile } from "./internal/service/fs/atomic.js"
import * as content from "./internal/service/fs/content.js"
import * as copying from "./internal/service/fs/copyFile.js"
import * as directories from "./internal/service/fs/directories.js"
import { follow as followFile, type Follower, type FollowOptions } from "./internal/service/fs/follow.js"
import {
  checkMode,
  checkTime,
  type CreateOptions,
  DIRECTORY_MODE,
  flagsOf,
  type OpenOptions,
} from "./internal/service/fs/options.js"
import type { Path } from "./internal/service/fs/paths.js"
import * as removal from "./internal/service/fs/remove.js"
import type { File, FileSystem, Owner, Stat, Times } from "./internal/service/fs/service.js"
import * as temp from "./internal/service/fs/temp.js"
import { walk as walkTree, type WalkEntry, type WalkOptions } from "./internal/service/fs/walk.js"
import { InvalidInput, type IoError } from "./IoError.js"
import type { ToEndOptions } from "./Reader.js"
import type { ReadOptions } from "./Text.js"
import { writeAll } from "./Writer.js"
import { durationFault } from "./internal/service/socket/options.js"

export type { DirEntry } from "./internal/service/fs/directories.js"
export type { Follower, FollowOptions } from "./internal/service/fs/follow.js"
export { type CreateOptions, type OpenOptions, Permission } from "./internal/service/fs/options.js"
export type { Path } from "./internal/service/fs/paths.js"
export { FileSystem } from "./internal/service/fs/service.js"
export type {
  File,
  FileType,
  OpenFlags,
  Owner,
  FastPaths,
  Stat,
  Times,
  FileFallback,
} from "./internal/service/fs/service.js"
export type { TempOptions } from "./internal/service/fs/temp.js"
export type { WalkEntry, WalkOptions } from "./internal/service/fs/walk.js"

// ---- Open files

/**
 * Opens a file until the scope closes. It is read-only unless a flag is given. Opening a FIFO for writing waits,
 * interruptibly, for a reader.
 *
 * Fails with `InvalidInput` for contradictory flags, and with `IsADirectory` for a directory. A failure to close with
 * the scope is a defect; call the file's `close` first to get it as a typed error.
 *
 * Cancel safe: no descriptor is left once the scope has closed, though the file may have been created or truncated.
 *
 * @example
 * ```ts
 * import { FileSystem, Reader, Writer } from "@effect-io/core"
 * import { NodeIo } from "@effect-io/node"
 * import { Effect } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   const file = yield* FileSystem.open("data.txt", { read: true, write: true, create: true })
 *   yield* Writer.writeAll(file, "hello world")
 *   yield* file.seek(-5, "end")
 *   console.log(yield* Reader.readToString(file)) // world
 * })
 *
 * await Effect.runPromise(program.pipe(Effect.scoped, Effect.provide(NodeIo.layer)))
 * ```
 */
export const open = (path: Path, options: OpenOptions = {}): Effect.Effect<File, IoError, FileSystem | Scope.Scope> => {
  // As in Rust, the flags are judged before the path.
  const flags = flagsOf(String(path), options)
  return flags instanceof InvalidInput ? Effect.fail(flags) : traced("open", path, (fs, path) => fs.open(path, flags))
}

/**
 * Opens a file for writing only. It is created if it is missing, and truncated otherwise.
 *
 * Cancel safe: no descriptor is left once the scope has closed, though the file may have been created or truncated.
 */
export const create = (path: Path, options?: CreateOptions): Effect.Effect<File, IoError, FileSystem | Scope.Scope> =>
  open(path, { ...content.REPLACE, mode: options?.mode })

/**
 * A new file that only its owner can use, open for reading and writing. It is removed when the scope closes.
 *
 * Cancel safe: nothing is left once the scope has closed.
 */
export const tempFile = (options: temp.TempOptions = {}): Effect.Effect<File, IoError, FileSystem | Scope.Scope> =>
  temp.tempFile(options)

const checkFollow = (path: string, { from = "start", interval }: FollowOptions): InvalidInput | undefined => {
  const isPlace = from === "start" || from === "end" || (Number.isSafeInteger(from) && from >= 0)
  const reason = isPlace
    ? durationFault("interval", interval, 1)
    : `from must be "start", "end" or an offset, but is ${from}`
  return reason === undefined ? undefined : new InvalidInput({ operation: "follow", path, reason })
}

/**
 * Reads a file as it grows, as `tail -F` does, until the scope closes. A read waits at the end of the file, and for a
 * file that does not exist yet. After a rename it reads the old file to its end, and switches to the new one once that
 * has content. After a truncation it restarts at 0.
 *
 * It polls, so it misses what comes and goes between two polls: bytes that are truncated away, and a whole file that is
 * rotated again. Nothing marks the change of file, so an unterminated last line runs into the first line of the next.
 *
 * Cancel safe: an interrupted read has consumed nothing.
 */
export const follow = (
  path: Path,
  options: FollowOptions = {},
): Effect.Effect<Follower, IoError, FileSystem | Scope.Scope> =>
  traced("follow", path, (fs, path) => unlessInvalid(checkFollow(path, options), () => followFile(fs, path, options)))

// ---- Whole files

/**
 * Reads a whole file.
 *
 * Fails with `LimitExceeded` for a file that is longer than the limit, of which it reads at most one byte more.
 *
 * Cancel safe: it changes nothing in a regular file, and closes what it opened.
 */
export const readFile = (path: Path, options?: ToEndOptions): Effect.Effect<Uint8Array, IoError, FileSystem> =>
  tracedWhole("readFile", path, (fs, path) => content.readFile("readFile", fs, path, options?.limit))

/**
 * Reads a whole file as text, decoded as by `Text.read`.
 *
 * Cancel safe: it changes nothing in a regular file, and closes what it opened.
 *
 * @example
 * ```ts
 * import { FileSystem } from "@effect-io/core"
 * import { NodeIo } from "@effect-io/node"
 * import { Effect } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   const text = yield* FileSystem.readFileString("settings.json").pipe(
 *     Effect.catchTag("NotFound", () => Effect.succeed("{}")),
 *   )
 *   console.log(JSON.parse(text)) // {}
 * })
 *
 * await Effect.runPromise(Effect.provide(program, NodeIo.layer))
 * ```
 */
export const readFileString = (path: Path, options?: ReadOptions): Effect.Effect<string, IoError, FileSystem> =>
  tracedWhole("readFileString", path, (fs, path) => content.readFileString(fs, path, options))

/**
 * Replaces the content of a file with `data`, a string as UTF-8. The file is created if it is missing.
 *
 * A failure can leave a part of the data: where that matters, use `writeFileAtomic`.
 *
 * Not cancel safe: the old content may be gone, and only a part of the new written.
 *
 * @example
 * ```ts
 * import { FileSystem } from "@effect-io/core"
 * import { NodeIo } from "@effect-io/node"
 * import { Effect } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   yield* FileSystem.writeFile("log.txt", "started\n")
 *   yield* FileSystem.appendFile("log.txt", "stopped\n")
 *   console.log((yield* FileSystem.readFile("log.txt")).length) // 16
 * })
 *
 * await Effect.runPromise(Effect.provide(program, NodeIo.layer))
 * ```
 */
export const writeFile = (
  path: Path,
  data: Uint8Array | string,
  options?: CreateOptions,
): Effect.Effect<void, IoError, FileSystem> =>
  tracedWhole("writeFile", path, (fs, path) =>
    content.writeFile("writeFile", fs, path, data, { ...content.REPLACE, mode: options?.mode }),
  )

/**
 * Appends `data` to a file, which is created if it is missing. A failure can leave a part of the data there.
 *
 * Not cancel safe: a part of the data, or all of it, may have been appended.
 */
export const appendFile = (
  path: Path,
  data: Uint8Array | string,
  options?: CreateOptions,
): Effect.Effect<void, IoError, FileSystem> =>
  tracedWhole("appendFile", path, (fs, path) =>
    content.writeFile("appendFile", fs, path, data, { append: true, create: true, mode: options?.mode }),
  )

/**
 * Runs `write` on a buffer in front of `file`, and in a scope of its own, so that an encoder or a buffer that it opens
 * has written its end before the rename. After a failure the buffer is dropped, as the file will be.
 */
const buffering =
  <A, E, R>(write: (writer: Writer & Seek) => Effect.Effect<A, E, R>) =>
  (file: File): Effect.Effect<A, E | IoError, Exclude<R, Scope.Scope>> =>
    BufWriter.use(file, (writer) =>
      Effect.onError(Effect.scoped(Effect.suspend(() => write(writer))), () =>
        Effect.ignore(BufWriter.intoParts(writer)),
      ),
    )

/**
 * Replaces the content of a file atomically, so that a reader, or a crash at any moment, finds all of the old or all of
 * the new. The content is `data`, or what `write` writes to a buffered writer. When it returns, the new content is
 * synced to the disk. `write` has its own scope, which closes before the rename, so a `gzip` that it opens is complete
 * by then.
 *
 * It preserves the owner, the group and the permissions as far as it is allowed to, and writes through a symlink. It
 * replaces a read-only file, as a rename does. Of overlapping calls on one file in this thread, the last to start of
 * those that succeed wins.
 *
 * Fails with `IsADirectory` or `InvalidInput` for a path that names no regular file, or an open descriptor such as
 * `/dev/stdout`. A failure leaves no temporary file, and the old content intact, unless it came after the rename, when
 * only the sync of the directory was left.
 *
 * Cancel safe: the file has all of the old content or all of the new, and no temporary file is left.
 *
 * @example
 * ```ts
 * import { FileSystem, Writer } from "@effect-io/core"
 * import { NodeIo } from "@effect-io/node"
 * import { Effect } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   yield* FileSystem.writeFileAtomic("state.txt", "old\n")
 *
 *   const failing = FileSystem.writeFileAtomic("state.txt", (writer) =>
 *     Effect.andThen(Writer.writeLine(writer, "new"), Effect.fail("gave up")),
 *   )
 *   yield* Effect.ignore(failing)
 *   console.log(yield* FileSystem.readFileString("state.txt")) // old
 * })
 *
 * await Effect.runPromise(Effect.provide(program, NodeIo.layer))
 * ```
 */
export const writeFileAtomic: {
  (path: Path, data: Uint8Array | string, options?: CreateOptions): Effect.Effect<void, IoError, FileSystem>
  <A, E, R>(
    path: Path,
    write: (writer: Writer & Seek) => Effect.Effect<A, E, R>,
    options?: CreateOptions,
  ): Effect.Effect<A, E | IoError, Exclude<R, Scope.Scope> | FileSystem>
} = <A, E, R>(
  path: Path,
  data: Uint8Array | string | ((writer: Writer & Seek) => Effect.Effect<A, E, R>),
  options?: CreateOptions,
) =>
  traced("writeFileAtomic", path, (fs, path): Effect.Effect<A | void, E | IoError, Exclude<R, Scope.Scope>> => {
    if (typeof data === "function") return replaceFile(fs, path, options?.mode, buffering(data))
    return unlessInvalid(content.checkData("writeFileAtomic", path, data), () =>
      replaceFile(fs, path, options?.mode, (file) => writeAll(file, data)),
    )
  })

/**
 * Copies the content of a regular file, and its permissions where they may be set, and returns the number of bytes. It
 * replaces what `to` held. It always terminates, even if the source shrinks, keeps growing or reports a wrong size.
 *
 * Fails with `InvalidInput` if both paths lead to one file, by links too. A copy that is refused leaves `to` as it was;
 * a later failure leaves a part of the content.
 *
 * Not cancel safe: an interruption between two chunks leaves a part of the content in `to`.
 */
export const copyFile = (from: Path, to: Path): Effect.Effect<number, IoError, FileSystem> =>
  traced("copyFile", from, (fs, from) => onPath("copyFile", to, (_, to) => copying.copyFile(fs, from, to)))

// ---- Directories

const creating = (
  operation: string,
  path: Path,
  mode: number | undefined,
  run: (fs: FileSystem, path: string, mode: number) => Effect.Effect<void, IoError>,
): Effect.Effect<void, IoError, FileSystem> =>
  onPath(operation, path, (fs, path) =>
    unlessInvalid(checkMode(operation, path, mode ?? DIRECTORY_MODE), () => run(fs, path, mode ?? DIRECTORY_MODE)),
  )

/**
 * Creates one directory. A missing parent is `NotFound`, and a path that exists is `AlreadyExists`.
 *
 * Not cancel safe: an interrupted call may have taken effect, and repeating it is then `AlreadyExists`.
 */
export const createDir = (path: Path, options?: CreateOptions): Effect.Effect<void, IoError, FileSystem> =>
  creating("createDir", path, options?.mode, (fs, path, mode) => fs.createDir(path, mode))

/**
 * Creates a directory and its missing parents, like `mkdir -p`. One that exists, or is created concurrently, is no
 * error.
 *
 * Cancel safe: some of the directories may have been created, and calling it again creates the rest.
 */
export const createDirAll = (path: Path, options?: CreateOptions): Effect.Effect<void, IoError, FileSystem> =>
  creating("createDirAll", path, options?.mode, directories.createDirAll)

/**
 * The path of a new directory that only its owner can use. It is removed, with all in it, when the scope closes.
 *
 * Cancel safe: nothing is left once the scope has closed.
 */
export const tempDir = (options: temp.TempOptions = {}): Effect.Effect<string, IoError, FileSystem | Scope.Scope> =>
  temp.tempDir(options)

/**
 * The entries of a directory, sorted by name, without `.` and `..`.
 *
 * Cancel safe: it changes nothing.
 */
export const readDir = (path: Path): Effect.Effect<Array<directories.DirEntry>, IoError, FileSystem> =>
  onPath("readDir", path, directories.readDir)

/**
 * A Stream of everything under a directory: depth first, sorted by name, and each directory before its content. A
 * directory is listed as it is when the stream reaches it, and one that has vanished by then is skipped. With no
 * `descend`, a real file system prefetches a few dozen listings.
 *
 * Symlinks below the root are not followed unless `followSymlinks` is set. A link to a directory that the walk is
 * inside is then emitted but not entered, so a cycle does no harm.
 *
 * Any other directory that cannot be read fails the stream, or goes to `onError`.
 *
 * Cancel safe: it changes nothing, but a new run starts from the beginning.
 *
 * @example
 * ```ts
 * import { FileSystem } from "@effect-io/core"
 * import { NodeIo } from "@effect-io/node"
 * import { Console, Effect, Stream } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   yield* FileSystem.createDirAll("site/images")
 *   yield* FileSystem.writeFile("site/index.html", "")
 *   yield* Stream.runForEach(FileSystem.walk("site"), (entry) => Console.log(entry.type, entry.name))
 *   // Directory images
 *   // File index.html
 * })
 *
 * await Effect.runPromise(Effect.provide(program, NodeIo.layer))
 * ```
 */
export const walk = (path: Path, options: WalkOptions = {}): Stream.Stream<WalkEntry, IoError, FileSystem> =>
  Stream.unwrap(
    onPath("walk", path, (fs, root) =>
      unlessInvalid(checkLimit("walk", options.maxDepth, "maxDepth"), () =>
        Effect.succeed(walkTree(fs, root, options)),
      ),
    ),
  )

/**
 * Waits until a directory's entries are on the disk: the names that were created, renamed or removed in it.
 *
 * Cancel safe: an interrupted call may have taken effect, and can be repeated.
 */
export const syncDir = (path: Path): Effect.Effect<void, IoError, FileSystem> =>
  onPath("syncDir", path, (fs, path) => fs.syncDir(path))

// ---- Names

/**
 * Unlinks a file, or a symlink itself and not its target. A file that is open stays usable. A directory is
 * `IsADirectory`.
 *
 * Not cancel safe: an interrupted call may have taken effect, and repeating it is then `NotFound`.
 */
export const removeFile = (path: Path): Effect.Effect<void, IoError, FileSystem> =>
  onPath("removeFile", path, (fs, path) => fs.removeFile(path))

/**
 * Removes a directory, or fails with `DirectoryNotEmpty`.
 *
 * Not cancel safe: an interrupted call may have taken effect, and repeating it is then `NotFound`.
 */
export const removeDir = (path: Path): Effect.Effect<void, IoError, FileSystem> =>
  onPath("removeDir", path, (fs, path) => fs.removeDir(path))

/**
 * Removes a directory and everything in it. A symlink, at `path` too, is removed and never followed. A missing path is
 * `NotFound`, and a file `NotADirectory`. A root, or a path that ends in `.` or `..`, is `InvalidInput`, and nothing is
 * removed. As `rm -rf` does, it continues past what it cannot remove; it then fails with the first of those errors.
 *
 * Not cancel safe: a part of the tree may have been removed.
 */
export const removeDirAll = (path: Path): Effect.Effect<void, IoError, FileSystem> =>
  traced("removeDirAll", path, removal.removeDirAll)

/**
 * Renames atomically, replacing a file or an empty directory at `to`. Across mounts it is `CrossesDevices`.
 *
 * Not cancel safe: an interrupted call may have taken effect, and repeating it is then `NotFound`.
 */
export const rename = (from: Path, to: Path): Effect.Effect<void, IoError, FileSystem> =>
  onPaths("rename", from, to, (fs, from, to) => namingBoth("rename", from, to, fs.rename(from, to)))

/**
 * Makes `path` a symlink to `target`, which need not exist. A relative target counts from the link's directory.
 *
 * Not cancel safe: an interrupted call may have taken effect, and repeating it is then `AlreadyExists`.
 */
export const symlink = (target: Path, path: Path): Effect.Effect<void, IoError, FileSystem> =>
  onPaths("symlink", target, path, (fs, target, path) => fs.symlink(target, path))

/**
 * The target of a symlink, as it was given. Anything else is `InvalidInput`.
 *
 * Cancel safe: it changes nothing.
 */
export const readLink = (path: Path): Effect.Effect<string, IoError, FileSystem> =>
  onPath("readLink", path, (fs, path) => fs.readLink(path))

/**
 * Makes `path` another name of the file at `existing`.
 *
 * Not cancel safe: an interrupted call may have taken effect, and repeating it is then `AlreadyExists`.
 */
export const hardLink = (existing: Path, path: Path): Effect.Effect<void, IoError, FileSystem> =>
  onPaths("hardLink", existing, path, (fs, existing, path) =>
    namingBoth("hardLink", existing, path, fs.hardLink(existing, path)),
  )

/**
 * The absolute path of something that exists, with no symlink, `.` or `..` in it.
 *
 * Cancel safe: it changes nothing.
 */
export const canonicalize = (path: Path): Effect.Effect<string, IoError, FileSystem> =>
  onPath("canonicalize", path, (fs, path) => fs.canonicalize(path))

// ---- Metadata

/**
 * The metadata of what a path leads to.
 *
 * Cancel safe: it changes nothing.
 */
export const stat = (path: Path): Effect.Effect<Stat, IoError, FileSystem> =>
  onPath("stat", path, (fs, path) => fs.stat(path))

/**
 * As `stat`, but of a symlink itself.
 *
 * Cancel safe: it changes nothing.
 */
export const lstat = (path: Path): Effect.Effect<Stat, IoError, FileSystem> =>
  onPath("lstat", path, (fs, path) => fs.lstat(path))

/**
 * Whether a path leads to something; a broken symlink does not. If that cannot be determined, it fails.
 *
 * Cancel safe: it changes nothing.
 */
export const exists = (path: Path): Effect.Effect<boolean, IoError, FileSystem> =>
  Effect.map(tolerating(stat(path), "NotFound", "NotADirectory"), (found) => found !== undefined)

/**
 * Sets the permission bits, to which no umask applies. `Permission` has their names.
 *
 * Cancel safe: an interrupted call may have taken effect, and can be repeated.
 */
export const setPermissions = (path: Path, permissions: number): Effect.Effect<void, IoError, FileSystem> =>
  onPath("setPermissions", path, (fs, path) =>
    unlessInvalid(checkMode("setPermissions", path, permissions), () => fs.setPermissions(path, permissions)),
  )

/**
 * Sets the user and the group that own a file. Only a privileged process can give one away.
 *
 * Cancel safe: an interrupted call may have taken effect, and can be repeated.
 */
export const setOwner = (path: Path, owner: Owner): Effect.Effect<void, IoError, FileSystem> =>
  onPath("setOwner", path, (fs, path) =>
    unlessInvalid(checkSize("setOwner", "uid", owner.uid) ?? checkSize("setOwner", "gid", owner.gid), () =>
      fs.setOwner(path, owner),
    ),
  )

/**
 * Sets when a file was last read and written. A time that is left out stays as it is, to the millisecond.
 *
 * Cancel safe: an interrupted call may have taken effect, and can be repeated.
 */
export const setTimes = (
  path: Path,
  { accessed, modified }: { readonly [Name in keyof Times]?: Date | undefined },
): Effect.Effect<void, IoError, FileSystem> =>
  onPath("setTimes", path, (fs, path) =>
    unlessInvalid(checkTime(path, "accessed", accessed) ?? checkTime(path, "modified", modified), () =>
      Effect.flatMap(accessed && modified ? Effect.succeed<Times>({ accessed, modified }) : fs.stat(path), (old) =>
        fs.setTimes(path, { accessed: accessed ?? old.accessed, modified: modified ?? old.modified }),
      ),
    ),
  )
