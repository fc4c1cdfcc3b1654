// The program of a worker thread.
import * as NodeFileSystem from "@effect-io/node/NodeFileSystem"
import * as Effect from "effect/Effect"
import { parentPort, workerData } from "node:worker_threads"
import { countRange, type Job, type Range } from "./job.js"
import type { Tally } from "./tally.js"

export interface Request {
  readonly job: Job
  readonly range: Range
}

export type Reply = { readonly tally: Tally } | { readonly failure: string }

const { job, range } = workerData as Request

const reply = await countRange(job, range).pipe(
  Effect.match({ onSuccess: (tally): Reply => ({ tally }), onFailure: ({ message }): Reply => ({ failure: message }) }),
  // The thread has nothing else to do, and the thread pool would compete with it for a core.
  Effect.provide(NodeFileSystem.layerBlocking),
  Effect.runPromise,
)
parentPort!.postMessage(reply)
