import { FileSystem, Writer } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import { Effect } from "effect"

const save = FileSystem.writeFileAtomic("users.jsonl", (output) =>
  Effect.forEach([{ id: 1 }, { id: 2 }], (user) => Writer.writeLine(output, JSON.stringify(user))),
)

await save.pipe(Effect.provide(NodeIo.layer), Effect.runPromise)
