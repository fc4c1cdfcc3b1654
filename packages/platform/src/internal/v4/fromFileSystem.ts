import type { FileSystem } from "@effect-io/core/FileSystem"
import type * as Theirs from "effect/FileSystem"
import { isPlatformError, type PlatformError } from "effect/PlatformError"
import { fromFileSystem } from "../fs/fromFileSystem.js"
import { fromPlatformError } from "./errors.js"

export const fromPlatformFileSystem = (service: Theirs.FileSystem, separator: "/" | "\\"): FileSystem =>
  fromFileSystem<PlatformError>(
    {
      service,
      native: {
        lstat: (path) => service.lstat(path),
        readDirectoryEntries: (path) => service.readDirectoryEntries(path),
        removeEmptyDirectory: (path) => service.remove(path),
      },
      isError: isPlatformError,
      toIoError: fromPlatformError,
    },
    separator,
  )
