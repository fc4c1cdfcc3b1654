import * as ours from "@effect-io/core"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { vi } from "vitest"
import { collect, defectsOf } from "#test/effect"
import { Gate, scriptedReader, scriptedWriter } from "./support/doubles.js"
import { abandon, fails, gives, givesText, hasLeft, start } from "./support/running.js"

const { BufReader, BufWriter, Codec, Copy, Cursor, IoError, Pipe, Reader, Seek, Writer } = ours

describe("unrelated fibers share no lock", () => {
  it.effect("through Writer.discard", () =>
    Effect.gen(function* () {
      const slow = yield* start(Writer.writeAll(Writer.throttle(Writer.discard, { bytesPerSecond: 1 }), "abcdef"))
      yield* Writer.writeAll(Writer.discard, "x")
      yield* gives(Copy.copy(Reader.fromString("abc"), Writer.counted(Writer.discard)), 3)
      yield* Writer.discard.flush
      expect(slow.isDone()).toBe(false)
    }),
  )

  it.effect("through Reader.empty", () =>
    Effect.gen(function* () {
      const slow = yield* start(Reader.readToEnd(Reader.chain(Reader.empty, scriptedReader([new Gate()]))))
      yield* hasLeft(Reader.empty, "")
      expect(slow.isDone()).toBe(false)
    }),
  )
})

vi.resetModules()
const theirs = await import("@effect-io/core")

describe("with two copies of core", () => {
  it("these are two copies", () => expect(theirs.Reader.make).not.toBe(Reader.make))

  it.scoped("R3: a buffer over the other's pipe keeps the bytes of an interrupted read", () =>
    Effect.gen(function* () {
      const { reader, writer } = yield* theirs.Pipe.make()
      const input = yield* BufReader.make(reader)
      yield* Writer.writeAll(writer, "half a ")
      yield* abandon(BufReader.readLine(input))
      yield* Writer.writeAll(writer, "line\n")
      yield* givesText(BufReader.readLine(input), "half a line")
    }),
  )

  it.scoped("H2: both use the same lock of a writer", () =>
    Effect.gen(function* () {
      const { reader, writer } = yield* Pipe.make({ capacity: 2 })
      const writes = [Writer.writeAll(writer, "aaaaaa"), theirs.Writer.writeAll(writer, "bbbbbb")]
      for (const write of [...writes, ...writes]) yield* start(write)
      yield* givesText(Reader.readExact(reader, 24), "aaaaaabbbbbbaaaaaabbbbbb")
    }),
  )

  it.scoped("an error of the other is retried, and its codecs and cursors work", () =>
    Effect.gen(function* () {
      const input = yield* BufReader.make(scriptedReader([[0], new theirs.IoError.Interrupted(), [1, 0]]))
      yield* fails(collect(Codec.stream(input, theirs.Codec.u16be)), "UnexpectedEof")
      const cursor = Cursor.make()
      yield* theirs.Codec.write(cursor, Codec.u16be, 7)
      yield* gives(theirs.Seek.length(cursor), 2)
      yield* gives(Seek.position(cursor), 2)
      expect(IoError.isIoError(new theirs.IoError.Closed())).toBe(true)
    }),
  )

  it.scoped.each([
    ["readLine", (input) => BufReader.readLine(input)],
    ["readExact", (input) => Reader.readExact(input, 9)],
    ["a copy", (input) => Copy.copy(input, Writer.discard)],
    ["intoParts of a writer", (_, output) => BufWriter.intoParts(output)],
  ])("%s on a buffer of the other says that there are two, and takes nothing", ([, call]) =>
    Effect.gen(function* () {
      const input = yield* theirs.BufReader.make(theirs.Reader.fromString("abc"))
      const output = yield* theirs.BufWriter.make(scriptedWriter())
      const exit = yield* Effect.exit(Effect.suspend(() => call(input, output)))
      expect(defectsOf(exit).map(String)).toEqual([expect.stringContaining("two are installed")])
      yield* gives(theirs.Reader.readToString(input), "abc")
    }),
  )
})
