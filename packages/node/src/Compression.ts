/**
 * gzip, zlib, raw deflate and brotli, on `node:zlib`: writers that compress and readers that decompress, in bounded
 * memory. Each lives in a scope, and leaves what it wraps open. A call that fails or is interrupted loses and repeats
 * nothing, so it can be tried again.
 *
 * @module
 */
import { acquireLeased, type GivenOptions, type InvalidIfAny, openDecoder, openEncoder } from "@effect-io/core/private"
import { InvalidInput } from "@effect-io/core/IoError"
import type * as Reader from "@effect-io/core/Reader"
import type * as Writer from "@effect-io/core/Writer"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type * as NodeZlib from "node:zlib"
import { Decompressor } from "./internal/zlib/decompressor.js"
import { Compressor, PIECE_SIZE as chunkSize, type ZlibStream } from "./internal/zlib/engine.js"
import { Gunzip } from "./internal/zlib/gunzip.js"

/** Options of a compressing writer. */
export interface Options extends Writer.EncoderOptions {
  /** From 0, the fastest, to 9, the smallest; 6 by default. For brotli, from 0 to 11; 11 by default. */
  readonly level?: number | undefined
}

type Compress = <W extends Writer.Writer<unknown>, Given extends keyof Options = never>(
  writer: W,
  options?: GivenOptions<Options, Given, "level">,
) => Effect.Effect<Writer.EncoderOver<W>, InvalidIfAny<Given>, Scope.Scope>

type Decompress = <R extends Reader.Reader<unknown>>(
  reader: R,
) => Effect.Effect<Reader.DecoderOver<R>, never, Scope.Scope>

type Zlib = typeof NodeZlib

const loadZlib: Effect.Effect<Zlib> = Effect.promise(() => import("node:zlib"))

const openCompressor = (make: (zlib: Zlib) => Compressor): Effect.Effect<Compressor, never, Scope.Scope> =>
  acquireLeased(
    (lease) => Effect.map(loadZlib, (zlib) => make(zlib).onEnd(lease.end)),
    (engine) => Effect.sync(() => engine.close()),
  )

const compress = (operation: string, mostLevel: number, make: (zlib: Zlib, level?: number) => Compressor): Compress =>
  ((writer: Writer.Writer<unknown>, options?: Options) => {
    const level = options?.level
    if (level !== undefined && !(Number.isInteger(level) && level >= 0 && level <= mostLevel)) {
      const reason = `level must be a whole number from 0 to ${mostLevel}, but is ${String(level)}`
      return Effect.fail(new InvalidInput({ operation, reason }))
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

const decompressWith =
  (make: (zlib: Zlib) => Decompressor | Gunzip): Decompress =>
  (reader) =>
    Effect.flatMap(loadZlib, (zlib) => openDecoder(reader, make(zlib)))

const decompress = (operation: string, create: (zlib: Zlib) => ZlibStream): Decompress =>
  decompressWith((zlib) => new Decompressor(() => create(zlib), operation))

/**
 * Compresses into `writer`, as gzip. `flush` makes all that was written so far decodable.
 *
 * `finish`, `shutdown` and a successful close of the scope write the trailer. If the scope fails or is interrupted, or
 * the last call on this writer failed, the close only flushes, so that a broken run does not look complete. A new
 * failure of the close is a defect that holds the typed error: to handle it as an error, run `finish` first.
 *
 * Fails with `InvalidInput` for a `level` out of range.
 */
export const gzip: Compress = deflating("gzip", "createGzip")

/**
 * Decompresses gzip: every member, up to the end of `reader`. Input that is cut short, or empty, is `UnexpectedEof`.
 * Damaged input, a bad checksum, and anything but zeros after the last member are `InvalidData`. Every whole member
 * before a fault is delivered first.
 *
 * The checksum comes last, so the bytes are known to be right only once a read has given 0.
 */
export const gunzip: Decompress = decompressWith((zlib) => new Gunzip(zlib))

/** As `gzip`, in the zlib format (RFC 1950), which HTTP calls `deflate`. */
export const deflate: Compress = deflating("deflate", "createDeflate")

/** As `gunzip`, for one stream in the zlib format. Any byte after it is `InvalidData`. */
export const inflate: Decompress = decompress("inflate", (zlib) => zlib.createInflate({ chunkSize }))

/** As `gzip`, in raw deflate (RFC 1951), with no header and no checksum, as in a zip file. */
export const deflateRaw: Compress = deflating("deflateRaw", "createDeflateRaw")

/** As `inflate`, for raw deflate. The format has no checksum, so damage can go unseen. */
export const inflateRaw: Decompress = decompress("inflateRaw", (zlib) => zlib.createInflateRaw({ chunkSize }))

/** As `gzip`, in brotli (RFC 7932). The default level is slow; 4 to 6 suit data that is compressed as it is sent. */
export const brotliCompress: Compress = compress("brotliCompress", 11, (zlib, level = 11) => {
  const { BROTLI_OPERATION_FLUSH, BROTLI_PARAM_QUALITY } = zlib.constants
  const stream = zlib.createBrotliCompress({ chunkSize, params: { [BROTLI_PARAM_QUALITY]: level } })
  return new Compressor(stream, BROTLI_OPERATION_FLUSH)
})

/** As `inflate`, for brotli. The format has no checksum, so damage can go unseen. */
export const brotliDecompress: Decompress = decompress("brotliDecompress", (zlib) =>
  zlib.createBrotliDecompress({ chunkSize }),
)
