// What every encoder and decoder promises, run over each format.
import { Base64, Copy, Cursor, IoError, Pipe, Reader, Writer } from "@effect-io/core"
import { Compression } from "@effect-io/node"
import { Contract, Faults } from "@effect-io/testing"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Schedule from "effect/Schedule"
import * as Scope from "effect/Scope"
import fc from "fast-check"
import * as zlib from "node:zlib"
import { defectsOf, either, fork, provideScope, withYieldEvery, yieldNow } from "#test/effect"
import { chunked, pattern } from "../../core/test/support/doubles.js"
import { fails, readSome, start } from "../../core/test/support/running.js"
import { holds, noise, sameBytes } from "../../core/test/support/samples.js"

const zlibFormat = (encode, decode, pack, unpack, finishFlush = zlib.constants.Z_SYNC_FLUSH) => ({
  name: encode,
  encoder: (writer, options) => Compression[encode](writer, { level: 1, ...options }),
  decoder: Compression[decode],
  pack,
  unpack,
  unpackSoFar: (bytes) => unpack(bytes, { finishFlush }),
})

const fromBase64 = (bytes) => Buffer.from(Buffer.from(bytes).toString(), "base64")
const quickBrotli = (bytes) => zlib.brotliCompressSync(bytes, { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 1 } })

const { ZSTD_e_flush } = zlib.constants

const formats = [
  zlibFormat("gzip", "gunzip", zlib.gzipSync, zlib.gunzipSync),
  zlibFormat("deflate", "inflate", zlib.deflateSync, zlib.inflateSync),
  zlibFormat("deflateRaw", "inflateRaw", zlib.deflateRawSync, zlib.inflateRawSync),
  zlibFormat("brotliCompress", "brotliDecompress", quickBrotli, zlib.brotliDecompressSync, 1),
  ...("zstdCompressSync" in zlib
    ? [zlibFormat("zstdCompress", "zstdDecompress", zlib.zstdCompressSync, zlib.zstdDecompressSync, ZSTD_e_flush)]
    : []),
  {
    name: "Base64",
    encoder: Base64.encoder,
    decoder: Base64.decoder,
    pack: (bytes) => Buffer.from(Buffer.from(bytes).toString("base64")),
    unpack: fromBase64,
    unpackSoFar: fromBase64,
  },
]

const anyBytes = fc.uint8Array({ maxLength: 300, size: "max" })
const anySizes = fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 1 })
const timedOut = new IoError.TimedOut()
const full = new IoError.StorageFull()

/** Interrupts `effect` after `steps` steps of the scheduler, unless it has ended by then. */
const cutAfter = (steps, effect) =>
  Effect.gen(function* () {
    const fiber = yield* fork(effect.pipe(withYieldEvery(1)))
    for (let step = 0; step < steps; step++) yield* yieldNow
    yield* Fiber.interrupt(fiber)
  })

describe.each(formats)("$name", ({ encoder, decoder, pack, unpack, unpackSoFar }) => {
  const decodeAll = (reader) => Effect.flatMap(decoder(reader), (decoded) => Reader.readToEnd(decoded))
  const outcomeOf = (reader) =>
    Effect.map(either(decodeAll(reader)), (result) => result.left?._tag ?? Array.from(result.right))

  it.live("keeps the contracts of a reader", () =>
    Contract.reader((content) => decoder(Reader.fromBytes(pack(content))), { scoped: true, concurrent: true }),
  )

  it("survives a round trip, however the writes and reads are cut", () =>
    holds([anyBytes, anySizes, fc.nat()], function* (data, sizes, seed) {
      const output = Cursor.make()
      const writer = yield* encoder(Faults.interrupted(Faults.short(output, { seed })))
      for (const chunk of chunked(data, sizes)) {
        yield* Writer.writeAll(writer, chunk)
        if (chunk[0] % 4 === 0) yield* writer.flush
      }
      yield* writer.finish
      sameBytes(unpack(Cursor.bytes(output)), data)
      sameBytes(yield* decodeAll(Faults.interrupted(Reader.fromIterable(chunked(Cursor.bytes(output), sizes)))), data)
    }))

  it("gives one value or one kind of error for damaged or random input, however it is cut", () =>
    holds([anyBytes, anySizes, fc.nat(), fc.uint8Array({ maxLength: 4 })], function* (data, sizes, place, extra) {
      const packed = pack(data)
      const at = place % (packed.length + 1)
      const damaged = Buffer.concat([packed.subarray(0, at), extra, packed.subarray(at + 1)])
      for (const input of [data, damaged, Buffer.concat([packed, extra])]) {
        const outcome = yield* outcomeOf(Reader.fromBytes(input))
        if (typeof outcome === "string") expect(["InvalidData", "UnexpectedEof"]).toContain(outcome)
        expect(yield* outcomeOf(Reader.fromIterable(chunked(input, sizes)))).toEqual(outcome)
      }
    }))

  it("loses and repeats nothing when calls are interrupted at any step", () =>
    holds(
      [fc.array(fc.nat(40), { minLength: 3, maxLength: 5 }), fc.nat()],
      function* (cuts, seed) {
        const data = noise(20_000)
        const output = Cursor.make()
        const slow = Faults.short(output, { seed })
        const writer = yield* encoder(Writer.make({ write: (bytes) => slow.write(bytes) }))
        let written = 0
        const writeRest = Effect.suspend(() => {
          const before = written
          return Writer.writeAll(writer, data.subarray(before), { onProgress: (total) => (written = before + total) })
        })
        for (const steps of cuts)
          yield* cutAfter(
            steps,
            Effect.flatMap(writeRest, () => writer.flush),
          )
        yield* writeRest
        for (const steps of cuts) yield* cutAfter(steps, writer.finish)
        yield* writer.finish

        const source = Faults.short(Reader.fromBytes(Cursor.bytes(output)), { seed })
        const copy = Cursor.make()
        const reader = Reader.tee(yield* decoder(Reader.make({ read: (into) => source.read(into) })), copy)
        for (const steps of cuts) yield* cutAfter(steps, Reader.readToEnd(reader))
        yield* Reader.readToEnd(reader)
        sameBytes(Cursor.bytes(copy), data)
      },
      6,
    ))

  it.scopedLive("carries on after TimedOut, on both sides, through a narrow pipe", () =>
    Effect.gen(function* () {
      const data = noise(700_000)
      const pipe = yield* Pipe.make({ capacity: 30_000 })
      const retry = Schedule.recurs(3)
      const writer = yield* encoder(Faults.failAt(pipe.writer, 1000, timedOut, { times: 2 }))
      const reader = yield* decoder(Faults.failAt(pipe.reader, 2000, timedOut, { times: 2 }))
      const output = Cursor.make()
      const send = Effect.flatMap(Writer.writeAll(writer, data, { retry }), () => writer.shutdown)
      yield* Effect.all([send, Copy.copy(reader, output, { retry })], { concurrency: 2 })
      sameBytes(Cursor.bytes(output), data)
    }),
  )

  it.scopedLive("W2, W4: says how much a failed write took, and keeps no hold on it", () =>
    Effect.gen(function* () {
      const output = Cursor.make()
      const writer = yield* encoder(Faults.failAt(output, 5000, full, { times: 1 }))
      const lent = noise(900_000)
      const { transferred } = yield* fails(Writer.writeAll(writer, lent), "StorageFull")
      expect(transferred).toBeLessThan(lent.length)
      yield* Writer.writeAll(writer, lent.subarray(transferred))
      lent.fill(0)
      yield* writer.finish
      sameBytes(unpack(Cursor.bytes(output)), noise(900_000))
    }),
  )

  it.scopedLive("makes what was flushed readable while the stream is still open", () =>
    Effect.gen(function* () {
      const pipe = yield* Pipe.make()
      const [writer, reader] = [yield* encoder(pipe.writer), yield* decoder(pipe.reader)]
      for (const message of ["one", "second"]) {
        yield* Writer.writeAll(writer, message)
        yield* writer.flush
        sameBytes(yield* Reader.readExact(reader, message.length), Buffer.from(message))
      }
    }),
  )

  describe("the end of the stream", () => {
    const data = pattern(100)
    const run = (body, wrap = (output) => output) =>
      Effect.gen(function* () {
        const output = Cursor.make()
        const exit = yield* Effect.exit(Effect.scoped(Effect.flatMap(encoder(wrap(output)), body)))
        return { exit, bytes: Cursor.bytes(output) }
      })
    const writeThen = (next) => (writer) => Effect.flatMap(Writer.writeAll(writer, data), () => next(writer))
    const expectUnfinished = (bytes) =>
      Effect.gen(function* () {
        sameBytes(unpackSoFar(bytes).subarray(0, 99), data.subarray(0, 99))
        expect(yield* outcomeOf(Reader.fromBytes(bytes))).not.toEqual(Array.from(data))
      })

    it.scopedLive("is written once, by finish, shutdown or a successful close", () =>
      Effect.gen(function* () {
        const closed = yield* run(writeThen(() => Effect.void))
        sameBytes(unpack(closed.bytes), data)
        const again = yield* run(writeThen((writer) => Effect.all([writer.finish, writer.finish, writer.shutdown])))
        sameBytes(again.bytes, closed.bytes)
        const flushed = yield* run(writeThen((writer) => writer.flush))
        sameBytes(unpack(flushed.bytes), data)
        sameBytes(unpack((yield* run(() => Effect.void)).bytes), [])
      }),
    )

    it.scopedLive("is not written after a failure, an interruption, or a failed call that was caught", () =>
      Effect.gen(function* () {
        yield* expectUnfinished((yield* run(writeThen(() => Effect.fail("broken")))).bytes)
        yield* expectUnfinished((yield* run(writeThen(() => Effect.interrupt))).bytes)
        const caught = yield* run(
          writeThen((writer) => fails(writer.flush, "StorageFull")),
          Faults.failAt(20, full, { times: 1 }),
        )
        expect(Exit.isSuccess(caught.exit)).toBe(true)
        yield* expectUnfinished(caught.bytes)
      }),
    )

    it.scopedLive("W8: is a defect of the close if it cannot be written, unless the caller was told", () =>
      Effect.gen(function* () {
        const untold = yield* run(
          writeThen(() => Effect.void),
          Faults.failAt(20, full),
        )
        expect(defectsOf(untold.exit)).toMatchObject([{ _tag: "StorageFull" }])
        const told = yield* run(
          writeThen((writer) => fails(writer.finish, "StorageFull")),
          Faults.failAt(20, full),
        )
        expect(Exit.isSuccess(told.exit)).toBe(true)
      }),
    )

    it.scopedLive("leaves the inner writer open after finish, and shuts it down after shutdown", () =>
      Effect.gen(function* () {
        const pipe = yield* Pipe.make()
        const writer = yield* encoder(pipe.writer)
        yield* writer.finish
        yield* fails(Writer.writeAll(writer, "late"), "BrokenPipe", { transferred: 0 })
        yield* fails(writer.write(data), "BrokenPipe")
        yield* Writer.writeAll(writer.inner, "tail")
        yield* writer.shutdown
        expect(Buffer.from(yield* Reader.readToEnd(pipe.reader)).toString()).toMatch(/tail$/)
      }),
    )
  })

  it.scopedLive("W1, W6: meets a full writer with WriteZero, and a dead one with WriterPanicked for good", () =>
    Effect.gen(function* () {
      const cases = [
        [Cursor.fixed(new Uint8Array(5)), "WriteZero"],
        [Faults.dieAt(Cursor.make(), 5, "bug", { times: 1 }), "WriterPanicked"],
      ]
      for (const [inner, tag] of cases) {
        const writer = yield* encoder(inner)
        yield* Writer.writeAll(writer, pattern(100))
        yield* fails(writer.finish, tag)
        yield* fails(writer.finish, tag)
      }
    }),
  )

  it.scopedLive("R8, W1: takes more than 1,000 Interrupted in one call, if bytes move in between", () =>
    Effect.gen(function* () {
      const output = Cursor.make()
      const writer = yield* encoder(Faults.interrupted(Faults.oneByte(output)))
      yield* Writer.writeAll(writer, noise(1200))
      yield* writer.finish
      sameBytes(unpack(Cursor.bytes(output)), noise(1200))
    }),
  )

  it.scopedLive("H1: fails a waiting read, and every later call, with Closed", () =>
    Effect.gen(function* () {
      const scope = yield* Scope.make()
      const reader = yield* provideScope(decoder((yield* Pipe.make()).reader), scope)
      const writer = yield* provideScope(encoder(Writer.discard), scope)
      const waiting = yield* start(readSome(reader))
      yield* Scope.close(scope, Exit.void)
      for (const call of [waiting.join, readSome(reader), writer.write(pattern(1)), writer.flush, writer.finish]) {
        yield* fails(call, "Closed")
      }
    }),
  )

  it.scopedLive("W8: gives a stalled writer closeTimeout after an interruption", () =>
    Effect.gen(function* () {
      const open = encoder(Faults.stallAt(Writer.discard, 1, { until: Effect.never }), { closeTimeout: 5 })
      const job = Effect.flatMap(open, (writer) =>
        Effect.flatMap(Writer.writeAll(writer, pattern(100)), () => Effect.interrupt),
      )
      expect(defectsOf(yield* Effect.exit(Effect.scoped(job)))).toMatchObject([{ _tag: "TimedOut" }])
    }),
  )

  it.scopedLive("H2: keeps the writes of several fibers whole", () =>
    Effect.gen(function* () {
      const output = Cursor.make()
      const writer = yield* encoder(output)
      const blocks = [1, 2, 3].map((byte) => new Uint8Array(300_000).fill(byte))
      yield* Effect.forEach(blocks, (block) => Writer.writeAll(writer, block), { concurrency: 3 })
      yield* writer.finish
      const bytes = unpack(Cursor.bytes(output))
      const order = [0, 1, 2].map((index) => bytes[index * 300_000])
      expect(order.toSorted()).toEqual([1, 2, 3])
      sameBytes(bytes, Buffer.concat(order.map((byte) => blocks[byte - 1])))
    }),
  )
})
