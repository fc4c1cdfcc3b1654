// The fast path. One `yield*` through Effect's runtime costs several times the work of returning a buffered
// line. An eager Effect has an iterator of its own that tries the work first, and on a hit hands the result straight
// to the generator. It is still a lazy Effect: nothing happens until it is run or yielded.
import * as Effect from "effect/Effect"
import { CustomEffect, isV4, yieldNow } from "./compat.js"
import { dueYield } from "./fairness.js"
import { currentFiber, postponeYield } from "./fiber.js"

/** The answer of a step that cannot finish now: the Effect to run instead. */
export class Later<A, E> {
  constructor(readonly effect: Effect.Effect<A, E>) {}
}

/**
 * `instanceof` walks the whole prototype chain of a result, which for an `Option` is a tenth of a buffered read. On Node
 * 20, the `constructor` of a typed array is slower still.
 */
export const isLater = <A, B, E>(result: A | Later<B, E>): result is Later<B, E> =>
  typeof result === "object" && !ArrayBuffer.isView(result) && result?.constructor === Later

/** What a step gives: its result, or the way on. */
export type Step<A, E> = A | Later<A, E>

export const failed = <E>(error: E): Later<never, E> => new Later(Effect.fail(error))

/** Hands what a step has just given to Effect's runtime, with no yield before the caller has it. */
export const deliver = <A, E>(result: Step<A, E>): Effect.Effect<A, E> => {
  if (isLater(result)) return result.effect
  postponeYield()
  return Effect.succeed(result)
}

/** On a hit it is its own iterator, which is over at once, and its own result. */
class Eager<A, E, X, Y> {
  readonly done = true
  value: A | undefined = undefined

  constructor(
    private readonly step: (x: X, y: Y) => Step<A, E>,
    private readonly x: X,
    private readonly y: Y,
  ) {}

  next(): this {
    return this
  }

  commit(): Effect.Effect<A, E> {
    const pause = dueYield()
    return pause === undefined ? deliver(this.step(this.x, this.y)) : this.runAfter(pause)
  }

  [Symbol.iterator](): unknown {
    // Effect 4's `fnUntracedEager` iterates outside any fiber, where a step has no services.
    const pause = isV4 && currentFiber() === undefined ? yieldNow : dueYield()
    if (pause !== undefined) return this.runAfter(pause)[Symbol.iterator]()
    const result = this.step(this.x, this.y)
    if (isLater(result)) return result.effect[Symbol.iterator]()
    this.value = result
    return this
  }

  private runAfter(pause: Effect.Effect<void>): Effect.Effect<A, E> {
    return Effect.flatMap(pause, () => deliver(this.step(this.x, this.y)))
  }
}

// Not `extends`: the call of a base constructor is a good part of the cost of a hit.
Object.setPrototypeOf(Eager.prototype, CustomEffect.prototype as object)
// Effect 4 calls `commit` by this name.
Object.assign(Eager.prototype, { asEffect: Eager.prototype.commit })

/**
 * An Effect that runs `step` each time it is run. No interruption can come between a step and the delivery of its
 * result. A hot path passes the step's arguments here, which saves a closure.
 */
export const eager: {
  <A, E = never>(step: () => Step<A, E>): Effect.Effect<A, E>
  <A, E, X, Y>(step: (x: X, y: Y) => Step<A, E>, x: X, y: Y): Effect.Effect<A, E>
} = <A, E, X, Y>(step: (x: X, y: Y) => Step<A, E>, x?: X, y?: Y) =>
  new Eager(step, x as X, y as Y) as unknown as Effect.Effect<A, E>

/** Runs `effect`, and then goes on with `next`. */
export const after = <A, E, E2>(effect: Effect.Effect<unknown, E2>, next: Effect.Effect<A, E>): Later<A, E | E2> =>
  new Later(Effect.flatMap(effect, () => next))

type Body = (self: unknown, a: unknown, b: unknown, c: unknown) => unknown

const curried = (body: Body, a: unknown, b: unknown, c: unknown) => (self: unknown) => body(self, a, b, c)

/**
 * Lets a function take its handle first, or later in a `pipe`. Effect's own `dual` collects `arguments`, which costs
 * as much as the whole of a buffered read.
 */
export const dual = <F>(
  isDataFirst: (first: unknown, second: unknown) => boolean,
  body: (...args: Array<never>) => unknown,
): F =>
  ((a: unknown, b: unknown, c: unknown, d: unknown) =>
    isDataFirst(a, b) ? (body as Body)(a, b, c, d) : curried(body as Body, a, b, c)) as F
