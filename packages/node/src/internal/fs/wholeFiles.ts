// Reads or writes a small regular file in one run of callbacks, with no handle, scope or lock. Each trip to the thread
// pool costs more than the system call in it, so the calls that need no disk are made on this thread.
import type { OpenFlags, FastPaths, FileFallback } from "@effect-io/core/FileSystem"
import * as IoError from "@effect-io/core/IoError"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import fs from "node:fs"
import { type Call, errorOf, type Invoke, sequenceOf } from "./calls.js"
import { MAX_BLOCKING } from "./descriptor.js"
import { toNative } from "./names.js"
import { adopt, bitsOf, open } from "./open.js"

/** The file is not for a fast path. */
const UNUSUAL = Symbol("unusual")

type Outcome<A> = Exit.Exit<A | typeof UNUSUAL, IoError.IoError>

const LEAVE: Outcome<never> = Exit.succeed(UNUSUAL)

/** Does a job on a regular file, and closes it unless the outcome is `LEAVE`. */
type Job<A> = (invoke: Invoke, fd: number, size: number, done: (outcome: Outcome<A>) => void) => void

const sizeIfRegular = (fd: number): number | undefined => {
  try {
    const stats = fs.fstatSync(fd)
    return stats.isFile() ? stats.size : undefined
  } catch {
    return undefined
  }
}

/** An unusual file is handed over open: to close and reopen a FIFO would end its peer's input or output. */
const onFile = <A>(
  call: Call,
  path: string,
  flags: OpenFlags,
  job: Job<A>,
  fallback: FileFallback<A>,
): Effect.Effect<A, IoError.IoError> =>
  Effect.suspend(() => {
    let unowned: number | undefined
    const takeOver = (): number => {
      const fd = unowned!
      unowned = undefined
      return fd
    }
    const calls = sequenceOf<A | typeof UNUSUAL>(call, (invoke, done) =>
      invoke<number>("open", [toNative(path), bitsOf(flags), flags.mode], (error, fd) => {
        if (error) {
          const failure = errorOf(error, { operation: "open", path })
          // `open` knows when to wait.
          return done(failure.code === "ENXIO" || failure._tag === "WouldBlock" ? LEAVE : Exit.fail(failure))
        }
        const end = (outcome: Outcome<A>): void => ((unowned = outcome === LEAVE ? fd : undefined), done(outcome))
        const size = sizeIfRegular(fd)
        if (size === undefined) end(LEAVE)
        else job(invoke, fd, size, end)
      }),
    )
    const whole = Effect.flatMap(calls, (result) => {
      if (result !== UNUSUAL) return Effect.succeed(result)
      return fallback(unowned === undefined ? open(call, path, flags) : adopt(call, path, flags, Effect.sync(takeOver)))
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
  (invoke, fd, size, done) => {
    if (size === 0 || size > Math.min(limit, MAX_BLOCKING)) return done(LEAVE)
    const bytes = new Uint8Array(size)
    invoke<number>("readv", [fd, [bytes, BEYOND], 0], (error, count) => {
      if (error || count !== size) return done(LEAVE)
      try {
        // It has nothing to write back.
        fs.closeSync(fd)
      } catch (thrown) {
        return done(Exit.fail(errorOf(thrown, { operation: "close", path })))
      }
      done(Exit.succeed(bytes))
    })
  }

const writing =
  (path: string, data: Uint8Array | string): Job<void> =>
  (invoke, fd, _, done) => {
    const close = (failure?: IoError.IoError): void =>
      invoke("close", [fd], (error) => {
        const first = failure ?? (error ? errorOf(error, { operation: "close", path }) : undefined)
        done(first === undefined ? Exit.void : Exit.fail(first))
      })
    const bytes = typeof data === "string" ? Buffer.from(data) : data
    const writeFrom = (transferred: number): void => {
      if (transferred === bytes.length) return close()
      invoke<number>("write", [fd, bytes, transferred, bytes.length - transferred, null], (error, count) => {
        if (!error && count > 0) return writeFrom(transferred + count)
        const details = { operation: "write", path, transferred }
        close(error ? errorOf(error, details) : new IoError.WriteZero(details))
      })
    }
    writeFrom(0)
  }

export const wholeFiles = (call: Call): Pick<FastPaths, "readFile" | "writeFile"> => ({
  readFile: (path, limit, fallback) => onFile(call, path, READ, reading(path, limit), fallback),
  writeFile: (path, flags, data, fallback) =>
    (typeof data === "string" ? data.length : data.byteLength) > MAX_BLOCKING
      ? fallback(open(call, path, flags))
      : onFile(call, path, flags, writing(path, data), fallback),
})
