// Reads or writes a small regular file in one run of callbacks, with no handle, scope or lock. Each trip to the thread
// pool costs more than the system call in it, so the calls that need no disk are made on this thread.
import type { OpenFlags, FastPaths, FileFallback } from "@effect-io/core/FileSystem"
import * as IoError from "@effect-io/core/IoError"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import fs from "node:fs"
import { isNode } from "../drivers/nativeSocket.js"
import { type Call, errorOf, type Invoke, sequenceOf } from "./calls.js"
import { MAX_BLOCKING } from "./descriptor.js"
import { toNative } from "./names.js"
import { adopt, bitsOf, open } from "./open.js"
import { refusesOffset } from "./sequential.js"

/** The file is not for a fast path. */
class Unusual {
  constructor(readonly written: number) {}
}

type Outcome<A> = Exit.Exit<A | Unusual, IoError.IoError>

const leave = (written = 0): Outcome<never> => Exit.succeed(new Unusual(written))

/** Does a job on an open file, and closes it unless it leaves it as unusual. */
type Job<A> = (invoke: Invoke, fd: number, done: (outcome: Outcome<A>) => void) => void

const sizeIfRegular = (fd: number): number | undefined => {
  try {
    const stats = fs.fstatSync(fd)
    return stats.isFile() ? stats.size : undefined
  } catch {
    return undefined
  }
}

/**
 * An unusual file is handed over open: to close and reopen a FIFO would end its peer's input or output.
 *
 * @param prepare Work for the job that this thread can do while the pool opens the file.
 */
const onFile = <A>(
  call: Call,
  path: string,
  flags: OpenFlags,
  job: Job<A>,
  fallback: FileFallback<A>,
  prepare?: () => void,
): Effect.Effect<A, IoError.IoError> =>
  Effect.suspend(() => {
    let unowned: number | undefined
    const takeOver = (): number => {
      const fd = unowned!
      unowned = undefined
      return fd
    }
    const calls = sequenceOf<A | Unusual>(call, (invoke, done) => {
      invoke<number>("open", [toNative(path), bitsOf(flags), flags.mode], (error, fd) => {
        if (error) {
          const failure = errorOf(error, { operation: "open", path })
          // `open` knows when to wait.
          return done(failure.code === "ENXIO" || failure._tag === "WouldBlock" ? leave() : Exit.fail(failure))
        }
        job(invoke, fd, (outcome) => {
          if (Exit.isSuccess(outcome) && outcome.value instanceof Unusual) unowned = fd
          done(outcome)
        })
      })
      prepare?.()
    })
    const whole = Effect.flatMap(calls, (result) => {
      if (!(result instanceof Unusual)) return Effect.succeed(result)
      const file = unowned === undefined ? open(call, path, flags) : adopt(call, path, flags, Effect.sync(takeOver))
      return fallback(file, result.written)
    })
    return Effect.onError(whole, () =>
      unowned === undefined ? Effect.void : Effect.ignore(call("close", [takeOver()], {})),
    )
  })

const READ: OpenFlags = {
  read: true,
  write: false,
  append: false,
  truncate: false,
  create: false,
  createNew: false,
  mode: 0,
}

/** A size is only a hint, so the read asks for one byte more. */
const BEYOND = new Uint8Array(1)

const reading =
  (path: string, limit: number): Job<Uint8Array> =>
  (invoke, fd, done) => {
    const size = sizeIfRegular(fd) ?? 0
    if (size === 0 || size > Math.min(limit, MAX_BLOCKING)) return done(leave())
    const bytes = new Uint8Array(size)
    invoke<number>("readv", [fd, [bytes, BEYOND], 0], (error, count) => {
      if (error || count !== size) return done(leave())
      try {
        // It has nothing to write back.
        fs.closeSync(fd)
      } catch (thrown) {
        return done(Exit.fail(errorOf(thrown, { operation: "close", path })))
      }
      done(Exit.succeed(bytes))
    })
  }

/** A FIFO or a terminal refuses a write at an offset, which saves asking what the file is. */
const REFUSES_OFFSETS = isNode && process.platform !== "win32"

const writing =
  (path: string, encode: () => Uint8Array, appends: boolean): Job<void> =>
  (invoke, fd, done) => {
    const usesOffsets = REFUSES_OFFSETS && !appends
    if (!usesOffsets && sizeIfRegular(fd) === undefined) return done(leave())
    const close = (failure?: IoError.IoError): void =>
      invoke("close", [fd], (error) => {
        const first = failure ?? (error ? errorOf(error, { operation: "close", path }) : undefined)
        done(first === undefined ? Exit.void : Exit.fail(first))
      })
    const bytes = encode()
    const writeFrom = (transferred: number): void => {
      if (transferred === bytes.length) return close()
      const offset = usesOffsets ? transferred : null
      invoke<number>("write", [fd, bytes, transferred, bytes.length - transferred, offset], (error, count) => {
        if (!error && count > 0) return writeFrom(transferred + count)
        if (usesOffsets && (refusesOffset(error) || sizeIfRegular(fd) === undefined)) return done(leave(transferred))
        const details = { operation: "write", path, transferred }
        close(error ? errorOf(error, details) : new IoError.WriteZero(details))
      })
    }
    writeFrom(0)
  }

export const wholeFiles = (call: Call): Pick<FastPaths, "readFile" | "writeFile"> => ({
  readFile: (path, limit, fallback) => onFile(call, path, READ, reading(path, limit), fallback),
  writeFile: (path, flags, data, fallback) => {
    if (data.length > MAX_BLOCKING) return fallback(open(call, path, flags))
    let bytes: Uint8Array | undefined
    const encode = (): Uint8Array => (bytes ??= typeof data === "string" ? Buffer.from(data) : data)
    return onFile(call, path, flags, writing(path, encode, flags.append), fallback, encode)
  },
})
