import { callback, defectsOf, fork } from "#test/effect"
import { FileSystem, Reader, Seek, Writer } from "@effect-io/core"
import { NodeFileSystem } from "@effect-io/node"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import fs from "node:fs"
import { createServer } from "node:net"
import { constants } from "node:os"
import { afterEach, describe, expect, vi } from "vitest"
import { onLinux, onPosix } from "../../../test/support/systems.js"
import { failureTag, onBothLayers, testOn } from "./support/files.js"

const GIB = 2 ** 30

afterEach(() => vi.restoreAllMocks())

const nextTurn = callback((resume) => void setImmediate(() => resume(Effect.void)))

onBothLayers("real files", (test, layer) => {
  const spyOnCall = (name) => vi.spyOn(fs, layer === "layer" ? name : `${name}Sync`)

  test.runIf(onPosix)("can be longer than 4 GiB", function* (directory) {
    const file = yield* FileSystem.tempFile({ directory })
    yield* file.setLength(5 * GIB)
    expect(yield* file.seek(-1, "end")).toBe(5 * GIB - 1)
    yield* Writer.writeAllVectored(file, [Buffer.from("ab"), Buffer.from("cd")])
    yield* file.writeAt(Buffer.from("_"), 5 * GIB - 2)
    expect((yield* file.stat).size).toBe(5 * GIB + 3)
    expect(yield* Reader.readToString(Reader.section(file, [5 * GIB - 3]))).toBe("\0_abcd")
    expect(yield* failureTag(FileSystem.readFile(file.path))).toBe("LimitExceeded")
  })

  test("W2: tell a user's own adapter of a write that was interrupted", function* (directory) {
    const file = yield* FileSystem.tempFile({ directory })
    let reported = 0
    const adapter = Writer.make({ write: (bytes) => file.write(bytes.subarray(0, 4 * 2 ** 20)) })
    const options = { onProgress: (total) => (reported = total) }
    const fiber = yield* fork(Writer.writeAll(adapter, new Uint8Array(64 * 2 ** 20), options))
    yield* nextTurn
    yield* Fiber.interrupt(fiber)
    expect(reported).toBe((yield* file.stat).size)
  })

  test.runIf(onPosix)("take a buffer longer than 2 GiB", function* (directory) {
    const huge = new Uint8Array(2 * GIB + 5)
    yield* FileSystem.writeFile(`${directory}/a`, "abc")
    expect(yield* (yield* FileSystem.open(`${directory}/a`)).read(huge)).toBe(3)
    const sink = Writer.counted(yield* FileSystem.create("/dev/null"))
    yield* Writer.writeAll(sink, huge)
    expect(sink.count).toBe(huge.length)
  })

  test("W3: make one system call for 1,024 slices", function* (directory) {
    const file = yield* FileSystem.tempFile({ directory })
    const [writev, readv] = [spyOnCall("writev"), spyOnCall("readv")]
    const slices = Array.from({ length: 1025 }, () => new Uint8Array(2))
    expect(yield* file.writeVectored(slices)).toBe(2048)
    yield* Seek.rewind(file)
    expect(yield* file.readVectored(slices)).toBe(2048)
    expect([writev.mock.calls.length, readv.mock.calls.length]).toEqual([1, 1])
  })

  test("H1: never reach the next owner of their descriptor", function* (directory) {
    const fstat = vi.spyOn(fs, "fstatSync")
    const stale = yield* Effect.scoped(FileSystem.create(`${directory}/a`))
    const [[descriptor]] = fstat.mock.calls
    expect(() => fs.fstatSync(descriptor)).toThrow("EBADF")
    const taken = []
    while (taken.length < 100 && !taken.includes(descriptor)) taken.push(fs.openSync(`${directory}/b`, "a"))
    expect(taken).toContain(descriptor)
    expect(yield* failureTag(Writer.writeAll(stale, "stray"))).toBe("Closed")
    yield* stale.close
    for (const fd of taken) fs.closeSync(fd)
    expect(fs.readFileSync(`${directory}/b`, "utf8")).toBe("")
  })

  test.runIf(onPosix)("leave no descriptor behind when the path is a directory", function* (directory) {
    const close = spyOnCall("close")
    expect(yield* failureTag(FileSystem.open(directory))).toBe("IsADirectory")
    expect(close).toHaveBeenCalledOnce()
  })

  test("H3: let timers through a loop of reads, and one of calls on paths", function* (directory) {
    const file = yield* FileSystem.tempFile({ directory })
    for (const call of [file.read(new Uint8Array(1)), FileSystem.stat(directory)]) {
      let hasFired = false
      setTimeout(() => (hasFired = true), 1)
      for (let calls = 0; calls < 100_000 && !hasFired; calls++) yield* call
      expect(hasFired).toBe(true)
    }
  })

  test.runIf(onPosix)("name an errno that Node knows only by number", function* (directory) {
    const errno = -constants.errno.EDQUOT
    spyOnCall("mkdir").mockImplementationOnce(() => {
      throw Object.assign(new Error("quota"), { errno, code: `Unknown system error ${errno}` })
    })
    const error = yield* Effect.flip(FileSystem.createDir(`${directory}/a`))
    expect(error).toMatchObject({ _tag: "StorageFull", code: "EDQUOT" })
  })

  test("keep a relative parent in an entry's path", function* () {
    const [first] = yield* FileSystem.readDir(".")
    expect(first.path).toBe(`./${first.name}`)
  })

  test.runIf(onPosix)("are not made of a socket", function* (directory) {
    const path = `${directory}/socket`
    yield* Effect.acquireRelease(
      callback((resume) => {
        const server = createServer().listen(path, () => resume(Effect.succeed(server)))
      }),
      (server) => Effect.sync(() => server.close()),
    )
    expect(yield* failureTag(FileSystem.writeFileAtomic(path, "x"))).toBe("InvalidInput")
    expect(yield* failureTag(FileSystem.create(path))).not.toBe("NotFound")
    expect((yield* FileSystem.stat(path)).type).toBe("Socket")
  })

  test.runIf(onPosix)("keep their owner through writeFileAtomic", function* (directory) {
    const path = `${directory}/a`
    const owner = process.getuid() === 0 ? { uid: 1234, gid: 4321 } : { uid: process.getuid(), gid: process.getgid() }
    yield* FileSystem.writeFile(path, "old")
    yield* FileSystem.setOwner(path, owner)
    yield* FileSystem.setPermissions(path, 0o4755)
    yield* FileSystem.writeFileAtomic(path, "new")
    expect(yield* FileSystem.stat(path)).toMatchObject({ ...owner, permissions: 0o4755 })
  })
})

describe.runIf(onLinux)("Linux", () =>
  onBothLayers("special files", (test) => {
    test("in /proc are read and copied, though their size is 0", function* (directory) {
      const expected = fs.readFileSync("/proc/version", "utf8")
      expect((yield* FileSystem.stat("/proc/version")).size).toBe(0)
      expect(yield* FileSystem.readFileString("/proc/version")).toBe(expected)
      expect(yield* FileSystem.copyFile("/proc/version", `${directory}/a`)).toBe(expected.length)
      expect(fs.readFileSync(`${directory}/a`, "utf8")).toBe(expected)
    })

    test("/dev/full is StorageFull", function* () {
      const error = yield* Effect.flip(FileSystem.writeFile("/dev/full", "x"))
      expect(error).toMatchObject({ _tag: "StorageFull", code: "ENOSPC", path: "/dev/full", transferred: 0 })
    })

    test("/dev/zero has no end, and /dev/null nothing else", function* () {
      const zero = yield* FileSystem.open("/dev/zero")
      expect(yield* Reader.readExact(zero, 3)).toEqual(new Uint8Array(3))
      expect((yield* zero.stat).type).toBe("CharacterDevice")
      expect(yield* failureTag(FileSystem.readFile("/dev/zero", { limit: 100_000 }))).toBe("LimitExceeded")
      expect(yield* FileSystem.readFileString("/dev/null")).toBe("")
    })

    test("a terminal has no position, and a read that waits on it ends at an interruption or a close", function* () {
      const terminal = yield* FileSystem.open("/dev/ptmx", { read: true, write: true })
      expect(yield* failureTag(terminal.seek(0, "start"))).toBe("NotSeekable")
      const first = yield* fork(terminal.read(new Uint8Array(1)))
      const second = yield* fork(failureTag(terminal.read(new Uint8Array(1))))
      yield* terminal.stat
      yield* Fiber.interrupt(first)
      yield* terminal.close
      expect(yield* Fiber.join(second)).toBe("Closed")
    })

    test("a name that is not UTF-8 still leads to its file", function* (directory) {
      const name = Buffer.concat([Buffer.from("é🙂"), Buffer.of(0xff, 0xe2, 0x82), Buffer.from("\ufffd")])
      fs.writeFileSync(Buffer.concat([Buffer.from(`${directory}/`), name]), "found")
      const [entry] = yield* FileSystem.readDir(directory)
      expect(entry.name).toBe("é🙂\udcff\udce2\udc82\ufffd")
      expect(yield* FileSystem.readFileString(yield* FileSystem.canonicalize(entry.path))).toBe("found")
    })
  }),
)

describe("a call in the thread pool", () => {
  const test = testOn(NodeFileSystem.layer)

  /** Forks `call`, and holds its system call back until `release`, as a busy pool would. */
  const holding = (name, call) =>
    Effect.gen(function* () {
      const real = fs[name]
      let release
      vi.spyOn(fs, name).mockImplementationOnce((...args) => (release = () => real(...args)))
      const fiber = yield* fork(call)
      while (release === undefined) yield* nextTurn
      return { fiber, release }
    })

  /** Checks that `effect` ends only after `release`. */
  const expectToWaitFor = (release, effect) =>
    Effect.gen(function* () {
      let hasEnded = false
      const waiting = yield* fork(Effect.map(effect, () => (hasEnded = true)))
      for (let turns = 0; turns < 10; turns++) yield* nextTurn
      const endedEarly = hasEnded
      release()
      yield* Fiber.join(waiting)
      expect(endedEarly).toBe(false)
    })

  test("W4: an interrupted write is awaited, and counted", function* (directory) {
    const file = yield* FileSystem.tempFile({ directory })
    const bytes = Buffer.from("abc")
    const onProgress = vi.fn()
    const { fiber, release } = yield* holding("writev", Writer.writeAll(file, bytes, { onProgress }))
    yield* expectToWaitFor(release, Fiber.interrupt(fiber))
    bytes.fill("!")
    expect([onProgress.mock.calls, yield* Seek.position(file)]).toEqual([[[3]], 3])
    expect(fs.readFileSync(file.path, "utf8")).toBe("abc")
  })

  test("W4: an interrupted read is awaited, and takes nothing", function* (directory) {
    const file = yield* FileSystem.tempFile({ directory })
    yield* file.writeAt(Buffer.from("abc"), 0)
    const { fiber, release } = yield* holding("readv", file.read(new Uint8Array(2)))
    yield* expectToWaitFor(release, Fiber.interrupt(fiber))
    expect(yield* Reader.readToString(file)).toBe("abc")
  })

  test("H1: a close waits for it, and refuses the calls behind it", function* (directory) {
    const file = yield* FileSystem.tempFile({ directory })
    const { fiber, release } = yield* holding("writev", file.write(Buffer.from("abc")))
    const behind = yield* fork(failureTag(file.write(Buffer.from("def"))))
    const close = vi.spyOn(fs, "close")
    const releaseWhileOpen = () => {
      const closes = close.mock.calls.length
      release()
      expect(closes).toBe(0)
    }
    yield* expectToWaitFor(releaseWhileOpen, file.close)
    expect([yield* Fiber.join(fiber), yield* Fiber.join(behind)]).toEqual([3, "Closed"])
  })

  test("H1: an interrupted open closes the descriptor that it gets", function* (directory) {
    const close = vi.spyOn(fs, "close")
    const { fiber, release } = yield* holding("open", Effect.scoped(FileSystem.create(`${directory}/a`)))
    yield* expectToWaitFor(release, Fiber.interrupt(fiber))
    expect(close).toHaveBeenCalledOnce()
  })

  test("an interrupted writeFileAtomic leaves no temporary file, at whatever step", function* (directory) {
    for (const step of ["open", "writev", "fsync", "close", "rename"]) {
      fs.writeFileSync(`${directory}/a`, "old")
      const { fiber, release } = yield* holding(step, FileSystem.writeFileAtomic(`${directory}/a`, "new"))
      yield* expectToWaitFor(release, Fiber.interrupt(fiber))
      expect(fs.readdirSync(directory), step).toEqual(["a"])
      expect(fs.readFileSync(`${directory}/a`, "utf8"), step).toBe(step === "rename" ? "new" : "old")
    }
  })

  test("H4: an onProgress that throws is a defect of its fiber", function* (directory) {
    const file = yield* FileSystem.tempFile({ directory })
    const onProgress = () => {
      throw new Error("mine")
    }
    expect(defectsOf(yield* Effect.exit(Writer.writeAll(file, "abc", { onProgress })))).toMatchObject([
      { message: "mine" },
    ])
    expect(yield* Seek.position(file)).toBe(3)
  })
})
