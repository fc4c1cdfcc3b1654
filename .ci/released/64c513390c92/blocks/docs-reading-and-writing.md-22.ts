import { BufReader, Reader } from "@effect-io/core"
import { Effect, Option } from "effect"

const program = Effect.gen(function* () {
  const input = yield* BufReader.make(Reader.fromString("Length: 5\r\n\r\nhello"))
  let length = 0
  while (true) {
    const line = yield* BufReader.readLine(input, { limit: 8192 })
    if (Option.isNone(line) || line.value === "") break
    if (line.value.startsWith("Length: ")) length = Number(line.value.slice(8))
  }
  return yield* Reader.readExact(input, length)
})

console.log(await Effect.runPromise(Effect.scoped(program)))
