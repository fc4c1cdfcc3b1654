import { BufReader, Socket, Writer } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"

const shout = (connection: Socket.Connection) =>
  Effect.gen(function* () {
    const input = yield* BufReader.make(connection)
    for (;;) {
      const line = yield* BufReader.readLine(input, { limit: 4096 })
      if (Option.isNone(line)) return
      yield* Writer.writeLine(connection, line.value.toUpperCase())
    }
  })

const main = Effect.gen(function* () {
  const listener = yield* Socket.listen(["127.0.0.1", 0])
  yield* Effect.forkScoped(Socket.serve(listener, shout, { maxConnections: 1000 }))

  const connection = yield* Socket.connect(listener.address, { timeout: "5 seconds" })
  yield* Writer.writeLine(connection, "hello")
  console.log(Option.getOrThrow(yield* BufReader.readLine(yield* BufReader.make(connection)))) // HELLO
})

await Effect.runPromise(main.pipe(Effect.scoped, Effect.provide(NodeIo.layer)))
