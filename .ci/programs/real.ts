import { NodeIo } from "@effect-io/node"
import * as Effect from "effect/Effect"
import { job } from "./job.js"

console.log(await Effect.runPromise(Effect.provide(job, NodeIo.layer)))
