import { Copy, Socket } from "@effect-io/core"
import { ToPlatform } from "@effect-io/platform"
import { MemorySocket } from "@effect-io/testing"
import { Socket as TheirSocket } from "@effect/platform"
import { Effect, Stream } from "effect"

const program = Effect.gen(function* () {
  const listener = yield* Socket.listen(["127.0.0.1", 0])
  yield* Effect.forkScoped(Socket.serve(listener, (client) => Copy.copy(client, client)))

  const socket = yield* ToPlatform.socket(Socket.connect(listener.address))
  const replies = Stream.pipeThroughChannel(Stream.make("hello"), TheirSocket.toChannelString(socket))
  console.log(yield* Stream.mkString(replies)) // hello
})

await Effect.runPromise(program.pipe(Effect.scoped, Effect.provide(MemorySocket.layer)))
