// Their `FileSystem`, made from ours. Where their interface is silent, it does what theirs on Node does.
import { inScope, joinPath } from "@effect-io/core/private"
import * as FileSystem from "@effect-io/core/FileSystem"
import { type IoError, Unsupported } from "@effect-io/core/IoError"
import * as Writer from "@effect-io/core/Writer"
import * as Effect from "effect/Effect"
import * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import { type CopyOptions, copyTree } from "./copyTree.js"
import { type OpenOptions, openByFlag, permissionsIn } from "./openByFlag.js"
import { ifFound, refuse } from "./outcomes.js"
import { isSameFile } from "./stat.js"
import { type OpenFile, openAsTheirs } from "./toFile.js"

type Job<A = void, R = never> = Effect.Effect<A, IoError, FileSystem.FileSystem | R>

type Flags<Name extends string> = { readonly [Key in Name]?: boolean | undefined }
type TempOptions = { readonly [Key in "directory" | "prefix" | "suffix"]?: string | undefined }

/** How one major spells an error, a file's metadata and an open file, and where its Node layer acts differently. */
export interface Shapes<E, Info, File> {
  error(error: IoError, method: string): E
  info(stat: FileSystem.Stat): Info
  file(file: OpenFile): File
  /** Whether `copy` leaves a symlink's relative target as it is. */
  readonly verbatimSymlinks: boolean
  /** Whether `remove` takes an empty directory without `recursive`. */
  readonly removesEmptyDirectory: boolean
}

/** The members that their `FileSystem.make` needs, on either major. */
export interface Members<E, Info, File> {
  access(path: string, options?: Flags<"readable" | "writable">): Effect.Effect<void, E>
  chmod(path: string, mode: number): Effect.Effect<void, E>
  chown(path: string, uid: number, gid: number): Effect.Effect<void, E>
  copy(from: string, to: string, options?: CopyOptions): Effect.Effect<void, E>
  copyFile(from: string, to: string): Effect.Effect<void, E>
  link(existing: string, path: string): Effect.Effect<void, E>
  makeDirectory(
    path: string,
    options?: Flags<"recursive"> & { readonly mode?: number | undefined },
  ): Effect.Effect<void, E>
  makeTempDirectory(options?: TempOptions): Effect.Effect<string, E>
  makeTempDirectoryScoped(options?: TempOptions): Effect.Effect<string, E, Scope.Scope>
  makeTempFile(options?: TempOptions): Effect.Effect<string, E>
  makeTempFileScoped(options?: TempOptions): Effect.Effect<string, E, Scope.Scope>
  open(path: string, options?: OpenOptions): Effect.Effect<File, E, Scope.Scope>
  readDirectory(path: string, options?: Flags<"recursive">): Effect.Effect<Array<string>, E>
  readFile(path: string): Effect.Effect<Uint8Array, E>
  readLink(path: string): Effect.Effect<string, E>
  realPath(path: string): Effect.Effect<string, E>
  remove(path: string, options?: Flags<"recursive" | "force">): Effect.Effect<void, E>
  rename(from: string, to: string): Effect.Effect<void, E>
  stat(path: string): Effect.Effect<Info, E>
  symlink(target: string, path: string): Effect.Effect<void, E>
  truncate(path: string, length?: number | bigint): Effect.Effect<void, E>
  utimes(path: string, accessed: Date | number, modified: Date | number): Effect.Effect<void, E>
  watch(path: string): Stream.Stream<never, E>
  writeFile(path: string, data: Uint8Array, options?: OpenOptions): Effect.Effect<void, E>
}

/** Node's limit for `readFile`. */
const MAX_FILE_BYTES = 2 ** 31 - 1

/** There is no `access` among our primitives, so this tries what is asked. A FIFO or a device must not be opened. */
const access = (path: string, { readable = false, writable = false }: Flags<"readable" | "writable"> = {}): Job =>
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

const remove = (path: string, options: Flags<"recursive" | "force"> = {}, removesEmptyDirectory: boolean): Job =>
  Effect.flatMap(FileSystem.lstat(path), ({ type }) => {
    if (type === "Directory" && options.recursive) return FileSystem.removeDirAll(path)
    return type === "Directory" && removesEmptyDirectory ? FileSystem.removeDir(path) : FileSystem.removeFile(path)
  }).pipe(options.force ? ifFound : (job) => job, Effect.asVoid)

const readDirectory = (fs: FileSystem.FileSystem, path: string, recursive = false): Job<Array<string>> =>
  FileSystem.walk(path, { maxDepth: recursive ? Infinity : 1, followSymlinks: recursive }).pipe(
    Stream.map((entry) => entry.path.slice(joinPath(fs, path, "").length)),
    Stream.runCollect,
    Effect.map((names) => Array.from(names)),
  )

const tempDirectory = (options?: TempOptions): Job<string, Scope.Scope> =>
  FileSystem.tempDir({ directory: options?.directory, prefix: options?.prefix ?? "" })

/** As on Node, the file gets a directory of its own. */
const tempFile = (options?: TempOptions): Job<string, Scope.Scope> =>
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
    (scope) => inScope(make, scope),
    (scope, exit) => (exit._tag === "Failure" ? Scope.close(scope, exit) : Effect.void),
  )

const withFile = (open: Job<FileSystem.File, Scope.Scope>, use: (file: FileSystem.File) => Job): Job =>
  Effect.scoped(Effect.flatMap(open, (file) => Effect.andThen(use(file), file.close)))

const dateOf = (time: Date | number): Date => (typeof time === "number" ? new Date(time * 1000) : time)

export const toFileSystem = <E, Info, File>(
  fs: FileSystem.FileSystem,
  shapes: Shapes<E, Info, File>,
): Members<E, Info, File> => {
  const as = <A, R>(method: string, job: Job<A, R>): Effect.Effect<A, E, Exclude<R, FileSystem.FileSystem>> =>
    job.pipe(
      Effect.provideService(FileSystem.FileSystem, fs),
      Effect.mapError((error) => shapes.error(error, method)),
    )
  return {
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
    copy: (from, to, options) =>
      as("copy", copyTree(fs, from, to, { ...options, verbatimSymlinks: shapes.verbatimSymlinks })),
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
    open: (path, options) => as("open", Effect.map(openAsTheirs(fs, path, options), shapes.file)),
    readDirectory: (path, options) => as("readDirectory", readDirectory(fs, path, options?.recursive)),
    readFile: (path) => as("readFile", FileSystem.readFile(path, { limit: MAX_FILE_BYTES })),
    readLink: (path) => as("readLink", FileSystem.readLink(path)),
    realPath: (path) => as("realPath", FileSystem.canonicalize(path === "" ? "." : path)),
    remove: (path, options) => as("remove", remove(path, options, shapes.removesEmptyDirectory)),
    rename: (from, to) => as("rename", FileSystem.rename(from, to)),
    stat: (path) => as("stat", Effect.map(FileSystem.stat(path), shapes.info)),
    symlink: (target, path) => as("symlink", FileSystem.symlink(target, path)),
    truncate: (path, length = 0) =>
      as(
        "truncate",
        withFile(openByFlag(path, { flag: "r+" }), (file) => file.setLength(Number(length))),
      ),
    utimes: (path, accessed, modified) =>
      as("utimes", FileSystem.setTimes(path, { accessed: dateOf(accessed), modified: dateOf(modified) })),
    watch: (path) => Stream.fail(shapes.error(new Unsupported({ operation: "watch", path, code: "ENOTSUP" }), "watch")),
    writeFile: (path, data, options) =>
      as(
        "writeFile",
        withFile(openByFlag(path, { flag: options?.flag ?? "w", mode: options?.mode }), (file) =>
          Writer.writeAll(file, data),
        ),
      ),
  }
}
