// What every example needs to behave as a command-line tool: options, help, messages and exit codes.
import * as IoError from "@effect-io/core/IoError"
import * as Stdio from "@effect-io/core/Stdio"
import * as Writer from "@effect-io/core/Writer"
import * as Data from "effect/Data"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { constants } from "node:os"
import { parseArgs, type ParseArgsConfig } from "node:util"

type OptionsConfig = NonNullable<ParseArgsConfig["options"]>

export interface Command<Options> {
  /** The name that starts each message. */
  readonly name: string
  /** What `--help` prints. */
  readonly help: string
  /** The options, as `parseArgs` takes them. `--help` is added. */
  readonly options?: Options
  /** True for a server, whose normal end is SIGINT or SIGTERM: it then exits with 0, and not with 130 or 143. */
  readonly runsUntilStopped?: boolean
}

/** The parsed command line: `values` has the options, and `positionals` the rest. */
export type Arguments<Options extends OptionsConfig> = ReturnType<
  typeof parseArgs<{ options: Options; allowPositionals: true }>
>

/** The command line is wrong. The exit code is 2. */
export class UsageError extends Data.TaggedError("UsageError")<{ readonly message: string }> {}

/** A failure of the program's own, such as a checksum that does not match. The exit code is 1. */
export class Failure extends Data.TaggedError("Failure")<{ readonly message: string }> {}

let programName = ""

const say = (text: string, exitCode: number) =>
  Effect.gen(function* () {
    process.exitCode = exitCode
    yield* Effect.ignore(Writer.writeLine(yield* Stdio.stderr, `${programName}: ${text}`))
  })

/** Says on stderr what failed, and makes the exit code 1. The program goes on. */
export const report = (error: { readonly message: string }) => say(error.message, 1)

/** Whether stdout has failed, after which a tool has no reason to go on. */
export const isStdoutError = (error: unknown) => IoError.isIoError(error) && error.path === "<stdout>"

/** Runs the work on one operand. If it fails, that is reported, and the program goes on to the next. */
export const orReport = <A, E extends Error, R>(work: Effect.Effect<A, E, R>) =>
  Effect.catchIf(work, (error) => !isStdoutError(error), report)

/** The value of an option or an operand that must be a whole number. */
export const integer = (name: string, text: string, { min = 0, max = Number.MAX_SAFE_INTEGER } = {}) => {
  const value = /^-?\d+$/.test(text) ? Number(text) : NaN
  if (value >= min && value <= max) return Effect.succeed(value)
  const range = max === Number.MAX_SAFE_INTEGER ? `${min} or more` : `from ${min} to ${max}`
  return Effect.fail(new UsageError({ message: `${name} must be a whole number, ${range}: ${JSON.stringify(text)}` }))
}

const parse = (options: OptionsConfig | undefined) =>
  Effect.try({
    try: () => parseArgs({ options: { ...options, help: { type: "boolean" } }, allowPositionals: true }),
    // Node's first sentence says what is wrong. The rest is advice on quoting.
    catch: (error) => new UsageError({ message: (error as Error).message.split(/\.\s/)[0]! }),
  })

/** `NodeRuntime.runMain` exits with 0 after a signal, where a shell expects 128 and the signal's number. */
const setExitCodeOnSignal = Effect.sync(() => {
  const onSignal = (signal: NodeJS.Signals) => {
    process.off("SIGINT", onSignal).off("SIGTERM", onSignal)
    process.once("exit", () => (process.exitCode = 128 + constants.signals[signal]))
  }
  process.prependListener("SIGINT", onSignal).prependListener("SIGTERM", onSignal)
})

const explain = (error: Error) => {
  if (error instanceof UsageError) return say(`${error.message}\nTry '${programName} --help'.`, 2)
  // A reader such as `head` has all that it wants.
  const readerHasLeft = error instanceof IoError.BrokenPipe && isStdoutError(error)
  return readerHasLeft ? Effect.void : report(error)
}

/**
 * Runs `main` in a scope, with the parsed command line, and then flushes stdout. A failure becomes one line on stderr
 * and an exit code.
 *
 *     Cli.run({ name: "hello", help: "Usage: hello NAME" }, ({ positionals }) =>
 *       Stdio.printLine(`Hello, ${positionals[0]}`),
 *     ).pipe(Effect.provide(NodeIo.layer), NodeRuntime.runMain)
 */
export const run = <const Options extends OptionsConfig, E extends Error, R>(
  command: Command<Options>,
  main: (args: Arguments<Options>) => Effect.Effect<unknown, E, R>,
): Effect.Effect<void, never, Stdio.Stdio | Exclude<R, Scope.Scope>> =>
  Effect.gen(function* () {
    programName = command.name
    if (!command.runsUntilStopped) yield* setExitCodeOnSignal
    const stdout = yield* Stdio.stdout
    const program = Effect.gen(function* () {
      const args = yield* parse(command.options)
      if ("help" in args.values) yield* Stdio.printLine(command.help.trim())
      else yield* Effect.scoped(main(args as unknown as Arguments<Options>))
    })
    const failure = yield* Effect.match(program, { onFailure: (error) => error, onSuccess: () => undefined })
    if (failure !== undefined) yield* explain(failure)
    if (!isStdoutError(failure)) yield* Effect.catchAll(stdout.flush, explain)
  })
