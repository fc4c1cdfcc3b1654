// A user's promise can go on using the memory of a call that was interrupted, or that failed.
import { Buffer, BufReader, BufWriter, Copy, IoError, LineWriter, Reader, Writer } from "@effect-io/core"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { scriptedWriter, textOf } from "./support/doubles.js"
import { start } from "./support/running.js"

const ownPool = Effect.provide(Buffer.layer())
const quickly = { closeTimeout: 1 }

const writeAndFlush = (open) => (writer, text) =>
  Effect.scoped(Effect.flatMap(open(writer), (out) => Effect.andThen(Writer.writeAll(out, text), out.flush)))

const writeJobs = {
  "Copy.copy": (writer, text) => Copy.copy(Reader.fromString(text), writer),
  "Copy.vectored": (writer, text) => Copy.vectored(Reader.fromString(text), writer),
  "a copy from a BufReader": (writer, text) =>
    Effect.scoped(Effect.flatMap(BufReader.make(Reader.fromString(text)), Copy.copy(writer))),
  "a copy to a broadcast": (writer, text) => Copy.copy(Reader.fromString(text), Writer.broadcast([writer])),
  BufWriter: writeAndFlush((writer) => BufWriter.make(writer, quickly)),
  LineWriter: writeAndFlush((writer) => LineWriter.make(writer, quickly)),
}

const readJobs = {
  "Copy.copy": (reader, writer) => Copy.copy(reader, writer),
  "Copy.vectored": (reader, writer) => Copy.vectored(reader, writer),
  BufReader: (reader, writer) => Effect.scoped(Effect.flatMap(BufReader.make(reader), Copy.copy(writer))),
}

describe.each([
  ["is interrupted", Effect.never],
  ["fails", Effect.fail(new IoError.TimedOut())],
  ["dies", Effect.die("a bug")],
])("after a call that %s", (_, ending) => {
  const runAndLeave = (job) => Effect.flatMap(start(job), (running) => running.interrupt)

  it.live.each(Object.entries(writeJobs))("R9: %s shows a writer no later user's bytes", ([, job]) =>
    Effect.gen(function* () {
      const kept = []
      yield* runAndLeave(job(Writer.make({ write: (bytes) => (kept.push(bytes), ending) }), "public"))
      yield* job(scriptedWriter(), "SECRET")
      expect(new Set(kept.map(textOf))).toEqual(new Set(["public"]))
    }).pipe(ownPool),
  )

  it.live.each(Object.entries(readJobs))("R9: %s lets a reader change no later user's bytes", ([, job]) =>
    Effect.gen(function* () {
      const kept = []
      yield* runAndLeave(job(Reader.make({ read: (into) => (kept.push(into), ending) }), Writer.discard))
      const scribble = Effect.sync(() => kept.forEach((into) => into.fill(0x21)))
      const target = scriptedWriter([], { around: (call) => Effect.andThen(scribble, call) })
      yield* job(Reader.fromString("intact"), target)
      expect([kept.length, target.text()]).toEqual([1, "intact"])
    }).pipe(ownPool),
  )
})

it.effect("a call that has ended well gives its memory back to the pool", () =>
  Effect.gen(function* () {
    for (const text of ["one", "two"]) yield* writeJobs["Copy.copy"](scriptedWriter(), text)
    expect(yield* Buffer.stats).toMatchObject({ allocated: 1, inUse: 0 })
  }).pipe(ownPool),
)

// The system gives these pages only when they are touched, and nothing here touches them.
describe("a user's handle is given less than 2 GiB at a time", () => {
  const huge = new Uint8Array(2 ** 31 + 8)
  const halves = [huge.subarray(0, 2 ** 30 + 4), huge.subarray(2 ** 30 + 4)]

  const recording = (wrap) => {
    const sizes = []
    const all = (slices) => Effect.succeed(sizes[sizes.push(slices.reduce((sum, one) => sum + one.length, 0)) - 1])
    const one = (bytes) => all([bytes])
    const members = { read: one, write: one, readVectored: all, writeVectored: all, flush: Effect.void }
    return [wrap(members), sizes]
  }

  it.effect.each([
    ["writeAll", (parts) => parts, (writer) => Writer.writeAll(writer, huge)],
    ["writeAllVectored", (parts) => parts, (writer) => Writer.writeAllVectored(writer, halves)],
    ["write", Writer.make, (writer) => writer.write(huge)],
    ["writeVectored", (parts) => parts, (writer) => Writer.writeVectored(writer, halves)],
    ["write, through an adapter", Writer.counted, (writer) => writer.write(huge)],
    ["read", Reader.make, (reader) => reader.read(huge)],
    ["readVectored", (parts) => parts, (reader) => Reader.readVectored(reader, halves)],
    ["readAtLeast", (parts) => parts, (reader) => Reader.readAtLeast(reader, huge, huge.length)],
  ])("by %s", ([, wrap, call]) =>
    Effect.gen(function* () {
      const [handle, sizes] = recording(wrap)
      yield* call(handle)
      expect(sizes.length).toBeGreaterThan(0)
      expect(Math.max(...sizes)).toBeLessThan(2 ** 31)
    }),
  )
})
