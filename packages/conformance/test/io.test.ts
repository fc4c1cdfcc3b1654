import { BufReader, BufWriter, Cursor, IoError, LineWriter, Reader, Seek, Writer } from "@effect-io/core"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { fromHex, readInto, recordings, replay, toHex } from "./support/recordings.js"

const choppy = (data, sizes) => {
  const source = Reader.fromBytes(data)
  let call = 0
  return Reader.make({
    read: (into) => {
      const size = sizes[call++ % sizes.length]
      return size === 0 ? Effect.fail(new IoError.Interrupted()) : source.read(into.subarray(0, size))
    },
    seek: source.seek,
  })
}

const readerCase = (recorded) =>
  Effect.gen(function* () {
    const reader = yield* BufReader.make(choppy(fromHex(recorded.data), recorded.sizes), recorded)
    yield* replay(recorded, {
      readExact: ({ length }) => Effect.map(Reader.readExact(reader, length), toHex),
      readLine: () => Effect.map(BufReader.readLine(reader), (line) => Option.getOrNull(Option.map(line, toHex))),
      readUntil: ({ byte }) =>
        Effect.map(BufReader.readUntil(reader, byte), (piece) => toHex(Option.getOrElse(piece, () => ""))),
      skipUntil: ({ byte }) => BufReader.skipUntil(reader, byte),
      takeToEnd: ({ length }) => Effect.map(Reader.readToEnd(Reader.take(reader, length)), toHex),
      seek: ({ offset, from }) => reader.seek(offset, from),
      seekRelative: ({ offset }) => BufReader.seekRelative(reader, offset),
      position: () => Seek.position(reader),
    })
  })

const faulty = (faults) => {
  const pending = [...faults]
  const delivered = []
  const write = (bytes) => {
    const room = pending.length > 0 ? pending[0].at - delivered.length : Infinity
    if (room === 0) {
      const { fault } = pending.shift()
      return fault === "zero" ? Effect.succeed(0) : Effect.fail(new IoError[fault]())
    }
    const taken = bytes.subarray(0, room)
    delivered.push(...taken)
    return Effect.succeed(taken.length)
  }
  return { delivered, inner: Writer.make({ write }) }
}

const writerCase = (recorded) =>
  Effect.gen(function* () {
    const { delivered, inner } = faulty(recorded.faults)
    const writer = yield* { BufWriter, LineWriter }[recorded.kind].make(inner, recorded)
    const operations = {
      write: ({ data }) => writer.write(fromHex(data)),
      writeAll: ({ data }) => Writer.writeAll(writer, fromHex(data)),
      flush: () => writer.flush,
    }
    yield* replay(recorded, operations, (step, where) => expect(delivered.length, where).toBe(step.delivered))
    expect(toHex(delivered), recorded.id).toBe(recorded.output)
    // The recording ends here, with faults still to come that a closing flush would meet.
    yield* BufWriter.intoParts(writer)
  })

const cursorCase = (recorded) =>
  Effect.gen(function* () {
    const cursor = (recorded.fixed ? Cursor.fixed : Cursor.make)(fromHex(recorded.data))
    yield* replay(recorded, {
      read: ({ length }) => readInto(length, cursor.read),
      write: ({ data }) => cursor.write(fromHex(data)),
      writeAll: ({ data }) => Writer.writeAll(cursor, fromHex(data)),
      seek: ({ offset, from }) => cursor.seek(offset, from),
    })
    expect(toHex(Cursor.bytes(cursor)), recorded.id).toBe(recorded.output)
  })

describe.each([
  ["reader", readerCase],
  ["writer", writerCase],
  ["cursor", cursorCase],
])("the %s does what Rust's does", (suite, run) => {
  it.live.each(recordings(suite))("$name", ({ cases }) =>
    Effect.forEach(cases, (recorded) => Effect.scoped(run(recorded)), { discard: true }),
  )
})
