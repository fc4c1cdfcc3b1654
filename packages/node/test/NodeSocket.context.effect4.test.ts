// Effect 4 keeps a fiber's AsyncLocalStorage context across its waits. Effect 3 does not.
import { Reader, Socket, Writer } from "@effect-io/core"
import { NodeSocket } from "@effect-io/node"
import { expect } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { AsyncLocalStorage } from "node:async_hooks"
import { LOOPBACK, testsOn } from "../../../test/support/network.js"

const test = testsOn(NodeSocket.layer)

for (const maxConnections of [undefined, 1]) {
  test(`a handler has the async context of serve, with maxConnections ${maxConnections}`, function* () {
    const storage = new AsyncLocalStorage()
    const listener = yield* Socket.listen(LOOPBACK)
    const answer = (connection) => Writer.writeAll(connection, String(storage.getStore()))
    const server = storage.run("serve", () => Effect.runPromise(Socket.serve(listener, answer, { maxConnections })))
    for (let client = 0; client < 3; client++) {
      const reply = Effect.flatMap(Socket.connect(listener.address), (connection) => Reader.readToString(connection))
      expect(yield* Effect.scoped(reply)).toBe("serve")
    }
    yield* listener.close
    yield* Effect.promise(() => server)
  })
}
