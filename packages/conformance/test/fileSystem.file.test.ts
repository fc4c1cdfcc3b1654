import { either, fork, isSlowPath, yieldNow } from "#test/effect"
import { BufReader, BufWriter, Copy, FileSystem, Reader, Seek, Writer } from "@effect-io/core"
import { complete } from "@effect-io/core/Backend"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Option from "effect/Option"
import { expect } from "vitest"
import { onEachFileSystem, readText, tagOf, utf8 } from "./support/fileSystems.js"

const BOTH = { read: true, write: true }

const fileWith = (path, content, options = BOTH) =>
  Effect.flatMap(FileSystem.writeFile(path, content), () => FileSystem.open(path, options))

onEachFileSystem("open", (test) => {
  test("is read only if no flag is named", function* (at) {
    for (const options of [{}, { mode: 0o600 }, { write: undefined }]) {
      const file = yield* fileWith(at("a"), "text", options)
      expect(yield* Reader.readToString(file)).toBe("text")
      expect((yield* Effect.flip(file.write(utf8("x")))).message).toContain("not open for writing")
      expect(yield* tagOf(file.setLength(0))).toBe("InvalidInput")
    }
  })

  test("leaves out the flags that are not named", function* (at) {
    const file = yield* fileWith(at("a"), "text", { write: true })
    expect((yield* Effect.flip(file.read(new Uint8Array(1)))).code).toBe("EBADF")
    yield* Writer.writeAll(file, "n")
    expect(yield* FileSystem.readFileString(at("a"))).toBe("next")
  })

  test("refuses bad options before it touches the file", function* (at) {
    yield* FileSystem.writeFile(at("a"), "kept")
    const modes = [-1, 0.5, NaN, 0o10000].map((mode) => ({ write: true, truncate: true, mode }))
    for (const options of [{ read: false }, { truncate: true }, { append: true, truncate: true }, ...modes]) {
      expect(yield* tagOf(FileSystem.open(at("a"), options))).toBe("InvalidInput")
    }
    expect(yield* FileSystem.readFileString(at("a"))).toBe("kept")
  })

  test("with createNew, does not follow a dangling symlink", function* (at) {
    yield* FileSystem.symlink("target", at("link"))
    expect(yield* tagOf(FileSystem.open(at("link"), { write: true, createNew: true }))).toBe("AlreadyExists")
    expect(yield* FileSystem.exists(at("target"))).toBe(false)
  })

  test("refuses a directory, and says what failed", function* (at, root) {
    expect(yield* tagOf(FileSystem.open(root))).toBe("IsADirectory")
    const error = yield* Effect.flip(FileSystem.open(at("missing")))
    expect(error).toMatchObject({ _tag: "NotFound", operation: "open", path: at("missing"), code: "ENOENT" })
  })

  test("gives a new file its mode", function* (at) {
    const file = yield* FileSystem.create(at("a"), { mode: 0o600 })
    expect(yield* file.stat).toMatchObject({ type: "File", size: 0, permissions: 0o600 })
    expect(file.path).toBe(at("a"))
  })
})

onEachFileSystem("a File", (test) => {
  test("R1: reads on after the end, once the file has grown", function* (at) {
    const file = yield* fileWith(at("a"), "one", {})
    expect(yield* Reader.readToString(file)).toBe("one")
    yield* FileSystem.appendFile(at("a"), "two")
    expect(yield* Reader.readToString(file)).toBe("two")
  })

  test("W3: moves the data that lies behind more than 1,024 empty slices", function* (at) {
    const file = yield* fileWith(at("a"), "")
    const empties = Array.from({ length: 1500 }, () => new Uint8Array(0))
    expect(yield* file.writeVectored([...empties, utf8("ab"), ...empties, utf8("cd")])).toBe(4)
    yield* Seek.rewind(file)
    const into = [new Uint8Array(1), new Uint8Array(3)]
    expect(yield* file.readVectored([...empties, into[0], ...empties, into[1]])).toBe(4)
    expect(into).toEqual([utf8("a"), utf8("bcd")])
    expect([yield* file.writeVectored([]), yield* file.readVectored(empties)]).toEqual([0, 0])
  })

  test("keeps its position through readAt, writeAt and setLength", function* (at) {
    const file = yield* fileWith(at("a"), "abcdef")
    yield* file.seek(-4, "end")
    expect(yield* file.writeAt(utf8("Z"), 8)).toBe(1)
    expect(yield* readText(9, (into) => file.readAt(into, 4))).toBe("ef\0\0Z")
    expect(yield* file.readAt(new Uint8Array(1), 100)).toBe(0)
    yield* file.setLength(3)
    yield* file.setLength(4)
    yield* file.syncData
    yield* file.sync
    expect(yield* Reader.readToString(file)).toBe("c\0")
  })

  test("R10: refuses a bad position or length, and changes nothing", function* (at) {
    const file = yield* fileWith(at("a"), "abc")
    yield* file.seek(1, "start")
    const calls = [file.seek(-2, "current"), file.seek(-4, "end"), file.seek(0, "middle")]
    for (const bad of [-1, 0.5, NaN, 2 ** 53, undefined]) {
      calls.push(file.seek(bad ?? Infinity, "start"), file.setLength(bad))
      calls.push(file.readAt(new Uint8Array(1), bad), file.writeAt(utf8("x"), bad))
    }
    for (const call of calls) expect(yield* tagOf(call)).toBe("InvalidInput")
    expect(yield* tagOf(file.writeAt(utf8("xy"), Number.MAX_SAFE_INTEGER))).toBe("FileTooLarge")
    expect(yield* Reader.readToString(file)).toBe("bc")
  })

  test("in append mode, writes at the end, and stays where that write ended", function* (at) {
    const file = yield* fileWith(at("a"), "1", { read: true, append: true })
    yield* FileSystem.appendFile(at("a"), "2")
    yield* Writer.writeAll(file, "3")
    yield* FileSystem.appendFile(at("a"), "4")
    expect(yield* Seek.position(file)).toBe(3)
    expect(yield* Reader.readToString(file)).toBe("4")
    expect(yield* tagOf(file.writeAt(utf8("x"), 0))).toBe("InvalidInput")
    expect(yield* FileSystem.readFileString(at("a"))).toBe("1234")
  })

  test("outlives its name", function* (at) {
    const file = yield* fileWith(at("a"), "still here")
    yield* FileSystem.removeFile(at("a"))
    expect(yield* Reader.readToString(file)).toBe("still here")
    expect((yield* file.stat).size).toBe(10)
  })

  test("H1: is Closed after its scope, or its close", function* (at) {
    const early = yield* fileWith(at("b"), "abc")
    yield* early.close
    for (const file of [yield* Effect.scoped(fileWith(at("a"), "abc")), early]) {
      const bytes = new Uint8Array(1)
      const transfers = [file.read(bytes), file.write(bytes), file.readAt(bytes, 0), file.writeAt(bytes, 0)]
      const others = [file.seek(0, "start"), file.setLength(0), file.flush, file.sync, file.syncData, file.stat]
      for (const call of [...transfers, ...others]) expect(yield* tagOf(call)).toBe("Closed")
      yield* file.close
    }
  })

  test("H1: a close among writes lets each finish or fail with Closed", function* (at) {
    const file = yield* FileSystem.create(at("a"))
    // A large call makes the next one take the periodic yield, so that this does not fall before the first write.
    for (const count of [2 ** 20, 0]) yield* complete(() => count)
    const writes = Array.from({ length: 20 }, () => either(file.write(utf8("x"))))
    // On the slow path every write yields first, and so would come after the close.
    const calls = isSlowPath
      ? [Effect.tap(writes[0], () => file.close), ...writes.slice(1)]
      : [...writes.slice(0, 10), file.close, ...writes.slice(10)]
    const results = yield* Effect.all(calls, { concurrency: 21 })
    const outcomes = results.filter(Boolean).map((result) => result.right ?? result.left._tag)
    expect(new Set(outcomes)).toEqual(new Set([1, "Closed"]))
    expect((yield* FileSystem.stat(at("a"))).size).toBe(outcomes.filter((outcome) => outcome === 1).length)
  })

  test("H2: fibers that share it neither overwrite nor reread each other's bytes", function* (at) {
    const file = yield* fileWith(at("a"), "")
    const records = [..."abcdefgh"].map((letter) => letter.repeat(1000))
    yield* Effect.forEach(records, (record) => Writer.writeAll(file, record), { concurrency: 8 })
    yield* Seek.rewind(file)
    const read = yield* Effect.forEach(records, () => readText(1000, file.read), { concurrency: 8 })
    expect(read.sort()).toEqual(records)
  })

  test("W2: after an interruption, holds exactly what onProgress was told", function* (at) {
    const slices = Array.from({ length: 3000 }, () => utf8("abc"))
    for (let yields = 0; yields < 6; yields++) {
      const file = yield* FileSystem.create(at("a"))
      let told = 0
      const writing = yield* fork(Writer.writeAllVectored(file, slices, { onProgress: (total) => (told = total) }))
      for (let count = 0; count < yields; count++) yield* yieldNow
      yield* Fiber.interrupt(writing)
      expect([(yield* file.stat).size, yield* Seek.position(file)]).toEqual([told, told])
    }
  })

  test("works under the buffers and the copies", function* (at) {
    const lines = Array.from({ length: 5000 }, (_, index) => `line ${index}`)
    yield* BufWriter.use(yield* FileSystem.create(at("a")), (output) =>
      Effect.forEach(lines, (line) => Writer.writeLine(output, line), { discard: true }),
    )
    yield* Copy.vectored(yield* FileSystem.open(at("a")), yield* FileSystem.create(at("b")), { bufferSize: 1000 })
    expect(yield* FileSystem.readFileString(at("b"))).toBe(`${lines.join("\n")}\n`)
    const input = yield* BufReader.make(yield* FileSystem.open(at("b")))
    yield* input.seek(-10, "end")
    expect(yield* BufReader.readLine(input)).toEqual(Option.some("line 4999"))
  })
})

onEachFileSystem("Reader.section", (test) => {
  test("reads a range, either end of which is optional", function* (at) {
    const file = yield* fileWith(at("a"), "0123456789")
    const ranges = [[2, 5], [7], [undefined, 3], [], [8, 99], [4, 4], [50, 60]]
    const texts = yield* Effect.forEach(ranges, (range) => Reader.readToString(Reader.section(file, range)), {
      concurrency: ranges.length,
    })
    expect(texts).toEqual(["234", "789", "012", "0123456789", "89", "", ""])
    const lengths = yield* Effect.forEach(ranges, (range) => Seek.length(Reader.section(range)(file)))
    expect(lengths).toEqual(texts.map((text) => text.length))
    expect(yield* Seek.position(file)).toBe(0)
  })

  test("seeks from the start of the range, and never reads outside it", function* (at) {
    const section = Reader.section(yield* fileWith(at("a"), "0123456789"), [2, 8])
    expect(yield* section.seek(-2, "end")).toBe(4)
    expect(yield* tagOf(section.seek(-5, "current"))).toBe("InvalidInput")
    expect(yield* readText(9, section.read)).toBe("67")
    yield* section.seek(7, "start")
    expect(yield* readText(9, section.read)).toBe("")
  })

  test("refuses a bad range", function* (at) {
    const file = yield* fileWith(at("a"), "0123456789")
    for (const range of [[-1], [5, 4], [0.5], [0, NaN]]) {
      const section = Reader.section(file, range)
      expect(yield* tagOf(Reader.readToEnd(section))).toBe("InvalidInput")
      expect(yield* tagOf(Seek.rewind(section))).toBe("InvalidInput")
    }
  })

  test("R9: does not believe an impossible count", function* (at) {
    const lying = { ...(yield* fileWith(at("a"), "0123456789")), readAt: () => Effect.succeed(5) }
    expect(yield* tagOf(Reader.section(lying, [0, 4]).read(new Uint8Array(8)))).toBe("InvalidData")
  })
})
