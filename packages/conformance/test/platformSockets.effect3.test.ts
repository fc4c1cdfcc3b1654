import { Copy, IoError, Reader, Socket, Writer } from "@effect-io/core"
import { NodeSocket } from "@effect-io/node"
import { FromPlatform, ToPlatform } from "@effect-io/platform"
import { Faults, MemorySocket } from "@effect-io/testing"
import * as TheirNodeSocket from "@effect/platform-node/NodeSocket"
import * as TheirServer from "@effect/platform-node/NodeSocketServer"
import * as TheirSocket from "@effect/platform/Socket"
import { describe, expect, it } from "@effect/vitest"
import * as Cause from "effect/Cause"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Stream from "effect/Stream"
import * as TestClock from "effect/TestClock"
import { once } from "node:events"
import * as net from "node:net"

const text = (bytes) => new TextDecoder().decode(bytes)
const pattern = (length) => new Uint8Array(length).map((_, index) => index % 251)
const settle = Effect.repeatN(Effect.yieldNow(), 200)
const on = (layer) => (name, body) => it.live(name, () => Effect.provide(Effect.scoped(Effect.gen(body)), layer))

/** Listens, and gives each connection to `handler`. */
const serving = (handler) =>
  Effect.tap(Socket.listen(["127.0.0.1", 0]), (listener) => Effect.forkScoped(Socket.serve(listener, handler)))

const echo = (connection) => Copy.copy(connection, connection)

describe("ToPlatform.socket", () => {
  const test = on(MemorySocket.layerWith({ capacity: 4 }))

  test("runs their channel, and half-closes at the end of its input", function* () {
    const socket = yield* ToPlatform.socket(Socket.connect((yield* serving(echo)).address))
    const replies = Stream.pipeThroughChannel(Stream.make("one ", "twö"), TheirSocket.toChannelString(socket))
    expect(yield* Stream.mkString(replies)).toBe("one twö")
  })

  test("holds the peer back for a slow handler, which gets every byte before the close", function* () {
    const listener = yield* Socket.listen(["127.0.0.1", 0])
    const gate = yield* Deferred.make()
    let received = ""
    const socket = yield* ToPlatform.socket(listener.accept)
    const running = yield* Effect.fork(socket.run((chunk) => Effect.map(gate, () => (received += text(chunk)))))
    const peer = Writer.counted(yield* Socket.connect(listener.address))
    const sending = yield* Effect.fork(Effect.zipRight(Writer.writeAll(peer, "0123456789abcdef"), peer.inner.close))
    yield* settle
    expect(peer.count).toBe(8)
    yield* Deferred.succeed(gate, undefined)
    yield* Fiber.join(Fiber.zip(running, sending))
    expect(received).toBe("0123456789abcdef")
    expect(yield* MemorySocket.openSockets).toEqual([listener.address])
  })

  test("reads while onOpen writes, and opens a connection for each run", function* () {
    const socket = yield* ToPlatform.socket(Socket.connect((yield* serving(echo)).address))
    for (const message of ["longer than both buffers", "and again, anew"]) {
      let received = ""
      const onOpen = Effect.orDie(Effect.scoped(Effect.flatMap(socket.writer, (write) => write(message))))
      yield* socket.run((chunk) => void (received += text(chunk)), { onOpen })
      expect(received).toBe(message)
    }
  })

  test("finishes a write whose caller was interrupted, and joins a split surrogate pair", function* () {
    const listener = yield* Socket.listen(["127.0.0.1", 0])
    const socket = yield* ToPlatform.socket(Socket.connect(listener.address))
    const write = yield* socket.writer
    yield* Effect.fork(socket.run(() => {}))
    const peer = yield* listener.accept
    const writing = yield* Effect.fork(write("more than fits \ud83d"))
    yield* Reader.readExact(peer, 5)
    yield* Fiber.interrupt(writing)
    yield* Effect.fork(write("\ude42"))
    expect(text(yield* Reader.readExact(peer, 14))).toBe("than fits 🙂")
  })

  test("keeps the errno of a failed connect, read and write", function* () {
    const failureOf = (open, use = (socket) => socket.run(() => {})) =>
      Effect.map(Effect.flip(Effect.flatMap(ToPlatform.socket(open), use)), ({ cause, reason }) => [reason, cause.code])
    expect(yield* failureOf(Socket.connect(["127.0.0.1", 1]))).toEqual(["Open", "ECONNREFUSED"])
    expect(yield* failureOf(IoError.fromCode("ETIMEDOUT"))).toEqual(["OpenTimeout", "ETIMEDOUT"])
    const resetting = yield* serving((connection) => connection.abort)
    expect(yield* failureOf(Socket.connect(resetting.address))).toEqual(["Read", "ECONNRESET"])
    const broken = Faults.scripted([{ writeError: IoError.fromCode("EPIPE") }, { write: "never" }])
    const write = (socket) =>
      Effect.raceFirst(
        socket.run(() => {}),
        Effect.flatMap(socket.writer, (write) => write("x")),
      )
    expect(yield* failureOf(broken, (socket) => Effect.scoped(write(socket)))).toEqual(["Write", "EPIPE"])
  })

  test("a CloseEvent, a failed handler and an interruption each close the connection", function* () {
    const listener = yield* Socket.listen(["127.0.0.1", 0])
    const socket = yield* ToPlatform.socket(Socket.connect(listener.address))
    const write = yield* socket.writer
    const endedBy = (end) =>
      Effect.gen(function* () {
        const running = yield* Effect.fork(socket.run(() => Effect.fail("mine")))
        const peer = yield* listener.accept
        yield* write("bye")
        yield* end(peer, running)
        expect(yield* Reader.readToString(peer)).toBe("bye")
        return yield* Fiber.await(running)
      })
    expect((yield* endedBy(() => write(new TheirSocket.CloseEvent())))._tag).toBe("Success")
    const unclean = yield* endedBy(() => write(new TheirSocket.CloseEvent(4000, "why")))
    expect(yield* Effect.flip(unclean)).toMatchObject({ reason: "Close", code: 4000, closeReason: "why" })
    expect(yield* Effect.flip(yield* endedBy((peer) => Writer.writeAll(peer, "x")))).toBe("mine")
    expect(Cause.isInterruptedOnly((yield* endedBy((_, running) => Fiber.interrupt(running))).cause)).toBe(true)
  })
})

describe("FromPlatform.socket, on their TCP socket", () => {
  const test = on(NodeSocket.layer)
  const connect = (port, options) =>
    Effect.flatMap(TheirNodeSocket.makeNet({ host: "127.0.0.1", port }), (socket) =>
      FromPlatform.socket(socket, options),
    )

  test("carries both directions at once, and half-closes", function* () {
    const connection = yield* connect((yield* serving(echo)).port)
    const content = pattern(1 << 20)
    const send = Effect.zipRight(Writer.writeAll(connection, content), connection.shutdown)
    const [echoed] = yield* Effect.all([Reader.readToEnd(connection), send], { concurrency: 2 })
    expect(Buffer.compare(echoed, content)).toBe(0)
  })

  test("keeps what came before the peer's close, and then refuses writes", function* () {
    const listener = yield* Socket.listen(["127.0.0.1", 0])
    const connection = yield* connect(listener.port)
    const peer = yield* listener.accept
    yield* Writer.writeAll(peer, "last words")
    yield* peer.shutdown
    // Their socket answers a FIN with its own, so this ends only once their `run` has seen ours.
    yield* Reader.readToEnd(peer)
    expect(yield* Reader.readToString(connection)).toBe("last words")
    expect((yield* Effect.flip(Writer.writeAll(connection, "x")))._tag).toBe("BrokenPipe")
  })

  test("pauses the socket while nobody reads", function* () {
    const content = pattern(4 << 20)
    const { port } = yield* serving(Writer.writeAll(content))
    const theirs = net.connect(port, "127.0.0.1")
    yield* Effect.addFinalizer(() => Effect.sync(() => theirs.destroy()))
    const paused = once(theirs, "pause")
    const socket = yield* TheirNodeSocket.fromDuplex(Effect.succeed(theirs))
    const connection = yield* FromPlatform.socket(socket, { limit: 256 << 10 })
    yield* Effect.promise(() => paused)
    expect(Buffer.compare(yield* Reader.readToEnd(connection), content)).toBe(0)
  })

  test("keeps the errno of a refusal and of a reset", function* () {
    const listener = yield* Socket.listen(["127.0.0.1", 0])
    const connection = yield* connect(listener.port)
    yield* (yield* listener.accept).abort
    expect(yield* Effect.flip(Reader.readToEnd(connection))).toMatchObject({
      _tag: "ConnectionReset",
      code: "ECONNRESET",
    })
    yield* listener.close
    expect(yield* Effect.flip(connect(listener.port))).toMatchObject({
      _tag: "ConnectionRefused",
      code: "ECONNREFUSED",
    })
  })

  test("delivers what was written when its scope closes, and is Closed afterwards", function* () {
    const listener = yield* Socket.listen(["127.0.0.1", 0])
    const receiving = yield* Effect.fork(Effect.flatMap(listener.accept, Reader.readToEnd()))
    const content = pattern(1 << 20)
    const connection = yield* Effect.scoped(Effect.tap(connect(listener.port), Writer.writeAll(content)))
    expect(Buffer.compare(yield* Fiber.join(receiving), content)).toBe(0)
    expect((yield* Effect.flip(connection.read(new Uint8Array(1))))._tag).toBe("Closed")
  })
})

describe("FromPlatform.socket, on a socket that cannot be paused", () => {
  const overStreams = (chunks, sink, options) =>
    Effect.flatMap(
      TheirSocket.fromTransformStream(
        Effect.succeed({
          readable: new ReadableStream({ start: (input) => chunks.forEach((chunk) => input.enqueue(chunk)) }),
          writable: new WritableStream(sink),
        }),
      ),
      (socket) => FromPlatform.socket(socket, options),
    )

  it.scopedLive("carries bytes over a WebSocket, from each side, up to its close", () =>
    Effect.gen(function* () {
      const server = yield* TheirServer.makeWebSocket({ host: "127.0.0.1", port: 0 })
      const answer = (connection) =>
        Effect.flatMap(Reader.readExact(connection, 4), (bytes) => Writer.writeAll(connection, `got ${text(bytes)}`))
      yield* Effect.forkScoped(
        server.run((socket) => Effect.scoped(Effect.flatMap(FromPlatform.socket(socket), answer))),
      )
      const socket = yield* TheirSocket.makeWebSocket(`ws://127.0.0.1:${server.address.port}`, {
        closeCodeIsError: () => false,
      })
      const connection = yield* FromPlatform.socket(socket)
      yield* Writer.writeAll(Faults.oneByte(connection), "ping")
      expect(yield* Reader.readToString(connection)).toBe("got ping")
    }).pipe(Effect.provide(TheirNodeSocket.layerWebSocketConstructor)),
  )

  it.scoped("gives the bytes that fitted, and then LimitExceeded", () =>
    Effect.gen(function* () {
      const connection = yield* overStreams(["abc", "def", "g"], {}, { limit: 5 })
      yield* Effect.promise(() => new Promise(setImmediate))
      expect(text(yield* Reader.readExact(connection, 3))).toBe("abc")
      expect((yield* Effect.flip(connection.read(new Uint8Array(9))))._tag).toBe("LimitExceeded")
      expect((yield* Effect.flip(overStreams([], {}, { limit: 0 })))._tag).toBe("InvalidInput")
    }),
  )

  it.scoped("reports a failed write at the next flush", () =>
    Effect.gen(function* () {
      const write = () => Promise.reject(Object.assign(new Error("gone"), { code: "EPIPE" }))
      const connection = yield* overStreams([], { write })
      yield* Writer.writeAll(connection, "x")
      expect(yield* Effect.flip(connection.flush)).toMatchObject({ _tag: "BrokenPipe", code: "EPIPE" })
    }),
  )

  it.scoped("gives up a write that outlasts their run", () =>
    Effect.gen(function* () {
      const ended = yield* Deferred.make()
      const connection = yield* FromPlatform.socket({
        run: (_, { onOpen }) => Effect.zipRight(onOpen, ended),
        writer: Effect.succeed(() => Effect.zipRight(Deferred.succeed(ended, undefined), Effect.never)),
      })
      yield* Writer.writeAll(connection, "x")
      yield* Reader.readToEnd(connection)
      yield* TestClock.adjust("5 seconds")
      expect((yield* Effect.flip(connection.flush))._tag).toBe("BrokenPipe")
    }),
  )
})

describe("both bridges", () => {
  on(MemorySocket.layer)("pass backpressure and our own errors through", function* () {
    const listener = yield* Socket.listen(["127.0.0.1", 0])
    const socket = yield* ToPlatform.socket(Socket.connect(listener.address))
    const connection = yield* FromPlatform.socket(socket, { limit: 256 << 10 })
    const peer = yield* listener.accept
    const content = pattern(2 << 20)
    yield* Effect.fork(Effect.zipRight(Writer.writeAll(peer, content), peer.abort))
    yield* settle
    expect(Buffer.compare(yield* Reader.readExact(connection, content.length), content)).toBe(0)
    expect(yield* Effect.flip(Reader.readToEnd(connection))).toMatchObject({
      _tag: "ConnectionReset",
      address: listener.address,
    })
  })
})
