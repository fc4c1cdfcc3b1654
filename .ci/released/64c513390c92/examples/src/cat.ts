// Copies files to the standard output. A file and stdin are both a Reader, so one copy serves for either.
import * as Copy from "@effect-io/core/Copy"
import * as Stdio from "@effect-io/core/Stdio"
import * as NodeIo from "@effect-io/node/NodeIo"
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as Effect from "effect/Effect"
import * as Cli from "./support/cli.js"
import { openInput, statInput } from "./support/inputs.js"

const help = `
Usage: cat [FILE]...
Copies each FILE to the standard output. With no FILE, or for -, it reads the standard input.
`

/** `cat log >> log` would read its own output until the disk is full. */
const isAlsoOutput = (path: string) =>
  Effect.gen(function* () {
    const output = yield* statInput("/dev/stdout")
    if (output?.type !== "File" || output.size === 0) return false
    const input = yield* statInput(path)
    return input !== undefined && input.device === output.device && input.inode === output.inode
  })

const cat = (path: string) =>
  Effect.gen(function* () {
    if (yield* isAlsoOutput(path))
      return yield* new Cli.Failure({ message: `${JSON.stringify(path)} is also the output` })
    yield* Copy.copy(yield* openInput(path), yield* Stdio.stdout)
  }).pipe(Effect.scoped)

Cli.run({ name: "cat", help }, ({ positionals }) =>
  Effect.forEach(positionals.length > 0 ? positionals : ["-"], (path) => Cli.orReport(cat(path))),
).pipe(Effect.provide(NodeIo.layerBlocking), NodeRuntime.runMain)
