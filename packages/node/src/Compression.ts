/**
 * gzip, zlib, raw deflate, brotli and zstd, on `node:zlib`: writers that compress and readers that decompress, in
 * bounded memory. Each lives in a scope, and leaves what it wraps open. A call that fails loses and repeats no byte, so
 * it can be retried.
 *
 * @module
 */
import {
  acquireLeased,
  errorOn,
  type InvalidIfAny,
  openDecoder,
  openEmbeddedDecoder,
  openEncoder,
} from "@effect-io/core/private"
import { InvalidInput, Unsupported } from "@effect-io/core/IoError"
import type * as Reader from "@effect-io/core/Reader"
import type * as Writer from "@effect-io/core/Writer"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type * as NodeZlib from "node:zlib"
import { lazyImport } from "./internal/lazyImport.js"
import type { Container } from "./internal/zlib/container.js"
import { Decompressor } from "./internal/zlib/decompressor.js"
import { Compressor, PIECE_SIZE as chunkSize, type ZlibStream } from "./internal/zlib/engine.js"
import { Gunzip } from "./internal/zlib/gunzip.js"
import { ZstdDecompressor } from "./internal/zlib/zstd.js"

/** Options of a compressing writer. */
export interface Options extends Writer.EncoderOptions {
  /**
   * From 0, the fastest, to 9, the smallest; 6 by default. For brotli, from 0 to 11; 11 by default. For zstd, up to 22;
   * 3 by default.
   */
  readonly level?: number | undefined
}

/** Options of a decompressing reader. */
export interface DecompressOptions {
  /**
   * Stop after the first compressed stream, gzip member or zstd frame, for one that is embedded in another format. The
   * reader must be a `BufReader`, or this is `InvalidInput`. Once a read has returned 0, exactly the compressed bytes
   * have been consumed from it, and none after them has been waited for.
   */
  readonly stopAtEnd?: boolean | undefined
}

type Compress<E = never> = <W extends Writer.Writer<unknown>, Given extends keyof Options = never>(
  writer: W,
  options?: Pick<Options, Given>,
) => Effect.Effect<Writer.EncoderOver<W>, E | InvalidIfAny<Given>, Scope.Scope>

type Decompress<E = never> = <
  R extends Reader.Reader<unknown>,
  Given extends DecompressOptions | number | undefined = undefined,
>(
  reader: R,
  // A number is the index that `Effect.forEach(readers, Compression.gunzip)` passes. It is ignored.
  options?: Given,
) => Effect.Effect<Reader.DecoderOver<R>, E | InvalidIfAny<Exclude<Given, number | undefined>>, Scope.Scope>

type Zlib = typeof NodeZlib

const loadZlib: Effect.Effect<Zlib> = lazyImport(() => import("node:zlib"))

const openCompressor = (make: (zlib: Zlib) => Compressor): Effect.Effect<Compressor, never, Scope.Scope> =>
  acquireLeased(
    (lease) => Effect.map(loadZlib, (zlib) => make(zlib).onEnd(() => lease.end())),
    (engine) => Effect.sync(() => engine.close()),
  )

const compress = (operation: string, mostLevel: number, make: (zlib: Zlib, level?: number) => Compressor): Compress =>
  ((writer: Writer.Writer<unknown>, options?: Options) => {
    const level = options?.level
    if (level !== undefined && !(Number.isInteger(level) && level >= 0 && level <= mostLevel)) {
      const reason = `level must be a whole number from 0 to ${mostLevel}, but is ${String(level)}`
      return Effect.fail(errorOn(writer, new InvalidInput({ operation, reason })))
    }
    return Effect.flatMap(
      openCompressor((zlib) => make(zlib, level)),
      (engine) => openEncoder(writer, engine, options),
    )
  }) as Compress

const deflating = (operation: string, create: "createGzip" | "createDeflate" | "createDeflateRaw"): Compress =>
  compress(operation, 9, (zlib, level = 6) => {
    return new Compressor(zlib[create]({ chunkSize, level }), zlib.constants.Z_SYNC_FLUSH)
  })

/** A stream inside another format is often one of thousands of small ones, each of which allocates this much. */
const EMBEDDED_CHUNK_SIZE = 32 * 1024

interface Sizing {
  readonly chunkSize: number
}

const decompressWith = (
  make: (zlib: Zlib, sizing: Sizing, stopsAtEnd: boolean) => Decompressor | Container,
): Decompress =>
  ((reader: Reader.Reader<unknown>, options?: DecompressOptions) => {
    const stopsAtEnd = Boolean(options?.stopAtEnd)
    const sizing = { chunkSize: stopsAtEnd ? EMBEDDED_CHUNK_SIZE : chunkSize }
    return Effect.flatMap(loadZlib, (zlib) =>
      (stopsAtEnd ? openEmbeddedDecoder : openDecoder)(reader, () => make(zlib, sizing, stopsAtEnd)),
    )
  }) as Decompress

const decompress = (
  operation: string,
  create: "createInflate" | "createInflateRaw" | "createBrotliDecompress",
): Decompress =>
  decompressWith((zlib, sizing, stopsAtEnd) => {
    const createRaw = create === "createBrotliDecompress" ? undefined : () => zlib.createInflateRaw(sizing)
    return new Decompressor(() => zlib[create](sizing), operation, stopsAtEnd, createRaw)
  })

/**
 * Compresses into `writer`, as gzip. `flush` makes all that was written so far decodable.
 *
 * `finish`, `shutdown` and a successful close of the scope write the trailer. If the scope fails or is interrupted, or
 * the last call on this writer failed, the close only flushes, so that truncated output does not look complete. A new
 * failure of the close is a defect that holds the typed error: to handle it as an error, run `finish` first.
 *
 * Fails with `InvalidInput` for a `level` out of range.
 *
 * Cancel safe: an interrupted `write`, `flush` or `finish` loses and repeats no byte.
 *
 * @example
 * ```ts
 * import { FileSystem, Writer } from "@effect-io/core"
 * import { Compression, NodeIo } from "@effect-io/node"
 * import { Effect } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   const file = yield* FileSystem.create("notes.txt.gz")
 *   const gzip = yield* Compression.gzip(file, { level: 9 })
 *   yield* Writer.writeAll(gzip, "hello\n".repeat(1000))
 *   yield* gzip.finish // writes the trailer
 *   console.log((yield* file.stat).size < 100) // true
 * })
 *
 * await Effect.runPromise(program.pipe(Effect.scoped, Effect.provide(NodeIo.layer)))
 * ```
 */
export const gzip: Compress = deflating("gzip", "createGzip")

/**
 * Decompresses gzip: every member, up to the end of `reader`. The checksum comes last, so the bytes are verified only
 * once a read has returned 0.
 *
 * Truncated or empty input is `UnexpectedEof`. Corrupt input, a wrong checksum, and anything but zeros after the last
 * member are `InvalidData`. Every whole member before the error is delivered first.
 *
 * Cancel safe: an interrupted read loses nothing.
 *
 * @example
 * ```ts
 * import { Reader } from "@effect-io/core"
 * import { Compression } from "@effect-io/node"
 * import { Effect } from "effect"
 * import { gzipSync } from "node:zlib"
 *
 * const program = Effect.gen(function* () {
 *   const plain = yield* Compression.gunzip(Reader.fromBytes(gzipSync("hello")))
 *   console.log(yield* Reader.readToString(plain, { limit: 1024 })) // hello
 * })
 *
 * await Effect.runPromise(Effect.scoped(program))
 * ```
 */
export const gunzip: Decompress = decompressWith(
  (zlib, sizing, stopsAtEnd) => new Gunzip(zlib, () => zlib.createInflateRaw(sizing), stopsAtEnd),
)

/**
 * As `gzip`, in the zlib format (RFC 1950), which HTTP calls `deflate`.
 *
 * Cancel safe: an interrupted `write`, `flush` or `finish` loses and repeats no byte.
 */
export const deflate: Compress = deflating("deflate", "createDeflate")

/**
 * As `gunzip`, for one stream in the zlib format. Any byte after it is `InvalidData`.
 *
 * Cancel safe: an interrupted read loses nothing.
 */
export const inflate: Decompress = decompress("inflate", "createInflate")

/**
 * As `gzip`, in raw deflate (RFC 1951), with no header and no checksum, as in a zip file.
 *
 * Cancel safe: an interrupted `write`, `flush` or `finish` loses and repeats no byte.
 */
export const deflateRaw: Compress = deflating("deflateRaw", "createDeflateRaw")

/**
 * As `inflate`, for raw deflate. The format has no checksum, so corruption can go undetected.
 *
 * Cancel safe: an interrupted read loses nothing.
 */
export const inflateRaw: Decompress = decompress("inflateRaw", "createInflateRaw")

/**
 * As `gzip`, in brotli (RFC 7932). The default level is slow; 4 to 6 suit data that is compressed as it is sent.
 *
 * Cancel safe: an interrupted `write`, `flush` or `finish` loses and repeats no byte.
 */
export const brotliCompress: Compress = compress("brotliCompress", 11, (zlib, level = 11) => {
  const { BROTLI_OPERATION_FLUSH, BROTLI_PARAM_QUALITY } = zlib.constants
  const stream = zlib.createBrotliCompress({ chunkSize, params: { [BROTLI_PARAM_QUALITY]: level } })
  return new Compressor(stream, BROTLI_OPERATION_FLUSH)
})

/**
 * As `inflate`, for brotli. The format has no checksum, so corruption can go undetected.
 *
 * Cancel safe: an interrupted read loses nothing.
 */
export const brotliDecompress: Decompress = decompress("brotliDecompress", "createBrotliDecompress")

/** What `node:zlib` has from Node 22.15 and 23.8 on. */
interface Zstd {
  createZstdCompress(options: Sizing & { readonly params: Record<number, number> }): ZlibStream
  createZstdDecompress(options: Sizing): ZlibStream
  readonly constants: Record<"ZSTD_c_compressionLevel" | "ZSTD_c_checksumFlag" | "ZSTD_e_flush", number>
}

const needingZstd = <Open extends Compress | Decompress>(operation: string, open: Open): Open =>
  ((handle: never, options: never) =>
    Effect.flatMap(loadZlib, (zlib): Effect.Effect<unknown, unknown, Scope.Scope> => {
      if ("createZstdCompress" in zlib) return (open as Compress)(handle, options)
      const reason = `zstd needs Node 22.15, 23.8 or later, and this is ${process.version}`
      return Effect.fail(errorOn(handle, new Unsupported({ operation, reason })))
    })) as Open

/**
 * As `gzip`, in one zstd frame (RFC 8878) with a checksum. It is `Unsupported` before Node 22.15.
 *
 * Cancel safe: an interrupted `write`, `flush` or `finish` loses and repeats no byte.
 */
export const zstdCompress: Compress<Unsupported> = needingZstd(
  "zstdCompress",
  compress("zstdCompress", 22, (zlib, level = 3) => {
    const zstd = zlib as unknown as Zstd
    const { ZSTD_c_checksumFlag, ZSTD_c_compressionLevel, ZSTD_e_flush } = zstd.constants
    const params = { [ZSTD_c_compressionLevel]: level, [ZSTD_c_checksumFlag]: 1 }
    return new Compressor(zstd.createZstdCompress({ chunkSize, params }), ZSTD_e_flush)
  }),
)

/**
 * As `gunzip`, for zstd: every frame up to the end of `reader`, ignoring skippable ones. A frame that needs a
 * dictionary, or a window of more than 128 MiB, is `InvalidData`. It is `Unsupported` before Node 22.15.
 *
 * Cancel safe: an interrupted read loses nothing.
 */
export const zstdDecompress: Decompress<Unsupported> = needingZstd(
  "zstdDecompress",
  decompressWith(
    (zlib, sizing, stopsAtEnd) =>
      new ZstdDecompressor(() => (zlib as unknown as Zstd).createZstdDecompress(sizing), stopsAtEnd),
  ),
)
