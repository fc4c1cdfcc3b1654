import { FileSystem } from "@effect-io/core"
import { MemoryFileSystem } from "@effect-io/testing"
import { Effect, Option } from "effect"
import assert from "node:assert"

const trial = (afterCalls: number, seed: number) =>
  Effect.gen(function* () {
    const result = yield* MemoryFileSystem.crashDuring(FileSystem.writeFileAtomic("state", "new"), { afterCalls, seed })
    assert.match(yield* FileSystem.readFileString("state"), /^(old|new)$/)
    return Option.isSome(result)
  }).pipe(Effect.provide(MemoryFileSystem.layerWith({ files: { state: "old" } })))

for (let afterCalls = 0, hasEnded = false; !hasEnded; afterCalls++) {
  for (let seed = 0; seed < 20; seed++) hasEnded = await Effect.runPromise(trial(afterCalls, seed))
}
