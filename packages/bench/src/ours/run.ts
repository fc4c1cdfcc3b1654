import { BufReader, FileSystem } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { Contender, Task } from "../task.js"

type Services = NodeIo.Services | Scope.Scope

const layer = process.env.BENCH_LAYER === "blocking" ? NodeIo.layerBlocking : NodeIo.layer

export const contender =
  <E>(job: (task: Task) => Effect.Effect<string | void, E, Services>): Contender =>
  (task) =>
    Effect.runPromise(job(task).pipe(Effect.scoped, Effect.provide(layer)))

export const openBuffered = (path: string) => Effect.flatMap(FileSystem.open(path), (file) => BufReader.make(file))
