// What compression has of its own. What it shares with Base64 is in the conformance package.
import { BufReader, Cursor, Reader, Writer } from "@effect-io/core"
import { Compression } from "@effect-io/node"
import { Faults } from "@effect-io/testing"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as zlib from "node:zlib"
import { fork } from "#test/effect"
import { pattern } from "../../core/test/support/doubles.js"
import { fails, givesText, nextIteration, readSome, settle, start } from "../../core/test/support/running.js"
import { noise, sameBytes } from "../../core/test/support/samples.js"
import { leadInsOf } from "../src/internal/zlib/checkpoint.js"

const decode = (decompress, ...chunks) =>
  Effect.flatMap(decompress(Reader.fromIterable(chunks)), (reader) => Reader.readToEnd(reader))

const inChunks = (bytes, size) =>
  Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) => bytes.subarray(index * size, (index + 1) * size))

/** Expects all of `good`, and then a fault, wherever the input is cut into chunks. */
const givesThenFails = (decompress, parts, good, tag = "InvalidData") =>
  Effect.gen(function* () {
    const input = Buffer.concat(parts.map((part) => Buffer.from(part)))
    for (const size of [input.length, input.length - 3, Math.ceil(input.length / 150)]) {
      const reader = yield* decompress(Reader.fromIterable(inChunks(input, size)))
      sameBytes(yield* Reader.readExact(reader, good.length), good)
      yield* fails(readSome(reader), tag)
      yield* fails(readSome(reader), tag)
    }
  })

const flipped = (bytes, place) => Buffer.from(bytes).map((byte, index) => (index === place ? byte ^ 0x40 : byte))

const hello = zlib.gzipSync("hello")

describe.each([
  ["gunzip", zlib.gzipSync],
  ["inflate", zlib.deflateSync],
  ["inflateRaw", zlib.deflateRawSync],
  ["brotliDecompress", zlib.brotliCompressSync],
])("%s", (name, pack) => {
  const decompress = Compression[name]
  const packed = pack("hello, hello")

  it.scopedLive("is UnexpectedEof wherever the stream is cut", () =>
    Effect.gen(function* () {
      for (let length = 0; length < packed.length; length++) {
        yield* fails(decode(decompress, packed.subarray(0, length)), "UnexpectedEof", { operation: name })
      }
    }),
  )

  it.scopedLive("is InvalidData for bytes after the stream, in the same chunk or a later one", () =>
    Effect.gen(function* () {
      for (const extra of ["junk", "\0\0junk"].map((text) => Buffer.from(text))) {
        yield* fails(decode(decompress, Buffer.concat([packed, extra])), "InvalidData")
        yield* fails(decode(decompress, packed, extra), "InvalidData")
      }
    }),
  )

  it.scopedLive("gives all the output of a stream that ends while its buffer is full, and then the fault", () =>
    Effect.gen(function* () {
      const reader = yield* decompress(Reader.fromBytes(Buffer.concat([pack(pattern(600_000)), Buffer.from("\0x")])))
      sameBytes(yield* Reader.readExact(reader, 600_000), pattern(600_000))
      yield* fails(readSome(reader), "InvalidData")
      yield* fails(readSome(reader), "InvalidData")
    }),
  )

  const isBrotli = name === "brotliDecompress"
  const fast = isBrotli ? { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 1 } } : { level: 1 }

  it.scopedLive.each([10, 3_000_000])("gives all %i bytes of a stream before it refuses what follows", (length) =>
    givesThenFails(decompress, [pack(noise(length), fast), "signature"], noise(length)),
  )

  it.scopedLive.each([10, 700_000])("gives all %i bytes that were flushed before damage, or before a cut", (length) =>
    Effect.gen(function* () {
      const finishFlush = isBrotli ? zlib.constants.BROTLI_OPERATION_FLUSH : zlib.constants.Z_SYNC_FLUSH
      for (const good of [noise(length), pattern(length)]) {
        const flushed = pack(good, { ...fast, finishFlush })
        yield* givesThenFails(decompress, [flushed, Buffer.alloc(40, 0xff)], good)
        yield* givesThenFails(decompress, [flushed], good, "UnexpectedEof")
      }
    }),
  )
})

/** Numbers in text, whose blocks of deflate refer far back and end at any bit. */
const numbers = (count) => Buffer.from(new Uint16Array(noise(2 * count).buffer).join(" "))

describe.each([
  ["gunzip", zlib.gzipSync],
  ["inflate", zlib.deflateSync],
  ["inflateRaw", zlib.deflateRawSync],
])("%s, far into a stream", (name, pack) => {
  const damagedAfter = (good, options) =>
    Buffer.concat([pack(good, { level: 1, ...options, finishFlush: zlib.constants.Z_SYNC_FLUSH }), Buffer.of(0xff)])

  it.scopedLive.each([
    ["stored", { level: 0 }],
    ["fixed", { strategy: zlib.constants.Z_FIXED }],
    ["dynamic", {}],
  ])("gives all that comes before damage, in %s blocks", ([, options]) => {
    const good = numbers(1_600_000)
    return givesThenFails(Compression[name], [damagedAfter(good, options), "more"], good)
  })

  it.scopedLive("gives it with stopAtEnd too", () => {
    const good = numbers(900_000)
    const embedded = (reader) =>
      Effect.flatMap(BufReader.make(reader), (input) => Compression[name](input, { stopAtEnd: true }))
    return givesThenFails(embedded, [damagedAfter(good)], good)
  })
})

/** The bytes of fixed Huffman codes (RFC 1951), each given as its value and its number of bits. */
const packCodes = (codes) => {
  const bits = codes.map(([code, length]) => code.toString(2).padStart(length, "0")).join("")
  return Buffer.from(bits.match(/.{1,8}/g).map((byte) => parseInt([...byte].reverse().join(""), 2)))
}

/** Raw deflate: `before`, and then one block of `size` bytes and `runs` longest matches, which ends in damage. */
const damagedBlock = (before, size, runs) => {
  const [start, literal, longestMatch, invalid] = [
    [0b010, 3],
    [0x30 + 0x41, 8],
    [0xc5 << 5, 13],
    [0xc6, 8],
  ]
  const [first, middle] = packCodes([start, literal, literal])
  const last = packCodes([start, literal, literal, ...Array(runs).fill(longestMatch), invalid, invalid]).subarray(2)
  const flushed = zlib.deflateRawSync(before, { level: 1, finishFlush: zlib.constants.Z_SYNC_FLUSH })
  return {
    input: Buffer.concat([flushed, Buffer.of(first), Buffer.alloc(size - 1, middle), last]),
    good: Buffer.concat([before, Buffer.alloc(size + runs * 258, 0x41)]),
  }
}

describe("far into a stream", () => {
  it.scopedLive("inflateRaw gives all of a block of 2 MiB before damage, wherever it starts", () =>
    Effect.gen(function* () {
      for (let start = 2_000_000; start < 4_200_000; start += 270_001) {
        const { input, good } = damagedBlock(noise(start), 2 ** 21, 0)
        const reader = yield* Compression.inflateRaw(Reader.fromBytes(input))
        sameBytes(yield* Reader.readExact(reader, good.length), good)
        yield* fails(readSome(reader), "InvalidData")
      }
    }),
  )

  it.scopedLive("inflateRaw loses at most 256 KiB to damage in a block that is too long to keep", () =>
    Effect.gen(function* () {
      for (const runs of [2000, 2500, 3000, 3500]) {
        const { input, good } = damagedBlock(noise(2_000_000), 7_000_000, runs)
        const reader = Reader.counted(yield* Compression.inflateRaw(Reader.fromBytes(input)))
        yield* fails(Reader.readToEnd(reader, { limit: Infinity }), "InvalidData")
        expect(good.length - reader.count).toBeGreaterThan(0)
        expect(good.length - reader.count).toBeLessThanOrEqual(256 * 1024)
      }
    }),
  )

  it.scopedLive("gunzip loses nothing when reads are interrupted while it works on a larger piece", () =>
    Effect.gen(function* () {
      const long = noise(8_000_000)
      const reader = yield* Compression.gunzip(Reader.fromBytes(zlib.gzipSync(long, { level: 1 })))
      const head = yield* Reader.readExact(reader, 2_500_000)
      const input = yield* BufReader.make(reader)
      let interrupted = 0
      for (let tries = 0; tries < 200; tries++) {
        const fiber = yield* fork(BufReader.peek(input, long.length))
        yield* nextIteration
        yield* Fiber.interrupt(fiber)
        if (Exit.isFailure(yield* Fiber.await(fiber))) interrupted++
      }
      expect(interrupted).toBeGreaterThan(0)
      sameBytes(Buffer.concat([head, yield* Reader.readToEnd(input)]), long)
    }),
  )

  it.scopedLive("gunzip gives larger pieces, and then the members that follow", () =>
    Effect.gen(function* () {
      const long = numbers(900_000)
      const member = zlib.gzipSync(long, { level: 1 })
      const reader = yield* Compression.gunzip(Reader.fromBytes(Buffer.concat([member, hello, hello, member])))
      const into = new Uint8Array(2 ** 20)
      const pieces = []
      for (let count; (count = yield* reader.read(into)) > 0;) pieces.push(into.slice(0, count))
      sameBytes(Buffer.concat(pieces), Buffer.concat([long, Buffer.from("hellohello"), long]))
      expect(Math.max(...pieces.map(({ length }) => length))).toBe(512 * 1024)
    }),
  )

  it.scopedLive("inflateRaw gives all that comes before damage at any offset", () =>
    Effect.gen(function* () {
      const all = numbers(900_000)
      for (let length = 2_200_000; length < all.length; length += 301_001) {
        const good = all.subarray(0, length)
        const flushed = zlib.deflateRawSync(good, { level: 1, finishFlush: zlib.constants.Z_SYNC_FLUSH })
        const input = Buffer.concat([flushed, Buffer.of(0xff)])
        const reader = yield* Compression.inflateRaw(Reader.fromIterable(inChunks(input, 20_000 + (length % 40_000))))
        sameBytes(yield* Reader.readExact(reader, length), good)
        yield* fails(readSome(reader), "InvalidData")
      }
    }),
  )

  it("one lead-in to a checkpoint fits, at whichever bit the next block starts", () => {
    const window = noise(32 * 1024)
    const good = Buffer.concat([window.subarray(1000, 2000), numbers(100)])
    const rest = zlib.deflateRawSync(good, { dictionary: window })
    const bits = BigInt(`0x${Buffer.from(rest).reverse().toString("hex")}`)
    for (let used = 1; used <= 8; used++) {
      const shifted = (bits << BigInt(used)) | ((1n << BigInt(used)) - 1n)
      const [lastByte, ...after] = Buffer.from(shifted.toString(16).padStart(2 * rest.length + 2, "0"), "hex").reverse()
      const fitting = leadInsOf({ window, windowOffset: 0, lastByte }).filter((leadIn) => {
        try {
          return zlib.inflateRawSync(Buffer.concat([leadIn, Buffer.from(after)])).equals(Buffer.concat([window, good]))
        } catch {
          return false
        }
      })
      expect(fitting).toHaveLength(1)
    }
  })

  it.scopedLive("inflate gives the whole stream before a wrong checksum", () => {
    const good = numbers(800_000)
    const packed = zlib.deflateSync(good, { level: 1 })
    return givesThenFails(Compression.inflate, [flipped(packed, packed.length - 1), "more"], good)
  })

  it.scopedLive("inflate ends with its stream, however near a checkpoint that is", () =>
    Effect.gen(function* () {
      for (let length = 1_050_000; length < 1_250_000; length += 15_001) {
        const packed = zlib.deflateSync(noise(length), { level: 1 })
        sameBytes(yield* decode(Compression.inflate, packed), noise(length))
        yield* givesThenFails(Compression.inflate, [packed, "junk"], noise(length))
      }
    }),
  )
})

describe.runIf("zstdCompressSync" in zlib)("zstdDecompress", () => {
  it.scopedLive.each([10, 3_000_000])("gives all %i bytes of a frame before a wrong checksum", (length) => {
    const packed = zlib.zstdCompressSync(noise(length), { params: { [zlib.constants.ZSTD_c_checksumFlag]: 1 } })
    return givesThenFails(Compression.zstdDecompress, [flipped(packed, packed.length - 1)], noise(length))
  })

  it.scopedLive("gives all the blocks before a damaged one", () => {
    const flushed = zlib.zstdCompressSync(noise(700_000), { finishFlush: zlib.constants.ZSTD_e_flush })
    return givesThenFails(Compression.zstdDecompress, [flushed, Buffer.alloc(40, 0xff)], noise(700_000))
  })
})

describe("gunzip", () => {
  it.scopedLive("reads every member, empty ones too, and skips zeros after the last", () =>
    Effect.gen(function* () {
      const all = Buffer.concat([hello, zlib.gzipSync(""), zlib.gzipSync(" again"), Buffer.alloc(9)])
      for (let cut = 0; cut <= all.length; cut++) {
        yield* givesText(decode(Compression.gunzip, all.subarray(0, cut), all.subarray(cut)), "hello again")
      }
    }),
  )

  it.scopedLive("does not drop a member that follows zeros", () =>
    fails(decode(Compression.gunzip, hello, Buffer.alloc(4), hello), "InvalidData"),
  )

  it.scopedLive("is UnexpectedEof for a second member that is cut, and for a single stray byte", () =>
    Effect.forEach([hello.subarray(0, -1), "\n"], (rest) =>
      fails(decode(Compression.gunzip, hello, rest), "UnexpectedEof"),
    ),
  )

  it.scopedLive.each([-8, -4])("is InvalidData for a wrong byte at %i, in the checksum or the length", (place) => {
    const damaged = Buffer.from(hello)
    damaged[damaged.length + place] ^= 1
    return fails(decode(Compression.gunzip, damaged), "InvalidData")
  })

  it.scopedLive("gives a whole member before any fault in its trailer, or in the next member", () =>
    Effect.gen(function* () {
      const good = noise(1_500_000)
      const member = zlib.gzipSync(good, { level: 0 })
      for (const back of [8, 4])
        yield* givesThenFails(Compression.gunzip, [flipped(member, member.length - back)], good)
      const badBlock = Buffer.concat([hello.subarray(0, 10), Buffer.of(0xff)])
      for (const next of [flipped(hello, 1), flipped(hello, 2), flipped(hello, 3), badBlock]) {
        yield* givesThenFails(Compression.gunzip, [member, next], good)
      }
    }),
  )

  it.scopedLive("gives each of many small members before a fault among them", () =>
    Effect.gen(function* () {
      const members = Array(100).fill(hello)
      for (const fault of ["junk", "\0", flipped(hello, 2)]) {
        yield* givesThenFails(Compression.gunzip, [...members, fault, ...members], Buffer.from("hello".repeat(100)))
      }
    }),
  )

  it.scopedLive("is not misled by the start of a member inside the data of another", () =>
    Effect.gen(function* () {
      const input = Buffer.concat([hello, hello, zlib.gzipSync(hello, { level: 0 })])
      sameBytes(yield* decode(Compression.gunzip, input), Buffer.concat([Buffer.from("hellohello"), hello]))
    }),
  )

  it.scopedLive("skips the optional fields of a header, and checks its checksum", () =>
    Effect.gen(function* () {
      const fields = Buffer.from("\x1f\x8b\x08\x1e\0\0\0\0\0\x03" + "\x03\0a\0b" + "name\0" + "comment\0", "latin1")
      const crc = zlib.crc32(fields)
      const member = Buffer.concat([fields, Buffer.of(crc & 0xff, (crc >> 8) & 0xff), hello.subarray(10)])
      expect(String(zlib.gunzipSync(member))).toBe("hello")
      for (const size of [1, 4, 100]) yield* givesText(decode(Compression.gunzip, ...inChunks(member, size)), "hello")
      yield* fails(decode(Compression.gunzip, flipped(member, 16)), "InvalidData")
    }),
  )

  it.scopedLive("refuses a bomb of 1 GiB under a limit, having read little of it", () =>
    Effect.gen(function* () {
      const member = zlib.gzipSync(Buffer.alloc(2 ** 22))
      const bomb = Reader.counted(Reader.fromBytes(Buffer.concat(Array(256).fill(member))))
      const reader = yield* Compression.gunzip(bomb)
      yield* fails(Reader.readToEnd(reader, { limit: 2 ** 20 }), "LimitExceeded")
      yield* settle
      expect(bomb.count).toBeLessThan(member.length * 32)
    }),
  )
})

describe("a compressing writer", () => {
  it.scopedLive("waits for a stalled writer, having taken little", () =>
    Effect.gen(function* () {
      let release
      let stalled
      const gate = new Promise((resolve) => (release = resolve))
      const hasStalled = new Promise((resolve) => (stalled = resolve))
      const until = Effect.promise(() => (stalled(), gate))
      const output = Cursor.make()
      const writer = yield* Compression.gzip(Faults.stallAt(output, 100, { until }), { level: 0 })
      let taken = 0
      const writing = yield* start(Writer.writeAll(writer, noise(4e6), { onProgress: (total) => (taken = total) }))
      yield* Effect.promise(() => hasStalled)
      yield* settle
      expect(taken).toBeLessThan(2e6)
      release()
      yield* writing.join
      yield* writer.finish
      sameBytes(zlib.gunzipSync(Cursor.bytes(output)), noise(4e6))
    }),
  )

  it.scopedLive.each([
    ["gzip", 9],
    ["deflate", 9],
    ["deflateRaw", 9],
    ["brotliCompress", 11],
  ])("%s takes a level from 0 to %i, and no other", ([name, most]) =>
    Effect.gen(function* () {
      const sizeAt = function* (level) {
        const output = Writer.counted(Writer.discard)
        const writer = yield* Compression[name](output, { level })
        yield* Writer.writeAll(writer, Array.from({ length: 1000 }, (_, index) => `line ${index}`).join("\n"))
        yield* writer.finish
        return output.count
      }
      expect(yield* sizeAt(most)).toBeLessThan(yield* sizeAt(0))
      for (const level of [-1, 1.5, NaN, most + 1]) {
        yield* fails(Compression[name](Writer.discard, { level }), "InvalidInput", { operation: name })
      }
    }),
  )
})
