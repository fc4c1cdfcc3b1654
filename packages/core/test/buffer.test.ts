import { BufDuplex, Buffer, BufReader, BufWriter, LineWriter, Pipe, Reader, Writer } from "@effect-io/core"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { either } from "#test/effect"
import { Gate, liar, pattern, scriptedReader, scriptedWriter, textOf, utf8 } from "./support/doubles.js"
import { abandon, fails, gives, openScope, pass, start } from "./support/running.js"

const KIB = 1024
const MIB = 1024 * KIB

const under = (options, body) => Effect.provide(Effect.scoped(Effect.gen(body)), Buffer.layer(options))

/** Uses one buffer of this size, and gives it back. */
const useBuffer = (capacity, source = Reader.fromString("secret")) =>
  Effect.scoped(
    Effect.flatMap(BufReader.make(source, { capacity }), (reader) => Effect.map(BufReader.fill(reader), textOf)),
  )

describe("settings", () => {
  it.effect("R7: have defaults, with no layer", () =>
    Effect.map(Buffer.settings, (settings) =>
      expect(settings).toMatchObject({
        capacity: 8 * KIB,
        maxCapacity: MIB,
        pipeCapacity: 64 * KIB,
        limits: { line: 64 * MIB, frame: 64 * MIB, toEnd: 1024 * MIB },
      }),
    ),
  )

  it.effect.each([
    [undefined, { capacity: 8 * KIB, maxCapacity: MIB }],
    [{ capacity: 16 }, { capacity: 16, maxCapacity: 16 }],
    [
      { capacity: 16, maxCapacity: 16 },
      { capacity: 16, maxCapacity: 16 },
    ],
    [{ maxCapacity: 100 }, { capacity: 100, maxCapacity: 100 }],
    [{ maxCapacity: 2 ** 30 }, { capacity: 8 * KIB, maxCapacity: 2 ** 30 }],
    [{ limits: { frame: Infinity, line: 0 } }, { limits: { line: 0, frame: Infinity, toEnd: 1024 * MIB } }],
  ])("follow the layer, %j", ([options, expected]) =>
    under(options, function* () {
      expect(yield* Buffer.settings).toMatchObject(expected)
    }),
  )

  it.effect.each([
    ["capacity", { capacity: 0 }],
    ["maxCapacity", { maxCapacity: 2 ** 30 + 1 }],
    ["maxCapacity", { capacity: 8, maxCapacity: 7 }],
    ["pipeCapacity", { pipeCapacity: 0.5 }],
    ["poolSize", { poolSize: -1 }],
    ["limits.line", { limits: { line: NaN } }],
    ["limits.frame", { limits: { frame: -1 } }],
    ["limits.toEnd", { limits: { toEnd: 0.5 } }],
  ])("name what they refuse, %j", ([name, options]) =>
    Effect.map(fails(Effect.provide(Effect.void, Buffer.layer(options)), "InvalidInput"), (error) =>
      expect(error.message).toContain(`Buffer.layer: ${name} must be`),
    ),
  )

  it.scoped("stay with the buffers that were made under them", () =>
    Effect.gen(function* () {
      const make = Effect.all([BufReader.make(Reader.fromString("abc\n")), Pipe.make()])
      const [reader, pipe] = yield* Effect.provide(make, Buffer.layer({ pipeCapacity: 2, limits: { line: 2 } }))
      yield* fails(BufReader.readLine(reader), "LimitExceeded")
      yield* gives(pipe.writer.write(utf8("abc")), 2)
    }),
  )
})

describe("a buffer with no capacity of its own", () => {
  const growing = { capacity: 16, maxCapacity: 512 }

  it.effect("grows while its source fills it, and shrinks when less than an eighth is used", () =>
    under(growing, function* () {
      const sizes = [16, 64, 256, 512, 511, 64, 63, 16, 15, 3, 1]
      const reader = yield* BufReader.make(scriptedReader(sizes.map(pattern)))
      for (const size of sizes) yield* Effect.andThen(BufReader.fill(reader), BufReader.consume(reader, size))
      expect(reader.inner.asked).toEqual([16, 64, 256, 512, 512, 512, 512, 128, 128, 32, 16])
      expect(reader.capacity).toBe(16)
    }),
  )

  it.effect("grows while small writes fill it, not for large ones, and shrinks at a small flush", () =>
    under(growing, function* () {
      const writer = yield* BufWriter.make(scriptedWriter())
      yield* Writer.writeAll(writer, pattern(16))
      for (let count = 0; count < 107; count++) yield* Writer.writeAll(writer, pattern(8))
      expect([writer.inner.offered, writer.capacity]).toEqual([[16, 16, 64, 256, 512], 512])
      yield* writer.flush
      expect(writer.capacity).toBe(128)
    }),
  )

  it.effect("holds no storage while it waits for input, and no grown storage after a flush", () =>
    under(growing, function* () {
      const pipe = yield* Pipe.make()
      const [reader, writer] = [yield* BufReader.make(pipe.reader), yield* BufWriter.make(pipe.writer)]
      const inUseAfter = (count) =>
        Effect.gen(function* () {
          for (let sent = 0; sent < count; sent++) yield* Writer.writeAll(writer, "a")
          yield* Effect.andThen(writer.flush, Reader.readExact(reader, count))
          yield* abandon(BufReader.fill(reader))
          return (yield* Buffer.stats).inUse
        })
      yield* gives(inUseAfter(1), 2)
      yield* gives(inUseAfter(80), 1)
    }),
  )

  it.effect("holds no copy of a large piece once it is flushed", () =>
    under(growing, function* () {
      const writer = yield* BufWriter.make(scriptedWriter())
      yield* Effect.andThen(Writer.writeAll(writer, pattern(1000)), writer.flush)
      expect(BufWriter.buffered(writer).buffer.byteLength).toBe(0)
    }),
  )

  it.effect("R5: a view stays whole when the buffer shrinks under it, and others use the pool", () =>
    under({ capacity: 16, maxCapacity: 256 }, function* () {
      const reader = yield* BufReader.make(scriptedReader(["a".repeat(80), "b"]))
      yield* Reader.readExact(reader, 79)
      const view = yield* BufReader.peek(reader, 2)
      yield* useBuffer(256)
      expect(textOf(view)).toBe("ab")
    }),
  )
})

describe("the pool", () => {
  it.effect("lends storage at first need, reuses it by size, and shows a leak", () =>
    under({}, function* () {
      const [reader, close] = yield* openScope(BufReader.make(Reader.repeat(0), { capacity: 8 }))
      yield* gives(Buffer.stats, { allocated: 0, reused: 0, inUse: 0, pooledBytes: 0 })
      yield* Effect.all([BufReader.fill(reader), useBuffer(8), useBuffer(8), useBuffer(9)])
      yield* gives(Buffer.stats, { allocated: 3, reused: 1, inUse: 1, pooledBytes: 17 })
      yield* close
      yield* gives(Buffer.stats, { allocated: 3, reused: 1, inUse: 0, pooledBytes: 25 })
    }),
  )

  it.effect.each([
    [0, [8, 8], 0, 0],
    [8, [8, 8], 1, 8],
    [8, [4, 9], 0, 4],
    [20, [8, 12], 0, 20],
    [20, [6, 7, 5, 8, 7], 1, 20],
    [20, [6, 7, 5, 15, 5], 1, 20],
  ])("is bounded, and drops the oldest sizes first, %j", ([poolSize, sizes, reused, pooledBytes]) =>
    under({ poolSize }, function* () {
      for (const size of sizes) yield* useBuffer(size)
      expect(yield* Buffer.stats).toMatchObject({ reused, pooledBytes })
    }),
  )

  it.effect("keeps several buffers of one size, and drops no more of them than it must", () =>
    under({ poolSize: 24 }, function* () {
      const open = Effect.flatMap(BufReader.make(Reader.repeat(0), { capacity: 8 }), BufReader.fill)
      const useThree = Effect.scoped(Effect.all([open, open, open]))
      yield* Effect.all([useThree, useBuffer(4), useThree])
      expect(yield* Buffer.stats).toMatchObject({ allocated: 5, reused: 2 })
    }),
  )

  it.effect("reuses the storage of a writer that has closed or been taken apart", () =>
    under({}, function* () {
      for (const end of [() => Effect.void, BufWriter.intoParts]) {
        yield* BufWriter.use(Writer.discard, (writer) => Effect.andThen(Writer.writeAll(writer, "a"), end(writer)))
      }
      yield* gives(Buffer.stats, { allocated: 1, reused: 1, inUse: 0, pooledBytes: 8 * KIB })
    }),
  )

  it.effect("is not given storage of a size that was needed once", () =>
    under({ capacity: 8 }, function* () {
      const useOddSizes = Effect.gen(function* () {
        yield* BufReader.make(Reader.empty, { buffered: pattern(3) })
        yield* (yield* BufReader.make(scriptedReader(["a"]))).read(new Uint8Array(11))
        yield* BufReader.peek(yield* BufReader.make(Reader.repeat(0)), 20)
      })
      yield* Effect.scoped(useOddSizes)
      yield* gives(Buffer.stats, { allocated: 1, reused: 0, inUse: 0, pooledBytes: 8 })
    }),
  )

  it.effect.each([
    [5, 1],
    [13, 2],
  ])("is spared by steady reading, which keeps its storage, %j", ([size, storages]) =>
    under({ capacity: 16 }, function* () {
      const seen = new Set()
      const source = Reader.make({ read: (into) => Effect.sync(() => (seen.add(into.buffer), into.length)) })
      const reader = yield* BufReader.make(source)
      for (let count = 0; count < 100; count++)
        yield* Effect.andThen(BufReader.peek(reader, size), BufReader.consume(reader, 4))
      expect([seen.size, (yield* Buffer.stats).reused]).toEqual([storages, 0])
    }),
  )

  it.effect("R9: a reader that claims bytes which it never wrote brings out zeros", () =>
    under({}, function* () {
      yield* useBuffer(8)
      yield* gives(useBuffer(8, liar(6)), "\0".repeat(6))
      expect((yield* Buffer.stats).reused).toBe(1)
    }),
  )

  it.effect("R9: does not take back storage that a call may still touch", () =>
    under({}, function* () {
      yield* abandon(useBuffer(8, scriptedReader([new Gate()])))
      const stuck = BufWriter.use(scriptedWriter([new Gate()]), (writer) => Writer.writeAll(writer, "a"), {
        closeTimeout: 1,
      })
      const interruption = yield* start((yield* start(stuck)).interrupt)
      yield* Effect.andThen(pass(1), interruption.join)
      yield* gives(Buffer.stats, { allocated: 2, reused: 0, inUse: 0, pooledBytes: 0 })
    }),
  )

  it.effect("R5: reads a large block off the start of its allocation, and gives results memory of their own", () =>
    under({}, function* () {
      const data = pattern(4 * MIB)
      const source = Reader.fromBytes(data)
      const offsets = []
      const spy = Reader.make({ read: (into) => (offsets.push(into.byteOffset), source.read(into)) })
      const reader = yield* BufReader.make(spy, { capacity: MIB })
      yield* BufReader.fill(reader)
      // After the 16 bytes that glibc puts in front, this is the start of a cache line.
      expect(offsets).toEqual([48])
      for (const owned of [yield* Reader.readExact(reader, MIB), yield* Reader.readToEnd(reader)]) {
        expect(owned.buffer.byteLength).toBe(owned.length)
      }
    }),
  )

  it.effect("gets everything back from every kind of handle, however it ends", () =>
    under({ capacity: 4, maxCapacity: 64 }, function* () {
      const useAll = Effect.gen(function* () {
        const [a, b] = yield* Pipe.duplex()
        const [near, far] = [yield* BufDuplex.make(a), yield* LineWriter.make(b)]
        yield* Effect.all([
          Writer.writeLine(far, "x".repeat(3000)),
          Writer.writeAll(far, "y"),
          Writer.writeAll(near, "z"),
        ])
        yield* BufReader.readLine(near)
        expect((yield* Buffer.stats).inUse).toBeGreaterThan(0)
        return near
      })
      yield* Effect.scoped(Effect.flatMap(useAll, BufDuplex.intoParts))
      yield* either(Effect.scoped(Effect.andThen(useAll, Effect.fail("stop"))))
      yield* abandon(Effect.scoped(Effect.flatMap(useAll, (near) => BufReader.readLine(near))))
      expect((yield* Buffer.stats).inUse).toBe(0)
    }),
  )
})
