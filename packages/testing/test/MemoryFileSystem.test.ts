import { BufWriter, FileSystem, Reader, Writer } from "@effect-io/core"
import { MemoryFileSystem } from "@effect-io/testing"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { adjustClock } from "#test/effect"
import { codeOf, onMachine, tagOf } from "./support/machine.js"

const directory = { type: "Directory" }

describe("the first files", () => {
  const files = {
    "/etc/app.conf": "debug = true",
    "/tmp/left over": "",
    ["__proto__"]: "\uFEFFan ordinary name",
    "data/empty": directory,
    "data/raw": new Uint8Array([0xff, 0]),
    link: { type: "Symlink", target: "data/raw" },
  }

  onMachine("come back from snapshot as they were given", { files }, function* () {
    expect(Object.entries(yield* MemoryFileSystem.snapshot()).sort()).toEqual(Object.entries(files).sort())
    expect(yield* MemoryFileSystem.snapshot("data")).toEqual({ empty: directory, raw: files["data/raw"] })
    expect(yield* FileSystem.readFile("/app/link")).toEqual(files["data/raw"])
    expect(yield* tagOf(MemoryFileSystem.snapshot("link"))).toBe("NotADirectory")
  })

  onMachine("can lie in another working directory", { workingDirectory: "/", files: { "a/b": "c" } }, function* () {
    expect(yield* FileSystem.canonicalize("a/b")).toBe("/a/b")
    expect(yield* MemoryFileSystem.snapshot()).toEqual({ "a/b": "c" })
  })

  it.effect("are copied, and each build of a layer has its own", () =>
    Effect.gen(function* () {
      const content = new Uint8Array([0xff])
      const layer = MemoryFileSystem.layerWith({ files: { a: content } })
      const overwrite = Effect.flatMap(FileSystem.open("a", { write: true }), (file) => Writer.writeAll(file, "x"))
      yield* Effect.provide(Effect.scoped(overwrite), layer)
      expect(yield* Effect.provide(MemoryFileSystem.snapshot(), layer)).toEqual({ a: new Uint8Array([0xff]) })
    }),
  )

  it.effect.each(
    [
      [{ files: { a: "", "a/b": "" } }, "NotADirectory"],
      [{ files: { a: "", "./a": "" } }, "AlreadyExists"],
      [{ files: { "": "" } }, "NotFound"],
      [{ files: { "a\0": "" } }, "InvalidInput"],
      [{ files: { a: null } }, "InvalidInput"],
      [{ files: { a: { b: "nested" } } }, "InvalidInput"],
      [{ files: { a: { type: "File", content: "", permissions: -1 } } }, "InvalidInput"],
      [{ capacity: 1.5 }, "InvalidInput"],
    ].map(([options, tag]) => ({ options, tag })),
  )("are refused with $tag for $options", ({ options, tag }) =>
    Effect.gen(function* () {
      expect(yield* tagOf(Effect.provide(Effect.void, MemoryFileSystem.layerWith(options)))).toBe(tag)
    }),
  )
})

describe("permissions", () => {
  const files = {
    locked: { type: "Directory", permissions: 0 },
    "locked/secret": "s",
    fixed: { type: "File", content: "f", permissions: 0o444 },
  }

  onMachine("stop an ordinary user, but not a snapshot", { files }, function* () {
    expect(yield* codeOf(FileSystem.readFile("locked/secret"))).toBe("EACCES")
    expect(yield* codeOf(FileSystem.writeFile("fixed", "g"))).toBe("EACCES")
    expect(yield* codeOf(FileSystem.setOwner("fixed", { uid: 0, gid: 0 }))).toBe("EPERM")
    expect(yield* MemoryFileSystem.snapshot()).toEqual({ "locked/secret": "s", fixed: "f" })
  })

  onMachine("do not stop the superuser", { files, superuser: true }, function* () {
    expect(yield* FileSystem.readFileString("locked/secret")).toBe("s")
    yield* FileSystem.setOwner("fixed", { uid: 7, gid: 8 })
    expect(yield* FileSystem.stat("fixed")).toMatchObject({ uid: 7, gid: 8, permissions: 0o444 })
  })
})

onMachine("times come from the Clock", {}, function* () {
  const seconds = (path) =>
    Effect.map(FileSystem.stat(path), (stat) =>
      ["created", "modified", "accessed", "changed"].map((name) => stat[name] / 1000),
    )
  for (const act of [
    FileSystem.writeFile("a", "1"),
    FileSystem.appendFile("a", "2"),
    FileSystem.readFile("a"),
    FileSystem.rename("a", "b"),
  ]) {
    yield* adjustClock("1 second")
    yield* act
  }
  expect(yield* seconds("b")).toEqual([1, 2, 3, 4])
  expect(yield* seconds(".")).toEqual([0, 4, 0, 4])
})

it("runs under runSync", () => {
  const program = Effect.flatMap(FileSystem.writeFile("a", "b"), () => FileSystem.readFileString("a"))
  expect(Effect.runSync(Effect.provide(program, MemoryFileSystem.layer))).toBe("b")
})

it.live("lets a timer end a hot loop", () =>
  Effect.gen(function* () {
    const loop = Effect.forever(FileSystem.stat("."))
    expect(yield* Effect.timeoutOption(loop, "5 millis")).toEqual(Option.none())
  }).pipe(Effect.provide(MemoryFileSystem.layer)),
)

describe("space", () => {
  onMachine("runs out in a short write, and comes back", { capacity: 10, files: { old: "123" } }, function* () {
    const file = yield* FileSystem.create("new")
    const error = yield* Effect.flip(Writer.writeAll(file, "abcdefghij"))
    expect(error).toMatchObject({ _tag: "StorageFull", code: "ENOSPC", path: "new", transferred: 7 })
    expect(yield* file.writeAt(new Uint8Array([65]), 0)).toBe(1)
    yield* FileSystem.removeFile("old")
    yield* Writer.writeAll(file, "hij")
    expect(yield* MemoryFileSystem.snapshot()).toEqual({ new: "Abcdefghij" })
    yield* file.setLength(4)
    expect(yield* MemoryFileSystem.usedSpace).toBe(4)
  })

  onMachine("can be set below what is used", { files: { a: "12345" } }, function* () {
    yield* MemoryFileSystem.setCapacity(2)
    const output = BufWriter.use(yield* FileSystem.create("b"), (writer) => Writer.writeLine(writer, "late"))
    expect(yield* tagOf(output)).toBe("StorageFull")
    expect(yield* MemoryFileSystem.snapshot()).toEqual({ a: "12345", b: "" })
    expect(yield* tagOf(MemoryFileSystem.setCapacity(-1))).toBe("InvalidInput")
  })

  onMachine("is held until a file has no name and no handle", { files: { a: "12345" } }, function* () {
    const file = yield* FileSystem.open("a")
    yield* FileSystem.hardLink("a", "b")
    yield* FileSystem.removeFile("a")
    yield* FileSystem.removeFile("b")
    expect([yield* MemoryFileSystem.usedSpace, yield* Reader.readToString(file)]).toEqual([5, "12345"])
    yield* file.close
    expect(yield* MemoryFileSystem.usedSpace).toBe(0)
  })

  onMachine("is not taken by a hole", { capacity: 100 }, function* () {
    const file = yield* FileSystem.open("sparse", { read: true, write: true, create: true })
    yield* file.writeAt(new Uint8Array([7]), 2 ** 50)
    const into = new Uint8Array(4).fill(1)
    expect([yield* file.readAt(into, 2 ** 50 - 2), ...into]).toEqual([3, 0, 0, 7, 1])
    expect(yield* file.stat).toMatchObject({ size: 2 ** 50 + 1, blocks: 8 })
    expect(yield* tagOf(MemoryFileSystem.snapshot())).toBe("LimitExceeded")
  })
})

describe("failCall", () => {
  const outcomes = (calls) =>
    Effect.forEach(calls, (call) => Effect.match(call, { onFailure: (error) => error.code, onSuccess: () => "ok" }))

  onMachine("fails the nth call of an operation, which then does nothing", {}, function* () {
    yield* MemoryFileSystem.failCall({ operation: "write", nth: 2, times: 2, code: "EDQUOT" })
    const file = yield* FileSystem.create("a")
    const writes = [..."1234"].map((digit) => Writer.writeAll(file, digit))
    expect(yield* outcomes(writes)).toEqual(["ok", "EDQUOT", "EDQUOT", "ok"])
    expect(yield* MemoryFileSystem.snapshot()).toEqual({ a: "14" })
    expect(yield* MemoryFileSystem.callCount).toBe(5)
  })

  onMachine("picks calls by either path, and fails with EIO by default", { files: { a: "", b: "" } }, function* () {
    yield* MemoryFileSystem.failCall({ path: "b", times: Infinity })
    const calls = [FileSystem.stat("a"), FileSystem.stat("b"), FileSystem.rename("a", "b"), FileSystem.readFile("b")]
    expect(yield* outcomes(calls)).toEqual(["ok", "EIO", "EIO", "EIO"])
  })

  onMachine("fails a close, which closes the file all the same", {}, function* () {
    yield* MemoryFileSystem.failCall({ operation: "close", code: "ENOSPC" })
    expect(yield* tagOf(FileSystem.writeFile("a", "b"))).toBe("StorageFull")
    expect(yield* MemoryFileSystem.openFiles).toEqual([])
  })

  onMachine("refuses options that could never match", {}, function* () {
    for (const options of [{ operation: "writeFile" }, { nth: 0 }, { times: NaN }]) {
      expect(yield* tagOf(MemoryFileSystem.failCall(options))).toBe("InvalidInput")
    }
  })
})

onMachine("openFiles lists what has not been closed", { files: { a: "", b: "" } }, function* () {
  const first = yield* FileSystem.open("a")
  yield* FileSystem.open("./b")
  yield* FileSystem.readFile("a")
  expect(yield* MemoryFileSystem.openFiles).toEqual(["a", "./b"])
  yield* first.close
  expect(yield* MemoryFileSystem.openFiles).toEqual(["./b"])
})
