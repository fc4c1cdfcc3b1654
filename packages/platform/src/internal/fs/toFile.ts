// Their `File`, made from ours. It has a position of its own, because theirs keeps its position through an append, and
// Effect 3's `seek` cannot fail.
import { Lock } from "@effect-io/core/Backend"
import { catchAll, checkSize } from "@effect-io/core/private"
import type * as FileSystem from "@effect-io/core/FileSystem"
import { Closed, type IoError } from "@effect-io/core/IoError"
import * as Writer from "@effect-io/core/Writer"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import type * as Scope from "effect/Scope"
import { openByFlag, type OpenOptions } from "./openByFlag.js"
import { refuse } from "./outcomes.js"

type Call<A = void> = Effect.Effect<A, IoError>

/** Their `File`, with plain numbers and our errors. A read that is given `at` leaves the position alone. */
export interface OpenFile {
  readonly stat: Call<FileSystem.Stat>
  readonly sync: Call
  /** Moves to the position that `target` makes of the present one. */
  seek<E>(target: (position: number) => Effect.Effect<number, E>): Effect.Effect<number, E>
  read(into: Uint8Array, at?: number): Call<number>
  readAlloc(size: number, at?: number): Call<Option.Option<Uint8Array>>
  write(bytes: Uint8Array): Call<number>
  writeAll(bytes: Uint8Array): Call
  truncate(length: number): Call
}

/** `readAlloc` may be short, so a wild size need not be allocated. */
const MAX_PER_ALLOC = 2 ** 30

/** A FIFO or a terminal has no position, and is used in sequence. */
const orInSequence = <A>(positioned: Call<A>, sequential: () => Call<A>): Call<A> =>
  catchAll(positioned, (error) => (error._tag === "NotSeekable" ? sequential() : Effect.fail(error)))

const toFile = (file: FileSystem.File, appends: boolean): OpenFile => {
  const lock = new Lock()
  let position = 0
  const withLock = <A, E>(call: () => Effect.Effect<A, E>): Effect.Effect<A, E> => lock.with(Effect.suspend(call))
  const advancing = (call: Call<number>): Call<number> => Effect.map(call, (count) => ((position += count), count))

  // An interrupted read leaves the position, so the next one gets its bytes.
  const read: OpenFile["read"] = (into, at) =>
    at === undefined
      ? withLock(() => orInSequence(advancing(file.readAt(into, position)), () => file.read(into)))
      : file.readAt(into, at)

  return {
    stat: file.stat,
    sync: file.sync,
    seek: (target) => withLock(() => Effect.map(target(position), (next) => (position = next))),
    read,
    readAlloc: (size, at) =>
      Effect.suspend(() => {
        const invalid = checkSize("readAlloc", "size", size)
        if (invalid !== undefined) return Effect.fail(invalid)
        const into = new Uint8Array(Math.min(size, MAX_PER_ALLOC))
        return Effect.map(read(into, at), (count) =>
          count === 0 ? Option.none() : Option.some(count === into.length ? into : into.slice(0, count)),
        )
      }),
    // An interrupted write moves the position, so the next one does not overwrite its bytes.
    write: (bytes) =>
      withLock(() =>
        appends
          ? file.write(bytes)
          : orInSequence(Effect.uninterruptible(advancing(file.writeAt(bytes, position))), () => file.write(bytes)),
      ),
    writeAll: (bytes) =>
      withLock(() => {
        if (appends) return Writer.writeAll(file, bytes)
        const start = position
        const onProgress = (total: number): void => void (position = start + total)
        const seek = orInSequence(file.seek(start, "start"), () => Effect.succeed(start))
        return Effect.andThen(seek, Writer.writeAll(file, bytes, { onProgress }))
      }),
    truncate: (length) =>
      withLock(() =>
        Effect.map(file.setLength(length), () => {
          if (!appends) position = Math.min(position, length)
        }),
      ),
  }
}

/** Their way to sync a directory is to open it. Its path may name another once the scope has closed. */
const openDirectory = (fs: FileSystem.FileSystem, path: string): Effect.Effect<OpenFile, never, Scope.Scope> => {
  let isClosed = false
  const whileOpen = <A>(operation: string, call: Call<A>): Call<A> =>
    Effect.suspend(() => (isClosed ? Effect.fail(new Closed({ operation, path })) : call))
  const refusing = (operation: string, code: string) => () => whileOpen(operation, refuse(code, operation, path))
  const directory: OpenFile = {
    stat: whileOpen("stat", fs.stat(path)),
    sync: whileOpen("sync", fs.syncDir(path)),
    seek: (target) => target(0),
    read: refusing("read", "EISDIR"),
    readAlloc: refusing("readAlloc", "EISDIR"),
    write: refusing("write", "EBADF"),
    writeAll: refusing("writeAll", "EBADF"),
    truncate: refusing("truncate", "EINVAL"),
  }
  return Effect.acquireRelease(Effect.succeed(directory), () => Effect.sync(() => (isClosed = true)))
}

export const openAsTheirs = (
  fs: FileSystem.FileSystem,
  path: string,
  options: OpenOptions = {},
): Effect.Effect<OpenFile, IoError, FileSystem.FileSystem | Scope.Scope> => {
  const { flag = "r" } = options
  return catchAll(
    Effect.map(openByFlag(path, options), (file) => toFile(file, flag.startsWith("a"))),
    (error) => (error._tag === "IsADirectory" && flag === "r" ? openDirectory(fs, path) : Effect.fail(error)),
  )
}
