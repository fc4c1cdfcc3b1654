import { BufReader, Process, Writer } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import { Effect } from "effect"

const program = Effect.gen(function* () {
  const child = yield* Process.spawn(process.execPath, ["-e", "process.stdin.pipe(process.stdout)"], {
    stderr: "inherit",
  })
  const replies = yield* BufReader.make(child.stdout)
  yield* Writer.writeLine(child.stdin, "ping")
  const reply = yield* BufReader.readLine(replies)
  yield* child.stdin.shutdown
  return { reply, status: yield* child.wait }
})

console.log(await program.pipe(Effect.scoped, Effect.provide(NodeIo.layer), Effect.runPromise))
