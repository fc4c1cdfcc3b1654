// The drivers of files that can make a caller wait for a peer. Their descriptors are non-blocking.
import { complete, type FileDriver } from "@effect-io/core/Backend"
import type { OpenFlags } from "@effect-io/core/FileSystem"
import * as IoError from "@effect-io/core/IoError"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import fs from "node:fs"
import { Socket } from "node:net"
import { isNode } from "../drivers/nativeSocket.js"
import { SocketReader } from "../drivers/socketReader.js"
import { SocketWriter } from "../drivers/socketWriter.js"
import { blocking, now, pooled } from "./calls.js"
import { regularDriver } from "./descriptor.js"
import { polling } from "./polling.js"
import { EXACT, statOf } from "./stat.js"

/** The read or write of `plain`, asked again for as long as it would have to wait. */
const patient =
  (plain: FileDriver, operation: "read" | "write", path: string, isClosed: () => boolean): FileDriver["read"] =>
  (slices, offset, moved) =>
    polling(
      complete(() =>
        isClosed() ? Effect.fail(new IoError.Closed({ operation, path })) : plain[operation](slices, offset, moved),
      ),
      (error) => Effect.succeed(error._tag === "WouldBlock"),
    )

/**
 * A FIFO waits on the event loop. The socket takes the descriptor over, and closes it on an error, so nothing else may
 * use it without a look at `destroyed`.
 */
export const fifoDriver = (fd: number, path: string, flags: OpenFlags): FileDriver => {
  if (!isNode) throw new IoError.Unsupported({ operation: "open", path, reason: "only Node can wait on a FIFO" })
  let stats = fs.fstatSync(fd, EXACT)
  // It must not read before it is asked to: on a FIFO that is open both ways, it would take its own writes.
  // And it counts as writable in any case, or it would close the descriptor at the end of input.
  const options = { fd, readable: flags.read, writable: true, allowHalfOpen: true, manualStart: true }
  const socket = new Socket(options)
  const reader = flags.read ? new SocketReader(socket, { details: { path } }) : undefined
  const writer = flags.write ? new SocketWriter(socket, { details: { path } }) : undefined
  let hasEnded = false
  let isClosed = false
  // A socket ends for good, but another writer may come.
  const readOn = patient(regularDriver(fd, path, blocking), "read", path, () => isClosed || socket.destroyed)
  const refused = (operation: string): Effect.Effect<never, IoError.IoError> =>
    Effect.suspend(() => Effect.fail(IoError.fromCode("EINVAL", { operation, path, reason: "it is a FIFO" })))
  return {
    seekable: false,
    prompt: false,
    read: (into, _, moved) => {
      if (hasEnded) return readOn(into, undefined, moved)
      const attempt = reader!.read(into, moved)
      hasEnded = attempt === 0
      return attempt
    },
    write: (slices, _, moved) => writer!.write(slices, moved),
    flush: writer?.flush,
    length: refused("seek"),
    setLength: () => refused("setLength"),
    sync: refused("sync"),
    syncData: refused("syncData"),
    stat: now(() => statOf(socket.destroyed ? stats : (stats = fs.fstatSync(fd, EXACT))), { operation: "stat", path }),
    refuseCallers: () => {
      isClosed = true
      reader?.close()
      writer?.refuseCallers()
    },
    close: Effect.ensuring(
      writer?.close(Exit.void) ?? Effect.void,
      Effect.sync(() => socket.destroy()),
    ),
  }
}

/** A read of no bytes at an offset tells `/dev/null`, which has a position, from a terminal, which has none. */
const hasPosition = (fd: number): Effect.Effect<boolean> =>
  Effect.match(pooled("readv", [fd, [new Uint8Array(0)], 0], {}), {
    onFailure: (error) => error._tag !== "NotSeekable",
    onSuccess: () => true,
  })

/** A character device may block though it was asked not to, so its calls always run in the pool. */
export const deviceDriver = (fd: number, path: string): Effect.Effect<FileDriver> =>
  Effect.map(hasPosition(fd), (seekable) => {
    const plain = regularDriver(fd, path, pooled)
    let isClosed = false
    return {
      ...plain,
      seekable,
      prompt: seekable,
      // A child would switch it to blocking calls, for this process too.
      descriptor: seekable ? fd : undefined,
      read: patient(plain, "read", path, () => isClosed),
      write: patient(plain, "write", path, () => isClosed),
      refuseCallers: () => void (isClosed = true),
    }
  })
