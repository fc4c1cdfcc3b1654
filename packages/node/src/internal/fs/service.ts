import { catchAll, isNamedPipe } from "@effect-io/core/private"
import type { FileSystem, FastPaths, Stat } from "@effect-io/core/FileSystem"
import * as IoError from "@effect-io/core/IoError"
import * as Effect from "effect/Effect"
import fs from "node:fs"
import { tmpdir } from "node:os"
import { sep } from "node:path"
import { isMainThread } from "node:worker_threads"
import { type Call, pooled } from "./calls.js"
import { listAhead } from "./listAhead.js"
import { readDir } from "./listing.js"
import { fromNative, toNative } from "./names.js"
import { open } from "./open.js"
import { rename } from "./rename.js"
import { statPath } from "./stat.js"
import { wholeFiles } from "./wholeFiles.js"

type Result<A> = Effect.Effect<A, IoError.IoError>

const syncDir = (call: Call, path: string): Result<void> => {
  // Windows cannot sync a directory.
  if (process.platform === "win32") return Effect.void
  const details = { operation: "syncDir", path }
  return Effect.acquireUseRelease(
    call<number>("open", [toNative(path), fs.constants.O_RDONLY | fs.constants.O_DIRECTORY], details),
    (fd) => pooled("fsync", [fd], details),
    (fd) => Effect.ignore(call("close", [fd], details)),
  )
}

/** The file system of this machine, reached through `call`. */
export const makeFileSystem = (call: Call): FileSystem => {
  const on = <A = void>(operation: string, name: Parameters<Call>[0], path: string, ...rest: Array<unknown>) =>
    call<A>(name, [toNative(path), ...rest], { operation, path })

  const stat = (name: "stat" | "lstat", path: string): Result<Stat> => statPath(call, name, path)

  const service: FileSystem = {
    open: (path, flags) => open(call, path, flags),
    stat: (path) => stat("stat", path),
    lstat: (path) => stat("lstat", path),
    readDir: (path) => readDir(call, service, path),
    createDir: (path, mode) => on("createDir", "mkdir", path, mode),
    syncDir: (path) => syncDir(call, path),
    removeFile: (path) =>
      catchAll(on("removeFile", "unlink", path), (error) => {
        if (error.code !== "EPERM" || isNamedPipe(service, path)) return Effect.fail(error)
        // Only Linux says EISDIR.
        const isADirectory = IoError.fromCode("EISDIR", { operation: "removeFile", path, cause: error.cause })
        return Effect.flatMap(stat("lstat", path), ({ type }) =>
          Effect.fail(type === "Directory" ? isADirectory : error),
        )
      }),
    removeDir: (path) => on("removeDir", "rmdir", path),
    rename: (from, to) => rename(call, from, to),
    symlink: (target, path) => call("symlink", [toNative(target), toNative(path)], { operation: "symlink", path }),
    readLink: (path) => Effect.map(on<Buffer>("readLink", "readlink", path, "buffer"), fromNative),
    hardLink: (existing, path) => on("hardLink", "link", existing, toNative(path)),
    canonicalize: (path) => Effect.map(on<Buffer>("canonicalize", "realpath", path, "buffer"), fromNative),
    setPermissions: (path, permissions) => on("setPermissions", "chmod", path, permissions),
    setOwner: (path, { uid, gid }) => on("setOwner", "chown", path, uid, gid),
    setTimes: (path, { accessed, modified }) => on("setTimes", "utimes", path, accessed, modified),
    // No `copyFile`: libuv's never ends on a source that is shorter than its size, and removes the target on a failure.
    tempRoot: Effect.sync(tmpdir),
    separator: sep,
    storageKey: fs,
  }
  const fastPaths: FastPaths = {
    replaces: { open: service.open, readDir: service.readDir },
    // A Worker has to know what a file is before it opens it.
    ...(isMainThread && wholeFiles(call)),
    ...(call === pooled && { listAhead: (maxDepth) => listAhead(service, maxDepth) }),
  }
  return { ...service, fastPaths }
}
