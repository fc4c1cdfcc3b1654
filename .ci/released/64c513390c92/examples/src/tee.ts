// Copies the standard input to the standard output and to files. Each output is given a view of stdin's own buffer.
import * as BufReader from "@effect-io/core/BufReader"
import * as FileSystem from "@effect-io/core/FileSystem"
import * as Stdio from "@effect-io/core/Stdio"
import * as Writer from "@effect-io/core/Writer"
import * as NodeIo from "@effect-io/node/NodeIo"
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as Effect from "effect/Effect"
import * as Cli from "./support/cli.js"

const help = `
Usage: tee [-a] [FILE]...
Copies the standard input to the standard output and to each FILE.

  -a, --append   add to each FILE, and do not replace it
`

const options = { append: { type: "boolean", short: "a", default: false } } as const

// `Writer.broadcast` stops when one of its writers fails. Here a file that fails is dropped, and the others go on.
const tee = (paths: Array<string>, append: boolean) =>
  Effect.gen(function* () {
    const stdin = yield* Stdio.stdin
    const outputs = new Set<Writer.Writer>([yield* Stdio.stdout])
    for (const path of paths) {
      const file = yield* Cli.orReport(FileSystem.open(path, { write: true, create: true, append, truncate: !append }))
      if (file) outputs.add(file)
    }
    while (true) {
      const chunk = yield* BufReader.fill(stdin)
      if (chunk.length === 0) return
      for (const output of outputs) {
        const written = yield* Cli.orReport(Effect.as(Writer.writeAll(output, chunk), true))
        if (!written) outputs.delete(output)
      }
      yield* BufReader.consume(stdin, chunk.length)
    }
  })

Cli.run({ name: "tee", help, options }, ({ values, positionals }) => tee(positionals, values.append)).pipe(
  Effect.provide(NodeIo.layerBlocking),
  NodeRuntime.runMain,
)
