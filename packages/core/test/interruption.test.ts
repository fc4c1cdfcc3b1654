import { BufDuplex, BufReader, BufWriter, Copy, Duplex, LineWriter, Reader, Writer } from "@effect-io/core"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Option from "effect/Option"
import { vi } from "vitest"
import { defectsOf, failuresOf, fork, isInterrupted, withYieldEvery, yieldNow } from "#test/effect"
import { scriptedReader, scriptedWriter, textOf } from "./support/doubles.js"
import { nextIteration } from "./support/running.js"

// Each job is interrupted at its first pause, then at its second, and so on, and is finished afterwards. Wherever the
// interruption lands, no byte may be lost or repeated.

// Hot loops yield to the event loop by the real clock. Here that is a plain yield that is never due, or a real one
// that is due before every call.
const yields = vi.hoisted(() => ({ areForced: false }))
vi.mock("../src/internal/effect/fairness.js", async (original) => {
  const real = await original()
  const [{ suspend }, { yieldNow }] = [await import("effect/Effect"), await import("#test/effect")]
  const { canPostponeYield } = await import("../src/internal/effect/fiber.js")
  return {
    ...real,
    dueYield: () => (yields.areForced ? real.yieldToEventLoop : canPostponeYield() ? undefined : yieldNow),
    yieldToEventLoop: suspend(() => (yields.areForced ? real.yieldToEventLoop : yieldNow)),
  }
})

const microtask = Effect.promise(async () => {})

/** Each way to call a user's reader or writer, which moves its bytes in `call`. */
const manners = {
  "answers at once": (call) => call,
  waits: (call) => Effect.andThen(microtask, call),
  "is uninterruptible": (call) => Effect.uninterruptible(Effect.tap(call, () => microtask)),
}

const pauses = {
  "between any two steps": { areForced: false, pause: yieldNow, run: withYieldEvery(1) },
  "at any iteration of the event loop": { areForced: true, pause: nextIteration, run: (job) => job },
}

const readLines = (reader, lines) =>
  Effect.gen(function* () {
    for (let line; Option.isSome((line = yield* BufReader.readLine(reader)));) lines.push(line.value)
  })

const readBytes = (reader, bytes) =>
  Effect.gen(function* () {
    const into = new Uint8Array(2)
    for (let count; (count = yield* reader.read(into)) > 0;) bytes.push(...into.subarray(0, count))
  })

/** A job that reads `reader` to its end, by plain reads. */
const reading = (reader, check = () => {}) => {
  const bytes = []
  const job = readBytes(reader, bytes)
  return [job, Effect.map(job, () => (expect(textOf(bytes)).toBe("abc"), check()))]
}

/** A job that writes "a\nb" from where it was last told to be, and flushes. */
const writing = (writer, ...targets) => {
  let written = 0
  const job = Effect.suspend(() => {
    const before = written
    const write = Writer.writeAll(writer, "a\nb".slice(before), { onProgress: (total) => (written = before + total) })
    return Effect.andThen(write, writer.flush)
  })
  return [job, Effect.map(job, () => targets.forEach((target) => expect(target.text()).toBe("a\nb")))]
}

/** Each is given a maker of readers and a writer. It gives the job, and the Effect that finishes and checks it. */
const jobs = {
  *"R3: readLine"(source) {
    const lines = []
    const job = readLines(yield* BufReader.make(source("a\nb", "c\n"), { capacity: 3 }), lines)
    return [job, Effect.map(job, () => expect(lines).toEqual(["a", "bc"]))]
  },
  *"R3: read, around the buffer"(source) {
    return reading(yield* BufReader.make(source("abc"), { capacity: 2 }))
  },
  *chain(source) {
    return reading(Reader.chain(yield* BufReader.make(source("a")), Reader.fromString("bc")))
  },
  *"W11: tee"(source, target) {
    return yield* Effect.succeed(reading(Reader.tee(source("abc"), target), () => expect(target.text()).toBe("abc")))
  },
  *"Reader.withTimeout"(source) {
    return reading(yield* Reader.withTimeout(source("abc"), 1000))
  },
  *"W2: writeAll"(_, target) {
    return yield* Effect.succeed(writing(target, target))
  },
  *"W5: BufWriter, through its buffer"(_, target) {
    return writing(yield* BufWriter.make(target), target)
  },
  *"W5: BufWriter, past its buffer"(_, target) {
    return writing(yield* BufWriter.make(target, { capacity: 1 }), target)
  },
  *"W9: LineWriter"(_, target) {
    return writing(yield* LineWriter.make(target), target)
  },
  *"Writer.withTimeout"(_, target) {
    return writing(yield* Writer.withTimeout(target, 1000), target)
  },
  *"W11: broadcast"(_, target) {
    const first = scriptedWriter()
    return yield* Effect.succeed(writing(Writer.broadcast([first, target]), first, target))
  },
  *"W10: copy"(source, target) {
    const job = Copy.copy(yield* BufReader.make(source("abc")), target)
    return [job, Effect.map(job, () => expect(target.text()).toBe("abc"))]
  },
  *"W7: intoParts"(source, target) {
    const io = yield* BufDuplex.make(Duplex.make(source("in"), target))
    yield* Effect.andThen(BufReader.fill(io), Writer.writeAll(io, "out"))
    let parts
    const job = Effect.gen(function* () {
      parts ??= yield* BufDuplex.intoParts(io)
    })
    return [job, Effect.map(job, () => expect([parts.unread, parts.unwritten].map(textOf)).toEqual(["in", "out"]))]
  },
}

describe.each(Object.keys(pauses))("an interruption %s", (when) => {
  const { areForced, pause, run } = pauses[when]

  /** Says whether the interruption came before the job's end. */
  const interruptAfter = (count, prepare, around) =>
    Effect.gen(function* () {
      Object.assign(yields, { areForced: false })
      const source = (...chunks) => scriptedReader(chunks, around)
      const [job, finish] = yield* prepare(source, scriptedWriter([], { most: 2, around }))
      yields.areForced = areForced
      const fiber = yield* fork(run(job))
      for (let paused = 0; paused < count; paused++) yield* pause
      yield* Fiber.interrupt(fiber)
      yields.areForced = false
      const exit = yield* Fiber.await(fiber)
      expect([...failuresOf(exit), ...defectsOf(exit)]).toEqual([])
      yield* finish
      return isInterrupted(exit)
    }).pipe(Effect.scoped)

  describe.each(Object.keys(manners))("over a call that %s", (manner) => {
    for (const [name, prepare] of Object.entries(jobs)) {
      it.effect(name, () =>
        Effect.gen(function* () {
          let count = 0
          while (yield* interruptAfter(count, prepare, manners[manner])) count++
          expect(count).toBeGreaterThan(0)
        }),
      )
    }
  })
})
