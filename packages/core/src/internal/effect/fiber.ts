// All that touches a fiber directly. Three fields that are used here are private to Effect, so each use is probed once,
// and has a slower fallback.
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Option from "effect/Option"
import * as Runtime from "effect/Runtime"
import * as Scheduler from "effect/Scheduler"
import * as Scope from "effect/Scope"
import * as Tracer from "effect/Tracer"
import { isV4, member, onExitPrimitive, pick, type Tag, yieldNow } from "./compat.js"

/** The public members that are used here. Each major has only its own half. */
interface PublicMembers {
  // Effect 3
  readonly currentContext: Context.Context<never>
  readonly currentScheduler: object
  readonly currentTracer: object
  getFiberRefs(): unknown
  unsafeInterruptAsFork(by: unknown): void
  // Effect 4
  readonly context: Context.Context<never>
  readonly currentDispatcher: { scheduleTask(task: () => void, priority: number): void }
  getRef<A>(reference: unknown): A
  interruptUnsafe(): void
}

interface PrivateFields {
  currentOpCount: number
  // Effect 3
  readonly currentRuntimeFlags: number
  readonly _asyncInterruptor?: unknown
  // Effect 4
  readonly interruptible: boolean
  readonly _yielded?: unknown
}

type RuntimeFiber = AnyFiber & PublicMembers

export interface AnyFiber extends Fiber.Fiber<unknown, unknown> {
  addObserver(observer: (exit: Exit.Exit<unknown, unknown>) => void): () => void
}

const getCurrent = pick<() => unknown>(Fiber, "getCurrentFiber", "getCurrent")

/** The fiber that is running now, if there is one. */
export const currentFiber: () => AnyFiber | undefined = isV4
  ? (getCurrent as () => AnyFiber | undefined)
  : () => Option.getOrUndefined(getCurrent() as Option.Option<AnyFiber>)

const running = currentFiber as () => (RuntimeFiber & PrivateFields) | undefined

const contextOf = (fiber: RuntimeFiber): Context.Context<never> => (isV4 ? fiber.context : fiber.currentContext)

/** A service of the running fiber, read synchronously. */
export const currentService = <Service>(tag: Tag<Service>): Service | undefined => {
  const fiber = running()
  return fiber && Option.getOrUndefined(Context.getOption(contextOf(fiber), tag))
}

const tracerReference = member(Tracer, "Tracer")

/** The tracer of the running fiber. */
export const currentTracer = (): object => (isV4 ? running()!.getRef(tracerReference) : running()!.currentTracer)

// ---- Starting and interrupting

/** Starts `effect` at once, in a fiber that nobody interrupts unasked. `onExit` may be called before this returns. */
type Start = <A, E>(effect: Effect.Effect<A, E>, onExit?: (exit: Exit.Exit<A, E>) => void) => AnyFiber

type Fork = (environment: unknown) => (effect: Effect.Effect<unknown, unknown>) => RuntimeFiber
const runFork: Fork = isV4 ? member(Effect, "runForkWith") : member(Runtime, "runFork")

const observed = <A, E>(fiber: AnyFiber, onExit: ((exit: Exit.Exit<A, E>) => void) | undefined): AnyFiber => {
  if (onExit !== undefined) fiber.addObserver(onExit as (exit: Exit.Exit<unknown, unknown>) => void)
  return fiber
}

const fiberRefsOf = (fiber: RuntimeFiber): unknown => (isV4 ? undefined : fiber.getFiberRefs())

/** What `runFork` takes. */
const environmentOf = (context: Context.Context<never>, fiberRefs: unknown): unknown => {
  if (isV4) return context
  const runtimeFlags = member(Runtime, "defaultRuntimeFlags")
  return member<(parts: object) => unknown>(Runtime, "make")({ context, runtimeFlags, fiberRefs })
}

const startIn = <A, E>(
  environment: unknown,
  effect: Effect.Effect<A, E>,
  onExit: ((exit: Exit.Exit<A, E>) => void) | undefined,
): AnyFiber => {
  const fork = runFork(environment)
  // Effect 3 logs a fiber that ends in a failure as an unhandled error.
  return isV4 ? observed(fork(effect), onExit) : observed(fork(Effect.exit(effect)), onExit && flattening(onExit))
}

const flattening =
  <A, E>(onExit: (exit: Exit.Exit<A, E>) => void) =>
  (exit: Exit.Exit<Exit.Exit<A, E>>): void =>
    onExit(Exit.isSuccess(exit) ? exit.value : (exit as Exit.Exit<never>))

/** Captures what the running fiber passes on. The function that it gives takes services to add, or to replace. */
export const captureRuntime = (): ((services?: Context.Context<never>) => Start) => {
  const inherited = contextOf(running()!)
  const fiberRefs = fiberRefsOf(running()!)
  return (services) => {
    const environment = environmentOf(
      services === undefined ? inherited : Context.merge(inherited, services),
      fiberRefs,
    )
    return (effect, onExit) => startIn(environment, effect, onExit)
  }
}

/** Captures the running fiber's services, to start fibers with them later, from anywhere. */
export const fiberStarter = (): Start => captureRuntime()()

type AnyExit = Exit.Exit<unknown, unknown>

/** Starts `Effect.onExit(Effect.scoped(effect), finalize)` at once, in a fiber that nobody interrupts unasked. */
type StartScoped = (
  effect: Effect.Effect<unknown, unknown, Scope.Scope>,
  finalize: (exit: AnyExit) => Effect.Effect<void>,
) => void

const makeScope = member<() => Scope.Scope>(Scope, "makeUnsafe")
const closeScope = member<(scope: Scope.Scope, exit: AnyExit) => Effect.Effect<void> | undefined>(Scope, "closeUnsafe")

/** As `fiberStarter`, for fibers with a scope each. On Effect 4 they are born with it, which saves steps and a frame. */
export const scopedFiberStarter = (): StartScoped => {
  if (!isV4) {
    const start = fiberStarter()
    return (effect, finalize) => start(Effect.onExit(Effect.scoped(effect), finalize))
  }
  const inherited = contextOf(running()!)
  return (effect, finalize) => {
    const scope = makeScope()
    const close = (exit: AnyExit): Effect.Effect<void> => {
      const finalizers = closeScope(scope, exit)
      if (finalizers === undefined) return finalize(exit)
      return Effect.flatMap(Effect.exit(Effect.ensuring(exit, finalizers)), finalize)
    }
    runFork(Context.add(inherited, Scope.Scope, scope))(onExitPrimitive(effect as Effect.Effect<unknown>, close))
  }
}

export const startFiber: Start = (effect, onExit) => {
  const parent = running()!
  return startIn(environmentOf(contextOf(parent), fiberRefsOf(parent)), effect, onExit)
}

/** Interrupts a fiber synchronously, and does not wait for it. */
export const interruptNow = (fiber: AnyFiber): void =>
  isV4
    ? (fiber as RuntimeFiber).interruptUnsafe()
    : (fiber as RuntimeFiber).unsafeInterruptAsFork(member<(fiber: AnyFiber) => unknown>(Fiber, "id")(fiber))

const schedulerReference = member(Scheduler, "Scheduler")

/** The scheduler of the running fiber, if one is running. */
export const currentScheduler = (): object | undefined => {
  const fiber = running()
  return fiber && (isV4 ? fiber.getRef<object>(schedulerReference) : fiber.currentScheduler)
}

/** Whether the `runSync` that made a scheduler is still on the stack. Fibers inherit a scheduler, and outlive that. */
const isFlushing = new WeakMap<object, boolean>()

/** Whether the running fiber is under `runSync`, where nothing may wait for the event loop. */
export const isSynchronous = (): boolean => {
  const scheduler = currentScheduler()
  if (scheduler === undefined) return false
  const isOfRunSync = isV4
    ? member(scheduler, "executionMode") === "sync"
    : scheduler instanceof member<new () => object>(Scheduler, "SyncScheduler")
  if (isOfRunSync && !isFlushing.has(scheduler)) {
    isFlushing.set(scheduler, true)
    void Promise.resolve().then(() => isFlushing.set(scheduler, false))
  }
  return isOfRunSync && isFlushing.get(scheduler)!
}

// ---- Waiting

type Callback = <A, E = never>(
  register: (resume: (result: Effect.Effect<A, E>) => void) => void | Effect.Effect<void>,
) => Effect.Effect<A, E>

const rawCallback = pick<Callback>(Effect, "async", "callback")

/** Waits for a callback. The Effect that `register` returns, if any, runs when the wait is interrupted. */
export const callback: Callback = isV4
  ? rawCallback
  : // Effect 3 installs the clean-up some operations after `register` has run, and must not yield in between.
    (register) =>
      canPostponeYield()
        ? rawCallback((resume) => (postponeYield(), register(resume)))
        : Effect.flatMap(yieldNow, () => rawCallback(register))

/** Resumes a waiting fiber, but never inside another one: Effect 4 would run it there, in the middle of a change. */
export const wake = (resume: (result: Effect.Effect<void>) => void): void => {
  const waker = isV4 ? running() : undefined
  if (waker === undefined) resume(Effect.void)
  else waker.currentDispatcher.scheduleTask(() => resume(Effect.void), 0)
}

// ---- Private fields

const OPERATIONS_TO_DELIVER = 32

/**
 * Effect suspends a busy fiber between any two operations, and an interruption that lands then drops the result in
 * hand. This puts the next such yield off, so that a result that was just taken from a handle reaches its caller.
 */
export const postponeYield = (): void => {
  const fiber = running()
  if (fiber !== undefined && canPostponeYield()) fiber.currentOpCount -= OPERATIONS_TO_DELIVER
}

/** The operations since `fiber` was last resumed, less what `postponeYield` took off. */
export const operationCount = (fiber: object): number | undefined =>
  canPostponeYield() ? (fiber as PrivateFields).currentOpCount : undefined

const INTERRUPTION_FLAG = 1

export const isInterruptible = (fiber: object): boolean =>
  isV4 ? (fiber as PrivateFields).interruptible : !!((fiber as PrivateFields).currentRuntimeFlags & INTERRUPTION_FLAG)

/** A token that stays the same for as long as `fiber` stays in one wait. */
export const currentWait = (fiber: object): unknown =>
  (isV4 ? (fiber as PrivateFields)._yielded : (fiber as PrivateFields)._asyncInterruptor) ?? undefined

let probed: { readonly opCount: boolean; readonly waits: boolean } | undefined

const probe = (): NonNullable<typeof probed> => {
  const resumes: Array<(result: Effect.Effect<void>) => void> = []
  const wait = rawCallback<void>((resume) => void resumes.push(resume))
  let stage = "new"
  const overspend = Effect.suspend(() => {
    running()!.currentOpCount += 2 ** 30
    stage = "overspent"
    return Effect.sync(() => (stage = "did not yield"))
  })
  const [, open, masked] = [overspend, wait, Effect.uninterruptible(wait)].map((effect) =>
    Effect.runFork(Effect.exit(effect as Effect.Effect<unknown>)),
  ) as [object, object, object]
  const isWaiting = currentWait(open) !== undefined && currentWait(open) !== currentWait(masked)
  const waits = isWaiting && isInterruptible(open) === true && isInterruptible(masked) === false
  const opCount = stage === "overspent"
  for (const resume of resumes) resume(Effect.void)
  return { opCount, waits }
}

/** Whether `postponeYield` works on the installed Effect. */
export const canPostponeYield = (): boolean => (probed ??= probe()).opCount

/** Whether `isInterruptible` and `currentWait` work on the installed Effect. */
export const canInspectWaits = (): boolean => (probed ??= probe()).waits
