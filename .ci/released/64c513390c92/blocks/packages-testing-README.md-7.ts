import { FileSystem } from "@effect-io/core"
import { MemoryFileSystem } from "@effect-io/testing"
import * as Effect from "effect/Effect"

const program = Effect.gen(function* () {
  yield* FileSystem.writeFile("notes.txt", "never on a disk")
  console.log(yield* FileSystem.readFileString("notes.txt"))
})

await Effect.runPromise(Effect.provide(program, MemoryFileSystem.layer))
