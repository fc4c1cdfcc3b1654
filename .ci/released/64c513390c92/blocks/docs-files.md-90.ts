import { FileSystem, Reader, Writer } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import { Effect } from "effect"

const program = Effect.gen(function* () {
  const file = yield* FileSystem.tempFile()
  yield* Writer.writeAll(file, "headbody")
  const sections = [Reader.section(file, [0, 4]), Reader.section(file, [4])]
  console.log(yield* Effect.forEach(sections, (section) => Reader.readToString(section), { concurrency: 2 }))
})

await program.pipe(Effect.scoped, Effect.provide(NodeIo.layer), Effect.runPromise)
