// What a real network does too is in the conformance suite. These are the things that only a test can ask for.
import { Reader, Socket, Writer } from "@effect-io/core"
import { MemorySocket } from "@effect-io/testing"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import { adjustClock, fork, withYieldEvery, yieldNow } from "#test/effect"

const test = (name, body, options = {}) =>
  it.effect(name, () => Effect.provide(Effect.scoped(Effect.gen(body)), MemorySocket.layerWith(options)))

const text = (bytes) => new TextDecoder().decode(bytes)
const readText = (reader, length) => Effect.map(Reader.readExact(reader, length), text)
const tagOf = (effect) => Effect.map(Effect.flip(effect), (error) => error._tag)

const connected = (address = ["127.0.0.1", 0], options = {}) =>
  Effect.gen(function* () {
    const listener = yield* Socket.listen(address, options)
    const client = yield* Socket.connect(listener.address)
    return { listener, client, server: yield* listener.accept }
  })

const settle = Effect.forEach(Array.from({ length: 20 }), () => yieldNow)

/** Starts an Effect. `isDone` lets everything run that can, and says whether it has ended. */
const start = (effect) =>
  Effect.gen(function* () {
    let done = false
    const fiber = yield* fork(Effect.onExit(effect, () => Effect.sync(() => (done = true))))
    yield* settle
    return { isDone: Effect.map(settle, () => done), result: Fiber.join(fiber) }
  })

describe("addresses", () => {
  test("a name is a host of its own, and a wildcard answers for all", function* () {
    const { client, server } = yield* connected(["db.internal", 5432])
    expect([client.remoteAddress, server.remoteAddress]).toEqual(["tcp://db.internal:5432", client.localAddress])
    expect(yield* tagOf(Socket.connect(["cache.internal", 5432]))).toBe("ConnectionRefused")
    expect(yield* tagOf(Socket.listen(["0.0.0.0", 5432]))).toBe("AddrInUse")
    const any = yield* Socket.listen(["0.0.0.0", 80])
    yield* Socket.connect(["example.com", 80])
    expect((yield* any.accept).localAddress).toBe("tcp://example.com:80")
    expect((yield* Socket.connect(any.address)).remoteAddress).toBe("tcp://127.0.0.1:80")
    expect(yield* tagOf(Socket.connect(["::1", 80]))).toBe("ConnectionRefused")
    expect(yield* tagOf(Socket.connect(["nowhere.invalid", 80]))).toBe("HostNotFound")
  })

  test("one host has many spellings", function* () {
    yield* Socket.listen(["localhost", 1])
    yield* Socket.connect(["127.0.0.1", 1])
    yield* Socket.listen(["0:0::1", 2])
    expect((yield* Socket.connect("tcp://[::1]:2")).remoteAddress).toBe("tcp://[::1]:2")
  })

  test("TLS is Unsupported, and says so", function* () {
    const { client } = yield* connected()
    for (const attempt of [
      Socket.connect("tls://example.com:443"),
      Socket.listen("tls://127.0.0.1:0", { tls: { cert: "c", key: "k" } }),
      client.startTls({ role: "client" }),
    ]) {
      expect(yield* Effect.flip(attempt)).toMatchObject({
        _tag: "Unsupported",
        message: expect.stringContaining("no TLS"),
      })
    }
  })

  test("openSockets lists what is open, and nothing after the scope", function* () {
    const inside = yield* Effect.scoped(
      Effect.gen(function* () {
        yield* connected(["a", 1])
        yield* Socket.bindUdp(["a", 1])
        return yield* MemorySocket.openSockets
      }),
    )
    expect(inside).toEqual(["tcp://a:1", "tcp://a:49152", "tcp://a:1", "udp://a:1"])
    expect(yield* MemorySocket.openSockets).toEqual([])
  })
})

describe("conditions", () => {
  test(
    "a writer waits while the buffer is full",
    function* () {
      const { client, server } = yield* connected()
      const counted = Writer.counted(client)
      const writing = yield* start(Writer.writeAll(counted, "abcdef"))
      expect(counted.count).toBe(4)
      expect(yield* readText(server, 1)).toBe("a")
      expect(yield* writing.isDone).toBe(false)
      expect(counted.count).toBe(5)
      expect(yield* readText(server, 5)).toBe("bcdef")
      yield* writing.result
    },
    { capacity: 4 },
  )

  test(
    "reads and writes move one fragment",
    function* () {
      const { client, server } = yield* connected()
      expect(yield* client.write(new Uint8Array(8))).toBe(1)
      yield* Writer.writeAll(client, "abcdefg")
      expect(yield* server.read(new Uint8Array(8))).toBe(1)
      yield* MemorySocket.setFragmentSize(Infinity)
      expect(yield* server.read(new Uint8Array(8))).toBe(7)
    },
    { fragmentSize: 1 },
  )

  test("bytes and a FIN take the latency, and stay in order when it falls", function* () {
    const { client, server } = yield* connected()
    yield* MemorySocket.setLatency("100 millis")
    yield* Writer.writeAll(client, "slow ")
    yield* MemorySocket.setLatency(0)
    yield* Writer.writeAll(client, "fast")
    yield* MemorySocket.setLatency(150)
    yield* client.shutdown
    const data = yield* start(readText(server, 9))
    yield* adjustClock(99)
    expect(yield* data.isDone).toBe(false)
    yield* adjustClock(1)
    expect(yield* data.result).toBe("slow fast")
    const end = yield* start(Reader.readToString(server))
    expect(yield* end.isDone).toBe(false)
    yield* adjustClock(50)
    expect(yield* end.result).toBe("")
  })

  test(
    "connecting takes a round trip, and a datagram one way",
    function* () {
      const listener = yield* Socket.listen(["a", 1])
      const udp = yield* Socket.bindUdp(["a", 1])
      yield* udp.send("hi", udp.address)
      const receiving = yield* start(udp.receive)
      const connecting = yield* start(Socket.connect(listener.address))
      expect(yield* receiving.isDone).toBe(false)
      yield* adjustClock(19)
      expect([yield* receiving.isDone, yield* connecting.isDone]).toEqual([true, false])
      yield* adjustClock(1)
      yield* connecting.result
    },
    { latency: 10 },
  )

  test("a closed end drops input while it lingers, and then resets", function* () {
    const { client, server } = yield* connected(["a", 1], { linger: "1 second" })
    yield* Writer.writeAll(server, "bye")
    yield* server.close
    yield* Writer.writeAll(client, new Uint8Array(1 << 20))
    yield* adjustClock("1 second")
    expect(yield* tagOf(Writer.writeAll(client, new Uint8Array(1 << 20)))).toBe("BrokenPipe")
    expect(yield* Reader.readToString(client)).toBe("bye")
  })

  it("leaves no timer behind its layer", async () => {
    const timers = () => process.getActiveResourcesInfo().filter((name) => name === "Timeout").length
    const program = Effect.gen(function* () {
      const { client } = yield* connected()
      yield* MemorySocket.setLatency("1 hour")
      for (let count = 0; count < 50; count++) yield* Writer.writeAll(client, "x")
      return timers()
    })
    const during = await Effect.runPromise(Effect.provide(Effect.scoped(program), MemorySocket.layer))
    expect(during - timers()).toBeGreaterThanOrEqual(49)
  })

  test("a bad option or address is InvalidInput", function* () {
    const building = (options) => Effect.provide(Effect.void, MemorySocket.layerWith(options))
    for (const attempt of [
      building({ capacity: 0 }),
      building({ fragmentSize: 1.5 }),
      building({ latency: -1 }),
      MemorySocket.setLatency("soon"),
      MemorySocket.setFragmentSize(0),
      MemorySocket.partition("db.internal"),
    ]) {
      expect(yield* tagOf(attempt)).toBe("InvalidInput")
    }
  })
})

describe("faults", () => {
  test("refuse turns new connections away until heal, and spares open ones", function* () {
    const { client, listener, server } = yield* connected()
    yield* MemorySocket.refuse(listener.address)
    expect(yield* Effect.flip(Socket.connect(listener.address))).toMatchObject({
      _tag: "ConnectionRefused",
      code: "ECONNREFUSED",
      address: listener.address,
    })
    yield* connected()
    yield* Writer.writeAll(client, "on")
    expect(yield* readText(server, 2)).toBe("on")
    yield* MemorySocket.heal(listener.address)
    yield* Socket.connect(listener.address)
  })

  test("reset ends the connections of an address, after the bytes that had arrived", function* () {
    const { client, listener, server } = yield* connected()
    const other = yield* connected()
    yield* Writer.writeAll(client, "here")
    yield* MemorySocket.setLatency(10)
    yield* Writer.writeAll(client, "lost")
    const waiting = yield* start(tagOf(Reader.readToEnd(client)))
    expect(yield* MemorySocket.reset(listener.address)).toBe(1)
    expect(yield* waiting.result).toBe("ConnectionReset")
    yield* adjustClock(10)
    expect(yield* Effect.flip(Reader.readToEnd(server))).toMatchObject({ _tag: "ConnectionReset", transferred: 4 })
    expect(yield* tagOf(Writer.writeAll(server, "x"))).toBe("ConnectionReset")
    yield* Writer.writeAll(other.client, "x")
    expect(yield* MemorySocket.reset()).toBe(1)
  })

  test("a partition holds bytes, FINs and new connections back, and loses none of them", function* () {
    const { client, listener, server } = yield* connected(["db", 1])
    const other = yield* connected(["cache", 1])
    yield* MemorySocket.partition(["db", 0])
    yield* Writer.writeAll(client, "held")
    yield* client.shutdown
    const reading = yield* start(Reader.readToString(server))
    const connecting = yield* start(Socket.connect(listener.address))
    yield* Writer.writeAll(other.client, "free")
    expect(yield* readText(other.server, 4)).toBe("free")
    yield* MemorySocket.heal(["cache", 0])
    expect([yield* reading.isDone, yield* connecting.isDone]).toEqual([false, false])
    yield* MemorySocket.heal()
    expect(yield* reading.result).toBe("held")
    yield* connecting.result
  })

  test(
    "no byte is lost or repeated while the latency changes, the network splits and writers are interrupted",
    function* () {
      const { client, server } = yield* connected()
      const content = new Uint8Array(600).map((_, index) => index % 251)
      const reading = yield* fork(Reader.readToEnd(server))
      const sent = Writer.counted(client)
      for (let round = 0; sent.count < content.length; round++) {
        yield* MemorySocket.setLatency((round * 7) % 5)
        yield* round % 4 === 1 ? MemorySocket.partition() : MemorySocket.heal()
        const writing = yield* fork(
          Writer.writeAll(sent, content.subarray(sent.count)).pipe(withYieldEvery(3 + (round % 9))),
        )
        for (let turn = 0; turn < round % 20; turn++) yield* yieldNow
        yield* Fiber.interrupt(writing)
        if (round % 3 === 0) yield* adjustClock(3)
      }
      yield* MemorySocket.heal()
      yield* client.shutdown
      yield* adjustClock(5)
      expect(yield* Fiber.join(reading)).toEqual(content)
    },
    { capacity: 50, fragmentSize: 7 },
  )

  test("a connect into a partition times out, and leaves nothing open", function* () {
    const listener = yield* Socket.listen(["db", 1])
    yield* MemorySocket.partition()
    const connecting = yield* start(tagOf(Socket.connect(listener.address, { timeout: "3 seconds" })))
    yield* adjustClock("3 seconds")
    expect(yield* connecting.result).toBe("TimedOut")
    yield* MemorySocket.heal()
    expect(yield* (yield* start(listener.accept)).isDone).toBe(false)
    expect(yield* MemorySocket.openSockets).toEqual([listener.address])
  })

  test("datagrams are lost in a partition, and refused ones are reported to a connected sender", function* () {
    const server = yield* Socket.bindUdp(["0.0.0.0", 53])
    const client = yield* Socket.connectUdp(["dns", 53])
    yield* MemorySocket.partition(server.address)
    yield* client.send("lost")
    yield* MemorySocket.heal()
    yield* MemorySocket.refuse(["dns", 53])
    yield* client.send("refused")
    expect(yield* tagOf(client.receive)).toBe("ConnectionRefused")
    yield* MemorySocket.heal(["dns", 0])
    yield* client.send("question")
    const { data, sender } = yield* server.receive
    expect(text(data)).toBe("question")
    yield* server.send("answer", sender)
    expect((yield* client.receive).sender).toBe("udp://dns:53")
  })

  test("a broadcast needs its option", function* () {
    const server = yield* Socket.bindUdp(["0.0.0.0", 9])
    expect(yield* tagOf(server.send("x", ["255.255.255.255", 9]))).toBe("PermissionDenied")
    const client = yield* Socket.bindUdp(["a", 0], { broadcast: true })
    yield* client.send("x", ["255.255.255.255", 9])
    expect((yield* server.receive).sender).toBe(client.address)
  })
})
