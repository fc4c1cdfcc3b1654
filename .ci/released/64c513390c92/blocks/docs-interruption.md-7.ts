import { BufReader, Pipe, Writer } from "@effect-io/core"
import { Effect } from "effect"

const program = Effect.gen(function* () {
  const { reader, writer } = yield* Pipe.make()
  const input = yield* BufReader.make(reader)

  yield* Writer.writeAll(writer, "half a ")
  yield* BufReader.readLine(input).pipe(Effect.timeout("10 millis"), Effect.ignore)

  yield* Writer.writeAll(writer, "line\n")
  console.log(yield* BufReader.readLine(input)) // half a line
})

await Effect.runPromise(Effect.scoped(program))
