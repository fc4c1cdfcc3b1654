// Whole-file jobs and walks take faster ways than the primitives, which must not show.
import { collect, fork, yieldNow } from "#test/effect"
import { FileSystem } from "@effect-io/core"
import { NodeFileSystem } from "@effect-io/node"
import { afterEach, describe, expect, it, vi } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Stream from "effect/Stream"
import fs from "node:fs"

afterEach(() => void vi.restoreAllMocks())

const inFolder =
  (layer) =>
  (name, body, runs = true) =>
    (runs ? it.live : it.live.skip)(name, () =>
      Effect.flatMap(FileSystem.tempDir(), (root) => Effect.gen(() => body(root))).pipe(
        Effect.scoped,
        Effect.provide(layer),
      ),
    )

const withReplaced = (primitive, seen, job) =>
  Effect.flatMap(FileSystem.FileSystem, (real) =>
    Effect.provideService(job, FileSystem.FileSystem, {
      ...real,
      [primitive]: (path, ...rest) => (seen.push(path), real[primitive](path, ...rest)),
    }),
  )

describe.each([
  ["layer", NodeFileSystem.layer],
  ["layerBlocking", NodeFileSystem.layerBlocking],
])("whole files under %s", (name, layer) => {
  const test = inFolder(layer)

  test("a service with an open of its own sees every file", function* (root) {
    const [path, seen] = [`${root}/a`, []]
    const jobs = [FileSystem.writeFile(path, "a"), FileSystem.appendFile(path, "b"), FileSystem.readFileString(path)]
    expect((yield* withReplaced("open", seen, Effect.all(jobs)))[2]).toBe("ab")
    expect(seen).toEqual([path, path, path])
  })

  test("the bytes fill their buffer, and a limit holds to the byte", function* (root) {
    yield* FileSystem.writeFile(`${root}/a`, "12345")
    expect((yield* FileSystem.readFile(`${root}/a`, { limit: 5 })).buffer.byteLength).toBe(5)
    expect((yield* Effect.flip(FileSystem.readFile(`${root}/a`, { limit: 4 })))._tag).toBe("LimitExceeded")
  })

  for (const size of [2, 9]) {
    test(`a file of 5 bytes that reports ${size} is read whole`, function* (root) {
      yield* FileSystem.writeFile(`${root}/a`, "12345")
      const { fstatSync } = fs
      vi.spyOn(fs, "fstatSync").mockImplementationOnce((fd) => Object.assign(fstatSync(fd), { size }))
      expect(yield* FileSystem.readFileString(`${root}/a`)).toBe("12345")
    })
  }

  test("W2: short writes go on, and a failure says how much was written", function* (root) {
    const { writeSync } = fs
    const twoAtATime = (fd, bytes, offset) => {
      if (offset >= 4) throw Object.assign(new Error("full"), { code: "ENOSPC" })
      return writeSync(fd, bytes, offset, 2)
    }
    if (name === "layerBlocking") vi.spyOn(fs, "writeSync").mockImplementation(twoAtATime)
    else vi.spyOn(fs, "write").mockImplementation((...args) => args.at(-1)(null, twoAtATime(...args)))
    const error = yield* Effect.flip(FileSystem.writeFile(`${root}/a`, "123456"))
    expect(error).toMatchObject({ _tag: "StorageFull", transferred: 4, path: `${root}/a` })
    expect(yield* FileSystem.readFileString(`${root}/a`)).toBe("1234")
  })

  test(
    "W2: a device that takes a part and then has to be waited for gets each byte once",
    function* (root) {
      const { fstatSync, writeSync, writevSync } = fs
      const refusal = (code) => Object.assign(new Error(code), { code })
      const twoThenBusy = (fd, bytes, offset) => {
        if (offset > 0) throw refusal("EAGAIN")
        return writeSync(fd, bytes, 0, 2, 0)
      }
      if (name === "layerBlocking") vi.spyOn(fs, "writeSync").mockImplementation(twoThenBusy)
      else vi.spyOn(fs, "write").mockImplementation((...args) => args.at(-1)(null, twoThenBusy(...args)))
      vi.spyOn(fs, "fstatSync").mockImplementation((fd) => Object.assign(fstatSync(fd), { mode: fs.constants.S_IFCHR }))
      const later = []
      vi.spyOn(fs, "writev").mockImplementation((fd, [bytes], offset, done) => {
        later.push([Buffer.from(bytes).toString(), offset])
        if (offset >= 5) done(refusal("ENOSPC"))
        else done(null, writevSync(fd, [bytes.subarray(0, 3)], offset))
      })
      const error = yield* Effect.flip(FileSystem.writeFile(`${root}/a`, "123456"))
      expect(error).toMatchObject({ _tag: "StorageFull", transferred: 5, path: `${root}/a` })
      expect(later).toEqual([
        ["3456", 2],
        ["6", 5],
      ])
      vi.restoreAllMocks()
      expect(yield* FileSystem.readFileString(`${root}/a`)).toBe("12345")
    },
    process.platform !== "win32",
  )

  test(
    "H1: a write that is interrupted while it waits for a device closes it",
    function* (root) {
      const { fstatSync } = fs
      const busy = Object.assign(new Error("EAGAIN"), { code: "EAGAIN" })
      const twoThenBusy = (_fd, _bytes, offset) => (offset > 0 ? [busy] : [null, 2])
      if (name === "layer") vi.spyOn(fs, "write").mockImplementation((...args) => args.at(-1)(...twoThenBusy(...args)))
      else vi.spyOn(fs, "writeSync").mockReturnValueOnce(2).mockReturnValueOnce(0)
      vi.spyOn(fs, "fstatSync").mockImplementation((fd) => Object.assign(fstatSync(fd), { mode: fs.constants.S_IFCHR }))
      const later = vi.spyOn(fs, "writev").mockImplementation((...args) => setImmediate(args.at(-1), busy))
      const before = fs.readdirSync("/proc/self/fd").length
      const fiber = yield* fork(FileSystem.writeFile(`${root}/a`, "123456"))
      while (later.mock.calls.length === 0) yield* Effect.sleep(1)
      expect(fs.readdirSync("/proc/self/fd").length).toBe(before + 1)
      yield* Fiber.interrupt(fiber)
      expect(fs.readdirSync("/proc/self/fd").length).toBe(before)
    },
    process.platform === "linux",
  )

  test(
    "H1: no descriptor is left, wherever a job is interrupted, and whatever the file is",
    function* (root) {
      yield* FileSystem.writeFile(`${root}/empty`, "")
      const before = fs.readdirSync("/proc/self/fd").length
      const jobs = [
        FileSystem.writeFile(`${root}/a`, "a"),
        FileSystem.writeFile("/dev/null", "a"),
        ...[`${root}/a`, `${root}/empty`, root, "/dev/null", "/proc/self/status"].map((path) =>
          FileSystem.readFile(path),
        ),
      ]
      for (let steps = 0; steps < 12; steps++) {
        for (const job of jobs) {
          const fiber = yield* fork(Effect.exit(job))
          for (let step = 0; step < steps; step++) yield* step % 2 ? yieldNow : FileSystem.stat(root)
          yield* Fiber.interrupt(fiber)
        }
      }
      expect(fs.readdirSync("/proc/self/fd").length).toBe(before)
    },
    process.platform === "linux",
  )
})

describe("a walk that lists ahead", () => {
  const test = inFolder(NodeFileSystem.layer)
  const NAMES = Array.from({ length: 100 }, (_, index) => `d${String(index).padStart(2, "0")}`)

  /** Old enough that a listing which was made ahead counts. */
  const makeTree = (root) => {
    for (const name of NAMES) fs.mkdirSync(`${root}/${name}/inner`, { recursive: true })
    return Effect.sleep(50)
  }
  const relative = (root, walk) =>
    Effect.map(collect(walk), (entries) => entries.map(({ path }) => path.slice(root.length + 1).replaceAll("\\", "/")))
  const listed = (spy) => spy.mock.calls.map(([path]) => path)

  test("lists each directory once, and gives the entries in order", function* (root) {
    yield* makeTree(root)
    const spy = vi.spyOn(fs, "readdir")
    expect(yield* relative(root, FileSystem.walk(root))).toEqual(NAMES.flatMap((name) => [name, `${name}/inner`]))
    // Where times are whole seconds, a new directory is listed again.
    if (fs.statSync(root).ctimeMs % 1000 !== 0) expect(listed(spy).length).toBe(201)
  })

  test("sees what the program does to a directory before the walk gets there", function* (root) {
    yield* makeTree(root)
    const change = Effect.map(Effect.sleep(50), () => {
      fs.rmSync(`${root}/d01`, { recursive: true })
      fs.writeFileSync(`${root}/d02/added`, "")
      fs.renameSync(`${root}/d03/inner`, `${root}/d03/moved`)
    })
    const walk = Stream.tap(FileSystem.walk(root), ({ name }) => (name === "d00" ? change : Effect.void))
    expect((yield* relative(root, walk)).slice(2, 8)).toEqual([
      "d01",
      "d02",
      "d02/added",
      "d02/inner",
      "d03",
      "d03/moved",
    ])
  })

  test("does not mind what the program does to the entries that it is given", function* (root) {
    fs.mkdirSync(`${root}/a/b`, { recursive: true })
    const shortened = Stream.map(FileSystem.walk(root), (entry) => Object.assign(entry, { path: entry.name }).path)
    expect(yield* collect(shortened)).toEqual(["a", "b"])
  })

  test("stays a bounded way ahead of a slow program", function* (root) {
    yield* makeTree(root)
    const spy = vi.spyOn(fs, "readdir")
    yield* collect(
      FileSystem.walk(root).pipe(
        Stream.tap(() => Effect.sleep(100)),
        Stream.take(1),
      ),
    )
    expect(listed(spy).length).toBeGreaterThan(2)
    expect(listed(spy).length).toBeLessThan(70)
  })

  test("lists further ahead as it goes on, up to a bound", function* (root) {
    for (let index = 1000; index < 1600; index++) fs.mkdirSync(`${root}/${index}`)
    const spy = vi.spyOn(fs, "readdir")
    yield* collect(Stream.take(FileSystem.walk(root), 200))
    const ahead = new Set(listed(spy)).size - 200
    expect(ahead).toBeGreaterThan(64)
    expect(ahead).toBeLessThanOrEqual(256)
  })

  test("lists nothing that maxDepth or descend rules out", function* (root) {
    yield* makeTree(root)
    const spy = vi.spyOn(fs, "readdir")
    yield* collect(FileSystem.walk(root, { maxDepth: 2 }))
    yield* collect(FileSystem.walk(root, { descend: ({ name }) => name !== "inner" }))
    expect(listed(spy).filter((path) => path.endsWith("inner"))).toEqual([])
  })

  test("leaves every listing to a service with a readDir of its own", function* (root) {
    yield* makeTree(root)
    const seen = []
    yield* withReplaced("readDir", seen, collect(FileSystem.walk(root)))
    expect(seen.length).toBe(201)
  })
})

inFolder(NodeFileSystem.layer)("an inode past 2^53 is exact", function* (root) {
  const { stat } = fs
  const ino = 2n ** 60n + 1n
  vi.spyOn(fs, "stat").mockImplementation((path, ...rest) => {
    const done = rest.pop()
    stat(path, ...rest, (error, stats) =>
      done(error, Object.assign(stats, { ino: rest[0]?.bigint ? ino : Number(ino) })),
    )
  })
  expect((yield* FileSystem.stat(root)).inode).toBe(ino)
})
