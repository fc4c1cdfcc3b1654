import { BufReader, Stdio } from "@effect-io/core"
import { TestStdio } from "@effect-io/testing"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Option from "effect/Option"

const greet = Effect.gen(function* () {
  yield* Stdio.print("Name? ")
  const name = yield* BufReader.readLine(yield* Stdio.stdin)
  yield* Stdio.printLine(`Hello, ${Option.getOrElse(name, () => "nobody")}`)
})

const test = Effect.gen(function* () {
  const program = yield* Effect.forkScoped(greet)
  yield* TestStdio.waitFor("Name? ")
  yield* TestStdio.feed("world\n")
  yield* Fiber.join(program)
  console.log(yield* TestStdio.stdout) // Name? Hello, world
})

await Effect.runPromise(test.pipe(Effect.scoped, Effect.provide(TestStdio.layerWith({ interactive: true }))))
