// The rules of other systems' paths, which go by the service's `separator` and so can be tested anywhere.
import { FileSystem, IoError } from "@effect-io/core"
import * as Effect from "effect/Effect"
import { describe, expect, it } from "vitest"
import * as Paths from "../src/internal/service/fs/paths.js"

const windows = { separator: "\\" }
const posix = {}
const raw = String.raw

const ROOTS = [
  "C:",
  "c:\\",
  "C:/",
  "\\",
  raw`\\server\share`,
  "\\\\server\\share\\",
  "//server/share/",
  raw`\\server`,
  raw`\\?\C:`,
  "\\\\?\\C:\\",
  "\\\\.\\C:\\",
  raw`\\?\UNC\server\share`,
  "\\\\?\\unc\\server\\share\\",
  "\\\\?\\Volume{b75e2c83-0000-0000-0000-602f00000000}\\",
  "\\\\?\\GLOBALROOT\\Device\\HarddiskVolume1\\",
]

const PIPES = [raw`\\.\pipe\app`, raw`\\?\PIPE\a\b`, "//./pipe/app", raw`\\host\pipe\app`, raw`\\?\UNC\host\pipe\app`]

const failureOn = (service, call) =>
  Effect.runSync(Effect.flip(Effect.provideService(call, FileSystem.FileSystem, { ...windows, ...service })))._tag

describe("on Windows", () => {
  it.each(ROOTS)("%s is a root: its own parent, and never removed", (root) => {
    expect(Paths.split(windows, root)).toEqual({ parent: root, name: "" })
    for (const path of [root, Paths.join(windows, root, "."), Paths.join(windows, root, raw`a\..`), `${root}\\\\`]) {
      expect(failureOn({}, FileSystem.removeDirAll(path)), path).toBe("InvalidInput")
    }
  })

  it("a name of only dots and spaces is never removed", () => {
    for (const path of [raw`C:\a\...`, raw`C:\a\.. `, raw`C:\ `]) expect(Paths.namesAnEntry(windows, path)).toBe(false)
  })

  it.each([
    ["C:a", "C:", "a"],
    [raw`C:a\b`, "C:a", "b"],
    [raw`C:\a`, "C:\\", "a"],
    [raw`\a`, "\\", "a"],
    [raw`\\server\share\a`, "\\\\server\\share\\", "a"],
    [raw`\\?\C:\a`, "\\\\?\\C:\\", "a"],
    [raw`\\?\UNC\server\share\a\b`, raw`\\?\UNC\server\share\a`, "b"],
    [raw`\\?\UNCLE\a`, "\\\\?\\UNCLE\\", "a"],
  ])("%s is in %s", (path, parent, name) => {
    expect(Paths.split(windows, `${path}\\`)).toEqual({ parent, name })
    expect([Paths.join(windows, parent, name), Paths.namesAnEntry(windows, path)]).toEqual([path, true])
  })

  it("the entries of a bare drive are in its working directory", () => {
    const service = { ...windows, readDir: () => Effect.succeed([{ name: "a", type: "File" }]) }
    const [entry] = Effect.runSync(Effect.provideService(FileSystem.readDir("C:"), FileSystem.FileSystem, service))
    expect(entry.path).toBe("C:a")
  })

  it("createDirAll stops at a share that is missing", () => {
    const tried = []
    const createDir = (path) => (tried.push(path), Effect.fail(new IoError.NotFound()))
    expect(failureOn({ createDir }, FileSystem.createDirAll(raw`\\server\share\a`))).toBe("NotFound")
    expect(tried).toEqual([raw`\\server\share\a`, "\\\\server\\share\\"])
  })

  it.each([
    ["D:link", "a", "D:a"],
    [raw`D:\d\link`, raw`\a`, raw`D:\a`],
    [raw`\\server\share\d\link`, raw`\a`, raw`\\server\share\a`],
    [raw`D:\link`, raw`\\server\share\a`, raw`\\server\share\a`],
    [raw`D:\link`, raw`C:\a`, raw`C:\a`],
  ])("a symlink at %s to %s leads to %s", (link, target, expected) => {
    expect(Paths.linkTarget(windows, link, target)).toBe(expected)
  })

  it("a URL gives an absolute path, or none", () => {
    const pathOf = (url) => Paths.checkPath(windows, "open", new URL(url))
    expect(["file:///C:/a/b", "file:///C:", "file://server/share/a"].map(pathOf)).toEqual([
      raw`C:\a\b`,
      "C:\\",
      raw`\\server\share\a`,
    ])
    for (const url of ["file:///a/b", "file:///C:a", "file:////server/share"]) {
      expect(pathOf(url)._tag).toBe("InvalidInput")
    }
  })

  it("a temporary name cannot have a colon", () => {
    expect(failureOn({}, Effect.scoped(FileSystem.tempFile({ directory: "a", prefix: "C:" })))).toBe("InvalidInput")
  })

  it.each(PIPES)("%s is a named pipe, which gets no stat", (pipe) => {
    expect([Paths.isNamedPipe(windows, pipe), Paths.isNamedPipe(posix, pipe)]).toEqual([true, false])
    for (const call of [
      FileSystem.writeFileAtomic(pipe, ""),
      FileSystem.copyFile(pipe, "a"),
      FileSystem.removeDirAll(pipe),
    ]) {
      expect(failureOn({}, call)).toBe("InvalidInput")
    }
    const stat = (path) => (path === pipe ? Effect.die("connected") : Effect.succeed({ type: "File" }))
    const open = () => Effect.fail(new IoError.ResourceBusy())
    expect(failureOn({ stat, open }, FileSystem.copyFile("a", pipe))).toBe("ResourceBusy")
  })

  it("a directory that is called pipe is no named pipe", () => {
    for (const path of [raw`C:\pipe\a`, raw`\\host\pipes\a`, raw`\\host\share\pipe\a`, raw`\\?\C:\pipe\a`]) {
      expect(Paths.isNamedPipe(windows, path)).toBe(false)
    }
  })
})

describe("elsewhere", () => {
  it("a drive and a backslash are only characters of a name", () => {
    expect(Paths.split(posix, raw`C:\a`)).toEqual({ parent: ".", name: raw`C:\a` })
    expect([Paths.join(posix, "C:", "a"), Paths.split(posix, "//a/b").parent]).toEqual(["C:/a", "//a"])
    expect(Paths.namesAnEntry(posix, "...")).toBe(true)
  })

  it("the directories of open descriptors are known", () => {
    const holds = (path) => Paths.holdsDescriptors(posix, path)
    expect(["/dev/fd", "/proc/12/fd", "/proc/12/task/13/fd", "/host/proc/1/fd"].every(holds)).toBe(true)
    expect(["/dev", "/home/dev/fd", "/data/12/fd", "/proc/12/fdinfo"].some(holds)).toBe(false)
  })
})
