import { BufReader, Cursor, FileSystem, Reader, Socket, Stdio, Writer } from "@effect-io/core"
import { Simulation } from "@effect-io/testing"
import { describe, expect, it, onTestFinished, vi } from "@effect/vitest"
import * as Clock from "effect/Clock"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Logger from "effect/Logger"
import * as Random from "effect/Random"
import * as Ref from "effect/Ref"
import { gzip } from "node:zlib"
import { callback, defectsOf, fork, forkDaemon, isInterrupted, isSlowPath, major, yieldNow } from "#test/effect"

const test = (name, body) => it.live(name, () => Effect.gen(body))
const run = (body, options) => Simulation.run(Effect.gen(body), options)
const failure = (body, options) => Effect.flip(run(body, options))

/** The distinct results of some seeds. */
const outcomes = (body, count = 50, options = {}) =>
  Effect.map(
    Effect.forEach(
      Array.from({ length: count }, (_, seed) => seed),
      (seed) => run(body, { ...options, seed }),
    ),
    (results) => [...new Set(results)].sort(),
  )

const eventsOf = (scenario, options) =>
  Effect.suspend(() => {
    const events = []
    return Effect.as(
      Effect.exit(Simulation.run(scenario, { ...options, onEvent: (event) => events.push(event) })),
      events,
    )
  })

/** Clients that talk to a server, which writes to its disk, under every kind of fault. */
const busy = Effect.gen(function* () {
  const store = (connection) =>
    Effect.gen(function* () {
      const text = yield* Reader.readToString(connection)
      yield* FileSystem.writeFileAtomic("last", text)
      yield* Stdio.printLine(text)
      yield* Writer.writeAll(connection, text)
    }).pipe(Effect.ignore)
  yield* Simulation.host("server", Effect.flatMap(Socket.listen(["0.0.0.0", 1]), Socket.serve(store)))
  const ask = Effect.gen(function* () {
    const connection = yield* Socket.connect(["server", 1])
    yield* Writer.writeAll(connection, `number ${yield* Random.nextInt}`)
    yield* connection.shutdown
    // Enough calls from memory that the loop must yield, which outside a simulation depends on real time.
    const bytes = yield* BufReader.make(Reader.repeat(1))
    for (let count = 0; count < 10_000; count++) yield* BufReader.readChar(bytes)
    yield* Reader.readToEnd(connection)
  }).pipe(Effect.scoped, Effect.timeout("1 second"), Effect.ignore)
  const client = (name) => Simulation.on(name, Effect.all([ask, ask, ask]))
  yield* Effect.forEach(["a", "b", "c"], client, { concurrency: "unbounded" })
})
const faults = { diskErrors: 0.02, resets: 0.02, crashes: 0.005 }

const stopsItsScenario = (simulate) =>
  Effect.gen(function* () {
    let hasEnded = false
    const started = yield* Deferred.make()
    const spin = Effect.andThen(Deferred.succeed(started, undefined), Effect.forever(yieldNow))
    const scenario = Effect.ensuring(
      spin,
      Effect.sync(() => (hasEnded = true)),
    )
    const fiber = yield* fork(simulate(scenario))
    yield* Deferred.await(started)
    yield* Fiber.interrupt(fiber)
    expect([isInterrupted(yield* Fiber.await(fiber)), hasEnded]).toEqual([true, true])
  })

describe("run", () => {
  test("gives the scenario's result, failure or defect", function* () {
    expect(yield* Simulation.run(Effect.succeed(1), { seed: 5 })).toBe(1)
    expect(yield* Effect.flip(Effect.fail("no").pipe(Simulation.run({ seed: 5 })))).toBe("no")
    expect(defectsOf(yield* Effect.exit(Simulation.run(Effect.die("bug"))))).toEqual(["bug"])
  })

  it("needs no event loop", () => {
    expect(Effect.runSync(Simulation.run(Effect.andThen(Effect.sleep("1 hour"), Clock.currentTimeMillis)))).toBe(
      3_600_000,
    )
  })

  it.effect("has its own time under the test clock, and leaves that as it was", () =>
    Effect.gen(function* () {
      expect(yield* Simulation.run(Effect.andThen(Effect.sleep(5), Clock.currentTimeMillis))).toBe(5)
      expect(yield* Clock.currentTimeMillis).toBe(0)
    }),
  )

  test("stops the fibers that are left, and runs their finalizers", function* () {
    const ended = []
    const forever = (name) =>
      Effect.ensuring(
        Effect.never,
        Effect.sync(() => ended.push(name)),
      )
    yield* run(function* () {
      yield* Simulation.host("server", forever("program"))
      yield* forkDaemon(forever("daemon"))
      yield* Effect.sleep(1)
    })
    expect(ended.sort()).toEqual(["daemon", "program"])
  })

  test("can be interrupted while its scenario spins", function* () {
    yield* stopsItsScenario((scenario) => Simulation.run(scenario, { stepLimit: Infinity }))
  })

  it.live.each([
    [{ seed: 1.5 }, /seed must be a whole number/],
    [{ timeLimit: "soon" }, /timeLimit must be a duration/],
    [{ stepLimit: -1 }, /stepLimit must be/],
    [{ networkLatency: Infinity }, /latency must be finite/],
    [{ faults: { resets: 2 } }, /faults.resets must be from 0 to 1, but is 2/],
    [{ faults: { reset: 0.1 } }, /but no reset$/],
  ])("refuses the options %j", ([options, message]) =>
    Effect.map(Effect.flip(Simulation.run(Effect.void, options)), (error) => {
      expect(error._tag).toBe("InvalidInput")
      expect(error.message).toMatch(message)
    }),
  )
})

describe("the seed", () => {
  test("gives the same events again, whatever else the process does meanwhile", function* () {
    const seeds = [1, 2, 3, 4, 5, 6]
    const alone = yield* Effect.forEach(seeds, (seed) => eventsOf(busy, { seed, faults }))
    const noise = yield* fork(Effect.forever(Reader.readExact(Reader.repeat(1), 1000)))
    const together = yield* Effect.forEach(seeds, (seed) => eventsOf(busy, { seed, faults }), { concurrency: 3 })
    yield* Fiber.interrupt(noise)
    expect(together).toEqual(alone)
    expect(new Set(alone.map((events) => JSON.stringify(events))).size).toBe(seeds.length)
    expect(Math.min(...alone.map((events) => events.length))).toBeGreaterThan(20)
  })

  test("decides the order of fibers", function* () {
    const orders = yield* outcomes(function* () {
      let order = ""
      const fibers = yield* Effect.forEach([..."abc"], (name) => fork(Effect.sync(() => (order += name))))
      yield* Effect.forEach(fibers, Fiber.join)
      return order
    }, 100)
    expect(orders).toEqual(["abc", "acb", "bac", "bca", "cab", "cba"])
  })

  it.live.skipIf(isSlowPath)("preempts a fiber that does not wait", () =>
    Effect.gen(function* () {
      const counts = yield* outcomes(function* () {
        const count = yield* Ref.make(0)
        const increment = Effect.flatMap(Ref.get(count), (value) => Ref.set(count, value + 1))
        yield* Effect.all([increment, increment], { concurrency: "unbounded" })
        return yield* Ref.get(count)
      }, 200)
      expect(counts).toEqual([1, 2])
    }),
  )

  test("decides Effect's Random, whatever the other options", function* () {
    const draw = Effect.andThen(FileSystem.writeFile("a", "b"), Effect.all([Random.next, Random.nextInt]))
    const first = yield* Simulation.run(draw, { seed: 1 })
    expect(yield* Simulation.run(draw, { seed: 1, diskLatency: 50 })).toEqual(first)
    expect(yield* Simulation.run(draw, { seed: 2 })).not.toEqual(first)
    expect([first[0] >= 0 && first[0] < 1, Number.isSafeInteger(first[1])]).toEqual([true, true])
  })

  test("decides how long a disk call takes, up to diskLatency", function* () {
    const stat = function* () {
      yield* FileSystem.stat("/tmp")
      return yield* Clock.currentTimeMillis
    }
    expect((yield* outcomes(stat)).filter((millis) => millis < 2)).toEqual([0, 1])
    expect(Math.max(...(yield* outcomes(stat)))).toBeLessThanOrEqual(2)
    expect(Math.max(...(yield* outcomes(stat, 50, { diskLatency: "1 second" })))).toBeGreaterThan(500)
  })

  test("decides how the reads and writes of a file are split", function* () {
    const counts = yield* outcomes(function* () {
      const file = yield* FileSystem.open("f", { read: true, write: true, create: true })
      const written = yield* file.write(new Uint8Array(2))
      return `${written} ${yield* file.readAt(new Uint8Array(100), 0)}`
    })
    expect(counts).toEqual(["1 1", "2 1", "2 2"])
  })

  test("loses and repeats no byte of a large transfer", function* () {
    const bytes = new Uint8Array(700_000).map((_, index) => index % 251)
    const scenario = Effect.gen(function* () {
      const send = (connection) => Writer.writeAll(connection, bytes)
      yield* Simulation.host("server", Effect.flatMap(Socket.listen(["0.0.0.0", 1]), Socket.serve(send)))
      yield* FileSystem.writeFile("copy", yield* Reader.readToEnd(yield* Socket.connect(["server", 1])))
      expect(Buffer.compare(yield* FileSystem.readFile("copy"), bytes)).toBe(0)
    })
    yield* Simulation.explore(scenario, { seeds: 10 })
  })

  test("may stop a server before a handler has started, and the connection still closes", function* () {
    const scenario = Effect.gen(function* () {
      const listener = yield* Socket.listen(["127.0.0.1", 0])
      const accepted = yield* Deferred.make()
      const accept = Effect.uninterruptibleMask((restore) =>
        Effect.tap(restore(listener.accept), () => Deferred.succeed(accepted, undefined)),
      )
      const server = yield* fork(Socket.serve({ ...listener, accept, close: Effect.void }, () => Effect.never))
      const client = yield* Socket.connect(listener.address)
      yield* Deferred.await(accepted)
      yield* Fiber.interrupt(server)
      expect(yield* Reader.readToString(client)).toBe("")
    })
    yield* Simulation.explore(scenario, { seeds: 300 })
  })
})

describe("time", () => {
  test("jumps ahead, and wakes sleepers in order", function* () {
    const woken = []
    const sleeps = [500, 86_400_000, 3, 70_000, 20, 1, 4000]
    const sleep = (millis) =>
      Effect.map(Effect.andThen(Effect.sleep(millis), Clock.currentTimeMillis), (now) => woken.push(now))
    yield* Simulation.run(Effect.forEach(sleeps, sleep, { concurrency: "unbounded" }))
    expect(woken).toEqual(sleeps.toSorted((a, b) => a - b))
  })

  test("passes while a fiber polls", function* () {
    const now = yield* run(function* () {
      let isDone = false
      yield* fork(Effect.map(Effect.sleep(5), () => (isDone = true)))
      while (!isDone) yield* yieldNow
      return yield* Clock.currentTimeMillis
    })
    expect(now).toBe(5)
  })

  test("ends after a year, or at timeLimit", function* () {
    yield* Simulation.run(Effect.sleep("364 days"))
    expect((yield* Effect.flip(Simulation.run(Effect.forever(Effect.sleep("1 day")))))._tag).toBe("LimitExceeded")
    const error = yield* Effect.flip(Simulation.run(Effect.sleep(1001), { timeLimit: "1 second" }))
    expect(error.message).toMatch(/timeLimit of 1000 ms/)
  })

  test("does not count a timer that was cancelled", function* () {
    yield* Simulation.run(Effect.andThen(Effect.timeout(Effect.sleep(1), "1000 days"), Effect.sleep(1)))
  })

  it.live.each([
    ["yields", () => Effect.forever(yieldNow)],
    [
      "never yields",
      () =>
        Effect.suspend(function loop() {
          return Effect.flatMap(Effect.void, loop)
        }),
    ],
    ["cannot be interrupted", () => Effect.uninterruptible(Effect.forever(yieldNow))],
    [
      "reads from memory",
      () =>
        Effect.gen(function* () {
          for (const reader = Cursor.make(); ;) yield* reader.read(new Uint8Array(1))
        }),
    ],
  ])("a fiber that spins and %s is LimitExceeded", ([, spin]) =>
    Effect.map(Effect.flip(Simulation.run(spin(), { stepLimit: 100_000 })), (error) => {
      expect(error._tag).toBe("LimitExceeded")
      expect(error.message).toMatch(/stepLimit of 100000/)
    }),
  )
})

describe("Deadlock", () => {
  test("says which host waits on which socket", function* () {
    const error = yield* failure(function* () {
      yield* Simulation.host("server", Effect.flatMap(Socket.listen(["0.0.0.0", 80]), Socket.serve(Reader.readToEnd)))
      const ask = Effect.gen(function* () {
        const connection = yield* Socket.connect(["server", 80])
        yield* Writer.writeAll(connection, "hello")
        yield* Reader.readToEnd(connection)
      })
      yield* Simulation.on("client", ask)
    })
    expect(error).toBeInstanceOf(Simulation.Deadlock)
    expect(error.waits).toEqual([
      { host: "scenario", waitsFor: "what it runs on client" },
      { host: "server", waitsFor: "a connection to tcp://0.0.0.0:80" },
      { host: "server", waitsFor: "a read from tcp://client:49152 (0 bytes written, 5 read)" },
      { host: "client", waitsFor: "a read from tcp://server:80 (5 bytes written, 0 read)" },
    ])
    expect(error.message).toContain("client waits for a read from tcp://server:80")
  })

  it("is found under vitest's fake timers too", async () => {
    vi.useFakeTimers({ toFake: ["performance", "Date", "setTimeout"] })
    onTestFinished(() => vi.useRealTimers())
    expect((await Effect.runPromise(Effect.flip(Simulation.run(Effect.never))))._tag).toBe("Deadlock")
  })

  test("says that two writers wait for each other", function* () {
    const flood = (connection) => Writer.writeAll(connection, new Uint8Array(300_000))
    const error = yield* failure(function* () {
      yield* Simulation.host("server", Effect.flatMap(Socket.listen(["0.0.0.0", 80]), Socket.serve(flood)))
      yield* flood(yield* Socket.connect(["server", 80]))
    })
    expect(error.message).toMatch(/scenario waits for room to write[^]*server waits for room to write/)
  })

  test("names a partition, a crash and a program that has failed", function* () {
    const error = yield* failure(function* () {
      yield* Simulation.host("a", Effect.fail(new RangeError("too far")))
      yield* Simulation.crash("b")
      yield* Simulation.partition("scenario", "c")
      yield* Socket.connect(["c", 1])
    })
    expect(error.message.split("\n").slice(1)).toEqual([
      "  scenario waits for an answer from tcp://c:1, to connect",
      "  c and scenario are partitioned",
      "  on a, the program has failed: RangeError: too far",
      "  b has crashed, and has not been restarted",
    ])
  })

  it.live.each([
    ["a Deferred", () => Effect.flatMap(Deferred.make(), Deferred.await)],
    ["Effect.never", () => Effect.never],
  ])("is a wait for %s", ([what, wait]) =>
    Effect.map(Effect.flip(Simulation.run(wait())), (error) => {
      expect(error._tag).toBe("Deadlock")
      expect(error.waits).toEqual([{ host: "scenario", waitsFor: major === 4 ? what : expect.stringContaining(what) }])
    }),
  )
})

describe("real I/O", () => {
  const logged = (effect) =>
    Effect.suspend(() => {
      const lines = []
      const logger = Logger.make(({ message }) => void lines.push(String(message)))
      const layer = major === 4 ? Logger.layer([logger]) : Logger.replace(Logger.defaultLogger, logger)
      return Effect.map(Effect.provide(effect, layer), (result) => ({ result, lines }))
    })

  it.live.each([
    ["a promise", () => Effect.promise(async () => "done")],
    ["a slow promise", () => Effect.promise(() => new Promise((resolve) => setTimeout(resolve, 150, "done")))],
    ["a real timer", () => callback((resume) => void setTimeout(resume, 150, Effect.succeed("done")))],
    ["zlib", () => callback((resume) => gzip("text", () => resume(Effect.succeed("done"))))],
  ])("%s is waited for while the time stands still, with a warning", ([, real]) =>
    Effect.gen(function* () {
      for (const scenario of [real(), Effect.timeout(real(), 1)]) {
        const { result, lines } = yield* logged(Simulation.run(Effect.all([scenario, Clock.currentTimeMillis])))
        expect(result).toEqual(["done", 0])
        expect(lines).toEqual([expect.stringMatching(/^Real I\/O/)])
      }
    }),
  )

  test("that does not end is LimitExceeded, and no deadlock", function* () {
    const error = yield* Effect.flip(
      Simulation.run(
        Effect.promise(() => new Promise(() => {})),
        { realIoTimeout: 30 },
      ),
    )
    expect(error._tag).toBe("LimitExceeded")
    expect(error.message).toMatch(/realIoTimeout of 30 ms for real I\/O \(a promise\)/)
  })

  test("that does not end lets the time go on after realIoTimeout", function* () {
    const hung = Effect.promise(() => new Promise(() => {}))
    expect(
      yield* Simulation.run(Effect.raceFirst(hung, Effect.as(Effect.sleep(5), "late")), { realIoTimeout: 30 }),
    ).toBe("late")
  })

  test("is not a callback that another simulated fiber calls", function* () {
    const scenario = Effect.gen(function* () {
      let call
      yield* fork(Effect.map(Effect.sleep("1 hour"), () => call(Effect.succeed("called"))))
      return yield* callback((resume) => void (call = resume))
    })
    expect(yield* logged(Simulation.run(scenario, { realIoTimeout: "1 hour" }))).toEqual({
      result: "called",
      lines: [],
    })
  })

  test("is named in the report of a seed, and once for all the seeds that pass", function* () {
    const real = Effect.promise(async () => {})
    const error = yield* Effect.flip(Simulation.explore(Effect.andThen(real, Effect.fail("no"))))
    expect(error.message).toMatch(/Real I\/O/)
    expect((yield* logged(Simulation.explore(real, { seeds: 3 }))).lines).toHaveLength(1)
  })
})

describe("explore", () => {
  test("can be interrupted while a run spins", function* () {
    yield* stopsItsScenario(Simulation.explore({ stepLimit: Infinity }))
  })

  const unlucky = Effect.gen(function* () {
    yield* Simulation.on("db", FileSystem.createDir("data"))
    if ((yield* Random.next) < 0.1) yield* Effect.fail(new RangeError("unlucky"))
  })

  test("gives the seed, the cause, the last events and the line that replays it", function* () {
    const options = { faults: { resets: 0.5 }, diskLatency: "1 second", stepLimit: 5000 }
    const error = yield* Effect.flip(Simulation.explore(unlucky, { seeds: 200, ...options }))
    expect(error).toBeInstanceOf(Simulation.SeedFailed)
    expect(error.cause).toEqual(new RangeError("unlucky"))
    expect(error.events).toEqual([{ time: expect.any(Number), host: "db", text: "createDir data" }])
    expect(error.message.split("\n")).toEqual([
      `seed ${error.seed} fails with RangeError: unlucky`,
      "",
      "The last events:",
      `  ${error.events[0].time.toFixed(3)} ms  db  createDir data`,
      "",
      "To replay it:",
      `  Simulation.run(scenario, { seed: ${error.seed}, faults: { resets: 0.5 }, diskLatency: "1 second", stepLimit: 5000 })`,
    ])
    const replay = new Function("Simulation", "scenario", `return ${error.replay}`)
    expect(yield* Effect.flip(replay(Simulation, unlucky))).toEqual(error.cause)
  })

  test("tries as many seeds as it is told", function* () {
    let runs = 0
    yield* Effect.sync(() => runs++).pipe(Simulation.explore({ seeds: 7 }))
    expect(runs).toBe(7)
    expect((yield* Effect.flip(Simulation.explore(Effect.void, { seeds: 0 })))._tag).toBe("InvalidInput")
  })

  test("keeps only the last 30 events", function* () {
    const scenario = Effect.gen(function* () {
      for (let index = 0; index < 300; index++) yield* FileSystem.createDir(`d${index}`)
      yield* Effect.fail("no")
    })
    const { events } = yield* Effect.flip(Simulation.explore(scenario))
    expect([events.length, events[0].text, events.at(-1).text]).toEqual([30, "createDir d270", "createDir d299"])
  })

  test("ends with a defect that onEvent throws", function* () {
    const onEvent = () => {
      throw "from onEvent"
    }
    expect((yield* Effect.flip(Simulation.explore(unlucky, { onEvent }))).cause).toBe("from onEvent")
  })
})

describe("everyCrash", () => {
  const files = { config: "old" }
  const check = Effect.map(FileSystem.readFileString("config"), (text) => expect(["old", "new"]).toContain(text))

  test("passes an atomic save", function* () {
    yield* Simulation.everyCrash(FileSystem.writeFileAtomic("config", "new"), { files, check })
  })

  test("reports the step and the files of a save in place", function* () {
    const error = yield* Effect.flip(
      FileSystem.writeFile("config", "new").pipe(Simulation.everyCrash({ files, check })),
    )
    expect(error).toBeInstanceOf(Simulation.CrashFailed)
    expect(error).toMatchObject({ step: 1, files: { config: "" }, cause: { name: "AssertionError" } })
    expect(error.message).toMatch(
      /^the power went after call 1 \(open config\), and the check fails with AssertionError/,
    )
    expect(error.message).toMatch(/On the disk:\n {2}config: ""$/)
  })

  test("finds a rename without a sync, which shows only after the last call", function* () {
    const save = Effect.andThen(FileSystem.writeFile("next", "new"), FileSystem.rename("next", "config"))
    const error = yield* Effect.flip(Simulation.everyCrash(save, { files, check }))
    expect(error.message).toMatch(/\(rename next to config\), the last,/)
  })

  test("stops the program before its first call and after each, with that many disks", function* () {
    const seen = []
    let made = 0
    const program = Effect.gen(function* () {
      for (made = 0; made < 3; made++) yield* Effect.delay(FileSystem.createDir(`d${made}`), "1 hour")
    })
    yield* Simulation.everyCrash(program, { disks: 2, check: Effect.sync(() => seen.push(made)) })
    expect(seen).toEqual([0, 0, 1, 1, 2, 2, 3, 3])
  })

  test("can be interrupted while the program spins, or the check", function* () {
    yield* stopsItsScenario(Simulation.everyCrash({ check: Effect.void, stepLimit: Infinity }))
    yield* stopsItsScenario((check) => Simulation.everyCrash(Effect.void, { check, stepLimit: Infinity }))
  })

  test("refuses a program that never ends", function* () {
    const endless = Effect.forever(FileSystem.stat("/tmp"))
    const error = yield* Effect.flip(Simulation.everyCrash(endless, { check: Effect.void, stepLimit: 100_000 }))
    expect(error._tag).toBe("LimitExceeded")
  })

  test("lets no finalizer reach the disk", function* () {
    const program = Effect.onInterrupt(FileSystem.createDir("a"), () =>
      Effect.ignore(FileSystem.writeFileAtomic("late", "")),
    )
    yield* Simulation.everyCrash(program, {
      check: Effect.map(FileSystem.exists("late"), (exists) => expect(exists).toBe(false)),
    })
  })

  test("gives a typed failure of the check as the cause, and the program's own as it is", function* () {
    const refused = yield* Effect.flip(Simulation.everyCrash(Effect.void, { check }))
    expect(refused).toMatchObject({ _tag: "CrashFailed", step: 0, files: {}, cause: { _tag: "NotFound" } })
    expect((yield* Effect.flip(Simulation.everyCrash(FileSystem.removeFile("none"), { files, check })))._tag).toBe(
      "NotFound",
    )
    expect((yield* Effect.flip(Simulation.everyCrash(Effect.void, { check: () => {} })))._tag).toBe("InvalidInput")
  })
})
