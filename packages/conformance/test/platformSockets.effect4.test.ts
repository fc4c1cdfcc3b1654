import { Copy, IoError, Pipe, Reader, Socket, Writer } from "@effect-io/core"
import { NodeSocket } from "@effect-io/node"
import { FromPlatform, ToPlatform } from "@effect-io/platform/v4"
import { Faults, MemorySocket } from "@effect-io/testing"
import * as TheirNodeSocket from "@effect/platform-node/NodeSocket"
import * as TheirNodeServer from "@effect/platform-node/NodeSocketServer"
import * as TheirNodeWS from "@effect/platform-node/NodeWS"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Layer from "effect/Layer"
import * as Redacted from "effect/Redacted"
import * as Scope from "effect/Scope"
import * as TheirSocket from "effect/socket/Socket"
import { SocketServer } from "effect/socket/SocketServer"
import * as Stream from "effect/Stream"
import { adjustClock, fork, withYieldEvery, yieldNow } from "#test/effect"
import { makeAuthority } from "../../../test/support/certificates.js"
import { freePath, LOOPBACK, pattern, readText, testsOn } from "../../../test/support/network.js"

const text = (bytes) => new TextDecoder().decode(bytes)
const settle = Effect.forEach(Array.from({ length: 50 }), () => yieldNow)
const echo = (connection) => Copy.copy(connection, connection)
const serving = (handler) =>
  Effect.tap(Socket.listen(LOOPBACK), (listener) => Effect.forkScoped(Socket.serve(listener, handler)))

/** Their reason, with its close code or the kind of our error. */
const failureOf = (call) =>
  Effect.map(Effect.flip(call), ({ reason }) => [reason._tag, reason.code ?? reason.cause?._tag])
const pullText = ({ pull }) => Effect.map(pull, (chunks) => chunks.map(text).join(""))

/** Their socket over a new connection, whose reader has a `scope` of its own, and our `peer` at the other end. */
const connected = Effect.gen(function* () {
  const listener = yield* Socket.listen(LOOPBACK, { linger: 0 })
  const socket = yield* ToPlatform.socket(Socket.connect(listener.address, { linger: 0 }))
  const scope = yield* Scope.fork(yield* Effect.scope)
  const reader = yield* Scope.provide(socket.reader, scope)
  return { socket, scope, reader, peer: yield* listener.accept, writer: yield* socket.writer }
})

const startServer = (layer, handler) =>
  Effect.gen(function* () {
    const server = yield* Effect.provide(SocketServer, yield* Layer.build(layer))
    return { ...server, running: yield* Effect.forkScoped(server.run((socket) => Effect.scoped(handler(socket)))) }
  })

describe("ToPlatform.socket", () => {
  const network = MemorySocket.layerWith({ capacity: 4 })
  const test = testsOn(network)

  test("runs their channel, joins a split surrogate pair, and half-closes at the end of its input", function* () {
    const socket = yield* ToPlatform.socket(Socket.connect((yield* serving(echo)).address))
    let replies = ""
    const conversation = Stream.make("one \ud83d", "\ude42 twö\ud83d").pipe(
      Stream.rechunk(1),
      Stream.pipeThroughChannel(TheirSocket.toChannelString(socket)),
      Stream.runForEach((reply) => Effect.sync(() => (replies += reply))),
    )
    expect(yield* failureOf(conversation)).toEqual(["SocketCloseError", 1000])
    expect(replies).toBe("one 🙂 twö\ufffd")
  })

  test("reads only when it is pulled, and can write after the peer's FIN", function* () {
    const { reader, writer, peer } = yield* connected
    const counted = Writer.counted(peer)
    yield* fork(Effect.andThen(Writer.writeAll(counted, "01234567"), peer.shutdown))
    yield* settle
    expect(counted.count).toBe(4)
    expect((yield* pullText(reader)) + (yield* pullText(reader))).toBe("01234567")
    expect(yield* failureOf(reader.pull)).toEqual(["SocketCloseError", 1000])
    yield* writer.writeAll(["o", Uint8Array.of(107)])
    expect(yield* readText(peer, 2)).toBe("ok")
  })

  test("opens a connection for each reader, and a write waits for one", function* () {
    const listener = yield* serving(echo)
    const socket = yield* ToPlatform.socket(Socket.connect(listener.address))
    const writer = yield* socket.writer
    for (const message of ["one", "two"]) {
      yield* Effect.andThen(fork(writer.write(message)), settle)
      expect(yield* Effect.scoped(Effect.flatMap(socket.reader, pullText))).toBe(message)
    }
    yield* settle
    expect(yield* MemorySocket.openSockets).toEqual([listener.address])
  })

  test("an interrupted pull has taken nothing", function* () {
    const { reader, peer } = yield* connected
    const content = Array.from({ length: 300 }, (_, index) => index).join()
    yield* fork(Writer.writeAll(peer, content))
    let received = ""
    const pull = Effect.forever(Effect.map(pullText(reader), (piece) => (received += piece)))
    for (let round = 0; round < 5000 && !received.endsWith("299"); round++) {
      const pulling = yield* fork(pull.pipe(withYieldEvery(3 + (round % 40))))
      for (let count = 0; count <= round % 4; count++) yield* yieldNow
      yield* Fiber.interrupt(pulling)
    }
    expect(received).toBe(content)
  })

  test("finishes a write whose caller was interrupted, from a copy, and drops one that had not begun", function* () {
    const { writer, peer } = yield* connected
    const message = Buffer.from("more than fits")
    const writes = [yield* fork(writer.write(message)), yield* fork(writer.write("queued"))]
    yield* settle
    yield* Fiber.interruptAll(writes.reverse())
    message.fill(0)
    expect(yield* readText(peer, 14)).toBe("more than fits")
    yield* writer.write("!")
    expect(yield* readText(peer, 1)).toBe("!")
  })

  it.scoped("resets a peer that takes only part of such a write", () =>
    Effect.gen(function* () {
      const { writer, peer, scope } = yield* connected
      yield* Fiber.interrupt(yield* Effect.tap(fork(writer.write("more than fits")), () => settle))
      const closing = yield* Effect.tap(fork(Scope.close(scope, Exit.void)), () => settle)
      yield* adjustClock("5 seconds")
      yield* Fiber.join(closing)
      expect((yield* Effect.flip(Reader.readToEnd(peer)))._tag).toBe("ConnectionReset")
    }).pipe(Effect.provide(network)),
  )

  test("a failure has our error as its cause, and is never followed by a clean end", function* () {
    const opened = (open) => Effect.flatMap(ToPlatform.socket(open), (socket) => socket.reader)
    expect(yield* failureOf(opened(Socket.connect(["127.0.0.1", 1])))).toEqual(["SocketOpenError", "ConnectionRefused"])
    expect((yield* Effect.flip(opened(Effect.fail(new IoError.TimedOut())))).reason.kind).toBe("Timeout")
    const { reader, writer, peer } = yield* connected
    yield* Effect.andThen(Writer.writeAll(peer, "cut"), peer.abort)
    expect(yield* pullText(reader)).toBe("cut")
    for (let count = 0; count < 2; count++) {
      expect(yield* failureOf(reader.pull)).toEqual(["SocketReadError", "ConnectionReset"])
    }
    expect((yield* failureOf(writer.write("x")))[0]).toBe("SocketWriteError")
  })

  test("a reply that has come is given before the failure of a half-close", function* () {
    const { read } = Reader.fromString("reply")
    const broken = { read, write: Effect.succeed, flush: Effect.void, shutdown: Effect.fail(new IoError.BrokenPipe()) }
    const socket = yield* ToPlatform.socket(Effect.succeed(broken))
    const reader = yield* socket.reader
    yield* Effect.scoped(socket.writer)
    expect(yield* pullText(reader)).toBe("reply")
    expect(yield* failureOf(reader.pull)).toEqual(["SocketWriteError", "BrokenPipe"])
  })

  test("the close of the reader's scope fails a waiting pull, on a connection that stays open too", function* () {
    const socket = yield* ToPlatform.socket(Effect.succeed((yield* Pipe.duplex())[0]))
    const scope = yield* Scope.make()
    const reader = yield* Scope.provide(socket.reader, scope)
    expect(yield* failureOf(reader.upgrade())).toEqual(["SocketUpgradeError", undefined])
    const pulling = yield* Effect.tap(fork(failureOf(reader.pull)), () => settle)
    yield* Scope.close(scope, Exit.void)
    expect(yield* Fiber.join(pulling)).toEqual(["SocketCloseError", 1006])
  })

  test("a CloseEvent ends both directions, after what was written", function* () {
    const { reader, writer, peer } = yield* connected
    const pulling = yield* fork(Effect.flip(reader.pull))
    yield* Effect.andThen(writer.write("bye"), writer.write(new TheirSocket.CloseEvent(4000, "why")))
    expect((yield* Fiber.join(pulling)).reason).toMatchObject({ code: 4000, closeReason: "why" })
    expect(yield* failureOf(writer.write("more"))).toEqual(["SocketCloseError", 4000])
    expect(yield* Reader.readToString(peer)).toBe("bye")
  })
})

const answerOnce = (socket) =>
  Effect.gen(function* () {
    const question = yield* pullText(yield* socket.reader)
    yield* (yield* socket.writer).write(`got ${question}`)
  })

const ask = (address, question) =>
  Effect.scoped(Effect.flatMap(Effect.tap(Socket.connect(address), Writer.writeAll(question)), Reader.readToString()))

describe("ToPlatform.socketServer", () => {
  const test = testsOn(NodeSocket.layer)

  test("serves on TCP, and can be run again", function* () {
    const server = yield* startServer(ToPlatform.socketServer(LOOPBACK), answerOnce)
    const address = `tcp://${server.address}`
    expect(yield* Effect.all([ask(address, "a"), ask(address, "b")], { concurrency: 2 })).toEqual(["got a", "got b"])
    yield* Fiber.interrupt(server.running)
    yield* fork(server.run((socket) => Effect.scoped(answerOnce(socket))))
    expect(yield* ask(address, "c")).toBe("got c")
    const taken = Layer.build(ToPlatform.socketServer(address))
    expect(yield* failureOf(taken)).toEqual(["SocketServerOpenError", "AddrInUse"])
  })

  test("serves on a Unix socket", function* () {
    const path = yield* freePath
    const { address } = yield* startServer(ToPlatform.socketServer(`unix://${path}`), answerOnce)
    expect([address.path, yield* ask(`unix://${path}`, "a")]).toEqual([path, "got a"])
  })

  testsOn(MemorySocket.layer)(
    "a socket's one connection closes with its reader, and it then refuses use",
    function* () {
      let handled
      const handler = (socket) => Effect.andThen(Effect.scoped(answerOnce((handled = socket))), Effect.never)
      const { address } = yield* startServer(ToPlatform.socketServer(["kv.internal", 7]), handler)
      expect(String(address)).toBe("0.0.0.0:7")
      expect(yield* ask(["kv.internal", 7], "a")).toBe("got a")
      expect(yield* failureOf(handled.reader)).toEqual(["SocketOpenError", "Closed"])
      expect(yield* failureOf((yield* handled.writer).write("x"))).toEqual(["SocketCloseError", 1006])
    },
  )
})

describe("upgrade", () => {
  const test = testsOn(NodeSocket.layer)
  const { ca, issue } = makeAuthority()
  const identity = (({ cert, key }) => ({ cert, key: Redacted.make(key) }))(issue())
  const trusting = { ca, servername: "localhost" }
  const servers = {
    ours: ToPlatform.socketServer(LOOPBACK),
    theirs: TheirNodeServer.layer({ host: "127.0.0.1", port: 0 }),
  }
  const clients = {
    ours: (port) => ToPlatform.socket(Socket.connect(["127.0.0.1", port])),
    theirs: (port) => TheirNodeSocket.makeNet({ host: "127.0.0.1", port }),
  }

  /** A server that agrees to STARTTLS and answers once, and a client that has been told to go ahead. */
  const negotiated = (options, server = "ours", client = "ours") =>
    Effect.gen(function* () {
      const handler = (socket) =>
        Effect.gen(function* () {
          const [reader, writer] = [yield* socket.reader, yield* socket.writer]
          yield* Effect.andThen(reader.pull, writer.write("go"))
          yield* reader.upgrade(options)
          yield* writer.write(`got ${yield* pullText(reader)}`)
        }).pipe(Effect.ignore)
      const socket = yield* clients[client]((yield* startServer(servers[server], handler)).address.port)
      const [reader, writer] = [yield* socket.reader, yield* socket.writer]
      yield* Effect.andThen(writer.write("STARTTLS"), reader.pull)
      const converse = (settings) =>
        reader.upgrade(settings).pipe(Effect.andThen(writer.write("secret")), Effect.andThen(pullText(reader)))
      return { reader, writer, converse }
    })

  for (const [server, client] of [
    ["ours", "ours"],
    ["ours", "theirs"],
    ["theirs", "ours"],
  ]) {
    test(`shakes hands, with ${server} as the server and ${client} as the client`, function* () {
      expect(yield* (yield* negotiated(identity, server, client)).converse(trusting)).toBe("got secret")
    })
  }

  test("a pull that is waiting goes on with the secure connection", function* () {
    const { reader, writer } = yield* negotiated(identity)
    const pulling = yield* Effect.tap(fork(pullText(reader)), () => settle)
    yield* Effect.andThen(reader.upgrade(trusting), writer.write("secret"))
    expect(yield* Fiber.join(pulling)).toBe("got secret")
    expect(yield* failureOf(reader.pull)).toEqual(["SocketCloseError", 1000])
  })

  test("verifies the server, unless it is told not to", function* () {
    for (const settings of [undefined, { ca, servername: "other.test" }]) {
      expect(yield* failureOf((yield* negotiated(identity)).converse(settings))).toEqual([
        "SocketUpgradeError",
        "TlsFailed",
      ])
    }
    expect(yield* (yield* negotiated(identity)).converse({ rejectUnauthorized: false })).toBe("got secret")
  })

  test("requestCert verifies the client", function* () {
    const demanding = negotiated({ ...identity, ca, requestCert: true })
    const own = { ...trusting, cert: [identity.cert], key: [identity.key] }
    expect(yield* (yield* demanding).converse(own)).toBe("got secret")
    expect((yield* Effect.flip((yield* demanding).converse(trusting)))._tag).toBe("SocketError")
  })

  test("refuses what it cannot do, and leaves the connection as it was", function* () {
    const refused = [
      undefined,
      { cert: identity.cert },
      { ...identity, requestCert: true },
      { ...identity, ca, requestCert: true, rejectUnauthorized: false },
      { ...identity, cert: [identity.cert, identity.cert] },
    ]
    const handler = (socket) =>
      Effect.gen(function* () {
        const reader = yield* socket.reader
        const failures = yield* Effect.forEach(refused, (options) => failureOf(reader.upgrade(options)))
        yield* (yield* socket.writer).write(failures.map(([, kind]) => kind).join())
      })
    const { address } = yield* startServer(servers.ours, handler)
    expect(yield* ask(`tcp://${address}`, "")).toBe("InvalidInput,InvalidInput,Unsupported,Unsupported,Unsupported")
  })
})

describe("FromPlatform.socket", () => {
  const test = testsOn(NodeSocket.layer)
  const connect = (port) => Effect.flatMap(TheirNodeSocket.makeNet({ host: "127.0.0.1", port }), FromPlatform.socket)
  const tagOf = (call) => Effect.map(Effect.flip(call), (error) => error._tag)

  test("carries both directions at once, and half-closes", function* () {
    const connection = yield* connect((yield* serving(echo)).port)
    const content = pattern(1 << 20)
    const send = Effect.andThen(Writer.writeAll(connection, content), connection.shutdown)
    const [echoed] = yield* Effect.all([Reader.readToEnd(connection), send], { concurrency: 2 })
    expect(Buffer.compare(echoed, content)).toBe(0)
  })

  test("keeps what came before the peer's close, and then refuses writes", function* () {
    const connection = yield* connect((yield* serving(Writer.writeAll("last words"))).port)
    expect(yield* Reader.readToString(connection)).toBe("last words")
    expect(yield* tagOf(Writer.writeAll(connection, "x"))).toBe("BrokenPipe")
  })

  test("keeps the errno of a refusal and of a reset", function* () {
    const listener = yield* Socket.listen(LOOPBACK)
    const connection = yield* connect(listener.port)
    yield* (yield* listener.accept).abort
    expect((yield* Effect.flip(Reader.readToEnd(connection))).code).toBe("ECONNRESET")
    yield* listener.close
    expect(yield* tagOf(connect(listener.port))).toBe("ConnectionRefused")
  })

  test("delivers what was written when its scope closes, and is Closed afterwards", function* () {
    const listener = yield* Socket.listen(LOOPBACK)
    const receiving = yield* fork(Effect.flatMap(listener.accept, Reader.readToEnd()))
    const content = pattern(1 << 20)
    const connection = yield* Effect.scoped(Effect.tap(connect(listener.port), Writer.writeAll(content)))
    expect(Buffer.compare(yield* Fiber.join(receiving), content)).toBe(0)
    expect(yield* tagOf(connection.read(new Uint8Array(1)))).toBe("Closed")
  })

  const overWebSocket = (handler) =>
    Effect.gen(function* () {
      const { address } = yield* startServer(TheirNodeServer.layerWebSocket({ host: "127.0.0.1", port: 0 }), handler)
      return yield* FromPlatform.socket(yield* TheirSocket.makeWebSocket(`ws://${address}`))
    }).pipe(Effect.provide(TheirNodeWS.layerWebSocketConstructor))

  test("carries bytes over a WebSocket, from each side, up to its close", function* () {
    const answer = (io) => Effect.flatMap(readText(io, 4), (question) => Writer.writeAll(io, `got ${question}`))
    const connection = yield* overWebSocket((socket) => Effect.flatMap(FromPlatform.socket(socket), answer))
    yield* Writer.writeAll(Faults.oneByte(connection), "ping")
    expect(yield* Reader.readToString(connection)).toBe("got ping")
  })

  test("a WebSocket's close with an error code is no clean end", function* () {
    const connection = yield* overWebSocket((socket) =>
      Effect.flatMap(Effect.andThen(socket.reader, socket.writer), ({ write }) =>
        Effect.andThen(write("part"), write(new TheirSocket.CloseEvent(1011, "oops"))),
      ),
    )
    expect(yield* readText(connection, 4)).toBe("part")
    expect(yield* Effect.flip(Reader.readToEnd(connection))).toMatchObject({
      _tag: "ConnectionReset",
      message: expect.stringContaining("1011: oops"),
    })
  })

  test("joins a surrogate pair that is split between frames", function* () {
    const frames = ["a\ud83d", "\ude42", "\ud83d"]
    const start = (input) => (frames.forEach((frame) => input.enqueue(frame)), input.close())
    const streams = { readable: new ReadableStream({ start }), writable: new WritableStream() }
    const connection = yield* FromPlatform.socket(yield* TheirSocket.fromTransformStream(Effect.succeed(streams)))
    expect(yield* Reader.readToString(connection)).toBe("a🙂\ufffd")
  })

  testsOn(MemorySocket.layer)("passes backpressure and our own errors through both bridges", function* () {
    const listener = yield* Socket.listen(LOOPBACK)
    const connection = yield* FromPlatform.socket(yield* ToPlatform.socket(Socket.connect(listener.address)))
    const peer = Writer.counted(yield* listener.accept)
    const content = pattern(2 << 20)
    yield* fork(Effect.andThen(Writer.writeAll(peer, content), peer.inner.abort))
    yield* settle
    expect(peer.count).toBeLessThan(1 << 20)
    expect(Buffer.compare(yield* Reader.readExact(connection, content.length), content)).toBe(0)
    expect(yield* Effect.flip(Reader.readToEnd(connection))).toMatchObject({
      _tag: "ConnectionReset",
      address: listener.address,
    })
  })
})
