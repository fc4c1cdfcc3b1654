import { BufReader, BufWriter, FileSystem, Writer } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import { Effect, Option } from "effect"

const numberLines = (from: string, to: string) =>
  Effect.gen(function* () {
    const input = yield* BufReader.make(yield* FileSystem.open(from))
    yield* BufWriter.use(yield* FileSystem.create(to), (output) =>
      Effect.gen(function* () {
        for (let n = 1; ; n++) {
          const line = yield* BufReader.readLine(input)
          if (Option.isNone(line)) return
          yield* Writer.writeLine(output, `${n}\t${line.value}`)
        }
      }),
    )
  }).pipe(Effect.scoped)

await FileSystem.writeFile("notes.txt", "first\nsecond\n").pipe(
  Effect.andThen(numberLines("notes.txt", "numbered.txt")),
  Effect.catchTag("StorageFull", (error) => Effect.logError(error.message)),
  Effect.provide(NodeIo.layer), // in a test: MemoryFileSystem.layer
  Effect.runPromise,
)
