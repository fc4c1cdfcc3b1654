import { Copy, Reader, Socket, Writer } from "@effect-io/core"
import { Compression } from "@effect-io/node"
import { Simulation } from "@effect-io/testing"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { gzipSync } from "node:zlib"
import { FileSystem, Socket as TheirSocket, ToPlatform } from "#test/platform"

/** Fails if real I/O has woken a fiber, since then the seeds would not replay. */
const exploresReplayably = (scenario) => {
  const onEvent = ({ text }) => expect(text).not.toMatch(/real I\/O/)
  return Simulation.explore(scenario, { seeds: 50, onEvent })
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
