import { BufReader, Reader } from "@effect-io/core"
import { it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { scriptedReader, utf8 } from "./support/doubles.js"
import { givesText, readSome } from "./support/running.js"

it.scoped("R1: a read larger than the buffer fills the caller's memory where a chain turns to a user's reader", () =>
  Effect.gen(function* () {
    const chain = Reader.chain(Reader.fromBytes(utf8("head")), scriptedReader([utf8("body")]))
    const reader = yield* BufReader.make(chain, { capacity: 2 })
    for (const expected of ["head", "body", ""]) yield* givesText(readSome(reader), expected)
  }),
)
