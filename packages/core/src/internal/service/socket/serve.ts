import type * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import type * as Scope from "effect/Scope"
import type { IoError } from "../../../IoError.js"
import { type Background, finishOrDie, isBackground } from "../../effect/background.js"
import { catchAll, type DurationInput, isOnlyInterrupted } from "../../effect/compat.js"
import { type AnyFiber, currentFiber, scopedFiberStarter, startFiber } from "../../effect/fiber.js"
import { LinkedList, type ListItem } from "../../effect/linkedList.js"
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

interface Session extends ListItem<Session> {
  readonly connection: Connection
  readonly owner: Owner
  /** Set when the handler starts. */
  fiber: AnyFiber | undefined
  /** Set while the connection lingers after its handler's fiber has ended. */
  linger: Background<unknown> | undefined
}

/** The connections that are being handled or closed. Each handler has a fiber that only this class interrupts. */
class Sessions implements Consumer {
  private readonly running = new LinkedList<Session>()
  private readonly ended = new Signal()
  private readonly startScoped = scopedFiberStarter()
  private isStopped = false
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
    const session: Session = {
      connection,
      owner,
      fiber: undefined,
      linger: undefined,
      previous: undefined,
      next: undefined,
    }
    this.running.push(session)
    const handle = Effect.suspend(() => {
      // Only now is the close in place, so only now may the fiber be interrupted.
      session.fiber = currentFiber()
      return this.isStopped ? Effect.interrupt : this.handler(connection)
    })
    this.startScoped(handle, this.close.bind(this, session))
  }

  untilFewerThan(count: number): Effect.Effect<void> {
    return Effect.suspend(() =>
      this.running.size < count ? Effect.void : Effect.flatMap(this.ended.changed(), () => this.untilFewerThan(count)),
    )
  }

  stop(gracePeriod: DurationInput | undefined): Effect.Effect<void> {
    if (gracePeriod === undefined) return this.interruptAll(() => Effect.void)
    const cut = Effect.suspend(() => {
      this.isCut = true
      return this.interruptAll((connection) => connection.abort)
    })
    return Effect.suspend(() => {
      const deadline = startFiber(Effect.flatMap(Effect.sleep(gracePeriod), () => cut))
      return Effect.flatMap(this.untilFewerThan(1), () => Effect.asVoid(Fiber.interrupt(deadline)))
    })
  }

  private interruptAll(before: (connection: Connection) => Effect.Effect<void>): Effect.Effect<void> {
    const interruptOne = (session: Session): Effect.Effect<void> =>
      Effect.flatMap(before(session.connection), () => this.interrupt(session))
    return Effect.suspend(() => {
      this.isStopped = true
      const all = Effect.forEach(this.running.toArray(), interruptOne, { concurrency: "unbounded", discard: true })
      return Effect.flatMap(all, () => this.untilFewerThan(1))
    })
  }

  private interrupt(session: Session): Effect.Effect<void> {
    if (session.fiber === undefined) return Effect.void
    return Effect.map(Fiber.interrupt(session.fiber), () => {
      const { linger } = session
      if (linger === undefined) return
      linger.detach()
      this.endLinger(session, linger)
    })
  }

  private close(session: Session, exit: Exit.Exit<unknown, unknown>): Effect.Effect<void> {
    const closing = session.owner.closeOnce(exit)
    if (Exit.isFailure(exit)) return this.endAfter(session, Effect.ensuring(exit, finishOrDie(closing)))
    if (!isBackground(closing)) return this.endAfter(session, finishOrDie(closing))
    // Most connections linger, and a fiber that waited for that would be a measurable part of the cost of a short one.
    session.linger = closing
    closing.whenEnded(this.endLinger.bind(this, session, closing))
    return Effect.void
  }

  private endLinger(session: Session, linger: Background<unknown>): void {
    session.linger = undefined
    const outcome = linger.outcome()
    if (outcome === Effect.void) this.end(session)
    else this.startScoped(Effect.orDie(outcome), (exit) => this.endAfter(session, exit))
  }

  private endAfter(session: Session, work: Effect.Effect<unknown, unknown>): Effect.Effect<void> {
    const end = Effect.sync(() => this.end(session))
    return Effect.matchCauseEffect(work, {
      onSuccess: () => end,
      onFailure: (cause) => Effect.ensuring(this.report(session.connection, cause), end),
    })
  }

  private end(session: Session): void {
    this.running.remove(session)
    this.ended.notify()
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
