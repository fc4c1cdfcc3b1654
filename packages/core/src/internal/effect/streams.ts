// Streams, sinks and queues, on both majors.
import * as Cause from "effect/Cause"
import * as Channel from "effect/Channel"
import * as Chunk from "effect/Chunk"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Queue from "effect/Queue"
import type * as Scope from "effect/Scope"
import * as Sink from "effect/Sink"
import * as Stream from "effect/Stream"
import { catchAll, type Dequeue, type Enqueue, hasInterruption, isV4, member, pick } from "./compat.js"
import { sleepOnEventLoop } from "./fairness.js"

/** Gives the next batch of a stream, or `undefined` at its end. */
export type Pull<A, E> = Effect.Effect<ReadonlyArray<A> | undefined, E>

type Raw = Effect.Effect<unknown, unknown>

/** A stream that opens a resource, and holds it while it runs. */
export const unwrapScoped: <A, E, R, E2, R2>(
  open: Effect.Effect<Stream.Stream<A, E2, R2>, E, R>,
) => Stream.Stream<A, E | E2, R2 | Exclude<R, Scope.Scope>> = pick(Stream, "unwrapScoped", "unwrap")

/** A stream of the batches that `pull` gives. No batch may be empty. */
export const streamFromPull = <A, E>(pull: Pull<A, E>): Stream.Stream<A, E> => {
  if (isV4) {
    const done = member<() => Raw>(Cause, "done")
    const next = Effect.flatMap(pull, (batch) => (batch === undefined ? done() : Effect.succeed(batch)))
    return member<(open: Raw) => Stream.Stream<A, E>>(Stream, "fromPull")(Effect.succeed(next))
  }
  // A loop of our own takes fewer steps than `repeatEffectChunkOption`.
  const channel = <T>(name: string): T => member<T>(Channel, name)
  const flatMap = channel<<T>(first: unknown, next: (result: T) => unknown) => unknown>("flatMap")
  const write = channel<(chunk: unknown) => unknown>("write")
  const loop: unknown = flatMap<ReadonlyArray<A> | undefined>(
    channel<(pull: Raw) => unknown>("fromEffect")(pull),
    (batch) => (batch === undefined ? channel("void") : flatMap(write(chunkOf(batch)), () => loop)),
  )
  return member<(loop: unknown) => Stream.Stream<A, E>>(Stream, "fromChannel")(loop)
}

const chunkOf = pick<(items: ReadonlyArray<unknown>) => unknown>(Chunk, "unsafeFromArray", "fromArrayUnsafe")

const arrayOf = <A>(batch: unknown): ReadonlyArray<A> =>
  isV4 ? (batch as ReadonlyArray<A>) : Chunk.toReadonlyArray(batch as Chunk.Chunk<A>)

/** Opens a stream, to pull its batches one at a time from any fiber. */
export const pullFromStream = <A, E, R>(
  stream: Stream.Stream<A, E, R>,
): Effect.Effect<Pull<A, E>, never, R | Scope.Scope> =>
  Effect.flatMap(Effect.context<R>(), (context) =>
    Effect.map(Stream.toPull(Stream.provideContext(stream, context) as Stream.Stream<A, E>), (raw) =>
      catchAll(Effect.map(raw as Raw, arrayOf<A>), (stop) => {
        const isDone = isV4 && member<(value: unknown) => boolean>(Cause, "isDone")(stop)
        const error = isV4 ? (isDone ? Option.none() : Option.some(stop as E)) : (stop as Option.Option<E>)
        return Option.isSome(error) ? Effect.fail(error.value) : Effect.succeed(undefined)
      }),
    ),
  )

/** A sink that hands each batch to `write`, and ends with the result of `finish`. `open` runs once for each use. */
export const sinkFromBatches = <In, A, E>(
  open: () => {
    readonly write: (batch: ReadonlyArray<In>) => Effect.Effect<void, E>
    readonly finish: Effect.Effect<A, E>
  },
): Sink.Sink<A, In, never, E> =>
  Sink.suspend(() => {
    const { write, finish } = open()
    type ForEach = (each: (batch: unknown) => Raw) => Sink.Sink<void, In, never, E>
    const each = pick<ForEach>(Sink, "forEachChunk", "forEachArray")((batch) => write(arrayOf(batch)))
    return Sink.mapEffect(each, () => finish)
  })

/** A queue's items, until it is shut down or, on Effect 4, ended. */
export const streamFromQueue = <A, E>(
  queue: Dequeue<A, E>,
): Stream.Stream<A, Exclude<E, { readonly _tag: "Done" }>> => {
  type Items = Stream.Stream<A, never>
  const items = member<(queue: unknown) => Items>(Stream, "fromQueue")(queue)
  if (!isV4) return items
  // Effect 4 passes a shutdown on as an interruption.
  type CatchCause = (stream: Items, recover: (cause: Cause.Cause<never>) => Items) => Items
  return member<CatchCause>(Stream, "catchCause")(items, (cause) =>
    hasInterruption(cause) ? Stream.empty : Stream.failCause(cause),
  )
}

/** Offers an item to a queue, and says what became of it. */
export const offerToQueue = <A, E>(queue: Enqueue<A, E>, item: A): Effect.Effect<"taken" | "dropped" | "closed"> =>
  Effect.matchCause(member<(queue: unknown, item: A) => Effect.Effect<boolean>>(Queue, "offer")(queue, item), {
    // Effect 3 interrupts an offer to a queue that is shut down.
    onFailure: () => "closed" as const,
    onSuccess: (taken) => {
      if (taken) return "taken"
      return isV4 && member<{ readonly _tag: string }>(queue, "state")._tag !== "Open" ? "closed" : "dropped"
    },
  })

const DRAIN_POLL_MILLIS = 5

/** Ends a queue after its items. Effect 3 can only shut one down, which drops them, and has no event for an empty one. */
export const endQueue = <A, E>(queue: Enqueue<A, E>): Effect.Effect<void> => {
  const call = <T>(name: string): Effect.Effect<T> => member<(queue: unknown) => Effect.Effect<T>>(Queue, name)(queue)
  if (isV4) return Effect.asVoid(call("end"))
  return Effect.suspend(() => {
    const size = (queue as unknown as { unsafeSize(): Option.Option<number> }).unsafeSize()
    if (!Option.exists(size, (count) => count > 0)) return call<void>("shutdown")
    return Effect.flatMap(sleepOnEventLoop(DRAIN_POLL_MILLIS), () => endQueue(queue))
  })
}
