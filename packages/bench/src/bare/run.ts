// The jobs in this folder are the least that an Effect library could do: the same system calls, off this thread, and the
// same results, in code that serves one job and has no handles. Where one misses a target, the time is Node's and
// Effect's, or that of a contract which its comment names.
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import type { Contender, Task } from "../task.js"

// They run only in the main setting, so these are Effect 4's.
export const { callback } = Effect as unknown as { readonly callback: typeof Effect.async }
const { flattenArray, fromEffectRepeat } = Stream as unknown as {
  fromEffectRepeat<A>(next: Effect.Effect<A>): Stream.Stream<A>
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
  flattenArray(Stream.takeWhile(fromEffectRepeat(next), (batch) => batch.length > 0))
