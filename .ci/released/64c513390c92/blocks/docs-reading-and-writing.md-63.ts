import { BufWriter, Cursor, Writer } from "@effect-io/core"
import { Effect } from "effect"

const cursor = Cursor.make()

const program = BufWriter.use(cursor, (output) =>
  Effect.gen(function* () {
    for (let n = 1; n <= 3; n++) yield* Writer.writeLine(output, `row ${n}`)
  }),
)

await Effect.runPromise(program)
console.log(new TextDecoder().decode(Cursor.bytes(cursor)))
