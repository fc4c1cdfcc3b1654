import { Copy, IoError, Reader, Writer } from "@effect-io/core"
import { Effect } from "effect"

const copyExact = <E, E2>(reader: Reader.Reader<E>, writer: Writer.Writer<E2>, length: number) =>
  Effect.gen(function* () {
    const body = Reader.take(reader, length)
    const transferred = yield* Copy.copy(body, writer)
    if (body.remaining > 0) return yield* new IoError.UnexpectedEof({ operation: "copyExact", transferred })
  })

const error = await Effect.runPromise(Effect.flip(copyExact(Reader.fromString("cut"), Writer.discard, 5)))
console.log(error._tag, error.transferred) // UnexpectedEof 3
