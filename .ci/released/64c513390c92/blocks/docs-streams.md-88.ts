import { Cursor, Reader } from "@effect-io/core"
import { NodeStreams } from "@effect-io/node"
import { Effect } from "effect"
import { pipeline } from "node:stream/promises"
import { createGzip } from "node:zlib"

const program = Effect.gen(function* () {
  const output = Cursor.make()
  const from = yield* NodeStreams.toReadable(Reader.fromString("hello"))
  const to = yield* NodeStreams.toWritable(output)
  yield* Effect.tryPromise(() => pipeline(from, createGzip(), to))
  return Cursor.bytes(output).length
})

console.log(await Effect.runPromise(Effect.scoped(program)))
