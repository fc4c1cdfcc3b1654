// The standard streams in memory: those of a `TestStdio` layer, or of a simulated host.
import { readDriverOf, readerOn, type WriteDriver, writerOn } from "@effect-io/core/Backend"
import type { IoError } from "@effect-io/core/IoError"
import * as Pipe from "@effect-io/core/Pipe"
import { makeTag, type Tag } from "@effect-io/core/private"
import type * as Reader from "@effect-io/core/Reader"
import * as Stdio from "@effect-io/core/Stdio"
import * as Writer from "@effect-io/core/Writer"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { type Source, Transcript } from "./transcript.js"

const StateId: unique symbol = Symbol("effect-io/TestStdio")

export interface State {
  readonly transcript: Transcript
  readonly input: Pipe.Pipe
}

/** The test's side of the streams. Use it through the functions of this module. */
export interface TestStdio {
  /** What the functions of this module work on. */
  readonly [StateId]: unknown
}

export const TestStdioTag: Tag<TestStdio> = makeTag<TestStdio>("@effect-io/testing/TestStdio")

/** Options of `layerWith`. */
export interface Options {
  /** What the program reads. A reader takes the place of all scripted input, that of `feed` too. Empty by default. */
  readonly input?: string | Uint8Array | Reader.Reader | undefined
  /** Whether a read after `input` waits for `feed` or `endInput`. By default the input ends there. */
  readonly interactive?: boolean | undefined
  /** Whether the streams say that they are terminals: all three, or the ones named. None by default. */
  readonly terminal?: boolean | { readonly [Name in "stdin" | "stdout" | "stderr"]?: boolean } | undefined
}

// The largest that a pipe can be, so that `feed` does not wait for the program. Its storage follows its content.
const INPUT_CAPACITY = 2 ** 30

const isData = (input: Options["input"]): input is string | Uint8Array =>
  typeof input === "string" || ArrayBuffer.isView(input)

export const makeTestStdio = ({ input, interactive }: Options): Effect.Effect<TestStdio, never, Scope.Scope> =>
  Effect.gen(function* () {
    const pipe = yield* Pipe.make({ capacity: INPUT_CAPACITY })
    if (isData(input)) yield* Writer.writeAll(pipe.writer, input)
    if (!interactive) yield* pipe.writer.shutdown
    return { [StateId]: { transcript: new Transcript(), input: pipe } satisfies State }
  }).pipe(Effect.orDie)

export const stateOf = (test: TestStdio): State => test[StateId] as State

/** @param intercept Stands between the program and the transcript. */
export const stdioOn = (
  test: TestStdio,
  { input, terminal }: Options,
  intercept: (driver: WriteDriver<IoError>, source: Source) => WriteDriver<IoError> = (driver) => driver,
): Effect.Effect<Stdio.Stdio, never, Scope.Scope> => {
  const state = stateOf(test)
  const attached = (name: "stdin" | Source): Stdio.Attached => ({
    isTerminal: (typeof terminal === "object" ? terminal[name] : terminal) ?? false,
  })
  const reader = input === undefined || isData(input) ? state.input.reader : input
  const output = (source: Source) => () =>
    writerOn(intercept(state.transcript.driver(source), source), attached(source))
  return Stdio.make({
    stdin: () => readerOn(readDriverOf(reader), attached("stdin")),
    stdout: output("stdout"),
    stderr: output("stderr"),
  })
}
