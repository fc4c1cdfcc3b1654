// A compressed stream inside another format, and zstd's frames.
import { BufReader, Cursor, Pipe, Reader, Writer } from "@effect-io/core"
import { Compression } from "@effect-io/node"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as zlib from "node:zlib"
import { chunked } from "../../core/test/support/doubles.js"
import { abandon, fails, givesText, hasLeft, openScope, readSome, start } from "../../core/test/support/running.js"
import { noise, sameBytes } from "../../core/test/support/samples.js"

const hasZstd = "zstdCompressSync" in zlib
const STOP = { stopAtEnd: true }
const inChunks = (size, ...parts) =>
  Reader.fromIterable(chunked(Buffer.concat(parts.map((part) => Buffer.from(part))), [size]))

describe.each([
  ["gunzip", zlib.gzipSync],
  ["inflate", zlib.deflateSync],
  ["inflateRaw", zlib.deflateRawSync],
  [
    "brotliDecompress",
    (data) => zlib.brotliCompressSync(data, { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 2 } }),
  ],
  ...(hasZstd ? [["zstdDecompress", zlib.zstdCompressSync]] : []),
])("%s with stopAtEnd", (name, pack) => {
  const unpack = (input) => Effect.flatMap(Compression[name](input, STOP), Reader.readToEnd())
  const hello = pack("hello, hello")

  it.scopedLive("consumes exactly its own bytes, in any chunks", () =>
    Effect.gen(function* () {
      for (const size of [1, 2, hello.length, hello.length + 4, 9999]) {
        for (const after of ["", "\0\0after"]) {
          const input = yield* BufReader.make(inChunks(size, "head", hello, pack(""), hello, after))
          yield* Reader.readExact(input, 4)
          for (const text of ["hello, hello", "", "hello, hello"]) yield* givesText(unpack(input), text)
          yield* hasLeft(input, after)
        }
      }
    }),
  )

  it.scopedLive("does so after a large stream, for a program that knows the size and reads no further", () =>
    Effect.gen(function* () {
      for (const data of [noise(700_000), noise(4_000_000), new Uint8Array(3_000_000), new Uint8Array(32 * 1024)]) {
        const input = yield* BufReader.make(Reader.fromBytes(Buffer.concat([pack(data), Buffer.from("after")])), {
          capacity: 1_000_000,
        })
        sameBytes(yield* Reader.readExact(yield* Compression[name](input, STOP), data.length), data)
        yield* hasLeft(input, "after")
      }
    }),
  )

  it.scopedLive("R2: waits for no byte after its end, and loses none to an interruption", () =>
    Effect.gen(function* () {
      const { reader, writer } = yield* Pipe.make()
      const input = yield* BufReader.make(reader)
      const text = yield* BufReader.make(yield* Compression[name](input, STOP))
      for (const byte of hello) {
        yield* abandon(Reader.readToEnd(text))
        yield* Writer.writeAll(writer, Uint8Array.of(byte))
      }
      yield* hasLeft(text, "hello, hello")
    }),
  )

  it.scopedLive("is UnexpectedEof wherever the stream is cut", () =>
    Effect.gen(function* () {
      for (let length = 0; length < hello.length; length++) {
        yield* fails(
          Effect.flatMap(BufReader.make(Reader.fromBytes(hello.subarray(0, length))), unpack),
          "UnexpectedEof",
        )
      }
    }),
  )

  it.scopedLive("H7: copies little of the buffer for a small stream", () =>
    Effect.gen(function* () {
      const input = yield* BufReader.make(inChunks(1e6, hello, new Uint8Array(900_000)), { capacity: 1e6 })
      const { concat } = Buffer
      let copied = 0
      Buffer.concat = (list) => ((copied += concat(list).length), concat(list))
      yield* Effect.ensuring(
        unpack(input),
        Effect.sync(() => (Buffer.concat = concat)),
      )
      expect(copied).toBeGreaterThan(0)
      expect(copied).toBeLessThan(2000)
    }),
  )

  it.scopedLive("H1: a waiting read is Closed with the scope, and the buffer stays open", () =>
    Effect.gen(function* () {
      const { reader, writer } = yield* Pipe.make()
      const input = yield* BufReader.make(reader)
      const [decoder, close] = yield* openScope(Compression[name](input, STOP))
      const waiting = yield* start(readSome(decoder))
      yield* Effect.andThen(close, fails(waiting.join, "Closed"))
      yield* Effect.andThen(Writer.writeAll(writer, "next"), writer.shutdown)
      yield* hasLeft(input, "next")
    }),
  )

  it.scopedLive("needs a BufReader", () => fails(unpack(Reader.fromBytes(hello)), "InvalidInput"))
})

it.scopedLive("zstd is Unsupported exactly where Node lacks it", () =>
  Effect.forEach([Compression.zstdCompress(Writer.discard), Compression.zstdDecompress(Reader.empty)], (open) =>
    hasZstd ? open : fails(open, "Unsupported", { reason: expect.stringContaining("22.15") }),
  ),
)

describe.runIf(hasZstd)("zstd", () => {
  const unpack = (size, ...parts) =>
    Effect.flatMap(Compression.zstdDecompress(inChunks(size, ...parts)), Reader.readToEnd())
  const skippable = Buffer.from("5a2a4d18 03000000 28b52f".replaceAll(" ", ""), "hex")
  const checked = (data) => zlib.zstdCompressSync(data, { params: { [zlib.constants.ZSTD_c_checksumFlag]: 1 } })

  it.scopedLive("writes what Node reads, and what can be read after a flush", () =>
    Effect.gen(function* () {
      const [data, cursor] = [noise(600_000), Cursor.make()]
      const writer = yield* Compression.zstdCompress(cursor, { level: 1 })
      yield* Effect.andThen(Writer.writeAll(writer, data), writer.flush)
      const early = yield* Compression.zstdDecompress(Reader.fromBytes(Cursor.bytes(cursor)))
      sameBytes(yield* Reader.readExact(early, data.length), data)
      yield* fails(readSome(early), "UnexpectedEof")
      yield* writer.finish
      sameBytes(zlib.zstdDecompressSync(Cursor.bytes(cursor)), data)
      sameBytes(yield* unpack(50_000, Cursor.bytes(cursor)), data)
      yield* fails(Compression.zstdCompress(cursor, { level: 23 }), "InvalidInput")
    }),
  )

  it.scopedLive.each([1, 5, 9999])("reads frames in a row, skippable ones too, in chunks of %i", (size) => {
    const run = "b".repeat(300_000)
    const frames = [
      skippable,
      checked("a"),
      zlib.zstdCompressSync(""),
      skippable,
      checked(run),
      checked("c"),
      skippable,
    ]
    return givesText(unpack(size, ...frames), `a${run}c`)
  })

  it.scopedLive("refuses what is cut, damaged or followed by other bytes", () =>
    Effect.gen(function* () {
      const whole = Buffer.concat([checked("hello"), skippable])
      for (let length = 0; length < whole.length; length++) {
        if (length !== whole.length - skippable.length)
          yield* fails(unpack(99, whole.subarray(0, length)), "UnexpectedEof")
      }
      for (const parts of [["plain text"], [whole, "junk"], [checked("hello").fill(0, 12, 13)]]) {
        yield* fails(unpack(99, ...parts), "InvalidData")
      }
    }),
  )

  it.scopedLive("with stopAtEnd passes over a skippable frame before its own, and leaves one after it", () =>
    Effect.gen(function* () {
      const input = yield* BufReader.make(inChunks(99, skippable, checked("a"), skippable))
      yield* hasLeft(yield* Compression.zstdDecompress(input, STOP), "a")
      sameBytes(yield* Reader.readToEnd(input), skippable)
    }),
  )
})
