// Their socket outlives its connections: the reading side opens each, and the writer uses whichever is open.
import { Signal } from "@effect-io/core/Backend"
import { catchAll } from "@effect-io/core/private"
import type { IoError } from "@effect-io/core/IoError"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { Sender } from "./sender.js"

/** One connection: its writing half, and what the major keeps for its reading half. */
export interface Session<State> {
  readonly sender: Sender
  readonly state: State
}

export class Sessions<State> {
  private current: Session<State> | undefined = undefined
  private readonly entered = new Signal()

  /** Makes `session` the one that is written to, until the scope closes, or for good if it `isLast`. */
  enter(session: Session<State>, isLast = false): Effect.Effect<void, never, Scope.Scope> {
    const enter = Effect.sync(() => {
      this.current = session
      this.entered.notify()
    })
    return Effect.acquireRelease(enter, () =>
      Effect.sync(() => {
        if (this.current === session && !isLast) this.current = undefined
      }),
    )
  }

  /** Waits until there is a connection. */
  whenOpen<E>(use: (session: Session<State>) => Effect.Effect<void, E>): Effect.Effect<void, E> {
    return Effect.suspend(() =>
      this.current ? use(this.current) : Effect.flatMap(this.entered.changed(), () => this.whenOpen(use)),
    )
  }

  /** The end of their writer's scope half-closes. It cannot fail, so a failure goes to the reading half. */
  halfCloseWithScope(
    fail: (state: State, error: IoError) => Effect.Effect<unknown>,
  ): Effect.Effect<void, never, Scope.Scope> {
    return Effect.addFinalizer((exit) => {
      const session = this.current
      return session ? catchAll(session.sender.shutdown(exit), (error) => fail(session.state, error)) : Effect.void
    })
  }
}

/** Gives `open` the services that are there now, for when it is run without them. */
export const withServices = <A, E, R>(
  open: Effect.Effect<A, E, R>,
): Effect.Effect<Effect.Effect<A, E, Scope.Scope>, never, Exclude<R, Scope.Scope>> =>
  Effect.map(Effect.context<Exclude<R, Scope.Scope>>(), (services) =>
    Effect.flatMap(Effect.context<Scope.Scope>(), (later) =>
      Effect.provide(open, Context.merge(services, later) as Context.Context<R>),
    ),
  )
