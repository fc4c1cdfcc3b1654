import { Socket } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import * as Effect from "effect/Effect"

const main = Effect.gen(function* () {
  const server = yield* Socket.bindUdp(["127.0.0.1", 0])
  const client = yield* Socket.connectUdp(server.address)
  yield* client.send("ping")

  const { data, sender } = yield* server.receive
  yield* server.send(data, sender)
  console.log(new TextDecoder().decode((yield* client.receive).data)) // ping
})

await Effect.runPromise(main.pipe(Effect.scoped, Effect.provide(NodeIo.layer)))
