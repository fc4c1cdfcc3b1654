import { type FileDriver, openFile } from "@effect-io/core/Backend"
import type { File, OpenFlags } from "@effect-io/core/FileSystem"
import * as IoError from "@effect-io/core/IoError"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import fs from "node:fs"
import { type Call, now } from "./calls.js"
import { regularDriver } from "./descriptor.js"
import { toNative } from "./names.js"
import { openDescriptor } from "./openDescriptor.js"
import { polling } from "./polling.js"
import { readsAtOffsets } from "./sequential.js"
import { deviceDriver, fifoDriver } from "./special.js"

const { O_APPEND, O_CREAT, O_EXCL, O_NOCTTY, O_NONBLOCK, O_RDONLY, O_RDWR, O_TRUNC, O_WRONLY } = fs.constants

// O_NONBLOCK means nothing to a regular file, and keeps the open of a FIFO or a device from holding a thread.
export const bitsOf = (flags: OpenFlags): number =>
  (flags.write ? (flags.read ? O_RDWR : O_WRONLY) : O_RDONLY) |
  (flags.append ? O_APPEND : 0) |
  (flags.truncate ? O_TRUNC : 0) |
  (flags.create ? O_CREAT : 0) |
  (flags.createNew ? O_EXCL : 0) |
  O_NONBLOCK |
  O_NOCTTY

const driverFor = (
  fd: number,
  path: string,
  flags: OpenFlags,
  call: Call,
): Effect.Effect<FileDriver, IoError.IoError> => {
  const details = { operation: "open", path }
  // The open has just fetched the metadata, so this does not wait for a disk or a server.
  return Effect.flatMap(
    now(() => fs.fstatSync(fd), details),
    (stats) => {
      if (stats.isDirectory()) return Effect.fail(IoError.fromCode("EISDIR", details))
      if (stats.isFIFO()) return now(() => fifoDriver(fd, path, flags), details)
      const isStream = stats.isCharacterDevice() || (flags.read && !readsAtOffsets(fd))
      return isStream ? deviceDriver(fd, path) : Effect.succeed(regularDriver(fd, path, call))
    },
  )
}

/** Whether a blocking open would have waited: for the reader of a FIFO, or for another process to give up a lease. */
const wouldWait = (call: Call, path: string, error: IoError.IoError): Effect.Effect<boolean> =>
  error.code === "ENXIO"
    ? Effect.match(call<fs.Stats>("stat", [toNative(path)], {}), {
        onFailure: () => false,
        onSuccess: (stats) => stats.isFIFO(),
      })
    : Effect.succeed(error._tag === "WouldBlock")

/** The `File` on the descriptor that `acquire` gives. */
export const adopt = (
  call: Call,
  path: string,
  flags: OpenFlags,
  acquire: Effect.Effect<number, IoError.IoError>,
): Effect.Effect<File, IoError.IoError, Scope.Scope> =>
  openFile(
    path,
    flags,
    Effect.flatMap(acquire, (fd) =>
      Effect.onError(driverFor(fd, path, flags, call), () => Effect.ignore(call("close", [fd], {}))),
    ),
  )

export const open = (call: Call, path: string, flags: OpenFlags): Effect.Effect<File, IoError.IoError, Scope.Scope> =>
  polling(adopt(call, path, flags, openDescriptor(call, path, bitsOf(flags), flags.mode)), (error) =>
    wouldWait(call, path, error),
  )
