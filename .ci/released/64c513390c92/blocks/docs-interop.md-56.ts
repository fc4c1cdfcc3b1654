import { FileSystem } from "@effect-io/core"
import { FromPlatform } from "@effect-io/platform"
import { NodeContext } from "@effect/platform-node"
import { Effect, Layer } from "effect"

const layer = Layer.provide(FromPlatform.fileSystem, NodeContext.layer)

await Effect.runPromise(Effect.provide(FileSystem.writeFileAtomic("notes.txt", "whole or not at all"), layer))
