// Reading, writing and copying whole files.
import * as Effect from "effect/Effect"
import { fromCode, InvalidInput, type IoError, LimitExceeded } from "../../../IoError.js"
import { copyAll } from "../../buffer/copy.js"
import { collect } from "../../buffer/unbuffered.js"
import { allocating, checkLimit, overLimit, unlessInvalid } from "../../bytes/check.js"
import { currentSettings } from "../../bytes/settings.js"
import { lengthOf } from "../../driver/seek.js"
import { writeAll } from "../../driver/writeAll.js"
import { catchAll } from "../../effect/compat.js"
import { eager, failed } from "../../effect/fastPath.js"
import { checkEncoding, type DecodeOptions } from "../../format/text/textDecoding.js"
import { wholeText } from "../../format/text/textItems.js"
import { writeDriverOf } from "../../inflight/userDrivers.js"
import { identityOf, naming, tolerating, withContext, withFile } from "./access.js"
import type { OpenOptions } from "./options.js"
import type { File, FileSystem, Stat } from "./service.js"

export const REPLACE: OpenOptions = { write: true, create: true, truncate: true }

/** The length is only a hint, which saves a copy: a file can change meanwhile, and those in /proc and /sys lie. */
const readAll = (operation: string, file: File, limit: number): Effect.Effect<Uint8Array, IoError> =>
  Effect.gen(function* () {
    const tooLong = (): LimitExceeded => overLimit(operation, "the file", limit)
    const hint = (yield* tolerating(lengthOf(file), "NotSeekable")) ?? 0
    const head = hint > limit ? tooLong() : allocating(operation, () => new Uint8Array(hint))
    if (head instanceof LimitExceeded) return yield* Effect.fail(head)
    const finish = (count: number, bytes: () => Uint8Array) => (count > limit ? failed(tooLong()) : bytes())
    return yield* collect<Uint8Array, IoError, LimitExceeded>(operation, file, limit + 1, finish, head)
  })

export const readFile = (
  operation: string,
  fs: FileSystem,
  path: string,
  limit: number = currentSettings().limits.toEnd,
): Effect.Effect<Uint8Array, IoError> => {
  const invalid = checkLimit(operation, limit)
  const job = invalid ? Effect.fail(invalid) : withFile(fs, path, {}, (file) => readAll(operation, file, limit))
  return naming(operation, path, job)
}

export const readFileString = (
  fs: FileSystem,
  path: string,
  options?: DecodeOptions & { readonly limit?: number | undefined },
): Effect.Effect<string, IoError> => {
  const operation = "readFileString"
  const job = unlessInvalid(checkEncoding(operation, options?.encoding), () =>
    Effect.flatMap(readFile(operation, fs, path, options?.limit), (bytes) => eager(() => wholeText(bytes, options))),
  )
  return naming(operation, path, job)
}

/** Checked before the file is opened, since opening may empty it. */
export const checkData = (operation: string, path: string, data: unknown): InvalidInput | undefined =>
  typeof data === "string" || (ArrayBuffer.isView(data) && (data as Uint8Array).BYTES_PER_ELEMENT === 1)
    ? undefined
    : new InvalidInput({ operation, path, reason: "the data must be a string or a Uint8Array" })

export const writeFile = (
  operation: string,
  fs: FileSystem,
  path: string,
  data: Uint8Array | string,
  options: OpenOptions,
): Effect.Effect<void, IoError> => {
  const invalid = checkData(operation, path, data)
  if (invalid !== undefined) return Effect.fail(invalid)
  const job = withFile(fs, path, options, (file) => writeAll(writeDriverOf(file), data))
  return naming(operation, path, job)
}

/** The error for a path that must be a regular file, and is something else. */
export const checkRegular = (operation: string, path: string, stat: Stat): IoError | undefined => {
  if (stat.type === "File") return undefined
  if (stat.type === "Directory") return fromCode("EISDIR", { operation, path })
  return new InvalidInput({ operation, path, reason: "it is not a regular file" })
}

export const copyFile = (fs: FileSystem, from: string, to: string): Effect.Effect<number, IoError> =>
  Effect.gen(function* () {
    const operation = "copyFile"
    const source = yield* fs.stat(from)
    const invalid = checkRegular(operation, from, source)
    if (invalid !== undefined) return yield* Effect.fail(invalid)
    const target = yield* tolerating(fs.stat(to), "NotFound")
    if (target !== undefined && (yield* identityOf(fs, to, target)) === (yield* identityOf(fs, from, source))) {
      return yield* Effect.fail(
        new InvalidInput({ operation, path: to, reason: "it is the file that is being copied" }),
      )
    }

    // The kernel's copy goes by the length, which is 0 in /proc, and libuv's unlinks a device that it cannot truncate.
    const isRegular = target === undefined || target.type === "File"
    if (fs.copyFile !== undefined && isRegular && source.size > 0) {
      // The system does not say which path is at fault. If the source opens, it is the target.
      yield* catchAll(fs.copyFile(from, to), (error) =>
        withFile(fs, from, {}, () => Effect.fail(withContext(error, { operation, path: to }))),
      )
      return (yield* fs.stat(to)).size
    }
    return yield* withFile(fs, from, {}, (input) =>
      withFile(fs, to, { ...REPLACE, mode: source.permissions }, (output) =>
        Effect.flatMap(isRegular ? fs.setPermissions(to, source.permissions) : Effect.void, () =>
          copyAll(input, output),
        ),
      ),
    )
  })
