import { Reader, Writer } from "@effect-io/core"
import { Faults } from "@effect-io/testing"
import * as Effect from "effect/Effect"

const test = Effect.gen(function* () {
  const server = yield* Faults.scripted([{ write: "GET a\r\n" }, { read: "1\r\n" }])
  yield* Writer.writeAll(server, "GET a\r\n")
  console.log(yield* Reader.readToString(server))
})

await Effect.runPromise(Effect.scoped(test))
