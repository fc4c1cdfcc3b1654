// Effect 4 keeps a fiber's AsyncLocalStorage context across its waits. Effect 3 does not.
import { Reader, Socket, Writer } from "@effect-io/core"
import { NodeSocket } from "@effect-io/node"
import { expect } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { AsyncLocalStorage } from "node:async_hooks"
import { makeAuthority } from "../../../test/support/certificates.js"
import { LOOPBACK, testsOn } from "../../../test/support/network.js"

const test = testsOn(NodeSocket.layer)

const { ca, issue } = makeAuthority()
const tcp = { name: "TCP" }
const tls = { name: "TLS", listen: { tls: issue() }, connect: { tls: { ca } } }

for (const { name, listen, connect, maxConnections } of [tcp, tls].flatMap((on) => [
  on,
  { ...on, maxConnections: 1 },
])) {
  test(`a handler has the async context of serve, over ${name} with maxConnections ${maxConnections}`, function* () {
    const storage = new AsyncLocalStorage()
    const listener = yield* Socket.listen(LOOPBACK, listen)
    const answer = (connection) => Writer.writeAll(connection, String(storage.getStore()))
    const server = storage.run("serve", () => Effect.runPromise(Socket.serve(listener, answer, { maxConnections })))
    for (let client = 0; client < 3; client++) {
      const reply = Effect.flatMap(Socket.connect(listener.address, connect), (connection) =>
        Reader.readToString(connection),
      )
      expect(yield* Effect.scoped(reply)).toBe("serve")
    }
    yield* listener.close
    yield* Effect.promise(() => server)
  })
}
