import { BufReader, Reader, Stdio, Writer } from "@effect-io/core"
import * as Contract from "@effect-io/testing/Contract"
import * as TestStdio from "@effect-io/testing/TestStdio"
import { expect, it, vi } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import { collect, fork, yieldNow } from "#test/effect"

const test = (name, options, body) =>
  it.effect(name, () => Effect.provide(Effect.gen(body), TestStdio.layerWith(options)))

const readLine = Effect.flatMap(Stdio.stdin, (stdin) => BufReader.readLine(stdin))

test("gives the input and then its end", { input: "one\ntwo" }, function* () {
  expect(yield* collect(BufReader.lines(yield* Stdio.stdin))).toEqual(["one", "two"])
  expect(yield* readLine).toEqual(Option.none())
  expect((yield* Effect.flip(TestStdio.feed("late")))._tag).toBe("BrokenPipe")
})

test("has no input and no terminal by default", {}, function* () {
  expect(yield* readLine).toEqual(Option.none())
  const streams = yield* Effect.all([Stdio.stdin, Stdio.stdout, Stdio.stderr])
  expect(streams.map((stream) => stream.isTerminal)).toEqual([false, false, false])
})

test("takes a reader as its input", { input: Reader.fromIterable(["a", "b\n"]) }, function* () {
  expect(yield* readLine).toEqual(Option.some("ab"))
})

test("makes the named streams terminals", { terminal: { stderr: true } }, function* () {
  const streams = yield* Effect.all([Stdio.stdin, Stdio.stdout, Stdio.stderr])
  expect(streams.map((stream) => stream.isTerminal)).toEqual([false, false, true])
})

test("captures the outputs apart and in order", {}, function* () {
  yield* Stdio.print("a")
  yield* Writer.writeAll(yield* Stdio.stderr, "b")
  yield* Stdio.print(Uint8Array.of(0xff))
  expect(yield* TestStdio.stdoutBytes).toEqual(Uint8Array.of(0x61, 0xff))
  expect(yield* TestStdio.stderrBytes).toEqual(Uint8Array.of(0x62))
  expect(yield* Effect.all([TestStdio.stdout, TestStdio.stderr, TestStdio.output])).toEqual([
    "a\ufffd",
    "b",
    "ab\ufffd",
  ])
})

test("keeps its own copy of the output", {}, function* () {
  const bytes = Buffer.from("abc")
  yield* Writer.writeAll(yield* Stdio.stderr, bytes)
  bytes.fill(0)
  expect(yield* TestStdio.stderr).toBe("abc")
})

test("holds a dialogue", { interactive: true }, function* () {
  const program = yield* fork(
    Effect.gen(function* () {
      yield* Stdio.print("Name? ")
      yield* Stdio.printLine(`Hello, ${Option.getOrThrow(yield* readLine)}`)
      return yield* readLine
    }),
  )
  yield* TestStdio.waitFor("Name? ")
  yield* TestStdio.feed("Ada\n")
  yield* TestStdio.waitFor("Hello, Ada\n")
  yield* TestStdio.endInput
  expect(yield* Fiber.join(program)).toEqual(Option.none())
})

test("plays a reader that leaves", {}, function* () {
  yield* Stdio.print("seen")
  yield* TestStdio.waitFor("seen")
  yield* TestStdio.closeStdout
  const error = yield* Effect.flip(Effect.forever(Stdio.printLine("y")))
  expect(error).toMatchObject({ _tag: "BrokenPipe", path: "<stdout>" })
  expect(yield* TestStdio.stdout).toBe("seen")
})

const inLayer = (options, effect) =>
  Effect.flatMap(Layer.build(TestStdio.layerWith(options)), (context) => Effect.provide(effect, context))

const PROMISES = { scoped: true, concurrent: true }

it.live("stdin keeps the contracts", () => Contract.reader((input) => inLayer({ input }, Stdio.stdin), PROMISES))

it.live.each([
  ["stdout", false],
  ["stdout", true],
  ["stderr", false],
])("%s keeps the contracts (terminal: %s)", ([name, terminal]) => {
  const open = Effect.gen(function* () {
    const written = Effect.provide(TestStdio[`${name}Bytes`], yield* Effect.context())
    return { writer: yield* Stdio[name], written, flushed: () => written }
  })
  return Contract.writer(inLayer({ terminal }, open), PROMISES)
})

test("H7: waitFor decodes each byte once, and finds a text that is split across writes", {}, function* () {
  const decode = vi.spyOn(TextDecoder.prototype, "decode")
  const [waiting, stderr] = [yield* fork(TestStdio.waitFor("réady")), yield* Stdio.stderr]
  for (const byte of Buffer.from(`${"x".repeat(500)}réady`)) {
    yield* Effect.andThen(Writer.writeAll(stderr, Uint8Array.of(byte)), yieldNow)
  }
  yield* Fiber.join(waiting)
  const decoded = decode.mock.calls.reduce((sum, [bytes]) => sum + bytes.length, 0)
  decode.mockRestore()
  expect(decoded).toBe(506)
})
