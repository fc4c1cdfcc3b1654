import { FileSystem, Seek, Writer } from "@effect-io/core"
import * as Effect from "effect/Effect"
import { onLinux } from "../../../test/support/systems.js"
import { inEmptyDirectory, namesIn, onEachFileSystem, realOnlyIf } from "./support/fileSystems.js"
import { fromHex, readInto, recordings, replay, toHex } from "./support/recordings.js"

const summary = ({ type, size }) => (type === "File" ? { type, size } : { type })

const operationsIn = (at) => {
  const files = []
  return {
    writeFile: ({ path, data }) => FileSystem.writeFile(at(path), fromHex(data)),
    readFile: ({ path }) => Effect.map(FileSystem.readFile(at(path)), toHex),
    createDir: ({ path }) => FileSystem.createDir(at(path)),
    createDirAll: ({ path }) => FileSystem.createDirAll(at(path)),
    removeFile: ({ path }) => FileSystem.removeFile(at(path)),
    removeDir: ({ path }) => FileSystem.removeDir(at(path)),
    rename: ({ path, to }) => FileSystem.rename(at(path), at(to)),
    readDir: ({ path }) => namesIn(at(path)),
    stat: ({ path }) => Effect.map(FileSystem.stat(at(path)), summary),
    lstat: ({ path }) => Effect.map(FileSystem.lstat(at(path)), summary),
    symlink: ({ target, path }) => FileSystem.symlink(target, at(path)),
    open: ({ file, path, options }) =>
      Effect.map(FileSystem.open(at(path), options), (opened) => void (files[file] = opened)),
    read: ({ file, length }) => readInto(length, files[file].read),
    readAt: ({ file, length, offset }) => readInto(length, (into) => files[file].readAt(into, offset)),
    writeAll: ({ file, data }) => Writer.writeAll(files[file], fromHex(data)),
    writeAt: ({ file, data, offset }) => files[file].writeAt(fromHex(data), offset),
    seek: ({ file, offset, from }) => files[file].seek(offset, from),
    position: ({ file }) => Seek.position(files[file]),
    setLength: ({ file, length }) => files[file].setLength(length),
  }
}

onEachFileSystem(
  "the file system does what Rust's does",
  (test) => {
    for (const { name, cases } of recordings("fs")) {
      test(name, function* () {
        for (const recorded of cases) {
          yield* inEmptyDirectory(function* (at) {
            yield* replay(recorded, operationsIn(at))
          })
        }
      })
    }
  },
  realOnlyIf(onLinux),
)
