import { BufReader, Codec, Cursor, Reader } from "@effect-io/core"
import { Effect, Stream } from "effect"

const Reading = Codec.struct({
  magic: Codec.constant("RD"),
  sensor: Codec.string(Codec.lengthPrefixed(Codec.u8)),
  time: Codec.u64be,
  samples: Codec.array(Codec.f32le, Codec.varint, { limit: 1024 }),
})
type Reading = Codec.ValueOf<typeof Reading>

const program = Effect.gen(function* () {
  const cursor = Cursor.make()
  const reading: Reading = { sensor: "roof", time: 1700000000n, samples: [20.5, 21] }
  yield* Codec.write(cursor, Reading, reading)

  const input = yield* BufReader.make(Reader.fromBytes(Cursor.bytes(cursor)))
  yield* Stream.runForEach(Codec.stream(input, Reading), ({ sensor, samples }) => Effect.log(sensor, samples))
})

await Effect.runPromise(Effect.scoped(program))
