// Programs that know only Effect's own `FileSystem`, run on its own Node layer and on ours.
import { FileSystem } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import { MemoryFileSystem } from "@effect-io/testing"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import * as Stream from "effect/Stream"
import { execFileSync } from "node:child_process"
import { collect, either, fork, major, withYieldEvery, yieldNow } from "#test/effect"
import { FileSystem as Theirs, isFile, KeyValueStore, NodeFileSystem, Path, reasonOf, ToPlatform } from "#test/platform"
import { onLinux } from "../../../test/support/systems.js"

// The one in memory always has this umask.
process.umask(0o022)

const overMemory = Layer.provideMerge(ToPlatform.fileSystem, MemoryFileSystem.layer)
const overDisk = Layer.provide(ToPlatform.fileSystem, NodeIo.layer)
const bytes = (text) => new TextEncoder().encode(text)
const text = (data) => new TextDecoder().decode(data)
const failure = (error) => [reasonOf(error), error.cause?.info?.code ?? error.cause?.code]
const succeeds = (call) => Effect.map(either(call), ({ _tag }) => _tag === "Right")

/** Runs a scenario in a new directory. It yields calls, and the outcome of each is noted. */
const outcomesOf = (scenario) =>
  Effect.gen(function* () {
    const fs = yield* Theirs.FileSystem
    const root = yield* fs.realPath(yield* fs.makeTempDirectoryScoped())
    const at = (path) => `${root}/${path}`
    yield* fs.makeDirectory(at("dir/empty"), { recursive: true })
    yield* fs.writeFileString(at("dir/inner"), "inner")
    yield* fs.writeFileString(at("file"), "0123456789")
    yield* fs.symlink("file", at("link"))
    const outcomes = []
    const calls = scenario(fs, at)
    for (let next = calls.next(); !next.done;) {
      const result = yield* either(next.value)
      const shown = JSON.stringify(result._tag === "Left" ? failure(result.left) : result.right, (_, value) =>
        typeof value === "bigint" ? `${value}n` : isFile(value) ? "a file" : value,
      )
      outcomes.push(`${outcomes.length}: ${shown?.replaceAll(root, "$")}`)
      next = calls.next(result.right)
    }
    return outcomes
  }).pipe(Effect.scoped)

const info = (stat) =>
  Effect.map(stat, ({ type, mode, size, nlink }) => (type === "File" ? [type, mode, size, nlink] : [type, mode]))
const tree = (fs, path) => Effect.map(fs.readDirectory(path, { recursive: true }), (names) => names.sort())
const next = (file, size) => Effect.map(file.readAlloc(size), Option.map(text))
const FLAGS = ["r", "r+", "w", "w+", "wx", "wx+", "a", "a+", "ax", "ax+"]

const SCENARIOS = {
  *"whole files"(fs, at) {
    for (const path of ["file", "link", "missing", "dir", "file/x", "missing/x"]) {
      yield fs.readFileString(at(path))
      yield fs.exists(at(path))
      yield fs.access(at(path), { readable: true, writable: true })
      yield fs.writeFileString(at(path), "né")
      yield fs.truncate(at(path), 5)
      yield Effect.map(fs.readFile(at(path)), (data) => [...data])
      yield fs.writeFile(at(path), new Uint8Array(0))
      yield info(fs.stat(at(path)))
    }
    yield tree(fs, at(""))
  },
  *"each flag"(fs, at) {
    for (const flag of FLAGS) {
      yield fs.writeFileString(at("old"), "0123456789")
      for (const path of ["old", `new-${flag}`, "dir"]) {
        const file = yield fs.open(at(path), { flag, mode: 0o640 })
        if (file === undefined) continue
        yield next(file, 2)
        yield file.write(bytes("ab"))
        yield file.writeAll(bytes("cde"))
        yield next(file, 100)
        yield info(file.stat)
        yield file.sync
        yield fs.readFileString(at(path))
      }
      yield fs.writeFileString(at("old"), "xyz", { flag })
      yield fs.readFileString(at("old"))
    }
  },
  *"the position"(fs, at) {
    const file = yield fs.open(at("file"), { flag: "r+" })
    yield file.seek(4n, "start")
    yield file.read(new Uint8Array(2))
    yield file.seek(-3n, "current")
    yield next(file, 4)
    yield file.truncate(5)
    yield file.writeAll(bytes("end"))
    yield file.seek(12n, "start")
    yield next(file, 1)
    yield file.write(bytes("!"))
    yield fs.readFileString(at("file"))
    yield file.truncate()
    yield info(file.stat)
  },
  *"streams and sinks"(fs, at) {
    yield Stream.run(Stream.make(bytes("one "), bytes("two")), fs.sink(at("sunk")))
    yield Stream.run(Stream.make(bytes(" three")), fs.sink(at("sunk"), { flag: "a" }))
    for (const options of [{}, { offset: 2, bytesToRead: 7, chunkSize: 3 }]) {
      yield collect(Stream.map(fs.stream(at("sunk"), options), text))
    }
    yield Stream.runDrain(fs.stream(at("missing")))
  },
  *directories(fs, at) {
    for (const path of ["dir", "file", "made", "x/y/z", "file/x"]) {
      yield fs.makeDirectory(at(path), { mode: 0o750 })
      // Its type says void, but on Node it gives a path.
      yield Effect.asVoid(fs.makeDirectory(at(path), { recursive: true }))
      yield info(fs.stat(at(path)))
      yield fs.readDirectory(at(path))
    }
    yield fs.symlink("dir", at("to-dir"))
    yield tree(fs, at("."))
    for (const path of ["missing", "link", "to-dir", "x", "file"]) {
      yield fs.remove(at(path), { recursive: true })
      yield fs.remove(at(path), { force: true })
    }
    yield tree(fs, at("."))
  },
  *"links and renames"(fs, at) {
    yield fs.link(at("file"), at("hard"))
    yield fs.link(at("file"), at("hard"))
    yield fs.symlink("loop", at("loop"))
    yield info(fs.stat(at("hard")))
    for (const path of ["link", "file", "missing", "loop", "dir/../link"]) {
      yield fs.readLink(at(path))
      yield fs.realPath(at(path))
    }
    for (const [from, to] of [
      ["file", "dir"],
      ["dir", "file"],
      ["dir/empty", "dir"],
      ["missing", "x"],
      ["hard", "dir/inner"],
    ]) {
      yield fs.rename(at(from), at(to))
    }
    yield fs.readFileString(at("dir/inner"))
  },
  *metadata(fs, at) {
    const fromStat = (change) => Effect.flatMap(fs.stat(at("file")), change)
    const times = Effect.map(fs.stat(at("file")), ({ atime, mtime }) => [atime, mtime])
    yield fromStat(({ mode }) => fs.chmod(at("link"), mode | 0o111))
    yield fromStat(({ uid, gid }) => fs.chown(at("file"), uid.value, gid.value))
    yield fs.chown(at("file"), -1, -1)
    yield info(fs.stat(at("file")))
    yield fs.utimes(at("file"), 1000, 2000.5)
    yield times
    yield fs.utimes(at("file"), new Date(5000), new Date(6000))
    yield times
    yield fs.chmod(at("missing"), 0o600)
  },
  *copies(fs, at) {
    for (const [from, to] of [
      ["file", "copy"],
      ["file", "link"],
      ["missing", "x"],
      ["file", "dir"],
    ]) {
      yield fs.copyFile(at(from), at(to))
      yield fs.readFileString(at(to))
    }
    yield fs.symlink("inner", at("dir/link"))
    yield fs.chmod(at("dir/empty"), 0o700)
    yield fs.utimes(at("dir/inner"), 1, 2)
    yield fs.copy(at("dir"), at("a/b"), { preserveTimestamps: true })
    yield Effect.map(fs.stat(at("a/b/inner")), ({ mtime }) => mtime)
    yield info(fs.stat(at("a/b/empty")))
    yield fs.readLink(at("a/b/link"))
    for (const overwrite of [false, true]) {
      yield fs.copy(at("file"), at("a/b/inner"), { overwrite })
      yield fs.readFileString(at("a/b/inner"))
    }
    for (const [from, to] of [
      ["dir", "dir/x/y"],
      ["file", "file"],
      ["dir", "file"],
      ["file", "dir"],
      ["missing", "m/n"],
    ]) {
      yield succeeds(fs.copy(at(from), at(to), { overwrite: true }))
    }
    yield tree(fs, at("."))
  },
  *"temporary files"(fs, at) {
    const options = { directory: at("dir/empty"), prefix: "pre", suffix: ".txt" }
    const describe = (path) =>
      Effect.all([
        Effect.succeed(/empty\/pre\w+(\/\w+\.txt)?$/.test(path)),
        Effect.map(fs.stat(path), ({ type }) => type),
      ])
    for (const make of [fs.makeTempDirectoryScoped, fs.makeTempFileScoped, fs.makeTempDirectory, fs.makeTempFile]) {
      yield Effect.scoped(Effect.flatMap(make(options), describe))
      yield Effect.map(tree(fs, options.directory), (names) => names.length)
      yield make({ directory: at("missing") })
    }
  },
  *KeyValueStore(fs, at) {
    const inStore = (use) =>
      Effect.flatMap(KeyValueStore.KeyValueStore, use).pipe(
        Effect.provide(Layer.provide(KeyValueStore.layerFileSystem(at("store")), Path.layer)),
      )
    yield inStore((store) => Effect.all([store.set("a/b", "one"), store.set("c", bytes("two"))]))
    yield inStore((store) => Effect.all([store.get("a/b"), store.get("c"), store.get("d"), store.has("c"), store.size]))
    yield inStore((store) => Effect.all([store.remove("c"), store.size, Effect.asVoid(store.clear), store.isEmpty]))
  },
}

const sorted = (call) => Effect.map(call, (items) => items.map((item) => JSON.stringify(item)).sort())

const ONLY_ON_EFFECT_4 = {
  *glob(fs, at) {
    for (const path of ["a.ts", ".hidden.ts", "dir/b.ts", "dir/empty/c.js"]) yield fs.writeFileString(at(path), "")
    yield fs.symlink("dir", at("to-dir"))
    yield fs.symlink("..", at("dir/up"))
    yield fs.symlink("missing", at("dangling"))
    const patterns = ["*", "**", "**/*.ts", "**/*.{ts,js}", "*/", "to-dir/*", "dir/up/*.ts", "d[a-i]*", ".*", "file/*"]
    for (const pattern of [...patterns, "dangling", "missing/*", ["**/*.ts", "!dir/**"]]) {
      yield fs.glob(pattern, { root: at("") })
    }
    for (const root of ["missing", "file", "to-dir"]) yield fs.glob("*", { root: at(root) })
  },
  *"lstat and readDirectoryEntries"(fs, at) {
    yield fs.symlink("dir", at("to-dir"))
    yield fs.symlink("missing", at("dangling"))
    for (const path of ["", "dir", "dir/empty", "file", "link", "to-dir", "dangling", "missing", "file/x"]) {
      yield sorted(fs.readDirectoryEntries(at(path)))
      if (path !== "") yield info(fs.lstat(at(path)))
    }
  },
  *"remove without recursive"(fs, at) {
    for (const path of ["dir", "dir/empty", "dir/empty"]) {
      yield fs.remove(at(path))
      yield fs.remove(at(path), { force: true })
    }
    yield tree(fs, at("."))
  },
  *"reads at a position, and bad positions"(fs, at) {
    const file = yield fs.open(at("file"), { flag: "r+" })
    for (const position of [7n, 0n, 10n, 99n, -1n]) {
      yield Effect.map(file.readAlloc(5, { position }), Option.map(text))
      yield file.read(new Uint8Array(2), { position })
      yield next(file, 1)
    }
    yield file.seek(-1n, "start")
    yield file.seek(-6n, "current")
    yield file.seek(0n, "current")
    for (const size of [0, -1, 1.5]) yield next(file, size)
    yield file.writeAll(new Uint8Array(0))
  },
  *noFollow(fs, at) {
    yield fs.symlink("dir", at("to-dir"))
    yield fs.symlink("missing", at("dangling"))
    for (const flag of FLAGS) {
      yield fs.writeFileString(at("dir/inner"), "inner")
      for (const path of ["link", "dangling", "to-dir", "to-dir/inner", `new-${flag}`, "dir"]) {
        const file = yield fs.open(at(path), { flag, noFollow: true })
        if (file === undefined) continue
        yield file.write(bytes("ab"))
        yield fs.readFileString(at(path))
      }
    }
    yield fs.readFileString(at("file"))
    yield tree(fs, at("."))
  },
}

if (major === 4) Object.assign(SCENARIOS, ONLY_ON_EFFECT_4)

describe.runIf(onLinux)("ToPlatform.fileSystem gives what @effect/platform-node gives", () => {
  it.live.each(Object.keys(SCENARIOS))("%s", (name) =>
    Effect.gen(function* () {
      const real = yield* Effect.provide(outcomesOf(SCENARIOS[name]), NodeFileSystem.layer)
      expect(real.length).toBeGreaterThan(2)
      expect(yield* Effect.provide(outcomesOf(SCENARIOS[name]), overMemory)).toEqual(real)
      expect(yield* Effect.provide(outcomesOf(SCENARIOS[name]), overDisk)).toEqual(real)
    }),
  )
})

describe("where ToPlatform.fileSystem differs", () => {
  const check = (name, scenario, expected) =>
    it.live(name, () =>
      Effect.map(Effect.provide(outcomesOf(scenario), overMemory), (outcomes) =>
        expect(outcomes.at(-1).replace(/^\d+: /, "")).toBe(JSON.stringify(expected)),
      ),
    )

  check(
    "a file that is used after its scope fails",
    function* (fs, at) {
      const file = yield Effect.scoped(fs.open(at("file"), { flag: "w" }))
      yield file.write(bytes("late"))
    },
    ["BadResource", null],
  )

  check(
    "an empty writeAll succeeds",
    function* (fs, at) {
      yield succeeds((yield fs.open(at("file"), { flag: "w" })).writeAll(new Uint8Array(0)))
    },
    true,
  )

  if (major === 3)
    check(
      "a read before the start fails",
      function* (fs, at) {
        const file = yield fs.open(at("file"))
        yield file.seek(-1, "start")
        yield next(file, 1)
      },
      ["BadArgument", null],
    )

  if (major === 3)
    check(
      "removing a directory without recursive has a reason",
      function* (fs, at) {
        yield fs.remove(at("dir/empty"))
      },
      ["BadResource", "EISDIR"],
    )

  check(
    "watch is a typed failure",
    function* (fs, at) {
      yield Stream.runDrain(fs.watch(at("dir")))
    },
    ["Unknown", "ENOTSUP"],
  )

  check(
    "a full disk in memory has its errno",
    function* (fs, at) {
      yield MemoryFileSystem.setCapacity(20)
      yield fs.writeFileString(at("big"), "more than five bytes")
    },
    ["Unknown", "ENOSPC"],
  )

  check(
    "access tries what it is asked about",
    function* (fs, at) {
      const allowed = (path) =>
        Effect.forEach([{}, { readable: true }, { writable: true }], (options) =>
          succeeds(fs.access(at(path), options)),
        )
      yield fs.chmod(at("file"), 0o200)
      yield fs.chmod(at("dir/empty"), 0o500)
      yield Effect.all([allowed("file"), allowed("dir/empty")])
    },
    [
      [true, false, true],
      [true, true, false],
    ],
  )
})

describe.each([
  ["memory", overMemory],
  ["the disk", overDisk],
])("their File keeps our promises, over %s", (_, layer) => {
  const test = (name, body) =>
    it.live(name, () =>
      Effect.gen(function* () {
        const fs = yield* Theirs.FileSystem
        const root = yield* fs.makeTempDirectoryScoped()
        yield* body(fs, (path) => `${root}/${path}`)
      }).pipe(Effect.scoped, Effect.provide(layer)),
    )
  const records = Array.from({ length: 100 }, (_, index) => `${index}:${"x".repeat(index * 7)}`)

  for (const flag of ["w", "a"]) {
    test(`100 fibers that write to one opened with ${flag} lose nothing`, function* (fs, at) {
      const file = yield* fs.open(at("log"), { flag })
      const write = (record, index) => file[index % 2 ? "write" : "writeAll"](bytes(`${record}\n`))
      yield* Effect.forEach(records, write, { concurrency: "unbounded" }).pipe(withYieldEvery(8))
      expect((yield* fs.readFileString(at("log"))).split("\n").sort()).toEqual(["", ...records].sort())
    })
  }

  test("one that is used after its scope reaches no other file", function* (fs, at) {
    const stale = yield* Effect.scoped(fs.open(at("first"), { flag: "w+" }))
    const staleDirectory = yield* Effect.scoped(fs.open(at(".")))
    yield* (yield* fs.open(at("second"), { flag: "w+" })).writeAll(bytes("its own"))
    const late = bytes("late")
    const calls = [stale.write(late), stale.writeAll(late), stale.read(late), stale.truncate(), stale.stat, stale.sync]
    for (const call of [...calls, staleDirectory.stat, staleDirectory.sync]) {
      expect(reasonOf(yield* Effect.flip(call))).toBe("BadResource")
    }
    expect([yield* fs.readFileString(at("first")), yield* fs.readFileString(at("second"))]).toEqual(["", "its own"])
  })

  test("an interrupted read has taken nothing", function* (fs, at) {
    const content = records.join()
    yield* fs.writeFileString(at("data"), content)
    const file = yield* fs.open(at("data"))
    let read = ""
    const readOne = Effect.map(next(file, 100), (piece) => (read += Option.getOrElse(piece, () => "")))
    for (let round = 0; round < 100; round++) {
      const reading = yield* fork(readOne)
      for (let count = 0; count < round % 3; count++) yield* yieldNow
      yield* Fiber.interrupt(reading)
      yield* readOne
    }
    expect(read).toBe(content.slice(0, read.length))
  })

  if (layer === overDisk) {
    test("a FIFO is read and written in sequence", function* (fs, at) {
      execFileSync("mkfifo", [at("fifo")])
      const reading = yield* fork(collect(Stream.map(fs.stream(at("fifo")), text)))
      yield* Stream.run(Stream.make(bytes("one "), bytes("two")), fs.sink(at("fifo")))
      expect((yield* Fiber.join(reading)).join("")).toBe("one two")
    })
  }
})

it.live.runIf(major === 4)("noFollow spares the target of a symlink that appears after the path was looked at", () =>
  Effect.gen(function* () {
    const ours = yield* FileSystem.FileSystem
    let looks = 0
    const swap = Effect.andThen(ours.removeFile("log"), ours.symlink("secret", "log"))
    const lstat = (path) => Effect.tap(ours.lstat(path), () => (looks++ === 0 ? swap : Effect.void))
    const racing = Layer.succeed(FileSystem.FileSystem, Object.assign(Object.create(ours), { lstat }))
    const open = Effect.flatMap(Theirs.FileSystem, (fs) => fs.open("log", { flag: "w", noFollow: true }))
    const error = yield* Effect.flip(Effect.provide(open, Layer.provide(ToPlatform.fileSystem, racing)))
    expect([error.cause.code, yield* FileSystem.readFileString("secret")]).toEqual(["ELOOP", "kept"])
  }).pipe(Effect.scoped, Effect.provide(MemoryFileSystem.layerWith({ files: { log: "", secret: "kept" } }))),
)
