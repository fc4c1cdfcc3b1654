// A call that the system runs by itself, as Node's thread pool does. It ends in a callback whatever is interrupted, so
// a handle can own it without a fiber, which is slow to start on Effect 3.
import * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"
import type { Owned } from "../inflight/call.js"
import { bracket } from "./bracket.js"
import { callback, CustomEffect } from "./portable.js"
import { Signal } from "./signal.js"

/**
 * Starts a call, and tells `done` how it ended, once. It must not throw.
 *
 * @param isWanted False once the call is to be undone. It must then tell nobody else of its result.
 */
export type Begin<A, E> = (done: (outcome: Exit.Exit<A, E>) => void, isWanted: () => boolean) => void

/** An Effect too. Nothing can call it off, so an interruption waits for it. */
export type SystemCall<A, E> = Effect.Effect<A, E> & Plan<A, E>

class Running<A, E> implements Owned<A, E> {
  readonly ended = new Signal()
  outcome: Exit.Exit<A, E> | undefined = undefined
  private isWanted = true

  constructor(
    begin: Begin<A, E>,
    private readonly isCancelSafe: boolean,
    onEnd?: (outcome: Exit.Exit<A, E>) => void,
  ) {
    const done = (outcome: Exit.Exit<A, E>): void => {
      this.outcome = outcome
      if (this.isWanted) onEnd?.(outcome)
      this.ended.notify()
    }
    begin(done, () => this.isWanted)
  }

  interrupt(): Effect.Effect<void> {
    return Effect.suspend(() => {
      if (this.outcome !== undefined) return Effect.void
      this.isWanted = !this.isCancelSafe
      return this.ended.changed()
    })
  }
}

class Plan<A, E> extends CustomEffect {
  constructor(
    private readonly begin: Begin<A, E>,
    private readonly isCancelSafe: boolean,
    private readonly inFiber?: () => Effect.Effect<A, E>,
  ) {
    super()
  }

  /** Starts it with no fiber. Only in the step in which it was made: after that, run it as an Effect. */
  launch(): Owned<A, E> {
    return new Running(this.begin, this.isCancelSafe)
  }

  /**
   * The same call, between `enter` and `leave`.
   *
   * @param enter Gives an outcome to refuse the call with, and then `leave` does not run.
   * @param inFiber What to run instead as an Effect, if `enter` is right only in this step.
   */
  between(
    enter: () => Exit.Exit<never, E> | undefined,
    leave: (outcome: Exit.Exit<A, E>) => void,
    inFiber?: () => Effect.Effect<A, E>,
  ): SystemCall<A, E> {
    const begin: Begin<A, E> = (done, isWanted) => {
      const refusal = enter()
      if (refusal !== undefined) return done(refusal)
      this.begin((outcome) => {
        leave(outcome)
        done(outcome)
      }, isWanted)
    }
    // An inner call that has its own way to run in a fiber keeps it.
    inFiber ??=
      this.inFiber &&
      (() =>
        bracket(
          enter,
          (refusal) => refusal ?? this.commit(),
          (refusal, outcome) => refusal ?? leave(outcome),
        ))
    return new Plan(begin, this.isCancelSafe, inFiber) as SystemCall<A, E>
  }

  commit(): Effect.Effect<A, E> {
    if (this.inFiber !== undefined) return this.inFiber()
    if (this.isCancelSafe) return callback<A, E>((resume) => new Running(this.begin, true, resume).interrupt())
    // It must not look like a wait that has done nothing, or a user's adapter around it would lose its count.
    return Effect.uninterruptible(callback<A, E>((resume) => this.begin(resume, () => true)))
  }

  asEffect(): Effect.Effect<A, E> {
    return this.commit()
  }
}

/** @param isCancelSafe Whether an interruption may drop its result: it moves no bytes, or reads at an offset. */
export const syscall = <A, E>(begin: Begin<A, E>, isCancelSafe: boolean): SystemCall<A, E> =>
  new Plan(begin, isCancelSafe) as SystemCall<A, E>

export const isSystemCall = <A, E>(effect: Effect.Effect<A, E>): effect is SystemCall<A, E> => effect instanceof Plan
