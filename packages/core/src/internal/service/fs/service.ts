import type * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { IoError } from "../../../IoError.js"
import type { Reader, Seek, Writer } from "../../driver/interfaces.js"
import { makeTag, type Tag } from "../../effect/compat.js"

/** What a path names. */
export type FileType =
  "File" | "Directory" | "Symlink" | "Fifo" | "Socket" | "CharacterDevice" | "BlockDevice" | "Unknown"

/** What a file system knows about a file. An optional field is absent where the platform does not have it. */
export interface Stat {
  /** What it is. */
  readonly type: FileType
  /** Its length in bytes. Some files that have content report 0, as those in `/proc` do. */
  readonly size: number
  /** The permission bits, up to `0o7777`, with no bits for the type. */
  readonly permissions: number
  /** When its content was last written. */
  readonly modified: Date
  /** When it was last read, as far as the file system keeps track. */
  readonly accessed: Date
  /** When its content or its metadata last changed. */
  readonly changed?: Date | undefined
  /** When it was created. */
  readonly created?: Date | undefined
  /** The file system that holds it. */
  readonly device?: bigint | undefined
  /** Its number on that file system. With `device`, it tells whether two paths name one file. */
  readonly inode?: bigint | undefined
  /** How many hard links it has. */
  readonly links?: number | undefined
  /** The user that owns it. */
  readonly uid?: number | undefined
  /** The group that owns it. */
  readonly gid?: number | undefined
  /** The size of a write that suits the file system. */
  readonly blockSize?: number | undefined
  /** The space that it takes, in units of 512 bytes. A sparse file takes less than its size. */
  readonly blocks?: number | undefined
}

/**
 * An open file. It has no buffer, so `flush` and `shutdown` do not reach the disk: `sync` does.
 *
 * Reads, writes and seeks share one position, and are serialised by a mutex. An interruption waits for the system call
 * in flight. A FIFO or a terminal has no position, so `seek`, `readAt` and `writeAt` on it are `NotSeekable`.
 */
export interface File extends Required<Reader>, Required<Writer>, Seek {
  /** The path that it was opened by. */
  readonly path: string
  /**
   * One positional read (`pread`). It neither uses nor moves the position, so several can run concurrently.
   *
   * Cancel safe: it consumes nothing.
   */
  readAt(into: Uint8Array, offset: number): Effect.Effect<number, IoError>
  /**
   * One positional write (`pwrite`), which may be short. It does not move the position. `InvalidInput` in append mode.
   *
   * Cancel safe: an interrupted call may have taken effect, and can be repeated.
   */
  writeAt(bytes: Uint8Array, offset: number): Effect.Effect<number, IoError>
  /**
   * Truncates the file, or extends it with zeros. It does not move the position.
   *
   * Cancel safe: an interrupted call may have taken effect, and can be repeated.
   */
  setLength(length: number): Effect.Effect<void, IoError>
  /**
   * Waits until the content and the metadata are on the disk. A new name needs `FileSystem.syncDir` too.
   *
   * Cancel safe: an interrupted call may have taken effect, and can be repeated.
   */
  readonly sync: Effect.Effect<void, IoError>
  /**
   * As `sync`, but leaves out metadata that reading the content does not need, such as times.
   *
   * Cancel safe: an interrupted call may have taken effect, and can be repeated.
   */
  readonly syncData: Effect.Effect<void, IoError>
  /**
   * The metadata of this file, whatever has become of its path.
   *
   * Cancel safe: it changes nothing.
   */
  readonly stat: Effect.Effect<Stat, IoError>
  /**
   * Closes the file before its scope does, with a failure as a typed error. Closing again does nothing.
   *
   * Cancel safe: a close that has begun runs to completion.
   */
  readonly close: Effect.Effect<void, IoError>
}

/** Open options as a file system gets them: checked, and with nothing left out. */
export interface OpenFlags {
  /** Reads are allowed. */
  readonly read: boolean
  /** Writes are allowed. True whenever `append` is. */
  readonly write: boolean
  /** Every write goes to the end. */
  readonly append: boolean
  /** The file is emptied. */
  readonly truncate: boolean
  /** A missing file is created. True whenever `createNew` is. */
  readonly create: boolean
  /** Anything at the path, a dangling symlink too, is `AlreadyExists`. */
  readonly createNew: boolean
  /** The permissions of a new file, before the umask. */
  readonly mode: number
}

/** When a file was last read and written. */
export interface Times {
  /** When it was last read. */
  readonly accessed: Date
  /** When it was last written. */
  readonly modified: Date
}

/** Who owns a file. */
export interface Owner {
  /** The user. */
  readonly uid: number
  /** The group. */
  readonly gid: number
}

/**
 * The primitives of a file system, each of which acts as the POSIX call that it names. Programs use the functions of
 * the `FileSystem` module, which check their arguments: a path that arrives here is not empty, and has no NUL.
 *
 * An interruption of a primitive must wait for the system call in flight. The functions of the module say which calls
 * are cancel safe.
 */
export interface FileSystem {
  /** `open`, until the scope closes. A directory is `IsADirectory`. `Backend.openFile` makes the `File`. */
  open(path: string, flags: OpenFlags): Effect.Effect<File, IoError, Scope.Scope>
  /** `stat`. */
  stat(path: string): Effect.Effect<Stat, IoError>
  /** `lstat`. */
  lstat(path: string): Effect.Effect<Stat, IoError>
  /** `readdir`, in any order, without `.` and `..`. The type of a symlink is `"Symlink"`. */
  readDir(path: string): Effect.Effect<ReadonlyArray<{ readonly name: string; readonly type: FileType }>, IoError>
  /** `mkdir`. */
  createDir(path: string, mode: number): Effect.Effect<void, IoError>
  /** `fsync` of a directory. */
  syncDir(path: string): Effect.Effect<void, IoError>
  /** `unlink`. A directory is `IsADirectory`. */
  removeFile(path: string): Effect.Effect<void, IoError>
  /** `rmdir`. */
  removeDir(path: string): Effect.Effect<void, IoError>
  /** `rename`. */
  rename(from: string, to: string): Effect.Effect<void, IoError>
  /** `symlink`. */
  symlink(target: string, path: string): Effect.Effect<void, IoError>
  /** `readlink`. */
  readLink(path: string): Effect.Effect<string, IoError>
  /** `link`. */
  hardLink(existing: string, path: string): Effect.Effect<void, IoError>
  /** `realpath`. */
  canonicalize(path: string): Effect.Effect<string, IoError>
  /** `chmod`. */
  setPermissions(path: string, permissions: number): Effect.Effect<void, IoError>
  /** `chown`. */
  setOwner(path: string, owner: Owner): Effect.Effect<void, IoError>
  /** `utimes`. */
  setTimes(path: string, times: Times): Effect.Effect<void, IoError>
  /**
   * A faster way than reads and writes to copy content and permissions, if there is one. `from` is a regular file,
   * and `to` is another one, or nothing yet. It must end at the real end of `from`, whatever size that reports, and
   * leave `to` as it was if it refuses. Node's `fs.copyFile` does neither.
   */
  copyFile?(from: string, to: string): Effect.Effect<void, IoError>
  /** The directory for temporary files. */
  readonly tempRoot: Effect.Effect<string, IoError>
  /** What stands between the parts of a path. `"/"` by default; with `"\\"`, paths are those of Windows. */
  readonly separator?: "/" | "\\" | undefined
  /**
   * Any object that stands for where the files are kept. Overlapping atomic writes are ordered across all the services
   * that have the same one. By default it is the service itself.
   */
  readonly storageKey?: object | undefined
  /** Fast paths for whole operations. */
  readonly fastPaths?: FastPaths | undefined
}

/**
 * The fallback of a fast path: does the operation through a `File`, which the given Effect opens. A write goes on at the
 * offset `written`, if the fast path has written that many bytes already.
 */
export type FileFallback<A> = (
  open: Effect.Effect<File, IoError, Scope.Scope>,
  written?: number,
) => Effect.Effect<A, IoError>

/**
 * Fast paths: operations that a file system can do with fewer calls than its primitives would take. Each is used only
 * while the service still has the primitive that `replaces` holds, so one that is built as `{ ...real, open: mine }` sees
 * every file.
 */
export interface FastPaths {
  /** The primitives that these stand in for. */
  readonly replaces: Pick<FileSystem, "open" | "readDir">
  /** Reads a whole file of up to `limit` bytes. It leaves any file that is longer, or unusual, to `fallback`. */
  readFile?(path: string, limit: number, fallback: FileFallback<Uint8Array>): Effect.Effect<Uint8Array, IoError>
  /** Opens a file, writes all of `data`, and closes it. It leaves any unusual file to `fallback`. */
  writeFile?(
    path: string,
    flags: OpenFlags,
    data: Uint8Array | string,
    fallback: FileFallback<void>,
  ): Effect.Effect<void, IoError>
  /**
   * Makes a `readDir` for one walk, depth first and by name, that enters every directory less than `maxDepth` below its
   * root. It may list ahead, but gives what `readDir` would give at the time of the call.
   */
  listAhead?(maxDepth: number): FileSystem["readDir"]
}

/** The key of the service. */
export const FileSystem: Tag<FileSystem> = makeTag<FileSystem>("@effect-io/core/FileSystem")
