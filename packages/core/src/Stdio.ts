/**
 * The standard input, output and error of the program.
 *
 * `stdout` is buffered, and flushes by itself: in the next event-loop iteration, before a write to `stderr` or a spawn,
 * at each LF on a terminal, and when the layer closes. `stderr` is not buffered.
 *
 * @module
 */
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { BufReader } from "./BufReader.js"
import { ReadBuffer } from "./internal/buffer/readBuffer.js"
import { readerOn, writerOn } from "./internal/driver/handle.js"
import type { Reader, Writer } from "./internal/driver/interfaces.js"
import { tryWriteAll, writeAll } from "./internal/driver/writeAll.js"
import { type DurationInput, makeTag, type Tag } from "./internal/effect/compat.js"
import { eager, Later, type Step } from "./internal/effect/fastPath.js"
import { currentService } from "./internal/effect/fiber.js"
import { readDriverOf, writeDriverOf } from "./internal/inflight/userDrivers.js"
import { Sections } from "./internal/service/stdio/sectionLock.js"
import { stderrDriver, StdoutDriver } from "./internal/service/stdio/standardOutput.js"
import type { IoError } from "./IoError.js"

/** What each standard stream says about itself. */
export interface Attached {
  /** Whether the stream is a terminal, and not a pipe or a file. */
  readonly isTerminal: boolean
}

/** The standard input. All callers share its one buffer. */
export interface Input extends BufReader, Attached {}

/**
 * The standard output or error. `shutdown` only flushes. Once the reader has closed its end, a write is `BrokenPipe`.
 */
export interface Output extends Writer, Attached {}

/** The service. Build one with `make`. */
export interface Stdio {
  /** The standard input. */
  readonly stdin: Input
  /** The standard output. */
  readonly stdout: Output
  /** The standard error. */
  readonly stderr: Output
  /**
   * Waits until `stdout` has written what it holds. A failure is reported by the next call on `stdout`, or its close.
   *
   * Cancel safe: the unwritten bytes stay in the buffer.
   */
  readonly drain: Effect.Effect<void>
  /**
   * As the module's `withLock`.
   *
   * Cancel safe: an interruption leaves the mutex free for others.
   */
  withLock<A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R>
}

/** The key of the service. */
export const Stdio: Tag<Stdio> = makeTag<Stdio>("@effect-io/core/Stdio")

/** The standard input. End of input is `Option.none()` from `BufReader.readLine`, and 0 from `read`. */
export const stdin: Effect.Effect<Input, never, Stdio> = Effect.map(Stdio, (stdio) => stdio.stdin)

/** The standard output. If an automatic flush fails, the next write or flush reports that, or else the close does. */
export const stdout: Effect.Effect<Output, never, Stdio> = Effect.map(Stdio, (stdio) => stdio.stdout)

/** The standard error. Each write first waits for `stdout` to be written out, so the two keep their order. */
export const stderr: Effect.Effect<Output, never, Stdio> = Effect.map(Stdio, (stdio) => stdio.stderr)

const tryPrint = (data: Uint8Array | string): Step<void, IoError> => {
  const stdio = currentService(Stdio)
  if (stdio !== undefined) return tryWriteAll(writeDriverOf(stdio.stdout), data)
  // Effect's own look-up reports the missing service.
  return new Later(Effect.flatMap(stdout, (out) => writeAll(writeDriverOf(out), data)) as Effect.Effect<void, IoError>)
}

/**
 * Writes all of `data` to `stdout`, as `Writer.writeAll` does.
 *
 * Not cancel safe: under backpressure, a part may have been written.
 */
export const print = (data: Uint8Array | string): Effect.Effect<void, IoError, Stdio> =>
  eager<void, IoError, Uint8Array | string, undefined>(tryPrint, data, undefined)

/**
 * Writes `text` and an LF to `stdout`, with no other fiber's bytes in between.
 *
 * Not cancel safe: under backpressure, a part may have been written.
 *
 * @example
 * ```ts
 * import { BufReader, Stdio } from "@effect-io/core"
 * import { NodeIo } from "@effect-io/node"
 * import { Effect, Option } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   const stdin = yield* Stdio.stdin
 *   yield* Stdio.print("Your name: ")
 *   const name = yield* BufReader.readLine(stdin)
 *   yield* Stdio.printLine(`Hello, ${Option.getOrElse(name, () => "stranger")}`)
 * })
 *
 * await Effect.runPromise(Effect.provide(program, NodeIo.layer))
 * ```
 */
export const printLine = (text = ""): Effect.Effect<void, IoError, Stdio> => print(`${text}\n`)

/**
 * Runs `effect` under the output mutex, which keeps its output together: until it ends, writes of other fibers to
 * `stdout` and `stderr` wait. The mutex is re-entrant, and the fibers that `effect` starts share it.
 *
 * Cancel safe: an interruption, in the wait or in `effect`, leaves the mutex free for others.
 */
export const withLock = <A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R | Stdio> =>
  Effect.flatMap(Stdio, (stdio) => stdio.withLock(effect))

/** The plain streams under the service. Each function is called once, when its stream is first used. */
export interface Definition {
  /** Gives the input. */
  stdin(): Reader & Attached
  /** Gives the output. */
  stdout(): Writer & Attached
  /** Gives the error output. */
  stderr(): Writer & Attached
  /**
   * Called when the scope closes, with every byte that was read from the input and not consumed. A read in flight is
   * stopped first, as by `BufReader.intoParts`.
   */
  keepUnread?(bytes: Uint8Array): void
}

/** Options of `make`. */
export interface Options {
  /** How much longer the closing flush may take once the fiber is interrupted. 5 seconds by default. */
  readonly closeTimeout?: DurationInput | undefined
}

/**
 * The service over three plain streams: it adds the buffers and the mutex. Closing the scope flushes `stdout`, on
 * failure and interruption too, and leaves the streams open. A failure of that flush is a defect that holds the typed
 * error, unless a caller has already seen that failure.
 */
export const make = (parts: Definition, options?: Options): Effect.Effect<Stdio, never, Scope.Scope> =>
  Effect.suspend(() => {
    const sections = new Sections()
    let input: ReadBuffer<IoError> | undefined
    let output: StdoutDriver | undefined
    let isClosed = false
    const drain = Effect.suspend(() => output?.drain() ?? Effect.void)

    const getStdin = once((): Input => {
      const inner = parts.stdin()
      readDriverOf(inner).origin ??= { path: "<stdin>" }
      const buffer = (input = new ReadBuffer(inner))
      buffer.isClosed = isClosed
      const handle = { isBufReader: true as const, isTerminal: inner.isTerminal, inner }
      return readerOn(buffer, buffer.capacity.shownAs("capacity", handle))
    })
    const getStdout = once((): Output => {
      const inner = parts.stdout()
      writeDriverOf(inner).origin ??= { path: "<stdout>" }
      output = new StdoutDriver(inner, inner.isTerminal, sections)
      output.buffer.isClosed = isClosed
      return writerOn(output, { isTerminal: inner.isTerminal })
    })
    const getStderr = once((): Output => {
      const inner = parts.stderr()
      writeDriverOf(inner).origin ??= { path: "<stderr>" }
      return writerOn(
        stderrDriver(inner, sections, drain, () => isClosed),
        { isTerminal: inner.isTerminal },
      )
    })

    const service: Stdio = {
      get stdin() {
        return getStdin()
      },
      get stdout() {
        return getStdout()
      },
      get stderr() {
        return getStderr()
      },
      drain,
      withLock: (effect) => sections.section(effect),
    }
    return Effect.acquireRelease(Effect.succeed(service), (_, exit) => {
      isClosed = true
      const inputClosed = input === undefined ? Effect.void : closeInput(input, parts)
      return Effect.flatMap(inputClosed, () => output?.close(exit, options?.closeTimeout) ?? Effect.void)
    })
  })

const closeInput = (buffer: ReadBuffer<IoError>, parts: Definition): Effect.Effect<void> =>
  Effect.gen(function* () {
    if (parts.keepUnread !== undefined) {
      buffer.call.refuseCallers()
      // Its failure has nobody to go to. One that lasts meets the next reader.
      yield* Effect.exit(buffer.stopReading())
      parts.keepUnread(buffer.seize())
    }
    yield* buffer.close()
  })

const once = <A>(open: () => A): (() => A) => {
  let opened: A | undefined
  return () => (opened ??= open())
}
