// One name for what Effect 3 and Effect 4 spell differently. Names are looked up by string, because a bundler
// rejects a static reference to an export that the installed major lacks.
import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Effectable from "effect/Effectable"
import * as Exit from "effect/Exit"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import type * as Queue from "effect/Queue"
import type * as Schedule from "effect/Schedule"
import * as Scope from "effect/Scope"

export const member = <T>(module: object, name: string): T => (module as Record<string, unknown>)[name] as T

export const isV4 = member(Effect, "forkChild") !== undefined

export const pick = <T>(module: object, v3: string, v4: string): T => member<T>(module, isV4 ? v4 : v3)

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

/** `boolean` if a queue with the errors `E` can be ended, for which Effect 4 needs `Done` among them. */
export type IfEndable<E> = IsV4 extends true
  ? [Extract<E, { readonly _tag: "Done" }>] extends [never]
    ? false
    : boolean
  : boolean

/** Whatever `Effect.sleep` takes: `"5 seconds"`, milliseconds or a `Duration`. */
export type DurationInput = Parameters<typeof Effect.sleep>[0]

// ---- Services and scopes

/** Makes the key of a service. */
export const makeTag: <Service>(key: string) => Tag<Service> = pick(Context, "GenericTag", "Service")

/** As `Effect.flatMap` on the key, which on Effect 4 takes two more operations. */
export const withService: <Service, A, E, R>(
  tag: Tag<Service>,
  use: (service: Service) => Effect.Effect<A, E, R>,
) => Effect.Effect<A, E, R | Service> = isV4
  ? (tag, use) => (tag as unknown as { use(f: unknown): never }).use(use)
  : member(Effect, "flatMap")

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

const fork = member<(parent: Scope.Scope, order: unknown) => Effect.Effect<CloseableScope>>(Scope, "fork")
const SEQUENTIAL = isV4 ? "sequential" : { _tag: "Sequential" }

/** A scope that closes with `parent`, unless it has been closed before. */
export const forkScope = (parent: Scope.Scope): Effect.Effect<CloseableScope> => fork(parent, SEQUENTIAL)

/** Effect 3 keeps the state private. Were it renamed, the answer would always be no. */
export const isScopeClosed = (scope: Scope.Scope): boolean =>
  (scope as { readonly state?: { readonly _tag?: unknown } }).state?._tag === "Closed"

// ---- Failures

export const hasDefect: (cause: Cause.Cause<unknown>) => boolean = pick(Cause, "isDie", "hasDies")

export const hasInterruption: (cause: Cause.Cause<unknown>) => boolean = pick(Cause, "isInterrupted", "hasInterrupts")

export const failureOf: <E>(cause: Cause.Cause<E>) => Option.Option<E> = pick(Cause, "failureOption", "findErrorOption")

export const isOnlyInterrupted = (cause: Cause.Cause<unknown>): boolean =>
  !hasDefect(cause) && Option.isNone(failureOf(cause))

/** Recovers from every typed failure. */
export const catchAll: <A, E, R, A2, E2, R2>(
  effect: Effect.Effect<A, E, R>,
  recover: (error: E) => Effect.Effect<A2, E2, R2>,
) => Effect.Effect<A | A2, E2, R | R2> = pick(Effect, "catchAll", "catch")

export const catchAllCause: <A, E, R, A2, E2, R2>(
  effect: Effect.Effect<A, E, R>,
  recover: (cause: Cause.Cause<E>) => Effect.Effect<A2, E2, R2>,
) => Effect.Effect<A | A2, E2, R | R2> = pick(Effect, "catchAllCause", "catchCause")

/** Effect 4 only: an `onExit` whose finalizer need not give an Effect. */
export const onExitPrimitive: <A, E, R>(
  effect: Effect.Effect<A, E, R>,
  finalize: (exit: Exit.Exit<A, E>) => Effect.Effect<void> | undefined,
) => Effect.Effect<A, E, R> = member(Effect, "onExitPrimitive")

/** Effect 4's own `onInterrupt` is built of filters, and runs a finalizer that does nothing after every success. */
export const onInterrupt: <A, E>(
  effect: Effect.Effect<A, E>,
  cleanUp: () => Effect.Effect<void>,
) => Effect.Effect<A, E> = isV4
  ? (effect, cleanUp) =>
      onExitPrimitive(effect, (exit) => (Exit.isFailure(exit) && hasInterruption(exit.cause) ? cleanUp() : undefined))
  : member(Effect, "onInterrupt")

export const retryWhile: <A, E, In>(
  effect: Effect.Effect<A, E>,
  options: { readonly schedule: Schedule.Schedule<unknown, In>; readonly while: (error: E) => boolean },
) => Effect.Effect<A, E> = member(Effect, "retry")

/** Runs every Effect, first to last, even after one has failed, and then fails with the first failure. */
export const eachRegardless = <E>(effects: ReadonlyArray<Effect.Effect<void, E>>): Effect.Effect<void, E> =>
  Effect.flatMap(Effect.forEach(effects, Effect.exit), (exits) => exits.find(Exit.isFailure) ?? Effect.void)

// ---- The runtime

export const yieldNow: Effect.Effect<void> = isV4
  ? member(Effect, "yieldNow")
  : member<() => Effect.Effect<void>>(Effect, "yieldNow")()

/** The base of an Effect of our own. Effect 3 runs it through `commit`, and Effect 4 through `asEffect`. */
export const CustomEffect: new () => object = member(Effectable, "Class")
