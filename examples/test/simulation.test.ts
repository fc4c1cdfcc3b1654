// The kv-server's handler and the journal, as they are, under the simulation.
import { BufReader, Reader, Socket, Writer } from "@effect-io/core"
import { Simulation } from "@effect-io/testing"
import { describe, expect, it } from "@effect/vitest"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Option from "effect/Option"
import * as Random from "effect/Random"
import * as Journal from "../src/journal.js"
import { handle } from "../src/kv/handler.js"

const seeds = Number(process.env.SEEDS ?? 100)
const explores = (name, body, options) =>
  it.effect(name, () => Simulation.explore(Effect.gen(body), { seeds, ...options }), 300 * seeds)

describe("the kv-server's handler", () => {
  const request = (...words) => `*${words.length}\r\n${words.map((word) => `$${word.length}\r\n${word}\r\n`).join("")}`
  const startServer = (store) =>
    Simulation.host(
      "kv",
      Effect.flatMap(
        Socket.listen(["0.0.0.0", 6379]),
        Socket.serve((connection) => Effect.ignore(handle(store, connection))),
      ),
    )
  const connect = Socket.connect(["kv", 6379])

  /** Counts up three times, and adds each reply to `replies`. */
  const count = (replies) =>
    Effect.gen(function* () {
      const connection = yield* connect
      const input = yield* BufReader.make(connection)
      for (let round = 0; round < 3; round++) {
        yield* Writer.writeAll(connection, request("INCR", "n"))
        replies.push(Option.getOrThrow(yield* BufReader.readLine(input)))
      }
    }).pipe(Effect.scoped)
  const onClients = (effect) =>
    Effect.forEach(["a", "b", "c"], (name) => Simulation.on(name, effect), { concurrency: "unbounded" })

  explores("gives each of the clients that count at once a number of its own", function* () {
    const replies = []
    yield* startServer(new Map())
    yield* onClients(count(replies))
    expect(replies.sort()).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9].map((number) => `:${number}`))
  })

  explores("answers a pipeline in order, however it is split, up to a request that is cut off", function* () {
    const value = "v\r\n".repeat(40)
    yield* startServer(new Map())
    const connection = yield* connect
    yield* Writer.writeAll(connection, `${request("SET", "k", value)}PING\r\n${request("GET", "k")}*2\r\n$3\r\nGE`)
    yield* connection.shutdown
    const [answered, refusal] = (yield* Reader.readToString(connection)).split("-ERR ")
    expect([answered, refusal.split(":")[0]]).toEqual([`+OK\r\n+PONG\r\n$120\r\n${value}\r\n`, "Protocol error"])
  })

  explores(
    "repeats no number, and goes on serving, when connections are reset and it crashes",
    function* () {
      const replies = []
      yield* startServer(new Map())
      const untilDone = Effect.retry(Effect.delay(Effect.timeout(count(replies), "1 second"), 100), { times: 200 })
      yield* onClients(untilDone)
      expect(replies.filter((reply) => !/^:\d+$/.test(reply))).toEqual([])
      expect(new Set(replies).size).toBe(replies.length)
    },
    { faults: { resets: 0.03, crashes: 0.005 } },
  )
})

describe("the journal", () => {
  const listed = Effect.gen(function* () {
    const texts = []
    yield* Journal.replay("log", (record) => Effect.sync(() => texts.push(Buffer.from(record).toString())))
    return texts
  })
  const recovered = Effect.andThen(Effect.scoped(Journal.open("log")), listed)

  explores(
    "keeps each acknowledged record at its number, through crashes and disk errors",
    function* () {
      const acknowledged = []
      let written = 0
      const appendOne = (journal) =>
        Effect.gen(function* () {
          const text = `${++written} ${"x".repeat(yield* Random.nextIntBetween(0, 700))}`
          acknowledged.push([yield* journal.append(Buffer.from(text)), text])
        })
      const writer = Effect.gen(function* () {
        const journal = yield* Journal.open("log")
        while (acknowledged.length < 8) yield* Effect.all([appendOne(journal), appendOne(journal)], { concurrency: 2 })
      })
      // After one append has failed, the journal refuses the other until it is opened again.
      const isDiskError = (error) => error.code === "EIO" || /an earlier append did not finish/.test(error.message)
      // A close that fails in a scope is a defect, which holds the error.
      const untilNoDiskError = (effect) =>
        Effect.flatMap(Effect.exit(Effect.scoped(effect)), (exit) =>
          Exit.isFailure(exit) && isDiskError(Cause.squash(exit.cause)) ? untilNoDiskError(effect) : exit,
        )
      yield* Simulation.host("db", Effect.orDie(untilNoDiskError(writer)))
      while (acknowledged.length < 8) yield* Effect.sleep("1 second")
      yield* Simulation.crash("db")
      const texts = yield* Effect.retry(Simulation.on("db", untilNoDiskError(recovered)), {
        while: (error) => error._tag === "HostCrashed",
      })
      expect(acknowledged.map(([number]) => texts[number - 1])).toEqual(acknowledged.map(([, text]) => text))
      expect(new Set(texts).size).toBe(texts.length)
    },
    { faults: { crashes: 0.01, diskErrors: 0.01 } },
  )

  it.effect(
    "has what was acknowledged, and at most one record more, after every crash",
    () => {
      const records = ["one", "two ".repeat(200)]
      let acknowledged = 0
      const program = Effect.gen(function* () {
        acknowledged = 0
        const journal = yield* Journal.open("log")
        for (const record of records) acknowledged = yield* journal.append(Buffer.from(record))
      })
      const check = Effect.map(recovered, (texts) => {
        expect([records.slice(0, acknowledged), records.slice(0, acknowledged + 1)]).toContainEqual(texts)
      })
      return Simulation.everyCrash(program, { check, disks: Math.ceil(seeds / 12) })
    },
    300 * seeds,
  )
})
