// Five classic bugs. The simulation must find each within 200 seeds, and pass its correction for 2,000.
import { BufReader, BufWriter, FileSystem, Reader, Socket, Writer } from "@effect-io/core"
import { Simulation } from "@effect-io/testing"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Random from "effect/Random"
import * as Schedule from "effect/Schedule"
import * as SynchronizedRef from "effect/SynchronizedRef"

const serve = (handler) =>
  Effect.flatMap(Socket.listen(["0.0.0.0", 7000]), (listener) => Socket.serve(listener, handler))
const connect = Socket.connect(["server", 7000])
const readLine = (input) =>
  Effect.flatMap(BufReader.readLine(input), (line) =>
    Option.match(line, { onNone: () => Effect.fail("no line"), onSome: Effect.succeed }),
  )

const renameWithoutSync = (isCorrected) =>
  Effect.gen(function* () {
    const save = Effect.gen(function* () {
      const file = yield* FileSystem.create("config.new")
      yield* Writer.writeAll(file, "new")
      if (isCorrected) yield* file.sync
      yield* FileSystem.rename("config.new", "config")
    })
    yield* Simulation.on("db", FileSystem.writeFileAtomic("config", "old"))
    yield* Simulation.host("db", save)
    yield* Effect.sleep(10 * (yield* Random.next))
    yield* Simulation.crash("db")
    expect(["old", "new"]).toContain(
      new TextDecoder().decode(yield* Simulation.on("db", FileSystem.readFile("config"))),
    )
  })

const lostUpdate = (isCorrected) =>
  Effect.gen(function* () {
    const increment = Effect.gen(function* () {
      const count = Number(yield* FileSystem.readFileString("count"))
      yield* FileSystem.writeFile("count", String(count + 1))
    })
    const mutex = yield* SynchronizedRef.make(undefined)
    const worker = Effect.gen(function* () {
      yield* Effect.sleep(100 * (yield* Random.next))
      yield* isCorrected ? SynchronizedRef.updateEffect(mutex, () => increment) : increment
    })
    yield* FileSystem.writeFile("count", "0")
    yield* Effect.all([worker, worker], { concurrency: "unbounded" })
    expect(yield* FileSystem.readFileString("count")).toBe("2")
  })

const requestNeverFlushed = (isCorrected) =>
  Effect.gen(function* () {
    const echoLine = (connection) =>
      Effect.flatMap(Effect.flatMap(BufReader.make(connection), readLine), (line) => Writer.writeLine(connection, line))
    yield* Simulation.host("server", serve(echoLine))
    const connection = yield* connect
    const output = yield* BufWriter.make(connection)
    yield* Writer.writeLine(output, "hello")
    if (isCorrected) yield* output.flush
    expect(yield* readLine(yield* BufReader.make(connection))).toBe("hello")
  })

const retryAppliesTwice = (isCorrected) =>
  Effect.gen(function* () {
    let balance = 0
    const seen = new Set()
    const deposit = (connection) =>
      Effect.gen(function* () {
        const id = yield* Reader.readToString(connection)
        if (id !== "deposit 1") return
        if (!(isCorrected && seen.has(id))) balance += 10
        seen.add(id)
        yield* Writer.writeAll(connection, "ok")
      }).pipe(Effect.ignore)
    const request = Effect.gen(function* () {
      const connection = yield* connect
      yield* Writer.writeAll(connection, "deposit 1")
      yield* connection.shutdown
      yield* Reader.readExact(connection, 2)
    })
    yield* Simulation.host("server", serve(deposit))
    yield* Effect.retry(Effect.scoped(request), Schedule.spaced("100 millis"))
    expect(balance).toBe(10)
  })

const replyInOneRead = (isCorrected) =>
  Effect.gen(function* () {
    yield* Simulation.host(
      "server",
      serve((connection) => Writer.writeAll(connection, "+PONG\r\n")),
    )
    const connection = yield* connect
    const buffer = new Uint8Array(64)
    const reply = isCorrected
      ? yield* Reader.readExact(connection, 7)
      : buffer.subarray(0, yield* connection.read(buffer))
    expect(new TextDecoder().decode(reply)).toBe("+PONG\r\n")
  })

describe.each([
  ["a rename without a sync", renameWithoutSync, {}, /to include/],
  ["a lost update", lostUpdate, {}, /expected '1' to be '2'/],
  [
    "a request that is never flushed",
    requestNeverFlushed,
    {},
    /Deadlock[^]*read from tcp:..server:7000 \(0 bytes written/,
  ],
  ["a retry that applies twice", retryAppliesTwice, { faults: { resets: 0.1 } }, /expected [2-9]0 to be 10/],
  ["a reply that is assumed to come in one read", replyInOneRead, {}, /expected '\+[^]*' to be '\+PONG/],
])("%s", (_, scenario, options, symptom) => {
  it.effect("is found within 200 seeds, and again by its seed", () =>
    Effect.gen(function* () {
      const found = yield* Effect.flip(Simulation.explore(scenario(false), { seeds: 200, ...options }))
      expect(found.message).toMatch(symptom)
      const again = yield* Effect.flip(
        Simulation.explore(scenario(false), { seeds: 1, firstSeed: found.seed, ...options }),
      )
      expect(again.message).toBe(found.message)
    }),
  )

  it.effect(
    "passes 2,000 seeds once it is corrected",
    () => Simulation.explore(scenario(true), { seeds: 2000, ...options }),
    120_000,
  )
})
