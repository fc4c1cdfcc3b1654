import { Copy, FileSystem, Reader } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import * as Effect from "effect/Effect"

const program = Effect.gen(function* () {
  const file = yield* FileSystem.create("greeting.txt")
  const count = yield* Copy.copy(Reader.fromString("hello\n"), file)
  console.log(`wrote ${count} bytes`)
})

await Effect.runPromise(program.pipe(Effect.scoped, Effect.provide(NodeIo.layer)))
