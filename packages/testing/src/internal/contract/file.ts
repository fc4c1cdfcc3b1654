// The checks of open files.
import { toBytes } from "@effect-io/core/private"
import * as FileSystem from "@effect-io/core/FileSystem"
import * as Seek from "@effect-io/core/Seek"
import * as Writer from "@effect-io/core/Writer"
import * as Effect from "effect/Effect"
import { counted, expectInput, readPiece, type Samples, writeWith } from "./calls.js"
import { type Check, check, expectBytes, expectFailure, expectValue, type Trial } from "./check.js"
import { closedReaderCheck, readerChecks, sharedReaderCheck } from "./reader.js"
import { seekChecks } from "./seek.js"
import { closedWriterCheck, sharedWriterChecks, writerChecks } from "./writer.js"

export type Fs = FileSystem.FileSystem

/** Gives the path of a name in a directory that is new, and is removed with the scope. */
export type Workspace = Trial<(name: string) => string, Fs>

/** A check that runs in a workspace of its own. */
export const inWorkspace =
  (workspace: Workspace) =>
  (promise: string, body: (at: (name: string) => string) => Trial<void, Fs>): Check<Fs> =>
    check("FileSystem", promise, Effect.flatMap(workspace, body))

export const expectContent = (path: string, expected: string): Trial<void, Fs> =>
  Effect.flatMap(FileSystem.readFile(path), (bytes) => expectBytes("the file", bytes, toBytes(expected)))

const READ_WRITE = { read: true, write: true }

/** A file as a reader, a writer and a handle that seeks. */
export const handleChecks = (workspace: Workspace, samples: Samples): Array<Check<Fs>> => {
  const holding = (content: Uint8Array): Trial<FileSystem.File, Fs> =>
    Effect.flatMap(workspace, (at) =>
      Effect.flatMap(FileSystem.writeFile(at("a"), content), () => FileSystem.open(at("a"), READ_WRITE)),
    )
  const empty = Effect.gen(function* () {
    const writer = yield* holding(new Uint8Array(0))
    const written = Effect.provideService(
      FileSystem.readFile(writer.path),
      FileSystem.FileSystem,
      yield* FileSystem.FileSystem,
    )
    return { writer, written, flushed: () => written }
  })
  return [
    ...readerChecks(holding, samples),
    sharedReaderCheck(holding, samples),
    closedReaderCheck(holding, samples),
    ...writerChecks(empty, samples),
    ...sharedWriterChecks(empty),
    closedWriterCheck(empty),
    ...seekChecks(holding, samples, true),
  ]
}

export const fileChecks = (workspace: Workspace): Array<Check<Fs>> => {
  const promise = inWorkspace(workspace)
  return [
    promise("open makes a file only if told to, and createNew only one that is new", (at) =>
      Effect.gen(function* () {
        yield* expectFailure("opening a missing file", FileSystem.open(at("a"), { write: true }), "NotFound")
        yield* expectFailure("creating in a missing directory", FileSystem.create(at("no/a")), "NotFound")
        const createNew = FileSystem.open(at("a"), { write: true, createNew: true })
        yield* createNew
        yield* expectFailure("a second createNew", createNew, "AlreadyExists")
        yield* expectFailure("opening a directory", FileSystem.open(at("")), "IsADirectory")
        yield* expectFailure("opening under a file", FileSystem.open(at("a/b")), "NotADirectory")
      }),
    ),
    promise("open keeps the content, unless told to truncate", (at) =>
      Effect.gen(function* () {
        yield* FileSystem.writeFile(at("a"), "abcd")
        yield* Writer.writeAll(yield* FileSystem.open(at("a"), { write: true, create: true }), "x")
        yield* expectContent(at("a"), "xbcd")
        yield* FileSystem.open(at("a"), { write: true, truncate: true })
        yield* expectContent(at("a"), "")
      }),
    ),
    promise("in append mode, each write goes to the end", (at) =>
      Effect.gen(function* () {
        const file = yield* FileSystem.open(at("a"), { append: true, create: true })
        yield* Writer.writeAll(file, "a")
        yield* FileSystem.appendFile(at("a"), "b")
        yield* Seek.rewind(file)
        yield* Writer.writeAll(file, "c")
        yield* expectContent(at("a"), "abc")
      }),
    ),
    promise("the end of a file is not sticky: one that grows can be read on", (at) =>
      Effect.gen(function* () {
        yield* FileSystem.writeFile(at("a"), "ab")
        const file = yield* FileSystem.open(at("a"))
        yield* expectInput(readPiece(file), toBytes("ab"))
        yield* FileSystem.appendFile(at("a"), "cd")
        yield* expectInput(readPiece(file), toBytes("cd"))
      }),
    ),
    promise("readAt and writeAt leave the position alone, and a gap reads as zeros", (at) =>
      Effect.gen(function* () {
        const file = yield* FileSystem.open(at("a"), { ...READ_WRITE, create: true })
        yield* Writer.writeAll(file, "ab")
        yield* writeWith(toBytes("ef"), (rest) => counted("writeAt", rest.length, file.writeAt(rest, 6 - rest.length)))
        const byte = new Uint8Array(1)
        yield* counted("readAt", 1, file.readAt(byte, 5))
        yield* expectBytes("readAt", byte, toBytes("f"))
        yield* expectValue("Seek.position", yield* Seek.position(file), 2)
        yield* expectContent(at("a"), "ab\0\0ef")
      }),
    ),
    promise("setLength cuts a file, or extends it with zeros, and leaves the position alone", (at) =>
      Effect.gen(function* () {
        const file = yield* FileSystem.create(at("a"))
        yield* Writer.writeAll(file, "abcd")
        yield* file.setLength(1)
        yield* file.setLength(3)
        yield* Effect.all([file.sync, file.syncData])
        yield* expectContent(at("a"), "a\0\0")
        yield* expectValue("the size in stat", (yield* file.stat).size, 3)
        yield* expectValue("Seek.position", yield* Seek.position(file), 4)
      }),
    ),
    promise("an open file outlives its name", (at) =>
      Effect.gen(function* () {
        yield* FileSystem.writeFile(at("a"), "old")
        const file = yield* FileSystem.open(at("a"))
        yield* FileSystem.rename(at("a"), at("b"))
        yield* FileSystem.writeFile(at("a"), "new")
        yield* FileSystem.removeFile(at("b"))
        yield* expectInput(readPiece(file), toBytes("old"))
      }),
    ),
    promise("close can be repeated, and a closed file never reaches one that was opened later", (at) =>
      Effect.gen(function* () {
        const file = yield* FileSystem.create(at("a"))
        yield* file.close
        const later = yield* FileSystem.create(at("b"))
        yield* file.close
        yield* expectFailure("write", file.write(toBytes("a")), "Closed")
        yield* expectFailure("stat", file.stat, "Closed")
        yield* Writer.writeAll(later, "b")
        yield* expectContent(at("b"), "b")
      }),
    ),
  ]
}
