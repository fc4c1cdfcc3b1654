import { ToPlatform } from "@effect-io/platform"
import { MemoryFileSystem } from "@effect-io/testing"
import * as FileSystem from "@effect/platform/FileSystem"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"

const program = Effect.gen(function* () {
  const fs = yield* FileSystem.FileSystem
  yield* fs.writeFileString("notes.txt", "never on a disk")
  console.log(yield* fs.readFileString("notes.txt"))
})

await Effect.runPromise(Effect.provide(program, Layer.provide(ToPlatform.fileSystem, MemoryFileSystem.layer)))
