import { Cursor, IoError, Reader, Writer } from "@effect-io/core"
import { Digest } from "@effect-io/node"
import { Contract, Faults } from "@effect-io/testing"
import { expect, it, onTestFinished, vi } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as zlib from "node:zlib"
import fc from "fast-check"
import { createHash } from "node:crypto"
import { chunked, pattern } from "../../core/test/support/doubles.js"
import { abandon, fails } from "../../core/test/support/running.js"
import { holds } from "../../core/test/support/samples.js"
import { crc32Of } from "../src/internal/crc32.js"

const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex")

it("gives the hash of the bytes, however the calls are cut", () =>
  holds([fc.uint8Array({ size: "large" }), fc.nat()], function* (data, seed) {
    const faulty = (handle) => Faults.interrupted(Faults.short(handle, { seed }))
    const writer = yield* Digest.writer(faulty(Writer.discard), "sha256")
    yield* Writer.writeAllVectored(writer, chunked(data, [3, 50]))
    const reader = yield* Digest.reader(faulty(Reader.fromBytes(data)), "sha256")
    yield* Reader.readToEnd(reader)
    expect([writer.digest("hex"), reader.digest("hex")]).toEqual([sha256(data), sha256(data)])
  }))

it.live("counts only the bytes that moved before a failure or an interruption, and goes on", () =>
  Effect.gen(function* () {
    const data = pattern(100)
    const inner = Faults.stallAt(Faults.failAt(Cursor.make(), 10, new IoError.StorageFull(), { times: 1 }), 30)
    const writer = yield* Digest.writer(inner, "sha256")
    yield* fails(Writer.writeAll(writer, data), "StorageFull")
    expect(writer.digest("hex")).toBe(sha256(data.subarray(0, 10)))
    yield* abandon(Writer.writeAll(writer, data.subarray(10)))
    expect(writer.digest("hex")).toBe(sha256(data.subarray(0, 30)))
  }),
)

it.live("hashes only the filled part of a vectored read, and gives bytes or text", () =>
  Effect.gen(function* () {
    const reader = yield* Digest.reader(Reader.fromString("abc"), "md5")
    yield* Reader.readVectored(reader, [new Uint8Array(2), new Uint8Array(9)])
    expect(reader.digest("hex")).toBe("900150983cd24fb0d6963f7d28e17f72")
    expect(reader.digest()).toEqual(Uint8Array.from(Buffer.from(reader.digest("base64"), "base64")))
  }),
)

it.live("keeps the contracts of a reader", () =>
  Contract.reader((content) => Digest.reader(Reader.fromBytes(content), "sha1"), { concurrent: true }),
)

it.live("is InvalidInput for an unknown algorithm", () =>
  Effect.all([
    fails(Digest.reader(Reader.empty, "sha257"), "InvalidInput"),
    fails(Digest.writer(Writer.discard, ""), "InvalidInput"),
  ]),
)

it.live("hashes a write of 2 GiB in pieces, since Node refuses so much at once", () =>
  Effect.gen(function* () {
    const update = vi.spyOn(Object.getPrototypeOf(createHash("sha1")), "update").mockReturnThis()
    onTestFinished(() => update.mockRestore())
    const writer = yield* Digest.writer(Writer.make({ write: (bytes) => Effect.succeed(bytes.length) }), "sha1")
    yield* Writer.writeAll(writer, new Uint8Array(2 ** 31))
    expect(update.mock.calls.flatMap(([piece]) => [piece.byteOffset, piece.length])).toEqual([
      0,
      2 ** 30,
      2 ** 30,
      2 ** 30,
    ])
  }),
)

it.effect("crc32 is big-endian, goes on across calls, and is the same where Node has none", () =>
  Effect.gen(function* () {
    const writer = yield* Digest.writer(Writer.discard, "crc32")
    expect(writer.digest("hex")).toBe("00000000")
    for (const piece of ["1234", "56789"]) yield* Writer.writeAll(writer, piece)
    expect([writer.digest(), writer.digest("base64")]).toEqual([Uint8Array.of(0xcb, 0xf4, 0x39, 0x26), "y/Q5Jg=="])

    const bytes = Uint8Array.from({ length: 1000 }, (_, index) => index * 7)
    for (const crc32 of [crc32Of({}), crc32Of(zlib)]) {
      expect(crc32(bytes.subarray(300), crc32(new Uint8Array(0), crc32(bytes.subarray(0, 300), 0)))).toBe(
        zlib.crc32(bytes),
      )
    }
  }),
)
