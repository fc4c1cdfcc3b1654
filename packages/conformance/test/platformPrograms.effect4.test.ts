// Effect's own code, unchanged, on our simulated machine.
import { BufReader, FileSystem, IoError, Reader, Socket, Stdio } from "@effect-io/core"
import { ToPlatform } from "@effect-io/platform/v4"
import { Faults, MemoryFileSystem, MemorySocket, TestStdio } from "@effect-io/testing"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Csv from "effect/encoding/Csv"
import * as Fiber from "effect/Fiber"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import * as Path from "effect/Path"
import * as KeyValueStore from "effect/persistence/KeyValueStore"
import { Rpc, RpcClient, RpcGroup, RpcSerialization, RpcServer } from "effect/rpc"
import * as Schema from "effect/Schema"
import * as TheirSocket from "effect/socket/Socket"
import * as TheirStdio from "effect/Stdio"
import * as Stream from "effect/Stream"
import { adjustClock, collect, fork, yieldNow } from "#test/effect"

const settle = Effect.forEach(Array.from({ length: 100 }), () => yieldNow)

describe("KeyValueStore.layerFileSystem", () => {
  const store = Layer.provide(KeyValueStore.layerFileSystem("store"), [ToPlatform.fileSystem, Path.layer])
  const inStore = (use) => Effect.provide(Effect.flatMap(KeyValueStore.KeyValueStore, use), store)
  const disk = MemoryFileSystem.layerWith({ files: { "store/key": "old", "store/other": "kept" } })

  it.live("can lose a value in a crash, as it writes in place and never syncs, but spares the other keys", () =>
    Effect.gen(function* () {
      const trial = (afterCalls, seed) =>
        Effect.gen(function* () {
          const set = inStore((kv) => kv.set("key", "new"))
          const hasEnded = Option.isSome(yield* MemoryFileSystem.crashDuring(set, { afterCalls, seed }))
          expect(yield* inStore((kv) => kv.get("other"))).toBe("kept")
          return { hasEnded, value: yield* inStore((kv) => kv.get("key")) }
        }).pipe(Effect.provide(disk))
      const survivors = new Set()
      for (let afterCalls = 0, hasEnded = false; !hasEnded; afterCalls++) {
        for (let seed = 0; seed < 20; seed++) {
          const outcome = yield* trial(afterCalls, seed)
          hasEnded = outcome.hasEnded
          survivors.add(outcome.value)
        }
      }
      expect([...survivors]).toEqual(expect.arrayContaining(["old", "", "new"]))
    }),
  )

  it.live("keeps what was synced, and reports a full disk", () =>
    Effect.gen(function* () {
      yield* inStore((kv) => kv.set("key", "new"))
      yield* Effect.andThen(MemoryFileSystem.syncAll, MemoryFileSystem.crash({ seed: 1 }))
      expect(yield* inStore((kv) => kv.get("key"))).toBe("new")
      yield* MemoryFileSystem.setCapacity(10)
      const error = yield* Effect.flip(inStore((kv) => kv.set("big", "more than fits")))
      expect(error.cause.cause._tag).toBe("StorageFull")
    }).pipe(Effect.provide(disk)),
  )
})

describe("effect/rpc over MemorySocket", () => {
  const address = ["rpc.internal", 7000]
  const Calls = RpcGroup.make(Rpc.make("shout", { payload: { text: Schema.String }, success: Schema.String }))
  const server = RpcServer.layer(Calls).pipe(
    Layer.provide(Calls.toLayer({ shout: ({ text }) => Effect.succeed(text.toUpperCase()) })),
    Layer.provide(RpcServer.layerProtocolSocketServer),
    Layer.provide(ToPlatform.socketServer(address, { linger: 0 })),
  )
  const socket = Layer.effect(TheirSocket.Socket, ToPlatform.socket(Socket.connect(address, { linger: 0 })))
  const layer = RpcClient.layerProtocolSocket().pipe(
    Layer.provide(socket),
    Layer.provide(server),
    Layer.provide(RpcSerialization.layerNdjson),
    Layer.provideMerge(MemorySocket.layerWith({ fragmentSize: 7, capacity: 1024 })),
  )
  const test = (name, body) =>
    it.effect(name, () =>
      Effect.flatMap(RpcClient.make(Calls), (client) => Effect.gen(() => body((text) => client.shout({ text })))).pipe(
        Effect.scoped,
        Effect.provide(layer),
      ),
    )

  test("a call waits out a short partition", function* (shout) {
    expect(yield* shout("naïve 🙂")).toBe("NAÏVE 🙂")
    yield* MemorySocket.partition(address)
    const call = yield* Effect.tap(fork(shout("held back")), () => settle)
    expect(call.pollUnsafe()).toBeUndefined()
    yield* MemorySocket.heal()
    expect(yield* Fiber.join(call)).toBe("HELD BACK")
  })

  test("a long one fails the call, and the client connects again afterwards", function* (shout) {
    const pass = (seconds) =>
      Effect.forEach(Array.from({ length: seconds }), () => Effect.andThen(settle, adjustClock(1000)))
    yield* shout("first")
    yield* MemorySocket.partition(address)
    const call = yield* fork(Effect.flip(shout("lost")))
    yield* pass(15)
    expect((yield* Fiber.join(call)).reason.cause.message).toBe("ping timeout")
    yield* Effect.andThen(MemorySocket.heal(), pass(6))
    expect(yield* shout("again")).toBe("AGAIN")
  })

  test("a call that is interrupted while its request is half sent does not spoil the next", function* (shout) {
    yield* shout("first")
    yield* MemorySocket.partition(address)
    const call = yield* Effect.tap(fork(shout("x".repeat(3000))), () => settle)
    yield* Effect.andThen(fork(Fiber.interrupt(call)), settle)
    yield* MemorySocket.heal()
    expect(yield* shout("next")).toBe("NEXT")
  })
})

describe("effect/encoding's Csv over a reader", () => {
  const content = '# a preamble\nname,note\r\nZoë,"two\nlines, ""quoted"" 🙂"\r\nAl,last'
  const rowsOf = (reader) => Stream.pipeThroughChannel(Reader.toStream(reader), Csv.decode({ headers: true }))
  const first = { name: "Zoë", note: 'two\nlines, "quoted" 🙂' }
  const afterPreamble = (adapt) =>
    Effect.flatMap(FileSystem.open("people.csv"), (file) =>
      Effect.tap(BufReader.make(adapt(file)), BufReader.readLine()),
    )
  const disk = Effect.provide(MemoryFileSystem.layerWith({ files: { "people.csv": content } }))

  it.scoped("reads on from a line that we took, a byte at a time", () =>
    Effect.gen(function* () {
      expect(yield* collect(rowsOf(yield* afterPreamble(Faults.oneByte)))).toEqual([
        first,
        { name: "Al", note: "last" },
      ])
    }).pipe(disk),
  )

  it.scoped("gives the finished rows and then our failure, never a cut row", () =>
    Effect.gen(function* () {
      const reset = new IoError.ConnectionReset()
      const reader = yield* afterPreamble((file) => Faults.failAt(file, Buffer.byteLength(content) - 2, reset))
      const rows = []
      const error = yield* Effect.flip(Stream.runForEach(rowsOf(reader), (row) => Effect.sync(() => rows.push(row))))
      expect([rows, error._tag]).toEqual([[first], "ConnectionReset"])
    }).pipe(disk),
  )
})

describe("ToPlatform.stdio", () => {
  const test = (name, options, body, bridge = ToPlatform.stdio) =>
    it.live(name, () =>
      Effect.provide(
        Effect.flatMap(TheirStdio.Stdio, (stdio) => Effect.gen(() => body(stdio))),
        Layer.provideMerge(bridge, TestStdio.layerWith(options)),
      ),
    )

  test("shares our buffers, in both directions", { input: "header\nbödy" }, function* (stdio) {
    yield* Stdio.print(Option.getOrThrow(yield* BufReader.readLine(yield* Stdio.stdin)))
    expect(yield* Stream.run(stdio.stdin, stdio.stdout({ endOnDone: true }))).toBeUndefined()
    yield* Stream.run(Stream.rechunk(Stream.make(" \ud83d", "\ude42"), 1), stdio.stderr())
    yield* Stdio.print("!")
    expect([yield* TestStdio.output, yield* TestStdio.stderr]).toEqual(["headerbödy 🙂!", " 🙂"])
  })

  test("reports a reader that has left", {}, function* (stdio) {
    yield* TestStdio.closeStdout
    const { reason } = yield* Effect.flip(Stream.run(Stream.make("lost"), stdio.stdout()))
    expect([reason.module, reason.method, reason.cause._tag]).toEqual(["Stdio", "stdout", "BrokenPipe"])
  })

  test("knows its terminals, and the arguments of the process", { terminal: { stdout: true } }, function* (stdio) {
    const terminals = [stdio.stdinIsTerminal, stdio.stdoutIsTerminal, stdio.stderrIsTerminal]
    expect(yield* Effect.all(terminals)).toEqual([false, true, false])
    expect(yield* stdio.args).toEqual(process.argv.slice(2))
  })

  test(
    "takes arguments of a test's own",
    {},
    function* (stdio) {
      expect(yield* stdio.args).toEqual(["--help"])
    },
    ToPlatform.stdioWith({ args: ["--help"] }),
  )
})
