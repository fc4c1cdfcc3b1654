import { Reader, Socket, Writer } from "@effect-io/core"
import { MemorySocket } from "@effect-io/testing"
import * as Effect from "effect/Effect"

const report = (connection: Socket.Connection) =>
  Effect.gen(function* () {
    yield* Writer.writeLine(connection, "row 1")
    return yield* Effect.fail("the database has gone")
  }).pipe(Effect.onError(() => connection.abort))

const main = Effect.gen(function* () {
  const listener = yield* Socket.listen(["127.0.0.1", 0])
  yield* Effect.forkScoped(Socket.serve(listener, report))
  const error = yield* Effect.flip(Reader.readToEnd(yield* Socket.connect(listener.address)))
  console.log(error._tag) // ConnectionReset
})

await Effect.runPromise(main.pipe(Effect.scoped, Effect.provide(MemorySocket.layer)))
