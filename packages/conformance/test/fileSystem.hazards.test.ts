// Files that lie, change or refuse while they are worked on.
import { collect, fork, isInterrupted } from "#test/effect"
import { FileSystem, IoError, Writer } from "@effect-io/core"
import { MemoryFileSystem } from "@effect-io/testing"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import { expect, it } from "vitest"
import { changing, namesIn, onEachFileSystem, tagOf } from "./support/fileSystems.js"

const MIB = 2 ** 20

const denied = (path) => Effect.fail(new IoError.PermissionDenied({ path }))
const permissionsOf = (path) => Effect.map(FileSystem.stat(path), (stat) => stat.permissions)
const sizeOf = (path) => Effect.map(FileSystem.stat(path), (stat) => stat.size)

const plantFile = (path, content, permissions) =>
  Effect.flatMap(FileSystem.writeFile(path, content), () => FileSystem.setPermissions(path, permissions))

/** The changes that replace some members of the file that is opened at `path`. */
const withMembers = (path, members) => (fs) => ({
  open: (given, flags) =>
    Effect.map(fs.open(given, flags), (file) => (given === path ? { ...file, ...members(file) } : file)),
})

/** Runs `step` before each read of the file at `path`. */
const beforeReads = (path, step) =>
  withMembers(path, (file) => ({
    read: (into) => Effect.flatMap(step, () => file.read(into)),
    readVectored: undefined,
  }))

onEachFileSystem("F1: copyFile", (test) => {
  test("copies to the real end, whatever size is reported", function* (at) {
    for (const length of [0, 5, MIB / 4, MIB / 4 + 7, 2 * MIB]) {
      const bytes = Buffer.alloc(length, "abcdefg")
      yield* FileSystem.writeFile(at("a"), bytes)
      for (const size of [0, 2, 3 * MIB]) {
        const lying = (fs) => ({ stat: (path) => Effect.map(fs.stat(path), (stat) => ({ ...stat, size })) })
        expect(yield* changing(FileSystem.copyFile(at("a"), at("b")), lying)).toBe(length)
        expect(bytes.equals(yield* FileSystem.readFile(at("b")))).toBe(true)
      }
    }
  })

  test("copies a long file that reports no size", function* (at) {
    yield* (yield* FileSystem.create(at("a"))).setLength(17 * MIB)
    const sizeless = (stat) => Effect.map(stat, (stat) => ({ ...stat, size: 0 }))
    const lying = (fs) => ({
      ...withMembers(at("a"), (file) => ({ stat: sizeless(file.stat) }))(fs),
      stat: (path) => sizeless(fs.stat(path)),
    })
    expect(yield* changing(FileSystem.copyFile(at("a"), at("b")), lying)).toBe(17 * MIB)
  })

  test("ends when its source shrinks, or grows faster than it is read", function* (at) {
    const source = yield* FileSystem.create(at("a"))
    for (const lengthAt of [(reads) => (reads < 3 ? 4 * MIB : 0), (reads) => reads * 5 * MIB]) {
      let reads = 0
      yield* source.setLength(MIB)
      const resize = Effect.suspend(() => (++reads > 1000 ? Effect.die("endless") : source.setLength(lengthAt(reads))))
      const count = yield* changing(FileSystem.copyFile(at("a"), at("b")), beforeReads(at("a"), resize))
      expect(yield* sizeOf(at("b"))).toBe(count)
    }
  })

  test("can be interrupted between two chunks", function* (at) {
    yield* FileSystem.writeFile(at("a"), new Uint8Array(3 * MIB))
    const stalled = yield* Deferred.make()
    const stall = Effect.flatMap(FileSystem.exists(at("b")), (hasBegun) =>
      hasBegun ? Effect.flatMap(Deferred.succeed(stalled, 0), () => Effect.never) : Effect.void,
    )
    const copying = yield* fork(changing(FileSystem.copyFile(at("a"), at("b")), beforeReads(at("a"), stall)))
    yield* Deferred.await(stalled)
    yield* Fiber.interrupt(copying)
    expect([isInterrupted(yield* Fiber.await(copying)), (yield* sizeOf(at("b"))) < 3 * MIB]).toEqual([true, true])
  })

  test("leaves its target as it was when it is refused", function* (at, root) {
    yield* plantFile(at("a"), "secret", 0o600)
    yield* plantFile(at("b"), "old", 0o666)
    const unreadable = beforeReads(at("a"), denied(at("a")))
    const uncuttable = withMembers(at("b"), () => ({ setLength: () => denied(at("b")) }))
    for (const refusal of [unreadable, uncuttable, () => ({ setPermissions: denied })]) {
      expect(yield* tagOf(changing(FileSystem.copyFile(at("a"), at("b")), refusal))).toBe("PermissionDenied")
      expect([yield* FileSystem.readFileString(at("b")), yield* permissionsOf(at("b"))]).toEqual(["old", 0o666])
    }
    yield* Effect.flip(changing(FileSystem.copyFile(at("a"), at("c")), unreadable))
    expect(yield* namesIn(root)).toEqual(["a", "b"])
  })

  test("does without permissions that it may not set, if nobody new can read the content", function* (at) {
    yield* plantFile(at("a"), "new", 0o644)
    yield* plantFile(at("b"), "older", 0o666)
    yield* changing(FileSystem.copyFile(at("a"), at("b")), () => ({ setPermissions: denied }))
    expect([yield* FileSystem.readFileString(at("b")), yield* permissionsOf(at("b"))]).toEqual(["new", 0o666])
  })
})

onEachFileSystem("F2: writeFileAtomic", (test) => {
  /** Starts a save that stays in its function until the Effect that this gives is run. */
  const pausedSave = (path, text, end = Effect.void) =>
    Effect.gen(function* () {
      const [begun, resumed] = [yield* Deferred.make(), yield* Deferred.make()]
      const write = (writer) =>
        Effect.all([Writer.writeAll(writer, text), Deferred.succeed(begun, 0), Deferred.await(resumed), end])
      const saving = yield* fork(FileSystem.writeFileAtomic(path, write))
      yield* Deferred.await(begun)
      return Effect.flatMap(Deferred.succeed(resumed, 0), () => Fiber.join(saving))
    })

  test("lets the save that started last win, by any spelling of the path", function* (at, root) {
    yield* FileSystem.symlink("a", at("link"))
    yield* FileSystem.symlink(".", at("here"))
    for (const spelling of ["a", "./a", "link", "here/a"]) {
      const finish = yield* pausedSave(at("a"), "older")
      yield* FileSystem.writeFileAtomic(at(spelling), spelling)
      yield* finish
      expect(yield* FileSystem.readFileString(at("a"))).toBe(spelling)
    }
    expect(yield* namesIn(root)).toEqual(["a", "here", "link"])
  })

  test("orders saves by their start, also when the older is slow to find its file", function* (at) {
    const [begun, resumed] = [yield* Deferred.make(), yield* Deferred.make()]
    const pause = Effect.flatMap(Deferred.succeed(begun, 0), () => Deferred.await(resumed))
    const slow = (fs) => ({
      storageKey: fs.storageKey ?? fs,
      lstat: (path) => Effect.flatMap(pause, () => fs.lstat(path)),
    })
    const older = yield* fork(changing(FileSystem.writeFileAtomic(at("a"), "older"), slow))
    yield* Deferred.await(begun)
    yield* FileSystem.writeFileAtomic(at("a"), "newer")
    yield* Deferred.succeed(resumed, 0)
    yield* Fiber.join(older)
    expect(yield* FileSystem.readFileString(at("a"))).toBe("newer")
  })

  test("lets the last of many win", function* (at) {
    const contents = Array.from({ length: 12 }, (_, index) => String(index).repeat((12 - index) * 20_000))
    yield* Effect.forEach(contents, (content) => FileSystem.writeFileAtomic(at("a"), content), { concurrency: 12 })
    expect((yield* FileSystem.readFileString(at("a"))) === contents.at(-1)).toBe(true)
  })

  test("is not overtaken by a save that fails, nor by one to another file", function* (at) {
    const finish = yield* pausedSave(at("a"), "older")
    yield* Effect.flip(yield* pausedSave(at("a"), "newer", Effect.fail("mine")))
    yield* FileSystem.writeFileAtomic(at("b"), "other")
    yield* finish
    expect(yield* FileSystem.readFileString(at("a"))).toBe("older")
  })

  test("can be called inside its own function", function* (at) {
    yield* FileSystem.writeFileAtomic(at("a"), () => FileSystem.writeFileAtomic(at("a"), "inner"))
    expect(yield* FileSystem.readFileString(at("a"))).toBe("inner")
  })

  test("replaces a read-only file, which stays so", function* (at) {
    yield* plantFile(at("a"), "old", 0o444)
    yield* FileSystem.writeFileAtomic(at("a"), "new")
    expect([yield* FileSystem.readFileString(at("a")), yield* permissionsOf(at("a"))]).toEqual(["new", 0o444])
  })

  test("saves where permissions cannot be set", function* (at) {
    yield* plantFile(at("a"), "old", 0o644)
    yield* changing(FileSystem.writeFileAtomic(at("a"), "new"), () => ({ setPermissions: denied }))
    expect(yield* FileSystem.readFileString(at("a"))).toBe("new")
  })

  test("stays in its directory when a symlink on the way changes", function* (at) {
    yield* Effect.forEach(["one", "two"], (name) => FileSystem.createDir(at(name)))
    yield* FileSystem.symlink("one", at("current"))
    const finish = yield* pausedSave(at("current/a"), "new")
    const fail = yield* pausedSave(at("current/b"), "new", Effect.fail("mine"))
    yield* FileSystem.removeFile(at("current"))
    yield* FileSystem.symlink("two", at("current"))
    yield* Effect.all([finish, Effect.flip(fail)])
    expect([yield* namesIn(at("one")), yield* namesIn(at("two"))]).toEqual([["a"], []])
  })
})

it("F2: a save on one simulated machine does not overtake that on another", async () => {
  const onNewMachine = (job) => Effect.runPromise(Effect.provide(job, MemoryFileSystem.layer))
  const elsewhere = Effect.promise(() => onNewMachine(FileSystem.writeFileAtomic("a", "there")))
  const save = FileSystem.writeFileAtomic("a", (writer) => Effect.all([Writer.writeAll(writer, "here"), elsewhere]))
  expect(await onNewMachine(Effect.flatMap(save, () => FileSystem.readFileString("a")))).toBe("here")
})

onEachFileSystem("F3: walk", (test) => {
  const walked = (root, options) =>
    Effect.map(collect(FileSystem.walk(root, options)), (entries) => entries.map(({ name, type }) => `${type} ${name}`))

  const untyped = (fs, ...extra) => ({
    readDir: (path) =>
      Effect.map(fs.readDir(path), (entries) => [...entries, ...extra].map(({ name }) => ({ name, type: "Unknown" }))),
  })

  test("finds the types that a listing lacks, and skips what has vanished", function* (at, root) {
    yield* FileSystem.createDir(at("d"))
    yield* FileSystem.writeFile(at("d/a"), "")
    expect(yield* changing(walked(root), (fs) => untyped(fs, { name: "gone" }))).toEqual(["Directory d", "File a"])
  })

  test("says so, once, when it cannot tell whether an entry is a directory", function* (at, root) {
    yield* FileSystem.createDirAll(at("d/e"))
    const blind = (fs) => ({ ...untyped(fs), lstat: (path) => (path === at("d/e") ? denied(path) : fs.lstat(path)) })
    const seen = []
    const onError = (error) => Effect.suspend(() => (seen.push(error.path), Effect.fail(error)))
    expect([yield* tagOf(changing(walked(root, { onError }), blind)), seen]).toEqual(["PermissionDenied", [at("d/e")]])
    expect(yield* changing(walked(root, { maxDepth: 2 }), blind)).toEqual(["Directory d", "Unknown e"])
  })

  test("skips a directory that has become a file, but not one whose name was mangled", function* (at, root) {
    yield* FileSystem.writeFile(at("a"), "")
    const listing = (name) => (fs) => ({
      readDir: (path) => (path === root ? Effect.succeed([{ name, type: "Directory" }]) : fs.readDir(path)),
    })
    expect(yield* changing(walked(root), listing("a"))).toEqual(["Directory a"])
    expect(yield* tagOf(changing(walked(root), listing("caf\ufffd")))).toBe("NotFound")
  })
})

onEachFileSystem("F4: removal", (test) => {
  test("takes a tree that is several times deeper than the longest path", function* (at, root) {
    yield* FileSystem.createDir(at("tree"))
    for (let depth = 0; depth < 50; depth++) {
      yield* FileSystem.createDir(at("outer"))
      yield* FileSystem.rename(at("tree"), at(`outer/${"d".repeat(200)}`))
      for (const name of ["a", "z".repeat(255)]) yield* FileSystem.writeFile(at(`outer/${name}`), "")
      yield* FileSystem.rename(at("outer"), at("tree"))
    }
    yield* FileSystem.removeDirAll(at("tree"))
    expect(yield* namesIn(root)).toEqual([])
  })

  test("takes an empty directory that it may not list", function* (at, root) {
    yield* FileSystem.createDirAll(at("d/closed"))
    yield* changing(FileSystem.removeDirAll(at("d")), (fs) => ({
      readDir: (path) => (path === at("d/closed") ? denied(path) : fs.readDir(path)),
    }))
    expect(yield* namesIn(root)).toEqual([])
  })

  test("goes on past what it cannot remove, and fails with the first cause", function* (at) {
    yield* FileSystem.createDirAll(at("d/b"))
    for (const name of ["a", "b/stuck", "b/z", "c"]) yield* FileSystem.writeFile(at(`d/${name}`), "")
    const removal = changing(FileSystem.removeDirAll(at("d")), (fs) => ({
      removeFile: (path) => (path === at("d/b/stuck") ? denied(path) : fs.removeFile(path)),
    }))
    expect(yield* Effect.flip(removal)).toMatchObject({ _tag: "PermissionDenied", path: at("d/b/stuck") })
    expect([yield* namesIn(at("d")), yield* namesIn(at("d/b"))]).toEqual([["b"], ["stuck"]])
  })

  test("takes a directory that was listed as a file", function* (at, root) {
    yield* FileSystem.createDirAll(at("d/e/f"))
    yield* changing(FileSystem.removeDirAll(at("d")), (fs) => ({
      readDir: (path) => Effect.map(fs.readDir(path), (all) => all.map(({ name }) => ({ name, type: "File" }))),
    }))
    expect(yield* namesIn(root)).toEqual([])
  })

  test("of a temporary directory is not stopped by permissions, and changes none outside", function* (at, root) {
    yield* FileSystem.createDir(at("kept"), { mode: 0o500 })
    const job = Effect.gen(function* () {
      const top = yield* FileSystem.tempDir({ directory: root })
      yield* FileSystem.createDirAll(`${top}/a/b`)
      yield* FileSystem.symlink(at("kept"), `${top}/a/b/link`)
      yield* FileSystem.setPermissions(`${top}/a/b`, 0o555)
      for (const path of [`${top}/a`, top]) yield* FileSystem.setPermissions(path, 0)
    })
    yield* Effect.scoped(job)
    expect([yield* namesIn(root), yield* permissionsOf(at("kept"))]).toEqual([["kept"], 0o500])
  })

  test("of a temporary path takes whatever is there by then, wherever its parent's path leads", function* (at) {
    yield* FileSystem.createDir(at("d"))
    yield* FileSystem.symlink("d", at("link"))
    const options = { directory: at("link") }
    const job = Effect.gen(function* () {
      const [directory, { path }] = [yield* FileSystem.tempDir(options), yield* FileSystem.tempFile(options)]
      yield* Effect.all([FileSystem.removeDir(directory), FileSystem.writeFile(directory, "")])
      yield* Effect.all([FileSystem.removeFile(path), FileSystem.createDirAll(`${path}/a`)])
      yield* FileSystem.removeFile(at("link"))
    })
    yield* Effect.scoped(job)
    expect(yield* namesIn(at("d"))).toEqual([])
  })
})
