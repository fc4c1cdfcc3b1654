// Copies one file to another. The target is changed only once nothing is left that could refuse the copy.
import * as Effect from "effect/Effect"
import { InvalidInput, type IoError } from "../../../IoError.js"
import { Take } from "../../adapter/readAdapters.js"
import { copyAll } from "../../buffer/copy.js"
import { collect } from "../../buffer/unbuffered.js"
import { readerOn } from "../../driver/handle.js"
import { withContext } from "../../driver/origin.js"
import { writeAll } from "../../driver/writeAll.js"
import { catchAll } from "../../effect/compat.js"
import { readDriverOf, writeDriverOf } from "../../inflight/userDrivers.js"
import { identityOf, tolerating, withFile } from "./access.js"
import { checkRegular } from "./content.js"
import { Permission } from "./options.js"
import { ACCESS_BITS, inheritPermissions } from "./ownership.js"
import { isNamedPipe } from "./paths.js"
import type { File, FileSystem, Stat } from "./service.js"

const operation = "copyFile"

/** The most that is read before the target is opened: a file that opens can still refuse to be read. */
const HEAD_SIZE = 256 * 1024
/** How much is copied past the reported size between two checks for growth. */
const ROUND_SIZE = 8 * 1024 * 1024

const READABLE_BY_OTHERS = Permission.groupRead | Permission.othersRead

/**
 * Copies on from `start` to the end of input, and gives the total. The size is only a hint. But a file whose size
 * grows may never end, so it is copied up to the size that it has when that is noticed.
 */
const copyRest = (input: File, output: File, start: number, hint: number): Effect.Effect<number, IoError> =>
  Effect.gen(function* () {
    let total = start
    const copyUpTo = (end: number): Effect.Effect<boolean, IoError> =>
      Effect.map(
        copyAll(readerOn(new Take(readDriverOf(input), Math.max(end - total, 0)), {}), output),
        (count) => (total += count) >= end,
      )
    while (yield* copyUpTo(Math.max(total, hint) + ROUND_SIZE)) {
      const { size } = yield* input.stat
      if (size <= hint) continue
      yield* copyUpTo(size)
      break
    }
    return total
  })

/** Empties a target. If it would show the copy to those who may not read the source, and stays so, that is a refusal. */
const prepareTarget = (fs: FileSystem, output: File, target: Stat, source: Stat): Effect.Effect<void, IoError> => {
  const exposing = target.permissions & ~source.permissions & READABLE_BY_OTHERS
  if (exposing === 0) return output.setLength(0)
  return Effect.flatMap(tolerating(fs.setPermissions(output.path, target.permissions & ~exposing), "Unsupported"), () =>
    Effect.onError(output.setLength(0), () => Effect.ignore(fs.setPermissions(output.path, target.permissions))),
  )
}

/** @param target What `to` leads to now. Only a regular file is emptied, and given permissions. */
const copyInChunks = (
  fs: FileSystem,
  from: string,
  to: string,
  source: Stat,
  target: Stat | undefined,
): Effect.Effect<number, IoError> =>
  withFile(fs, from, {}, (input) =>
    Effect.gen(function* () {
      const room = new Uint8Array(Math.min(source.size, HEAD_SIZE))
      const head = yield* collect<Uint8Array, IoError, never>(operation, input, HEAD_SIZE, (_, bytes) => bytes(), room)
      const isNew = target === undefined && !isNamedPipe(fs, to)
      // `create` in any case: it is what makes Linux refuse a file that another user has planted in /tmp.
      const options = { write: true, create: true, truncate: isNew, mode: source.permissions & ACCESS_BITS }
      return yield* withFile(fs, to, options, (output) =>
        Effect.gen(function* () {
          if (target?.type === "File") yield* prepareTarget(fs, output, target, source)
          yield* writeAll(writeDriverOf(output), head)
          const total = head.length < HEAD_SIZE ? head.length : yield* copyRest(input, output, head.length, source.size)
          // Last, because a write clears the set-id bits.
          if (isNew || target?.type === "File") yield* inheritPermissions(fs, to, yield* output.stat, source)
          return total
        }),
      )
    }),
  )

export const copyFile = (fs: FileSystem, from: string, to: string): Effect.Effect<number, IoError> =>
  Effect.gen(function* () {
    if (isNamedPipe(fs, from)) return yield* Effect.fail(checkRegular(operation, from, "Fifo")!)
    const source = yield* fs.stat(from)
    const invalid = checkRegular(operation, from, source.type)
    if (invalid !== undefined) return yield* Effect.fail(invalid)
    if (isNamedPipe(fs, to)) return yield* copyInChunks(fs, from, to, source, undefined)
    const target = yield* tolerating(fs.stat(to), "NotFound")
    if (target !== undefined && (yield* identityOf(fs, to, target)) === (yield* identityOf(fs, from, source))) {
      return yield* Effect.fail(
        new InvalidInput({ operation, path: to, reason: "it is the file that is being copied" }),
      )
    }

    // A back end's own copy may go by the size, which is 0 in /proc.
    if (fs.copyFile === undefined || (target !== undefined && target.type !== "File") || source.size === 0) {
      return yield* copyInChunks(fs, from, to, source, target)
    }
    // The system does not say which path is at fault. If the source opens, it is the target.
    yield* catchAll(fs.copyFile(from, to), (error) =>
      withFile(fs, from, {}, () => Effect.fail(withContext(error, { operation, path: to }))),
    )
    return (yield* fs.stat(to)).size
  })
