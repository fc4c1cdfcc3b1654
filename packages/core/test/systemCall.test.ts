// A file whose calls end when the test says so, as they do in a thread pool.
import { BufReader, BufWriter, IoError, Reader, Seek, Writer } from "@effect-io/core"
import { openFile, readDriverOf } from "@effect-io/core/Backend"
import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import { syscall } from "../src/internal/effect/syscall.js"
import { pattern } from "./support/doubles.js"
import { abandon, fails, gives, openScope, readSome, settle, start } from "./support/running.js"

const data = pattern(32)
const access = { read: true, write: true, append: false }

const pool = () => {
  const [log, pending] = [[], []]
  const call = (name, move) => (slices, offset, moved) =>
    syscall((done, isWanted) => {
      log.push(`${name} ${offset}`)
      pending.push((failure) => {
        if (failure) return done(failure)
        move(slices[0], offset)
        if (isWanted()) moved(slices[0].length)
        done(Exit.succeed(slices[0].length))
      })
    }, name === "read")
  const driver = {
    seekable: true,
    prompt: true,
    read: call("read", (into, offset) => into.set(data.subarray(offset, offset + into.length))),
    write: call("write", () => {}),
    close: Effect.sync(() => void log.push("close")),
  }
  const end = (failure) =>
    Effect.andThen(
      Effect.sync(() => void setImmediate(pending.shift(), failure)),
      settle,
    )
  return { log, end, open: openFile("file", access, Effect.succeed(driver)) }
}

it.scoped.each([
  ["read", readSome, 0],
  ["write", (file) => file.write(data), 32],
])("W4: an interruption waits for a %s, which is then undone or counted", ([, call, position]) =>
  Effect.gen(function* () {
    const { end, open } = pool()
    const file = yield* open
    const interruption = yield* start((yield* start(call(file, 4))).interrupt)
    expect(interruption.isDone()).toBe(false)
    yield* end()
    expect(interruption.isDone()).toBe(true)
    yield* gives(Seek.position(file), position)
  }),
)

it.scoped("H2: a buffer's call holds the file's lock until it ends, though its caller is gone", () =>
  Effect.gen(function* () {
    const { log, end, open } = pool()
    const file = yield* open
    const reader = yield* BufReader.make(file, { capacity: 8 })
    yield* abandon(Reader.readExact(reader, 2))
    const direct = yield* start(readSome(file, 4))
    expect(log).toEqual(["read 0"])
    yield* end()
    yield* end()
    yield* gives(direct.join, data.subarray(8, 12))
    yield* gives(Reader.readExact(reader, 2), data.subarray(0, 2))
  }),
)

it.scoped("H2: a call that was made while the file was free still queues if it is run later", () =>
  Effect.gen(function* () {
    const { log, end, open } = pool()
    const file = yield* open
    const forward = (into, _, moved) => readDriverOf(file).read(into, moved)
    const outer = yield* openFile("outer", access, Effect.succeed({ read: forward, close: Effect.void }))
    const into = new Uint8Array(4)
    const made = readDriverOf(outer).read([into], () => {})
    yield* start(readSome(file, 8))
    const late = yield* start(made)
    expect(log).toEqual(["read 0"])
    yield* end()
    yield* end()
    yield* gives(late.join, 4)
    expect(into).toEqual(data.subarray(8, 12))
  }),
)

it.scoped("H1: a file waits for a buffer's call before it closes, and starts none afterwards", () =>
  Effect.gen(function* () {
    const { log, end, open } = pool()
    const file = yield* open
    const reader = yield* BufReader.make(file, { capacity: 8 })
    yield* abandon(Reader.readExact(reader, 2))
    const made = readDriverOf(file).read([new Uint8Array(1)], () => {})
    const closing = yield* start(file.close)
    expect(closing.isDone()).toBe(false)
    yield* end()
    yield* fails(made, "Closed")
    yield* fails(Reader.readExact(reader, 9), "Closed")
    expect(log).toEqual(["read 0", "close"])
  }),
)

it.scoped("H1: a buffer waits for its read when it closes, and leaves the file where it was", () =>
  Effect.gen(function* () {
    const { end, open } = pool()
    const file = yield* open
    const [reader, close] = yield* openScope(BufReader.make(file, { capacity: 8 }))
    yield* abandon(Reader.readExact(reader, 2))
    const closing = yield* start(close)
    expect(closing.isDone()).toBe(false)
    yield* end()
    expect(closing.isDone()).toBe(true)
    yield* gives(Seek.position(file), 0)
  }),
)

it.scoped("R3: the failure of a buffer's call goes to the next caller, and frees the file", () =>
  Effect.gen(function* () {
    const { end, open } = pool()
    const reader = yield* BufReader.make(yield* open, { capacity: 8 })
    yield* abandon(Reader.readExact(reader, 2))
    yield* end(Exit.fail(new IoError.Other()))
    yield* fails(Reader.readExact(reader, 2), "Other")
    const again = yield* start(Reader.readExact(reader, 2))
    yield* end()
    yield* gives(again.join, data.subarray(0, 2))
  }),
)

it.scoped("W6: a defect in a buffer's call is a panic at once, though its caller is gone", () =>
  Effect.gen(function* () {
    const { log, end, open } = pool()
    const writer = yield* BufWriter.make(yield* open)
    yield* Writer.writeAll(writer, data)
    yield* abandon(writer.flush)
    yield* end(Exit.die("broken"))
    yield* fails(Writer.writeAll(writer, "a"), "WriterPanicked", { buffered: data })
    expect(log).toEqual(["write 0"])
  }),
)
