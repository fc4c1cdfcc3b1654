import { Buffer, BufReader, Reader } from "@effect-io/core"
import { Effect } from "effect"

const program = Effect.gen(function* () {
  const input = yield* BufReader.make(Reader.repeat(0x61))
  const error = yield* Effect.flip(BufReader.readLine(input))
  console.log(error.message)
}).pipe(Effect.scoped)

// Once every scope has closed, an `inUse` above 0 is a leak.
const checked = Effect.flatMap(program, () => Effect.map(Buffer.stats, console.log))

await Effect.runPromise(Effect.provide(checked, Buffer.layer({ limits: { line: 1000 } })))
