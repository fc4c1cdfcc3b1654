// What only a real system does: other users, open descriptors, files in /proc and /sys, and listings with no types.
import { collect } from "#test/effect"
import { FileSystem, Reader, Writer } from "@effect-io/core"
import { NodeFileSystem } from "@effect-io/node"
import * as Effect from "effect/Effect"
import fs from "node:fs"
import { join } from "node:path"
import { afterEach, describe, expect, it, vi } from "vitest"
import { onLinux } from "../../../test/support/systems.js"
import { shouldRetryRename } from "../src/internal/fs/rename.js"
import { failureTag, onBothLayers } from "./support/files.js"

const [USER, COLLEAGUE, TEAM, STRANGERS] = [65534, 60001, 60100, 60200]

afterEach(() => vi.restoreAllMocks())

const errno = (code) => Object.assign(new Error(code), { code })

/** Runs `job` after `change`, which gives the way to undo itself. */
const during = (change, job) => Effect.acquireUseRelease(Effect.sync(change), () => job, Effect.sync)

const asUser = (job) =>
  during(() => {
    const [gid, groups] = [process.getegid(), process.getgroups()]
    process.setgroups([TEAM])
    process.setegid(USER)
    process.seteuid(USER)
    return () => (process.seteuid(0), process.setegid(gid), process.setgroups(groups))
  }, job)

const inDirectory = (path, job) =>
  during(() => {
    const before = process.cwd()
    process.chdir(path)
    return () => process.chdir(before)
  }, job)

describe.runIf(onLinux && process.geteuid() === 0)("among other users", () =>
  onBothLayers("an ordinary user", (test) => {
    const plant = (directory, name, uid, gid, mode) => {
      fs.chownSync(directory, USER, USER)
      const path = `${directory}/${name}`
      fs.writeFileSync(path, name)
      fs.chownSync(path, uid, gid)
      fs.chmodSync(path, mode)
      return path
    }

    test("F2: keeps what it may of the owner, the group and the set-id bits", function* (directory) {
      for (const [uid, gid, kept] of [
        [COLLEAGUE, TEAM, { uid: USER, gid: TEAM, permissions: 0o2770 }],
        [USER, STRANGERS, { uid: USER, gid: USER, permissions: 0o4770 }],
        [COLLEAGUE, STRANGERS, { uid: USER, gid: USER, permissions: 0o770 }],
      ]) {
        const path = plant(directory, "a", uid, gid, 0o6770)
        yield* asUser(FileSystem.writeFileAtomic(path, "new"))
        expect(yield* FileSystem.stat(path)).toMatchObject(kept)
      }
    })

    test("F1: copies onto another's file, or leaves it as it was", function* (directory) {
      const [open, secret] = [plant(directory, "open", USER, USER, 0o644), plant(directory, "key", USER, USER, 0o600)]
      const [shared, locked] = [plant(directory, "shared", 0, 0, 0o666), plant(directory, "locked", 0, 0, 0o644)]
      expect(yield* asUser(failureTag(FileSystem.copyFile(secret, shared)))).toBe("PermissionDenied")
      expect(yield* asUser(failureTag(FileSystem.copyFile(open, locked)))).toBe("PermissionDenied")
      expect([shared, locked].map((path) => fs.readFileSync(path, "utf8"))).toEqual(["shared", "locked"])
      yield* asUser(FileSystem.copyFile(open, shared))
      expect(fs.readFileSync(shared, "utf8")).toBe("open")
    })

    test("F1: cannot have root make a set-id copy of its file", function* (directory) {
      yield* FileSystem.copyFile(plant(directory, "a", USER, USER, 0o6755), `${directory}/b`)
      expect(yield* FileSystem.stat(`${directory}/b`)).toMatchObject({ uid: 0, permissions: 0o755 })
    })

    test("F4: removes another's empty directory, and its own read-only temporary one", function* (directory) {
      fs.mkdirSync(`${directory}/d/closed`, { recursive: true, mode: 0o700 })
      for (const path of [directory, `${directory}/d`]) fs.chownSync(path, USER, USER)
      const job = Effect.gen(function* () {
        yield* FileSystem.removeDirAll(`${directory}/d`)
        const top = yield* FileSystem.tempDir({ directory })
        yield* FileSystem.createDirAll(`${top}/a/b`)
        yield* FileSystem.setPermissions(`${top}/a`, 0o555)
      })
      yield* asUser(Effect.scoped(job))
      expect(fs.readdirSync(directory)).toEqual([])
    })
  }),
)

onBothLayers("a change of the working directory", (test) => {
  test("F4: leaves no temporary file, and a save where it began", function* (directory) {
    fs.mkdirSync(`${directory}/other`)
    const job = Effect.gen(function* () {
      yield* FileSystem.tempDir({ directory: "." })
      yield* FileSystem.tempFile({ directory: "." })
      yield* FileSystem.writeFileAtomic("a", () => Effect.sync(() => process.chdir("other")))
    })
    yield* inDirectory(directory, Effect.scoped(job))
    expect([fs.readdirSync(directory), fs.readdirSync(`${directory}/other`)]).toEqual([["a", "other"], []])
  })
})

onBothLayers("saves through two layers", (test) => {
  test("F2: are in one order", function* (directory) {
    const path = `${directory}/a`
    const newer = Effect.provide(FileSystem.writeFileAtomic(path, "newer"), NodeFileSystem.layerBlocking)
    yield* FileSystem.writeFileAtomic(path, () => Effect.promise(() => Effect.runPromise(newer)))
    expect(fs.readFileSync(path, "utf8")).toBe("newer")
  })
})

describe.runIf(onLinux)("Linux", () => {
  onBothLayers("files that are not what they seem", (test, layer) => {
    test("F2: an open descriptor is never renamed over", function* (directory) {
      const fd = fs.openSync(`${directory}/log`, "a")
      yield* Effect.addFinalizer(() => Effect.sync(() => fs.closeSync(fd)))
      fs.writeSync(fd, "kept")
      fs.symlinkSync(`/dev/fd/${fd}`, `${directory}/link`)
      fs.symlinkSync("/proc/self/fd", `${directory}/descriptors`)
      const parents = ["/dev/fd", "/proc/self/fd", "/proc/thread-self/fd", `${directory}/descriptors`]
      for (const path of [...parents.map((parent) => `${parent}/${fd}`), `${directory}/link`]) {
        expect(yield* failureTag(FileSystem.writeFileAtomic(path, "new")), path).toBe("InvalidInput")
      }
      expect(fs.readFileSync(`${directory}/log`, "utf8")).toBe("kept")
    })

    test("F1: a file in /sys is copied and read to its real end", function* (directory) {
      const path = "/sys/class/net/lo/mtu"
      const expected = fs.readFileSync(path, "utf8")
      expect(yield* FileSystem.copyFile(path, `${directory}/a`)).toBe(expected.length)
      expect(yield* FileSystem.readFileString(path, { limit: expected.length })).toBe(expected)
      expect(yield* failureTag(FileSystem.readFile(path, { limit: expected.length - 1 }))).toBe("LimitExceeded")
    })

    test("F1: a source that opens and cannot be read leaves the target alone", function* (directory) {
      fs.writeFileSync(`${directory}/a`, "kept")
      expect((yield* Effect.flip(FileSystem.copyFile("/proc/self/mem", `${directory}/a`))).code).toBe("EIO")
      expect(fs.readFileSync(`${directory}/a`, "utf8")).toBe("kept")
    })

    test("a file that takes no write at an offset is written in sequence", function* (directory) {
      // The name of this process.
      const path = "/proc/self/comm"
      const before = fs.readFileSync(path, "utf8")
      yield* Effect.addFinalizer(() => Effect.sync(() => fs.writeFileSync(path, before.trimEnd())))
      yield* FileSystem.writeFile(path, "one")
      const file = yield* FileSystem.open(path, { read: true, write: true })
      expect(yield* Reader.readToString(file)).toBe("one\n")
      for (const name of ["two", "three"]) yield* Writer.writeAll(file, name)
      expect(yield* failureTag(file.writeAt(Buffer.from("x"), 100))).toBe("NotSeekable")
      expect(fs.readFileSync(path, "utf8")).toBe("three\n")
      fs.writeFileSync(`${directory}/a`, "four")
      yield* FileSystem.copyFile(`${directory}/a`, path)
      expect(fs.readFileSync(path, "utf8")).toBe("four\n")
    })

    test("a file that takes no read at an offset is read in sequence, and is NotSeekable", function* (directory) {
      fs.writeFileSync(`${directory}/a`, "streamed")
      for (const name of ["readv", "readvSync"]) {
        const real = fs[name]
        vi.spyOn(fs, name).mockImplementation((fd, slices, offset, done) => {
          if (typeof offset === "number") throw errno("ESPIPE")
          return real(fd, slices, offset, done)
        })
      }
      expect(yield* FileSystem.readFileString(`${directory}/a`)).toBe("streamed")
      expect(yield* FileSystem.copyFile(`${directory}/a`, `${directory}/b`)).toBe(8)
      expect(yield* failureTag((yield* FileSystem.open(`${directory}/a`)).seek(1, "start"))).toBe("NotSeekable")
    })

    /** Makes `readdir` act as Node's does where the system gives no types, and adds names that have since vanished. */
    const withoutTypes = (...vanished) => {
      const { lstatSync, readdirSync } = fs
      const list = (path, { withFileTypes, encoding }) => {
        const names = [...readdirSync(path, "buffer"), ...vanished.map((name) => Buffer.from(name))]
        if (!withFileTypes) return names
        return names.map((name) => {
          const stats = lstatSync(join(path.toString(), name.toString()))
          return Object.assign(stats, { name: encoding === "buffer" ? name : name.toString() })
        })
      }
      if (layer === "layer")
        vi.spyOn(fs, "readdir").mockImplementation((path, options, done) => done(null, list(path, options)))
      else vi.spyOn(fs, "readdirSync").mockImplementation(list)
    }
    const walked = (path) =>
      Effect.map(collect(FileSystem.walk(path)), (all) => all.map(({ type, name }) => `${type} ${name}`))

    test("F3: a listing with no types is complete, beside a vanished name and one that is not UTF-8", function* (directory) {
      fs.mkdirSync(Buffer.from(`${directory}/d/é`, "latin1"), { recursive: true })
      fs.writeFileSync(Buffer.from(`${directory}/d/é/a`, "latin1"), "")
      withoutTypes("gone")
      expect(yield* walked(directory)).toEqual(["Directory d", "Directory \udce9", "File a"])
    })

    test("F3: a listing with no types is right after a symlink and ..", function* (directory) {
      fs.mkdirSync(`${directory}/d/e`, { recursive: true })
      fs.writeFileSync(`${directory}/e`, "")
      fs.symlinkSync("d/e", `${directory}/link`)
      withoutTypes()
      expect(yield* walked(`${directory}/link/..`)).toEqual(["Directory e"])
    })
  })
})

describe("a rename that is refused", () => {
  it("is tried again only on Windows, for the codes of a file in use, and for a bounded time", () => {
    for (const code of ["EPERM", "EBUSY", "EACCES"]) {
      expect([0, 1999, 2000].map((elapsed) => shouldRetryRename("win32", code, elapsed))).toEqual([true, true, false])
      expect(["linux", "darwin"].some((platform) => shouldRetryRename(platform, code, 0))).toBe(false)
    }
    expect(["ENOENT", "EXDEV", undefined].some((code) => shouldRetryRename("win32", code, 0))).toBe(false)
  })

  onBothLayers("on Windows", (test, layer) => {
    test("succeeds once the file is free", function* (directory) {
      fs.writeFileSync(`${directory}/a`, "")
      const rename = vi.spyOn(fs, layer === "layer" ? "rename" : "renameSync")
      for (const code of ["EPERM", "EBUSY"]) {
        rename.mockImplementationOnce(() => {
          throw errno(code)
        })
      }
      const platform = vi.spyOn(process, "platform", "get").mockReturnValue("win32")
      yield* FileSystem.rename(`${directory}/a`, `${directory}/b`)
      platform.mockRestore()
      expect([rename.mock.calls.length, fs.readdirSync(directory)]).toEqual([3, ["b"]])
    })
  })
})
