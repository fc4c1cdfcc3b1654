import { BufReader, BufWriter, Copy, FileSystem as OurFileSystem, Reader, Socket, Writer } from "@effect-io/core"
import { Compression } from "@effect-io/node"
import { Simulation } from "@effect-io/testing"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Random from "effect/Random"
import * as Stream from "effect/Stream"
import { gzipSync } from "node:zlib"
import { FileSystem, Socket as TheirSocket, ToPlatform } from "#test/platform"

/** Fails if real I/O has woken a fiber, since then the seeds would not replay. */
const exploresReplayably = (scenario) => {
  const onEvent = ({ text }) => expect(text).not.toMatch(/real I\/O/)
  return Simulation.explore(scenario, { seeds: Number(process.env.SEEDS ?? 20), onEvent })
}

describe("with the bridge, a simulation runs code that knows only", () => {
  it.effect("Effect's FileSystem, and finds that it does not sync", () =>
    Effect.gen(function* () {
      const withTheirs = (use) =>
        Simulation.on("db", Effect.provide(Effect.flatMap(FileSystem.FileSystem, use), ToPlatform.fileSystem))
      const save = withTheirs((fs) => fs.writeFileString("f", "saved"))
      const check = Effect.map(
        withTheirs((fs) => fs.readFileString("f")),
        (text) => expect(text).toBe("saved"),
      )
      yield* exploresReplayably(Effect.andThen(save, check))
      const error = yield* Effect.flip(Simulation.explore(Effect.all([save, Simulation.crash("db"), check])))
      expect(error.events.map(({ text }) => text)).toContain("crash")
    }),
  )

  it.effect("Effect's Socket", () =>
    exploresReplayably(
      Effect.gen(function* () {
        const echo = (connection) => Copy.copy(connection, connection)
        yield* Simulation.host("server", Effect.flatMap(Socket.listen(["0.0.0.0", 7]), Socket.serve(echo)))
        const replies = []
        const socket = yield* ToPlatform.socket(Socket.connect(["server", 7]))
        const conversation = Stream.make(Buffer.from("one "), Buffer.from("twö")).pipe(
          Stream.pipeThroughChannel(TheirSocket.toChannel(socket)),
          Stream.runForEach((reply) => Effect.sync(() => replies.push(Buffer.from(reply)))),
        )
        // On Effect 4, even a clean close is a failure.
        yield* Effect.ignore(conversation)
        expect(Buffer.concat(replies).toString()).toBe("one twö")
      }),
    ),
  )
})

describe("under timeouts at any moment, no byte is lost or repeated", () => {
  const lines = Array.from({ length: 12 }, (_, index) => `line ${index} ${"é".repeat(index * 3)}`)

  /** Runs a cancel safe call, and again for as long as a random timeout cuts it short. */
  const impatiently = (call) =>
    Effect.gen(function* () {
      for (;;) {
        let result
        const attempt = Effect.map(call, (value) => (result = { value }))
        yield* Effect.raceFirst(attempt, Effect.sleep(4 * (yield* Random.next)))
        if (result !== undefined) return result.value
      }
    })

  const writeLines = (target) =>
    BufWriter.use(target, (output) =>
      Effect.forEach(lines, (line) => Effect.andThen(Writer.writeLine(output, line), impatiently(output.flush))),
    )

  /** Takes its buffer apart after each line, and makes a new one. */
  const readLines = (source) =>
    Effect.gen(function* () {
      const found = []
      for (let rest = new Uint8Array(0); ;) {
        const input = yield* BufReader.make(Reader.chain(Reader.fromBytes(rest), source), { capacity: 16 })
        yield* Effect.raceFirst(BufReader.peek(input, 40), Effect.sleep(yield* Random.next))
        const line = yield* impatiently(BufReader.readLine(input))
        if (Option.isNone(line)) return found
        found.push(line.value)
        const { reader, buffered } = yield* BufReader.intoParts(input)
        source = reader
        rest = buffered
      }
    })

  const own = (handle) => ({
    reader: Reader.make({ read: (into) => handle.read(into) }),
    writer: Writer.make({ write: (bytes) => Effect.delay(handle.write(bytes), 1), flush: handle.flush }),
  })

  it.effect.each([
    ["our handles", (handle) => ({ reader: handle, writer: handle })],
    ["a user's own", own],
  ])(
    "through a file, a proxy and %s",
    ([, wrap]) =>
      exploresReplayably(
        Effect.gen(function* () {
          const listening = (handler) => Effect.flatMap(Socket.listen(["0.0.0.0", 7]), Socket.serve(handler))
          const relay = (client) =>
            Effect.flatMap(Socket.connect(["server", 7]), (server) => Copy.bidirectional(client, server))
          yield* Simulation.host(
            "server",
            listening((connection) => writeLines(wrap(connection).writer)),
          )
          yield* Simulation.host("proxy", listening(relay))
          expect(yield* readLines(wrap(yield* Socket.connect(["proxy", 7])).reader)).toEqual(lines)

          yield* writeLines(wrap(yield* OurFileSystem.create("lines")).writer)
          expect(yield* readLines(wrap(yield* OurFileSystem.open("lines")).reader)).toEqual(lines)
        }),
      ),
    600_000,
  )
})

it.effect("a simulation waits for a decompressor, and says that it is real I/O", () =>
  Effect.gen(function* () {
    const text = "line\n".repeat(100_000)
    const events = []
    const scenario = Effect.gen(function* () {
      const send = (connection) => Writer.writeAll(connection, gzipSync(text))
      yield* Simulation.host("server", Effect.flatMap(Socket.listen(["0.0.0.0", 7]), Socket.serve(send)))
      return yield* Reader.readToString(yield* Compression.gunzip(yield* Socket.connect(["server", 7])))
    })
    const received = yield* Simulation.run(scenario, { onEvent: (event) => events.push(event.text) })
    expect(received === text).toBe(true)
    expect(events).toContainEqual(expect.stringMatching(/real I\/O/))
  }),
)
