import { collect } from "#test/effect"
import { FileSystem, IoError, Writer } from "@effect-io/core"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { pathToFileURL } from "node:url"
import { expect } from "vitest"
import { changing, namesIn, onEachFileSystem, tagOf } from "./support/fileSystems.js"

/** Makes each of `entries`: "d/" is a directory, "a -> b" a symlink, and anything else a file. */
const plant = (at, ...entries) =>
  Effect.forEach(entries, (entry) => {
    const [path, target] = entry.split(" -> ")
    if (target !== undefined) return FileSystem.symlink(target, at(path))
    return path.endsWith("/") ? FileSystem.createDirAll(at(path)) : FileSystem.writeFile(at(path), path)
  })

onEachFileSystem("a path", (test) => {
  const callsOn = (path, other) => [
    ...["open", "create", "readFile", "readFileString", "createDir", "createDirAll", "readDir", "syncDir"]
      .concat("removeFile", "removeDir", "removeDirAll", "readLink", "canonicalize", "stat", "lstat")
      .map((name) => FileSystem[name](path)),
    ...["writeFile", "appendFile", "writeFileAtomic"].map((name) => FileSystem[name](path, "x")),
    ...["rename", "copyFile", "symlink", "hardLink"].flatMap((name) => [
      FileSystem[name](path, other),
      FileSystem[name](other, path),
    ]),
    FileSystem.setPermissions(path, 0o600),
    FileSystem.setOwner(path, { uid: 0, gid: 0 }),
    FileSystem.setTimes(path, {}),
    FileSystem.tempDir({ directory: path }),
    collect(FileSystem.walk(path)),
  ]

  test("that is empty is NotFound, in every call", function* (at) {
    yield* plant(at, "a")
    for (const call of callsOn("", at("a"))) expect(yield* tagOf(call)).toBe("NotFound")
    expect(yield* FileSystem.exists("")).toBe(false)
  })

  test("that has a NUL, or is a URL of no local file, is InvalidInput in every call", function* (at, root) {
    yield* plant(at, "a")
    const urls = [
      `http://localhost${root}/b`,
      `file://host${root}/b`,
      ...["%2Fb", "%00", "%ff"].map((end) => `file://${root}/b${end}`),
    ]
    for (const path of [at("b\0c"), 7, ...urls.map((url) => new URL(url))]) {
      for (const call of callsOn(path, at("a"))) expect(yield* tagOf(call)).toBe("InvalidInput")
    }
    expect(yield* namesIn(root)).toEqual(["a"])
  })

  test("can be a file: URL", function* (at, root) {
    yield* FileSystem.writeFile(pathToFileURL(at("é #?%.txt")), "x")
    expect(yield* FileSystem.readDir(pathToFileURL(root))).toEqual([
      { name: "é #?%.txt", path: at("é #?%.txt"), type: "File" },
    ])
  })

  test("is resolved part by part, so that .. follows a symlink", function* (at) {
    yield* plant(at, "d/e/", "d/x", "link -> d/e")
    expect(yield* FileSystem.canonicalize(at("link/../x"))).toBe(at("d/x"))
    expect(yield* FileSystem.readFileString(at("link/../x"))).toBe("d/x")
  })
})

onEachFileSystem("directories", (test) => {
  test("readDir sorts, does not follow symlinks, and keeps the parent as it was given", function* (at) {
    yield* plant(at, "a/", "b/c/", "b/z", "b/m -> c")
    expect(yield* FileSystem.readDir(at("a/../b"))).toEqual([
      { name: "c", path: at("a/../b/c"), type: "Directory" },
      { name: "m", path: at("a/../b/m"), type: "Symlink" },
      { name: "z", path: at("a/../b/z"), type: "File" },
    ])
    expect((yield* FileSystem.readDir(at("b/")))[0].path).toBe(at("b/c"))
  })

  test("createDirAll takes what exists, odd paths, and rivals", function* (at) {
    const paths = ["a/b/c/d", "a/b/c/d", "a/b//e/", "a/f/../g/.", "a"]
    yield* Effect.forEach(paths, (path) => FileSystem.createDirAll(at(path), { mode: 0o700 }), { concurrency: 5 })
    expect([yield* namesIn(at("a")), yield* namesIn(at("a/b"))]).toEqual([
      ["b", "f", "g"],
      ["c", "e"],
    ])
    expect((yield* FileSystem.stat(at("a/b/c"))).permissions).toBe(0o700)
    expect(yield* tagOf(FileSystem.createDir(at("x"), { mode: -1 }))).toBe("InvalidInput")
  })

  test("removeDirAll never follows a symlink", function* (at, root) {
    yield* plant(at, "kept/", "kept/a", "d/e/f/", "d/e/a", "d/e/link -> ../../kept", "one -> kept", "two -> kept")
    for (const path of ["d", "one", "two/"]) yield* FileSystem.removeDirAll(at(path))
    expect([yield* namesIn(root), yield* namesIn(at("kept"))]).toEqual([["kept"], ["a"]])
  })

  test("removeDirAll does not trust a listing that has gone stale", function* (at) {
    yield* plant(at, "kept/", "kept/a", "d/", "d/link -> ../kept")
    const stale = [
      { name: "gone", type: "File" },
      { name: "link", type: "Directory" },
    ]
    yield* changing(FileSystem.removeDirAll(at("d")), (fs) => ({
      readDir: (path) => (path === at("d") ? Effect.succeed(stale) : fs.readDir(path)),
    }))
    expect([yield* FileSystem.exists(at("d")), yield* namesIn(at("kept"))]).toEqual([false, ["a"]])
  })

  test("removeDirAll removes nothing that it cannot finish", function* (at) {
    yield* plant(at, "d/e/", "d/a")
    const cases = { missing: "NotFound", "d/a": "NotADirectory", "d/.": "InvalidInput", "d/e/../": "InvalidInput" }
    for (const [path, tag] of Object.entries(cases)) expect(yield* tagOf(FileSystem.removeDirAll(at(path)))).toBe(tag)
    expect(yield* namesIn(at("d"))).toEqual(["a", "e"])
  })

  test("removeDirAll refuses a root without a call to the file system", function* () {
    for (const path of ["/", "//"]) {
      const call = Effect.provideService(FileSystem.removeDirAll(path), FileSystem.FileSystem, {})
      expect(yield* tagOf(call)).toBe("InvalidInput")
    }
  })

  test("syncDir needs a directory", function* (at, root) {
    yield* FileSystem.syncDir(root)
    expect(yield* tagOf(FileSystem.syncDir(at("missing")))).toBe("NotFound")
  })

  test("temporary ones, and temporary files, are private and go with their scope", function* (_, root) {
    const options = { directory: root, prefix: "job-", suffix: ".x" }
    const job = Effect.gen(function* () {
      const [directory, file] = [yield* FileSystem.tempDir(options), yield* FileSystem.tempFile(options)]
      yield* FileSystem.createDirAll(`${directory}/a/b`)
      yield* Writer.writeAll(file, "text")
      expect(yield* FileSystem.readFileString(file.path)).toBe("text")
      expect([(yield* FileSystem.stat(directory)).permissions, (yield* file.stat).permissions]).toEqual([0o700, 0o600])
      expect(yield* namesIn(root)).toEqual(Array(2).fill(expect.stringMatching(/^job-\w{10}\.x$/)))
      yield* FileSystem.removeFile((yield* FileSystem.tempFile(options)).path)
      return yield* Effect.fail("mine")
    })
    expect(yield* Effect.flip(Effect.scoped(job))).toBe("mine")
    expect(yield* tagOf(FileSystem.tempFile({ directory: root, prefix: "a/" }))).toBe("InvalidInput")
    expect(yield* namesIn(root)).toEqual([])
  })

  test("a temporary name that is taken is passed over", function* (_, root) {
    const tried = []
    const path = yield* changing(FileSystem.tempDir({ directory: root }), (fs) => ({
      createDir: (path, mode) =>
        tried.push(path) < 3 ? Effect.fail(new IoError.AlreadyExists()) : fs.createDir(path, mode),
    }))
    expect([new Set(tried).size, tried[2]]).toEqual([3, path])
  })
})

onEachFileSystem("walk", (test) => {
  const walked = (root, options) =>
    Effect.map(collect(FileSystem.walk(root, options)), (entries) =>
      entries.map(({ path, type, depth }) => `${depth} ${type} ${path.slice(root.length + 1)}`),
    )

  test("goes depth first, in order, as deep as it is told", function* (at, root) {
    yield* plant(at, "b/c/", "b/c/x", "b/y", "a", "link -> b")
    const [a, b, link] = ["1 File a", "1 Directory b", "1 Symlink link"]
    expect(yield* walked(root)).toEqual([a, b, "2 Directory b/c", "3 File b/c/x", "2 File b/y", link])
    expect(yield* walked(root, { descend: ({ name }) => name !== "c" })).toEqual([
      a,
      b,
      "2 Directory b/c",
      "2 File b/y",
      link,
    ])
    expect([yield* walked(root, { maxDepth: 1 }), yield* walked(root, { maxDepth: 0 })]).toEqual([[a, b, link], []])
    expect(yield* tagOf(walked(root, { maxDepth: -1 }))).toBe("InvalidInput")
    expect(yield* tagOf(walked(at("a")))).toBe("NotADirectory")
  })

  test("follows symlinks if asked, but not round a loop", function* (at, root) {
    yield* plant(at, "d/", "d/up -> ..", "d/x", "link -> d", "broken -> nothing", "self -> self")
    expect(yield* walked(root, { followSymlinks: true })).toEqual([
      "1 Symlink broken",
      ...["d", "link"].flatMap((name) => [`1 Directory ${name}`, `2 Directory ${name}/up`, `2 File ${name}/x`]),
      "1 Symlink self",
    ])
  })

  test("reads a directory only when it gets there, and can be run again", function* (at, root) {
    yield* plant(at, "a/", "a/x", "b/", "b/y")
    const pruning = Stream.tap(FileSystem.walk(root), ({ name, path }) =>
      name === "a" ? FileSystem.removeDirAll(path) : Effect.void,
    )
    expect((yield* collect(pruning)).map(({ name }) => name)).toEqual(["a", "b", "y"])
    expect((yield* collect(pruning)).map(({ name }) => name)).toEqual(["b", "y"])
  })

  test("fails at a directory that it cannot read, unless onError lets it go on", function* (at, root) {
    yield* plant(at, "a/", "b")
    const denying = (fs) => ({
      readDir: (path) => (path === at("a") ? Effect.fail(new IoError.PermissionDenied({ path })) : fs.readDir(path)),
    })
    expect(yield* tagOf(changing(walked(root), denying))).toBe("PermissionDenied")
    const seen = []
    const onError = (error) => Effect.sync(() => void seen.push(error.path))
    expect([yield* changing(walked(root, { onError }), denying), seen]).toEqual([
      ["1 Directory a", "1 File b"],
      [at("a")],
    ])
  })
})

onEachFileSystem("metadata", (test) => {
  test("tells links from what they lead to", function* (at) {
    yield* plant(at, "a", "soft -> a", "broken -> nothing", "loop -> loop")
    yield* FileSystem.hardLink(at("a"), at("hard"))
    const { inode } = yield* FileSystem.stat(at("a"))
    for (const name of ["soft", "hard"])
      expect(yield* FileSystem.stat(at(name))).toMatchObject({ type: "File", inode, links: 2 })
    expect((yield* FileSystem.lstat(at("soft"))).type).toBe("Symlink")
    expect(yield* FileSystem.readLink(at("broken"))).toBe("nothing")
    expect(yield* tagOf(FileSystem.readLink(at("a")))).toBe("InvalidInput")
    expect(yield* Effect.forEach(["soft", "broken", "a/b"], (name) => FileSystem.exists(at(name)))).toEqual([
      true,
      false,
      false,
    ])
    expect(yield* tagOf(FileSystem.exists(at("loop")))).toBe("FilesystemLoop")
  })

  test("names both paths when a call has two", function* (at) {
    yield* plant(at, "a")
    for (const call of [FileSystem.rename, FileSystem.hardLink]) {
      const error = yield* Effect.flip(call(at("a"), at("missing/b")))
      expect(error).toMatchObject({ _tag: "NotFound", path: at("a"), code: "ENOENT" })
      expect(error.message).toContain(`"${at("a")}" to "${at("missing/b")}": no such file`)
    }
  })

  test("sets permissions by name", function* (at) {
    const { ownerRead, ownerWrite, groupExecute, othersRead } = FileSystem.Permission
    yield* plant(at, "a")
    yield* FileSystem.setPermissions(at("a"), ownerRead | ownerWrite | groupExecute | othersRead)
    for (const bad of [0o100644, undefined])
      expect(yield* tagOf(FileSystem.setPermissions(at("a"), bad))).toBe("InvalidInput")
    expect((yield* FileSystem.stat(at("a"))).permissions).toBe(0o614)
  })

  test("sets times to the millisecond, one or both", function* (at) {
    yield* plant(at, "a")
    const [accessed, modified, later] = [1_000_000_000_123, 1_700_000_000_007, 1_800_000_000_999].map(
      (time) => new Date(time),
    )
    yield* FileSystem.setTimes(at("a"), { accessed, modified })
    expect(yield* FileSystem.stat(at("a"))).toMatchObject({ accessed, modified })
    yield* FileSystem.setTimes(at("a"), { modified: later })
    expect(yield* tagOf(FileSystem.setTimes(at("a"), { accessed: new Date(NaN) }))).toBe("InvalidInput")
    expect(yield* FileSystem.stat(at("a"))).toMatchObject({ accessed, modified: later })
  })
})
