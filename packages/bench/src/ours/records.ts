// Rows of JSON, and binary records.
import { BufWriter, Codec, FileSystem } from "@effect-io/core"
import * as Effect from "effect/Effect"
import { type Reading, readingAt, type Row, weightOfReading, weightOfRow } from "../rows.js"
import { contender, openBuffered } from "./run.js"
import { tallyOf } from "./tally.js"

export const jsonLines = contender(({ input }) =>
  Effect.flatMap(openBuffered(input), (reader) =>
    tallyOf(Codec.stream(reader, Codec.jsonLines()), (row) => weightOfRow(row as Row)),
  ),
)

const fields = {
  id: Codec.u32be,
  level: Codec.i16le,
  flags: Codec.u8,
  value: Codec.f64be,
  sensor: Codec.string(Codec.lengthPrefixed(Codec.u8)),
}
const reading: Codec.Codec<Reading> = Codec.struct({ kind: Codec.u8, ...fields })

export const decode = contender(({ input }) =>
  Effect.flatMap(openBuffered(input), (reader) => tallyOf(Codec.stream(reader, reading), weightOfReading)),
)

const member = Codec.struct(fields)
const union = Codec.taggedUnion(Codec.u8, { Low: [0, member], Normal: [1, member], High: [2, member] })

export const decodeUnion = contender(({ input }) =>
  Effect.flatMap(openBuffered(input), (reader) => tallyOf(Codec.stream(reader, union), weightOfReading)),
)

export const encode = contender(({ output, count }) =>
  Effect.flatMap(FileSystem.create(output), (file) =>
    BufWriter.use(file, (writer) =>
      Effect.gen(function* () {
        for (let index = 0; index < count; index++) yield* Codec.write(writer, reading, readingAt(index))
      }),
    ),
  ),
)
