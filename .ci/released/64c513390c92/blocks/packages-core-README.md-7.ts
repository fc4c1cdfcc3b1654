import { BufReader, Reader } from "@effect-io/core"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"

const program = Effect.gen(function* () {
  const input = yield* BufReader.make(Reader.fromString("one\ntwo\n"))
  while (true) {
    const line = yield* BufReader.readLine(input)
    if (Option.isNone(line)) return
    console.log(line.value)
  }
})

await Effect.runPromise(Effect.scoped(program))
