import type { FileSystem } from "@effect-io/core/FileSystem"
import { isPlatformError, type PlatformError } from "@effect/platform/Error"
import type * as Theirs from "@effect/platform/FileSystem"
import { fromFileSystem } from "../fs/fromFileSystem.js"
import { fromPlatformError } from "./errors.js"

export const fromPlatformFileSystem = (service: Theirs.FileSystem, separator: "/" | "\\"): FileSystem =>
  fromFileSystem<PlatformError>({ service, isError: isPlatformError, toIoError: fromPlatformError }, separator)
