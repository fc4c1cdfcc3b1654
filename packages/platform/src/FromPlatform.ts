/**
 * Our services and errors, made from those of `@effect/platform`.
 *
 * @module
 */
import { FileSystem } from "@effect-io/core/FileSystem"
import type { Details, IoError } from "@effect-io/core/IoError"
import type { PlatformError } from "@effect/platform/Error"
import * as PlatformFileSystem from "@effect/platform/FileSystem"
import { Path } from "@effect/platform/Path"
import type { SocketError } from "@effect/platform/Socket"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import { fromPlatformError } from "./internal/errors.js"
import { fromFileSystem } from "./internal/fs/fromFileSystem.js"

/**
 * Our `FileSystem`, made from any of theirs. Its files keep our contracts: one that is closed reaches no descriptor, a
 * bad seek fails, and an interruption waits for the call in flight. A FIFO is `Unsupported`.
 *
 * Paths are those of Windows if their `Path` service is provided too, and says so.
 */
export const fileSystem: Layer.Layer<FileSystem, never, PlatformFileSystem.FileSystem> = Layer.effect(
  FileSystem,
  Effect.zipWith(PlatformFileSystem.FileSystem, Effect.serviceOption(Path), (theirs, path) =>
    fromFileSystem(theirs, Option.exists(path, ({ sep }) => sep === "\\") ? "\\" : "/"),
  ),
)

/**
 * Our error for one of theirs, which becomes its `cause`. The errno picks the kind, so their `"Unknown"` for a full disk
 * is `StorageFull`; with no errno, their reason does. `details` replace what their error says.
 *
 * An error that was made from one of ours gives that one back, as it was.
 */
export const error: (error: PlatformError | SocketError, details?: Details) => IoError = fromPlatformError
