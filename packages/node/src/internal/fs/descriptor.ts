// File drivers over a descriptor, which make one system call for each read or write.
import { type Attempt, type FileDriver, type Moved, report, type Slices } from "@effect-io/core/Backend"
import type { IoError } from "@effect-io/core/IoError"
import * as IoSlice from "@effect-io/core/IoSlice"
import * as Effect from "effect/Effect"
import fs from "node:fs"
import { type Call, errorOf, inPool, now, pooled } from "./calls.js"
import { EXACT, statOf } from "./stat.js"

/** Node refuses a length of 2 GiB or more, and Linux moves a little less than that in one call. */
const MAX_IN_POOL = 2 ** 30
/** Keeps a call on this thread to a few milliseconds. */
const MAX_BLOCKING = 8 * 2 ** 20

const atMost = (slices: Slices, most: number): Slices =>
  IoSlice.totalLength(slices) > most ? IoSlice.take(slices, most) : slices

type Direction = "read" | "write"

const transferInPool =
  (fd: number, path: string, operation: Direction): FileDriver[Direction] =>
  (all, offset, moved) =>
    inPool<number>(
      (done) => {
        const slices = atMost(all, MAX_IN_POOL) as Array<Uint8Array>
        if (operation === "read") fs.readv(fd, slices, offset ?? null, done)
        else fs.writev(fd, slices, offset ?? null, done)
      },
      { operation, path },
      // A read at an offset takes nothing from the file.
      operation === "read" && offset !== undefined,
      moved,
    )

const transferNow =
  (fd: number, path: string, operation: Direction): FileDriver[Direction] =>
  (all: Slices, offset: number | undefined, moved: Moved): Attempt<IoError> => {
    let count: number
    try {
      const slices = atMost(all, MAX_BLOCKING) as Array<Uint8Array>
      count = (operation === "read" ? fs.readvSync : fs.writevSync)(fd, slices, offset)
    } catch (thrown) {
      return Effect.fail(errorOf(thrown, { operation, path }))
    }
    return report(moved, count)
  }

/** The driver of a regular file or a block device. A sync can take seconds, so it never blocks this thread. */
export const regularDriver = (fd: number, path: string, call: Call): FileDriver => {
  const transfer = call === pooled ? transferInPool : transferNow
  return {
    seekable: true,
    prompt: true,
    read: transfer(fd, path, "read"),
    write: transfer(fd, path, "write"),
    // The kernel has an open file's length at hand, and a trip to the pool would double the cost of an append.
    length: now(() => fs.fstatSync(fd).size, { operation: "seek", path }),
    setLength: (length) => call("ftruncate", [fd, length], { operation: "setLength", path }),
    sync: pooled("fsync", [fd], { operation: "sync", path }),
    syncData: pooled("fdatasync", [fd], { operation: "syncData", path }),
    stat: Effect.map(call<fs.BigIntStats>("fstat", [fd, EXACT], { operation: "stat", path }), statOf),
    close: call("close", [fd], { operation: "close", path }),
  }
}
