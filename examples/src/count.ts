// Counts the values of one field in NDJSON. `Reader.lineSection` lets any byte range be counted by itself, so the same
// job runs in one thread, on several, or in a cluster.
import * as FileSystem from "@effect-io/core/FileSystem"
import * as Stdio from "@effect-io/core/Stdio"
import * as NodeIo from "@effect-io/node/NodeIo"
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as Effect from "effect/Effect"
import { countRange, type Job } from "./count/job.js"
import { loadCluster } from "./count/loadCluster.js"
import { printable } from "./count/printable.js"
import { ranked } from "./count/tally.js"
import { countOnThreads } from "./count/threads.js"
import * as Cli from "./support/cli.js"

const help = `
Usage: count [--workers N | --cluster] FIELD FILE
Counts the values of the top-level FIELD in FILE, which has one JSON value on each line.
Prints a count, a tab and the value as JSON, the most frequent first. Lines without FIELD count as (missing).
Numbers are compared as doubles. The first bad line ends the program, which gives its offset in FILE.

  --workers N  count on N worker threads, from 1 to 256
  --cluster    count in two runner processes of Effect's cluster, either of which may die
               (needs Effect 4, @effect/sql-sqlite-node, and Node 22.19 or later)
`

const options = { workers: { type: "string" }, cluster: { type: "boolean" } } as const

const chooseWay = ({ workers, cluster }: Cli.Arguments<typeof options>["values"]) =>
  Effect.gen(function* () {
    if (workers === undefined) return cluster ? yield* loadCluster : (job: Job) => countRange(job, [0, job.size])
    if (cluster) return yield* new Cli.UsageError({ message: "--workers and --cluster cannot be used together" })
    const threads = yield* Cli.integer("--workers", workers, { min: 1, max: 256 })
    return (job: Job) => countOnThreads(job, threads)
  })

Cli.run({ name: "count", help, options }, ({ values, positionals: [field, path, ...rest] }) =>
  Effect.gen(function* () {
    if (field === undefined || path === undefined || rest.length > 0) {
      return yield* new Cli.UsageError({ message: "one FIELD and one FILE are needed" })
    }
    const count = yield* chooseWay(values)
    const { type, size } = yield* FileSystem.stat(path)
    // A pipe has no ranges, and says that its size is 0.
    if (type !== "File") return yield* new Cli.Failure({ message: `${path}: it is not a regular file` })
    const tally = yield* Effect.mapError(
      count({ path: yield* FileSystem.canonicalize(path), field, size }),
      (error) => new Cli.Failure({ message: printable(`${path}: ${error.message}`) }),
    )
    for (const [value, times] of ranked(tally)) yield* Stdio.printLine(`${times}\t${printable(value)}`)
  }),
).pipe(Effect.provide(NodeIo.layerBlocking), NodeRuntime.runMain)
