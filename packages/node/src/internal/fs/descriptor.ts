// File drivers over a descriptor, which make one system call for each read or write.
import { type Attempt, type FileDriver, type Moved, report, type Slices } from "@effect-io/core/Backend"
import type { IoError } from "@effect-io/core/IoError"
import * as IoSlice from "@effect-io/core/IoSlice"
import { MAX_PER_CALL } from "@effect-io/core/private"
import * as Effect from "effect/Effect"
import fs from "node:fs"
import { type Call, errorOf, inPool, now, pooled } from "./calls.js"
import { Sequence } from "./sequential.js"
import { EXACT, statOf } from "./stat.js"

/** Keeps a call on this thread to a few milliseconds. */
export const MAX_BLOCKING: number = 8 * 2 ** 20

const atMost = (slices: Slices, most: number): Slices =>
  IoSlice.totalLength(slices) > most ? IoSlice.take(slices, most) : slices

type Direction = "read" | "write"

const transferInPool =
  (fd: number, path: string, operation: Direction, sequence: Sequence): FileDriver[Direction] =>
  (all, offset, moved) =>
    inPool<number>(
      (done) => {
        const slices = atMost(all, MAX_PER_CALL) as Array<Uint8Array>
        if (operation === "read") return fs.readv(fd, slices, offset ?? null, done)
        fs.writev(fd, slices, offset ?? null, (error, count) =>
          error && sequence.allowsPlain(operation, offset, error)
            ? fs.writev(fd, slices, null, done)
            : done(error, count),
        )
      },
      { operation, path },
      // A read at an offset takes nothing from the file.
      operation === "read" && offset !== undefined,
      (count) => (sequence.note(offset, count), moved(count)),
    )

const transferNow =
  (fd: number, path: string, operation: Direction, sequence: Sequence): FileDriver[Direction] =>
  (all: Slices, offset: number | undefined, moved: Moved): Attempt<IoError> => {
    const slices = atMost(all, MAX_BLOCKING) as Array<Uint8Array>
    let count: number
    try {
      try {
        count = (operation === "read" ? fs.readvSync : fs.writevSync)(fd, slices, offset)
      } catch (thrown) {
        if (!sequence.allowsPlain(operation, offset, thrown)) throw thrown
        count = fs.writevSync(fd, slices)
      }
    } catch (thrown) {
      return Effect.fail(errorOf(thrown, { operation, path }))
    }
    sequence.note(offset, count)
    return report(moved, count)
  }

/** The driver of a regular file or a block device. A sync can take seconds, so it never blocks this thread. */
export const regularDriver = (fd: number, path: string, call: Call): FileDriver => {
  const transfer = call === pooled ? transferInPool : transferNow
  const sequence = new Sequence()
  return {
    seekable: true,
    prompt: true,
    descriptor: fd,
    read: transfer(fd, path, "read", sequence),
    write: transfer(fd, path, "write", sequence),
    // The kernel has an open file's length at hand, and a trip to the pool would double the cost of an append.
    length: now(() => fs.fstatSync(fd).size, { operation: "seek", path }),
    setLength: (length) => call("ftruncate", [fd, length], { operation: "setLength", path }),
    sync: pooled("fsync", [fd], { operation: "sync", path }),
    syncData: pooled("fdatasync", [fd], { operation: "syncData", path }),
    stat: Effect.map(call<fs.BigIntStats>("fstat", [fd, EXACT], { operation: "stat", path }), statOf),
    close: call("close", [fd], { operation: "close", path }),
  }
}
