// A served connection that lingers after its handler has ended is still the server's.
import { Reader, Socket, Writer } from "@effect-io/core"
import { NodeSocket } from "@effect-io/node"
import { expect } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { once } from "node:events"
import * as Net from "node:net"
import { isInterrupted } from "#test/effect"
import { makeAuthority } from "../../../test/support/certificates.js"
import { logTo } from "../../../test/support/logging.js"
import { LOOPBACK, pattern, testsOn } from "../../../test/support/network.js"
import { onLinux } from "../../../test/support/systems.js"
import { settle, start } from "../../core/test/support/running.js"
import { sameBytes } from "../../core/test/support/samples.js"

const test = testsOn(NodeSocket.layer)

const serving = ({ reply = "hello", listen = { linger: "1 minute" }, ...options } = {}) =>
  Effect.gen(function* () {
    const listener = yield* Socket.listen(LOOPBACK, listen)
    const [handled, flushed, logged] = [[], [], []]
    const handler = (connection) => {
      handled.push(connection.remoteAddress)
      const sent = Effect.andThen(Writer.writeAll(connection, reply), connection.flush)
      return Effect.map(sent, () => flushed.push(connection.remoteAddress))
    }
    const server = yield* start(Effect.provide(Socket.serve(listener, handler, options), logTo(logged)))
    /** A plain Node socket, which does not close by itself. */
    const dial = Effect.acquireRelease(
      Effect.sync(() => Net.connect({ host: "127.0.0.1", port: listener.port, allowHalfOpen: true })),
      (peer) => Effect.sync(() => peer.destroy()),
    )
    return { listener, server, handled, flushed, logged, dial }
  })

const readToEnd = (peer) => Effect.promise(() => once(peer.resume(), "end"))

test("it counts towards maxConnections until the peer closes", function* () {
  const { dial, handled, logged } = yield* serving({ maxConnections: 1 })
  const first = yield* Effect.tap(dial, readToEnd)
  const second = yield* dial
  yield* settle
  expect(handled).toHaveLength(1)
  first.end()
  yield* readToEnd(second)
  expect(logged).toEqual([])
})

test("a server whose listener has closed waits for it", function* () {
  const { dial, listener, server } = yield* serving()
  const peer = yield* Effect.tap(dial, readToEnd)
  yield* listener.close
  yield* settle
  expect(server.isDone()).toBe(false)
  peer.end()
  yield* server.join
})

for (const gracePeriod of [undefined, "20 millis"]) {
  test(`an interrupted server does not wait for it beyond a grace period of ${gracePeriod ?? "none"}`, function* () {
    const { dial, server, logged } = yield* serving({ gracePeriod })
    yield* Effect.tap(dial, readToEnd)
    expect(isInterrupted(yield* server.interrupt)).toBe(true)
    expect(logged).toEqual([])
  })
}

if (onLinux) {
  const { ca, issue } = makeAuthority()
  const transports = { TCP: [{}, {}], TLS: [{ tls: issue() }, { tls: { ca } }] }
  for (const [name, [listen, connect]] of Object.entries(transports)) {
    test(`its output over ${name} still arrives after the server is interrupted, though the peer sends more`, function* () {
      // More than the peer takes in without reading, and less than the system holds for it.
      const reply = pattern(600_000)
      const { listener, server, flushed, logged } = yield* serving({ reply, listen: { ...listen, linger: "1 minute" } })
      const client = yield* Socket.connect(listener.address, connect)
      while (flushed.length === 0) yield* settle
      yield* settle
      expect(isInterrupted(yield* server.interrupt)).toBe(true)
      yield* Writer.writeAll(client, "late")
      yield* settle
      sameBytes(yield* Reader.readToEnd(client), reply)
      expect(logged).toEqual([])
    })
  }

  test("output that it gives up is logged before the server ends", function* () {
    const listen = { linger: "20 millis", closeTimeout: "200 millis" }
    const { dial, listener, server, handled, logged } = yield* serving({ reply: pattern(600_000), listen })
    const peer = (yield* dial).on("error", () => {})
    const heartbeat = setInterval(() => peer.writable && peer.write("."), 2)
    peer.on("close", () => clearInterval(heartbeat))
    while (handled.length === 0) yield* settle
    yield* listener.close
    yield* server.join
    expect(logged).toEqual([`The handler of ${handled[0]} failed`])
  })
}
