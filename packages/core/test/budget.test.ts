// Decoding is bounded by what it makes, and not only by the bytes that it takes.
import { Buffer as Buffers, BufReader, Codec, Reader } from "@effect-io/core"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import fc from "fast-check"
import { getHeapStatistics } from "node:v8"
import { collect, either } from "#test/effect"
import { Gate, join, scriptedReader, utf8 } from "./support/doubles.js"
import { chunkSizes, holds, inChunks, outcomeOf } from "./support/outcomes.js"
import { fails, gives } from "./support/running.js"

const limited = (limits) => Effect.provide(Buffers.layer({ limits }))
const naming = (limit) => ({ reason: expect.stringContaining(limit) })
const counted = (count, ...rest) => join([Uint8Array.of(count >>> 24, count >>> 16, count >>> 8, count), ...rest])
const readFrom = (reader, codec) => Effect.flatMap(BufReader.make(reader), Codec.read(codec))

it.effect("the default for memory follows the engine's heap limit", () =>
  gives(
    Effect.map(Buffers.settings, ({ limits }) => [limits.depth, limits.memory]),
    [1024, Math.floor(getHeapStatistics().heap_size_limit / 4)],
  ),
)

const nested = Codec.dependent(Codec.u8, (tag) => (tag === 1 ? nested : Codec.u8))
const inFrames = Codec.dependent(Codec.u8, (tag) => (tag === 1 ? framedAgain : Codec.u8))
const framedAgain = Codec.framed(Codec.lengthPrefixed(Codec.u32be), inFrames)
const inArrays = Codec.dependent(Codec.u8, (tag) =>
  tag === 1 ? Codec.array(Codec.struct({ next: inArrays }), 1) : Codec.u8,
)

const tree = Codec.suspend(() =>
  Codec.taggedUnion(Codec.u8, {
    Leaf: [0, Codec.struct({})],
    Node: [1, Codec.struct({ children: Codec.array(tree, 1), end: Codec.constant("\0") })],
  }),
)

const tags = (depth) => join([new Uint8Array(depth - 1).fill(1), Uint8Array.of(0, 7)])
const frames = (depth) =>
  join([
    ...Array.from({ length: depth - 1 }, (_, level) => join([Uint8Array.of(1), counted((depth - 2 - level) * 5 + 2)])),
    Uint8Array.of(0, 7),
  ])

describe.each([
  ["a recursive codec", nested, tags],
  ["frames in frames", inFrames, frames],
  ["structs in arrays", inArrays, tags],
  ["a union in a suspended codec", tree, (depth) => join([new Uint8Array(depth - 1).fill(1), new Uint8Array(depth)])],
  ["JSON arrays", Codec.jsonLines(), (depth) => utf8(`${"[".repeat(depth)}${"]".repeat(depth)}\n`)],
  ["JSON objects", Codec.jsonLines(), (depth) => utf8(`${'{"[":'.repeat(depth)}"\\"["${"}".repeat(depth)}\n`)],
])("R12: the nesting of %s", (name, codec, bytesOf) => {
  it.effect("may reach the limit, and not pass it", () =>
    Effect.gen(function* () {
      yield* Codec.decode(codec, bytesOf(1024))
      const error = yield* fails(Codec.decode(codec, bytesOf(1025)), "LimitExceeded", naming("limits.depth"))
      expect(error.message.length).toBeLessThan(400)
    }),
  )

  it.scoped("has a limit that can be set, and that holds when the input trickles", () =>
    Effect.gen(function* () {
      const input = yield* BufReader.make(inChunks(join([bytesOf(5), bytesOf(5), bytesOf(6)]), [1]))
      const { values, error } = yield* outcomeOf(Codec.stream(input, codec))
      expect([values.length, error]).toEqual([2, expect.stringContaining("limit of 5 levels")])
    }).pipe(limited({ depth: 5 })),
  )

  if (name.startsWith("JSON")) return
  it.effect("is still a typed error where the limit is lifted", () =>
    fails(Codec.decode(codec, bytesOf(100_000)), "LimitExceeded", naming("stack")).pipe(limited({ depth: Infinity })),
  )
})

it.effect("R12: a value that is too deep to write, or has a cycle, is InvalidInput", () =>
  Effect.gen(function* () {
    const cycle = [1]
    cycle.push(cycle)
    for (const codec of [nested, inFrames, Codec.jsonLines()]) yield* fails(Codec.encode(codec, cycle), "InvalidInput")
    yield* gives(Codec.encode(nested, [1, [0, 7]]), tags(2))
  }),
)

it.scoped("R7: the levels of a recursion cannot add up their limits", () => {
  const list = Codec.dependent(Codec.bytes(90), () => list)
  return fails(readFrom(Reader.repeat(0), list), "LimitExceeded", naming("nested value")).pipe(
    limited({ frame: 100, toEnd: 1000 }),
  )
})

describe("R12: the memory of a value", () => {
  const oneMegabyte = limited({ memory: 1_000_000 })
  const empty = Codec.lengthPrefixed(Codec.u8)
  const zeros = (count) => counted(count, new Uint8Array(count))

  it.scoped.each([
    ["empty frames", Codec.array(empty, Codec.u32be), zeros],
    ["empty strings", Codec.array(Codec.string(empty), Codec.u32be), zeros],
    ["empty arrays", Codec.array(Codec.array(Codec.u8, Codec.u8), Codec.u32be), zeros],
    ["structs", Codec.array(Codec.struct({ a: Codec.u8 }), Codec.u32be), zeros],
    [
      "bodies that take no bytes",
      Codec.array(
        Codec.dependent(Codec.u8, () => Codec.tuple(...Array(9).fill(Codec.bytes(0)))),
        Codec.u32be,
      ),
      (count) => zeros(count / 10),
    ],
    [
      "arrays in frames",
      Codec.array(Codec.framed(Codec.bytes(104), Codec.array(empty, Codec.u32be)), Codec.u32be),
      (count) => counted(count / 100, ...Array(count / 100).fill(zeros(100))),
    ],
    ["a JSON line", Codec.jsonLines(), (count) => utf8(`[${"{},".repeat(count)}0]\n`)],
    [
      "JSON lines in an array",
      Codec.array(Codec.jsonLines(), Codec.u32be),
      (count) => counted(count / 10, utf8(`[${"[],".repeat(10)}0]\n`.repeat(count / 10))),
    ],
  ])("is bounded for %s, and the bytes stay", ([, codec, bytesOf]) =>
    Effect.gen(function* () {
      const large = bytesOf(30_000)
      const input = yield* BufReader.make(inChunks(join([...Array(20).fill(bytesOf(2000)), large]), [5000]))
      const { values, error } = yield* outcomeOf(Codec.stream(input, codec))
      expect([values.length, error]).toEqual([20, expect.stringMatching(/^LimitExceeded.*limits\.memory/)])
      expect((yield* Reader.readToEnd(input)).length).toBe(large.length)
    }).pipe(oneMegabyte),
  )

  it.scoped("is refused as soon as a count makes that certain", () =>
    fails(
      readFrom(scriptedReader([counted(30_000), new Gate()]), Codec.array(empty, Codec.u32be)),
      "LimitExceeded",
    ).pipe(oneMegabyte),
  )

  it.scoped("also bounds a batch", () =>
    Effect.gen(function* () {
      const source = Reader.fromBytes(join(Array(40).fill(zeros(2000))))
      const input = yield* BufReader.make(source, { capacity: 100_000 })
      yield* collect(Stream.take(Codec.stream(input, Codec.array(empty, Codec.u32be)), 2))
      expect(BufReader.buffered(input).length).toBe(37 * zeros(2000).length)
    }).pipe(oneMegabyte),
  )
})

describe("R7: the byteLimit of an array", () => {
  const frame = Codec.lengthPrefixed(Codec.u8)

  it.scoped.each([
    ["an element announces more", frame, [1, 10]],
    ["the elements that are still to come cannot fit", frame, [4, 7]],
    ["a piece has no delimiter in time", Codec.delimited(0), [1, ...Array(11).fill(1)]],
    ["an inner array announces more", Codec.array(frame, Codec.u8), [1, 1, 9]],
    ["blank lines come before a JSON value", Codec.jsonLines(), [1, ...Array(11).fill(0x0a)]],
  ])("applies as soon as %s", ([, element, bytes]) =>
    fails(
      readFrom(scriptedReader([bytes, new Gate()]), Codec.array(element, Codec.u8, { byteLimit: 10 })),
      "LimitExceeded",
    ),
  )

  it("gives the same answer however the input is chunked", () => {
    const codec = Codec.array(Codec.string(frame), Codec.u8, { byteLimit: 6 })
    const bytes = fc.array(fc.constantFrom(0, 1, 2, 3, 5, 0xff), { minLength: 3, maxLength: 10 })
    return holds(
      [bytes, chunkSizes],
      function* (input, sizes) {
        const read = (by) => Effect.mapError(readFrom(inChunks(utf8(input), by), codec), (error) => error.message)
        yield* gives(either(read(sizes)), yield* either(read([99])))
      },
      500,
    )
  })
})

describe("the limit of jsonLines", () => {
  const codec = Codec.jsonLines({ limit: 5 })

  it.scoped.each([[["12345\n"]], [["12345\r\n"]], [["12345\r", "\n"]]])("does not count the end of %j", ([chunks]) =>
    gives(readFrom(scriptedReader(chunks), codec), 12345),
  )

  it.scoped.each([["123456"], ["12345\r\r"], ["12345\r6"]])("applies at once to %j", ([text]) =>
    fails(readFrom(scriptedReader([text, new Gate()]), codec), "LimitExceeded"),
  )

  it.scoped("R7: holds for blank lines inside a value", () =>
    fails(readFrom(Reader.repeat(0x0a), Codec.tuple(Codec.u8, codec)), "LimitExceeded").pipe(limited({ frame: 100 })),
  )
})
