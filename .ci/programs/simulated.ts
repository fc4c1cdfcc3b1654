import { MemoryFileSystem, MemorySocket, Simulation } from "@effect-io/testing"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { job } from "./job.js"

const inMemory = await Effect.runPromise(
  Effect.provide(job, Layer.mergeAll(MemoryFileSystem.layer, MemorySocket.layer)),
)
const seeded = await Effect.runPromise(Simulation.run(job, { seed: 1 }))
console.log(seeded === inMemory ? seeded : `${inMemory} in memory, but ${seeded} in a simulation`)
