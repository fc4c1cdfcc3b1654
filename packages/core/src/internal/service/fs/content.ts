// Reading and writing whole files.
import * as Effect from "effect/Effect"
import { fromCode, InvalidInput, type IoError, LimitExceeded } from "../../../IoError.js"
import { collect } from "../../buffer/unbuffered.js"
import { allocating, checkLimit, overLimit } from "../../bytes/check.js"
import { currentSettings } from "../../bytes/settings.js"
import { toBytes } from "../../bytes/utf8.js"
import { retryInterrupted, withTransferred } from "../../driver/retry.js"
import { lengthOf } from "../../driver/seek.js"
import { writeAll } from "../../driver/writeAll.js"
import { failed } from "../../effect/fastPath.js"
import { checkEncoding, type DecodeOptions } from "../../format/text/textDecoding.js"
import { wholeText } from "../../format/text/textItems.js"
import { writeDriverOf } from "../../inflight/userDrivers.js"
import { naming, openWith, fastPathsFor, tolerating, withOpened } from "./access.js"
import { flagsOf, type OpenOptions } from "./options.js"
import type { File, FileSystem, FileType, FileFallback } from "./service.js"

export const REPLACE: OpenOptions = { write: true, create: true, truncate: true }

/** The length is only a hint, which saves a copy: a file can change meanwhile, and those in /proc and /sys lie. */
const readAll = (operation: string, file: File, limit: number): Effect.Effect<Uint8Array, IoError> =>
  Effect.gen(function* () {
    const tooLong = (): LimitExceeded => overLimit(operation, "the file", limit)
    const hint = (yield* tolerating(lengthOf(file), "NotSeekable")) ?? 0
    const isTooLong = hint > limit && (yield* retryInterrupted(file.readAt(new Uint8Array(1), limit))) > 0
    const head = isTooLong ? tooLong() : allocating(operation, () => new Uint8Array(hint > limit ? 0 : hint))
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
  if (invalid !== undefined) return naming(operation, path, Effect.fail(invalid))
  const fallback: FileFallback<Uint8Array> = (open) =>
    naming(
      operation,
      path,
      withOpened(open, (file) => readAll(operation, file, limit)),
    )
  return fastPathsFor(fs, "open")?.readFile?.(path, limit, fallback) ?? fallback(openWith(fs, path, {}))
}

export const readFileString = (
  fs: FileSystem,
  path: string,
  options?: DecodeOptions & { readonly limit?: number | undefined },
): Effect.Effect<string, IoError> => {
  const operation = "readFileString"
  const invalid = checkEncoding(operation, options?.encoding)
  if (invalid !== undefined) return naming(operation, path, Effect.fail(invalid))
  return Effect.flatMap(readFile(operation, fs, path, options?.limit), (bytes) => {
    const text = wholeText(bytes, options)
    return typeof text === "string" ? Effect.succeed(text) : naming(operation, path, text.effect)
  })
}

/** Checked before the file is opened, since opening may empty it. */
export const checkData = (operation: string, path: string, data: unknown): InvalidInput | undefined =>
  typeof data === "string" || (ArrayBuffer.isView(data) && (data as Uint8Array).BYTES_PER_ELEMENT === 1)
    ? undefined
    : new InvalidInput({ operation, path, reason: "the data must be a string or a Uint8Array" })

const writeRest = (file: File, data: Uint8Array | string, written: number): Effect.Effect<void, IoError> => {
  let total = written
  const rest = writeAll(writeDriverOf(file), toBytes(data).subarray(written), {
    onProgress: (more) => (total = written + more),
  })
  return withTransferred(
    Effect.flatMap(file.seek(written, "start"), () => rest),
    () => total,
  )
}

export const writeFile = (
  operation: string,
  fs: FileSystem,
  path: string,
  data: Uint8Array | string,
  options: OpenOptions,
): Effect.Effect<void, IoError> => {
  const invalid = checkData(operation, path, data)
  if (invalid !== undefined) return Effect.fail(invalid)
  const flags = flagsOf(path, options)
  if (flags instanceof InvalidInput) return Effect.fail(flags)
  const fallback: FileFallback<void> = (open, written = 0) =>
    naming(
      operation,
      path,
      withOpened(open, (file) =>
        written === 0 ? writeAll(writeDriverOf(file), data) : writeRest(file, data, written),
      ),
    )
  return fastPathsFor(fs, "open")?.writeFile?.(path, flags, data, fallback) ?? fallback(fs.open(path, flags))
}

/** The error for a path that must be a regular file, and is something else. */
export const checkRegular = (operation: string, path: string, type: FileType): IoError | undefined => {
  if (type === "File") return undefined
  if (type === "Directory") return fromCode("EISDIR", { operation, path })
  return new InvalidInput({ operation, path, reason: "it is not a regular file" })
}
