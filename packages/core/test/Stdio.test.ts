import { BufReader, BufWriter, IoError, Pipe, Reader, Stdio, Writer } from "@effect-io/core"
import { describe, expect, it } from "@effect/vitest"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Option from "effect/Option"
import { defectsOf, failuresOf, fork, forkDaemon, withYieldEvery } from "#test/effect"
import { Gate } from "./support/doubles.js"
import { nextIteration, start } from "./support/running.js"

const iterations = Effect.all([nextIteration, nextIteration, nextIteration])

/** Streams that log each write as "out:text" or "err:text". `state.failure` makes stdout fail. */
const recorded = ({ isTerminal = false, input = "" } = {}) => {
  const log = []
  const state = { failure: undefined }
  const writer = (name) => () => ({
    isTerminal,
    ...Writer.make({
      write: (bytes) =>
        Effect.suspend(() => {
          if (name === "out" && state.failure) return Effect.fail(state.failure)
          log.push(`${name}:${Buffer.from(bytes)}`)
          return Effect.succeed(bytes.length)
        }),
    }),
  })
  const stdin = () => ({ isTerminal, ...Reader.fromString(input) })
  const text = () => log.map((entry) => entry.slice(4)).join("")
  return { log, state, text, parts: { stdin, stdout: writer("out"), stderr: writer("err") } }
}

const using = (parts, body, options) =>
  Effect.scoped(
    Effect.flatMap(Stdio.make(parts, options), (stdio) => Effect.provideService(Effect.gen(body), Stdio.Stdio, stdio)),
  )

const printError = (text) => Effect.flatMap(Stdio.stderr, (stderr) => Writer.writeAll(stderr, text))

describe("opening and closing", () => {
  it.live("opens each stream once, at its first use", () =>
    Effect.gen(function* () {
      const opened = []
      const parts = Object.entries(recorded().parts).map(([name, open]) => [name, () => (opened.push(name), open())])
      yield* using(Object.fromEntries(parts), function* () {
        expect(opened).toEqual([])
        yield* Effect.all([printError("a"), printError("b"), Stdio.print("c"), Stdio.print("d")])
      })
      expect(opened).toEqual(["stderr", "stdout"])
    }),
  )

  it.live("shares one input buffer, and hands back what nobody consumed", () =>
    Effect.gen(function* () {
      let unread
      const parts = { ...recorded({ input: "a\nb\nrest" }).parts, keepUnread: (bytes) => (unread = bytes) }
      yield* using(parts, function* () {
        expect(yield* BufReader.readLine(yield* Stdio.stdin)).toEqual(Option.some("a"))
        expect(yield* BufReader.readLine(yield* Stdio.stdin)).toEqual(Option.some("b"))
      })
      expect(Buffer.from(unread).toString()).toBe("rest")
    }),
  )

  it.live.each([true, false])("is Closed after its scope (used before: %s)", (used) =>
    Effect.gen(function* () {
      const stdio = yield* using(recorded().parts, function* () {
        if (used) yield* Effect.all([Stdio.stdin, Stdio.print("a"), printError("b")])
        return yield* Stdio.Stdio
      })
      const calls = [
        BufReader.fill(stdio.stdin),
        Writer.writeAll(stdio.stdout, "x"),
        Writer.writeAll(stdio.stderr, "x"),
      ]
      for (const call of calls) expect((yield* Effect.flip(call))._tag).toBe("Closed")
    }),
  )

  it.live("flushes when the program fails", () =>
    Effect.gen(function* () {
      const { log, parts } = recorded()
      const exit = yield* Effect.exit(
        using(parts, function* () {
          yield* Stdio.print("last words")
          return yield* Effect.fail("boom")
        }),
      )
      expect([failuresOf(exit), log]).toEqual([["boom"], ["out:last words"]])
    }),
  )

  it.live("gives up on a stalled output after closeTimeout, once interrupted", () =>
    Effect.gen(function* () {
      const stalled = () => ({ isTerminal: false, ...Writer.make({ write: () => Effect.never }) })
      const printed = yield* Deferred.make()
      const body = function* () {
        yield* Stdio.print("stuck")
        yield* iterations
        yield* Deferred.succeed(printed, undefined)
        return yield* Effect.never
      }
      const fiber = yield* fork(using({ ...recorded().parts, stdout: stalled }, body, { closeTimeout: 1 }))
      yield* Deferred.await(printed)
      yield* Fiber.interrupt(fiber)
      expect(defectsOf(yield* Fiber.await(fiber))).toMatchObject([{ _tag: "TimedOut" }])
    }),
  )

  it("works under runSync", () => {
    const { text, parts } = recorded()
    Effect.runSync(
      using(parts, function* () {
        yield* Stdio.printLine("a")
        yield* Stdio.printLine()
      }),
    )
    expect(text()).toBe("a\n\n")
  })
})

describe("stdout", () => {
  it.live("joins the writes of one event-loop iteration, and sends them on the next, each time", () => {
    const { log, parts } = recorded()
    return using(parts, function* () {
      for (const round of [1, 2, 3]) {
        yield* Stdio.printLine("a")
        yield* (yield* Stdio.stdout).write(Buffer.from("b"))
        yield* iterations
        expect(log.join("").replaceAll("out:", "")).toBe("a\nb".repeat(round))
      }
      log.length = 0
      for (let count = 0; count < 100; count++) yield* Stdio.print("x")
      yield* iterations
      expect(log.length).toBeLessThanOrEqual(2)
    })
  })

  it.live("goes out before a write to stderr, which is not buffered", () => {
    const { log, parts } = recorded()
    return using(parts, function* () {
      yield* Stdio.print("1")
      yield* printError("2")
      yield* Stdio.print("3")
      yield* (yield* Stdio.stderr).write(Buffer.from("4"))
      expect(log).toEqual(["out:1", "err:2", "out:3", "err:4"])
    })
  })

  it.live("goes out at each LF on a terminal, and a prompt on the next iteration", () => {
    const { log, text, parts } = recorded({ isTerminal: true })
    return using(parts, function* () {
      yield* Stdio.print("one\ntwo? ")
      expect(log[0]).toBe("out:one\n")
      yield* iterations
      expect(text()).toBe("one\ntwo? ")
    })
  })

  it.live("gives a failure that nobody waited for to the next write, and still serves stderr", () => {
    const { state, text, parts } = recorded()
    return using(parts, function* () {
      state.failure = new IoError.StorageFull()
      yield* Stdio.print("kept ")
      yield* printError("warning ")
      expect(yield* Effect.flip(Stdio.print("refused "))).toMatchObject({ _tag: "StorageFull", transferred: 0 })
      state.failure = undefined
      yield* Stdio.print("again")
      yield* iterations
      expect(text()).toBe("warning kept again")
    })
  })

  it.live.each([true, false])("dies at the close only of a failure that no caller got (told: %s)", (told) =>
    Effect.gen(function* () {
      const { state, parts } = recorded()
      state.failure = new IoError.BrokenPipe()
      const exit = yield* Effect.exit(
        using(parts, function* () {
          yield* Stdio.print("a")
          yield* iterations
          if (told) yield* Effect.flip(Stdio.print("b"))
        }),
      )
      expect(defectsOf(exit).map((defect) => defect._tag)).toEqual(told ? [] : ["BrokenPipe"])
    }),
  )

  it.scopedLive("delivers each byte once through a narrow pipe, whatever is interrupted", () =>
    Effect.gen(function* () {
      const pipe = yield* Pipe.make({ capacity: 97 })
      const received = yield* fork(Reader.readToEnd(pipe.reader))
      const data = Buffer.from(Array.from({ length: 60_000 }, (_, index) => (index * 7 + (index >> 8)) % 251))
      yield* using({ ...recorded().parts, stdout: () => ({ isTerminal: false, ...pipe.writer }) }, function* () {
        const stdout = yield* Stdio.stdout
        for (let sent = 0, round = 0; sent < data.length; round++) {
          const start = sent
          const piece = data.subarray(start, start + [3, 500, 9000][round % 3])
          const write = Writer.writeAll(stdout, piece, { onProgress: (total) => (sent = start + total) })
          const fiber = yield* fork(write.pipe(withYieldEvery(1 + (round % 40))))
          yield* nextIteration
          yield* Fiber.interrupt(fiber)
        }
      })
      yield* pipe.writer.shutdown
      expect(Buffer.from(yield* Fiber.join(received)).equals(data)).toBe(true)
    }),
  )
})

describe("withLock", () => {
  const slowly = (...pieces) =>
    Effect.forEach(pieces, (piece) => Effect.flatMap(Stdio.print(piece), () => nextIteration))

  it.live("keeps a fiber's output together, on both streams", () => {
    const { text, parts } = recorded()
    return using(parts, function* () {
      const allHaveQueued = new Gate()
      const locked = Stdio.withLock(Effect.all([slowly("a", "a"), allHaveQueued.before(printError("a")), slowly("a")]))
      const all = yield* Effect.forEach([locked, slowly("b"), printError("c"), Stdio.withLock(slowly("d", "d"))], start)
      yield* allHaveQueued.open
      for (const { join } of all) yield* join
      yield* (yield* Stdio.stdout).flush
      expect(text()).toBe("aaaabcdd")
    })
  })

  it.live("is re-entrant, also through a timeout and a buffer, and nested sections exclude each other", () => {
    const { text, parts } = recorded()
    return using(parts, function* () {
      const stdout = yield* Stdio.stdout
      const inner = (letter) => Stdio.withLock(slowly(letter, letter)).pipe(Effect.timeout("20 seconds"))
      const buffered = BufWriter.use(stdout, (writer) => Writer.writeAll(writer, "c"))
      yield* Stdio.withLock(Effect.all([Effect.all([inner("a"), inner("b")], { concurrency: 2 }), buffered]))
      expect(["aabbc", "bbaac"]).toContain(text())
    })
  })

  it.live("does not hold back what is already buffered, and is freed by an interruption", () => {
    const { text, parts } = recorded()
    return using(parts, function* () {
      const holder = yield* fork(Stdio.withLock(Effect.flatMap(Stdio.print("prompt"), () => Effect.never)))
      yield* iterations
      const waiter = yield* fork(Stdio.print("never"))
      yield* iterations
      expect(text()).toBe("prompt")
      yield* Fiber.interrupt(waiter)
      yield* Fiber.interrupt(holder)
      yield* printError("!")
      expect(text()).toBe("prompt!")
    })
  })

  it.live("counts a fiber that outlives its section as outside", () => {
    const { text, parts } = recorded()
    return using(parts, function* () {
      const go = yield* Deferred.make()
      const late = yield* Stdio.withLock(forkDaemon(Effect.flatMap(Deferred.await(go), () => Stdio.print("late"))))
      yield* Stdio.withLock(Effect.all([slowly("a"), Deferred.succeed(go, undefined), iterations, slowly("a")]))
      expect(Exit.isSuccess(yield* Fiber.await(late))).toBe(true)
      yield* (yield* Stdio.stdout).flush
      expect(text()).toBe("aalate")
    })
  })
})
