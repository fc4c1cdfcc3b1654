// A Worker tracks each descriptor from `fs.open` until `fs.close`, and closes the rest when it exits. A FIFO's is closed
// by its socket, so the Worker would close that number again, when it may be another thread's file.
import * as IoError from "@effect-io/core/IoError"
import * as Effect from "effect/Effect"
import fs from "node:fs"
import { isMainThread } from "node:worker_threads"
import { isNode } from "../drivers/nativeSocket.js"
import { blocking, type Call, inPool } from "./calls.js"
import { toNative } from "./names.js"

interface NativeFileHandle {
  releaseFD?(): unknown
}

/** Makes a `FileHandle` give up its descriptor, which no Worker tracks. It takes Node's internals, so it may refuse. */
const release = (handle: fs.promises.FileHandle): boolean => {
  const key = Object.getOwnPropertySymbols(handle).find((symbol) => symbol.description === "kHandle")
  const native = key && (Reflect.get(handle, key) as NativeFileHandle | undefined)
  native?.releaseFD?.()
  return native?.releaseFD !== undefined
}

const isFifo = (call: Call, name: "stat" | "fstat", file: fs.PathLike | number): Effect.Effect<boolean> =>
  Effect.match(call<fs.Stats>(name, [file], {}), { onFailure: () => false, onSuccess: (stats) => stats.isFIFO() })

/** The path now names another kind of file than it did just before. `open` tries again after this error. */
const replaced = (details: IoError.Details): IoError.IoError => new IoError.WouldBlock(details)

const openFifo = async (path: string, bits: number, mode: number | undefined): Promise<number> => {
  const details = { operation: "open", path }
  const handle = await fs.promises.open(toNative(path), bits, mode)
  const { fd } = handle
  try {
    if (!fs.fstatSync(fd).isFIFO()) throw replaced(details)
    if (release(handle)) return fd
    throw new IoError.Unsupported({ ...details, reason: "on this version of Node, a Worker cannot wait on a FIFO" })
  } catch (error) {
    await handle.close()
    throw error
  }
}

/** The `open` system call. Close a FIFO's descriptor through a socket, and any other with `fs.close`. */
export const openDescriptor = (
  call: Call,
  path: string,
  bits: number,
  mode: number | undefined,
): Effect.Effect<number, IoError.IoError> => {
  const details = { operation: "open", path }
  const tracked = call<number>("open", [toNative(path), bits, mode], details)
  if (isMainThread || !isNode) return tracked

  const untracked = inPool<number>(
    (done) =>
      void openFifo(path, bits, mode).then(
        (fd) => done(undefined, fd),
        (error) => done(error, -1),
      ),
    details,
    false,
  )
  const unlessFifo = (fd: number): Effect.Effect<number, IoError.IoError> =>
    Effect.flatMap(isFifo(blocking, "fstat", fd), (is) =>
      is ? Effect.flatMap(call("close", [fd], details), () => Effect.fail(replaced(details))) : Effect.succeed(fd),
    )
  return Effect.flatMap(isFifo(call, "stat", toNative(path)), (is) =>
    is ? untracked : Effect.flatMap(tracked, unlessFifo),
  )
}
