// Cost grows in proportion to the size of a job. These count steps, and never time.
import { BufReader, Codec, IoError, Reader, Text, Writer } from "@effect-io/core"
import { Lock, readerOn, report, Signal, writerOn } from "@effect-io/core/Backend"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import fc from "fast-check"
import { findDelimiter } from "../src/internal/buffer/delimitedItems.js"
import { WaitQueue } from "../src/internal/effect/waitQueue.js"
import { Gate, pattern, scriptedReader, textOf, utf8 } from "./support/doubles.js"
import { chunkSizes, holds, inChunks, outcomeOf } from "./support/outcomes.js"
import { fails, gives, hasLeft, nextIteration, settle, start } from "./support/running.js"
import { sameBytes } from "./support/samples.js"

const FIBERS = 200
const INDICES = [...Array(FIBERS).keys()]

/** Starts fibers one after another, and gives the Effect that joins them. */
const many = (effectFor) =>
  Effect.map(
    Effect.forEach(INDICES, (index) => start(effectFor(index))),
    (fibers) => Effect.forEach(fibers, ({ join }) => join),
  )

describe("H7: one arrival wakes few of the fibers that wait, and they are served in order", () => {
  /** A socket that moves one byte for each `allow`. */
  const narrowSocket = () => {
    const signal = new Signal()
    const state = { allowed: 0, looks: 0 }
    const blockedOn = () => (state.looks++, state.allowed === 0 ? signal : undefined)
    const move = ([bytes], moved) => blockedOn() ?? (state.allowed--, bytes.fill(0x0a, 0, 1), report(moved, 1))
    const writes = { write: move, flush: Effect.void, shutdown: Effect.void, lock: new Lock() }
    const allow = Effect.sync(() => (state.allowed++, signal.notify()))
    return { socket: writerOn(writes, readerOn({ read: move, blockedOn }, {})), allow, state }
  }

  it.scopedLive.each([
    ["read", (socket) => Effect.succeed(socket.read(new Uint8Array(1)))],
    ["write", (socket) => Effect.succeed(socket.write(new Uint8Array(1)))],
    ["writeAll", (socket) => Effect.succeed(Writer.writeAll(socket, "x"))],
    ["readExact", (socket) => Effect.succeed(Reader.readExact(socket, 1))],
    ["a read through an adapter", (socket) => Effect.succeed(Reader.take(socket, 999).read(new Uint8Array(1)))],
    ["readLine", (socket) => Effect.map(BufReader.make(socket), (input) => BufReader.readLine(input))],
  ])("in %s", ([, prepare]) =>
    Effect.gen(function* () {
      const { socket, allow, state } = narrowSocket()
      const [call, served] = [yield* prepare(socket), []]
      const joinAll = yield* many((index) => Effect.map(call, () => served.push(index)))
      for (let index = 0; index < FIBERS; index++) yield* Effect.andThen(allow, nextIteration)
      yield* joinAll
      expect(state.looks).toBeLessThan(FIBERS * 12)
      // The first is in no queue, and so is passed if it has to yield to the event loop as it wakes.
      expect(served.filter((index) => index > 0)).toEqual(INDICES.slice(1))
    }),
  )

  it.live("in accept and receive, which are served in order", () =>
    Effect.gen(function* () {
      const queue = new WaitQueue(FIBERS)
      const joinAll = yield* many(() => queue.take((item) => item))
      for (let index = 0; index < FIBERS; index++) {
        expect(queue.changed.waiters.length).toBe(1)
        queue.offer(index)
        yield* settle
      }
      yield* gives(joinAll, INDICES)
    }),
  )
})

describe("a chain", () => {
  it.effect.each([
    ["the left", (parts) => parts.reduce((head, next) => Reader.chain(head, next))],
    ["the right", (parts) => parts.reduceRight((rest, part) => Reader.chain(part, rest))],
  ])("H7: of 20,000 readers, joined from %s, gives all their bytes", ([, joinAll]) => {
    const texts = Array.from({ length: 20_000 }, (_, index) => (index < 15_000 ? "" : String(index)))
    return hasLeft(joinAll(texts.map(Reader.fromString)), texts.join(""))
  })

  it.effect("skips no reader when two fibers meet the same end", () =>
    Effect.gen(function* () {
      const gate = new Gate()
      const parts = [scriptedReader([], (call) => gate.before(call)), Reader.fromString("ab"), Reader.fromString("c")]
      const all = parts.reduce((head, next) => Reader.chain(head, next))
      const reads = yield* Effect.forEach([1, 2], () => start(all.read(new Uint8Array(1))))
      yield* gate.open
      for (const read of reads) yield* gives(read.join, 1)
      yield* hasLeft(all, "c")
    }),
  )

  it.effect("and a chain inside it agree on which readers have ended", () =>
    Effect.gen(function* () {
      const inner = Reader.chain(scriptedReader(["a", "", "never"]), Reader.fromString("bc"))
      yield* Reader.readExact(Reader.chain(inner, Reader.empty), 2)
      yield* hasLeft(inner, "c")
    }),
  )
})

describe("the search for a delimiter", () => {
  const delimiter = utf8(`${"-".repeat(499)}>`)

  it.each([
    ["at once", 5000],
    ["a byte at a time", 1],
  ])("H7: looks at each byte a few times, when it comes %s", (_, step) => {
    const bytes = utf8(`${"-".repeat(4999)}>`)
    let looks = 0
    const watched = new Proxy(bytes, { get: (_, key) => (looks++, bytes[key]) })
    let [at, matched] = [0, 0]
    for (let end = step; end <= bytes.length; end += step) {
      at = findDelimiter(watched, delimiter, at, end, matched)
      matched = end - at
    }
    expect(at).toBe(4500)
    expect(looks).toBeLessThan(bytes.length * 3)
  })

  it("finds what a plain search finds, however the input is chunked", () => {
    const text = (maxLength) => fc.string({ unit: fc.constantFrom("aaaaa", "ab", "b"), minLength: 1, maxLength })
    return holds(
      [fc.array(text(9), { minLength: 1 }), text(6), chunkSizes],
      function* (parts, end, sizes) {
        const whole = parts.join(end)
        const pieces = whole.split(end)
        if (pieces.at(-1) === "") pieces.pop()
        const inputs = yield* Effect.forEach([1, 2, 3], () =>
          BufReader.make(inChunks(utf8(whole), sizes), { capacity: 4 }),
        )
        const codec = Codec.delimited(end, { requireTerminator: false })
        for (const stream of [BufReader.split(inputs[0], end), Codec.stream(inputs[1], codec)]) {
          expect((yield* outcomeOf(stream)).values.map(textOf)).toEqual(pieces)
        }
        yield* gives(
          BufReader.skipUntil(inputs[2], end),
          whole.includes(end) ? whole.indexOf(end) + end.length : whole.length,
        )
      },
      200,
    )
  })
})

describe.each([
  ["readToEnd", (input) => Reader.readToEnd(input)],
  ["readExact", (input) => Reader.readExact(input, 3_000_003)],
  ["readToString", (input) => Effect.map(Reader.readToString(input), utf8)],
  ["Text.read", (input) => Effect.map(Text.read(input), utf8)],
])("%s of several megabytes on a BufReader", (_, read) => {
  const data = pattern(3_000_003).map((byte) => 0x20 + (byte % 90))
  const [head, tail] = [data.subarray(0, 3_000_000), data.subarray(3_000_000)]

  it.scoped("R3: leaves all its bytes after a failure", () =>
    Effect.gen(function* () {
      const input = yield* BufReader.make(scriptedReader([head, new IoError.TimedOut(), tail]))
      yield* fails(read(input), "TimedOut")
      sameBytes(BufReader.buffered(input), head)
      sameBytes(yield* read(input), data)
    }),
  )

  it.scoped("R3: leaves all its bytes after an interruption, and those of the call in flight", () =>
    Effect.gen(function* () {
      const gate = new Gate()
      const input = yield* BufReader.make(scriptedReader([head, gate, tail]))
      const reading = yield* start(read(input))
      while (gate.waiting === 0) yield* nextIteration
      yield* reading.interrupt
      sameBytes(BufReader.buffered(input), head)
      yield* Effect.andThen(gate.open, settle)
      sameBytes(yield* read(input), data)
    }),
  )
})
