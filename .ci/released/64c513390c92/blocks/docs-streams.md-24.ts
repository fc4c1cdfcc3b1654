import { BufReader, Cursor, Reader, Writer } from "@effect-io/core"
import { Effect, Stream } from "effect"

const program = Effect.gen(function* () {
  const input = yield* BufReader.make(yield* Reader.fromStream(Stream.make("a=1\nb", "=2\n")))
  const [keys, values] = [Cursor.make(), Cursor.make()]
  return yield* BufReader.lines(input).pipe(
    Stream.map((line) => [`${line.slice(0, 1)}\n`, `${line.slice(2)}\n`] as const),
    Stream.run(Writer.unzip([keys, values])),
  )
})

console.log(await Effect.runPromise(Effect.scoped(program))) // [ 4, 4 ]
