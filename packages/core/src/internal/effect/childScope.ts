import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Scope from "effect/Scope"
import { catchAllCause, type CloseableScope, forkScope, inScope, isScopeClosed } from "./compat.js"

/**
 * Opens something in a scope of its own, which closes with the caller's, or at once if the opening fails. Closed early,
 * it leaves nothing behind in the caller's scope, however long that lives.
 */
export const inChildScope = <A, E, R>(
  open: (scope: CloseableScope) => Effect.Effect<A, E, R>,
): Effect.Effect<A, E, Exclude<R, Scope.Scope> | Scope.Scope> =>
  Effect.uninterruptibleMask((restore) => withChild((scope) => restore(inScope(open(scope), scope))))

/** Forks the caller's scope, and closes the fork if `open` fails. It must not be interrupted before `open` runs. */
const withChild = <A, E, R>(
  open: (scope: CloseableScope, parent: Scope.Scope) => Effect.Effect<A, E, R>,
): Effect.Effect<A, E, R | Scope.Scope> =>
  Effect.flatMap(Effect.scope, (parent) =>
    Effect.flatMap(forkScope(parent), (scope) =>
      catchAllCause(
        Effect.suspend(() => open(scope, parent)),
        (cause) => Effect.flatMap(Scope.close(scope, Exit.failCause(cause)), () => Effect.failCause(cause)),
      ),
    ),
  )

/** The scope that `owning` made for each handle. */
const scopeOfHandle = new WeakMap<object, Scope.Scope>()

/** As `inChildScope`, around the opening of one handle. If `owning` made that, its `close` closes this scope too. */
export const aroundHandle = <A extends object, E, R>(
  open: Effect.Effect<A, E, R>,
): Effect.Effect<A, E, Exclude<R, Scope.Scope> | Scope.Scope> =>
  inChildScope((scope) =>
    Effect.tap(open, (handle) => {
      const inner = scopeOfHandle.get(handle)
      return inner === undefined ? Effect.void : Scope.addFinalizerExit(inner, (exit) => Scope.close(scope, exit))
    }),
  )

/** The place in a scope of a resource that has no `close`, and can finish by itself. */
export interface Lease {
  /** Takes the resource out of its scope, with no release: it holds nothing now that the collector cannot free. */
  readonly end: () => void
  /** Whether the scope has closed since `end`, so that calls must fail as they would after a release. */
  readonly hasExpired: () => boolean
}

/** As `Effect.acquireRelease`, for a resource that is given a `Lease`. */
export const acquireLeased = <A, E>(
  acquire: (lease: Lease) => Effect.Effect<A, E>,
  release: (resource: A, exit: Exit.Exit<unknown, unknown>) => Effect.Effect<void>,
): Effect.Effect<A, E, Scope.Scope> =>
  Effect.uninterruptible(
    withChild((scope, parent) => {
      let hasEnded = false
      const lease: Lease = {
        end: () => {
          if (hasEnded) return
          hasEnded = true
          // This may be an event's listener, with no fiber to fork from.
          Effect.runFork(Scope.close(scope, Exit.void))
        },
        hasExpired: () => hasEnded && isScopeClosed(parent),
      }
      const acquired = Effect.acquireRelease(acquire(lease), (resource, exit) =>
        hasEnded ? Effect.void : release(resource, exit),
      )
      return inScope(acquired, scope)
    }),
  )

type Close<E> = (exit: Exit.Exit<unknown, unknown>) => Effect.Effect<void, E>

/** Hands the scope a way to close a handle, and gives the handle's own `close`. Only the first closing is run. */
export type Own<E> = (close: Close<E>) => Effect.Effect<void, E>

/**
 * Opens a handle with a wait that can be interrupted. `open` calls `own` synchronously as it gets the resource, so
 * nothing leaks, wherever an interruption lands. A failure to close is typed in `close`, and a defect in the scope.
 */
export const owning = <A extends object, E, E2, R>(
  open: (own: Own<E2>) => Effect.Effect<A, E, R>,
): Effect.Effect<A, E, Exclude<R, Scope.Scope> | Scope.Scope> =>
  inChildScope((scope) => {
    let pending: Close<E2> | undefined
    const closeOnce: Close<E2> = (exit) =>
      Effect.suspend(() => {
        const close = pending
        pending = undefined
        return close?.(exit) ?? Effect.void
      })
    const own: Own<E2> = (close) => {
      pending = close
      return Effect.suspend(() =>
        Effect.uninterruptible(Effect.ensuring(closeOnce(Exit.void), Scope.close(scope, Exit.void))),
      )
    }
    // Added afterwards: a scope that has closed during the wait then runs it at once.
    return Effect.onExit(open(own), (opened) => {
      if (Exit.isSuccess(opened)) scopeOfHandle.set(opened.value, scope)
      return Scope.addFinalizerExit(scope, (exit) => Effect.uninterruptible(Effect.orDie(closeOnce(exit))))
    })
  })
