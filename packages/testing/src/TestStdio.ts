/**
 * The `Stdio` service in memory: a test scripts the input, and reads what the program wrote.
 *
 * @module
 */
import { layerScoped } from "@effect-io/core/private"
import type { BrokenPipe, Closed } from "@effect-io/core/IoError"
import * as Stdio from "@effect-io/core/Stdio"
import * as Writer from "@effect-io/core/Writer"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import {
  makeTestStdio,
  type Options,
  type State,
  stateOf,
  stdioOn,
  type TestStdio,
  TestStdioTag,
} from "./internal/stdio.js"
import type { Transcript } from "./internal/transcript.js"

export type { Options } from "./internal/stdio.js"
export type { TestStdio }

const state: Effect.Effect<State, never, TestStdio> = Effect.map(TestStdioTag, stateOf)

/**
 * As `layer`, with a scripted input, or streams that say they are terminals.
 *
 * @example
 * ```ts
 * import { BufReader, Stdio } from "@effect-io/core"
 * import { TestStdio } from "@effect-io/testing"
 * import { Effect, Option } from "effect"
 *
 * const greet = Effect.gen(function* () {
 *   const name = yield* BufReader.readLine(yield* Stdio.stdin)
 *   yield* Stdio.printLine(`Hello, ${Option.getOrElse(name, () => "stranger")}`)
 * })
 *
 * const test = Effect.andThen(greet, TestStdio.stdout).pipe(Effect.provide(TestStdio.layerWith({ input: "Ada\n" })))
 * console.log(await Effect.runPromise(test)) // Hello, Ada
 * ```
 */
export const layerWith = (options: Options): Layer.Layer<Stdio.Stdio | TestStdio> =>
  Layer.provideMerge(
    layerScoped(
      Stdio.Stdio,
      Effect.flatMap(TestStdioTag, (test) => stdioOn(test, options)),
    ),
    layerScoped(TestStdioTag, makeTestStdio(options)),
  )

/**
 * Provides `Stdio`, with the buffers and the mutex of the real one, and `TestStdio` for the functions here. The input
 * is empty. Each build starts afresh.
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

/**
 * Waits until `output` contains `text`, as a person waits for a prompt.
 *
 * Cancel safe: it consumes no output.
 */
export const waitFor = (text: string): Effect.Effect<void, never, TestStdio> =>
  Effect.flatMap(state, ({ transcript }) => transcript.waitFor(text))

/**
 * Closes the reading end of `stdout`, as `head` does: output that is still buffered, and all later output, is
 * `BrokenPipe`.
 */
export const closeStdout: Effect.Effect<void, never, TestStdio> = Effect.map(state, ({ transcript }) =>
  transcript.close("stdout"),
)
