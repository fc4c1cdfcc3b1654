// The jobs in this folder are the least that an Effect library could do: the same system calls, off this thread, and the
// same results, in code that serves one job and has no handles. Where one misses a target, the time is Node's and
// Effect's, or that of a contract which its comment names.
import * as Chunk from "effect/Chunk"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Stream from "effect/Stream"
import type { Contender, Task } from "../task.js"

// Effect 4's names.
export const { callback = Effect.async } = Effect as { readonly callback?: typeof Effect.async }
const { flattenArray, fromEffectRepeat } = Stream as unknown as {
  fromEffectRepeat?<A>(next: Effect.Effect<A>): Stream.Stream<A>
  flattenArray<A>(batches: Stream.Stream<ReadonlyArray<A>>): Stream.Stream<A>
}

/** Node's own error, or a reason. */
export type Failure = Error | string

export const bare =
  (job: (task: Task) => Effect.Effect<string | void, Failure>): Contender =>
  (task) =>
    Effect.runPromise(job(task))

export const waitFor = <A>(start: (done: (result: A) => void) => unknown): Effect.Effect<A> =>
  callback<A>((resume) => void start((result) => resume(Effect.succeed(result))))

/** An empty batch is the end. */
export const streamOf = <A>(next: Effect.Effect<ReadonlyArray<A>>): Stream.Stream<A> =>
  fromEffectRepeat === undefined
    ? Stream.repeatEffectChunkOption(
        Effect.flatMap(next, (batch) =>
          batch.length > 0 ? Effect.succeed(Chunk.unsafeFromArray(batch)) : Effect.fail(Option.none()),
        ),
      )
    : flattenArray(Stream.takeWhile(fromEffectRepeat(next), (batch) => batch.length > 0))
