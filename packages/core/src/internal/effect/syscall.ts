// A call is an Effect. One that the system runs by itself, as Node's thread pool does, can also be started with no
// fiber, which is slow to start on Effect 3. Only this file tells the two apart.
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import { catchAll, CustomEffect, isV4, onExitPrimitive } from "./compat.js"
import { type AnyFiber, callback, interruptNow, startFiber } from "./fiber.js"

/**
 * Starts a system call, and tells `done` how it ended, once. It must not throw.
 *
 * @param isWanted False once the call has been cancelled. It must then tell nobody else of its result.
 */
type Begin<A, E> = (done: (outcome: Exit.Exit<A, E>) => void, isWanted: () => boolean) => void

/** Effect 3 adds the fiber's span to an error only in `Effect.fail`, and `Cause.pretty` shows it. */
const withCallersSpan = <A, E>(outcome: Exit.Exit<A, E>): Effect.Effect<A, E> =>
  isV4 || Exit.isSuccess(outcome) ? outcome : catchAll(outcome, Effect.fail)

class PendingSyscall<A, E> extends CustomEffect {
  constructor(
    readonly begin: Begin<A, E>,
    readonly isCancelSafe: boolean,
    readonly inFiber?: () => Effect.Effect<A, E>,
  ) {
    super()
  }

  commit(): Effect.Effect<A, E> {
    if (this.inFiber !== undefined) return this.inFiber()
    // It must not look like a wait that has done nothing, or a user's adapter around it would lose its count.
    if (!this.isCancelSafe) {
      const isWanted = (): boolean => true
      return Effect.uninterruptible(
        callback<A, E>((resume) => this.begin((end) => resume(withCallersSpan(end)), isWanted)),
      )
    }
    return callback<A, E>((resume) => {
      let hasEnded = false
      let onCancelled: (() => void) | undefined
      this.begin(
        (outcome) => ((hasEnded = true), (onCancelled ?? resume)(withCallersSpan(outcome))),
        () => onCancelled === undefined,
      )
      return callback<void>((done) => (hasEnded ? done(Effect.void) : void (onCancelled = () => done(Effect.void))))
    })
  }

  asEffect(): Effect.Effect<A, E> {
    return this.commit()
  }
}

/**
 * A system call. Nothing can stop one, so an interruption waits for it.
 *
 * @param isCancelSafe Whether an interruption may then drop its result: it moves no bytes, or reads at an offset.
 */
export const syscall = <A, E>(begin: Begin<A, E>, isCancelSafe: boolean): Effect.Effect<A, E> =>
  new PendingSyscall(begin, isCancelSafe) as unknown as Effect.Effect<A, E>

/** A call that has started. */
export interface Task {
  /** The fiber that runs it, if it needs one. */
  readonly fiber?: AnyFiber
  /** Asks it to end, and does not wait. */
  interrupt(): void
}

/** Starts a call that was made synchronously before, and tells `done` how it ended, which may be at once. */
export const startCall = <A, E>(call: Effect.Effect<A, E>, done: (outcome: Exit.Exit<A, E>) => void): Task => {
  if (!(call instanceof PendingSyscall)) {
    const fiber = startFiber(call, done)
    return { fiber, interrupt: () => interruptNow(fiber) }
  }
  let isWanted = true
  ;(call as PendingSyscall<A, E>).begin(done, () => isWanted)
  return { interrupt: () => void (isWanted = !call.isCancelSafe) }
}

type Bracket = <A, E, R, Held>(
  enter: () => Held,
  use: (held: Held) => Effect.Effect<A, E, R>,
  leave: (held: Held, outcome: Exit.Exit<A, E>) => void,
) => Effect.Effect<A, E, R>

/** The finalizer is in place before `enter` runs, so this needs no mask. */
const bracketOn4: Bracket = (enter, use, leave) =>
  Effect.suspend(() => {
    let hasEntered = false
    let held: ReturnType<typeof enter>
    const run = Effect.suspend(() => {
      held = enter()
      hasEntered = true
      return use(held)
    })
    return onExitPrimitive(run, (outcome) => void (hasEntered && leave(held, outcome)))
  })

/** It takes fewer operations than Effect 3's `onExit`. */
const bracketOn3: Bracket = (enter, use, leave) =>
  Effect.uninterruptibleMask((restore) => {
    const held = enter()
    const end = <Outcome extends Parameters<typeof leave>[1]>(outcome: Outcome): Outcome => {
      leave(held, outcome)
      return outcome
    }
    return Effect.matchCauseEffect(restore(use(held)), {
      onFailure: (cause) => end(Exit.failCause(cause)),
      onSuccess: (result) => end(Exit.succeed(result)),
    })
  })

/**
 * Calls `enter`, runs the Effect that `use` gives, and then calls `leave`, however that ends. None of the three may
 * throw. Every call under a lock pays for this.
 */
export const bracket: Bracket = isV4 ? bracketOn4 : bracketOn3

/**
 * As `bracket`, around a call. A system call stays one.
 *
 * @param enter Gives an outcome to refuse the call with, and then `leave` does not run.
 * @param inFiber What a fiber runs instead, if `enter` is right only for a call that starts now.
 */
export const guardCall = <A, E>(
  call: Effect.Effect<A, E>,
  enter: () => Exit.Exit<never, E> | undefined,
  leave: () => void,
  inFiber?: () => Effect.Effect<A, E>,
): Effect.Effect<A, E> => {
  const inBracket = (): Effect.Effect<A, E> =>
    bracket(
      enter,
      (refusal) => (refusal === undefined ? call : withCallersSpan(refusal)),
      (refusal) => refusal ?? leave(),
    )
  if (!(call instanceof PendingSyscall)) return (inFiber ?? inBracket)()
  const begin: Begin<A, E> = (done, isWanted) => {
    const refusal = enter()
    if (refusal !== undefined) return done(refusal)
    ;(call as PendingSyscall<A, E>).begin((outcome) => (leave(), done(outcome)), isWanted)
  }
  return new PendingSyscall(begin, call.isCancelSafe, inFiber ?? (call.inFiber && inBracket)) as never
}
