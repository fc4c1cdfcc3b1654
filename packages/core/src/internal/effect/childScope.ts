import type * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Scope from "effect/Scope"
import { type Closing, finishClosing, finishOrDie } from "./background.js"
import { catchAllCause, type CloseableScope, forkScope, inScope, isScopeClosed } from "./compat.js"

/**
 * Opens something in a scope of its own, which closes with the caller's, or at once if the opening fails. Closed early,
 * it leaves nothing behind in the caller's scope, however long that lives.
 */
export const inChildScope = <A, E, R>(
  open: (scope: CloseableScope) => Effect.Effect<A, E, R>,
): Effect.Effect<A, E, Exclude<R, Scope.Scope> | Scope.Scope> =>
  withChild((scope, _, restore) =>
    closingOnFailure(
      scope,
      restore(
        inScope(
          Effect.suspend(() => open(scope)),
          scope,
        ),
      ),
    ),
  )

/** What `Effect.uninterruptibleMask` gives. */
export type Restore = <A, E, R>(effect: Effect.Effect<A, E, R>) => Effect.Effect<A, E, R>

/** Forks the caller's scope. `open` is uninterruptible, but for what it restores. */
const withChild = <A, E, R>(
  open: (scope: CloseableScope, parent: Scope.Scope, restore: Restore) => Effect.Effect<A, E, R>,
): Effect.Effect<A, E, R | Scope.Scope> =>
  Effect.uninterruptibleMask((restore) =>
    Effect.flatMap(Effect.scope, (parent) =>
      Effect.flatMap(forkScope(parent), (scope) => open(scope, parent, restore)),
    ),
  )

const closeAndFail = <E>(scope: CloseableScope, cause: Cause.Cause<E>): Effect.Effect<never, E> =>
  Effect.flatMap(Scope.close(scope, Exit.failCause(cause)), () => Effect.failCause(cause))

const closingOnFailure = <A, E, R>(scope: CloseableScope, open: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  catchAllCause(open, (cause) => closeAndFail(scope, cause))

/** For each scope of `aroundHandle`, the handles that `owning` has made in it, and their own scopes. */
const ownedIn = new WeakMap<Scope.Scope, Map<object, Scope.Scope>>()

/** As `inChildScope`, around the opening of one handle. If `owning` made that, its `close` closes this scope too. */
export const aroundHandle = <A extends object, E, R>(
  open: Effect.Effect<A, E, R>,
): Effect.Effect<A, E, Exclude<R, Scope.Scope> | Scope.Scope> =>
  inChildScope((scope) => {
    const owned = new Map<object, Scope.Scope>()
    ownedIn.set(scope, owned)
    return Effect.tap(open, (handle) => {
      const inner = owned.get(handle)
      return inner === undefined ? Effect.void : Scope.addFinalizerExit(inner, (exit) => Scope.close(scope, exit))
    })
  })

/** The place in a scope of a resource that has no `close`, and can finish by itself. */
export interface Lease {
  /** Takes the resource out of its scope, with no release: it holds nothing now that the collector cannot free. */
  end(): void
  /** Whether the scope has closed since `end`, so that calls must fail as they would after a release. */
  hasExpired(): boolean
}

class ChildLease implements Lease {
  hasEnded = false

  constructor(
    private readonly scope: CloseableScope,
    private readonly parent: Scope.Scope,
  ) {}

  end(): void {
    if (this.hasEnded) return
    this.hasEnded = true
    // This may be an event's listener, with no fiber to fork from.
    Effect.runFork(Scope.close(this.scope, Exit.void))
  }

  hasExpired(): boolean {
    return this.hasEnded && isScopeClosed(this.parent)
  }
}

/** As `Effect.acquireRelease`, for a resource that is given a `Lease`. */
export const acquireLeased = <A, E>(
  acquire: (lease: Lease) => Effect.Effect<A, E>,
  release: (resource: A, exit: Exit.Exit<unknown, unknown>) => Effect.Effect<void>,
): Effect.Effect<A, E, Scope.Scope> =>
  withChild((scope, parent) => {
    const lease = new ChildLease(scope, parent)
    const acquired = Effect.acquireRelease(
      Effect.suspend(() => acquire(lease)),
      (resource, exit) => (lease.hasEnded ? Effect.void : release(resource, exit)),
    )
    return closingOnFailure(scope, inScope(acquired, scope))
  })

/** It is called as the closing starts, uninterruptibly, so it may act at once. */
type Close<E> = (exit: Exit.Exit<unknown, unknown>) => Closing<E>

/** Hands the scope a way to close a handle, and gives the handle's own `close`. Only the first closing is run. */
export type Own<E> = (close: Close<E>) => Effect.Effect<void, E>

/** A handle's way to close. Its owner calls `closeOnce`, unless the handle's own `close` has come first. */
export class Ownership<E> {
  private pending: Close<E> | undefined = undefined

  /** @param scope The handle's own, if it has one. It closes with the handle. */
  constructor(private readonly scope?: CloseableScope) {}

  own(close: Close<E>): Effect.Effect<void, E> {
    this.pending = close
    return Effect.suspend(this.closeEarly.bind(this))
  }

  /** Call it uninterruptibly. */
  closeOnce(exit: Exit.Exit<unknown, unknown>): Closing<E> {
    const close = this.pending
    this.pending = undefined
    return close?.(exit) ?? Effect.void
  }

  private closeEarly(): Effect.Effect<void, E> {
    const close = Effect.suspend(() => finishClosing(this.closeOnce(Exit.void)))
    return Effect.uninterruptible(this.scope ? Effect.ensuring(close, Scope.close(this.scope, Exit.void)) : close)
  }
}

const finalizerOf =
  (ownership: Ownership<unknown>) =>
  (exit: Exit.Exit<unknown, unknown>): Effect.Effect<void> =>
    Effect.uninterruptibleMask(() => finishOrDie(ownership.closeOnce(exit)))

/**
 * Opens a handle with a wait that can be interrupted. `open` calls `own` synchronously as it gets the resource, so
 * nothing leaks, wherever an interruption lands. A failure to close is typed in `close`, and a defect in the scope.
 */
export const owning = <A extends object, E, E2, R>(
  open: (own: Own<E2>) => Effect.Effect<A, E, R>,
): Effect.Effect<A, E, Exclude<R, Scope.Scope> | Scope.Scope> =>
  withChild((scope, parent, restore) => {
    const ownership = new Ownership<E2>(scope)
    const opening = Effect.suspend(() => open((close) => ownership.own(close)))
    // After the opening, so that a scope that has closed during the wait closes the handle at once.
    const addFinalizer = Scope.addFinalizerExit(scope, finalizerOf(ownership))
    return Effect.matchCauseEffect(restore(inScope(opening, scope)), {
      onSuccess: (handle) => (ownedIn.get(parent)?.set(handle, scope), Effect.as(addFinalizer, handle)),
      onFailure: (cause) => Effect.flatMap(addFinalizer, () => closeAndFail(scope, cause)),
    })
  })
