import { Cursor, FileSystem, IoError, Reader, Writer } from "@effect-io/core"
import { Contract, Faults, MemoryFileSystem } from "@effect-io/testing"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { isSlowPath, yieldNow } from "#test/effect"

const size = 1000
const after = (millis) => new Promise((resolve) => setTimeout(resolve, millis))

/** Each row: the fault, the promise that it breaks, and what the report says. */
const catches = (check, rows) =>
  it.effect.each(rows.map(([name, promise, seen, ...given]) => ({ name, promise, seen, given })))(
    "catches one that $name",
    ({ given, promise, seen }) =>
      Effect.gen(function* () {
        const violation = yield* Effect.flip(check(...given))
        const breach = violation.breaches.find((each) => `${each.contract}: ${each.promise}`.startsWith(promise))
        expect(breach?.seen, violation.message).toMatch(seen)
      }),
  )

describe("reader", () => {
  /** `members` gets `take(into)`, a correct read as a plain function. */
  const checkReader = (members, options) =>
    Contract.reader(
      (content) =>
        Effect.sync(() => {
          const state = { content, position: 0 }
          const take = (into) => {
            const piece = content.subarray(state.position, state.position + into.length)
            into.set(piece)
            state.position += piece.length
            return piece.length
          }
          return { read: (into) => Effect.sync(() => take(into)), ...members(take, state) }
        }),
      { size, ...options },
    )
  const reading = (read) => (take, state) => ({ read: (into) => Effect.sync(() => read(into, take, state)) })

  it.effect("passes a plain one, and one with every fault that a reader may have", () =>
    Effect.gen(function* () {
      yield* checkReader(() => ({}), { size: 1 })
      const open = (content) => Effect.succeed(Faults.interrupted(Faults.short(Reader.fromBytes(content))))
      yield* Contract.reader(open, { size, concurrent: true })
    }),
  )

  // prettier-ignore
  catches(checkReader, [
    ["drops what does not fit", "R1: reads give", /at byte \d+, expected/,
      reading((into, take, state) => ((count) => (state.position++, count))(take(into)))],
    ["gives an impossible count", "R1: reads give", /count of -1 for \d+ bytes/,
      reading((into, take) => take(into) || -1)],
    ["never ends", "R1: reads give", /expected the end/, reading((into) => into.length)],
    ["is Interrupted for ever", "R1: reads give", /1000 times/,
      () => ({ read: () => Effect.fail(new IoError.Interrupted()) })],
    ["throws", "R1: reads give", /died with Error: boom/, () => ({ read: () => { throw new Error("boom") } })],
    ["starts again after the end", "R1: at the end", /gave 1, not 0/,
      reading((into, take, state) => take(into) || (state.position = 0))],
    ["takes an empty buffer for the end", "Reader: a read into an empty", /at byte 0, .* got the end/,
      reading((into, take, state) => ((state.ended ||= into.length === 0), state.ended ? 0 : take(into)))],
    ["reads before it is run", "Reader: a read happens", /at byte 0/,
      (take) => ({ read: (into) => Effect.succeed(take(into)) })],
    ["ignores the offset of a view", "R9", /before the view/,
      reading((into, take) => take(new Uint8Array(into.buffer, 0, into.length)))],
    ["clears past the end of a view", "R9", /after the view/,
      reading((into, take) => (new Uint8Array(into.buffer, into.byteOffset).fill(0), take(into)))],
    ["applies the limit before it skips empty slices", "W3", /got the end/,
      (take) => ({ readVectored: (list) => Effect.sync(() => list.slice(0, 1024).reduce((sum, into) => sum + take(into), 0)) })],
    ["empties the list", "W3", /changed the caller's array/,
      (take) => ({ readVectored: (list) => Effect.sync(() => list.splice(0).reduce((sum, into) => sum + take(into), 0)) })],
    ["fills the buffer after an interruption", "W4", /was interrupted/,
      (take) => ({ read: (into) => Effect.promise(() => after(2).then(() => take(into))) }), { size: 100 }],
    ["reuses an earlier buffer", "W4", /changed after/,
      reading((into, take, state) => (state.last?.fill(0), (state.last = into), take(into)))],
    ["lets fibers read the same bytes", "H2", /sorted/,
      (take, state) => ({ read: (into) => Effect.suspend(() => {
        const start = state.position
        return Effect.map(yieldNow, () => ((state.position = start), take(into)))
      }) }), { concurrent: true }],
    ["works on after its scope", "H1", /succeeded, where Closed was due/, () => ({}), { scoped: true }],
  ])

  it.effect("reports a hang on a test clock, even one that cannot be interrupted", () =>
    Effect.gen(function* () {
      let release
      const stuck = new Promise((resolve) => (release = resolve))
      const members = () => ({ read: () => Effect.uninterruptible(Effect.promise(() => stuck)) })
      const { breaches } = yield* Effect.flip(checkReader(members, { timeout: 20 }))
      release(0)
      expect(breaches.map((breach) => breach.seen)).toEqual(["it had not ended after 20 ms, so no later check was run"])
    }),
  )

  it("rejects with a message that names the contract and what was seen", () =>
    expect(Effect.runPromise(checkReader(() => ({}), { scoped: true }))).rejects.toThrow(
      "The reader breaks its contracts:\n- H1: after its scope has closed, a read fails with Closed\n" +
        "  Seen: read succeeded, where Closed was due",
    ))

  it.effect("refuses a bad size", () =>
    Effect.map(Effect.flip(checkReader(() => ({}), { size: 0 })), (error) => expect(error._tag).toBe("InvalidInput")),
  )
})

describe("writer", () => {
  /** `members` gets `put(bytes)`, a correct write as a plain function. */
  const checkWriter = (members, options) =>
    Contract.writer(
      Effect.sync(() => {
        const chunks = []
        const put = (bytes) => (chunks.push(bytes.slice()), bytes.length)
        const written = Effect.sync(() => Uint8Array.from(chunks.flatMap((chunk) => [...chunk])))
        const plain = { write: (bytes) => Effect.sync(() => put(bytes)), flush: Effect.void, shutdown: Effect.void }
        return { writer: { ...plain, ...members(put, { chunks }) }, written, flushed: () => written }
      }),
      { size, ...options },
    )
  const writing = (write) => (put, state) => ({ write: (bytes) => Effect.sync(() => write(bytes, put, state)) })
  const holding = (releasedBy) => (put) => {
    const held = []
    const write = (bytes) => Effect.sync(() => (held.push(bytes.slice()), bytes.length))
    return { write, [releasedBy]: Effect.sync(() => held.splice(0).forEach(put)) }
  }
  const later = (put) => (bytes) => Effect.promise(() => after(25).then(() => put(bytes)))

  it.effect(
    "passes a plain one, a promise that is not interrupted, and one with every fault that a writer may have",
    () =>
      Effect.gen(function* () {
        yield* checkWriter(() => ({}), { size: 1 })
        yield* checkWriter((put) => ({ write: (bytes) => Effect.uninterruptible(later(put)(bytes)) }), { size: 6 })
        const open = Effect.sync(() => {
          const cursor = Cursor.make()
          return { writer: Faults.interrupted(Faults.short(cursor)), written: Effect.sync(() => Cursor.bytes(cursor)) }
        })
        yield* Contract.writer(open, { size, concurrent: true })
      }),
  )

  // prettier-ignore
  catches(checkWriter, [
    ["claims more than it wrote", "W1", /the output: at byte \d+/,
      writing((bytes, put) => (put(bytes.subarray(0, 8)), bytes.length))],
    ["takes nothing", "W1", /gave 0 after 0 bytes/, writing(() => 0)],
    ["gives no count", "W1", /count of undefined/, writing((bytes, put) => void put(bytes))],
    ["does not flush at shutdown", "W1", /got the end/, holding("flush")],
    ["does not flush", "Writer: flush", /after flush: at byte 0/, holding("shutdown")],
    ["takes an empty write for the end", "Writer: a write of no bytes", /got the end/,
      writing((bytes, put, state) => ((state.ended ||= bytes.length === 0), state.ended ? bytes.length : put(bytes)))],
    ["writes before it is run", "Writer: a write happens", /at byte 16/,
      (put) => ({ write: (bytes) => Effect.succeed(put(bytes)) })],
    ["ignores the offset of a view", "Writer: a write of a view", /got "\\xa5/,
      writing((bytes, put) => put(new Uint8Array(bytes.buffer, 0, bytes.length)))],
    ["works in the caller's array", "Writer: a write of a view", /the array: at byte 16/,
      writing((bytes, put) => (put(bytes), bytes.fill(0).length))],
    ["takes the first slice, though it is empty", "W3", /gave 0/,
      (put) => ({ writeVectored: (list) => Effect.sync(() => (list.length === 0 ? 0 : put(list[0]))) })],
    ["cannot take an empty list", "W3", /died with TypeError/,
      (put) => ({ writeVectored: (list) => Effect.sync(() => put(list.find((slice) => slice.length > 0))) })],
    ["keeps the caller's array", "W4", /got "\\x00/, writing((bytes, _, { chunks }) => (chunks.push(bytes), bytes.length))],
    // The slow path waits for such a write, and so keeps its count.
    ...(isSlowPath ? [] : [["writes on after an interruption", "W2", /the output: at byte/, (put) => ({ write: later(put) }), { size: 6 }]]),
    ["lets fibers overwrite each other", "H2: of fibers", /sorted/,
      (_, { chunks }) => ({ write: (bytes) => Effect.suspend(() => {
        const index = chunks.length
        return Effect.map(yieldNow, () => (chunks[index] = bytes.slice()).length)
      }) }), { concurrent: true }],
    ["reorders what it was given", "H2: one writeAll", /in between, at byte 25/,
      writing((bytes, _, { chunks }) => {
        const piece = bytes.slice(0, 25)
        chunks.splice(chunks.length >> 1, 0, piece)
        if (chunks.length === 6) chunks.push(chunks.shift())
        return piece.length
      }), { concurrent: true }],
    ["works on after its scope", "H1", /write succeeded/, () => ({}), { scoped: true }],
  ])
})

describe("seek", () => {
  const checkSeek = (members) =>
    Contract.seek(
      (content) =>
        Effect.sync(() => {
          const cursor = Cursor.make(content)
          return { ...cursor, ...members(cursor) }
        }),
      { size, writable: true },
    )

  it.effect("passes a cursor, and a handle that does not read", () =>
    Effect.gen(function* () {
      yield* checkSeek(() => ({}))
      yield* Contract.seek((content) => Effect.succeed(Writer.make(Cursor.make(content))), { size: 1, writable: true })
    }),
  )

  // prettier-ignore
  catches(checkSeek, [
    ["counts backwards from the end", "Seek: seek gives", /seek\(-\d+, "end"\) gave/,
      (cursor) => ({ seek: (offset, from) => cursor.seek(from === "end" ? -offset : offset, from) })],
    ["reads ahead and does not say", "R10: a read starts", /a read at \d+: at byte 0/,
      (cursor) => ({ read: (into) => Effect.tap(cursor.read(into), () => cursor.read(new Uint8Array(4))) })],
    ["stops at the end", "Seek: a seek may pass", /gave 1000, not 1010/,
      (cursor) => ({ seek: (offset, from) => cursor.seek(from === "end" ? Math.min(offset, 0) : offset, from) })],
    ["clamps to 0", "R10: a seek before 0", /seek\(-1, "start"\) succeeded/,
      (cursor) => ({ seek: (offset, from) => cursor.seek(from === "start" ? Math.max(offset, 0) : offset, from) })],
    ["moves when it fails", "R10: a seek before 0", /Seek.position gave 0, not 16/,
      (cursor) => ({ seek: (offset, from) => Effect.tapError(cursor.seek(offset, from), () => cursor.seek(0, "start")) })],
    ["always appends", "Seek: a write replaces", /Seek.position gave 10\d\d/,
      (cursor) => ({ write: (bytes) => Effect.flatMap(cursor.seek(0, "end"), () => cursor.write(bytes)) })],
  ])
})

describe("fileSystem", () => {
  const checkFileSystem = (members, options) =>
    Effect.gen(function* () {
      const fs = yield* FileSystem.FileSystem
      const check = Contract.fileSystem({ size: 20, ...options })
      yield* Effect.provideService(check, FileSystem.FileSystem, { ...fs, ...members(fs) })
      return yield* MemoryFileSystem.snapshot("/tmp")
    }).pipe(Effect.provide(MemoryFileSystem.layer))
  const flagged = (change) => (fs) => ({ open: (path, flags) => fs.open(path, { ...flags, ...change(flags) }) })
  const withFiles = (members) => (fs) => ({
    open: (path, flags) => Effect.map(fs.open(path, flags), (file) => ({ ...file, ...members(file, fs, flags) })),
  })
  const unsupported = () => Effect.fail(new IoError.Unsupported())

  it.effect("passes one that lacks what it says it lacks, and leaves nothing behind", () =>
    Effect.gen(function* () {
      const members = () => ({ symlink: unsupported, hardLink: unsupported })
      expect(yield* checkFileSystem(members, { without: ["symlinks", "hardLinks"] })).toEqual({})
    }),
  )

  // prettier-ignore
  catches(checkFileSystem, [
    ["ignores createNew", "FileSystem: open makes", /a second createNew succeeded/, flagged(() => ({ createNew: false }))],
    ["always truncates", "FileSystem: open keeps", /expected "bcd"/,
      flagged((flags) => ({ truncate: flags.write && !flags.append }))],
    ["appends at the position", "FileSystem: in append mode", /at byte 0/, flagged(() => ({ append: false }))],
    ["reads a copy of the file", "FileSystem: the end of a file", /expected "cd"/,
      (fs) => ({ open: (path, flags) => Effect.flatMap(fs.open(path, flags), (file) =>
        flags.write ? Effect.succeed(file) : Effect.map(Reader.readToEnd(file), (bytes) => ({ ...file, ...Reader.fromBytes(bytes) }))) })],
    ["seeks for readAt", "FileSystem: readAt", /Seek.position gave 6, not 2/,
      withFiles((file) => ({ readAt: (into, offset) => Effect.flatMap(file.seek(offset, "start"), () => file.read(into)) }))],
    ["cannot cut a file", "FileSystem: setLength", /got "bcd"/, withFiles(() => ({ setLength: () => Effect.void }))],
    ["reads by name", "FileSystem: an open file", /got "new"/,
      withFiles((file, fs, flags) => ({ read: (into) => Effect.scoped(Effect.gen(function* () {
        const count = yield* (yield* fs.open(file.path, flags)).readAt(into, yield* file.seek(0, "current"))
        return yield* Effect.as(file.seek(count, "current"), count)
      })) }))],
    ["does not close", "FileSystem: close", /write succeeded/, withFiles(() => ({ close: Effect.void }))],
    ["has files that write before they are run", "Writer: a write happens", /the output/,
      withFiles((file) => ({ write: (bytes) => Effect.runSyncExit(file.write(bytes)) }))],
    ["leaves the path out of errors", "FileSystem: stat gives the type", /the path in the error gave undefined/,
      (fs) => ({ stat: (path) => Effect.mapError(fs.stat(path), (error) => IoError.fromCode(error.code)) })],
    ["hides dot files", "FileSystem: createDir", /readDir gave \["d: Directory"/,
      (fs) => ({ readDir: (path) => Effect.map(fs.readDir(path), (all) => all.filter(({ name }) => name[0] !== ".")) })],
    ["gives the wrong kind of error", "FileSystem: removeFile", /failed with Other .*, where NotADirectory was due/,
      (fs) => ({ removeDir: (path) => Effect.mapError(fs.removeDir(path), () => new IoError.Other()) })],
    ["renames by linking", "FileSystem: rename", /it failed with AlreadyExists/, (fs) => ({ rename: fs.hardLink })],
    ["copies nothing", "FileSystem: copyFile", /got "something longer"/, () => ({ copyFile: () => Effect.void })],
    ["follows links in lstat", "FileSystem: open, stat", /lstat gave File, not Symlink/, (fs) => ({ lstat: fs.stat })],
    ["has no hard links", "FileSystem: a hard link", /it failed with Unsupported/, () => ({ hardLink: unsupported })],
    ["ignores the mode", "FileSystem: stat gives the permissions", /gave 644, not 600/, flagged(() => ({ mode: 0o666 }))],
    ["swaps the times", "FileSystem: stat gives the times", /stat gave {"accessed":"2002/,
      (fs) => ({ setTimes: (path, times) => fs.setTimes(path, { accessed: times.modified, modified: times.accessed }) })],
  ])
})
