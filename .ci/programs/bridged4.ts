// The job on real files, which it reaches by way of Effect 4's own FileSystem and back.
import { NodeIo } from "@effect-io/node"
import { FromPlatform, ToPlatform } from "@effect-io/platform/v4"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { job } from "./job.js"

const bridged = Layer.provide(FromPlatform.fileSystem, ToPlatform.fileSystem)

console.log(await Effect.runPromise(job.pipe(Effect.provide(bridged), Effect.provide(NodeIo.layer))))
