/**
 * The `Stdio` service on the standard streams of this process. A stream is not touched until it is first used.
 *
 * @module
 */
import { type DurationInput, readerOn, writerOn } from "@effect-io/core/Backend"
import { layerScoped } from "@effect-io/core/private"
import * as Stdio from "@effect-io/core/Stdio"
import * as Effect from "effect/Effect"
import type * as Layer from "effect/Layer"
import type * as Scope from "effect/Scope"
import { blocking, pooled } from "./internal/fs/calls.js"
import { StandardInput } from "./internal/stdio/input.js"
import { openOutput, type StandardOutput } from "./internal/stdio/output.js"

/** Options of `layerWith`. */
export interface Options {
  /** Whether a stream that is a regular file is read or written on this thread, and not in the thread pool. */
  readonly blocking?: boolean | undefined
  /** How much longer the closing flush may take once the fiber is interrupted. 5 seconds by default. */
  readonly closeTimeout?: DurationInput | undefined
}

const make = (options: Options): Effect.Effect<Stdio.Stdio, never, Scope.Scope> =>
  Effect.gen(function* () {
    const call = options.blocking ? blocking : pooled
    let input: StandardInput | undefined
    const outputs: { stdout?: StandardOutput; stderr?: StandardOutput } = {}
    const open = (name: "stdout" | "stderr"): Stdio.Output => {
      const { driver, isTerminal } = (outputs[name] = openOutput(name, call))
      return writerOn(driver, { isTerminal })
    }

    // These run after the service's own close, which has flushed stdout, or else has said why it could not.
    yield* Effect.addFinalizer((exit) => Effect.orDie(outputs.stderr?.close(exit, options.closeTimeout) ?? Effect.void))
    yield* Effect.addFinalizer((exit) => Effect.ignore(outputs.stdout?.close(exit, 0) ?? Effect.void))

    const parts: Stdio.Definition = {
      stdin: () => {
        input = new StandardInput(call)
        return readerOn(input, { isTerminal: input.source.isTerminal })
      },
      stdout: () => open("stdout"),
      stderr: () => open("stderr"),
      keepUnread: (bytes) => input?.close(bytes),
    }
    return yield* Stdio.make(parts, options)
  })

/** As `layer`, with options. */
export const layerWith = (options: Options): Layer.Layer<Stdio.Stdio> => layerScoped(Stdio.Stdio, make(options))

/**
 * Provides `Stdio`. When the layer closes, it waits until the system has all the output, and keeps the input that was
 * read ahead for the next layer. Errors name their stream in `path`: `"<stdin>"`, `"<stdout>"` or `"<stderr>"`.
 */
export const layer: Layer.Layer<Stdio.Stdio> = layerWith({})

/** As `layer`, with blocking calls for a stream that is a regular file. */
export const layerBlocking: Layer.Layer<Stdio.Stdio> = layerWith({ blocking: true })
