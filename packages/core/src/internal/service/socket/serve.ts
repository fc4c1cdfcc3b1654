import type * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import type * as Scope from "effect/Scope"
import type { IoError } from "../../../IoError.js"
import { catchAll, type DurationInput, isOnlyInterrupted } from "../../effect/compat.js"
import { type AnyFiber, currentFiber, fiberStarter, startFiber } from "../../effect/fiber.js"
import { Signal } from "../../effect/sync.js"
import { acceptSome, type Consumer, type Owner } from "./accept.js"
import type { Connection, Listener } from "./types.js"

/** Options of `serve`. */
export interface ServeOptions {
  /** The most connections that are handled at once. Further ones wait in the listener's backlog. No limit by default. */
  readonly maxConnections?: number | undefined
  /**
   * How long running handlers may go on after the server is interrupted. Connections that are still open then are
   * reset. With none, the handlers are interrupted at once, and their connections close in the usual way.
   */
  readonly gracePeriod?: DurationInput | undefined
}

export type Handler = (connection: Connection) => Effect.Effect<unknown, unknown, Scope.Scope>

/** A failed accept is mostly a lack of descriptors or memory, which trying again at once would not cure. */
const ACCEPT_PAUSE: DurationInput = "100 millis"

/** The next connection, or `undefined` once the listener has closed. */
export const nextConnection = (listener: Listener): Effect.Effect<Connection | undefined, IoError, Scope.Scope> =>
  catchAll(listener.accept, (error) => (error._tag === "Closed" ? Effect.succeed(undefined) : Effect.fail(error)))

/** The connections that are being handled, each in a fiber that only this class interrupts. */
class Sessions implements Consumer {
  private readonly running = new Map<Connection, AnyFiber>()
  private readonly ended = new Signal()
  private readonly startFiber = fiberStarter()
  private isCut = false

  /** Handlers get the services of the running fiber. */
  constructor(
    private readonly handler: Handler,
    readonly maxCount: number,
  ) {}

  hasRoomToSpare(): boolean {
    return this.running.size + 1 < this.maxCount
  }

  /** Handles `connection` in a scope of its own, and then has `owner` close it. */
  start(connection: Connection, owner: Owner): void {
    let isOver = false
    const end = (): void => {
      isOver = true
      this.running.delete(connection)
      this.ended.notify()
    }
    const close = (exit: Exit.Exit<unknown, unknown>): Effect.Effect<void> =>
      Effect.matchCauseEffect(
        Exit.isSuccess(exit) ? owner.finalize(exit) : Effect.onExit(exit, () => owner.finalize(exit)),
        {
          onSuccess: () => (end(), Effect.void),
          onFailure: (cause) => Effect.ensuring(this.report(connection, cause), Effect.sync(end)),
        },
      )
    const begin = (): ReturnType<Handler> => {
      // The handler's first steps may stop the server, before `startFiber` has returned.
      this.running.set(connection, currentFiber()!)
      return this.handler(connection)
    }
    // Few frames, since an idle connection keeps them.
    const handle = Effect.scoped(Effect.interruptible(Effect.suspend(begin)))
    const fiber = this.startFiber(Effect.uninterruptible(Effect.flatMap(Effect.exit(handle), close)))
    if (!isOver) this.running.set(connection, fiber)
  }

  untilFewerThan(count: number): Effect.Effect<void> {
    return Effect.suspend(() =>
      this.running.size < count ? Effect.void : Effect.flatMap(this.ended.changed(), () => this.untilFewerThan(count)),
    )
  }

  stop(gracePeriod: DurationInput | undefined): Effect.Effect<void> {
    const interruptAll = this.forEach((_, fiber) => Fiber.interrupt(fiber))
    if (gracePeriod === undefined) return interruptAll
    const cut = Effect.suspend(() => {
      this.isCut = true
      return this.forEach((connection, fiber) => Effect.flatMap(connection.abort, () => Fiber.interrupt(fiber)))
    })
    return Effect.suspend(() => {
      const deadline = startFiber(Effect.flatMap(Effect.sleep(gracePeriod), () => cut))
      return Effect.flatMap(this.untilFewerThan(1), () => Effect.asVoid(Fiber.interrupt(deadline)))
    })
  }

  private forEach(f: (connection: Connection, fiber: AnyFiber) => Effect.Effect<unknown>): Effect.Effect<void> {
    return Effect.suspend(() =>
      Effect.forEach([...this.running], ([connection, fiber]) => f(connection, fiber), {
        concurrency: "unbounded",
        discard: true,
      }),
    )
  }

  private report(connection: Connection, cause: Cause.Cause<unknown>): Effect.Effect<void> {
    if (this.isCut || isOnlyInterrupted(cause)) return Effect.void
    return Effect.logError(`The handler of ${connection.remoteAddress} failed`, cause)
  }
}

/** Accepts connections until the listener closes, and then waits for their handlers. */
const acceptLoop = (listener: Listener, sessions: Sessions): Effect.Effect<void> => {
  const loop: Effect.Effect<void> = Effect.matchEffect(
    Effect.flatMap(sessions.untilFewerThan(sessions.maxCount), () => acceptSome(listener, sessions)),
    {
      onSuccess: () => loop,
      onFailure: (error) =>
        error._tag === "Closed"
          ? sessions.untilFewerThan(1)
          : Effect.flatMap(Effect.logWarning(error.message), () => Effect.delay(loop, ACCEPT_PAUSE)),
    },
  )
  return loop
}

export const serve = (listener: Listener, handler: Handler, options: ServeOptions | undefined): Effect.Effect<void> =>
  Effect.suspend(() => {
    const sessions = new Sessions(handler, options?.maxConnections ?? Infinity)
    return Effect.onError(acceptLoop(listener, sessions), () =>
      Effect.flatMap(listener.close, () => sessions.stop(options?.gracePeriod)),
    )
  })
