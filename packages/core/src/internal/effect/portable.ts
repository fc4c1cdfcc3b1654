// The one module that knows how Effect 3 and Effect 4 differ. Names are looked up by string, because a bundler
// rejects a static reference to an export that the installed major lacks.
import * as Cause from "effect/Cause"
import * as Channel from "effect/Channel"
import * as Chunk from "effect/Chunk"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Effectable from "effect/Effectable"
import type * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import * as Queue from "effect/Queue"
import * as Runtime from "effect/Runtime"
import type * as Schedule from "effect/Schedule"
import * as Scheduler from "effect/Scheduler"
import * as Scope from "effect/Scope"
import * as Sink from "effect/Sink"
import * as Stream from "effect/Stream"

const member = <T>(module: object, name: string): T => (module as Record<string, unknown>)[name] as T

const isV4 = member(Effect, "forkChild") !== undefined

const pick = <T>(module: object, v3: string, v4: string): T => member<T>(module, isV4 ? v4 : v3)

// ---- Types

type IsV4 = "forkChild" extends keyof typeof Effect ? true : false

/* eslint-disable @typescript-eslint/ban-ts-comment -- each branch names a type that only one major has */
// prettier-ignore
/** The key of a service. */
export type Tag<Service> =
  /** @ts-ignore */
  IsV4 extends true ? Context.Service<Service, Service> : Context.Tag<Service, Service>

// prettier-ignore
/** The taking side of a `Queue`. Only Effect 4's can fail. */
export type Dequeue<A, E> =
  /** @ts-ignore */
  IsV4 extends true ? Queue.Dequeue<A, E> : Queue.Dequeue<A>

// prettier-ignore
/** The offering side of a `Queue`. Only Effect 4's can fail. */
export type Enqueue<A, E> =
  /** @ts-ignore */
  IsV4 extends true ? Queue.Enqueue<A, E> : Queue.Enqueue<A>
/* eslint-enable @typescript-eslint/ban-ts-comment */

/** Whatever `Effect.sleep` takes: `"5 seconds"`, milliseconds or a `Duration`. */
export type DurationInput = Parameters<typeof Effect.sleep>[0]

// ---- Services and scopes

/** Makes the key of a service. */
export const makeTag: <Service>(key: string) => Tag<Service> = pick(Context, "GenericTag", "Service")

/** A layer whose service lives as long as the layer. */
export const layerScoped: <Service, E, R>(
  tag: Tag<Service>,
  make: Effect.Effect<Service, E, R>,
) => Layer.Layer<Service, E, Exclude<R, Scope.Scope>> = pick(Layer, "scoped", "effect")

/** Runs an Effect so that what it opens closes with `scope`. */
export const inScope: <A, E, R>(
  effect: Effect.Effect<A, E, R>,
  scope: Scope.Scope,
) => Effect.Effect<A, E, Exclude<R, Scope.Scope>> = pick(Scope, "extend", "provide")

/** A scope that its holder can close. */
export type CloseableScope = Parameters<typeof Scope.close>[0]

/** A scope that closes with `parent`, unless it has been closed before. */
export const forkScope = (parent: Scope.Scope): Effect.Effect<CloseableScope> =>
  member<(parent: Scope.Scope, order: unknown) => Effect.Effect<CloseableScope>>(Scope, "fork")(
    parent,
    isV4 ? "sequential" : { _tag: "Sequential" },
  )

// ---- Failures

export const hasDefect: (cause: Cause.Cause<unknown>) => boolean = pick(Cause, "isDie", "hasDies")

export const hasInterruption: (cause: Cause.Cause<unknown>) => boolean = pick(Cause, "isInterrupted", "hasInterrupts")

export const failureOf: <E>(cause: Cause.Cause<E>) => Option.Option<E> = pick(Cause, "failureOption", "findErrorOption")

/** Recovers from every typed failure. */
export const catchAll: <A, E, R, A2, E2, R2>(
  effect: Effect.Effect<A, E, R>,
  recover: (error: E) => Effect.Effect<A2, E2, R2>,
) => Effect.Effect<A | A2, E2, R | R2> = pick(Effect, "catchAll", "catch")

export const catchAllCause: <A, E, R, A2, E2, R2>(
  effect: Effect.Effect<A, E, R>,
  recover: (cause: Cause.Cause<E>) => Effect.Effect<A2, E2, R2>,
) => Effect.Effect<A | A2, E2, R | R2> = pick(Effect, "catchAllCause", "catchCause")

export const retryWhile: <A, E, In>(
  effect: Effect.Effect<A, E>,
  options: { readonly schedule: Schedule.Schedule<unknown, In>; readonly while: (error: E) => boolean },
) => Effect.Effect<A, E> = member(Effect, "retry")

// ---- Fibers

/** The fields of a running fiber that are used here. Each major has only its own half. */
interface FiberState {
  currentOpCount: number
  // Effect 3
  readonly currentContext: Context.Context<never>
  readonly currentRuntimeFlags: number
  readonly currentScheduler: object
  readonly _asyncInterruptor?: unknown
  getFiberRefs(): unknown
  // Effect 4
  readonly context: Context.Context<never>
  readonly interruptible: boolean
  readonly currentDispatcher: { scheduleTask(task: () => void, priority: number): void }
  readonly cache?: { readonly scheduler?: { readonly executionMode?: string } }
  readonly _yielded?: unknown
}

const getCurrent = pick<() => unknown>(Fiber, "getCurrentFiber", "getCurrent")

/** The fiber that is running now, if there is one. */
export const currentFiber: () => object | undefined = isV4
  ? (getCurrent as () => object | undefined)
  : () => Option.getOrUndefined(getCurrent() as Option.Option<object>)

const running = currentFiber as () => FiberState | undefined

/** A service of the running fiber, read without a step of the runtime. */
export const currentService = <Service>(tag: Tag<Service>): Service | undefined => {
  const fiber = running()
  return fiber && Option.getOrUndefined(Context.getOption(isV4 ? fiber.context : fiber.currentContext, tag))
}

const STEPS_TO_DELIVER = 32

/**
 * Effect suspends a busy fiber between any two steps, and an interruption that lands then drops the result in hand.
 * This puts the next such pause off, so that a result that was just taken from a handle reaches its caller.
 */
export const postponeYield = (): void => {
  const fiber = running()
  if (fiber !== undefined) fiber.currentOpCount -= STEPS_TO_DELIVER
}

export interface StartedFiber<A, E> extends Fiber.Fiber<A, E> {
  addObserver(observer: (exit: Exit.Exit<A, E>) => void): () => void
}

type Fork = (environment: unknown) => <A, E>(effect: Effect.Effect<A, E>) => StartedFiber<A, E>
const runFork: Fork = isV4 ? member(Effect, "runForkWith") : member(Runtime, "runFork")
const makeRuntime = member<(parts: object) => unknown>(Runtime, "make")

type Start = <A, E>(effect: Effect.Effect<A, E>) => StartedFiber<A, E>

/** Takes the services that the running fiber has now, to start fibers with them later, from anywhere. */
export const fiberStarter = (): Start => {
  const parent = running()!
  if (isV4) return runFork(parent.context)
  const runtime = makeRuntime({
    context: parent.currentContext,
    runtimeFlags: parent.currentRuntimeFlags,
    fiberRefs: parent.getFiberRefs(),
  })
  return (effect) => runFork(runtime)(Effect.interruptible(effect))
}

/** Starts `effect` at once in a fiber that has the running fiber's services, and that nobody interrupts unasked. */
export const startFiber: Start = (effect) => fiberStarter()(effect)

/** Interrupts a fiber without a step of the runtime, and does not wait for it. */
export const interruptNow = (fiber: object): void => {
  type Interruptible = { interruptUnsafe(): void; unsafeInterruptAsFork(by: unknown): void; id(): unknown }
  const target = fiber as Interruptible
  if (isV4) target.interruptUnsafe()
  else target.unsafeInterruptAsFork(target.id())
}

const INTERRUPTION_FLAG = 1

export const isInterruptible = (fiber: object): boolean =>
  isV4 ? (fiber as FiberState).interruptible : ((fiber as FiberState).currentRuntimeFlags & INTERRUPTION_FLAG) !== 0

/** A token that stays the same for as long as `fiber` stays in one wait. */
export const currentWait = (fiber: object): unknown =>
  (isV4 ? (fiber as FiberState)._yielded : (fiber as FiberState)._asyncInterruptor) ?? undefined

/** Whether the running fiber is under `runSync`, where nothing may wait for the event loop. */
export const isSynchronous = (): boolean =>
  isV4
    ? running()?.cache?.scheduler?.executionMode === "sync"
    : running()?.currentScheduler instanceof member<new () => object>(Scheduler, "SyncScheduler")

export const yieldNow: Effect.Effect<void> = isV4
  ? member(Effect, "yieldNow")
  : member<() => Effect.Effect<void>>(Effect, "yieldNow")()

type Callback = <A, E = never>(
  register: (resume: (result: Effect.Effect<A, E>) => void) => void | Effect.Effect<void>,
) => Effect.Effect<A, E>

const rawCallback = pick<Callback>(Effect, "async", "callback")

/** Waits for a callback. The Effect that `register` returns, if any, runs when the wait is interrupted. */
export const callback: Callback = isV4
  ? rawCallback
  : (register) =>
      rawCallback((resume) => {
        // Effect 3 installs the clean-up some steps after `register` has run.
        postponeYield()
        return register(resume)
      })

/** Resumes a waiting fiber, but never inside another one: Effect 4 would run it there, in the middle of a change. */
export const wake = (resume: (result: Effect.Effect<void>) => void): void => {
  const waker = isV4 ? running() : undefined
  if (waker === undefined) resume(Effect.void)
  else waker.currentDispatcher.scheduleTask(() => resume(Effect.void), 0)
}

/** The base of an Effect of our own. Effect 3 runs it through `commit`, and Effect 4 through `asEffect`. */
export const CustomEffect: new () => object = member(Effectable, "Class")

// ---- Streams, sinks and queues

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
