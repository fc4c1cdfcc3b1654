// The `FileSystem` service on a machine.
import { type FileDriver, openFile, report, type Slices } from "@effect-io/core/Backend"
import type { FileSystem } from "@effect-io/core/FileSystem"
import { Closed, type IoError } from "@effect-io/core/IoError"
import * as IoSlice from "@effect-io/core/IoSlice"
import * as Effect from "effect/Effect"
import type { Operation } from "./faults.js"
import { type Bus, type Handle, type Machine, TEMP_ROOT } from "./machine.js"

const driverOf = (machine: Machine, bus: Bus, handle: Handle): FileDriver => {
  const { disk, system } = machine
  const { path, file } = handle
  const call = <A>(operation: Operation, run: () => A): Effect.Effect<A, IoError> =>
    bus.call(operation, [path], () => {
      if (machine.handles.has(handle)) return run()
      throw new Closed({ operation, path, reason: "the file was opened before the crash" })
    })
  const partOf = (slices: Slices, most = Infinity): Slices =>
    IoSlice.take(slices, bus.split(Math.min(IoSlice.totalLength(slices), most)))
  const read = (into: Slices, offset: number): number => {
    file.accessed = disk.now
    const part = partOf(into, Math.max(0, file.contents.size - offset))
    return part.reduce((count, slice) => count + file.contents.read(slice, offset + count), 0)
  }
  return {
    seekable: true,
    prompt: true,
    read: (into, offset, moved) => call("read", () => report(moved, read(into, offset!))),
    write: (slices, offset, moved) =>
      call("write", () => report(moved, disk.write(file, partOf(slices), offset ?? file.contents.size))),
    length: Effect.sync(() => file.contents.size),
    setLength: (length) => call("setLength", () => disk.setLength(file, length)),
    sync: call("sync", () => disk.sync(file)),
    syncData: call("syncData", () => disk.syncData(file)),
    stat: call("stat", () => system.statOf(file)),
    // As on Linux, a close that fails has closed the file all the same.
    close: Effect.suspend(() => {
      if (!machine.handles.has(handle)) return Effect.void
      machine.release(handle)
      return bus.call("close", [path], () => {})
    }),
  }
}

export const fileSystemOn = (machine: Machine, bus: Bus = machine): FileSystem => {
  const { system } = machine
  const on = <A>(operation: Operation, path: string, run: () => A): Effect.Effect<A, IoError> =>
    bus.call(operation, [path], run)
  return {
    open: (path, flags) =>
      openFile(
        path,
        flags,
        on("open", path, () => driverOf(machine, bus, machine.hold(path, system.open(path, flags)))),
      ),
    stat: (path) => on("stat", path, () => system.statOf(system.find(path))),
    lstat: (path) => on("lstat", path, () => system.statOf(system.findLink(path))),
    readDir: (path) => on("readDir", path, () => system.readDir(path)),
    createDir: (path, mode) => on("createDir", path, () => system.createDir(path, mode)),
    syncDir: (path) => on("syncDir", path, () => system.syncDir(path)),
    removeFile: (path) => on("removeFile", path, () => system.removeFile(path)),
    removeDir: (path) => on("removeDir", path, () => system.removeDir(path)),
    rename: (from, to) => bus.call("rename", [from, to], () => system.rename(from, to)),
    symlink: (target, path) => on("symlink", path, () => system.symlink(target, path)),
    readLink: (path) => on("readLink", path, () => system.readLink(path)),
    hardLink: (existing, path) => bus.call("hardLink", [existing, path], () => system.hardLink(existing, path)),
    canonicalize: (path) => on("canonicalize", path, () => system.canonicalize(path)),
    setPermissions: (path, permissions) => on("setPermissions", path, () => system.setPermissions(path, permissions)),
    setOwner: (path, owner) => on("setOwner", path, () => system.setOwner(path, owner)),
    setTimes: (path, times) => on("setTimes", path, () => system.setTimes(path, times)),
    tempRoot: Effect.succeed(TEMP_ROOT),
    storageKey: bus,
  }
}
