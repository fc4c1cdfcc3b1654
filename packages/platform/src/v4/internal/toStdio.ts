import * as Reader from "@effect-io/core/Reader"
import type { Stdio } from "@effect-io/core/Stdio"
import * as Writer from "@effect-io/core/Writer"
import * as Effect from "effect/Effect"
import * as Sink from "effect/Sink"
import * as Theirs from "effect/Stdio"
import * as Stream from "effect/Stream"
import { toPlatformError } from "./errors.js"

/** Options of `stdioWith`. */
export interface StdioOptions {
  /** The program's arguments. By default those of the process, after the script's name, or none in a browser. */
  readonly args?: ReadonlyArray<string> | undefined
}

const argsOfProcess = (): ReadonlyArray<string> =>
  (globalThis as { readonly process?: { readonly argv?: ReadonlyArray<string> } }).process?.argv?.slice(2) ?? []

/** Each of our streams is opened when it is first looked at, so none is before it is used. */
export const toPlatformStdio = (stdio: Stdio, options: StdioOptions): Theirs.Stdio => {
  const sink = (method: "stdout" | "stderr") => () =>
    Sink.suspend(() => Writer.toSink(stdio[method])).pipe(
      Sink.map((): void => undefined),
      Sink.mapError((error) => toPlatformError(error, { module: "Stdio", method })),
    )
  return Theirs.make({
    args: Effect.sync(() => options.args ?? argsOfProcess()),
    stdin: Stream.mapError(
      Stream.suspend(() => Reader.toStream(stdio.stdin)),
      (error) => toPlatformError(error, { module: "Stdio", method: "stdin" }),
    ),
    stdout: sink("stdout"),
    stderr: sink("stderr"),
    stdinIsTerminal: Effect.sync(() => stdio.stdin.isTerminal),
    stdoutIsTerminal: Effect.sync(() => stdio.stdout.isTerminal),
    stderrIsTerminal: Effect.sync(() => stdio.stderr.isTerminal),
  })
}
