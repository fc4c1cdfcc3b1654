// Their `FileSystem`, made from ours. Where their interface is silent, it does what theirs on Node does.
import { joinPath } from "@effect-io/core/private"
import * as FileSystem from "@effect-io/core/FileSystem"
import { type IoError, Unsupported } from "@effect-io/core/IoError"
import * as Writer from "@effect-io/core/Writer"
import type { PlatformError } from "@effect/platform/Error"
import * as Theirs from "@effect/platform/FileSystem"
import * as Effect from "effect/Effect"
import * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import { toPlatformError } from "../errors.js"
import { copyTree } from "./copyTree.js"
import { ifFound, refuse } from "./outcomes.js"
import { isSameFile, toInfo } from "./stat.js"
import { openAsTheirs, openByFlag, permissionsIn } from "./toFile.js"

type Job<A = void, R = never> = Effect.Effect<A, IoError, FileSystem.FileSystem | R>

/** Node's limit for `readFile`. */
const MAX_FILE_BYTES = 2 ** 31 - 1

/** There is no `access` among our primitives, so this tries what is asked. A FIFO or a device must not be opened. */
const access = (path: string, { readable = false, writable = false }: Theirs.AccessFileOptions = {}): Job =>
  Effect.gen(function* () {
    const { type, permissions } = yield* FileSystem.stat(path)
    if (type === "File") {
      if (readable || writable) yield* FileSystem.open(path, { read: readable, write: writable })
    } else if (type === "Directory") {
      if (readable) yield* FileSystem.readDir(path)
      if (writable) yield* FileSystem.tempFile({ directory: path })
    } else if ((readable && (permissions & 0o444) === 0) || (writable && (permissions & 0o222) === 0)) {
      return yield* refuse("EACCES", "access", path)
    }
  }).pipe(Effect.scoped)

const copyFile = (from: string, to: string): Job =>
  Effect.gen(function* () {
    const source = yield* FileSystem.stat(from)
    if (source.type === "File" && isSameFile(source, yield* ifFound(FileSystem.stat(to)))) return
    yield* FileSystem.copyFile(from, to)
  })

const remove = (path: string, options: Theirs.RemoveOptions = {}): Job =>
  Effect.flatMap(FileSystem.lstat(path), ({ type }) =>
    type === "Directory" && options.recursive ? FileSystem.removeDirAll(path) : FileSystem.removeFile(path),
  ).pipe(options.force ? ifFound : (job) => job, Effect.asVoid)

const readDirectory = (fs: FileSystem.FileSystem, path: string, recursive = false): Job<Array<string>> =>
  FileSystem.walk(path, { maxDepth: recursive ? Infinity : 1, followSymlinks: recursive }).pipe(
    Stream.map((entry) => entry.path.slice(joinPath(fs, path, "").length)),
    Stream.runCollect,
    Effect.map((names) => Array.from(names)),
  )

const tempDirectory = (options?: Theirs.MakeTempDirectoryOptions): Job<string, Scope.Scope> =>
  FileSystem.tempDir({ directory: options?.directory, prefix: options?.prefix ?? "" })

/** As on Node, the file gets a directory of its own. */
const tempFile = (options?: Theirs.MakeTempFileOptions): Job<string, Scope.Scope> =>
  Effect.gen(function* () {
    const directory = yield* tempDirectory(options)
    const file = yield* FileSystem.tempFile({ directory, prefix: "", suffix: options?.suffix })
    yield* file.close
    return file.path
  })

/** Makes something in a scope that closes only if the making fails. */
const forGood = <A>(make: Job<A, Scope.Scope>): Job<A> =>
  Effect.acquireUseRelease(
    Scope.make(),
    (scope) => Scope.extend(make, scope),
    (scope, exit) => (exit._tag === "Failure" ? Scope.close(scope, exit) : Effect.void),
  )

const withFile = (open: Job<FileSystem.File, Scope.Scope>, use: (file: FileSystem.File) => Job): Job =>
  Effect.scoped(Effect.flatMap(open, (file) => Effect.zipRight(use(file), file.close)))

const dateOf = (time: Date | number): Date => (typeof time === "number" ? new Date(time * 1000) : time)

export const toFileSystem = (fs: FileSystem.FileSystem): Theirs.FileSystem => {
  const as = <A, R>(
    method: string,
    job: Job<A, R>,
  ): Effect.Effect<A, PlatformError, Exclude<R, FileSystem.FileSystem>> =>
    job.pipe(
      Effect.provideService(FileSystem.FileSystem, fs),
      Effect.mapError((error) => toPlatformError(error, { method })),
    )
  return Theirs.make({
    access: (path, options) => as("access", access(path, options)),
    chmod: (path, mode) => as("chmod", FileSystem.setPermissions(path, permissionsIn(mode))),
    chown: (path, uid, gid) =>
      as(
        "chown",
        Effect.flatMap(FileSystem.stat(path), (old) =>
          FileSystem.setOwner(path, {
            uid: uid === -1 ? (old.uid ?? uid) : uid,
            gid: gid === -1 ? (old.gid ?? gid) : gid,
          }),
        ),
      ),
    copy: (from, to, options) => as("copy", copyTree(fs, from, to, options)),
    copyFile: (from, to) => as("copyFile", copyFile(from, to)),
    link: (existing, path) => as("link", FileSystem.hardLink(existing, path)),
    makeDirectory: (path, options) => {
      const create = options?.recursive ? FileSystem.createDirAll : FileSystem.createDir
      return as("makeDirectory", create(path, { mode: permissionsIn(options?.mode) }))
    },
    makeTempDirectory: (options) => as("makeTempDirectory", forGood(tempDirectory(options))),
    makeTempDirectoryScoped: (options) => as("makeTempDirectoryScoped", tempDirectory(options)),
    makeTempFile: (options) => as("makeTempFile", forGood(tempFile(options))),
    makeTempFileScoped: (options) => as("makeTempFileScoped", tempFile(options)),
    open: (path, options) => as("open", openAsTheirs(fs, path, options)),
    readDirectory: (path, options) => as("readDirectory", readDirectory(fs, path, options?.recursive)),
    readFile: (path) => as("readFile", FileSystem.readFile(path, { limit: MAX_FILE_BYTES })),
    readLink: (path) => as("readLink", FileSystem.readLink(path)),
    realPath: (path) => as("realPath", FileSystem.canonicalize(path === "" ? "." : path)),
    remove: (path, options) => as("remove", remove(path, options)),
    rename: (from, to) => as("rename", FileSystem.rename(from, to)),
    stat: (path) => as("stat", Effect.map(FileSystem.stat(path), toInfo)),
    symlink: (target, path) => as("symlink", FileSystem.symlink(target, path)),
    truncate: (path, length = 0) =>
      as(
        "truncate",
        withFile(openByFlag(path, "r+"), (file) => file.setLength(Number(length))),
      ),
    utimes: (path, accessed, modified) =>
      as("utimes", FileSystem.setTimes(path, { accessed: dateOf(accessed), modified: dateOf(modified) })),
    watch: (path) => Stream.fail(toPlatformError(new Unsupported({ operation: "watch", path, code: "ENOTSUP" }))),
    writeFile: (path, data, options) =>
      as(
        "writeFile",
        withFile(openByFlag(path, options?.flag ?? "w", options?.mode), (file) => Writer.writeAll(file, data)),
      ),
  })
}
