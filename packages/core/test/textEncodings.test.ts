// Every encoding against an independent implementation of the Encoding Standard.
import { Reader, Text } from "@effect-io/core"
import { expect, it } from "@effect/vitest"
import { TextDecoder as Reference } from "@exodus/bytes/encoding.js"
import * as Effect from "effect/Effect"
import fc from "fast-check"
import { chunkSizes, holds, inChunks } from "./support/outcomes.js"

const range = (least, most) => Array.from({ length: most - least + 1 }, (_, index) => least + index)

const SINGLE_BYTE = [
  ...[2, 3, 4, 5, 6, 7, 8, "8-i", 10, 13, 14, 15, 16].map((part) => `iso-8859-${part}`),
  ...[874, ...range(1250, 1258)].map((page) => `windows-${page}`),
  ...["ibm866", "koi8-r", "koi8-u", "macintosh", "x-mac-cyrillic", "x-user-defined"],
]
const MULTI_BYTE = ["gbk", "gb18030", "big5", "euc-jp", "euc-kr", "shift_jis"]

/** The Hong Kong supplement, which Node lacks. */
const isHongKong = (encoding, [lead]) =>
  encoding === "big5" && (lead < 0xa1 || (lead >= 0xc6 && lead <= 0xc8) || lead > 0xf9)

/** The sequences that are decoded differently. Each gets a line of its own. */
const differences = (encoding, sequences) => {
  const bytes = Uint8Array.from(sequences.flatMap((sequence) => [...sequence, 0x0a]))
  const ours = Effect.runSync(Text.read(Reader.fromBytes(bytes), { encoding, lossy: true })).split("\n")
  const theirs = new Reference(encoding).decode(bytes).split("\n")
  return sequences.filter(
    (sequence, index) =>
      ours[index] !== theirs[index] && !(isHongKong(encoding, sequence) && ours[index][0] === "\ufffd"),
  )
}

const singles = range(0, 255).flatMap((byte) => (byte === 0x0a ? [] : [[byte]]))
const pairs = range(0x81, 0xfe).flatMap((lead) => range(0x30, 0xff).map((trail) => [lead, trail]))
const digits = range(0x30, 0x39)
const LONGER = {
  "euc-jp": pairs.filter(([lead]) => lead > 0xa0).map((pair) => [0x8f, ...pair]),
  gb18030: [0x81, 0x82, 0x84, 0x90, 0xe3].flatMap((first) =>
    digits.flatMap((second) =>
      range(0x81, 0xfe).flatMap((third) => [0x30, 0x37].map((fourth) => [first, second, third, fourth])),
    ),
  ),
}

it.each(SINGLE_BYTE)("%s: every byte", (encoding) => {
  expect(differences(encoding, singles)).toEqual([])
})

it.each(MULTI_BYTE)("%s: every byte and pair, and longer sequences", (encoding) => {
  expect(differences(encoding, [...singles, ...pairs, ...(LONGER[encoding] ?? [])]).slice(0, 20)).toEqual([])
})

const escapes = ["(B", "(J", "(I", "$B", "$", "("].map((rest) => [0x1b, ...Buffer.from(rest)])
const token = fc.oneof(
  fc.nat(255).map((byte) => [byte]),
  fc.constantFrom([0x0a], [0x24], [0x31], [0x5c], [0x81], [0x8e], [0x8f], [0xa4], [0xd8], [0xdc], [0xe2], [0xf0, 0x9f]),
  fc.constantFrom(...escapes),
)

it.each([...MULTI_BYTE.filter((name) => name !== "big5"), "iso-2022-jp", "utf-8", "utf-16le", "utf-16be"])(
  "%s: random bytes, in any chunks",
  (encoding) =>
    holds(
      [fc.array(token), chunkSizes],
      function* (tokens, sizes) {
        const bytes = Uint8Array.from([0x20, ...tokens.flat()])
        const expected = new Reference(encoding).decode(bytes)
        const decoded = yield* Text.decode(inChunks(bytes, sizes), { encoding, lossy: true })
        expect(yield* Reader.readToString(decoded)).toBe(expected)
        const strict = yield* Effect.match(Text.read(Reader.fromBytes(bytes), { encoding }), {
          onSuccess: (text) => text,
          onFailure: (error) => error._tag,
        })
        expect(strict).toBe(expected.includes("\ufffd") ? "InvalidData" : expected)
      },
      100,
    ),
)
