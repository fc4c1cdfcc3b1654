import { BufWriter, FileSystem, Writer } from "@effect-io/core"
import { MemoryFileSystem } from "@effect-io/testing"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import fc from "fast-check"
import { onMachine, simulate, tagOf } from "./support/machine.js"

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed)

/** The disk after `body` and a crash, for each of some seeds. */
const aftermaths = (count, files, body) =>
  Effect.forEach(seeds(count), (seed) =>
    simulate({ files }, function* () {
      yield* body()
      yield* MemoryFileSystem.crash({ seed })
      return yield* MemoryFileSystem.snapshot()
    }),
  )

const distinct = (disks) => [...new Set(disks.map((disk) => Object.keys(disk).join(" ")))].sort()

describe("a crash with no seed", () => {
  onMachine("keeps content up to its sync, and a name only once its directory is synced", {}, function* () {
    for (const path of ["named", "nameless"]) {
      const file = yield* FileSystem.create(path)
      yield* Writer.writeAll(file, "synced")
      yield* file.syncData
      yield* Writer.writeAll(file, " and not")
      if (path === "named") yield* FileSystem.syncDir(".")
    }
    yield* MemoryFileSystem.crash()
    expect(yield* MemoryFileSystem.snapshot()).toEqual({ named: "synced" })
    expect(yield* MemoryFileSystem.usedSpace).toBe(6)
  })

  const files = { a: "A", b: "B", "d/c": "C" }
  const change = Effect.all([
    FileSystem.writeFile("a", "new"),
    FileSystem.setPermissions("a", 0o600),
    FileSystem.rename("a", "b"),
    FileSystem.removeDirAll("d"),
  ])

  onMachine("undoes truncations, renames, removals and permissions", { files }, function* () {
    yield* change
    yield* MemoryFileSystem.crash()
    expect(yield* MemoryFileSystem.snapshot()).toEqual(files)
    expect(yield* FileSystem.stat("a")).toMatchObject({ permissions: 0o644, links: 1 })
  })

  onMachine("undoes nothing after syncAll", { files }, function* () {
    yield* change
    yield* MemoryFileSystem.syncAll
    yield* MemoryFileSystem.crash()
    expect(yield* MemoryFileSystem.snapshot()).toEqual({ b: "new" })
    expect((yield* FileSystem.stat("b")).permissions).toBe(0o600)
  })

  onMachine("keeps the oldest of very many changes, which have reached the disk by themselves", {}, function* () {
    for (let index = 0; index < 16_400; index++) yield* FileSystem.createDir(String(index))
    yield* MemoryFileSystem.crash()
    expect(Object.keys(yield* MemoryFileSystem.snapshot())).toEqual(seeds(8192).map(String))
  })

  onMachine("closes the open files", { files }, function* () {
    const file = yield* FileSystem.open("a", { write: true })
    yield* MemoryFileSystem.crash()
    expect(yield* tagOf(Writer.writeAll(file, "late"))).toBe("Closed")
    expect([yield* MemoryFileSystem.openFiles, yield* MemoryFileSystem.snapshot()]).toEqual([[], files])
  })
})

describe("a crash with a seed", () => {
  it.effect("loses, keeps, cuts or zeroes an append, the same way each time, and spares what was synced", () =>
    Effect.gen(function* () {
      const run = aftermaths(40, { log: "old:" }, function* () {
        yield* FileSystem.appendFile("log", "abcdefgh")
      })
      const logs = (yield* run).map(({ log }) => log)
      for (const log of logs)
        expect(`old:abcdefgh`.startsWith(log.replaceAll("\0", "")) && log.startsWith("old:")).toBe(true)
      for (const shape of [/^old:$/, /^old:abcdefgh$/, /^old:[a-g]+$/, /\0$/])
        expect(logs).toContainEqual(expect.stringMatching(shape))
      expect((yield* run).map(({ log }) => log)).toEqual(logs)
    }),
  )

  it.effect("can keep a later sector of an overwrite and lose an earlier one, and touches no other byte", () =>
    Effect.gen(function* () {
      const disks = yield* aftermaths(20, { a: "o".repeat(5000) }, function* () {
        const file = yield* FileSystem.open("a", { write: true })
        yield* file.writeAt(new TextEncoder().encode("n".repeat(4000)), 500)
      })
      for (const { a } of disks) expect(a).toMatch(/^o{500}[on]{4000}o{500}$/)
      expect(disks.some(({ a }) => /no+n/.test(a))).toBe(true)
    }),
  )

  it.effect("keeps the order of changes within a directory, but not between directories", () =>
    Effect.gen(function* () {
      const disks = yield* aftermaths(60, { "d/0": "", "e/0": "" }, function* () {
        for (const [from, to] of [
          ["d/0", "d/1"],
          ["d/1", "d/2"],
          ["e/0", "e/1"],
        ])
          yield* FileSystem.rename(from, to)
      })
      expect(distinct(disks)).toEqual(["d/0 e/0", "d/0 e/1", "d/1 e/0", "d/1 e/1", "d/2 e/0", "d/2 e/1"])
    }),
  )

  it.effect("never loses or doubles a file that was only moved about", () =>
    Effect.gen(function* () {
      const files = { "a/b/c/1": "1", "b/c/a/2": "2", "c/a/b/3": "3" }
      const pick = fc.nat(1000)
      const moves = fc.array(fc.tuple(pick, pick, fc.nat(7)), { minLength: 12, maxLength: 12 })
      for (const [seed, plan] of fc.sample(moves, { seed: 1, numRuns: 150, unbiased: true }).entries()) {
        yield* simulate({ files }, function* () {
          for (const [index, [from, to, sync]] of plan.entries()) {
            const leaves = Object.keys(yield* MemoryFileSystem.snapshot()).map((path) => path.split("/"))
            const paths = leaves.flatMap((names) => names.map((_, end) => names.slice(0, end + 1).join("/")))
            const into = paths[to % paths.length]
            yield* Effect.ignore(FileSystem.rename(paths[from % paths.length], `${into}/m${index}`))
            if (sync === 0) yield* Effect.ignore(FileSystem.syncDir(into))
          }
          yield* MemoryFileSystem.crash({ seed })
          const contents = Object.values(yield* MemoryFileSystem.snapshot()).filter(
            (entry) => typeof entry === "string",
          )
          expect(contents.sort(), `seed ${seed}`).toEqual(["1", "2", "3"])
        })
      }
    }),
  )

  it.effect("cannot tie two directories in a circle", () =>
    Effect.gen(function* () {
      const disks = yield* aftermaths(30, { "p/a/m/b/c/f": "", "q/g": "" }, function* () {
        yield* FileSystem.rename("p/a/m/b", "q/b")
        yield* FileSystem.rename("p/a", "q/b/c/a")
      })
      expect(distinct(disks)).toEqual(["p q/b/c/a/m q/b/c/f q/g", "p/a/m q/b/c/f q/g", "p/a/m/b/c/f q/g"])
    }),
  )
})

describe("crashDuring", () => {
  onMachine(
    "stops a program, whose handlers, finalizers and other fibers then change nothing",
    { files: { a: "" } },
    function* () {
      const cleanUp = Effect.all([FileSystem.removeFile("a"), FileSystem.syncDir(".")])
      let hasGoneOn = false
      const work = Effect.gen(function* () {
        const output = yield* BufWriter.make(yield* FileSystem.create("b"))
        yield* Writer.writeLine(output, "buffered")
        yield* Effect.ignore(FileSystem.syncDir("."))
        hasGoneOn = true
      }).pipe(Effect.scoped, Effect.ensuring(Effect.ignore(cleanUp)))
      const program = Effect.all([Effect.exit(work), Effect.never], { concurrency: 2 })
      expect(yield* MemoryFileSystem.crashDuring(program, { afterCalls: 1 })).toEqual(Option.none())
      expect([hasGoneOn, yield* MemoryFileSystem.snapshot(), yield* MemoryFileSystem.openFiles]).toEqual([
        false,
        { a: "" },
        [],
      ])
    },
  )

  onMachine("lets a shorter program end as it would, with no crash", {}, function* () {
    const withinOneCall = MemoryFileSystem.crashDuring({ afterCalls: 1 })
    expect(yield* withinOneCall(Effect.as(FileSystem.createDir("d"), 7))).toEqual(Option.some(7))
    expect(yield* tagOf(withinOneCall(FileSystem.createDir("d")))).toBe("AlreadyExists")
    expect(yield* FileSystem.exists("d")).toBe(true)
    expect(yield* tagOf(MemoryFileSystem.crashDuring(Effect.void, { afterCalls: -1 }))).toBe("InvalidInput")
  })
})

describe("replacing a file", () => {
  const [OLD, NEW] = ["old ".repeat(200), "NEW ".repeat(300)]

  /** The promises that `replace` breaks, if the power goes at any of its steps or just after the last. */
  const brokenPromises = (replace) =>
    Effect.gen(function* () {
      const broken = new Set()
      for (let afterCalls = 0, isDone = false; !isDone; afterCalls++) {
        for (const seed of [undefined, ...seeds(7)]) {
          yield* simulate({ files: { "dir/config": OLD } }, function* () {
            isDone = Option.isSome(
              yield* MemoryFileSystem.crashDuring(replace("dir/config", NEW), { afterCalls, seed }),
            )
            if (isDone) yield* MemoryFileSystem.crash({ seed })
            const content = (yield* MemoryFileSystem.snapshot("dir")).config
            if (content !== OLD && content !== NEW) broken.add("atomic")
            if (isDone && content === OLD) broken.add("durable")
          })
        }
      }
      return [...broken]
    })

  /** `writeFileAtomic` itself, on a file system with some calls changed. */
  const changed = (change) => (path, data) =>
    Effect.flatMap(FileSystem.FileSystem, (fs) =>
      Effect.provideService(FileSystem.writeFileAtomic(path, data), FileSystem.FileSystem, { ...fs, ...change(fs) }),
    )
  const withoutSync = changed((fs) => ({
    open: (path, flags) => Effect.map(fs.open(path, flags), (file) => ({ ...file, sync: Effect.void })),
  }))

  it.effect.each([
    { name: "writeFileAtomic", replace: FileSystem.writeFileAtomic, broken: [] },
    { name: "a version that skips its sync", replace: withoutSync, broken: ["atomic"] },
    {
      name: "one that skips the directory's",
      replace: changed(() => ({ syncDir: () => Effect.void })),
      broken: ["durable"],
    },
    { name: "writeFile", replace: FileSystem.writeFile, broken: ["atomic", "durable"] },
  ])("with $name breaks $broken", ({ replace, broken }) =>
    Effect.map(brokenPromises(replace), (found) => expect(found.sort()).toEqual(broken)),
  )
})
