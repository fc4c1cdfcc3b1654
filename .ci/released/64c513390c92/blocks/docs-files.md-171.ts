import { FileSystem } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import { Effect, Stream } from "effect"

const listSources = FileSystem.walk(".", { descend: ({ name }) => name !== "node_modules" }).pipe(
  Stream.filter(({ name, type }) => type === "File" && name.endsWith(".ts")),
  Stream.runForEach(({ path }) => Effect.log(path)),
)

await listSources.pipe(Effect.provide(NodeIo.layer), Effect.runPromise)
