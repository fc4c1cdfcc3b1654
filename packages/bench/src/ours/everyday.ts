// Many small calls, and gzip.
import { BufReader, Copy, FileSystem, Process } from "@effect-io/core"
import { Compression } from "@effect-io/node"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { SMALL_TEXT, smallFile, Tally, WALKS } from "../task.js"
import { contender } from "./run.js"
import { tallyOf } from "./tally.js"

export const readFiles = contender(({ input, count }) =>
  Effect.gen(function* () {
    const tally = new Tally()
    for (let index = 0; index < count; index++) tally.add(yield* FileSystem.readFileString(smallFile(input, index)))
    return String(tally)
  }),
)

export const writeFiles = contender(({ output, count }) =>
  Effect.gen(function* () {
    yield* FileSystem.createDir(output)
    for (let index = 0; index < count; index++) yield* FileSystem.writeFile(`${output}/${index}.txt`, SMALL_TEXT)
  }),
)

export const stat = contender(({ input, count }) =>
  Effect.gen(function* () {
    const tally = new Tally()
    for (let index = 0; index < count * 3; index++) {
      tally.addWeight((yield* FileSystem.stat(smallFile(input, index % count))).size)
    }
    return String(tally)
  }),
)

export const walk = contender(({ input }) =>
  tallyOf(
    Stream.flatMap(Stream.range(1, WALKS), () => FileSystem.walk(input)),
    () => 1,
  ),
)

export const output = contender(({ count }) =>
  Effect.gen(function* () {
    const tally = new Tally()
    for (let index = 0; index < count; index++) tally.add((yield* Process.output("echo", [String(index)])).stdout)
    return String(tally)
  }),
)

export const gunzipLines = contender(({ input }) =>
  Effect.gen(function* () {
    const text = yield* BufReader.make(yield* Compression.gunzip(yield* FileSystem.open(input)))
    return yield* tallyOf(BufReader.lines(text), ({ length }) => length)
  }),
)

export const gzip = contender(({ input, output }) =>
  Effect.gen(function* () {
    yield* Copy.copy(yield* FileSystem.open(input), yield* Compression.gzip(yield* FileSystem.create(output)))
  }),
)
