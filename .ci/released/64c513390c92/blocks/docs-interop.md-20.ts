import { ToPlatform } from "@effect-io/platform"
import { MemoryFileSystem } from "@effect-io/testing"
import { KeyValueStore, Path } from "@effect/platform"
import { Effect, Layer } from "effect"

const layer = KeyValueStore.layerFileSystem("store").pipe(
  Layer.provide([ToPlatform.fileSystem, Path.layer]),
  Layer.provideMerge(MemoryFileSystem.layer),
)

const program = Effect.gen(function* () {
  const store = yield* KeyValueStore.KeyValueStore
  yield* store.set("greeting", "hello")
  console.log(yield* MemoryFileSystem.snapshot()) // { "store/greeting": "hello" }
})

await Effect.runPromise(Effect.provide(program, layer))
