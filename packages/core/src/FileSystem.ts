/**
 * Files and directories.
 *
 * @module
 */
import type * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { openWith, traced } from "./internal/fs/access.js"
import type { CreateOptions, OpenOptions } from "./internal/fs/options.js"
import type { Path } from "./internal/fs/paths.js"
import type { File, FileSystem } from "./internal/fs/service.js"
import type { IoError } from "./IoError.js"

export type { CreateOptions, OpenOptions } from "./internal/fs/options.js"
export type { Path } from "./internal/fs/paths.js"
export { FileSystem } from "./internal/fs/service.js"
export type { File, FileType, OpenFlags, Owner, Stat, Times } from "./internal/fs/service.js"

/** Opens a file until the scope closes. */
export const open = (path: Path, options: OpenOptions = {}): Effect.Effect<File, IoError, FileSystem | Scope.Scope> =>
  traced("open", path, (fs, path) => openWith(fs, path, options))

/** Opens a file for writing only. It is created if it is missing, and emptied if it is not. */
export const create = (path: Path, options?: CreateOptions): Effect.Effect<File, IoError, FileSystem | Scope.Scope> =>
  open(path, { write: true, create: true, truncate: true, mode: options?.mode })
