/**
 * The `Stdio` service in memory: a test scripts the input, and reads what the program wrote.
 *
 * @module
 */
import { readDriverOf, readerOn, writerOn } from "@effect-io/core/Backend"
import { layerScoped, makeTag, type Tag } from "@effect-io/core/private"
import type { BrokenPipe, Closed } from "@effect-io/core/IoError"
import * as Pipe from "@effect-io/core/Pipe"
import type * as Reader from "@effect-io/core/Reader"
import * as Stdio from "@effect-io/core/Stdio"
import * as Writer from "@effect-io/core/Writer"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import type * as Scope from "effect/Scope"
import { type Source, Transcript } from "./internal/transcript.js"

const StateId: unique symbol = Symbol("effect-io/TestStdio")

interface State {
  readonly transcript: Transcript
  readonly input: Pipe.Pipe
}

/** The test's side of the streams. Use it through the functions of this module. */
export interface TestStdio {
  /** What the functions of this module work on. */
  readonly [StateId]: unknown
}

const TestStdio: Tag<TestStdio> = makeTag<TestStdio>("@effect-io/testing/TestStdio")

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

const makeState = ({ input, interactive }: Options): Effect.Effect<TestStdio, never, Scope.Scope> =>
  Effect.gen(function* () {
    const pipe = yield* Pipe.make({ capacity: INPUT_CAPACITY })
    if (isData(input)) yield* Writer.writeAll(pipe.writer, input)
    if (!interactive) yield* pipe.writer.shutdown
    return { [StateId]: { transcript: new Transcript(), input: pipe } satisfies State }
  }).pipe(Effect.orDie)

const state: Effect.Effect<State, never, TestStdio> = Effect.map(TestStdio, (test) => test[StateId] as State)

const makeStdio = ({ input, terminal }: Options): Effect.Effect<Stdio.Stdio, never, Scope.Scope | TestStdio> =>
  Effect.flatMap(state, (test) => {
    const attached = (name: "stdin" | Source): Stdio.Attached => ({
      isTerminal: (typeof terminal === "object" ? terminal[name] : terminal) ?? false,
    })
    const reader = input === undefined || isData(input) ? test.input.reader : input
    return Stdio.make({
      stdin: () => readerOn(readDriverOf(reader), attached("stdin")),
      stdout: () => writerOn(test.transcript.driver("stdout"), attached("stdout")),
      stderr: () => writerOn(test.transcript.driver("stderr"), attached("stderr")),
    })
  })

/** As `layer`, with a scripted input, or streams that say they are terminals. */
export const layerWith = (options: Options): Layer.Layer<Stdio.Stdio | TestStdio> =>
  Layer.provideMerge(layerScoped(Stdio.Stdio, makeStdio(options)), layerScoped(TestStdio, makeState(options)))

/**
 * Provides `Stdio`, with the buffers and the lock of the real one, and `TestStdio` for the functions here. The input is
 * empty. Each build starts afresh.
 */
export const layer: Layer.Layer<Stdio.Stdio | TestStdio> = layerWith({})

// ---- Input

/** Adds to the input. Fails with `BrokenPipe` once the input has ended, as it has unless the layer is `interactive`. */
export const feed = (
  data: string | Uint8Array,
): Effect.Effect<void, BrokenPipe | Closed | Writer.WriteError, TestStdio> =>
  Effect.flatMap(state, ({ input }) => Writer.writeAll(input.writer, data))

/** Ends the input, after what was fed. */
export const endInput: Effect.Effect<void, never, TestStdio> = Effect.flatMap(state, ({ input }) =>
  Effect.ignore(input.writer.shutdown),
)

// ---- Output

/** What reads the output needs: `Stdio` too, whose buffer it first lets go out. */
type Captured<A> = Effect.Effect<A, never, Stdio.Stdio | TestStdio>

const transcript: Captured<Transcript> = Effect.flatMap(Stdio.Stdio, (stdio) =>
  Effect.flatMap(stdio.drain, () => Effect.map(state, (test) => test.transcript)),
)

/** All that was written to `stdout` so far, as UTF-8. Bytes that are not become U+FFFD. */
export const stdout: Captured<string> = Effect.map(transcript, (all) => all.text("stdout"))

/** As `stdout`, for `stderr`. */
export const stderr: Captured<string> = Effect.map(transcript, (all) => all.text("stderr"))

/** As `stdout`, for both streams in the order of their writes: what a person at the terminal would see. */
export const output: Captured<string> = Effect.map(transcript, (all) => all.text())

/** All the bytes that were written to `stdout` so far. */
export const stdoutBytes: Captured<Uint8Array> = Effect.map(transcript, (all) => all.bytes("stdout"))

/** All the bytes that were written to `stderr` so far. */
export const stderrBytes: Captured<Uint8Array> = Effect.map(transcript, (all) => all.bytes("stderr"))

/** Waits until `output` contains `text`, as a person waits for a prompt. */
export const waitFor = (text: string): Effect.Effect<void, never, TestStdio> =>
  Effect.flatMap(state, ({ transcript }) => transcript.waitFor(text))

/** Makes the reader of `stdout` leave, as `head` does: what has not gone out yet, and all after it, is `BrokenPipe`. */
export const closeStdout: Effect.Effect<void, never, TestStdio> = Effect.map(state, ({ transcript }) =>
  transcript.close("stdout"),
)
