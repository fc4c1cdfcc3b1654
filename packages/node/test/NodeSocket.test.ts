import { Buffer as Buffers, BufReader, Process, Reader, Socket, Writer } from "@effect-io/core"
import { NodeProcess, NodeSocket } from "@effect-io/node"
import { afterEach, describe, expect, vi } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Scope from "effect/Scope"
import dns from "node:dns"
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, unlinkSync, writeFileSync } from "node:fs"
import Net from "node:net"
import { dirname, relative } from "node:path"
import { defectsOf, fork, provideScope, withYieldEvery, yieldNow } from "#test/effect"
import { connectedPair, fillUp, freePath, LOOPBACK, pattern, readText, testsOn } from "../../../test/support/network.js"
import { onLinux, onPosix } from "../../../test/support/systems.js"
import {
  abandon,
  fails,
  gives,
  hasLeft,
  readSome,
  settle,
  start,
  nextIteration,
} from "../../core/test/support/running.js"
import { event, nodeSockets, openDescriptors, plainServer } from "./support/sockets.js"

afterEach(() => void vi.restoreAllMocks())

/** Our connection, in a scope of its own, to a plain Node socket in what could be another process. */
const toPlainPeer = (options = {}) =>
  Effect.gen(function* () {
    const { address, peer } = yield* plainServer
    const scope = yield* Scope.make()
    yield* Effect.addFinalizer(() => Scope.close(scope, Exit.fail("over")))
    const connection = yield* provideScope(Socket.connect(address, options), scope)
    return { connection, peer: yield* peer, close: (exit = Exit.void) => Scope.close(scope, exit) }
  })

/** Leaves bytes that were accepted, and that the system has no room for. Its buffers grow for a while. */
const clog = (connection) =>
  Effect.gen(function* () {
    do yield* fillUp(connection)
    while (yield* Effect.raceFirst(Effect.as(connection.flush, true), Effect.as(Effect.sleep(300), false)))
  })

describe.each(nodeSockets)("NodeSocket on $name", ({ layer }) => {
  const test = testsOn(layer)

  test("no-delay is on unless it is turned off, and keep-alive is passed on, at both ends", function* () {
    const noDelay = vi.spyOn(Net.Socket.prototype, "setNoDelay")
    const keepAlive = vi.spyOn(Net.Socket.prototype, "setKeepAlive")
    yield* connectedPair()
    const options = { noDelay: false, keepAlive: "1 minute" }
    yield* connectedPair(LOOPBACK, { connect: options, listen: options })
    expect(noDelay.mock.calls.flat()).toEqual([true, true, false, false])
    expect(keepAlive.mock.calls.flat()).toEqual([true, 60_000, true, 60_000])
  })

  test("a peer that sends without end is held back, by the system and not by our memory", function* () {
    const ours = vi.spyOn(Net.Socket.prototype, "connect")
    const { connection, peer } = yield* toPlainPeer()
    yield* abandon(readSome(connection))
    peer.write(pattern(24 * 1024 * 1024))
    while (ours.mock.contexts[0].bytesRead === 0) yield* nextIteration
    for (let round = 0; round < 10; round++) yield* settle
    expect(ours.mock.contexts[0].bytesRead).toBeLessThan(512 * 1024)
  })

  test.runIf(onPosix)(
    "no descriptor is left, wherever an interruption lands in listen, connect or accept",
    function* () {
      yield* Effect.scoped(connectedPair())
      yield* settle
      const before = openDescriptors()
      for (const pause of [yieldNow, nextIteration]) {
        for (let steps = 0; steps < (pause === nextIteration ? 8 : 120); steps += pause === nextIteration ? 1 : 3) {
          const fiber = yield* fork(Effect.scoped(connectedPair()).pipe(withYieldEvery(3)))
          for (let step = 0; step < steps; step++) yield* step % 16 === 15 ? nextIteration : pause
          yield* Fiber.interrupt(fiber)
        }
      }
      while (openDescriptors() > before) yield* nextIteration
    },
  )

  describe("closing", () => {
    test("waits for the peer's FIN, and drops its input meanwhile", function* () {
      const { connection, peer, close } = yield* toPlainPeer({ linger: "1 minute" })
      yield* Writer.writeAll(connection, "output")
      const closing = yield* start(close())
      yield* Effect.promise(() => new Promise((done) => peer.write(pattern(16 * 1024 * 1024), done)))
      expect(closing.isDone()).toBe(false)
      expect(String(yield* event(peer.resume(), "data"))).toBe("output")
      peer.end()
      yield* closing.join
    })

    test.runIf(onPosix)("waits no longer than linger", function* () {
      const { connection, close } = yield* toPlainPeer({ linger: "20 millis" })
      yield* Writer.writeAll(connection, "output")
      const before = openDescriptors()
      yield* close()
      expect(openDescriptors()).toBe(before - 1)
    })

    test("holds up neither a failure, nor an interruption, nor a connection that never wrote", function* () {
      const [failed, interrupted, silent] = yield* Effect.forEach([1, 2, 3], () => toPlainPeer({ linger: "1 minute" }))
      yield* Effect.forEach([failed, interrupted], ({ connection }) => Writer.writeAll(connection, "output"))
      yield* failed.close(Exit.fail("failed"))
      yield* abandon(interrupted.close())
      yield* silent.close()
    })

    test("gives a stuck flush closeTimeout after an interruption, and then it is a defect (W8)", function* () {
      const { connection, close } = yield* toPlainPeer({ closeTimeout: "20 millis" })
      yield* clog(connection)
      expect(defectsOf(yield* abandon(close()))).toMatchObject([{ _tag: "TimedOut" }])
    })

    test("reports bytes that a reset has lost, once: typed from close or flush, else as a defect (W8)", function* () {
      const lost = Effect.tap(toPlainPeer(), ({ connection, peer }) =>
        Effect.map(clog(connection), () => peer.resetAndDestroy()),
      )
      const [unseen, closed, flushed] = yield* Effect.all([lost, lost, lost], { concurrency: 3 })
      expect(defectsOf(yield* Effect.exit(unseen.close()))).toMatchObject([{ _tag: "ConnectionReset" }])
      yield* fails(closed.connection.close, "ConnectionReset")
      yield* fails(flushed.connection.flush, "ConnectionReset")
      yield* Effect.all([closed.close(), flushed.close()])
    })
  })
})

describe("NodeSocket", () => {
  const test = testsOn(NodeSocket.layer)

  test.runIf(onPosix)("reads without data events at both ends, and writes in the caller's own step", function* () {
    const push = vi.spyOn(Net.Socket.prototype, "push")
    const write = vi.spyOn(Net.Socket.prototype, "write")
    const { client, server } = yield* connectedPair()
    for (const [from, to] of [
      [client, server],
      [server, client],
    ]) {
      expect(Effect.runSync(from.writeVectored([Buffer.from("ab"), Buffer.from("cd")]))).toBe(4)
      yield* gives(readText(to, 4), "abcd")
    }
    const onTcp = (spy) => spy.mock.contexts.filter((socket) => socket.remotePort !== undefined)
    expect([onTcp(push), onTcp(write)]).toEqual([[], []])
  })

  test("an idle connection holds no buffer, even after heavy traffic", function* () {
    const { client, server } = yield* connectedPair()
    const { inUse } = yield* Buffers.stats
    const input = yield* BufReader.make(server)
    yield* abandon(BufReader.fill(input))
    expect((yield* Buffers.stats).inUse).toBe(inUse)
    yield* fork(Writer.writeAll(client, pattern(4_000_000)))
    for (let left = 4_000_000; left > 0; left -= 1000) yield* Reader.readExact(input, 1000)
    yield* abandon(BufReader.fill(input))
    expect((yield* Buffers.stats).inUse).toBe(inUse)
  })

  test.runIf(onPosix)("a reply that came before a reset can be read after a write has failed", function* () {
    const { connection, peer } = yield* toPlainPeer()
    peer.write("413 too large", () => peer.resetAndDestroy())
    yield* Effect.flip(Effect.forever(Writer.writeAll(connection, pattern(100_000))))
    yield* gives(readText(connection, 13), "413 too large")
    yield* fails(readSome(connection), "ConnectionReset")
  })

  test.runIf(onPosix)("a reset behind unread data is told from a FIN after our own shutdown too", function* () {
    const { connection, peer } = yield* toPlainPeer()
    yield* connection.shutdown
    peer.write("cut sho", () => peer.resetAndDestroy())
    yield* event(peer, "close")
    yield* fails(Reader.readToEnd(connection), "ConnectionReset", { transferred: 7 })
  })

  test("a name with no address is HostNotFound", function* () {
    const error = Object.assign(new Error("getaddrinfo ENOTFOUND"), { code: "ENOTFOUND" })
    vi.spyOn(dns, "lookup").mockImplementation((...args) => process.nextTick(args.at(-1), error))
    vi.spyOn(dns.promises, "lookup").mockRejectedValue(error)
    // A name that would still be found on this machine, were the stand-in ever passed by.
    yield* fails(Socket.connect(["localhost", 1]), "HostNotFound", { code: "ENOTFOUND", address: "tcp://localhost:1" })
    yield* fails(Socket.listen(["localhost", 0]), "HostNotFound")
    yield* fails(Socket.connectUdp(["localhost", 1]), "HostNotFound")
  })

  test("a datagram to a name says which family of address was looked for", function* () {
    const { lookup } = dns
    const error = Object.assign(new Error("getaddrinfo ENOTFOUND"), { code: "ENOTFOUND" })
    vi.spyOn(dns, "lookup").mockImplementation((host, ...rest) =>
      host === "localhost" ? process.nextTick(rest.at(-1), error) : lookup(host, ...rest),
    )
    const socket = yield* Socket.bindUdp(["::1", 0])
    const reason = "no IPv6 address was found for the name"
    yield* fails(socket.send("x", ["localhost", socket.port]), "HostNotFound", { reason })
  })

  test("each address of a name is tried, and the timeout covers the look-up", function* () {
    const listener = yield* Socket.listen(LOOPBACK)
    const both = [
      { address: "::1", family: 6 },
      { address: "127.0.0.1", family: 4 },
    ]
    const lookup = vi
      .spyOn(dns, "lookup")
      .mockImplementation((_host, _options, done) => process.nextTick(done, null, both))
    const address = ["localhost", listener.port]
    expect((yield* Socket.connect(address)).remoteAddress).toBe(listener.address)
    yield* listener.close
    yield* fails(Socket.connect(address), "ConnectionRefused")
    lookup.mockImplementation(() => {})
    yield* fails(Socket.connect(address, { timeout: "10 millis" }), "TimedOut")
  })

  test("an address that Node gave up for being slow gets a second, longer try", function* () {
    const listener = yield* Socket.listen(LOOPBACK)
    const errors = ["ETIMEDOUT", "ENETUNREACH"].map((code) => Object.assign(new Error(code), { code }))
    const giveUp = function () {
      return this.destroy(new AggregateError(errors))
    }
    const connect = vi.spyOn(Net.Socket.prototype, "connect").mockImplementationOnce(giveUp)
    expect((yield* Socket.connect(listener.address)).remoteAddress).toBe(listener.address)
    expect(connect.mock.calls.map(([options]) => options.autoSelectFamilyAttemptTimeout)).toEqual([undefined, 5000])
    connect.mockClear().mockImplementation(giveUp)
    yield* fails(Socket.connect(listener.address), "TimedOut")
    expect(connect).toHaveBeenCalledTimes(2)
  })

  test("a connection that an accept gets after its scope has closed is closed at once", function* () {
    const listener = yield* Socket.listen(LOOPBACK)
    const scope = yield* Scope.make()
    yield* start(provideScope(listener.accept, scope))
    yield* Scope.close(scope, Exit.void)
    yield* hasLeft(yield* Socket.connect(listener.address), "")
  })

  describe.runIf(onPosix)("a Unix listener", () => {
    test("removes its own file, and leaves one that has replaced it", function* () {
      const path = yield* freePath
      const first = yield* Socket.listen(`unix://${path}`)
      unlinkSync(path)
      const second = yield* Socket.listen(`unix://${path}`)
      yield* first.close
      expect(readdirSync(dirname(path))).toEqual(["s"])
      yield* Socket.connect(second.address)
      yield* second.close
      expect(existsSync(path)).toBe(false)
    })

    test("follows a symlink before the .. after it, as the system does", function* () {
      const folder = dirname(yield* freePath)
      mkdirSync(`${folder}/a/b`, { recursive: true })
      symlinkSync(`${folder}/a/b`, `${folder}/link`)
      yield* Socket.listen(`unix://${folder}/link/../one`)
      yield* Socket.listen(`unix://${relative(".", folder)}/link/../two`)
      expect(readdirSync(`${folder}/a`).sort()).toEqual(["b", "one", "two"])
    })

    test("takes a short path in a deep folder, and removes just its own file after a change of directory", function* () {
      const other = dirname(yield* freePath)
      const deep = `${other}/${"deep/".repeat(25)}`
      mkdirSync(deep, { recursive: true })
      writeFileSync(`${other}/s`, "precious")
      const before = process.cwd()
      yield* Effect.addFinalizer(() => Effect.sync(() => process.chdir(before)))
      process.chdir(deep)
      const [numbered, named] = [yield* connectedPair("unix://80"), yield* connectedPair("unix://s")]
      yield* numbered.listener.close
      expect(readdirSync(deep)).toEqual(["s"])
      process.chdir(other)
      yield* named.listener.close
      expect([readdirSync(deep), readFileSync("s", "utf8")]).toEqual([[], "precious"])
    })

    test.runIf(onLinux)("that is busy is waited for, until the timeout", function* () {
      const path = yield* freePath
      // It accepts nobody until its input ends.
      const script = `const fs = require("fs")
        require("net").createServer((socket) => socket.on("error", () => {}).end("served"))
          .listen({ path: process.argv[1], backlog: 1 }, () => (fs.writeSync(1, "!"), fs.readFileSync(0)))`
      const server = yield* Effect.provide(Process.spawn(process.execPath, ["-e", script, path]), NodeProcess.layer)
      yield* Reader.readExact(server.stdout, 1)
      const connect = (timeout = undefined) => Socket.connect(`unix://${path}`, { timeout })
      yield* Effect.all([connect(), connect()])
      const waiting = yield* fork(Effect.flatMap(connect(), (connection) => Reader.readToString(connection)))
      yield* fails(connect("50 millis"), "TimedOut")
      yield* server.stdin.shutdown
      yield* gives(Fiber.join(waiting), "served")
    })

    test("leaves a file that was there before it", function* () {
      const path = yield* freePath
      writeFileSync(path, "precious")
      yield* fails(Socket.listen(`unix://${path}`), "AddrInUse")
      yield* settle
      expect(readFileSync(path, "utf8")).toBe("precious")
    })

    test("refuses a path that the system would cut short, and names a missing folder", function* () {
      const path = yield* freePath
      yield* fails(Socket.listen(`unix://${path}${"x".repeat(108)}`), "InvalidInput")
      yield* fails(Socket.connect(`unix://${path}${"x".repeat(108)}`), "InvalidInput")
      yield* fails(Socket.listen(`unix://${path}\udce9`), "InvalidInput")
      yield* fails(Socket.listen(`unix://${path}/s`), "NotFound")
      expect(readdirSync(dirname(path))).toEqual([])
    })
  })
})
