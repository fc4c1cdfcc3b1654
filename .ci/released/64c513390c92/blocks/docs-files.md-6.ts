import { BufReader, FileSystem } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import { Effect } from "effect"

const program = Effect.gen(function* () {
  yield* FileSystem.writeFile("notes.txt", "first\nsecond\n")
  const input = yield* BufReader.make(yield* FileSystem.open("notes.txt"))
  console.log(yield* BufReader.readLine(input))
})

await program.pipe(Effect.scoped, Effect.provide(NodeIo.layer), Effect.runPromise)
