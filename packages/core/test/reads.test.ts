import { Buffer, BufReader, IoError, Reader } from "@effect-io/core"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { Gate, liar, pattern, scriptedReader, textOf } from "./support/doubles.js"
import { fails, gives, givesText, hasLeft, nextIteration } from "./support/running.js"

const MIB = 1024 * 1024

describe.each([
  ["with no buffer", (source) => Effect.succeed(source)],
  ["on a BufReader", (source) => BufReader.make(source, { capacity: 3 })],
])("%s", (_, wrap) => {
  const open = (...script) => wrap(scriptedReader(script))

  it.scoped("R2, R4: readExact takes its length and no more, or fails with what there was", () =>
    Effect.gen(function* () {
      const reader = yield* open("ab", "cde", "fg")
      yield* givesText(Reader.readExact(reader, 4), "abcd")
      yield* givesText(Reader.readExact(1)(reader), "e")
      const message = "readExact: the input ended after 2 of 3 bytes"
      yield* fails(Reader.readExact(reader, 3), "UnexpectedEof", { transferred: 2, message })
    }),
  )

  it.scoped("R2: a read of nothing, or of what has come, does not wait", () =>
    Effect.gen(function* () {
      const reader = yield* open("ab", "c", new Gate())
      yield* gives(Reader.readAtLeast(reader, new Uint8Array(9), 2), 2)
      yield* givesText(Reader.readExact(reader, 1), "c")
      yield* givesText(Reader.readExact(reader, 0), "")
      yield* gives(Reader.readAtLeast(reader, new Uint8Array(1), 0), 0)
      yield* gives(Reader.skip(reader, 0), 0)
      yield* gives(Reader.readVectored(reader, [new Uint8Array(0)]), 0)
    }),
  )

  it.scoped("R4: readAtLeast gives all that came with its minimum", () =>
    Effect.gen(function* () {
      const reader = yield* open("a", "bc", "d")
      const into = new Uint8Array(4)
      yield* gives(Reader.readAtLeast(into, 2)(reader), 3)
      expect(textOf(into)).toBe("abc\0")
      yield* fails(Reader.readAtLeast(reader, into, 4), "UnexpectedEof", { operation: "readAtLeast", transferred: 1 })
    }),
  )

  it.scoped("R1: the end of input is not sticky", () =>
    Effect.gen(function* () {
      const reader = yield* open("ab", "", "cd", "", "ef")
      for (const text of ["ab", "cd", "ef", ""]) yield* givesText(Reader.readToEnd(reader), text)
    }),
  )

  it.scoped.each(["readToEnd", "readToString"])("R7: %s takes its limit, and fails at the next byte", (operation) =>
    Effect.gen(function* () {
      const read = Reader[operation]
      yield* givesText(read({ limit: 4 })(yield* open("ab", "cd")), "abcd")
      yield* givesText(read(yield* open(), { limit: 0 }), "")
      yield* givesText(read(yield* open("ab"), { limit: Infinity }), "ab")
      const message = `${operation}: the input is longer than the limit of 4 bytes`
      yield* fails(read(yield* open("abcde", new Gate()), { limit: 4 }), "LimitExceeded", { message })
    }),
  )

  it.scoped("R7: the Buffer layer sets that limit, and a call overrides it", () =>
    Effect.gen(function* () {
      yield* fails(Reader.readToEnd(yield* wrap(Reader.repeat(1))), "LimitExceeded")
      yield* givesText(Reader.readToString(yield* open("abc"), { limit: 3 }), "abc")
    }).pipe(Effect.provide(Buffer.layer({ limits: { toEnd: 2 } }))),
  )

  it.scoped("R7: memory follows the bytes that came, not the length that was asked for", () =>
    Effect.gen(function* () {
      const source = scriptedReader([pattern(100)])
      yield* fails(Reader.readExact(yield* wrap(source), 2 ** 50), "UnexpectedEof", { transferred: 100 })
      expect(Math.max(...source.asked)).toBeLessThanOrEqual(16384)
    }),
  )

  it.scoped("R3, R7: a large item takes few reads", () =>
    Effect.gen(function* () {
      const source = scriptedReader([pattern(MIB)])
      const bytes = yield* Reader.readExact(yield* wrap(source), MIB)
      expect([bytes.length, bytes.every((byte, index) => byte === index % 251)]).toEqual([MIB, true])
      expect(source.asked.length).toBeLessThanOrEqual(20)
    }),
  )

  it.scoped("readToString is strict, and alters nothing", () =>
    Effect.gen(function* () {
      yield* gives(Reader.readToString()(yield* open("\ufeffa\r\n", [0xc3], [0xa9])), "\ufeffa\r\né")
      yield* fails(Reader.readToString(yield* open("a", [0xc3])), "InvalidData", { operation: "readToString" })
    }),
  )

  it.scoped("skip is short only at the end", () =>
    Effect.gen(function* () {
      const reader = yield* open("ab", "cdef", "g")
      yield* gives(Reader.skip(reader, 3), 3)
      yield* givesText(Reader.readExact(reader, 1), "d")
      yield* gives(Reader.skip(Infinity)(reader), 3)
      yield* gives(Reader.skip(yield* wrap(Reader.repeat(0)), 200_000), 200_000)
    }),
  )

  it.scoped("R5: the bytes of a read stay as they are", () =>
    Effect.gen(function* () {
      const reader = yield* open("abc", "def", "g", "", "xyz")
      const kept = [yield* Reader.readExact(reader, 2), yield* Reader.readExact(reader, 3)]
      kept.push(yield* Reader.readToEnd(reader), yield* Reader.readToEnd(reader))
      expect(kept.map(textOf)).toEqual(["ab", "cde", "fg", "xyz"])
    }),
  )

  it.scoped.each([3, 16_384, 16_385])("R5: one readExact of %d gives new bytes each time that it runs", (length) =>
    Effect.gen(function* () {
      const data = pattern(2 * length)
      const read = Reader.readExact(yield* open(data), length)
      expect([yield* read, yield* read]).toEqual([data.slice(0, length), data.slice(length)])
    }),
  )

  it.scoped.each([-1, 1.5, NaN, -Infinity])("refuses a size of %d, and takes nothing", (size) =>
    Effect.gen(function* () {
      const reader = yield* open("abc")
      for (const [operation, ...rest] of [
        ["readExact", size],
        ["readAtLeast", new Uint8Array(4), size],
        ["readAtLeast", new Uint8Array(1), 2],
        ["readToEnd", { limit: size }],
        ["readToString", { limit: size }],
        ["skip", size],
      ]) {
        yield* fails(Reader[operation](reader, ...rest), "InvalidInput", { operation })
      }
      yield* hasLeft(reader, "abc")
    }),
  )

  it.scoped.each([2 ** 21, -1, 0.5, NaN, undefined])("R9: a count of %s is InvalidData", (count) =>
    Effect.gen(function* () {
      const reader = yield* wrap(liar(count))
      yield* fails(Reader.readExact(reader, 4), "InvalidData", { operation: "read" })
      yield* fails(Reader.readToEnd(reader), "InvalidData")
      yield* fails(Reader.skip(reader, 4), "InvalidData")
      yield* fails(Reader.readVectored(reader, [new Uint8Array(1), new Uint8Array(1)]), "InvalidData")
    }),
  )

  it.scoped("H2: fibers that share it each get an unbroken run", () =>
    Effect.gen(function* () {
      const reader = yield* wrap(scriptedReader([..."aaabbbccc"], (call) => Effect.andThen(nextIteration, call)))
      const read = Reader.readExact(reader, 3)
      const runs = yield* Effect.all([read, read, read], { concurrency: 3 })
      expect(runs.map(textOf).sort()).toEqual(["aaa", "bbb", "ccc"])
    }),
  )
})

it.effect("R3: with no buffer, a failed read has consumed `transferred` bytes", () =>
  Effect.gen(function* () {
    const reader = scriptedReader(["ab", "c", new IoError.TimedOut(), "de"])
    yield* fails(Reader.readExact(reader, 5), "TimedOut", { transferred: 3 })
    yield* hasLeft(reader, "de")
  }),
)

describe("Reader.readVectored", () => {
  const slices = (count, size) => Array.from({ length: count }, () => new Uint8Array(size))

  it.effect("W3: skips empty slices before it applies the limit of 1,024", () =>
    Effect.gen(function* () {
      const into = Object.freeze([...slices(2000, 0), ...slices(1025, 1)])
      yield* gives(Reader.readVectored(into)(Reader.repeat(7)), 1024)
      expect([into[2000][0], into[3023][0], into[3024][0]]).toEqual([7, 7, 0])
      yield* gives(Reader.repeat(7).readVectored(into), 1024)
      yield* gives(Reader.readVectored(liar(1), []), 0)
    }),
  )

  it.effect("W3: makes one call, and fills only the first slice of a reader with no readVectored", () =>
    Effect.gen(function* () {
      yield* gives(Reader.readVectored(scriptedReader(["abcd"]), [...slices(1, 0), ...slices(2, 2)]), 2)
      yield* gives(Reader.readVectored({ ...Reader.fromString("abcd") }, slices(2, 2)), 4)
      yield* fails(Reader.readVectored(scriptedReader([new IoError.Interrupted()]), slices(1, 1)), "Interrupted")
    }),
  )

  it.effect("R9: a count one past the slices is impossible", () =>
    fails(Reader.readVectored(liar(5), slices(2, 2)), "InvalidData", {
      message: "read: it reported a count of 5 for a buffer of 4 bytes",
    }),
  )
})

it.scoped("calls of readLine that are made ahead each take a line of their own, when they run", () =>
  Effect.gen(function* () {
    const reader = yield* BufReader.make(scriptedReader(["a\nb\nc\nd\ne\nf\n"]))
    yield* Effect.replicateEffect(BufReader.readLine(reader), 2)
    const [first, second] = [BufReader.readLine(reader), BufReader.readLine(reader)]
    const lines = [yield* second, yield* first, ...(yield* Effect.all([first, second], { concurrency: 2 }))]
    const texts = lines.map(({ value }) => value)
    expect([...texts.slice(0, 2), ...texts.slice(2).sort()]).toEqual(["c", "d", "e", "f"])
  }),
)
