import { BufWriter, FileSystem, Reader, Socket, Stdio, Writer } from "@effect-io/core"
import { MemoryFileSystem, Simulation, TestStdio } from "@effect-io/testing"
import { describe, expect, it } from "@effect/vitest"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import { catchAll, defectsOf, fork, forkDaemon } from "#test/effect"

const { crash, heal, host, on, partition, restart } = Simulation

const test = (name, body, options) =>
  it.live(name, () => Simulation.explore(Effect.gen(body), { seeds: 30, ...options }))

/** The distinct results of 100 seeds. */
const outcomes = (body, options) =>
  Effect.gen(function* () {
    const results = new Set()
    yield* Simulation.explore(
      Effect.map(Effect.gen(body), (result) => results.add(result)),
      options,
    )
    return [...results].sort()
  })

const tagOf = (effect) => Effect.map(Effect.flip(effect), (error) => error._tag)
const text = (bytes) => new TextDecoder().decode(bytes)
const readText = (reader, length) => Effect.map(Reader.readExact(reader, length), text)
const isQuiet = (effect) =>
  Effect.raceFirst(Effect.as(Effect.exit(effect), false), Effect.as(Effect.sleep("1 minute"), true))

const serve = (handler, address = ["0.0.0.0", 80]) =>
  Effect.flatMap(
    Socket.listen(address),
    Socket.serve((connection) => Effect.ignore(handler(connection))),
  )
const greet = (greeting, address) => serve((connection) => Writer.writeAll(connection, greeting), address)
const echo = serve((connection) =>
  Effect.forever(Effect.flatMap(Reader.readExact(connection, 1), (byte) => Writer.writeAll(connection, byte))),
)
const fetch = (address) => Effect.scoped(Effect.flatMap(Socket.connect(address), Reader.readToString))
const ping = (connection) => Effect.andThen(Writer.writeAll(connection, "x"), readText(connection, 1))

describe("a host", () => {
  test("has its own disk and streams", function* () {
    yield* on("a", Effect.andThen(FileSystem.writeFile("f", "of a"), Stdio.printLine("from a")))
    expect(yield* MemoryFileSystem.snapshot().pipe(on("a"))).toEqual({ f: "of a" })
    expect([yield* on("b", FileSystem.exists("f")), yield* FileSystem.exists("f")]).toEqual([false, false])
    expect([yield* on("A", TestStdio.stdout), yield* on("b", TestStdio.stdout)]).toEqual(["from a\n", ""])
    expect(yield* on("a", Effect.flatMap(Stdio.stdin, Reader.readToString))).toBe("")
  })

  test("takes the faults of MemoryFileSystem", function* () {
    yield* on("a", MemoryFileSystem.setCapacity(2))
    expect(yield* tagOf(on("a", FileSystem.writeFile("f", "abc")))).toBe("StorageFull")
  })

  test("is reached by its name, and is localhost to itself alone", function* () {
    yield* host("a", greet("a"))
    yield* host("10.0.0.2", greet("b"))
    expect([yield* fetch(["a", 80]), yield* on("a", fetch("tcp://10.0.0.2:80"))]).toEqual(["a", "b"])
    for (const self of ["localhost", "127.0.0.1", "0.0.0.0", "a"]) expect(yield* on("a", fetch([self, 80]))).toBe("a")
    expect(yield* tagOf(on("c", fetch(["localhost", 80])))).toBe("ConnectionRefused")
    expect(yield* tagOf(fetch(["unnamed", 80]))).toBe("ConnectionRefused")
  })

  test("keeps a loopback listener and a Unix socket to itself", function* () {
    yield* host("a", greet("tcp", ["localhost", 80]))
    yield* host("a", greet("unix", "unix:///run/s"))
    expect(yield* on("a", Effect.all([fetch(["localhost", 80]), fetch("unix:///run/s")]))).toEqual(["tcp", "unix"])
    expect([yield* tagOf(fetch(["a", 80])), yield* tagOf(fetch("unix:///run/s"))]).toEqual([
      "ConnectionRefused",
      "NotFound",
    ])
  })

  test("cannot bind another's address", function* () {
    expect(yield* tagOf(on("a", Socket.listen(["b", 80])))).toBe("AddrNotAvailable")
    expect(yield* tagOf(on("a", Socket.bindUdp(["b", 80])))).toBe("AddrNotAvailable")
  })

  test("is seen under its name, by TCP and by UDP", function* () {
    yield* host(
      "server",
      serve((connection) => Writer.writeAll(connection, connection.remoteAddress)),
    )
    expect(yield* on("client", fetch(["server", 80]))).toBe("tcp://client:49152")
    const server = yield* on("server", Socket.bindUdp(["0.0.0.0", 53]))
    const client = yield* on("client", Socket.connectUdp(["server", 53]))
    yield* client.send("question")
    const { sender } = yield* server.receive
    yield* server.send("answer", sender)
    expect([sender, text((yield* client.receive).data)]).toEqual(["udp://client:49152", "answer"])
  })

  test("must have a name that can be its address", function* () {
    for (const name of ["", "two words", "localhost", "0.0.0.0", "127.0.0.1", undefined]) {
      expect(yield* tagOf(on(name, Effect.void))).toBe("InvalidInput")
    }
    expect([yield* tagOf(crash("scenario")), yield* tagOf(partition("a", "a"))]).toEqual([
      "InvalidInput",
      "InvalidInput",
    ])
  })
})

describe("on", () => {
  test("gives the failure of its Effect, and passes an interruption on", function* () {
    let hasEnded = false
    expect(yield* Effect.flip(on("a", Effect.fail("no")))).toBe("no")
    const slowToEnd = Effect.ensuring(
      Effect.never,
      Effect.map(Effect.sleep(5), () => (hasEnded = true)),
    )
    yield* Effect.ignore(Effect.timeout(on("a", slowToEnd), 1))
    expect(hasEnded).toBe(true)
  })

  test(
    "runs wholly before or wholly after a crash that comes at the same time",
    function* () {
      const write = Effect.flatMap(FileSystem.create("f"), (file) => Effect.as(Writer.writeAll(file, "x"), "written"))
      const attempt = catchAll(on("a", write), (error) => Effect.succeed(error._tag))
      const [result] = yield* Effect.all([attempt, crash("a")], { concurrency: 2 })
      expect(["written", "HostCrashed"]).toContain(result)
    },
    { seeds: 300 },
  )

  test("leaves the fibers that it forks running until the caller ends", function* () {
    const caller = Effect.gen(function* () {
      yield* on("server", fork(Effect.scoped(greet("hello"))))
      return yield* fetch(["server", 80])
    })
    expect(yield* Fiber.join(yield* fork(caller))).toBe("hello")
    expect(yield* tagOf(fetch(["server", 80]))).toBe("ConnectionRefused")
  })

  test("fails with HostCrashed, even if its Effect cannot be interrupted", function* () {
    const fiber = yield* fork(Effect.flip(on("a", Effect.uninterruptible(Effect.sleep("1 day")))))
    yield* Effect.delay(crash("a"), 1)
    expect(yield* Fiber.join(fiber)).toMatchObject({ _tag: "HostCrashed", host: "a" })
    expect(yield* Clock.currentTimeMillis).toBe(1)
    expect(yield* tagOf(on("b", Effect.andThen(crash("b"), Effect.die("went on"))))).toBe("HostCrashed")
  })
})

describe("a program", () => {
  test("starts again at each restart, on the disk that survived", function* () {
    const count = Effect.gen(function* () {
      const starts = Number(yield* catchAll(FileSystem.readFileString("starts"), () => Effect.succeed(0))) + 1
      yield* FileSystem.writeFileAtomic("starts", String(starts))
      yield* greet(`start ${starts}`)
    })
    const ask = Effect.delay(fetch(["server", 80]), "1 second")
    yield* host("server", count)
    expect(yield* ask).toBe("start 1")
    yield* crash("server")
    expect(yield* tagOf(ask)).toBe("ConnectionRefused")
    yield* restart("server")
    expect(yield* ask).toBe("start 2")
    yield* restart("server")
    expect(yield* ask).toBe("start 3")
  })

  it.live("ends the run with a defect, and only itself with a failure", () =>
    Effect.gen(function* () {
      const after = (program) => Simulation.run(Effect.andThen(host("a", program), Effect.as(Effect.sleep(1), "done")))
      expect(yield* after(Effect.fail("no"))).toBe("done")
      expect(defectsOf(yield* Effect.exit(after(Effect.die("bug"))))).toEqual(["bug"])
    }),
  )
})

describe("a crash", () => {
  it.live("keeps what was synced, and keeps, loses or tears the rest", () =>
    Effect.gen(function* () {
      const left = yield* outcomes(function* () {
        yield* on("db", FileSystem.writeFileAtomic("log", "a"))
        yield* on(
          "db",
          Effect.flatMap(FileSystem.open("log", { append: true }), (file) => Writer.writeAll(file, "bc")),
        )
        yield* crash("db")
        return text(yield* on("db", FileSystem.readFile("log")))
      })
      expect(left).toEqual(expect.arrayContaining(["a", "ab", "abc", "a\0\0"]))
      expect(left.every((content) => content.startsWith("a"))).toBe(true)
    }),
  )

  test("lets no finalizer reach the disk, the streams or the network", function* () {
    const listener = yield* Socket.listen(["0.0.0.0", 80])
    const inbox = yield* Socket.bindUdp(["0.0.0.0", 80])
    const program = Effect.gen(function* () {
      const connection = yield* Socket.connect(["scenario", 80])
      const udp = yield* Socket.connectUdp(["scenario", 80])
      yield* Writer.writeAll(yield* BufWriter.make(connection), "buffered")
      const lastWords = [
        FileSystem.writeFileAtomic("late", ""),
        on("a", FileSystem.writeFileAtomic("late", "")),
        Stdio.printLine("late"),
        Writer.writeAll(connection, "late"),
        udp.send("late"),
        Socket.connect(["scenario", 80]),
      ]
      for (const words of lastWords) yield* Effect.addFinalizer(() => Effect.exit(words))
      yield* Effect.never
    })
    yield* host("a", program)
    const peer = yield* listener.accept
    yield* Effect.delay(crash("a"), 100)
    for (const wait of [Reader.readExact(peer, 1), inbox.receive, listener.accept])
      expect(yield* isQuiet(wait)).toBe(true)
    expect(yield* on("a", Effect.all([MemoryFileSystem.snapshot(), TestStdio.output]))).toEqual([{}, ""])
  })

  test("stops daemons, and fibers that cannot be interrupted", function* () {
    let ticks = 0
    const tick = Effect.forever(Effect.map(Effect.sleep(10), () => ticks++))
    const write = Effect.forever(Effect.map(Effect.ignore(FileSystem.writeFile("f", "")), () => ticks++))
    yield* host(
      "a",
      Effect.all([tick, Effect.uninterruptible(tick), Effect.uninterruptible(write)].map((loop) => forkDaemon(loop))),
    )
    yield* Effect.delay(crash("a"), 55)
    const before = ticks
    yield* Effect.sleep("1 second")
    expect([before >= 10, ticks]).toEqual([true, before])
  })

  test("closes what on left in the caller's scope, and its handles are Closed", function* () {
    const open = Effect.gen(function* () {
      const file = yield* FileSystem.create("f")
      yield* Writer.writeAll(yield* BufWriter.make(file), "buffered")
      yield* Effect.forkScoped(Effect.never)
      return file
    })
    const file = yield* on("a", open)
    yield* crash("a")
    expect(yield* tagOf(Writer.writeAll(file, "more"))).toBe("Closed")
  })

  test("resets a peer when that next writes", function* () {
    yield* host("server", echo)
    const connection = yield* Socket.connect(["server", 80])
    yield* ping(connection)
    yield* restart("server")
    expect(yield* isQuiet(Reader.readExact(connection, 1))).toBe(true)
    expect(yield* tagOf(ping(connection))).toBe("ConnectionReset")
    expect(yield* ping(yield* Socket.connect(["server", 80]))).toBe("x")
  })

  test("resets a peer that only reads at its keep-alive probe", function* () {
    yield* host("server", echo)
    const connections = [
      yield* Socket.connect(["server", 80], { keepAlive: "1 minute" }),
      yield* Socket.connect(["server", 80]),
    ]
    yield* crash("server")
    const minutes = Effect.map(Clock.currentTimeMillis, (now) => Math.round(now / 60_000))
    const ends = yield* Effect.forEach(connections, (connection) =>
      Effect.all([tagOf(Reader.readToEnd(connection)), minutes]),
    )
    expect(ends).toEqual([
      ["ConnectionReset", 1],
      ["ConnectionReset", 120],
    ])
  })
})

describe("a partition", () => {
  test("holds the traffic between two hosts until it heals, while others talk to both", function* () {
    for (const name of ["a", "b"]) yield* host(name, echo)
    const connection = yield* on("a", Socket.connect(["b", 80]))
    yield* partition("b", "a")
    const held = [yield* fork(ping(connection)), yield* fork(on("b", Effect.flatMap(Socket.connect(["a", 80]), ping)))]
    for (const fiber of held) expect(yield* isQuiet(Fiber.await(fiber))).toBe(true)
    for (const name of ["a", "b"]) expect(yield* ping(yield* on("c", Socket.connect([name, 80])))).toBe("x")
    yield* heal("a", "b")
    expect(yield* Effect.forEach(held, Fiber.join)).toEqual(["x", "x"])
  })

  test("loses datagrams", function* () {
    const inbox = yield* on("a", Socket.bindUdp(["0.0.0.0", 53]))
    const sender = yield* on("b", Socket.connectUdp(["a", 53]))
    yield* partition("a", "b")
    yield* sender.send("lost")
    yield* heal("a", "b")
    yield* sender.send("kept")
    expect([text((yield* inbox.receive).data), yield* isQuiet(inbox.receive)]).toEqual(["kept", true])
  })
})

describe("faults", () => {
  const outcomeOf = (effect) => catchAll(Effect.as(effect, "ok"), (error) => Effect.succeed(error.code ?? error._tag))

  it.live.each([
    ["diskErrors", "EIO", () => FileSystem.stat("/tmp")],
    [
      "resets",
      "ECONNRESET",
      () => Effect.andThen(host("server", echo), Effect.flatMap(Socket.connect(["server", 80]), ping)),
    ],
    [
      "lostDatagrams",
      "lost",
      () =>
        Effect.gen(function* () {
          const socket = yield* Socket.bindUdp(["0.0.0.0", 53])
          yield* socket.send("x", ["localhost", 53])
          if (yield* isQuiet(socket.receive)) yield* Effect.fail({ _tag: "lost" })
        }),
    ],
  ])("%s come at their rate, and never by default", ([name, symptom, action]) =>
    Effect.gen(function* () {
      const at = (rate) =>
        outcomes(
          function* () {
            return yield* outcomeOf(action())
          },
          { faults: { [name]: rate } },
        )
      expect(yield* at(undefined)).toEqual(["ok"])
      expect(yield* at(0.3)).toEqual([symptom, "ok"])
    }),
  )

  test(
    "crashes strike a host with a program, which then restarts",
    function* () {
      let starts = 0
      yield* host(
        "db",
        Effect.suspend(() => (starts++, Effect.forever(Effect.delay(FileSystem.stat("/tmp"), 100)))),
      )
      for (let count = 0; count < 20; count++) yield* on("client", Effect.delay(FileSystem.stat("/tmp"), "1 second"))
      expect(starts).toBeGreaterThan(3)
    },
    { faults: { crashes: 0.2 } },
  )

  it.live("datagrams overtake each other", () =>
    Effect.gen(function* () {
      const firsts = yield* outcomes(function* () {
        const socket = yield* Socket.bindUdp(["0.0.0.0", 53])
        for (const data of ["1", "2"]) yield* socket.send(data, ["localhost", 53])
        return text((yield* socket.receive).data)
      })
      expect(firsts).toEqual(["1", "2"])
    }),
  )
})
