import { fork, isInterrupted } from "#test/effect"
import { Base64, FileSystem, IoError, Reader, Writer } from "@effect-io/core"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import { expect } from "vitest"
import { changing, namesIn, onEachFileSystem, tagOf, utf8 } from "./support/fileSystems.js"

const permissionsOf = (path) => Effect.map(FileSystem.stat(path), (stat) => stat.permissions)

onEachFileSystem("whole files", (test) => {
  test("are written, replaced, added to and read", function* (at) {
    const bytes = Uint8Array.from({ length: 70_000 }, (_, index) => index * 7)
    yield* FileSystem.writeFile(at("a"), bytes)
    const read = yield* FileSystem.readFile(at("a"))
    expect([Buffer.compare(read, bytes), read.buffer.byteLength]).toEqual([0, bytes.length])
    yield* FileSystem.writeFile(at("a"), "é")
    yield* FileSystem.appendFile(at("a"), utf8("€"))
    expect(yield* FileSystem.readFileString(at("a"))).toBe("é€")
    yield* FileSystem.appendFile(at("new"), "")
    expect(yield* FileSystem.readFile(at("new"))).toEqual(new Uint8Array(0))
  })

  test("R7: are refused past the limit, by name", function* (at) {
    yield* FileSystem.writeFile(at("a"), "12345")
    for (const read of [FileSystem.readFile, FileSystem.readFileString]) {
      expect(yield* read(at("a"), { limit: 5 })).toHaveLength(5)
      expect(yield* Effect.flip(read(at("a"), { limit: 4 }))).toMatchObject({ _tag: "LimitExceeded", path: at("a") })
      expect(yield* tagOf(read(at("a"), { limit: -1 }))).toBe("InvalidInput")
    }
  })

  test("are read whole when their length is wrong", function* (at) {
    yield* FileSystem.writeFile(at("a"), "12345")
    const claiming = (length, options) =>
      changing(FileSystem.readFile(at("a"), options), (fs) => ({
        open: (...args) =>
          Effect.map(fs.open(...args), (file) => ({
            ...file,
            seek: (_, from) => Effect.succeed(from === "end" ? length : 0),
          })),
      }))
    for (const length of [0, 2, 9]) expect(yield* claiming(length)).toEqual(utf8("12345"))
    expect(yield* tagOf(claiming(2, { limit: 4 }))).toBe("LimitExceeded")
  })

  test("are decoded as Text.read does", function* (at) {
    yield* FileSystem.writeFile(at("a"), Uint8Array.of(0xef, 0xbb, 0xbf, 0x61))
    expect(yield* FileSystem.readFileString(at("a"))).toBe("a")
    yield* FileSystem.writeFile(at("a"), Uint8Array.of(0x61, 0xe9, 0x61))
    const error = yield* Effect.flip(FileSystem.readFileString(at("a")))
    expect([error._tag, error.message]).toEqual(["InvalidData", expect.stringContaining(at("a"))])
    expect(yield* FileSystem.readFileString(at("a"), { encoding: "latin1" })).toBe("aéa")
  })

  test("keep their content when the data is not bytes or text", function* (at) {
    yield* FileSystem.writeFile(at("a"), "kept")
    for (const write of [FileSystem.writeFile, FileSystem.appendFile, FileSystem.writeFileAtomic]) {
      for (const data of [undefined, 5, new Uint16Array(2)])
        expect(yield* tagOf(write(at("a"), data))).toBe("InvalidInput")
    }
    expect(yield* FileSystem.readFileString(at("a"))).toBe("kept")
  })

  test("fail in the typed channel when the close does", function* (at) {
    const write = changing(FileSystem.writeFile(at("a"), "x"), (fs) => ({
      open: (...args) =>
        Effect.map(fs.open(...args), (file) => ({ ...file, close: Effect.fail(new IoError.StorageFull()) })),
    }))
    expect(yield* tagOf(write)).toBe("StorageFull")
  })
})

onEachFileSystem("copyFile", (test) => {
  test("copies content and permissions, with the back end's own copy or without", function* (at) {
    const without = (from, to) => changing(FileSystem.copyFile(from, to), () => ({ copyFile: undefined }))
    for (const copy of [FileSystem.copyFile, without]) {
      for (const content of ["short", ""]) {
        yield* FileSystem.writeFile(at("a"), content)
        yield* FileSystem.setPermissions(at("a"), 0o773)
        yield* FileSystem.writeFile(at("b"), "something longer")
        expect(yield* copy(at("a"), at("b"))).toBe(content.length)
        expect([yield* FileSystem.readFileString(at("b")), yield* permissionsOf(at("b"))]).toEqual([content, 0o773])
        yield* FileSystem.removeFile(at("b"))
      }
    }
  })

  test("refuses to copy a file onto itself, by any name", function* (at) {
    yield* FileSystem.writeFile(at("a"), "kept")
    yield* FileSystem.symlink("a", at("soft"))
    yield* FileSystem.hardLink(at("a"), at("hard"))
    for (const to of ["a", "./a", "soft", "hard"]) {
      expect(yield* tagOf(FileSystem.copyFile(at("a"), at(to)))).toBe("InvalidInput")
    }
    expect(yield* FileSystem.readFileString(at("a"))).toBe("kept")
  })

  test("names the path that is wrong, and harms nothing", function* (at, root) {
    yield* FileSystem.writeFile(at("a"), "kept")
    const failure = (from, to) =>
      Effect.map(Effect.flip(FileSystem.copyFile(from, to)), (error) => [error._tag, error.path])
    expect(yield* failure(at("missing"), at("a"))).toEqual(["NotFound", at("missing")])
    expect(yield* failure(root, at("a"))).toEqual(["IsADirectory", root])
    expect(yield* failure(at("a"), root)).toEqual(["IsADirectory", root])
    expect(yield* failure(at("a"), at("missing/b"))).toEqual(["NotFound", at("missing/b")])
    expect(yield* FileSystem.readFileString(at("a"))).toBe("kept")
  })
})

onEachFileSystem("writeFileAtomic", (test) => {
  const expectOnlyOld = function* (at, root) {
    expect([yield* namesIn(root), yield* FileSystem.readFileString(at("a"))]).toEqual([["a"], "old"])
  }

  test("creates a file with its mode, and then keeps the mode that the file has", function* (at, root) {
    yield* FileSystem.writeFileAtomic(at("a"), "old", { mode: 0o640 })
    expect(yield* permissionsOf(at("a"))).toBe(0o640)
    yield* FileSystem.setPermissions(at("a"), 0o767)
    const reader = yield* FileSystem.open(at("a"))
    yield* FileSystem.writeFileAtomic(at("a"), utf8("new"), { mode: 0o600 })
    expect([yield* FileSystem.readFileString(at("a")), yield* permissionsOf(at("a"))]).toEqual(["new", 0o767])
    expect([yield* Reader.readToString(reader), yield* namesIn(root)]).toEqual(["old", ["a"]])
  })

  test("gives a function a writer that seeks, and gives its result back", function* (at) {
    const result = yield* FileSystem.writeFileAtomic(at("a"), (writer) =>
      Effect.gen(function* () {
        yield* Writer.writeAll(writer, "?body")
        yield* writer.seek(0, "start")
        yield* Writer.writeAll(writer, "4")
        expect(yield* FileSystem.exists(at("a"))).toBe(false)
        return yield* FileSystem.create(at("b"))
      }),
    )
    expect(yield* FileSystem.readFileString(at("a"))).toBe("4body")
    expect(result.path).toBe(at("b"))
    expect((yield* Effect.flip(result.write(utf8("x"))))._tag).toBe("Closed")
  })

  test("ends an encoder that the function opened before it replaces the file", function* (at) {
    yield* FileSystem.writeFileAtomic(at("a"), (writer) =>
      Effect.flatMap(Base64.encoder(writer), (encoder) => Writer.writeAll(encoder, "body")),
    )
    expect(yield* FileSystem.readFileString(at("a"))).toBe("Ym9keQ==")
  })

  test("writes through symlinks, to a file that is missing too", function* (at) {
    yield* FileSystem.createDir(at("d"))
    yield* FileSystem.symlink("target", at("d/inner"))
    yield* FileSystem.symlink(at("d/inner"), at("outer"))
    for (const content of ["first", "second"]) {
      yield* FileSystem.writeFileAtomic(at("outer"), content)
      expect(yield* FileSystem.readFileString(at("d/target"))).toBe(content)
    }
    expect(yield* FileSystem.readLink(at("outer"))).toBe(at("d/inner"))
  })

  test("takes the longest name", function* (at) {
    for (const name of ["x".repeat(255), "🙂".repeat(63)]) {
      yield* FileSystem.writeFileAtomic(at(name), "new")
      expect(yield* FileSystem.readFileString(at(name))).toBe("new")
    }
  })

  test("refuses a target that cannot be a file, by the caller's path", function* (at, root) {
    yield* FileSystem.symlink("loop", at("loop"))
    const cases = {
      [root]: "IsADirectory",
      [at("b/")]: "IsADirectory",
      [at("loop")]: "FilesystemLoop",
      [at("no/a")]: "NotFound",
    }
    for (const [path, _tag] of Object.entries(cases)) {
      expect(yield* Effect.flip(FileSystem.writeFileAtomic(path, "new"))).toMatchObject({ _tag, path })
    }
    expect(yield* namesIn(root)).toEqual(["loop"])
  })

  test("syncs the file, renames it, and syncs the directory, in that order", function* (at, root) {
    const steps = []
    const noting = (step, call) => Effect.map(call, () => void steps.push(step))
    yield* changing(FileSystem.writeFileAtomic(at("a"), "new"), (fs) => ({
      open: (...args) => Effect.map(fs.open(...args), (file) => ({ ...file, sync: noting("sync", file.sync) })),
      rename: (from, to) => noting("rename", fs.rename(from, to)),
      syncDir: (path) => noting(path, fs.syncDir(path)),
    }))
    expect(steps).toEqual(["sync", "rename", root])
  })

  test("leaves only the old content after a failure", function* (at, root) {
    yield* FileSystem.writeFile(at("a"), "old")
    const failing = (writer) => Effect.flatMap(Writer.writeAll(writer, "x".repeat(100_000)), () => Effect.fail("mine"))
    expect(yield* Effect.flip(FileSystem.writeFileAtomic(at("a"), failing))).toBe("mine")
    yield* expectOnlyOld(at, root)
    const rename = () => Effect.fail(new IoError.ResourceBusy())
    expect(yield* tagOf(changing(FileSystem.writeFileAtomic(at("a"), "new"), () => ({ rename })))).toBe("ResourceBusy")
    yield* expectOnlyOld(at, root)
  })

  test("passes on the function's own errors as they are", function* (at) {
    const error = yield* Effect.flip(FileSystem.writeFileAtomic(at("a"), () => FileSystem.stat(at(".a.lock"))))
    expect(error).toMatchObject({ _tag: "NotFound", operation: "stat", path: at(".a.lock") })
  })

  test("leaves only the old content after an interruption", function* (at, root) {
    yield* FileSystem.writeFile(at("a"), "old")
    const started = yield* Deferred.make()
    const stalling = (writer) =>
      Effect.all([Writer.writeAll(writer, "new"), Deferred.succeed(started, 0), Effect.never])
    const writing = yield* fork(FileSystem.writeFileAtomic(at("a"), stalling))
    yield* Deferred.await(started)
    const temporary = (yield* namesIn(root)).find((name) => name !== "a")
    expect(yield* permissionsOf(at(temporary))).toBe(0o600)
    yield* Fiber.interrupt(writing)
    expect(isInterrupted(yield* Fiber.await(writing))).toBe(true)
    yield* expectOnlyOld(at, root)
  })

  test("lets one of several writers win whole", function* (at, root) {
    const contents = [..."abcdef"].map((letter) => letter.repeat(10_000))
    yield* Effect.forEach(contents, (content) => FileSystem.writeFileAtomic(at("a"), content), { concurrency: 6 })
    expect(contents).toContain(yield* FileSystem.readFileString(at("a")))
    expect(yield* namesIn(root)).toEqual(["a"])
  })
})
