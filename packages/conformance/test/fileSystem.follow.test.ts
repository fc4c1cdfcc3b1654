import { BufReader, FileSystem, Reader, Writer } from "@effect-io/core"
import { MemoryFileSystem } from "@effect-io/testing"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { onPosix } from "../../../test/support/systems.js"
import { abandon, fails, givesText, openScope, pass, readSome, start } from "../../core/test/support/running.js"
import { inEmptyDirectory, realOnlyIf } from "./support/fileSystems.js"

const expectNext = (reader, text) => givesText(Reader.readExact(reader, text.length), text)

describe.each(realOnlyIf(onPosix))("follow on $name", ({ layer }) => {
  const test = (name, body) => it.live(name, () => Effect.provide(inEmptyDirectory(body), layer))
  const follow = (path, from) => FileSystem.follow(path, { from, interval: 2 })

  test("begins at the start, the end or an offset, and goes on as the file grows", function* (at) {
    yield* FileSystem.writeFile(at("log"), "abc")
    const readers = yield* Effect.forEach(["start", "end", 2, 3, 99], (from) => follow(at("log"), from))
    expect(readers.map(({ position }) => position)).toEqual([0, 3, 2, 3, 0])
    yield* FileSystem.appendFile(at("log"), "d")
    for (const [index, text] of ["abcd", "d", "cd", "d", "abcd"].entries()) yield* expectNext(readers[index], text)
    expect(readers.map(({ position }) => position)).toEqual([4, 4, 4, 4, 4])
  })

  test("waits for a file that does not exist, and reads all of it", function* (at) {
    const reading = yield* start(expectNext(yield* follow(at("dir/log"), "end"), "first"))
    yield* Effect.andThen(FileSystem.createDir(at("dir")), FileSystem.writeFile(at("dir/log"), "first"))
    yield* reading.join
  })

  test("reads a renamed file to its end, also what a late writer adds, and then the new one", function* (at) {
    const old = yield* FileSystem.create(at("log"))
    const reader = yield* follow(at("log"))
    yield* Effect.andThen(Writer.writeAll(old, "one "), FileSystem.rename(at("log"), at("log.1")))
    yield* FileSystem.writeFile(at("log"), "")
    const reading = yield* start(expectNext(reader, "one two three"))
    yield* Effect.andThen(Effect.sleep(20), Writer.writeAll(old, "two "))
    yield* Effect.andThen(FileSystem.appendFile(at("log"), "three"), reading.join)
    expect(reader.position).toBe(5)
  })

  for (const content of ["new", "new, and longer than before"]) {
    test(`starts again after a truncation to "${content}"`, function* (at) {
      yield* FileSystem.writeFile(at("log"), "old content")
      const [reader, late] = [yield* follow(at("log")), yield* follow(at("log"), "end")]
      yield* expectNext(reader, "old content")
      yield* FileSystem.writeFile(at("log"), content)
      for (const one of [reader, late]) yield* expectNext(one, content)
    })
  }

  test("R3: interrupted reads lose and repeat nothing", function* (at) {
    const input = yield* BufReader.make(yield* follow(at("log")))
    for (const piece of ["a", "b", "c"]) {
      yield* Effect.andThen(FileSystem.appendFile(at("log"), piece), abandon(BufReader.readLine(input)))
    }
    yield* FileSystem.appendFile(at("log"), "\n")
    yield* givesText(BufReader.readLine(input), "abc")
  })

  test("H1: a waiting read is Closed with the scope", function* (at) {
    yield* FileSystem.writeFile(at("log"), "")
    for (const name of ["log", "missing"]) {
      const [reader, close] = yield* openScope(FileSystem.follow(at(name), { interval: "1 hour" }))
      const reading = yield* start(readSome(reader))
      yield* Effect.andThen(close, fails(reading.join, "Closed", { path: at(name) }))
    }
  })

  test("refuses bad options, and a directory", function* (at) {
    for (const options of [{ from: -1 }, { from: "middle" }, { interval: 0 }]) {
      yield* fails(FileSystem.follow(at("log"), options), "InvalidInput")
    }
    yield* fails(follow(at(".")), "IsADirectory")
  })
})

it.scoped("follow looks again at each interval of the test clock", () =>
  Effect.gen(function* () {
    const reading = yield* start(expectNext(yield* FileSystem.follow("/log", { interval: "1 minute" }), "a"))
    yield* Effect.andThen(FileSystem.writeFile("/log", "a"), pass(59_999))
    expect(reading.isDone()).toBe(false)
    yield* Effect.andThen(pass(1), reading.join)
  }).pipe(Effect.scoped, Effect.provide(MemoryFileSystem.layer)),
)
