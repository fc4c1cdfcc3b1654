// Usage: stored write FOLDER | stored check FOLDER
// Writes a file of sample values for each codec. Or checks that those files still decode to the values, and that the
// values still encode to the same bytes. A new codec gets a sample here before the release that has it is frozen.
import { BufReader, Codec, FileSystem, Reader } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import { Effect, Option } from "effect"
import { deepStrictEqual } from "node:assert"
import { join } from "node:path"

const [command, folder] = process.argv.slice(2) as ["write" | "check", string]

const write = <A>(path: string, codec: Codec.Codec<A>, values: ReadonlyArray<A>) =>
  Effect.flatMap(FileSystem.create(path), (file) => Effect.forEach(values, (value) => Codec.write(file, codec, value)))

const check = <A>(path: string, codec: Codec.Codec<A>, values: ReadonlyArray<A>) =>
  Effect.gen(function* () {
    const stored = Buffer.from(yield* FileSystem.readFile(path))
    for (const chunks of [[stored], Array.from(stored, (byte) => Uint8Array.of(byte))]) {
      const input = yield* BufReader.make(Reader.fromIterable(chunks))
      for (const value of values) deepStrictEqual(yield* Codec.read(input, codec), value)
      deepStrictEqual(yield* Codec.readOption(input, codec), Option.none())
    }
    deepStrictEqual(Buffer.concat(yield* Effect.forEach(values, (value) => Codec.encode(codec, value))), stored)
  })

const action = { write, check }[command]

const sample = <A>(name: string, codec: Codec.Codec<A>, ...values: Array<NoInfer<A>>) =>
  action(join(folder, `${name}.bin`), codec, values).pipe(
    Effect.tapErrorCause(() => Effect.sync(() => console.error(`In ${name}.bin:`))),
  )

/** Both ends of the range, and a value whose bytes all differ. */
const integers = (size: number, isSigned: boolean) => {
  const count = 1n << BigInt(8 * size)
  const least = isSigned ? -count / 2n : 0n
  return [least, 0n, least + (0x0102030405060708n % count), least + count - 1n]
}

const numbers = (["be", "le"] as const).flatMap((order) => [
  ...(["u", "i"] as const).flatMap((sign) => {
    const sized = sign === "u" ? Codec.uint : Codec.int
    const big = (size: number) => integers(size, sign === "i")
    const small = (size: number) => big(size).map(Number)
    return [
      sample(
        `integers-${sign}-${order}`,
        Codec.tuple(
          Codec[`${sign}8`],
          Codec[`${sign}16${order}`],
          Codec[`${sign}32${order}`],
          Codec[`${sign}64${order}`],
        ),
        ...big(8).map((last, row) => [small(1)[row]!, small(2)[row]!, small(4)[row]!, last] as const),
      ),
      sample(
        `sized-${sign}-${order}`,
        Codec.tuple(sized(3, order), sized(5, order), sized(6, order), sized(7, order)),
        ...big(7).map((last, row) => [small(3)[row]!, small(5)[row]!, small(6)[row]!, last] as const),
      ),
    ]
  }),
  sample(`f32${order}`, Codec[`f32${order}`], 0, -0, 20.5, 2 ** -149, -Infinity, NaN),
  sample(`f64${order}`, Codec[`f64${order}`], 0, -0, Math.PI, Number.MIN_VALUE, Number.MAX_VALUE, Infinity, NaN),
])

const none = new Uint8Array(0)
const some = Uint8Array.of(0, 0x0d, 0x80, 0xff)
const many = Uint8Array.from({ length: 300 }, (_, index) => index)
const text = Codec.string(Codec.lengthPrefixed(Codec.varint))

const others = [
  sample("varint", Codec.varint, 0, 127, 128, 300, 2 ** 32, Number.MAX_SAFE_INTEGER),
  sample("varint64", Codec.varint64, ...integers(8, false)),
  sample("zigzag", Codec.zigzag, 0, -1, 1, -65, 2 ** 31, 2 ** 52 - 1, -(2 ** 52)),
  sample("zigzag64", Codec.zigzag64, ...integers(8, true)),
  sample("bytes", Codec.bytes(4), some),
  sample("constant", Codec.tuple(Codec.constant("é\0"), Codec.constant(some)), [undefined, undefined]),
  sample("lengthPrefixed-u16be", Codec.lengthPrefixed(Codec.u16be), none, some, many),
  sample("lengthPrefixed-u64le", Codec.lengthPrefixed(Codec.u64le), none, some, many),
  sample("delimited", Codec.delimited("\r\n"), none, some),
  sample("string", text, "", "\ufeffmarked", "café 日本語 🦀\r\n\0"),
  sample("paddedString", Codec.paddedString(6), "", "é", "filled"),
  sample("jsonLines", Codec.jsonLines(), null, 1.5, "two\nlines\u2028🦀", { b: [true], a: {} }),
  sample("struct", Codec.struct({ z: Codec.u8, mark: Codec.constant("RD"), a: text }), { a: "roof", z: 7 }),
  sample("array-counted", Codec.array(text, Codec.u32le), [], ["one", "", "three"]),
  sample("array-fixed", Codec.array(Codec.i16be, 3), [1, -2, 3]),
  sample("framed", Codec.framed(Codec.lengthPrefixed(Codec.u8), Codec.tuple(Codec.u16le, text)), [513, "inside"]),
  sample("dependent", Codec.dependent(Codec.u8, Codec.bytes), [0, none], [4, some]),
  sample(
    "transform",
    Codec.transform(Codec.f64be, { decode: (time) => new Date(time), encode: (date) => date.getTime() }),
    new Date(1_700_000_000_000),
  ),
  sample(
    "make",
    Codec.make<boolean>({
      decode: (bytes) => (bytes.length === 0 ? { needs: 1 } : { value: bytes[0] === 0x59, length: 1 }),
      encode: (isSet) => Uint8Array.of(isSet ? 0x59 : 0x4e),
    }),
    true,
    false,
  ),
]

await Effect.runPromise(Effect.all([...numbers, ...others]).pipe(Effect.scoped, Effect.provide(NodeIo.layer)))
