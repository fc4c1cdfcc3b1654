import { Copy, Reader, Socket, Writer } from "@effect-io/core"
import { describe, expect } from "@effect/vitest"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Stream from "effect/Stream"
import { collect, fork } from "#test/effect"
import { logTo } from "../../../test/support/logging.js"
import { connectedPair, freePath, LOOPBACK, readText, testsOn } from "../../../test/support/network.js"
import { onPosix } from "../../../test/support/systems.js"
import { abandon, fails, gives, hasLeft, readSome, settle, start } from "../../core/test/support/running.js"
import { sockets } from "./support/sockets.js"

const echo = (connection) => Copy.copy(connection, connection)

const exchange = (connection, text) =>
  Effect.flatMap(Writer.writeAll(connection, text), () => gives(readText(connection, text.length), text))

/** The reset may come before the connect has been reported, or after. */
const isTurnedAway = (address) => fails(Effect.flatMap(Socket.connect(address), readSome), "ConnectionReset")

describe.each(sockets)("a listener on $name", ({ layer }) => {
  const test = testsOn(layer)

  test("takes a pair, a URL, IPv6 and a host name", function* () {
    for (const address of [LOOPBACK, "tcp://127.0.0.1:0", ["::1", 0], "tcp://[::1]:0", "tcp://localhost:0"]) {
      const { client, server } = yield* connectedPair(address)
      yield* Writer.writeAll(client, "hi")
      yield* gives(readText(server, 2), "hi")
    }
    const { port, accept } = yield* Socket.listen(LOOPBACK)
    const client = yield* Socket.connect(["localhost", port], { timeout: "20 seconds", keepAlive: "1 minute" })
    expect((yield* accept).remoteAddress).toBe(client.localAddress)
  })

  test("holds its address until it closes, and then connections are refused", function* () {
    const { listener, client, server } = yield* connectedPair()
    const { address } = listener
    yield* fails(Socket.listen(address), "AddrInUse", { code: "EADDRINUSE", operation: "listen", address })
    const accept = yield* start(listener.accept)
    yield* listener.close
    yield* fails(accept.join, "Closed")
    yield* fails(listener.accept, "Closed")
    yield* fails(Socket.connect(address), "ConnectionRefused", { code: "ECONNREFUSED", operation: "connect", address })
    yield* fork(echo(server))
    yield* exchange(client, "still open")
  })

  test.runIf(onPosix)("on a Unix socket, holds its path until it closes", function* () {
    const address = `unix://${yield* freePath}`
    const { listener, client, server } = yield* connectedPair(address)
    expect([listener.address, client.remoteAddress, server.localAddress]).toEqual([address, address, address])
    expect([listener.port, client.localAddress, server.remoteAddress]).toEqual([undefined, "unix://", "unix://"])
    yield* fails(Socket.listen(address), "AddrInUse")
    yield* Socket.connect(address)
    yield* listener.close
    yield* fails(Socket.connect(address), "NotFound", { address })
    yield* Socket.listen(address)
  })

  test("an interrupted accept takes no connection", function* () {
    const listener = yield* Socket.listen(LOOPBACK)
    yield* abandon(listener.accept)
    const client = yield* Socket.connect(listener.address)
    expect((yield* listener.accept).remoteAddress).toBe(client.localAddress)
  })

  test("resets connections beyond its backlog, and at its close those that wait", function* () {
    const listener = yield* Socket.listen(LOOPBACK, { backlog: 2 })
    const [first, second] = [yield* Socket.connect(listener.address), yield* Socket.connect(listener.address)]
    yield* isTurnedAway(listener.address)
    expect((yield* listener.accept).remoteAddress).toBe(first.localAddress)
    yield* listener.close
    yield* fails(readSome(second), "ConnectionReset")
  })

  test("incoming gives open connections in order, and ends when the listener closes", function* () {
    const listener = yield* Socket.listen(LOOPBACK)
    const clients = yield* Effect.forEach([1, 2], () => Socket.connect(listener.address))
    const accepted = yield* collect(Stream.take(Socket.incoming(listener), 2))
    expect(accepted.map((one) => one.remoteAddress)).toEqual(clients.map((one) => one.localAddress))
    yield* fork(echo(accepted[1]))
    yield* exchange(clients[1], "open")
    const rest = yield* start(collect(Socket.incoming(listener)))
    yield* listener.close
    yield* gives(rest.join, [])
  })

  describe("serve", () => {
    const serving = (handler, options = undefined, wrap = (listener) => listener) =>
      Effect.gen(function* () {
        const listener = yield* Socket.listen(LOOPBACK)
        const logged = []
        const fiber = yield* Effect.forkScoped(
          Effect.provide(Socket.serve(wrap(listener), handler, options), logTo(logged)),
        )
        return { listener, logged, fiber, dial: Socket.connect(listener.address) }
      })

    test("handles connections at once, each in a scope that closes with its handler", function* () {
      const { dial, logged } = yield* serving((connection) =>
        Effect.gen(function* () {
          yield* Effect.addFinalizer(() => Effect.orDie(Writer.writeAll(connection, "!")))
          yield* echo(connection)
        }),
      )
      const clients = yield* Effect.forEach(Array.from({ length: 50 }), () => dial)
      for (const [index, client] of [...clients.entries()].reverse()) {
        yield* exchange(client, `client ${index}`)
        yield* client.shutdown
        yield* hasLeft(client, "!")
      }
      expect(logged).toEqual([])
    })

    test("logs a handler that fails, dies or throws, and carries on", function* () {
      const handlers = [() => Effect.fail("no"), () => Effect.die("worse"), () => JSON.parse("{"), echo]
      const { dial, logged, fiber } = yield* serving((connection) => handlers.shift()(connection))
      const failed = yield* Effect.forEach([1, 2, 3], () => Effect.tap(dial, (client) => hasLeft(client, "")))
      yield* exchange(yield* dial, "alive")
      yield* Fiber.interrupt(fiber)
      expect(logged.sort()).toEqual(failed.map((client) => `The handler of ${client.localAddress} failed`).sort())
    })

    test("logs a handler whose finalizer dies, and closes its connection", function* () {
      const { dial, logged } = yield* serving(() => Effect.addFinalizer(() => Effect.die("late")))
      const client = yield* dial
      yield* hasLeft(client, "")
      yield* settle
      expect(logged).toEqual([`The handler of ${client.localAddress} failed`])
    })

    test("outlasts a failed accept", function* () {
      let failures = 2
      const flaky = (listener) => ({
        ...listener,
        accept: Effect.suspend(() => (failures-- > 0 ? Effect.fail({ message: "no descriptors" }) : listener.accept)),
      })
      const { dial, logged } = yield* serving(echo, {}, flaky)
      yield* exchange(yield* dial, "alive")
      expect(logged).toEqual(["no descriptors", "no descriptors"])
    })

    test("keeps a connection beyond maxConnections waiting until there is room", function* () {
      const { dial } = yield* serving(echo, { maxConnections: 2 })
      const [first, second, third] = [yield* dial, yield* dial, yield* dial]
      const waiting = yield* start(exchange(third, "third"))
      yield* exchange(first, "first")
      yield* exchange(second, "second")
      expect(waiting.isDone()).toBe(false)
      yield* first.close
      yield* waiting.join
    })

    test("leaves a connection to an accept that waits beside it", function* () {
      const { listener, dial } = yield* serving(echo)
      yield* settle
      const accept = yield* start(listener.accept)
      yield* exchange(yield* dial, "for the server, which has waited longer")
      const client = yield* dial
      expect((yield* accept.join).remoteAddress).toBe(client.localAddress)
      yield* exchange(yield* dial, "for the server again")
    })

    test("keeps the scope of a handler open after it has closed its connection", function* () {
      const events = []
      const finalized = yield* Deferred.make()
      const { dial, logged } = yield* serving((connection) =>
        Effect.gen(function* () {
          yield* Effect.addFinalizer(() => (events.push("finalizer"), Deferred.succeed(finalized, undefined)))
          yield* connection.close
          events.push((yield* Effect.flip(readSome(connection)))._tag)
        }),
      )
      yield* hasLeft(yield* dial, "")
      yield* Deferred.await(finalized)
      expect([events, logged]).toEqual([["Closed", "finalizer"], []])
    })

    test("stops a handler whose first step has it interrupted", function* () {
      const started = yield* Deferred.make()
      let hasEnded = false
      const { dial, fiber } = yield* serving(() =>
        Effect.ensuring(
          Effect.andThen(Deferred.succeed(started, undefined), Effect.never),
          Effect.sync(() => (hasEnded = true)),
        ),
      )
      const stop = yield* start(Effect.andThen(Deferred.await(started), Fiber.interrupt(fiber)))
      const client = yield* dial
      yield* stop.join
      expect(hasEnded).toBe(true)
      yield* hasLeft(client, "")
    })

    test("when interrupted, stops listening and closes the connections cleanly", function* () {
      const { dial, fiber, logged } = yield* serving(echo)
      const client = yield* Effect.tap(dial, (client) => exchange(client, "hi"))
      yield* Fiber.interrupt(fiber)
      yield* hasLeft(client, "")
      yield* fails(dial, "ConnectionRefused")
      expect(logged).toEqual([])
    })

    test("lets handlers finish within the grace period", function* () {
      const { dial, fiber } = yield* serving(echo, { gracePeriod: "1 minute" })
      const client = yield* Effect.tap(dial, (client) => exchange(client, "hi"))
      const stopping = yield* start(Fiber.interrupt(fiber))
      yield* fails(dial, "ConnectionRefused")
      yield* exchange(client, "still served")
      expect(stopping.isDone()).toBe(false)
      yield* client.shutdown
      yield* stopping.join
    })

    test("resets the connections that outlast the grace period, even with output stuck", function* () {
      const started = yield* Deferred.make()
      const flood = (connection) =>
        Effect.flatMap(Deferred.succeed(started, undefined), () => Copy.copy(Reader.repeat(1), connection))
      const { dial, fiber, logged } = yield* serving(flood, { gracePeriod: "30 millis" })
      const client = yield* dial
      yield* Deferred.await(started)
      yield* Fiber.interrupt(fiber)
      yield* fails(Copy.copy(client, Writer.discard), "ConnectionReset")
      expect(logged).toEqual([])
    })

    test("ends after its last handler once the listener is closed", function* () {
      const { dial, fiber, listener } = yield* serving(echo)
      const client = yield* Effect.tap(dial, (client) => exchange(client, "hi"))
      yield* listener.close
      const ending = yield* start(Fiber.join(fiber))
      yield* exchange(client, "still served")
      expect(ending.isDone()).toBe(false)
      yield* client.shutdown
      yield* ending.join
    })

    test("refuses a bad option, in a pipe too", function* () {
      const listener = yield* Socket.listen(LOOPBACK)
      yield* fails(Socket.serve(listener, echo, { maxConnections: 0 }), "InvalidInput")
      yield* fails(Socket.serve(echo, { gracePeriod: -1 })(listener), "InvalidInput")
    })
  })
})
