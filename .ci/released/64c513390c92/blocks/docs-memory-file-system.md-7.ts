import { FileSystem } from "@effect-io/core"
import { MemoryFileSystem } from "@effect-io/testing"
import { Effect } from "effect"
import assert from "node:assert"

const machine = MemoryFileSystem.layerWith({ files: { "config.json": "{}" }, capacity: 16 })

const test = Effect.gen(function* () {
  const error = yield* Effect.flip(FileSystem.writeFileAtomic("config.json", `{ "theme": "far too long" }`))
  assert.equal(error._tag, "StorageFull")
  assert.deepEqual(yield* MemoryFileSystem.snapshot(), { "config.json": "{}" })
  assert.deepEqual(yield* MemoryFileSystem.openFiles, [])
})

await Effect.runPromise(Effect.provide(test, machine))
