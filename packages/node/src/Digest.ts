/**
 * Hashes of the bytes that pass through a reader or a writer, on `node:crypto`. Each byte is hashed synchronously as it
 * moves, so the hash is exact after short reads and writes, failures, retries and interruptions.
 *
 * @module
 */
import { type Moved, readDriverOf, readerOn, type Slices, writeDriverOf, writerOn } from "@effect-io/core/Backend"
import { type InvalidData, InvalidInput } from "@effect-io/core/IoError"
import * as IoSlice from "@effect-io/core/IoSlice"
import { errorOn, MAX_PER_CALL } from "@effect-io/core/private"
import type * as Reader from "@effect-io/core/Reader"
import type * as Writer from "@effect-io/core/Writer"
import * as Effect from "effect/Effect"
import { type Crc32, crc32Of } from "./internal/crc32.js"
import { lazyImport } from "./internal/lazyImport.js"

/** The name of a hash function: any that `crypto.getHashes()` lists, or `"crc32"`, whose 4 bytes are big-endian. */
export type Algorithm =
  "sha256" | "sha384" | "sha512" | "sha3-256" | "blake2b512" | "sha1" | "md5" | "crc32" | (string & {})

/** A running hash. It can be read at any time, and continues afterwards. */
export interface Digest {
  /** The hash of the bytes so far. */
  digest(): Uint8Array
  /** The hash of the bytes so far, as text. */
  digest(encoding: "hex" | "base64" | "base64url"): string
}

/** A reader that hashes what is read through it. */
export interface DigestReader<E, Inner> extends Reader.Reader<E>, Reader.Decorator<Inner>, Digest {}

/** A writer that hashes what the inner writer accepts through it. */
export interface DigestWriter<E, Inner> extends Writer.Writer<E>, Writer.Decorator<Inner>, Digest {}

/** What is used of Node's `Hash`. */
interface Hash {
  update(bytes: Uint8Array): unknown
  copy(): { digest(): Buffer }
}

const crc32Hash = (crc32: Crc32, crc = 0): Hash => ({
  update: (bytes) => (crc = crc32(bytes, crc)),
  copy: () => ({ digest: () => Buffer.of(crc >>> 24, crc >>> 16, crc >>> 8, crc) }),
})

const loadCrypto = lazyImport(() => import("node:crypto"))
const loadZlib = lazyImport(() => import("node:zlib"))

const makeHash = (operation: string, handle: object, algorithm: Algorithm): Effect.Effect<Hash, InvalidInput> =>
  algorithm === "crc32"
    ? Effect.map(loadZlib, (zlib) => crc32Hash(crc32Of(zlib)))
    : Effect.flatMap(loadCrypto, ({ createHash }) =>
        Effect.try({
          try: () => createHash(algorithm),
          catch: (cause) => {
            const reason = `there is no hash function ${JSON.stringify(algorithm)}`
            return errorOn(handle, new InvalidInput({ operation, reason, cause }))
          },
        }),
      )

const digestOf = (hash: Hash): Digest["digest"] =>
  ((encoding?: "hex") => {
    const bytes = hash.copy().digest()
    return encoding === undefined ? new Uint8Array(bytes) : bytes.toString(encoding)
  }) as Digest["digest"]

const update = (hash: Hash, bytes: Uint8Array): void => {
  if (bytes.byteLength <= MAX_PER_CALL) return void hash.update(bytes)
  hash.update(bytes.subarray(0, MAX_PER_CALL))
  update(hash, bytes.subarray(MAX_PER_CALL))
}

/** Hashes the bytes of one call as they move. */
const hashing = (hash: Hash, slices: Slices, moved: Moved): Moved => {
  let rest = slices
  return (count) => {
    for (const slice of IoSlice.take(rest, count)) update(hash, slice)
    rest = IoSlice.advance(rest, count)
    moved(count)
  }
}

/**
 * Hashes the bytes that are read. Fails with `InvalidInput` for an unknown algorithm.
 *
 * Cancel safe: wherever a read of `inner` is, and the hash stays exact.
 *
 * @example
 * ```ts
 * import { Copy, Reader, Writer } from "@effect-io/core"
 * import { Digest } from "@effect-io/node"
 * import { Effect } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   const hashed = yield* Digest.reader(Reader.fromString("abc"), "sha256")
 *   yield* Copy.copy(hashed, Writer.discard)
 *   console.log(hashed.digest("hex").slice(0, 8)) // ba7816bf
 * })
 *
 * await Effect.runPromise(program)
 * ```
 */
export const reader = <R extends Reader.Reader<unknown>>(
  inner: R,
  algorithm: Algorithm,
): Effect.Effect<DigestReader<Reader.ErrorOf<R> | InvalidData, R>, InvalidInput> =>
  Effect.map(makeHash("Digest.reader", inner, algorithm), (hash) => {
    const source = readDriverOf(inner as Reader.Reader<Reader.ErrorOf<R>>)
    const read: typeof source.read = (into, moved) => source.read(into, hashing(hash, into, moved))
    return readerOn({ read, prompt: source.prompt }, { inner, digest: digestOf(hash) })
  })

/**
 * Hashes the bytes that `inner` accepts, and no others. Fails with `InvalidInput` for an unknown algorithm.
 *
 * Cancel safe: wherever a write to `inner` is, and the hash stays exact.
 */
export const writer = <W extends Writer.Writer<unknown>>(
  inner: W,
  algorithm: Algorithm,
): Effect.Effect<DigestWriter<Writer.ErrorOf<W> | InvalidData, W>, InvalidInput> =>
  Effect.map(makeHash("Digest.writer", inner, algorithm), (hash) => {
    const target = writeDriverOf(inner as Writer.Writer<Writer.ErrorOf<W>>)
    const { flush, shutdown, lock, prompt } = target
    const write: typeof target.write = (slices, moved) => target.write(slices, hashing(hash, slices, moved))
    return writerOn({ write, flush, shutdown, lock, prompt }, { inner, digest: digestOf(hash) })
  })
