// What every bridge to a stream promises, run over Node's streams and the web's.
import { Copy, Cursor, IoError, Pipe, Reader, WebStreams, Writer } from "@effect-io/core"
import { NodeStreams } from "@effect-io/node"
import { Contract, Faults } from "@effect-io/testing"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Scope from "effect/Scope"
import fc from "fast-check"
import { Readable, Writable } from "node:stream"
import { adjustClock, defectsOf, provideScope } from "#test/effect"
import { chunked, pattern, textOf } from "../../core/test/support/doubles.js"
import { abandon, fails, givesText, readSome, settle, start } from "../../core/test/support/running.js"
import { holds, sameBytes } from "../../core/test/support/samples.js"

// Each kind makes a source and a sink from the same parts, and uses a stream as its own consumers would.
const node = {
  name: "Node streams",
  bridge: NodeStreams,
  source: (cancel) => {
    const stream = new Readable({ objectMode: true, read() {}, destroy: (error, done) => (cancel(), done(error)) })
    return {
      stream,
      push: (chunk) => stream.push(chunk),
      end: () => stream.push(null),
      fail: (error) => stream.destroy(error),
    }
  },
  sink: ({ write, close, abort }) => {
    const stream = new Writable({
      write: (chunk, _, done) => write(chunk).then(() => done(), done),
      final: (done) => close().then(() => done(), done),
      destroy: (error, done) => (error && abort(error), done(error)),
    })
    return { stream, fail: (error) => stream.on("error", () => {}).destroy(error) }
  },
  consumer: (stream) => {
    const chunks = stream[Symbol.asyncIterator]()
    return { next: () => chunks.next(), cancel: (reason) => stream.destroy(reason) }
  },
  producer: (stream) => {
    const call = (run) =>
      new Promise((resolve, reject) => run((error) => (error ? reject(stream.errored ?? error) : resolve())))
    return {
      write: (chunk) => call((done) => stream.write(chunk, done)),
      close: () => call((done) => stream.end(done)),
      abort: (reason) => stream.destroy(reason),
    }
  },
}

const web = {
  name: "web streams",
  bridge: WebStreams,
  source: (cancel) => {
    let controller
    const stream = new ReadableStream({ start: (given) => void (controller = given), cancel })
    return {
      stream,
      push: (chunk) => controller.enqueue(chunk),
      end: () => controller.close(),
      fail: (error) => controller.error(error),
    }
  },
  sink: (parts) => {
    let controller
    const stream = new WritableStream({ ...parts, start: (given) => void (controller = given) })
    return { stream, fail: (error) => controller.error(error) }
  },
  consumer: (stream) => {
    const reader = stream.getReader()
    return { next: () => reader.read(), cancel: (reason) => reader.cancel(reason) }
  },
  producer: (stream) => stream.getWriter(),
}

const reset = Object.assign(new Error("reset"), { code: "ECONNRESET" })
const full = new IoError.StorageFull()
const attempt = (run) => Effect.tryPromise({ try: async () => run(), catch: (error) => error })

describe.each([node, web])("$name", ({ bridge, consumer, producer, ...kind }) => {
  const source = (cancel = () => {}) => kind.source(cancel)
  const sink = (parts) => {
    const chunks = []
    const events = []
    const made = kind.sink({
      write: async (chunk) => void chunks.push(chunk),
      close: async () => void events.push("close"),
      abort: (error) => void events.push(error),
      ...parts,
    })
    return { ...made, events, bytes: () => Buffer.concat(chunks) }
  }
  const through = (reader) => Effect.flatMap(bridge.toReadable(reader), (stream) => bridge.fromReadable(stream))
  const into = (writer) => Effect.flatMap(bridge.toWritable(writer), (stream) => bridge.fromWritable(stream))

  it.live("keeps the contracts of a reader", () =>
    Contract.reader((content) => through(Reader.fromBytes(content)), { scoped: true, concurrent: true }),
  )

  it.live("keeps the contracts of a writer", () =>
    Contract.writer(
      Effect.suspend(() => {
        const { stream, bytes } = sink()
        return Effect.map(bridge.fromWritable(stream), (writer) => ({ writer, written: Effect.sync(bytes) }))
      }),
      { scoped: true, concurrent: true },
    ),
  )

  it("carries bytes there and back, however the calls are cut", () =>
    holds([fc.uint8Array({ size: "large" }), fc.integer({ min: 1, max: 200 }), fc.nat()], function* (data, size, seed) {
      const output = Cursor.make()
      const reader = yield* through(Faults.interrupted(Reader.fromIterable(chunked(data, [size]))))
      const writer = yield* into(Faults.interrupted(Faults.short(output, { seed })))
      yield* Copy.copy(reader, writer)
      sameBytes(Cursor.bytes(output), data)
    }))

  describe("fromReadable", () => {
    it.scopedLive("loses no chunk to an interrupted read, and takes strings and empty chunks", () =>
      Effect.gen(function* () {
        const { stream, push, end } = source()
        const reader = yield* bridge.fromReadable(stream)
        yield* abandon(readSome(reader))
        for (const chunk of [Uint8Array.of(0x61), new Uint8Array(0), "é", new DataView(Uint8Array.of(0x62).buffer)])
          push(chunk)
        end()
        yield* givesText(Reader.readToEnd(reader), "aéb")
      }),
    )

    it.scopedLive("fails for good with the stream's error, whether that came before or during the read", () =>
      Effect.gen(function* () {
        for (const isEarly of [true, false]) {
          const { stream, fail } = source()
          stream.on?.("error", () => {})
          if (isEarly) fail(reset)
          yield* settle
          const reader = yield* bridge.fromReadable(stream)
          const waiting = yield* start(readSome(reader))
          if (!isEarly) fail(reset)
          yield* fails(waiting.join, "ConnectionReset", { cause: reset })
          yield* fails(readSome(reader), "ConnectionReset")
        }
      }),
    )

    it.scopedLive("is InvalidData for a chunk that is not bytes", () =>
      Effect.gen(function* () {
        const { stream, push } = source()
        push({ length: 1 })
        yield* fails(readSome(yield* bridge.fromReadable(stream)), "InvalidData")
      }),
    )

    it.live("cancels the stream when the scope closes, and fails a waiting read with Closed", () =>
      Effect.gen(function* () {
        let cancellations = 0
        const scope = yield* Scope.make()
        const reader = yield* provideScope(bridge.fromReadable(source(() => void cancellations++).stream), scope)
        const waiting = yield* start(readSome(reader))
        yield* Scope.close(scope, Exit.void)
        yield* fails(waiting.join, "Closed")
        expect(cancellations).toBe(1)
      }),
    )
  })

  describe("fromWritable", () => {
    const use = (stream, body, options) =>
      Effect.exit(Effect.scoped(Effect.flatMap(bridge.fromWritable(stream, options), body)))
    const writeHello = (writer) => Writer.writeAll(writer, "hello")

    it.live("W4: waits while the stream is full, and the close after an interruption does not", () =>
      Effect.gen(function* () {
        let taken = 0
        const { stream } = sink({ write: () => new Promise(() => {}) })
        yield* abandon(
          use(stream, (writer) => Writer.writeAll(writer, pattern(1e6), { onProgress: (total) => (taken = total) })),
        )
        expect(taken).toBe(64 * 1024)
      }),
    )

    it.live("ends the stream at a successful close, fails it at any other, or leaves it open", () =>
      Effect.gen(function* () {
        const [ended, failed, left] = [sink(), sink(), sink()]
        yield* use(ended.stream, writeHello)
        yield* use(failed.stream, () => Effect.fail(full))
        yield* use(left.stream, writeHello, { leaveOpen: true })
        yield* use(left.stream, () => Effect.fail(full), { leaveOpen: true })
        yield* settle
        expect([ended.events, failed.events, left.events]).toEqual([["close"], [full], []])
        yield* use(left.stream, writeHello)
        expect([textOf(ended.bytes()), textOf(left.bytes())]).toEqual(["hello", "hellohello"])
      }),
    )

    it.scopedLive("gives a failed chunk's error to the flush, and to every later call", () =>
      Effect.gen(function* () {
        const writer = yield* bridge.fromWritable(sink({ write: () => Promise.reject(reset) }).stream)
        yield* writeHello(writer)
        for (const call of [writer.flush, writeHello(writer), writer.shutdown]) yield* fails(call, "ConnectionReset")
      }),
    )

    it.scopedLive("accepts nothing for a stream that had already failed", () =>
      Effect.gen(function* () {
        const { stream, fail } = sink()
        fail(reset)
        yield* fails(writeHello(yield* bridge.fromWritable(stream)), "ConnectionReset", { transferred: 0 })
      }),
    )

    it.live("W8: gives a failure of the last step to shutdown, or else to the close as a defect", () =>
      Effect.gen(function* () {
        const failing = () => sink({ close: () => Promise.reject(reset) }).stream
        expect(Exit.isSuccess(yield* use(failing(), (writer) => fails(writer.shutdown, "ConnectionReset")))).toBe(true)
        expect(defectsOf(yield* use(failing(), writeHello))).toMatchObject([{ _tag: "ConnectionReset" }])
      }),
    )

    it.scopedLive("shuts down once, and is BrokenPipe afterwards", () =>
      Effect.gen(function* () {
        const { stream, events } = sink()
        const writer = yield* bridge.fromWritable(stream)
        yield* Effect.all([writer.shutdown, writer.shutdown, writer.flush])
        yield* fails(writeHello(writer), "BrokenPipe")
        expect(events).toEqual(["close"])
      }),
    )
  })

  describe("toReadable", () => {
    it.scopedLive("reads only when asked, and gives every byte before a failure", () =>
      Effect.gen(function* () {
        const reader = Reader.counted(Faults.failAt(Reader.repeat(1), 200_000, full))
        const { next } = consumer(yield* bridge.toReadable(reader))
        yield* settle
        expect(reader.count).toBe(0)
        let received = (yield* attempt(next)).value.length
        yield* settle
        expect(reader.count).toBeLessThanOrEqual(2 * received)
        while (received < 200_000) {
          received += (yield* attempt(next)).value.length
          yield* settle
        }
        yield* fails(attempt(next), "StorageFull")
      }),
    )

    it.scopedLive("fails the stream with an Error, whatever the reader fails or dies with", () =>
      Effect.gen(function* () {
        for (const read of [() => Effect.fail(undefined), () => Effect.die("bug")]) {
          yield* fails(attempt(consumer(yield* bridge.toReadable(Reader.make({ read }))).next), "Other")
        }
      }),
    )

    it.scopedLive("interrupts the read when it is cancelled, and then runs onCancel", () =>
      Effect.gen(function* () {
        const events = []
        const note = (event) => Effect.sync(() => void events.push(event))
        const reader = Reader.make({ read: () => Effect.onInterrupt(Effect.never, () => note("interrupted")) })
        const { next, cancel } = consumer(yield* bridge.toReadable(reader, { onCancel: (error) => note(error._tag) }))
        yield* start(Effect.ignore(attempt(next)))
        yield* attempt(() => cancel(reset))
        yield* settle
        expect(events).toEqual(["interrupted", "ConnectionReset"])
      }),
    )

    it.scoped("reads with the services of the fiber that made it", () =>
      Effect.gen(function* () {
        const reader = Faults.stallAt(Reader.fromString("late"), 0, { until: Effect.sleep("1 hour") })
        const reading = yield* start(attempt(consumer(yield* bridge.toReadable(reader)).next))
        yield* adjustClock("1 hour")
        expect(textOf((yield* reading.join).value)).toBe("late")
      }),
    )
  })

  describe("toWritable", () => {
    it.scopedLive("shuts the writer down when it is closed", () =>
      Effect.gen(function* () {
        const pipe = yield* Pipe.make()
        const stream = producer(yield* bridge.toWritable(pipe.writer, { onCancel: pipe.writer.fail }))
        yield* attempt(() => Promise.all([stream.write("a"), stream.write(Uint8Array.of(0x62)), stream.close()]))
        yield* givesText(Reader.readToEnd(pipe.reader), "ab")
      }),
    )

    it.scopedLive("fails with the writer's error, in a write or in the last step", () =>
      Effect.gen(function* () {
        const first = producer(yield* bridge.toWritable(Faults.failAt(Writer.discard, 2, full)))
        yield* fails(
          attempt(() => first.write("hello")),
          "StorageFull",
          { transferred: 2 },
        )
        const writer = Writer.make({ write: (bytes) => Effect.succeed(bytes.length), shutdown: Effect.fail(full) })
        const second = producer(yield* bridge.toWritable(writer))
        yield* fails(
          attempt(() => second.close()),
          "StorageFull",
        )
      }),
    )

    it.scopedLive("passes an abort on, even during a write, and never as a clean end", () =>
      Effect.gen(function* () {
        const pipe = yield* Pipe.make({ capacity: 2 })
        const stream = producer(yield* bridge.toWritable(pipe.writer, { onCancel: pipe.writer.fail }))
        const writing = yield* start(attempt(() => stream.write("hello")))
        expect(writing.isDone()).toBe(false)
        yield* attempt(() => stream.abort())
        yield* Effect.flip(writing.join)
        yield* fails(Reader.readToEnd(pipe.reader), "ConnectionAborted", { transferred: 2 })
      }),
    )
  })

  it.live("fails its streams with Closed when the scope closes, idle or in a call", () =>
    Effect.gen(function* () {
      const scope = yield* Scope.make()
      const stalled = Faults.stallAt(Cursor.make(), 0)
      const reading = consumer(yield* provideScope(bridge.toReadable(stalled), scope))
      const idle = consumer(yield* provideScope(bridge.toReadable(stalled), scope))
      const writing = producer(yield* provideScope(bridge.toWritable(stalled), scope))
      const calls = [yield* start(attempt(reading.next)), yield* start(attempt(() => writing.write("x")))]
      yield* Scope.close(scope, Exit.void)
      for (const call of [calls[0].join, calls[1].join, attempt(idle.next)]) yield* fails(call, "Closed")
    }),
  )
})

it.scopedLive("a web stream that is locked is InvalidInput, and a missing body is empty", () =>
  Effect.gen(function* () {
    const { readable, writable } = new TransformStream()
    readable.getReader()
    writable.getWriter()
    yield* fails(WebStreams.fromReadable(readable), "InvalidInput")
    yield* fails(WebStreams.fromWritable(writable), "InvalidInput")
    yield* givesText(Reader.readToEnd(yield* WebStreams.fromReadable(new Response(null).body)), "")
  }),
)
