import { BufReader, Stdio, Writer } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import { Effect, Option } from "effect"

const numberLines = Effect.gen(function* () {
  const stdin = yield* Stdio.stdin
  if (stdin.isTerminal) yield* Writer.writeLine(yield* Stdio.stderr, "End the input with Ctrl-D.")
  for (let n = 1; ; n++) {
    const line = yield* BufReader.readLine(stdin)
    if (Option.isNone(line)) return
    yield* Stdio.printLine(`${n}\t${line.value}`)
  }
})

await Effect.runPromise(Effect.provide(numberLines, NodeIo.layer))
