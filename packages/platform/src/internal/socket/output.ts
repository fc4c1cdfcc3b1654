// The writing half of a bridged socket. Their `write` keeps the array and gives no count when it is interrupted, as a
// stream does, so it is an `Outlet`. Once their `run` is over it waits for ever, so it is used only until then.
import type { Outlet, Settle } from "@effect-io/core/private"
import type { IoError } from "@effect-io/core/IoError"
import type * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"

/** How long a write that they had taken may go on after their `run`. Nothing tells it from one that waits for ever. */
const LAST_WRITE_TIMEOUT = "5 seconds"

export interface TheirWriter {
  write(bytes: Uint8Array): Effect.Effect<void, unknown>
  /** Releases their writer, which half-closes a socket that can do that. */
  readonly release: Effect.Effect<void>
  errorOf(cause: Cause.Cause<unknown>): IoError
}

type Running = Fiber.Fiber<void, unknown> & {
  addObserver(observer: (exit: Exit.Exit<void, unknown>) => void): unknown
}

type Start = (effect: Effect.Effect<void, unknown>) => Running

export class SocketOutput implements Outlet {
  private sending: Running | undefined
  private settle: Settle | undefined
  private isOver = false
  private hasFailedItself = false

  /** @param start Runs an Effect at once, in a fiber that ends with the socket's scope. */
  constructor(
    private readonly theirs: TheirWriter,
    private readonly start: Start,
  ) {}

  watch(settle: Settle): void {
    this.settle = settle
  }

  state(): "ready" | "full" | "over" {
    return this.isOver ? "over" : this.sending === undefined ? "ready" : "full"
  }

  write(chunk: Uint8Array, settle: Settle): void {
    this.send(this.theirs.write(chunk), settle)
  }

  end(): void {
    this.start(Effect.map(this.lastWrite(), () => this.send(this.theirs.release, (error) => this.settle?.(error))))
  }

  /** The scope closes their socket. */
  abort(): void {}

  release(): void {}

  /** A failure of their `run` that cost no written byte is the reader's to report. */
  failureIsKnown(): boolean {
    return !this.hasFailedItself
  }

  /** Takes no more, as their `run` is over. The Effect sees the last write out. */
  finish(error: IoError | undefined): Effect.Effect<void> {
    this.isOver = true
    const { sending } = this
    const giveUp: Effect.Effect<unknown> =
      sending === undefined ? Effect.never : Effect.delay(Fiber.interrupt(sending), LAST_WRITE_TIMEOUT)
    return Effect.map(Effect.raceFirst(this.lastWrite(), giveUp), () => this.settle?.(error))
  }

  private lastWrite(): Effect.Effect<unknown> {
    return this.sending === undefined ? Effect.void : Fiber.await(this.sending)
  }

  private send(effect: Effect.Effect<void, unknown>, settle: Settle): void {
    const fiber = this.start(effect)
    this.sending = fiber
    fiber.addObserver((exit) => {
      this.sending = undefined
      if (Exit.isSuccess(exit)) return settle()
      this.hasFailedItself = true
      settle(this.theirs.errorOf(exit.cause))
    })
  }
}
