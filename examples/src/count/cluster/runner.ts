// The program of a runner process. Usage: node runner.js FOLDER JOB_AS_JSON
import * as FileSystem from "@effect-io/core/FileSystem"
import * as Reader from "@effect-io/core/Reader"
import * as Stdio from "@effect-io/core/Stdio"
import * as NodeIo from "@effect-io/node/NodeIo"
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Semaphore from "effect/Semaphore"
import { countRange, type Job } from "../job.js"
import { Section } from "./entity.js"
import { runnerLayer } from "./layers.js"

const folder = process.argv[2]!
const job = JSON.parse(process.argv[3]!) as Job

// A runner has one thread. With one range at a time, its death loses only the work on that one.
const thread = Semaphore.makeUnsafe(1)

const sections = Section.toLayer(
  {
    Count: ({ payload: { start, end } }) =>
      countRange(job, [start, end]).pipe(
        Effect.mapError((error) => error.message),
        thread.withPermits(1),
      ),
  },
  // By default, a defect would have the range tried again for ever.
  { disableFatalDefects: true },
)

Effect.gen(function* () {
  // The client writes nothing, so the input ends only if the client dies. It then cannot remove its folder.
  const clientDeath = Reader.readToEnd(yield* Stdio.stdin)
  yield* Effect.provide(clientDeath, Layer.provide(sections, runnerLayer(folder)))
  yield* Effect.ignore(FileSystem.removeDirAll(folder))
}).pipe(Effect.provide(NodeIo.layer), NodeRuntime.runMain)
