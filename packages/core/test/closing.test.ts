import { BufDuplex, BufReader, BufWriter, Duplex, IoError, LineWriter, Reader, Writer } from "@effect-io/core"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { defectsOf, either, failuresOf } from "#test/effect"
import { Gate, scriptedWriter } from "./support/doubles.js"
import { abandon, fails, gives, hasLeft, openScope, pass, start } from "./support/running.js"

const full = new IoError.StorageFull()
const tagsOf = (errors) => errors.map((error) => error._tag)

/** Buffers "abc" for `target`, and runs `rest` before the scope closes. */
const session = (target, rest = () => Effect.void, options = {}) =>
  Effect.scoped(
    Effect.flatMap(BufWriter.make(target, options), (writer) =>
      Effect.andThen(Writer.writeAll(writer, "abc"), rest(writer)),
    ),
  )

describe.each([
  ["BufWriter", BufWriter.use],
  ["LineWriter", LineWriter.use],
  ["BufDuplex", BufDuplex.use],
])("%s.use", (_, use) => {
  const write = (writer) => Effect.as(Writer.writeAll(writer, "abc"), "result")
  const over = (target) => Duplex.make(Reader.empty, target)

  it.effect("W8: flushes once at its end, and fails in the typed channel", () =>
    Effect.gen(function* () {
      const target = scriptedWriter()
      yield* gives(use(write)(over(target)), "result")
      expect(target.log).toEqual(["abc", "<flush>"])
      const exit = yield* Effect.exit(use(over(scriptedWriter([full, full])), write))
      expect([tagsOf(failuresOf(exit)), defectsOf(exit)]).toEqual([["StorageFull"], []])
    }),
  )

  it.effect("W8: flushes when its body fails, but not when its body has taken it apart", () =>
    Effect.gen(function* () {
      const target = scriptedWriter()
      const thenDo = (last) => use(over(target), (writer) => Effect.andThen(write(writer), last(writer)))
      yield* fails(
        thenDo(() => Effect.fail({ _tag: "Mine" })),
        "Mine",
      )
      yield* thenDo(BufWriter.intoParts)
      expect(target.log).toEqual(["abc", "<flush>"])
    }),
  )

  it.scoped("leaves what its body opens to the caller's scope", () =>
    Effect.flatMap(
      use(over(Writer.discard), () => BufReader.make(Reader.fromString("a"))),
      (reader) => hasLeft(reader, "a"),
    ),
  )
})

describe("the closing flush", () => {
  it.effect("W8: runs on success, failure and interruption, and leaves the writer open", () =>
    Effect.gen(function* () {
      const target = scriptedWriter()
      yield* session(target)
      yield* fails(
        session(target, () => Effect.fail(full)),
        "StorageFull",
      )
      yield* abandon(session(target, () => Effect.never))
      expect(target.log).toEqual(["abc", "<flush>", "abc", "<flush>", "abc", "<flush>"])
    }),
  )

  it.effect("W8: runs for bytes that passed through, and not where nothing is new", () =>
    Effect.gen(function* () {
      const target = scriptedWriter()
      yield* Effect.scoped(BufWriter.make(target))
      yield* Effect.scoped(Effect.flatMap(BufWriter.make(target, { buffered: new Uint8Array() }), Writer.writeAll("")))
      yield* session(target, (writer) => writer.flush)
      yield* session(target, undefined, { capacity: 1 })
      expect(target.log).toEqual(["abc", "<flush>", "abc", "<flush>"])
    }),
  )

  const flushOnce = (writer) => either(writer.flush)

  it.effect.each([
    ["nobody was given it", [full], undefined, ["StorageFull"]],
    ["the caller was given it", [full, new IoError.StorageFull()], flushOnce, []],
    ["the caller was given another", [new IoError.TimedOut(), full], flushOnce, ["StorageFull"]],
    [
      "more was written since",
      [full, full],
      (w) => Effect.andThen(flushOnce(w), Writer.writeAll(w, "d")),
      ["StorageFull"],
    ],
    ["the caller was given an untagged one", [new RangeError("a"), new RangeError("b")], flushOnce, []],
    ["it is a defect", [Effect.die("boom")], undefined, ["WriterPanicked"]],
  ])("W8: its failure is a defect unless the caller knows, case %#", ([, script, rest, defects]) =>
    Effect.gen(function* () {
      const exit = yield* Effect.exit(session(scriptedWriter(script), rest))
      expect([failuresOf(exit), tagsOf(defectsOf(exit))]).toEqual([[], defects])
    }),
  )

  it.effect.each(["mine", null])("W8: a user's own failure, %j, is a defect unless the caller knows", (error) =>
    Effect.gen(function* () {
      const defectsAfter = (...errors) =>
        Effect.map(Effect.exit(session(scriptedWriter(errors.map((each) => Effect.fail(each))), flushOnce)), defectsOf)
      yield* gives(defectsAfter(error, error), [])
      yield* gives(defectsAfter(error, "another"), ["another"])
    }),
  )

  it.effect("W8: the Closed that it gives a waiting caller does not excuse a Closed from its writer", () =>
    Effect.gen(function* () {
      const gate = new Gate()
      const [writer, close] = yield* openScope(BufWriter.make(scriptedWriter([gate, new IoError.Closed()])))
      const waiting = yield* start(Effect.andThen(Writer.writeAll(writer, "abc"), writer.flush))
      const closing = yield* start(close)
      yield* fails(waiting.join, "Closed")
      yield* gate.open
      expect(tagsOf(defectsOf(yield* closing.exit))).toEqual(["Closed"])
    }),
  )

  it.effect.each(["abc", ""])("H1: waits for a flush of %j that is under way, and does not repeat it", (text) =>
    Effect.gen(function* () {
      const gate = new Gate()
      const [writer, close] = yield* openScope(BufWriter.make(scriptedWriter([], { flushes: [gate] })))
      yield* start(Effect.andThen(Writer.writeAll(writer, text), writer.flush))
      const closing = yield* start(close)
      expect(closing.isDone()).toBe(false)
      yield* Effect.andThen(gate.open, closing.join)
      expect(writer.inner.log.join("")).toBe(`${text}<flush>`)
    }),
  )

  it.effect("W8: waits as long as it takes", () =>
    Effect.gen(function* () {
      const gate = new Gate()
      const target = scriptedWriter([gate])
      const running = yield* start(session(target))
      yield* pass(3_600_000)
      yield* gate.open
      yield* running.join
      expect(target.log).toEqual(["abc", "<flush>"])
    }),
  )

  describe.each([
    ["before", () => Effect.never],
    ["during", () => Effect.void],
  ])("with an interruption %s it", (_, rest) => {
    const interrupted = (gate, options) =>
      Effect.gen(function* () {
        const target = scriptedWriter([gate])
        const running = yield* start(session(target, rest, options))
        yield* pass(60_000)
        return [target, yield* start(running.interrupt)]
      })

    it.effect.each([
      [{}, 5000],
      [{ closeTimeout: "1 second" }, 1000],
    ])("W8: is cut after its time, %j", ([options, millis]) =>
      Effect.gen(function* () {
        const gate = new Gate()
        const [, interruption] = yield* interrupted(gate, options)
        yield* pass(millis - 1)
        expect(interruption.isDone()).toBe(false)
        yield* pass(1)
        expect([tagsOf(defectsOf(yield* interruption.join)), gate.interruptions]).toEqual([["TimedOut"], 1])
      }),
    )

    it.effect("W8: still delivers within that time", () =>
      Effect.gen(function* () {
        const gate = new Gate()
        const [target, interruption] = yield* interrupted(gate)
        yield* pass(4999)
        yield* gate.open
        expect([defectsOf(yield* interruption.join), target.log]).toEqual([[], ["abc", "<flush>"]])
      }),
    )
  })

  it.effect("W8: a stack of buffers shares the time after an interruption", () =>
    Effect.gen(function* () {
      const stuck = () => scriptedWriter([new Gate()])
      const [healthy, first, second] = [scriptedWriter(), stuck(), stuck()]
      const running = yield* Effect.gen(function* () {
        for (const target of [healthy, first, second]) yield* Writer.writeAll(yield* BufWriter.make(target), "abc")
        yield* Effect.never
      }).pipe(Effect.scoped, start)
      const interruption = yield* start(running.interrupt)
      yield* pass(5000)
      expect([tagsOf(defectsOf(yield* interruption.join)).at(0), healthy.text()]).toEqual(["TimedOut", "abc"])
    }),
  )

  it.effect("H1: fails waiting and later calls with Closed, writes what was accepted, and runs once", () =>
    Effect.gen(function* () {
      const gate = new Gate()
      const [writer, close] = yield* openScope(BufWriter.make(scriptedWriter([gate, 1])))
      yield* Writer.writeAll(writer, "abc")
      const waiting = [yield* start(writer.flush), yield* start(Writer.writeAll(writer, "d"))]
      const closing = yield* start(close)
      for (const call of waiting) yield* fails(call.join, "Closed")
      yield* gate.open
      yield* Effect.andThen(closing.join, close)
      for (const call of [Writer.writeAll(writer, "e"), writer.flush, writer.shutdown]) yield* fails(call, "Closed")
      expect(writer.inner.log).toEqual(["a", "bc", "<flush>"])
    }),
  )
})
