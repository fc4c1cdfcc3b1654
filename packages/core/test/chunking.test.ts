import { BufReader, BufWriter, Copy, IoError, LineWriter, Pipe, Reader, Writer } from "@effect-io/core"
import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Schedule from "effect/Schedule"
import * as Stream from "effect/Stream"
import fc from "fast-check"
import { collect, either } from "#test/effect"
import { chunked, join, pattern, scriptedWriter, textOf, utf8 } from "./support/doubles.js"
import { fails, gives, givesText, hasLeft } from "./support/running.js"

// Results never depend on how input was chunked, how much a writer takes, or how large a buffer is.
const check = (arbitraries, body) =>
  fc.assert(
    fc.asyncProperty(...arbitraries, (...values) =>
      Effect.runPromise(Effect.scoped(Effect.gen(() => body(...values)))),
    ),
    { seed: 20261220, numRuns: 60 },
  )

const textFrom = (...parts) =>
  fc.array(fc.constantFrom(...parts), { maxLength: 40, size: "max" }).map((all) => all.join(""))
const text = textFrom("a", "bc", "\n", "\r", "\r\n", "é", "€", "😀", "\ufeff", "\ufffd", "x".repeat(70))
const sizes = fc.array(fc.integer({ min: 1, max: 90 }), { minLength: 1, maxLength: 5 })
const capacity = fc.oneof(fc.integer({ min: 1, max: 40 }), fc.constant(undefined))

const open = (input, sizes, capacity) => BufReader.make(Reader.fromIterable(chunked(utf8(input), sizes)), { capacity })

/** The items of a stream, followed by the tag of its failure. */
const outcomeOf = (stream) =>
  Effect.gen(function* () {
    const items = []
    const result = yield* either(Stream.runForEach(stream, (item) => Effect.sync(() => items.push(item))))
    return result._tag === "Left" ? [...items, result.left._tag] : items
  })

/** What a stream of `pieces` must give under a limit. */
const upTo = (limit, pieces) => {
  const all = pieces.at(-1) === "" ? pieces.slice(0, -1) : pieces
  const tooLong = all.findIndex((piece) => utf8(piece).length > limit)
  return tooLong < 0 ? all : [...all.slice(0, tooLong), "LimitExceeded"]
}

it("R6, R7: lines", () =>
  check([text, sizes, capacity, fc.nat(300)], function* (input, sizes, capacity, limit) {
    const lines = BufReader.lines(yield* open(input, sizes, capacity), { limit })
    yield* gives(outcomeOf(lines), upTo(limit, input.split(/\r?\n/)))
  }))

it("R6, R7: pieces", () => {
  const delimiter = fc.constantFrom("a", "ab", "aab", "aba")
  return check(
    [textFrom("a", "b"), delimiter, sizes, capacity, fc.nat(20)],
    function* (input, by, sizes, capacity, limit) {
      const pieces = BufReader.split(yield* open(input, sizes, capacity), by, { limit })
      yield* gives(outcomeOf(Stream.map(pieces, textOf)), upTo(limit, input.split(by)))
    },
  )
})

it("R3, R5, R6: any mix of reads", () => {
  const reads = fc.array(fc.tuple(fc.nat(4), fc.nat(9)), { maxLength: 30, size: "max" })
  return check([textFrom("a", "b;", "\n", "cd\n"), reads, sizes, capacity], function* (input, reads, sizes, capacity) {
    const reader = yield* open(input, sizes, capacity)
    let rest = input
    const take = (count) => [rest.slice(0, count), (rest = rest.slice(count))][0]
    const through = (end) => take(rest.indexOf(end) + 1 || rest.length)
    const ways = [
      () => givesText(BufReader.readLine(reader), rest === "" ? null : through("\n").replace("\n", "")),
      () => givesText(BufReader.readUntil(reader, ";"), through(";") || null),
      () => givesText(BufReader.readChar(reader), take(1) || null),
      (count) => givesText(BufReader.peek(reader, count), rest.slice(0, count)),
      (count) =>
        count > rest.length
          ? fails(Reader.readExact(reader, count), "UnexpectedEof", { transferred: rest.length })
          : givesText(Reader.readExact(reader, count), take(count)),
    ]
    for (const [way, count] of reads) yield* ways[way](count)
    yield* hasLeft(reader, rest)
  })
})

it("W2, W5, W9: writes that are resumed after failures", () => {
  const script = fc.array(fc.oneof(fc.integer({ min: 1, max: 9 }), fc.constant(new IoError.TimedOut())), {
    maxLength: 20,
  })
  return check([text, sizes, capacity, script, fc.boolean()], function* (input, sizes, capacity, script, byLine) {
    const target = scriptedWriter(script)
    const writer = yield* (byLine ? LineWriter : BufWriter).make(target, { capacity })
    const bytes = utf8(input)
    for (let at = 0, call = 0; at < bytes.length; call++) {
      const piece = bytes.subarray(at, at + sizes[call % sizes.length])
      const result = yield* either(Writer.writeAll(writer, piece))
      at += result._tag === "Left" ? result.left.transferred : piece.length
      expect(join([target.bytes(), BufWriter.buffered(writer)]).join()).toBe(bytes.subarray(0, at).join())
      if (byLine && result._tag === "Right") expect(BufWriter.buffered(writer).includes(10)).toBe(false)
    }
    yield* Effect.retry(writer.flush, Schedule.forever)
    expect(target.text()).toBe(input)
  })
})

it("W3, W10: a vectored copy into a pipe", () =>
  check([fc.nat(3000), sizes, fc.integer({ min: 100, max: 2000 })], function* (length, sizes, capacity) {
    const pipe = yield* Pipe.make({ capacity })
    const options = { buffers: sizes.length, bufferSize: sizes[0] * 10 }
    const send = Copy.vectored(Reader.fromBytes(pattern(length)), pipe.writer, options)
    const receive = collect(Reader.toStream(pipe.reader, { chunkSize: sizes.at(-1) * 10 }))
    const [count, chunks] = yield* Effect.all([Effect.tap(send, () => pipe.writer.shutdown), receive], {
      concurrency: 2,
    })
    expect([count, join(chunks).join()]).toEqual([length, pattern(length).join()])
  }))
