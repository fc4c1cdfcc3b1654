import { MemoryFileSystem, MemorySocket } from "@effect-io/testing"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { job } from "./job.js"

console.log(await Effect.runPromise(Effect.provide(job, Layer.mergeAll(MemoryFileSystem.layer, MemorySocket.layer))))
