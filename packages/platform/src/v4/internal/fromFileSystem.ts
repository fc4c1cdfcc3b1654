import type { FileSystem } from "@effect-io/core/FileSystem"
import type * as Theirs from "effect/FileSystem"
import { isPlatformError, type PlatformError } from "effect/PlatformError"
import { fromFileSystem } from "../../internal/fs/fromFileSystem.js"
import { fromPlatformError } from "./errors.js"

/**
 * Node stores a time as a float of seconds, cut to microseconds, and their `stat` cuts that to milliseconds. Half a
 * microsecond more keeps it from coming back a millisecond early. Node takes a negative number to mean now.
 */
const timeOf = (date: Date): Date | number => (date.getTime() > 0 ? date.getTime() / 1000 + 5e-7 : date)

export const fromPlatformFileSystem = (service: Theirs.FileSystem, separator: "/" | "\\"): FileSystem =>
  fromFileSystem<PlatformError>(
    {
      service,
      native: {
        lstat: (path) => service.lstat(path),
        readDirectoryEntries: (path) => service.readDirectoryEntries(path),
        removeEmptyDirectory: (path) => service.remove(path),
      },
      timeOf,
      isError: isPlatformError,
      toIoError: fromPlatformError,
    },
    separator,
  )
