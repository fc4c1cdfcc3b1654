import { BufReader, Stdio } from "@effect-io/core"
import { TestStdio } from "@effect-io/testing"
import { Effect, Option } from "effect"
import assert from "node:assert/strict"

const greet = Effect.gen(function* () {
  yield* Stdio.print("Name? ")
  const name = yield* BufReader.readLine(yield* Stdio.stdin)
  yield* Stdio.printLine(`Hello, ${Option.getOrElse(name, () => "stranger")}`)
})

const test = Effect.gen(function* () {
  yield* greet
  assert.equal(yield* TestStdio.stdout, "Name? Hello, Ada\n")
})

await Effect.runPromise(Effect.provide(test, TestStdio.layerWith({ input: "Ada\n" })))
