/**
 * Child processes, and the signals that this process receives. Arguments are a list, and never pass through a shell.
 *
 * @module
 */
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type * as Stream from "effect/Stream"
import { copy } from "./Copy.js"
import { checkLimit, unlessInvalid } from "./internal/bytes/check.js"
import { currentSettings } from "./internal/bytes/settings.js"
import { NO_BYTES } from "./internal/bytes/slices.js"
import type { Reader } from "./internal/driver/interfaces.js"
import type { Restore } from "./internal/effect/childScope.js"
import { catchAll, type DurationInput, makeTag, type Tag, withService } from "./internal/effect/compat.js"
import { currentService } from "./internal/effect/fiber.js"
import { inSpan, hasTracer } from "./internal/effect/span.js"
import { streamFromPull, unwrapScoped } from "./internal/effect/streams.js"
import { Signal } from "./internal/effect/sync.js"
import { DEFAULT_CLOSE_TIMEOUT } from "./internal/inflight/closing.js"
import { checkCommand } from "./internal/service/process/command.js"
import { type Launched, launcherOf, runLaunched } from "./internal/service/process/launch.js"
import type { Child, Output, SignalName, SpawnOptions } from "./internal/service/process/types.js"
import { InvalidInput, type IoError, LimitExceeded, TimedOut } from "./IoError.js"
import { readToEnd } from "./Reader.js"
import { Stdio } from "./Stdio.js"
import { mapError, writeAll } from "./Writer.js"

export type { Child, Output, Redirect, SignalName, SpawnOptions, Status } from "./internal/service/process/types.js"

/** The service. The functions of this module check the arguments before they call it. */
export interface Process {
  /**
   * Starts a child, which is stopped when the scope closes.
   *
   * Cancel safe: no child or pipe is left once the scope has closed.
   */
  spawn(command: string, args: ReadonlyArray<string>, options: SpawnOptions): Effect.Effect<Child, IoError, Scope.Scope>
  /**
   * Listens for signals until the scope closes, and returns an Effect that waits for the next one.
   *
   * Cancel safe: an interrupted wait has taken no signal.
   */
  listen(names: ReadonlyArray<SignalName>): Effect.Effect<Effect.Effect<SignalName>, InvalidInput, Scope.Scope>
}

/** The key of the service. */
export const Process: Tag<Process> = makeTag<Process>("@effect-io/core/Process")

const traced = <A, E, R>(
  name: "spawn" | "output",
  command: string,
  job: Effect.Effect<A, E, R>,
): Effect.Effect<A, E, R> => inSpan(`Process.${name}`, "process.command", command, job)

// The child may share our output, and what we printed before it started must come first.
const drainStdout = Effect.suspend(() => currentService(Stdio)?.drain ?? Effect.void)

/**
 * Starts `command`, which is a path or a name on the `PATH`. Closing the scope closes the pipes, sends SIGTERM to a
 * child that is still running, and SIGKILL after `closeTimeout`, and waits for it to end. If the scope failed, or a
 * write was cut short, the child sees no end of input.
 *
 * Fails with `NotFound` if the program, its interpreter or `cwd` is missing, and `PermissionDenied` if the program may
 * not be run. What would not reach the child unaltered is `InvalidInput`: a NUL or a lone surrogate in any of the
 * strings, and on Windows a `.cmd` or `.bat` file.
 *
 * Cancel safe: no child or pipe is left once the scope has closed, though the program may have started.
 *
 * @example
 * ```ts
 * import { Process, Reader, Writer } from "@effect-io/core"
 * import { NodeIo } from "@effect-io/node"
 * import { Effect } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   const child = yield* Process.spawn(process.execPath, ["-e", "process.stdin.pipe(process.stdout)"])
 *   yield* Writer.writeAll(child.stdin, "echo")
 *   yield* child.stdin.shutdown
 *   console.log(yield* Reader.readToString(child.stdout)) // echo
 *   console.log((yield* child.wait).code) // 0
 * })
 *
 * await Effect.runPromise(program.pipe(Effect.scoped, Effect.provide(NodeIo.layer)))
 * ```
 */
export const spawn = (
  command: string,
  args: ReadonlyArray<string> = [],
  options: SpawnOptions = {},
): Effect.Effect<Child, IoError, Process | Scope.Scope> =>
  unlessInvalid(checkCommand(command, args, options), () =>
    traced(
      "spawn",
      command,
      Effect.flatMap(Process, (service) => Effect.flatMap(drainStdout, () => service.spawn(command, args, options))),
    ),
  )

/** Options of `output`. */
export interface OutputOptions<E = never> extends SpawnOptions {
  /** What the child reads. With none, its input is empty, unless `stdin` is `"inherit"`. */
  readonly input?: string | Uint8Array | Reader<E> | undefined
  /** The most bytes to accept from each of the two outputs. The default is the `Buffer` service's: 1 GiB. */
  readonly limit?: number | undefined
}

const CHILD_LEFT = Symbol("the child no longer reads")

/** Writes all of the input and ends it. It is the child's right to stop reading early. */
const feed = <E>(
  input: string | Uint8Array | Reader<E>,
  child: Child,
  onProgress: () => void,
): Effect.Effect<void, E | IoError> => {
  const stdin = mapError(child.stdin, (error) => (error._tag === "BrokenPipe" ? CHILD_LEFT : error))
  const send: Effect.Effect<unknown, E | IoError | typeof CHILD_LEFT> =
    typeof input === "string" || ArrayBuffer.isView(input)
      ? writeAll(stdin, input, { onProgress })
      : copy(input, stdin, { onProgress })
  return catchAll(
    Effect.flatMap(send, () => stdin.shutdown),
    (error) => (error === CHILD_LEFT ? Effect.void : Effect.fail(error as E | IoError)),
  )
}

/**
 * Feeds the child while `ended` waits for it. After that, input goes on only to a process that has inherited it, which
 * would take a part for the whole.
 */
const whileFeeding = <A, E>(
  ended: Effect.Effect<A, IoError>,
  input: string | Uint8Array | Reader<E>,
  child: Child,
  command: string,
  timeout: DurationInput = DEFAULT_CLOSE_TIMEOUT,
): Effect.Effect<A, E | IoError> => {
  const fed = new Signal()
  let isFed = false
  let hasMoved = true
  const feeding = Effect.flatMap(
    feed(input, child, () => (hasMoved = true)),
    () => {
      isFed = true
      fed.notify()
      return Effect.never
    },
  )
  const rest: Effect.Effect<void, IoError> = Effect.flatMap(
    child.stdinHasReader ?? Effect.succeed(false),
    (hasReader) => {
      if (isFed || !hasReader) return Effect.void
      if (!hasMoved) {
        const reason = "the child has left its input to another process, and the rest of it made no progress"
        return Effect.fail(new TimedOut({ operation: "write", path: command, reason }))
      }
      hasMoved = false
      return Effect.flatMap(Effect.raceFirst(fed.changed(), Effect.sleep(timeout)), () => rest)
    },
  )
  return Effect.raceFirst(
    Effect.tap(ended, () => rest),
    feeding,
  )
}

const checkOutput = ({ input, stdin = "pipe", stdinFrom, limit }: OutputOptions<unknown>): InvalidInput | undefined => {
  if (input === undefined || (stdin === "pipe" && stdinFrom === undefined)) return checkLimit("output", limit)
  const reason = stdinFrom
    ? "input and stdinFrom do not go together"
    : `input needs stdin to be "pipe", but it is "${stdin}"`
  return new InvalidInput({ operation: "output", reason })
}

/**
 * Runs `command` to completion. It writes `input` while it collects both outputs, so a full pipe cannot deadlock it. An
 * exit code other than 0 is a `status`, not a failure, and so is that of a child that exits without reading its input.
 *
 * Fails as `spawn` does, and with `LimitExceeded` as soon as an output exceeds the limit. A process that inherits the
 * input and outlives the child is fed too; `closeTimeout` with no progress there is `TimedOut`. After a failure or an
 * interruption, the child has been stopped, and has not seen an end of input if the input was incomplete.
 *
 * Not cancel safe: the child is stopped midway, and its output so far is lost.
 *
 * @example
 * ```ts
 * import { Process } from "@effect-io/core"
 * import { NodeIo } from "@effect-io/node"
 * import { Effect } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   const { status, stdout } = yield* Process.output(process.execPath, ["-p", "6 * 7"])
 *   console.log(status.code, new TextDecoder().decode(stdout)) // 0 42
 * })
 *
 * await Effect.runPromise(Effect.provide(program, NodeIo.layer))
 * ```
 */
export const output = <E = never>(
  command: string,
  args: ReadonlyArray<string> = [],
  options: OutputOptions<E> = {},
): Effect.Effect<Output, E | IoError, Process> => {
  const { input, limit, ...rest } = options
  const isGiven = options.stdin === "inherit" || options.stdinFrom !== undefined
  const stdin = isGiven ? options.stdin : input === undefined ? "ignore" : "pipe"
  const isElsewhere = { stdout: options.stdoutTo, stderr: options.stderrTo ?? options.mergeStderr }
  const collect = (child: Child, name: "stdout" | "stderr"): Effect.Effect<Uint8Array, IoError> =>
    (options[name] ?? "pipe") !== "pipe" || isElsewhere[name]
      ? Effect.succeed(NO_BYTES)
      : Effect.mapError(readToEnd(child[name], { limit }), (cause) =>
          cause._tag === "LimitExceeded"
            ? new LimitExceeded({
                operation: `read the ${name} of`,
                path: command,
                reason: cause.reason,
                transferred: cause.transferred,
                cause,
              })
            : cause,
        )
  const finish = (child: Child): Effect.Effect<Output, E | IoError> => {
    const all = Effect.all(
      { status: child.wait, stdout: collect(child, "stdout"), stderr: collect(child, "stderr") },
      { concurrency: "unbounded" },
    )
    return input === undefined ? all : whileFeeding(all, input, child, command, options.closeTimeout)
  }
  const spawnOptions = { ...rest, stdin }
  return unlessInvalid(checkOutput(options), () =>
    withService(Process, (service): Effect.Effect<Output, E | IoError, Process> => {
      const launch = input === undefined ? launcherOf(service.spawn) : undefined
      if (launch === undefined) {
        return traced("output", command, Effect.scoped(Effect.flatMap(spawn(command, args, spawnOptions), finish)))
      }
      // Nothing of the program's runs inside the fast path, so only a tracer can see its spans.
      const seen: typeof traced = hasTracer() ? traced : (_name, _command, job) => job
      const start = (restore: Restore): Effect.Effect<Launched, IoError> =>
        unlessInvalid(checkCommand(command, args, spawnOptions), () =>
          seen(
            "spawn",
            command,
            Effect.flatMap(restore(drainStdout), () => launch(command, args, spawnOptions)),
          ),
        )
      return seen("output", command, runLaunched(start, limit ?? currentSettings().limits.toEnd, finish))
    }),
  )
}

/**
 * A Stream of the signals that this process receives while it runs. During that time they do not have their default
 * effect of ending the process.
 *
 * Fails with `InvalidInput` for a name that is unknown or cannot be caught, such as SIGKILL, and for any name in a
 * Worker, since only the main thread gets signals.
 *
 * Not cancel safe: signals that have arrived and were not yet emitted are dropped with the stream.
 */
export const signals = <const Name extends SignalName>(
  ...names: readonly [Name, ...Array<Name>]
): Stream.Stream<Name, InvalidInput, Process> =>
  unwrapScoped(
    Effect.map(
      Effect.flatMap(Process, (service) => service.listen([...new Set(names)])),
      (next) => streamFromPull(Effect.map(next, (name) => [name as Name])),
    ),
  )
