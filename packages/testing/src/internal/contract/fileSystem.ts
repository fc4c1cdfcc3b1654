// The checks of names: directories, links and metadata.
import * as FileSystem from "@effect-io/core/FileSystem"
import * as Effect from "effect/Effect"
import { type Check, expectFailure, expectValue, type Trial } from "./check.js"
import { expectContent, type Fs, inWorkspace, type Workspace } from "./file.js"

/** What not every file system has. */
export type Feature = "symlinks" | "hardLinks" | "permissions" | "times"

const expectEntries = (directory: string, expected: ReadonlyArray<string>): Trial<void, Fs> =>
  Effect.flatMap(FileSystem.readDir(directory), (entries) =>
    expectValue("readDir", entries.map(({ name, type }) => `${name}: ${type}`).sort(), expected),
  )

export const nameChecks = (workspace: Workspace): Array<Check<Fs>> => {
  const promise = inWorkspace(workspace)
  return [
    promise("stat gives the type and the size, and its errors name the path", (at) =>
      Effect.gen(function* () {
        yield* FileSystem.writeFile(at("a"), "é")
        const { size, type } = yield* FileSystem.stat(at("a"))
        yield* expectValue("stat of a file", [type, size], ["File", 2])
        yield* expectValue("stat of a directory", (yield* FileSystem.stat(at(""))).type, "Directory")
        const missing = FileSystem.stat(at("b"))
        yield* expectFailure("stat of a missing file", missing, "NotFound")
        yield* expectValue("the path in the error", (yield* Effect.flip(missing)).path, at("b"))
      }),
    ),
    promise("createDir makes one new directory, and readDir lists what is directly in it", (at) =>
      Effect.gen(function* () {
        yield* expectFailure("createDir under a missing one", FileSystem.createDir(at("d/e")), "NotFound")
        yield* FileSystem.createDir(at("d"))
        yield* expectFailure("a second createDir", FileSystem.createDir(at("d")), "AlreadyExists")
        for (const name of [".a", "d/inner", "日 本"]) yield* FileSystem.writeFile(at(name), "")
        yield* FileSystem.syncDir(at(""))
        yield* expectEntries(at(""), [".a: File", "d: Directory", "日 本: File"])
        yield* expectFailure("readDir of a file", FileSystem.readDir(at(".a")), "NotADirectory")
      }),
    ),
    promise("removeFile takes only a file, and removeDir only an empty directory", (at) =>
      Effect.gen(function* () {
        yield* FileSystem.createDir(at("d"))
        yield* FileSystem.writeFile(at("d/a"), "")
        yield* expectFailure("removeFile of a directory", FileSystem.removeFile(at("d")), "IsADirectory")
        yield* expectFailure("removeDir of a file", FileSystem.removeDir(at("d/a")), "NotADirectory")
        yield* expectFailure("removeDir of a full one", FileSystem.removeDir(at("d")), "DirectoryNotEmpty")
        yield* FileSystem.removeFile(at("d/a"))
        yield* expectFailure("a second removeFile", FileSystem.removeFile(at("d/a")), "NotFound")
        yield* FileSystem.removeDir(at("d"))
        yield* expectEntries(at(""), [])
      }),
    ),
    promise("rename replaces a file, and moves a directory with its content, but not onto a full one", (at) =>
      Effect.gen(function* () {
        for (const name of ["d", "e"]) yield* FileSystem.createDir(at(name))
        for (const name of ["a", "d/b", "e/c"]) yield* FileSystem.writeFile(at(name), name)
        yield* FileSystem.rename(at("a"), at("d/b"))
        yield* expectFailure("rename of a missing file", FileSystem.rename(at("a"), at("z")), "NotFound")
        const ontoFull = FileSystem.rename(at("d"), at("e"))
        yield* expectFailure("rename onto a full directory", ontoFull, "DirectoryNotEmpty", "AlreadyExists")
        yield* FileSystem.rename(at("d"), at("f"))
        yield* expectContent(at("f/b"), "a")
        yield* expectEntries(at(""), ["e: Directory", "f: Directory"])
      }),
    ),
    promise("copyFile replaces the content of its target with a copy", (at) =>
      Effect.gen(function* () {
        yield* FileSystem.writeFile(at("a"), "one")
        yield* FileSystem.writeFile(at("b"), "something longer")
        yield* FileSystem.copyFile(at("a"), at("b"))
        yield* FileSystem.appendFile(at("a"), " more")
        yield* expectContent(at("b"), "one")
      }),
    ),
  ]
}

export const featureChecks = (workspace: Workspace): Record<Feature, Check<Fs>> => {
  const promise = inWorkspace(workspace)
  return {
    symlinks: promise("open, stat and canonicalize follow a symlink; lstat, readDir and removeFile do not", (at) =>
      Effect.gen(function* () {
        yield* FileSystem.writeFile(at("a"), "target")
        yield* FileSystem.symlink("a", at("link"))
        yield* expectValue("readLink", yield* FileSystem.readLink(at("link")), "a")
        yield* expectContent(at("link"), "target")
        yield* expectValue("stat", (yield* FileSystem.stat(at("link"))).type, "File")
        yield* expectValue("lstat", (yield* FileSystem.lstat(at("link"))).type, "Symlink")
        yield* expectValue(
          "canonicalize",
          yield* FileSystem.canonicalize(at("link")),
          yield* FileSystem.canonicalize(at("a")),
        )
        yield* expectEntries(at(""), ["a: File", "link: Symlink"])
        yield* FileSystem.removeFile(at("link"))
        yield* expectContent(at("a"), "target")
        yield* FileSystem.symlink("loop", at("loop"))
        yield* expectFailure("opening a link to itself", FileSystem.open(at("loop")), "FilesystemLoop")
      }),
    ),
    hardLinks: promise("a hard link is another name of the same file", (at) =>
      Effect.gen(function* () {
        yield* FileSystem.writeFile(at("a"), "one")
        yield* FileSystem.hardLink(at("a"), at("b"))
        yield* expectFailure("a second hardLink", FileSystem.hardLink(at("a"), at("b")), "AlreadyExists")
        yield* FileSystem.appendFile(at("a"), " more")
        yield* FileSystem.removeFile(at("a"))
        yield* expectContent(at("b"), "one more")
      }),
    ),
    permissions: promise("stat gives the permissions that a file was made with, or was given", (at) =>
      Effect.gen(function* () {
        yield* FileSystem.create(at("a"), { mode: 0o600 })
        const permissions = Effect.map(FileSystem.stat(at("a")), (stat) => stat.permissions.toString(8))
        yield* expectValue("stat of a new file", yield* permissions, "600")
        yield* FileSystem.setPermissions(at("a"), 0o754)
        yield* expectValue("stat after setPermissions", yield* permissions, "754")
      }),
    ),
    times: promise("stat gives the times that were set", (at) =>
      Effect.gen(function* () {
        const times = { accessed: new Date("2001-02-03T04:05:06Z"), modified: new Date("2002-03-04T05:06:08Z") }
        yield* FileSystem.writeFile(at("a"), "")
        yield* FileSystem.setTimes(at("a"), times)
        const { accessed, modified } = yield* FileSystem.stat(at("a"))
        yield* expectValue("stat", { accessed, modified }, times)
      }),
    ),
  }
}
