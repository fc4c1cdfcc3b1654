import { Process, Stdio } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import { Effect } from "effect"

const program = Effect.gen(function* () {
  const { status, stdout } = yield* Process.output(process.execPath, ["-"], { input: "console.log(6 * 7)" })
  if (status.code === 0) yield* Stdio.print(stdout)
})

await Effect.runPromise(Effect.provide(program, NodeIo.layer))
