// Usage: node tlsTeardown.js STAGE, with { ca, cert, key } as JSON in $TLS. Ends TLS connections in every way, from the
// fiber that Node's own callbacks have just resumed, and prints what went wrong, if the process lives to tell.
import { Reader, Socket, Writer } from "@effect-io/core"
import { NodeSocket } from "@effect-io/node"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import { readdirSync } from "node:fs"
import * as Tls from "node:tls"

const { ca, ...identity } = JSON.parse(process.env.TLS)
const LOOPBACK = ["127.0.0.1", 0]
const ROUNDS = 3
const SIDES = ["client", "server"]
const problems = new Set()

const iteration = Effect.promise(() => new Promise((done) => setImmediate(done)))
const iterations = (count) => Effect.forEach(Array.from({ length: count }), () => iteration)
const both = (effects) => Effect.all(effects.map(Effect.exit), { concurrency: "unbounded" })
const descriptors = () => readdirSync("/dev/fd").length

/** Each gives the Effects that make the two ends of one connection. */
const openers = {
  direct: Effect.map(Socket.listen(LOOPBACK, { tls: identity }), (listener) => ({
    listener,
    client: Socket.connect(listener.address, { tls: { ca } }),
    server: listener.accept,
  })),
  startTls: Effect.gen(function* () {
    const listener = yield* Socket.listen(LOOPBACK)
    const plain = { client: yield* Socket.connect(listener.address), server: yield* listener.accept }
    return {
      plain,
      client: Socket.startTls(plain.client, { role: "client", ca }),
      server: Socket.startTls(plain.server, { role: "server", ...identity }),
    }
  }),
}

const endings = {
  abort: (connection) => connection.abort,
  close: (connection) => connection.close,
  abortDuringClose: (connection) => both([connection.close, connection.abort]),
  closeDuringAbort: (connection) => both([connection.abort, connection.close]),
  fail: () => Effect.fail("failed"),
}

/** What `ours` does just before it ends the connection, and what its peer does. */
const moments = {
  handshake: { ours: () => Effect.void, peer: Reader.readToEnd },
  data: {
    ours: (connection) => Reader.readExact(connection, 1),
    peer: (connection) =>
      Effect.andThen(Writer.writeAll(connection, new Uint8Array(50_000)), Reader.readToEnd(connection)),
  },
  flush: {
    ours: (connection) => Effect.andThen(Writer.writeAll(connection, new Uint8Array(50_000)), connection.flush),
    peer: Reader.readToEnd,
  },
  end: { ours: Reader.readToEnd, peer: (connection) => connection.close },
  error: {
    ours: (connection) => Effect.andThen(Writer.writeAll(connection, "x"), Effect.exit(Reader.readToEnd(connection))),
    peer: (connection) => Effect.andThen(Reader.readExact(connection, 1), connection.abort),
  },
}

const atMoment = function* (name) {
  const { ours, peer } = moments[name]
  for (const [opener, open] of Object.entries(openers)) {
    for (const side of SIDES) {
      for (const [ending, end] of Object.entries(endings)) {
        const scenario = Effect.gen(function* () {
          const ends = yield* open
          const endOurs = Effect.flatMap(ends[side], (connection) =>
            Effect.flatMap(ours(connection), () => end(connection)),
          )
          const other = Effect.flatMap(ends[side === "client" ? "server" : "client"], peer)
          // A server may never hear of a client that left at once, and a failed upgrade has no scope of its own.
          const fiber = yield* Effect.forkScoped(Effect.exit(Effect.scoped(other)))
          yield* Effect.exit(Effect.scoped(endOurs))
          if (name !== "data" || ending !== "abort") return yield* iterations(3)
          if (Exit.isSuccess(yield* Fiber.join(fiber))) problems.add(`${opener} ${side}: an abort looked like an end`)
        })
        yield* Effect.scoped(scenario)
      }
    }
  }
}

const stages = {
  ...Object.fromEntries(Object.keys(moments).map((name) => [name, () => atMoment(name)])),

  *duringHandshake() {
    for (const open of Object.values(openers)) {
      for (let count = 0; count < 8; count++) {
        for (const side of SIDES) {
          for (const ending of ["abort", "close", "interrupt"]) {
            const scenario = Effect.gen(function* () {
              const ends = yield* open
              const client = yield* Effect.forkScoped(Effect.exit(ends.client))
              const server = yield* Effect.forkScoped(Effect.exit(ends.server))
              yield* iterations(count)
              if (ending === "interrupt") yield* Fiber.interrupt({ client, server }[side])
              else yield* Effect.exit(ends.plain?.[side][ending] ?? ends.listener.close)
            })
            yield* Effect.scoped(scenario)
          }
        }
      }
    }
  },

  *fullBacklog() {
    const listener = yield* Socket.listen(LOOPBACK, { tls: identity, backlog: 2 })
    const knock = Effect.promise(
      () =>
        new Promise((done) => {
          const client = Tls.connect({ host: "127.0.0.1", port: listener.port, ca })
          client.on("error", done).on("secureConnect", done).on("close", done).resume()
        }),
    )
    for (let count = 0; count < 8; count++) yield* Effect.andThen(knock, iterations(3))
    yield* both(Array(8).fill(knock))
  },

  *refused() {
    const listener = yield* Socket.listen(LOOPBACK, { tls: { ...identity, clientCa: ca } })
    for (const tls of [{}, { ca }, { ca, serverName: "other" }]) {
      yield* Effect.exit(Effect.scoped(Effect.flatMap(Socket.connect(listener.address, { tls }), Reader.readToEnd)))
    }
  },
}

const main = Effect.gen(function* () {
  // Node keeps a spare descriptor from its first listener on.
  yield* Effect.scoped(Socket.listen(LOOPBACK))
  const before = descriptors()
  for (let round = 0; round < ROUNDS; round++) yield* Effect.scoped(Effect.gen(stages[process.argv[2]]))
  for (let tries = 0; tries < 500 && descriptors() > before; tries++) yield* Effect.sleep(10)
  if (descriptors() > before) problems.add("a descriptor was left open")
})

await Effect.runPromise(Effect.provide(main, NodeSocket.layer))
console.log(JSON.stringify([...problems]))
