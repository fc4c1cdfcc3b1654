import { Writer } from "@effect-io/core"
import { Contract } from "@effect-io/testing"
import * as Effect from "effect/Effect"

const open = Effect.sync(() => {
  const chunks: Array<Uint8Array> = []
  const write = (bytes: Uint8Array) =>
    Effect.sync(() => {
      chunks.push(bytes) // The mistake: this needs a copy.
      return bytes.length
    })
  return { writer: Writer.make({ write }), written: Effect.sync(() => Buffer.concat(chunks)) }
})

console.log((await Effect.runPromise(Effect.flip(Contract.writer(open)))).message)
