// The operands of a tool that reads files, where "-" is the standard input.
import * as FileSystem from "@effect-io/core/FileSystem"
import type { IoError } from "@effect-io/core/IoError"
import type { Reader } from "@effect-io/core/Reader"
import * as Stdio from "@effect-io/core/Stdio"
import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"

/** Opens an input until the scope closes. */
export const openInput = (path: string): Effect.Effect<Reader, IoError, FileSystem.FileSystem | Stdio.Stdio | Scope> =>
  path === "-" ? Stdio.stdin : FileSystem.open(path)

/** What the file system knows of an input, if anything. */
export const statInput = (path: string) =>
  Effect.orElseSucceed(FileSystem.stat(path === "-" ? "/dev/stdin" : path), () => undefined)
