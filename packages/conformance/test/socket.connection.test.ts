import { BufReader, Copy, Reader, Socket, Writer } from "@effect-io/core"
import { Contract } from "@effect-io/testing"
import { describe, expect } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Scope from "effect/Scope"
import { defectsOf, fork, provideScope } from "#test/effect"
import { connectedPair, fillUp, freePath, LOOPBACK, pattern, readText, testsOn } from "../../../test/support/network.js"
import { onPosix } from "../../../test/support/systems.js"
import { abandon, fails, gives, givesText, hasLeft, readSome, start } from "../../core/test/support/running.js"
import { sockets } from "./support/sockets.js"

const MIB = 1024 * 1024

const sendAll = (connection, bytes) => Effect.flatMap(Writer.writeAll(connection, bytes), () => connection.shutdown)

const receives = (connection, bytes) =>
  Effect.map(Reader.readToEnd(connection), (received) => {
    expect(received.length).toBe(bytes.length)
    expect(Buffer.compare(received, bytes)).toBe(0)
  })

describe.each(sockets)("a connection on $name", ({ layer }) => {
  const test = testsOn(layer)

  describe.each([
    ["TCP", Effect.succeed(LOOPBACK)],
    ...(onPosix ? [["a Unix socket", Effect.map(freePath, (path) => `unix://${path}`)]] : []),
  ])("over %s", (_, address) => {
    const pair = Effect.flatMap(address, (address) => connectedPair(address))

    test("keeps the contracts of a reader", function* () {
      const open = (content) =>
        Effect.gen(function* () {
          const { client, server } = yield* pair
          yield* Effect.forkScoped(Effect.ignore(sendAll(client, content)))
          return server
        })
      yield* Contract.reader(open, { scoped: true, concurrent: true })
    })

    test("keeps the contracts of a writer", function* () {
      const open = Effect.gen(function* () {
        const { client, server } = yield* pair
        return { writer: client, written: Fiber.join(yield* Effect.forkScoped(Reader.readToEnd(server))) }
      })
      yield* Contract.writer(open, { scoped: true, concurrent: true })
    })

    test("a FIN is end of input after all the data, and the other direction goes on", function* () {
      const { client, server } = yield* pair
      yield* sendAll(client, "question")
      yield* hasLeft(server, "question")
      yield* givesText(readSome(server), "")
      yield* fails(Writer.writeAll(client, "more"), "BrokenPipe")
      yield* client.shutdown
      yield* sendAll(server, "answer")
      yield* hasLeft(client, "answer")
    })

    test("reading and writing do not block each other (H2)", function* () {
      const { client, server } = yield* pair
      const bytes = pattern(8 * MIB)
      const echo = Effect.flatMap(Copy.copy(server, server), () => server.shutdown)
      yield* Effect.all([sendAll(client, bytes), echo, receives(client, bytes)], { concurrency: 3 })
    })

    test("a peer that does not read makes the writer wait, and later gets just what was accepted (W4)", function* () {
      const { client, server } = yield* pair
      const accepted = yield* fillUp(client)
      expect(accepted).toBeLessThan(16 * MIB)
      yield* Effect.all([client.shutdown, receives(server, pattern(accepted))], { concurrency: 2 })
    })
  })

  test("each end knows both addresses", function* () {
    const { listener, client, server } = yield* connectedPair()
    expect(listener.address).toBe(`tcp://127.0.0.1:${listener.port}`)
    expect([client.remoteAddress, server.localAddress]).toEqual([listener.address, listener.address])
    expect(server.remoteAddress).toBe(client.localAddress)
    expect(client.localAddress).not.toBe(listener.address)
    expect(client.tls).toBeUndefined()
  })

  test("the caller's memory is its own again once a write has ended, by interruption too (W4)", function* () {
    const { client, server } = yield* connectedPair()
    const bytes = pattern(24 * MIB)
    let accepted = 0
    yield* abandon(Writer.writeAll(client, bytes, { onProgress: (total) => (accepted = total) }))
    bytes.fill(0)
    expect(accepted).toBeGreaterThan(0)
    yield* Effect.all([client.shutdown, receives(server, pattern(accepted))], { concurrency: 2 })
  })

  test("an interrupted read takes nothing, and leaves its buffer alone (W4)", function* () {
    const { client, server } = yield* connectedPair()
    const into = new Uint8Array(8)
    yield* abandon(server.read(into))
    yield* sendAll(client, "intact")
    yield* hasLeft(server, "intact")
    expect(into).toEqual(new Uint8Array(8))
  })

  test("connections that are read late, and in turns, keep their bytes apart", function* () {
    const pairs = yield* Effect.forEach([1, 2, 3, 4], () => connectedPair())
    const bytesOf = (index) => pattern(MIB + index).subarray(index)
    yield* Effect.forEach(pairs, ({ server }) => abandon(readSome(server)))
    yield* Effect.forEach(pairs, ({ client }, index) => fork(sendAll(client, bytesOf(index))))
    for (let offset = 0; offset < MIB; offset += MIB / 32) {
      for (const [index, { server }] of pairs.entries()) {
        const piece = yield* Reader.readExact(server, MIB / 32)
        expect(Buffer.compare(piece, pattern(offset + index + MIB / 32).subarray(offset + index))).toBe(0)
      }
    }
  })

  test("two lines in one packet are both read while the peer waits (R2)", function* () {
    const { client, server } = yield* connectedPair()
    const lines = yield* BufReader.make(server)
    yield* Writer.writeAll(client, "one\ntwo\n")
    yield* givesText(BufReader.readLine(lines), "one")
    yield* givesText(BufReader.readLine(lines), "two")
  })

  test("a read that has timed out can be repeated", function* () {
    const { client, server } = yield* connectedPair()
    const lines = yield* BufReader.make(yield* Reader.withTimeout(server, "10 millis"))
    yield* Writer.writeAll(client, "ha")
    yield* fails(BufReader.readLine(lines), "TimedOut")
    yield* Writer.writeAll(client, "lf\n")
    yield* givesText(Effect.retry(BufReader.readLine(lines), { times: 1000 }), "half")
  })

  describe("a reset", () => {
    test("fails the peer's waiting read, and its later writes", function* () {
      const { client, server } = yield* connectedPair()
      const read = yield* start(readSome(server))
      yield* client.abort
      yield* fails(read.join, "ConnectionReset", { code: "ECONNRESET", address: server.remoteAddress })
      const error = yield* Effect.flip(Writer.writeAll(server, "late"))
      expect(["ConnectionReset", "BrokenPipe"]).toContain(error._tag)
    })

    test("is not a clean end when it follows data that had not been read", function* () {
      const { client, server } = yield* connectedPair()
      yield* Writer.writeAll(client, "cut sho")
      yield* client.flush
      yield* client.abort
      yield* fails(Reader.readToEnd(server), "ConnectionReset")
    })

    test("ends this side's waiting and later calls with Closed, and its scope without a defect", function* () {
      const { client } = yield* connectedPair()
      const calls = [yield* start(readSome(client)), yield* start(Writer.writeAll(client, pattern(24 * MIB)))]
      yield* client.abort
      for (const call of calls) yield* fails(call.join, "Closed")
      yield* fails(client.flush, "Closed")
      yield* client.abort
      yield* client.close
    })
  })

  describe("closing", () => {
    const inOwnScope = (options) =>
      Effect.gen(function* () {
        const listener = yield* Socket.listen(LOOPBACK)
        const scope = yield* Scope.make()
        const client = yield* provideScope(Socket.connect(listener.address, options), scope)
        return { client, server: yield* listener.accept, scope }
      })

    test("fails waiting and later calls with Closed, and gives the peer end of input (H1)", function* () {
      const { client, server, scope } = yield* inOwnScope({})
      const read = yield* start(readSome(client))
      yield* Scope.close(scope, Exit.void)
      yield* fails(read.join, "Closed")
      yield* fails(Writer.writeAll(client, "late"), "Closed")
      yield* fails(client.shutdown, "Closed")
      yield* hasLeft(server, "")
    })

    test("delivers all the output to a slow peer that is still sending", function* () {
      const { client, server, scope } = yield* inOwnScope({ linger: "1 minute" })
      yield* Writer.writeAll(server, "never read")
      const accepted = yield* fillUp(client)
      const closing = yield* start(Scope.close(scope, Exit.void))
      const head = Math.floor(accepted * 0.75)
      yield* Reader.readExact(server, head)
      yield* Writer.writeAll(server, "nor this")
      yield* receives(server, pattern(accepted).subarray(head))
      yield* server.shutdown
      expect(defectsOf(yield* closing.exit)).toEqual([])
    })

    test("early, by close, is the same and can be repeated", function* () {
      const { client, server } = yield* connectedPair()
      yield* Writer.writeAll(client, "bye")
      yield* client.close
      yield* client.close
      yield* fails(readSome(client), "Closed")
      yield* hasLeft(server, "bye")
    })
  })

  describe("Copy.bidirectional", () => {
    const proxied = Effect.gen(function* () {
      const [front, back] = [yield* connectedPair(), yield* connectedPair()]
      const copy = yield* fork(Copy.bidirectional(front.server, back.client))
      return { client: front.client, server: back.server, copy: Fiber.join(copy) }
    })

    test("passes each half-close on, and gives both counts", function* () {
      const { client, server, copy } = yield* proxied
      const bytes = pattern(3 * MIB)
      yield* Effect.all([sendAll(client, bytes), receives(server, bytes)], { concurrency: 2 })
      yield* sendAll(server, "got it")
      yield* hasLeft(client, "got it")
      yield* gives(copy, [bytes.length, 6])
    })

    test("holds no small message back, and stops both directions at a reset", function* () {
      const { client, server, copy } = yield* proxied
      yield* Writer.writeAll(client, "ping")
      yield* gives(readText(server, 4), "ping")
      yield* server.abort
      yield* fails(copy, "ConnectionReset")
    })
  })
})
