import type * as Effect from "effect/Effect"
import type { IoError } from "../../../IoError.js"
import type { Reader, Writer } from "../../driver/interfaces.js"
import type { DurationInput } from "../../effect/compat.js"
import type { File } from "../fs/service.js"

/** The name of a signal, such as `"SIGTERM"`. */
export type SignalName = `SIG${string}`

/** How a process ended: with an exit `code`, or by a `signal`. The other one is `null`. */
export type Status =
  { readonly code: number; readonly signal: null } | { readonly code: null; readonly signal: SignalName }

/** Where a standard stream of the child leads: to a pipe, to the same stream of this process, or to nothing. */
export type Redirect = "pipe" | "inherit" | "ignore"

/** Options of `spawn`. */
export interface SpawnOptions {
  /** The child's working directory. A relative `command` is resolved from there. */
  readonly cwd?: string | URL | undefined
  /** Variables to set on top of those of this process. `undefined` removes one. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined
  /** Whether the child gets only `env`, and no variable of this process. */
  readonly clearEnv?: boolean | undefined
  /** The child's input. `"pipe"` by default. */
  readonly stdin?: Redirect | undefined
  /** The child's output. `"pipe"` by default. */
  readonly stdout?: Redirect | undefined
  /** The child's error output. `"pipe"` by default. */
  readonly stderr?: Redirect | undefined
  /**
   * A file for the child to read directly, in place of `stdin`. It must be at position 0, or this is `InvalidInput`, and
   * its position does not move. One with no descriptor, as in memory, is `Unsupported`, and so is a FIFO or a terminal.
   */
  readonly stdinFrom?: File | undefined
  /** As `stdinFrom`, in place of `stdout`. It must be at position 0, or be open for appending. */
  readonly stdoutTo?: File | undefined
  /** As `stdoutTo`, in place of `stderr`. */
  readonly stderrTo?: File | undefined
  /** Whether the error output goes where the output does, in the order written, as with `2>&1`. */
  readonly mergeStderr?: boolean | undefined
  /**
   * Whether the child leads a process group of its own. `kill` and the close of the scope then reach every process in it,
   * also after the child has exited. Ctrl-C at a terminal does not. On Windows it is `Unsupported`.
   */
  readonly group?: boolean | undefined
  /** How long the child has between SIGTERM and SIGKILL when the scope closes. 5 seconds by default. */
  readonly closeTimeout?: DurationInput | undefined
}

/** A child process. Each call on a stream that is not a pipe is `InvalidInput`. */
export interface Child {
  /** The id of the process. */
  readonly pid: number
  /** The child's input. `shutdown` ends it. Once the child no longer reads, a write is `BrokenPipe`. */
  readonly stdin: Writer
  /** Whether a process is known to have `stdin` open for reading. One that the child started can outlive it. */
  readonly stdinHasReader?: Effect.Effect<boolean> | undefined
  /**
   * The child's output, which can still be read after it has exited. It has backpressure: a full pipe blocks the child.
   */
  readonly stdout: Reader
  /** The child's error output, as `stdout`. */
  readonly stderr: Reader
  /**
   * Waits for the child to exit. It leaves `stdin` open.
   *
   * Cancel safe: the child keeps running, and can be waited for again.
   */
  readonly wait: Effect.Effect<Status>
  /**
   * Sends a signal, SIGTERM by default, to the child or its `group`, unless that has ended. An unknown name is
   * `InvalidInput`.
   */
  kill(signal?: SignalName): Effect.Effect<void, IoError>
}

/** The result of a child. A stream that was not a pipe has no bytes. */
export interface Output {
  /** How it ended. */
  readonly status: Status
  /** What it wrote to its output. */
  readonly stdout: Uint8Array
  /** What it wrote to its error output. */
  readonly stderr: Uint8Array
}
