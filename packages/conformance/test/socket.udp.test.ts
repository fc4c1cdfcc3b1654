import { Socket } from "@effect-io/core"
import { describe, expect } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import { fork, withYieldEvery, yieldNow } from "#test/effect"
import { LOOPBACK, pattern, testsOn } from "../../../test/support/network.js"
import { abandon, fails, gives, givesText, start, nextIteration } from "../../core/test/support/running.js"
import { sockets } from "./support/sockets.js"

const nextData = (socket) => Effect.map(socket.receive, ({ data }) => data)

describe.each(sockets)("UDP on $name", ({ layer }) => {
  const test = testsOn(layer)

  for (const host of ["127.0.0.1", "::1"]) {
    test(`keeps message boundaries, and names a sender that can be answered, on ${host}`, function* () {
      const [one, other] = [yield* Socket.bindUdp([host, 0]), yield* Socket.bindUdp([host, 0])]
      for (const data of ["naïve", "", pattern(9000)]) {
        yield* one.send(data, [host, other.port])
        yield* gives(other.receive, { data: new Uint8Array(Buffer.from(data)), sender: one.address })
      }
      yield* other.send("back", one.address)
      yield* givesText(nextData(one), "back")
    })
  }

  test("frees its port, wherever its close is interrupted", function* () {
    for (let yields = 0; yields < 12; yields++) {
      const closeInterrupted = Effect.gen(function* () {
        const socket = yield* Socket.bindUdp(LOOPBACK)
        const closing = yield* fork(socket.close.pipe(withYieldEvery(2)))
        for (let count = 0; count < yields; count++) yield* yieldNow
        yield* Fiber.interrupt(closing)
        return socket.address
      })
      const address = yield* Effect.scoped(closeInterrupted)
      expect((yield* Effect.scoped(Socket.bindUdp(address))).address).toBe(address)
    }
  })

  test("a connected socket hears only its peer", function* () {
    const [peer, stranger] = [yield* Socket.bindUdp("udp://127.0.0.1:0"), yield* Socket.bindUdp(LOOPBACK)]
    const socket = yield* Socket.connectUdp(peer.address, { localAddress: LOOPBACK })
    expect(socket.remoteAddress).toBe(peer.address)
    yield* socket.send("hello")
    const { sender } = yield* peer.receive
    expect(sender).toBe(socket.address)
    yield* stranger.send("noise", sender)
    yield* peer.send("reply", sender)
    yield* givesText(nextData(socket), "reply")
  })

  test("a connected socket learns that nothing listens", function* () {
    const gone = yield* Socket.bindUdp(LOOPBACK)
    const socket = yield* Socket.connectUdp(gone.address)
    yield* gone.close
    yield* socket.send("anyone?")
    yield* fails(socket.receive, "ConnectionRefused")
  })

  test("a full queue keeps the oldest datagrams, and counts the rest", function* () {
    const socket = yield* Socket.bindUdp(LOOPBACK, { queueSize: 2 })
    for (const text of "abcde") yield* socket.send(text, socket.address)
    while ((yield* socket.dropped) < 3) yield* nextIteration
    yield* givesText(nextData(socket), "a")
    yield* givesText(nextData(socket), "b")
    yield* socket.send("f", socket.address)
    yield* givesText(nextData(socket), "f")
    yield* gives(socket.dropped, 3)
  })

  test("an interrupted receive takes nothing, and sent bytes are the caller's again", function* () {
    const socket = yield* Socket.bindUdp(LOOPBACK)
    yield* abandon(socket.receive)
    const bytes = Buffer.from("kept")
    yield* socket.send(bytes, socket.address)
    bytes.fill(0)
    yield* givesText(nextData(socket), "kept")
  })

  test("refuses what cannot be sent, and stays usable", function* () {
    const socket = yield* Socket.bindUdp(LOOPBACK)
    for (const size of [65_508, 70_000]) {
      yield* fails(socket.send(new Uint8Array(size), socket.address), "InvalidInput", { code: "EMSGSIZE" })
    }
    yield* fails(socket.send("x", LOOPBACK), "InvalidInput", { reason: "the port must not be 0" })
    yield* fails(socket.send("x", `tcp://127.0.0.1:${socket.port}`), "InvalidInput")
    yield* fails(Socket.bindUdp(LOOPBACK, { queueSize: 0 }), "InvalidInput")
    yield* socket.send("fine", socket.address)
    yield* givesText(nextData(socket), "fine")
  })

  test("names the families of a socket and an address that it cannot reach", function* () {
    const [four, six] = [yield* Socket.bindUdp(LOOPBACK), yield* Socket.bindUdp(["::1", 0])]
    const families = (ours, theirs) => ({ reason: expect.stringMatching(`an ${ours} address.* is ${theirs}:`) })
    yield* fails(four.send("x", six.address), "InvalidInput", families("IPv4", "IPv6"))
    yield* fails(six.send("x", four.address), "InvalidInput", families("IPv6", "IPv4"))
    yield* fails(six.send("x", ["::ffff:127.0.0.1", four.port]), "InvalidInput", families("IPv6", "IPv4-mapped IPv6"))
    yield* fails(Socket.connectUdp(six.address, { localAddress: LOOPBACK }), "InvalidInput", families("IPv4", "IPv6"))
    const fromSix = Socket.connectUdp(four.address, { localAddress: ["::1", 0] })
    yield* fails(fromSix, "InvalidInput", families("IPv6", "IPv4"))
  })

  test("a socket on :: reaches both families", function* () {
    const both = yield* Socket.bindUdp(["::", 0])
    for (const host of ["127.0.0.1", "::1"]) {
      const peer = yield* Socket.bindUdp([host, 0])
      yield* both.send("sent", peer.address)
      yield* givesText(nextData(peer), "sent")
      const connected = yield* Socket.connectUdp(peer.address, { localAddress: ["::", 0] })
      yield* connected.send("connected")
      yield* givesText(nextData(peer), "connected")
    }
  })

  test("holds its address until it closes; waiting and later calls are then Closed (H1)", function* () {
    const socket = yield* Socket.bindUdp(LOOPBACK)
    yield* fails(Socket.bindUdp(socket.address), "AddrInUse", { address: socket.address })
    const receive = yield* start(socket.receive)
    yield* socket.close
    yield* fails(receive.join, "Closed")
    yield* fails(socket.send("late", socket.address), "Closed")
    yield* Socket.bindUdp(socket.address)
  })
})
