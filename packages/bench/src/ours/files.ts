import { BufReader, BufWriter, Codec, Copy, FileSystem, Text, Writer } from "@effect-io/core"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { batches, stringAt, Tally, tinySlices } from "../task.js"
import { contender, openBuffered } from "./run.js"
import { tallyOf } from "./tally.js"

const lengthOf = (item: { readonly length: number }): number => item.length

export const lines = contender(({ input }) =>
  Effect.flatMap(openBuffered(input), (reader) => tallyOf(BufReader.lines(reader), lengthOf)),
)

export const textLines = contender(({ input }) =>
  Effect.flatMap(FileSystem.open(input), (file) => tallyOf(Text.lines(file), lengthOf)),
)

export const readLine = contender(({ input }) =>
  Effect.gen(function* () {
    const reader = yield* openBuffered(input)
    const tally = new Tally()
    while (true) {
      const line = yield* BufReader.readLine(reader)
      if (Option.isNone(line)) return String(tally)
      tally.add(line.value)
    }
  }),
)

export const longLine = contender(({ input }) =>
  Effect.gen(function* () {
    const line = yield* BufReader.readLine(yield* openBuffered(input), { limit: Infinity })
    return `1 items, ${Option.getOrThrow(line).length} long`
  }),
)

const frame = Codec.lengthPrefixed(Codec.u32be)

export const frameStream = contender(({ input }) =>
  Effect.flatMap(openBuffered(input), (reader) => tallyOf(Codec.stream(reader, frame), lengthOf)),
)

export const frameRead = contender(({ input, count }) =>
  Effect.gen(function* () {
    const reader = yield* openBuffered(input)
    const tally = new Tally()
    for (let index = 0; index < count; index++) tally.add(yield* Codec.read(reader, frame))
    return String(tally)
  }),
)

export const strings = contender(({ output, count }) =>
  Effect.flatMap(FileSystem.create(output), (file) =>
    BufWriter.use(file, (writer) =>
      Effect.gen(function* () {
        for (let index = 0; index < count; index++) yield* Writer.writeAll(writer, stringAt(index))
      }),
    ),
  ),
)

export const copy = contender(({ input, output }) =>
  Effect.gen(function* () {
    yield* Copy.copy(yield* FileSystem.open(input), yield* FileSystem.create(output))
  }),
)

export const records = contender(({ output, count }) =>
  Effect.gen(function* () {
    const file = yield* FileSystem.create(output)
    for (const slices of batches(count)) yield* Writer.writeAllVectored(file, slices)
  }),
)

export const manySlices = contender(({ output, count }) =>
  Effect.flatMap(FileSystem.create(output), (file) => Writer.writeAllVectored(file, tinySlices(count))),
)
