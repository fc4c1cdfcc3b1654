// After a large read, a socket's reader asks the descriptor itself for the next one.
import { BufReader, Copy, Cursor, IoSlice, Process, Reader, Writer } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import { afterEach, expect, vi } from "vitest"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import { readvSync } from "node:fs"
import { fork } from "#test/effect"
import { makeAuthority } from "../../../test/support/certificates.js"
import { connectedPair, freePath, LOOPBACK, pattern, testsOn } from "../../../test/support/network.js"
import { onLinux, onPosix } from "../../../test/support/systems.js"
import { abandon, fails, hasLeft, readSome, settle } from "../../core/test/support/running.js"

vi.mock("node:fs", async (original) => {
  const fs = await original()
  return { ...fs, readvSync: vi.fn(fs.readvSync) }
})
afterEach(() => void readvSync.mockClear())

const test = testsOn(NodeIo.layer)
/** Room for a full landing, and for a direct read behind it. */
const LARGE = 256 * 1024
const data = pattern(16_000_000)

const directReads = () => readvSync.mock.results.filter(({ value }) => value >= 64 * 1024).length

/** Reads in large pieces up to the end or a failure, and gives the bytes with that failure's tag. */
const drain = (reader, pieces = []) =>
  Effect.matchEffect(readSome(reader, LARGE), {
    onFailure: ({ _tag }) => Effect.succeed({ bytes: Buffer.concat(pieces), ending: _tag }),
    onSuccess: (piece) =>
      piece.length > 0
        ? drain(reader, [...pieces, piece])
        : Effect.succeed({ bytes: Buffer.concat(pieces), ending: 0 }),
  })

/** A pair whose client sends `data` and a FIN, and whose server has just had a large direct read. `head` was read. */
const midTorrent = (address = LOOPBACK) =>
  Effect.gen(function* () {
    const { client, server } = yield* connectedPair(address)
    yield* Effect.addFinalizer(() => client.abort)
    yield* fork(Effect.ignore(Effect.andThen(Writer.writeAll(client, data), client.shutdown)))
    const pieces = []
    while (directReads() === 0) {
      yield* settle
      pieces.push(yield* readSome(server, LARGE))
      expect(pieces.at(-1)).not.toHaveLength(0)
    }
    return { client, server, head: Buffer.concat(pieces) }
  })

const timeOut = () => {
  throw Object.assign(new Error("read ETIMEDOUT"), { code: "ETIMEDOUT" })
}

const expectPattern = (pieces, length) => expect(Buffer.concat(pieces).compare(pattern(length))).toBe(0)

for (const kind of ["TCP", ...(onPosix ? ["a Unix socket"] : [])]) {
  test(`a torrent on ${kind} arrives whole, and then its FIN`, function* () {
    const { server, head } = yield* midTorrent(kind === "TCP" ? LOOPBACK : `unix://${yield* freePath}`)
    const { bytes, ending } = yield* drain(server)
    expectPattern([head, bytes], data.length)
    expect(ending).toBe(0)
  })
}

for (const writesFirst of [false, true]) {
  test.runIf(onPosix)(
    `a reset in a torrent is never a clean end${writesFirst ? ", though a write met it first" : ""}`,
    function* () {
      const { client, server, head } = yield* midTorrent()
      yield* client.abort
      if (writesFirst) yield* Effect.flip(Effect.forever(Writer.writeAll(server, "x")))
      const { bytes, ending } = yield* drain(server)
      expectPattern([head, bytes], head.length + bytes.length)
      expect(ending).toBe("ConnectionReset")
      yield* fails(readSome(server, LARGE), "ConnectionReset")
    },
  )
}

test.runIf(onPosix)("an error that only the direct read is given fails that read and the later ones", function* () {
  const { server } = yield* midTorrent()
  readvSync.mockImplementationOnce(timeOut)
  expect((yield* drain(server)).ending).toBe("TimedOut")
  yield* fails(readSome(server), "TimedOut")
})

/** More than a landing holds, and less than a Unix socket does on Linux. */
const SENT = 150_000

/** A server that has been sent that much, and has taken none of it from the system. */
const beforeTorrent = Effect.gen(function* () {
  const { client, server } = yield* connectedPair(`unix://${yield* freePath}`)
  yield* Writer.writeAll(client, data.subarray(0, SENT))
  yield* client.shutdown
  return server
})

test.runIf(onLinux)("W3: one read gives what has landed and what came behind it, across slices", function* () {
  const server = yield* beforeTorrent
  const into = [100_000, 40_000, 1, 100_000].map((length) => new Uint8Array(length))
  expect(yield* Reader.readVectored(server, into)).toBe(SENT)
  expect(readvSync).toHaveBeenCalledOnce()
  expectPattern(IoSlice.take(into, SENT), SENT)
})

test.runIf(onLinux)("R1: if the system fails behind what has landed, those bytes come first", function* () {
  const server = yield* beforeTorrent
  readvSync.mockImplementationOnce(timeOut)
  expectPattern([yield* readSome(server, LARGE)], 128 * 1024)
  expect(readvSync).toHaveBeenCalledOnce()
  yield* fails(readSome(server), "TimedOut")
})

test.runIf(onPosix)("H1: after a close in a torrent, the descriptor is not read again", function* () {
  const { server } = yield* midTorrent()
  yield* server.close
  readvSync.mockClear()
  yield* fails(readSome(server, LARGE), "Closed")
  expect(readvSync).not.toHaveBeenCalled()
})

test("H3: a torrent that stops leaves a read that can be interrupted, and STARTTLS can follow", function* () {
  const { ca, issue } = makeAuthority()
  const { client, server } = yield* connectedPair()
  yield* fork(Writer.writeAll(client, data))
  expectPattern([yield* Reader.readExact(server, data.length)], data.length)
  expect(readvSync).toHaveBeenCalled()
  yield* abandon(readSome(server, LARGE))
  const [near, far] = yield* Effect.all(
    [client.startTls({ role: "client", ca }), server.startTls({ role: "server", ...issue() })],
    { concurrency: 2 },
  )
  readvSync.mockClear()
  yield* fails(readSome(server, LARGE), "Closed")
  yield* fork(Effect.andThen(Writer.writeAll(near, data), near.shutdown))
  expectPattern([(yield* drain(far)).bytes], data.length)
  expect(readvSync).not.toHaveBeenCalled()
})

test("H3: timers run while the system always has more", function* () {
  const { server } = yield* midTorrent()
  const real = readvSync.getMockImplementation()
  yield* Effect.addFinalizer(() => Effect.sync(() => readvSync.mockImplementation(real)))
  let hasFired = false
  readvSync.mockImplementation((_, [room]) => room.length)
  const into = new Uint8Array(LARGE)
  setTimeout(() => (hasFired = true))
  for (let reads = 0; reads < 20_000 && !hasFired; reads++) yield* server.read(into)
  expect(hasFired).toBe(true)
})

const asked = () => readvSync.mock.calls.map(([, [room]]) => room.length)

test("large reads in a row do not keep one alignment, and what they leave is read directly too", function* () {
  const { server } = yield* midTorrent()
  const real = readvSync.getMockImplementation()
  yield* Effect.addFinalizer(() => Effect.sync(() => readvSync.mockImplementation(real)))
  readvSync.mockClear().mockImplementation((_, [room]) => room.length)
  const into = new Uint8Array(2 * LARGE)
  const places = new Set()
  for (let reads = 0, total = 0; reads < 20; reads++) places.add((total += yield* server.read(into)) % 4096)
  expect(places.size).toBeGreaterThanOrEqual(10)
  readvSync.mockClear()
  for (let reads = 0; reads < 4; reads++) yield* Reader.readAtLeast(server, into, into.length)
  expect(asked().reduce((sum, length) => sum + length)).toBe(4 * into.length)
  expect(asked().length).toBeLessThanOrEqual(8)
})

test("a copy through an adapter asks the descriptor for most of its buffer at a time", function* () {
  const { server, head } = yield* midTorrent()
  const input = yield* BufReader.make(Reader.take(server, data.length), { capacity: 1_000_000 })
  const rest = Cursor.make()
  yield* Copy.copy(input, rest)
  expect(Math.max(...asked())).toBeGreaterThan(900_000)
  expectPattern([head, Cursor.bytes(rest)], data.length)
})

test("a child's torrent arrives whole, and its silence afterwards does not block this thread", function* () {
  const child = yield* Process.spawn(process.execPath, ["-e", "process.stdin.pipe(process.stdout)"])
  const writing = yield* fork(Writer.writeAll(child.stdin, data))
  const pieces = []
  for (let total = 0; total < data.length; total += pieces.at(-1).length) {
    pieces.push(yield* readSome(child.stdout, LARGE))
    if (pieces.length % 8 === 0) yield* settle
  }
  expectPattern(pieces, data.length)
  expect(readvSync).toHaveBeenCalled()
  yield* abandon(readSome(child.stdout, LARGE))
  yield* Fiber.join(writing)
  yield* Writer.writeAll(child.stdin, "last")
  yield* child.stdin.shutdown
  yield* hasLeft(child.stdout, "last")
})
