// What a Stream over a BufReader leaves in the buffer when it stops early.
import { BufReader, Codec, IoError, Reader, Text } from "@effect-io/core"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { collect } from "#test/effect"
import { scriptedReader, utf8 } from "./support/doubles.js"
import { outcomeOf } from "./support/outcomes.js"
import { fails, gives, givesText, hasLeft } from "./support/running.js"

const numbered = (end) => Array.from({ length: 9 }, (_, index) => `${index}${end}`)

describe.each([
  ["BufReader.lines", BufReader.lines, numbered("\n")],
  ["BufReader.split", (input, options) => BufReader.split(input, "--", options), numbered("--")],
  ["BufReader.bytes", BufReader.bytes, numbered("")],
  ["Text.lines", Text.lines, numbered("é\n")],
  ["Text.lines with CRLF", Text.lines, numbered("\r\n")],
  ["Text.lines with CR", Text.lines, numbered("\r")],
  ["Codec.stream", (input, options) => Codec.stream(input, Codec.u16be, options), numbered("x")],
  ["Codec.stream of JSON", (input, options) => Codec.stream(input, Codec.jsonLines(), options), numbered("\n")],
])("%s", (_, stream, items) => {
  const open = Effect.suspend(() => BufReader.make(Reader.fromString(items.join(""))))

  it.scoped("R11: takes only the header", () =>
    Effect.gen(function* () {
      const input = yield* open
      yield* Stream.runHead(stream(input))
      yield* hasLeft(input, items.slice(1).join(""))
    }),
  )

  it.scoped.each([1, 2, 5, 9])("R11: takes only %i items with a batchSize of 1", (count) =>
    Effect.gen(function* () {
      const input = yield* open
      expect(yield* collect(Stream.take(stream(input, { batchSize: 1 }), count))).toHaveLength(count)
      yield* hasLeft(input, items.slice(count).join(""))
    }),
  )

  it.scoped("takes whole batches of the size that was asked for", () =>
    Effect.gen(function* () {
      const input = yield* open
      yield* collect(Stream.take(stream(input, { batchSize: 3 }), 2))
      yield* hasLeft(input, items.slice(4).join(""))
    }),
  )

  it.scoped.each([0, -1, 1.5, NaN])("refuses a batchSize of %d", (batchSize) =>
    Effect.flatMap(open, (input) => fails(collect(stream(input, { batchSize })), "InvalidInput")),
  )
})

describe("Text.lines", () => {
  it.scoped("R11: leaves no LF of a CRLF that came in two reads", () =>
    Effect.gen(function* () {
      const input = yield* BufReader.make(scriptedReader(["head\r", "\nrow\n"]))
      yield* givesText(Stream.runHead(Text.lines(input)), "head")
      yield* hasLeft(input, "row\n")
    }),
  )

  it.scoped.each([
    ["plain text", "one\ntwo\nthr", ["one", "two"]],
    ["a control code in the first line", "a\x07b\n", ["a\x07b"]],
    ["a control code and a CR", "a\x07b\r", ["a\x07b"]],
    ["UTF-16 that ends in a CR", [0xff, 0xfe, 0x61, 0, 0x0d, 0], ["a"]],
  ])("gives the finished lines of %s before a failure, and no fragment", ([, data, values]) =>
    Effect.gen(function* () {
      const failure = new IoError.ConnectionReset({ reason: "gone" })
      for (const wrap of [Effect.succeed, BufReader.make]) {
        const input = yield* wrap(scriptedReader([utf8(data), failure]))
        yield* gives(outcomeOf(Text.lines(input)), { values, error: "ConnectionReset: gone" })
      }
    }),
  )

  it.scoped("stands at the start of a line that the source cut off, so that reading on gives it whole", () =>
    Effect.gen(function* () {
      const input = yield* BufReader.make(scriptedReader(["one\ntw", new IoError.TimedOut(), "o\n"]))
      expect((yield* outcomeOf(Text.lines(input))).values).toEqual(["one"])
      yield* gives(collect(Text.lines(input)), ["two"])
    }),
  )

  it.scoped.each([
    ["is too long", "x".repeat(40), "LimitExceeded"],
    ["is not UTF-8", "xxxxxxx\xff", "InvalidData"],
  ])("stands at the start of a line that %s, and never gives its tail", ([, bad, tag]) =>
    Effect.gen(function* () {
      const bytes = Uint8Array.from(Buffer.from(`one\n${bad}\ntwo\n`, "latin1"))
      const input = yield* BufReader.make(Reader.fromBytes(bytes), { capacity: 4 })
      const lines = outcomeOf(Text.lines(input, { limit: 10 }))
      yield* gives(lines, { values: ["one"], error: expect.stringContaining(tag) })
      yield* gives(lines, { values: [], error: expect.stringContaining(tag) })
      yield* BufReader.skipUntil(input, "\n")
      yield* gives(lines, { values: ["two"] })
    }),
  )
})
