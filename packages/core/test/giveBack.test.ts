// Whoever gives a source back gives every byte that was taken from it, whatever lies under the buffer.
import { Base64, BufDuplex, BufReader, Duplex, IoError, Pipe, Reader, Stdio, Text, Writer } from "@effect-io/core"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import { fork } from "#test/effect"
import { Gate, scriptedReader, textOf } from "./support/doubles.js"
import { abandon, fails, givesText, hasLeft, openScope, settle, start } from "./support/running.js"

const plainly = (wrap) => (reader) => Effect.sync(() => wrap(reader))

const stacks = {
  nothing: Effect.succeed,
  "a buffer": BufReader.make,
  "a timeout": (reader) => Reader.withTimeout(reader, "1 hour"),
  "a timeout over a buffer": (reader) => Effect.flatMap(BufReader.make(reader), Reader.withTimeout("1 hour")),
  "a text decoder": (reader) => Text.decode(reader),
  take: plainly(Reader.take(1000)),
  chain: plainly((reader) => Reader.chain(Reader.empty, reader)),
  tee: plainly(Reader.tee(Writer.discard)),
  mapError: plainly(Reader.mapError((error) => error)),
  throttle: plainly(Reader.throttle({ bytesPerSecond: 1e9 })),
  "a user's wrapper": plainly((reader) => Reader.make({ read: (into) => reader.read(into) })),
}

/** Each way to put a buffer on a reader. It gives the buffer, and the Effect that ends it and gives its unread bytes. */
const owners = {
  "BufReader.intoParts": (source) =>
    Effect.map(BufReader.make(source), (input) => [
      input,
      Effect.map(BufReader.intoParts(input), ({ buffered }) => buffered),
    ]),
  "BufDuplex.intoParts": (source) =>
    Effect.map(BufDuplex.make(Duplex.make(source, Writer.discard)), (input) => [
      input,
      Effect.map(BufDuplex.intoParts(input), ({ unread }) => unread),
    ]),
  keepUnread: (source) =>
    Effect.gen(function* () {
      let unread
      const parts = { stdin: () => source, keepUnread: (bytes) => (unread = bytes) }
      const [stdio, close] = yield* openScope(Stdio.make(parts))
      return [stdio.stdin, Effect.map(close, () => unread)]
    }),
}

describe.each(Object.entries(owners))("%s", (_, own) => {
  it.scopedLive.each([
    ["readToEnd", Reader.readToEnd],
    ["a long readExact", Reader.readExact(3_000_000)],
  ])("H5: gives back the pieces that %s has gathered while it waits", ([, read]) =>
    Effect.gen(function* () {
      const sent = new Uint8Array(1_200_000).map((_, index) => index % 251)
      const { reader, writer } = yield* Pipe.make()
      const [input, giveBack] = yield* own(reader)
      const reading = yield* fork(Effect.flip(read(input)))
      yield* Writer.writeAll(writer, sent)
      yield* settle
      const unread = yield* giveBack
      expect([unread.length, Buffer.compare(unread, sent)]).toEqual([sent.length, 0])
      expect((yield* Fiber.join(reading))._tag).toBe("Closed")
    }),
  )

  describe.each(Object.entries(stacks))("over %s", (_, stack) => {
    const withHalfALine = Effect.gen(function* () {
      const { reader, writer } = yield* Pipe.make()
      const source = yield* stack(reader)
      const [input, giveBack] = yield* own(source)
      yield* Writer.writeAll(writer, "half a ")
      const finish = Effect.andThen(Writer.writeAll(writer, "line\n"), writer.shutdown)
      return { source, input, giveBack, finish }
    })

    it.scopedLive("H5: ends a read that nobody waits for, and loses no later byte", () =>
      Effect.gen(function* () {
        const { source, input, giveBack, finish } = yield* withHalfALine
        yield* abandon(BufReader.readLine(input))
        yield* givesText(giveBack, "half a ")
        yield* finish
        yield* hasLeft(source, "line\n")
      }),
    )

    it.scopedLive("H5: fails a read that waits, and gives its half", () =>
      Effect.gen(function* () {
        const { source, input, giveBack, finish } = yield* withHalfALine
        const read = yield* start(BufReader.readLine(input))
        yield* givesText(giveBack, "half a ")
        yield* fails(read.join, "Closed")
        yield* finish
        yield* hasLeft(source, "line\n")
      }),
    )

    it.scopedLive("H5: gives what came after the caller had left", () =>
      Effect.gen(function* () {
        const { source, input, giveBack, finish } = yield* withHalfALine
        yield* abandon(BufReader.readLine(input))
        yield* finish
        yield* settle
        expect(textOf(yield* giveBack) + (yield* Reader.readToString(source))).toBe("half a line\n")
      }),
    )
  })

  it.scopedLive("H5: waits for a user's read that cannot be interrupted", () =>
    Effect.gen(function* () {
      const gate = new Gate({ uninterruptible: true })
      const [input, giveBack] = yield* own(scriptedReader(["ab", gate, "cd"]))
      yield* abandon(BufReader.readLine(input))
      const given = yield* start(giveBack)
      expect(given.isDone()).toBe(false)
      yield* gate.open
      yield* givesText(given.join, "abcd")
    }),
  )

  it.scopedLive("H5: gives a user's interruptible read the time to end by itself", () =>
    Effect.gen(function* () {
      const gate = new Gate()
      const [input, giveBack] = yield* own(scriptedReader(["ab", gate, "cd"]))
      yield* abandon(BufReader.readLine(input))
      const given = yield* start(giveBack)
      yield* gate.open
      yield* givesText(given.join, "abcd")
      expect(gate.interruptions).toBe(0)
    }),
  )

  it.scopedLive("H5: does not fail for a timeout that came after the caller had left", () =>
    Effect.gen(function* () {
      const { reader, writer } = yield* Pipe.make()
      const timed = yield* Reader.withTimeout(reader, "5 millis")
      const [input, giveBack] = yield* own(timed)
      yield* Writer.writeAll(writer, "ab")
      yield* Effect.ignore(Effect.timeout(BufReader.readLine(input), "1 millis"))
      yield* Effect.sleep("20 millis")
      yield* givesText(giveBack, "ab")
    }),
  )
})

it.scopedLive("H5: a decoder under the buffer goes on in the middle of a group", () =>
  Effect.gen(function* () {
    const { reader, writer } = yield* Pipe.make()
    const input = yield* Effect.flatMap(Base64.decoder(reader), BufReader.make)
    const encoded = btoa("half a line\n")
    yield* Writer.writeAll(writer, encoded.slice(0, 6))
    yield* abandon(BufReader.readLine(input))
    const parts = yield* BufReader.intoParts(input)
    yield* Effect.andThen(Writer.writeAll(writer, encoded.slice(6)), writer.shutdown)
    yield* hasLeft(yield* BufReader.make(parts.reader, { buffered: parts.buffered }), "half a line\n")
  }),
)

it.scopedLive("H5: intoParts gives the failure of a call that was left, and the buffer can be used on", () =>
  Effect.gen(function* () {
    const gate = new Gate()
    const input = yield* BufReader.make(scriptedReader(["ab", gate, new IoError.ConnectionReset()]))
    yield* abandon(BufReader.readLine(input))
    yield* gate.open
    yield* fails(BufReader.intoParts(input), "ConnectionReset")
    yield* givesText(
      Effect.map(BufReader.intoParts(input), ({ buffered }) => buffered),
      "ab",
    )
  }),
)
