import { FileSystem } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import { Effect } from "effect"

const settings = FileSystem.readFileString("settings.json").pipe(
  Effect.catchTag("NotFound", () => Effect.succeed("{}")),
)

console.log(await Effect.runPromise(Effect.provide(settings, NodeIo.layer)))
