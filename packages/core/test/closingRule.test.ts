// When the last flush gives up, and in which order a stack of writers closes.
import { Base64, BufDuplex, BufWriter, Duplex, LineWriter, Reader, Stdio, WebStreams, Writer } from "@effect-io/core"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import { defectsOf, failuresOf } from "#test/effect"
import { Gate, scriptedWriter, textOf } from "./support/doubles.js"
import { abandon, openScope, pass, settle, start } from "./support/running.js"

const options = { closeTimeout: 100 }
const tagsOf = (errors) => errors.map((error) => error._tag)

describe.each(
  Object.entries({
    BufWriter: (target) => BufWriter.make(target, options),
    LineWriter: (target) => LineWriter.make(target, options),
    BufDuplex: (target) => BufDuplex.make(Duplex.make(Reader.empty, target), options),
    "an encoder": (target) => Base64.encoder(target, options),
    "a buffer on a buffer": (target) =>
      Effect.flatMap(BufWriter.make(target, options), (out) => BufWriter.make(out, options)),
    stdout: (target) => Effect.map(Stdio.make({ stdout: () => target }, options), (stdio) => stdio.stdout),
  }),
)("the close of %s", (name, open) => {
  const expected = name === "an encoder" ? btoa("abcdef") : "abcdef"

  it.effect("W8: takes as long as it needs after a sibling has failed", () =>
    Effect.gen(function* () {
      const gate = new Gate()
      const target = scriptedWriter([gate])
      const tasks = Effect.all([Effect.never, Effect.andThen(settle, Effect.fail({ _tag: "Mine" }))], {
        concurrency: 2,
      })
      const job = Effect.flatMap(open(target), (writer) => Effect.andThen(Writer.writeAll(writer, "abcdef"), tasks))
      const running = yield* start(Effect.scoped(job))
      yield* Effect.andThen(settle, pass(60_000))
      yield* gate.open
      const exit = yield* running.exit
      expect([target.text(), tagsOf(failuresOf(exit)), defectsOf(exit)]).toEqual([expected, ["Mine"], []])
    }),
  )

  /** Each write waits for the first of `gates`, and then takes one byte. */
  const afterAStalledFlush = (gates) =>
    Effect.gen(function* () {
      const target = scriptedWriter([], { most: 1, around: (call) => gates[0]?.before(call) ?? call })
      const [writer, close] = yield* openScope(open(target))
      yield* Writer.writeAll(writer, "abcdef")
      yield* abandon(writer.flush)
      return [yield* start(close), target]
    })

  it.effect("W8: gives up, and says so, if nothing moves after a write was interrupted", () =>
    Effect.gen(function* () {
      const [closing] = yield* afterAStalledFlush([new Gate()])
      yield* pass(99)
      expect(closing.isDone()).toBe(false)
      yield* pass(1)
      yield* pass(100)
      expect(tagsOf(defectsOf(yield* closing.exit))).toContain("TimedOut")
    }),
  )

  it.effect("W8: gives up too if that write was queued behind one that is stuck", () =>
    Effect.gen(function* () {
      const never = new Gate()
      const [writer, close] = yield* openScope(open(scriptedWriter([], { around: (call) => never.before(call) })))
      yield* start(Writer.writeAll(writer, new Uint8Array(20_000_000)))
      yield* abandon(Writer.writeAll(writer, "queued"))
      const closing = yield* start(close)
      expect(closing.isDone()).toBe(false)
      while (!closing.isDone()) yield* pass(100)
      expect(tagsOf(defectsOf(yield* closing.exit))).toContain("TimedOut")
    }),
  )

  it.effect("W8: goes on after such a write for as long as there is progress", () =>
    Effect.gen(function* () {
      const gates = [new Gate(), new Gate(), new Gate()]
      const [closing, target] = yield* afterAStalledFlush(gates)
      while (gates.length > 0) {
        yield* pass(90)
        yield* Effect.andThen(gates.shift().open, settle)
      }
      expect([Exit.isSuccess(yield* closing.exit), target.text()]).toEqual([true, expected])
    }),
  )

  it.effect("W8: takes as long as it needs if bytes have moved since such a write", () =>
    Effect.gen(function* () {
      const [first, second] = [new Gate(), new Gate()]
      const target = scriptedWriter([first, Infinity, second])
      const [writer, close] = yield* openScope(open(target))
      yield* Writer.writeAll(writer, "abc")
      yield* abandon(writer.flush)
      yield* Effect.andThen(first.open, writer.flush)
      yield* Writer.writeAll(writer, "def")
      const closing = yield* start(close)
      yield* Effect.andThen(pass(60_000), second.open)
      expect([Exit.isSuccess(yield* closing.exit), target.text()]).toEqual([true, expected])
    }),
  )
})

it.effect("W8: the close of a writer over a web stream gives up after a write has timed out", () =>
  Effect.gen(function* () {
    const stream = new WritableStream({ write: () => new Promise(() => {}) })
    const [writer, close] = yield* openScope(WebStreams.fromWritable(stream, options))
    yield* Writer.writeAll(writer, "abc")
    yield* abandon(Writer.writeAll(writer, "def"))
    const closing = yield* start(close)
    yield* pass(100)
    expect(tagsOf(defectsOf(yield* closing.exit))).toEqual(["TimedOut"])
  }),
)

describe.each([
  ["BufWriter", BufWriter.use],
  ["LineWriter", LineWriter.use],
  ["BufDuplex", (target, f) => BufDuplex.use(Duplex.make(Reader.empty, target), f)],
])("what is opened on the buffer of %s.use", (_, use) => {
  it.scoped.each([
    ["an encoder", Base64.encoder, btoa("abcd")],
    ["a buffer", BufWriter.make, "abcd"],
    ["an encoder on an adapter", (out) => Base64.encoder(Writer.counted(out)), btoa("abcd")],
    ["an encoder on a broadcast", (out) => Base64.encoder(Writer.broadcast([Writer.discard, out])), btoa("abcd")],
    ["an encoder on a timeout", (out) => Effect.flatMap(Writer.withTimeout(out, 1), Base64.encoder), btoa("abcd")],
    ["a buffer on an encoder", (out) => Effect.flatMap(Base64.encoder(out), BufWriter.make), btoa("abcd")],
  ])("W8: ends before it: %s", ([, open, expected]) =>
    Effect.gen(function* () {
      const target = scriptedWriter()
      yield* use(target, (out) => Effect.flatMap(open(out), Writer.writeAll("abcd")))
      expect([textOf(target.bytes()), target.log.at(-1)]).toEqual([expected, "<flush>"])
    }),
  )

  it.scoped("W8: is flushed, but gets no trailer, if the function fails", () =>
    Effect.gen(function* () {
      const target = scriptedWriter()
      const write = (out) => Effect.flatMap(Base64.encoder(out), Writer.writeAll("abcd"))
      yield* Effect.flip(use(target, (out) => Effect.andThen(write(out), Effect.fail("mine"))))
      expect(target.text()).toBe(btoa("abc"))
    }),
  )

  it.scoped("is closed, unlike a writer that was opened on something else", () =>
    Effect.gen(function* () {
      const [dependent, other] = yield* use(scriptedWriter(), (out) =>
        Effect.all([BufWriter.make(out), BufWriter.make(scriptedWriter())]),
      )
      yield* Writer.writeAll(other, "still open")
      expect((yield* Effect.flip(Writer.writeAll(dependent, "late")))._tag).toBe("Closed")
    }),
  )
})
