// Node cannot make a FIFO, so these tests need `mkfifo`.
import { fork } from "#test/effect"
import { BufReader, FileSystem, Reader, Writer } from "@effect-io/core"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Option from "effect/Option"
import { execFileSync, spawn } from "node:child_process"
import { expect } from "vitest"
import { abandon, readSome, start } from "../../core/test/support/running.js"
import { failureTag, onBothLayers } from "./support/files.js"

const WRITE = { write: true }
const MORE_THAN_IT_HOLDS = Buffer.alloc(3 * 2 ** 20, "0123456")

const fifoIn = (directory, name = "fifo") => {
  execFileSync("mkfifo", [`${directory}/${name}`])
  return `${directory}/${name}`
}

onBothLayers("a FIFO", (test) => {
  test("is read from a writer that comes later", function* (directory) {
    const path = fifoIn(directory)
    const input = yield* BufReader.make(yield* FileSystem.open(path))
    const reading = yield* fork(BufReader.readLine(input))
    spawn("sh", ["-c", 'echo late > "$0"', path], { stdio: "ignore" })
    expect(yield* Fiber.join(reading)).toEqual(Option.some("late"))
    expect(yield* BufReader.readLine(input)).toEqual(Option.none())
    expect((yield* input.inner.stat).type).toBe("Fifo")
  })

  test("is written once a reader comes, at the reader's pace", function* (directory) {
    const path = fifoIn(directory)
    const writing = yield* fork(FileSystem.writeFile(path, MORE_THAN_IT_HOLDS))
    yield* FileSystem.syncDir(directory)
    expect(MORE_THAN_IT_HOLDS.compare(yield* FileSystem.readFile(path))).toBe(0)
    yield* Fiber.join(writing)
  })

  test("H3: holds no thread while it waits, and each wait can be interrupted", function* (directory) {
    const waits = []
    for (let index = 0; index < 6; index++) {
      waits.push(yield* fork(FileSystem.readFile(fifoIn(directory, `in-${index}`))))
      waits.push(yield* fork(FileSystem.open(fifoIn(directory, `out-${index}`), WRITE)))
    }
    // A sync needs one of the pool's four threads.
    yield* FileSystem.writeFileAtomic(`${directory}/a`, "x")
    expect(waits.filter((wait) => wait.unsafePoll() !== null)).toEqual([])
    yield* Fiber.interruptAll(waits)
  })

  test("loses nothing to an interrupted read", function* (directory) {
    const path = fifoIn(directory)
    const input = yield* FileSystem.open(path)
    const reading = yield* fork(input.read(new Uint8Array(9)))
    const output = yield* FileSystem.open(path, WRITE)
    yield* Fiber.interrupt(reading)
    yield* Writer.writeAll(output, "kept")
    yield* output.close
    expect(yield* Reader.readToString(input)).toBe("kept")
  })

  test("R1: goes on after its end, with each writer that comes", function* (directory) {
    const path = fifoIn(directory)
    const input = yield* FileSystem.open(path)
    for (const text of ["first", "second", "third"]) {
      const output = yield* FileSystem.open(path, WRITE)
      yield* abandon(readSome(input))
      const reading = yield* start(Reader.readToString(input))
      yield* Writer.writeAll(output, text)
      yield* output.close
      expect(yield* reading.join).toBe(text)
      expect(yield* readSome(input)).toHaveLength(0)
    }
    yield* FileSystem.open(path, WRITE)
    const waiting = yield* start(failureTag(readSome(input)))
    yield* input.close
    expect(yield* waiting.join).toBe("Closed")
  })

  test("gives a torrent whole to large reads, before its first end and after it", function* (directory) {
    const path = fifoIn(directory)
    const input = yield* FileSystem.open(path)
    for (let round = 0; round < 2; round++) {
      const output = yield* FileSystem.open(path, WRITE)
      yield* fork(Effect.andThen(Writer.writeAll(output, MORE_THAN_IT_HOLDS), output.close))
      expect(MORE_THAN_IT_HOLDS.compare(yield* Reader.readToEnd(input))).toBe(0)
    }
  })

  test("has no position, and cannot be synced", function* (directory) {
    const fifo = yield* FileSystem.open(fifoIn(directory), { read: true, write: true })
    for (const call of [
      fifo.seek(0, "current"),
      fifo.readAt(new Uint8Array(1), 0),
      fifo.writeAt(new Uint8Array(1), 0),
    ]) {
      expect(yield* failureTag(call)).toBe("NotSeekable")
    }
    expect(yield* failureTag(fifo.sync)).toBe("InvalidInput")
  })

  test("H2: can be written while a read waits; H1: a close ends that wait", function* (directory) {
    const fifo = yield* FileSystem.open(fifoIn(directory), { read: true, write: true })
    const reading = yield* fork(Reader.readExact(fifo, 2))
    yield* FileSystem.syncDir(directory)
    yield* Writer.writeAll(fifo, "ab")
    expect(yield* Fiber.join(reading)).toEqual(Uint8Array.of(97, 98))
    const waiting = yield* fork(failureTag(fifo.read(new Uint8Array(1))))
    yield* FileSystem.syncDir(directory)
    yield* fifo.close
    expect(yield* Fiber.join(waiting)).toBe("Closed")
  })

  test("is BrokenPipe once its reader has gone", function* (directory) {
    const path = fifoIn(directory)
    const input = yield* FileSystem.open(path)
    const writing = yield* fork(Effect.flip(FileSystem.writeFile(path, MORE_THAN_IT_HOLDS)))
    yield* Reader.readExact(input, 1)
    yield* input.close
    expect(yield* Fiber.join(writing)).toMatchObject({ _tag: "BrokenPipe", path })
  })

  test("gives nothing to a reader that did not ask", function* (directory) {
    const path = fifoIn(directory)
    yield* FileSystem.open(path)
    const input = yield* FileSystem.open(path)
    yield* FileSystem.writeFile(path, "mine")
    yield* FileSystem.syncDir(directory)
    expect(yield* Reader.readToString(input)).toBe("mine")
  })

  test("can be copied to, but not from, and stays a FIFO", function* (directory) {
    const path = fifoIn(directory)
    yield* FileSystem.writeFile(`${directory}/a`, "text")
    const input = yield* FileSystem.open(path)
    expect(yield* FileSystem.copyFile(`${directory}/a`, path)).toBe(4)
    expect(yield* Reader.readToString(input)).toBe("text")
    expect(yield* failureTag(FileSystem.copyFile(path, `${directory}/a`))).toBe("InvalidInput")
    expect((yield* FileSystem.stat(path)).type).toBe("Fifo")
  })
})
