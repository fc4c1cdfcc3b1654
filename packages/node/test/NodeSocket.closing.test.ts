// A close either delivers the output or says that it could not.
import { BufWriter, Process, Socket, Writer } from "@effect-io/core"
import { NodeProcess, NodeSocket } from "@effect-io/node"
import { describe, expect } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Layer from "effect/Layer"
import { once } from "node:events"
import * as Net from "node:net"
import * as Tls from "node:tls"
import { defectsOf } from "#test/effect"
import { makeAuthority } from "../../../test/support/certificates.js"
import { connectedPair, freePath, LOOPBACK, pattern, testsOn } from "../../../test/support/network.js"
import { onLinux, onPosix } from "../../../test/support/systems.js"
import { fails, hasLeft, start } from "../../core/test/support/running.js"
import { nodeSockets } from "./support/sockets.js"

const { ca, issue } = makeAuthority()
const identity = issue()

/** More than a peer's system takes unasked, and less than ours does. */
const QUEUED = 600_000
/** Many times the `linger` of these tests. */
const BUSY = "400 millis"
const PATIENT = { linger: "50 millis", closeTimeout: "1 minute" }
const IMPATIENT = { linger: "20 millis", closeTimeout: "200 millis" }

/** A connection to a plain Node socket, which does not read until it is told to, and never closes by itself. */
const toPeer = (transport, options) =>
  Effect.gen(function* () {
    const path = transport === "unix" ? yield* freePath : undefined
    const server = (transport === "tls" ? Tls : Net).createServer({ ...identity, allowHalfOpen: true })
    const accepted = once(server, transport === "tls" ? "secureConnection" : "connection")
    yield* Effect.addFinalizer(() => Effect.sync(() => server.close()))
    yield* Effect.promise(() => once(server.listen(path ?? { host: "127.0.0.1", port: 0 }), "listening"))
    const address = path ? `unix://${path}` : ["127.0.0.1", server.address().port]
    const connection = yield* Socket.connect(address, { ...options, ...(transport === "tls" && { tls: { ca } }) })
    const [peer] = yield* Effect.promise(() => accepted)
    peer.on("error", () => {})
    let heartbeat
    const chatter = () => void (heartbeat = setInterval(() => peer.writable && peer.write("."), 2).unref())
    const closed = new Promise((done) => peer.on("close", done)).then(() => clearInterval(heartbeat))
    const readAll = Effect.promise(() => {
      let count = 0
      peer.on("data", (chunk) => (count += chunk.length))
      return Promise.race([closed, new Promise((done) => peer.on("end", done))]).then(() => count)
    })
    return { connection, peer, chatter, readAll }
  })

/** As `toPeer`, once `size` bytes have been flushed. */
const sent = (transport, options, size = QUEUED) =>
  Effect.tap(toPeer(transport, options), ({ connection, peer }) =>
    Effect.addFinalizer(() => Effect.sync(() => peer.destroy())).pipe(
      Effect.andThen(Writer.writeAll(connection, pattern(size))),
      Effect.andThen(connection.flush),
    ),
  )

describe.runIf(onLinux).each(["tcp", "tls"])("output in the system's queue, over %s", (transport) => {
  const test = testsOn(NodeSocket.layer)

  test("reaches a busy peer that keeps sending, however short linger is", function* () {
    const { connection, chatter, readAll } = yield* sent(transport, PATIENT)
    chatter()
    const closing = yield* start(connection.close)
    yield* Effect.sleep(BUSY)
    expect(closing.isDone()).toBe(false)
    expect(yield* readAll).toBe(QUEUED)
    yield* closing.join
  })

  test("reaches a peer that is silent until it starts to read", function* () {
    const { connection, peer, readAll } = yield* sent(transport, PATIENT)
    const closing = yield* start(connection.close)
    yield* Effect.sleep(BUSY)
    peer.write("ready")
    expect(yield* readAll).toBe(QUEUED)
    yield* closing.join
  })

  test("reaches the peer after an interruption too, from the background", function* () {
    const { connection, chatter, readAll } = yield* sent(transport, PATIENT)
    chatter()
    yield* (yield* start(connection.close)).interrupt
    yield* Effect.sleep(BUSY)
    expect(yield* readAll).toBe(QUEUED)
  })

  test("is TimedOut if a peer that keeps sending never takes it", function* () {
    const { connection, chatter } = yield* sent(transport, IMPATIENT)
    chatter()
    yield* fails(connection.close, "TimedOut", { operation: "close", address: connection.remoteAddress })
  })

  test("is ConnectionReset if the peer resets while it is waited for", function* () {
    const { connection, peer } = yield* sent(transport, PATIENT)
    const closing = yield* start(fails(connection.close, "ConnectionReset"))
    yield* Effect.sleep("1 second")
    peer.destroy()
    yield* closing.join
  })

  test("is left to the system if the peer is silent, and arrives", function* () {
    const { connection, readAll } = yield* sent(transport, IMPATIENT)
    yield* connection.close
    expect(yield* readAll).toBe(QUEUED)
  })

  test("does not fail the close once a peer that sends for ever has taken it", function* () {
    const { connection, chatter, readAll } = yield* sent(transport, PATIENT)
    chatter()
    expect((yield* Effect.all([readAll, connection.close], { concurrency: 2 }))[0]).toBe(QUEUED)
  })

  test("is never given up while a peer in this process has the connection open", function* () {
    const tls = transport === "tls"
    const connect = { linger: "10 millis", closeTimeout: "10 millis", ...(tls && { tls: { ca } }) }
    const { client, server } = yield* connectedPair(LOOPBACK, { connect, listen: tls ? { tls: identity } : {} })
    yield* Writer.writeAll(client, "x".repeat(QUEUED))
    yield* client.close
    yield* Effect.raceFirst(Effect.forever(Effect.delay(Writer.writeAll(server, "."), 5)), Effect.sleep(BUSY))
    yield* hasLeft(server, "x".repeat(QUEUED))
  })
})

describe("a close does not wait for a peer in this process", () => {
  const test = testsOn(NodeSocket.layer)
  const options = { linger: "1 hour" }

  for (const end of ["client", "server"]) {
    test(`on the ${end}'s end, at a port that the system chose`, function* () {
      const pair = yield* connectedPair(LOOPBACK, { connect: options, listen: options })
      yield* Writer.writeAll(pair[end], "output")
      yield* pair[end].close
      yield* hasLeft(end === "client" ? pair.server : pair.client, "output")
    })
  }

  test("but does wait for another peer of the same listener", function* () {
    const { listener } = yield* connectedPair(LOOPBACK, { listen: options })
    const peer = Net.connect({ host: "127.0.0.1", port: listener.port, allowHalfOpen: true }).resume()
    const connection = yield* listener.accept
    yield* Writer.writeAll(connection, "output")
    let isClosed = false
    const closing = yield* start(Effect.map(connection.close, () => (isClosed = true)))
    if (!peer.readableEnded) yield* Effect.promise(() => once(peer, "end"))
    expect(isClosed).toBe(false)
    peer.end()
    yield* closing.join
  })
})

describe("where the system does not show its queue", () => {
  const test = testsOn(nodeSockets[1].layer)

  test("a close waits for the FIN of a peer that keeps sending", function* () {
    const { connection, peer, chatter, readAll } = yield* sent("tcp", PATIENT)
    chatter()
    const closing = yield* start(connection.close)
    yield* Effect.sleep(BUSY)
    expect(yield* readAll).toBe(QUEUED)
    peer.end()
    yield* closing.join
  })

  test("it is TimedOut if that FIN does not come, unless the output was small or the peer is silent", function* () {
    // Long enough for the chatter to arrive on a busy machine.
    const options = { ...IMPATIENT, linger: "400 millis" }
    const [large, small, silent] = yield* Effect.forEach([QUEUED, 100, QUEUED], (size) => sent("tcp", options, size))
    large.chatter()
    small.chatter()
    yield* fails(large.connection.close, "TimedOut")
    yield* Effect.all([small.connection.close, silent.connection.close])
  })
})

describe.each(nodeSockets)("after a write has timed out on $name (W8)", ({ layer }) => {
  const test = testsOn(Layer.merge(layer, NodeProcess.layer))
  const closeTimeout = "50 millis"
  /** The system's buffers grow for a while, so it takes a flush to show that nothing moves. */
  const stall = (writer) =>
    Effect.gen(function* () {
      const timesOut = (effect) => Effect.map(Effect.exit(Effect.timeout(effect, 300)), Exit.isFailure)
      do expect(yield* timesOut(Writer.writeAll(writer, pattern(32_000_000)))).toBe(true)
      while (!(yield* timesOut(writer.flush)))
    })

  for (const transport of ["tcp", "tls", ...(onPosix ? ["unix"] : [])]) {
    test(`a close over ${transport} gives up after closeTimeout, and says so`, function* () {
      const { connection } = yield* sent(transport, { closeTimeout }, 0)
      yield* stall(connection)
      yield* fails(connection.close, "TimedOut")
    })
  }

  test("so does a buffer over a child's input, and the child is stopped", function* () {
    const program = Effect.gen(function* () {
      const child = yield* Process.spawn(process.execPath, ["-e", "setInterval(() => {}, 1000)"])
      yield* stall(yield* BufWriter.make(child.stdin, { closeTimeout }))
    })
    expect(defectsOf(yield* Effect.exit(Effect.scoped(program)))).toMatchObject([{ _tag: "TimedOut" }])
  })
})
