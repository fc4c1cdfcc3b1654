import { Stdio } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import { Effect } from "effect"

const count = Effect.gen(function* () {
  for (let n = 1; n <= 10; n++) yield* Stdio.printLine(String(n))
  yield* (yield* Stdio.stdout).flush
}).pipe(Effect.catchTag("BrokenPipe", () => Effect.void))

await Effect.runPromise(Effect.provide(count, NodeIo.layer))
