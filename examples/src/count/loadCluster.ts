// The door to `cluster/`, which needs Effect 4. A build on Effect 3 leaves that folder out.
import type { FileSystem } from "@effect-io/core/FileSystem"
import type { Process } from "@effect-io/core/Process"
import type { Stdio } from "@effect-io/core/Stdio"
import * as Effect from "effect/Effect"
import { Failure } from "../support/cli.js"
import type { Job } from "./job.js"
import type { Tally } from "./tally.js"

export type CountOnCluster = (job: Job) => Effect.Effect<Tally, Failure, FileSystem | Process | Stdio>

/** Not a literal in the `import`, which the compiler would follow. */
const client = new URL("./cluster/client.js", import.meta.url).href

export const loadCluster: Effect.Effect<CountOnCluster, Failure> = Effect.gen(function* () {
  const effectMajor = "forkChild" in Effect ? 4 : 3
  const node = process.versions.node
  if (effectMajor < 4 || node.localeCompare("22.19", "en", { numeric: true }) < 0) {
    const message = `--cluster needs Effect 4 and Node 22.19 or later, but this is Effect ${effectMajor} on Node ${node}`
    return yield* new Failure({ message })
  }
  const { countOnCluster } = yield* Effect.tryPromise({
    try: (): Promise<{ countOnCluster: CountOnCluster }> => import(client),
    catch: (error) => new Failure({ message: `--cluster cannot be loaded: ${(error as Error).message}` }),
  })
  return countOnCluster
})
