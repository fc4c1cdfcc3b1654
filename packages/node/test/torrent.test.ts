// After a large read, a socket's reader asks the descriptor itself for the next one.
import { BufReader, Copy, Cursor, Process, Reader, Writer } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import { afterEach, expect, vi } from "vitest"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import { readvSync } from "node:fs"
import { fork } from "#test/effect"
import { makeAuthority } from "../../../test/support/certificates.js"
import { connectedPair, freePath, LOOPBACK, pattern, testsOn } from "../../../test/support/network.js"
import { onPosix } from "../../../test/support/systems.js"
import { abandon, fails, hasLeft, readSome, settle } from "../../core/test/support/running.js"

vi.mock("node:fs", async (original) => {
  const fs = await original()
  return { ...fs, readvSync: vi.fn(fs.readvSync) }
})
afterEach(() => void readvSync.mockClear())

const test = testsOn(NodeIo.layer)
const LARGE = 128 * 1024
const data = pattern(16_000_000)

const directReads = () => readvSync.mock.results.filter(({ value }) => value >= LARGE / 2).length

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
  readvSync.mockImplementationOnce(() => {
    throw Object.assign(new Error("read ETIMEDOUT"), { code: "ETIMEDOUT" })
  })
  expect((yield* drain(server)).ending).toBe("TimedOut")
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
  readvSync.mockImplementation(() => LARGE)
  const into = new Uint8Array(LARGE)
  setTimeout(() => (hasFired = true))
  for (let reads = 0; reads < 20_000 && !hasFired; reads++) yield* server.read(into)
  expect(hasFired).toBe(true)
})

test("a copy asks the descriptor for all that its buffer holds, and other reads for 256 KiB", function* () {
  const { server, head } = yield* midTorrent()
  const largestAsked = () => Math.max(...readvSync.mock.calls.map(([, [room]]) => room.length))
  const input = yield* BufReader.make(server, { capacity: 1_000_000 })
  readvSync.mockClear()
  const pieces = [head]
  while (readvSync.mock.calls.length === 0) pieces.push(yield* Reader.readExact(input, 100_000))
  expect(largestAsked()).toBe(256 * 1024)
  const rest = Cursor.make()
  yield* Copy.copy(input, rest)
  expect(largestAsked()).toBeGreaterThanOrEqual(1_000_000)
  expectPattern([...pieces, Cursor.bytes(rest)], data.length)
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
