// What input does to the memory of a real process. A full heap aborts it, so each case has a process of its own.
import { execFileSync } from "node:child_process"
import { expect, it } from "vitest"

const PRELUDE = `
  import { BufReader, Codec, Reader, Text } from "@effect-io/core"
  import * as Effect from "effect/Effect"
  import * as Stream from "effect/Stream"
  const counted = (count, each) => {
    const bytes = Buffer.alloc(4 + count * each.length)
    bytes.writeUInt32BE(count)
    return bytes.fill(Uint8Array.from(each), 4)
  }
  const repeated = (before, text, count, after) =>
    Buffer.concat([Buffer.from(before), Buffer.alloc(text.length * count, text), Buffer.from(after)])
  const lengthOf = (codec, bytes) =>
    Effect.flatMap(BufReader.make(Reader.fromBytes(bytes)), Codec.read(codec)).pipe(
      Effect.match({ onSuccess: (value) => value.length, onFailure: (error) => error._tag }),
    )
  const print = (effect) => Effect.runPromise(Effect.scoped(effect)).then((result) => console.log(JSON.stringify(result)))
`

const resultOf = (effect, ...flags) =>
  JSON.parse(
    execFileSync(process.execPath, [...flags, "--input-type=module"], {
      cwd: import.meta.dirname,
      input: `${PRELUDE}\nawait print(${effect})`,
      encoding: "utf8",
    }),
  )

it.each([
  ["empty frames", "Codec.array(Codec.lengthPrefixed(Codec.u8), Codec.u32be), counted(4e6, [0])"],
  ["empty arrays", "Codec.array(Codec.array(Codec.u8, Codec.u8), Codec.u32be), counted(4e6, [0])"],
  ["empty JSON objects", `Codec.jsonLines(), repeated("[", "{},", 8e6, "0]")`],
  ["JSON with indices for keys", `Codec.jsonLines(), repeated("[", '{"30":0},', 2e6, "0]")`],
  ["opening brackets", `Codec.jsonLines(), repeated("", "[", 2e7, "")`],
])("R12: %s do not exhaust a small heap", (_, job) => {
  expect(resultOf(`lengthOf(${job})`, "--max-old-space-size=128")).toBe("LimitExceeded")
})

it("R12: a million ordinary records in one array decode on a heap of 2 GiB", () => {
  const record = "Codec.struct({ id: Codec.u32be, x: Codec.f64be, name: Codec.string(Codec.lengthPrefixed(Codec.u8)) })"
  const job = `Codec.array(${record}, Codec.u32be), counted(1e6, [...Array(12).fill(1), 2, 104, 105])`
  expect(resultOf(`lengthOf(${job})`, "--max-old-space-size=2048")).toBe(1e6)
})

it("R12: a JSON line of 50 MB of ordinary rows decodes on a heap of 2 GiB", () => {
  const row = `{"id":123456,"name":"a name of a user","score":12.5,"tags":["a","b"],"ok":true},`
  const count = Math.ceil(50e6 / row.length)
  const job = `Codec.jsonLines(), repeated("[", ${JSON.stringify(row)}, ${count}, "0]")`
  expect(resultOf(`lengthOf(${job})`, "--max-old-space-size=2048")).toBe(count + 1)
})

it("R7: readToEnd on a BufReader holds the data about twice at its peak", () => {
  const peak = `Effect.gen(function* () {
    const [size, before] = [70 * 2 ** 20, process.memoryUsage().rss]
    yield* Reader.readToEnd(yield* BufReader.make(Reader.take(Reader.repeat(1), size)))
    return (process.resourceUsage().maxRSS * 1024 - before) / size
  })`
  expect(resultOf(peak)).toBeLessThan(2.6)
})

it("R7: a line that comes a byte at a time takes about its size in Text.lines", () => {
  const perByte = `Effect.gen(function* () {
    const heaps = []
    function* trickle() {
      for (let sent = 0; sent <= 250_000; sent++) {
        if (sent % 200_000 === 50_000) heaps.push((gc(), process.memoryUsage().heapUsed))
        yield Uint8Array.of(0x61 + (sent % 26))
      }
    }
    const chunks = trickle()
    const read = (into) => Effect.sync(() => { const { value } = chunks.next(); return value ? (into.set(value), 1) : 0 })
    yield* Stream.runDrain(Text.lines(Reader.make({ read })))
    return (heaps[1] - heaps[0]) / 200_000
  })`
  expect(resultOf(perByte, "--expose-gc")).toBeLessThan(8)
})
