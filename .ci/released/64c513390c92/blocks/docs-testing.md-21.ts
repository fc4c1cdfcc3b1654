import { BufReader, Copy, Socket, Writer } from "@effect-io/core"
import { MemorySocket } from "@effect-io/testing"
import * as Effect from "effect/Effect"

const test = Effect.gen(function* () {
  const listener = yield* Socket.listen(["echo.internal", 7])
  yield* Effect.forkScoped(Socket.serve(listener, (client) => Effect.ignore(Copy.copy(client, client))))

  const connection = yield* Socket.connect(["echo.internal", 7])
  const replies = yield* BufReader.make(connection)
  yield* MemorySocket.partition(listener.address)
  yield* Writer.writeLine(connection, "held back")
  yield* MemorySocket.heal()
  console.log(yield* BufReader.readLine(replies)) // Some("held back"), which came a byte at a time

  yield* MemorySocket.reset(listener.address)
  console.log((yield* Effect.flip(BufReader.readLine(replies)))._tag) // ConnectionReset
})

await Effect.runPromise(test.pipe(Effect.scoped, Effect.provide(MemorySocket.layerWith({ fragmentSize: 1 }))))
