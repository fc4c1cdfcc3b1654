import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Scope from "effect/Scope"
import { type CloseableScope, forkScope, inScope } from "./compat.js"

/**
 * Opens something in a scope of its own, which closes with the caller's, or at once if the opening fails. Closed early,
 * it leaves nothing behind in the caller's scope, however long that lives.
 */
export const inChildScope = <A, E, R>(
  open: (scope: CloseableScope) => Effect.Effect<A, E, R>,
): Effect.Effect<A, E, Exclude<R, Scope.Scope> | Scope.Scope> =>
  Effect.acquireUseRelease(
    Effect.flatMap(Effect.scope, forkScope),
    (scope) => inScope(open(scope), scope),
    (scope, exit) => (Exit.isSuccess(exit) ? Effect.void : Scope.close(scope, exit)),
  )

type Close<E> = (exit: Exit.Exit<unknown, unknown>) => Effect.Effect<void, E>

/** Hands the scope a way to close a handle, and gives the handle's own `close`. Only the first closing is run. */
export type Own<E> = (close: Close<E>) => Effect.Effect<void, E>

/**
 * Opens a handle with a wait that can be interrupted. `open` calls `own` synchronously as it gets the resource, so
 * nothing leaks, wherever an interruption lands. A failure to close is typed in `close`, and a defect in the scope.
 */
export const owning = <A, E, E2, R>(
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
      return Effect.uninterruptible(Effect.ensuring(closeOnce(Exit.void), Scope.close(scope, Exit.void)))
    }
    // Added afterwards: a scope that has closed during the wait then runs it at once.
    return Effect.onExit(open(own), () =>
      Scope.addFinalizerExit(scope, (exit) => Effect.uninterruptible(Effect.orDie(closeOnce(exit)))),
    )
  })
