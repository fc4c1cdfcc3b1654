// Gives each worker thread one range. A thread opens the file itself, so only its counts cross over.
import * as Effect from "effect/Effect"
import { Worker } from "node:worker_threads"
import { Failure } from "../support/cli.js"
import type { Job, Range } from "./job.js"
import { countInParts } from "./parts.js"
import type { Tally } from "./tally.js"
import type { Reply, Request } from "./worker.js"

const start = (workerData: Request) => {
  const worker = new Worker(new URL("./worker.js", import.meta.url), { workerData })
  const reply = new Promise<Reply>((resolve) => {
    worker.once("message", resolve)
    worker.on("error", (error: Error) => resolve({ failure: `a worker failed: ${error.message}` }))
    worker.once("exit", (code) => resolve({ failure: `a worker exited with code ${code}` }))
  })
  return { worker, reply }
}

const countOnThread = (job: Job, range: Range): Effect.Effect<Tally, Failure> =>
  Effect.acquireUseRelease(
    Effect.sync(() => start({ job, range })),
    ({ reply }) => Effect.promise(() => reply),
    ({ worker }) => Effect.promise(() => worker.terminate()).pipe(Effect.asVoid),
  ).pipe(
    Effect.flatMap((reply) =>
      "tally" in reply ? Effect.succeed(reply.tally) : Effect.fail(new Failure({ message: reply.failure })),
    ),
  )

export const countOnThreads = (job: Job, threads: number): Effect.Effect<Tally, Failure> =>
  countInParts(job.size, threads, (range) => countOnThread(job, range))
