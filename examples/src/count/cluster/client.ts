// Starts the runners, and asks one entity for each range. Placing them, and moving them after a death, is the cluster's.
import * as FileSystem from "@effect-io/core/FileSystem"
import * as Process from "@effect-io/core/Process"
import * as Stdio from "@effect-io/core/Stdio"
import * as Writer from "@effect-io/core/Writer"
import * as Effect from "effect/Effect"
import { fileURLToPath } from "node:url"
import { Failure } from "../../support/cli.js"
import type { Job } from "../job.js"
import type { CountOnCluster } from "../loadCluster.js"
import { countInParts } from "../parts.js"
import { Section } from "./entity.js"
import { clientLayer } from "./layers.js"

const RUNNERS = 2

/** Many more than runners, because entities are placed by a hash, and a death loses the work on one. */
const RANGES = 64

const runnerPath = fileURLToPath(new URL("./runner.js", import.meta.url))

/** Runs a runner for as long as it lives, and then says how it ended. */
const runRunner = (folder: string, job: Job) =>
  Effect.gen(function* () {
    // Node 22 would warn of `node:sqlite` once more for each runner.
    const args = ["--disable-warning=ExperimentalWarning", runnerPath, folder, JSON.stringify(job)]
    const runner = yield* Effect.acquireRelease(
      Process.spawn(process.execPath, args, { stdout: "ignore", stderr: "inherit" }),
      // The database is about to be removed, so there is no point in an orderly handover of its shards.
      (runner) => Effect.andThen(Effect.ignore(runner.kill("SIGKILL")), runner.wait),
    )
    const { code, signal } = yield* runner.wait
    const notice = `count: runner ${runner.pid} ended with ${signal ?? `code ${code}`}`
    yield* Effect.ignore(Writer.writeLine(yield* Stdio.stderr, notice))
  }).pipe(Effect.scoped)

/** With no runner, the cluster would wait for ever for a new one. */
const runRunners = (folder: string, job: Job) =>
  Effect.all(
    Array.from({ length: RUNNERS }, () => runRunner(folder, job)),
    { concurrency: "unbounded" },
  ).pipe(Effect.andThen(Effect.fail(new Failure({ message: "no runner is left" }))))

const askEntities = (job: Job) =>
  Effect.flatMap(Section.client, (section) =>
    countInParts(job.size, RANGES, ([start, end]) => section(`${start}-${end}`).Count({ start, end })),
  )

export const countOnCluster: CountOnCluster = (job) =>
  Effect.gen(function* () {
    const folder = yield* FileSystem.tempDir({ prefix: "count-" })
    // The client's layer makes the tables before the runners start, so they do not race to.
    return yield* Effect.provide(Effect.raceFirst(askEntities(job), runRunners(folder, job)), clientLayer(folder))
  }).pipe(
    Effect.scoped,
    Effect.mapError(
      (error) => new Failure({ message: typeof error === "string" ? error : error.message || error._tag }),
    ),
  )
