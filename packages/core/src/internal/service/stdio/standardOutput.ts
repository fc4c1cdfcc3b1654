// The drivers of stdout and stderr, over the plain writers that a platform gives.
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import type { IoError } from "../../../IoError.js"
import { LineBuffer } from "../../buffer/lineBuffer.js"
import { WriteBuffer } from "../../buffer/writeBuffer.js"
import { closed } from "../../bytes/check.js"
import type { Slices } from "../../bytes/slices.js"
import { type Attempt, complete, type Moved, offer, type WriteDriver } from "../../driver/driver.js"
import type { Writer } from "../../driver/interfaces.js"
import type { Origin } from "../../driver/origin.js"
import { retryInterrupted, type RetryPolicy } from "../../driver/retry.js"
import { writeSlices } from "../../driver/writeAll.js"
import { catchAllCause, type DurationInput, hasInterruption } from "../../effect/compat.js"
import { yieldToEventLoop } from "../../effect/fairness.js"
import { type AnyFiber, startFiber } from "../../effect/fiber.js"
import { Lock } from "../../effect/sync.js"
import { writesTo } from "../../inflight/closing.js"
import { writeDriverOf } from "../../inflight/userDrivers.js"
import { SectionLock, type Sections } from "./sectionLock.js"

/** A write buffer that is never stale: what it accepts goes out in the next iteration of the event loop. */
export class StdoutDriver implements WriteDriver<IoError> {
  readonly lock: Lock
  readonly flush: Effect.Effect<void, IoError>
  readonly shutdown: Effect.Effect<void, IoError>
  readonly prompt: boolean | undefined
  readonly origin: Origin | undefined
  readonly buffer: WriteBuffer<IoError>
  /** Whether bytes were accepted since all was last written out. */
  private isBehind = false
  /** After a failure, nothing more is accepted until a flush has succeeded: the next caller meets the failure. */
  private hasFailed = false
  private nextDrain: AnyFiber | undefined = undefined

  constructor(
    private readonly inner: Writer,
    byLine: boolean,
    sections: Sections,
  ) {
    this.buffer = new (byLine ? LineBuffer : WriteBuffer)(inner)
    this.lock = new SectionLock(sections, this.buffer.lock)
    this.prompt = this.buffer.prompt
    this.origin = this.buffer.origin
    writesTo(this.lock, [this.buffer])
    this.flush = this.shutdown = this.catchingUp(this.buffer.flush)
  }

  acceptAll(data: Uint8Array | string): boolean {
    if (this.hasFailed || !this.buffer.acceptAll(data)) return false
    this.drainSoon()
    return true
  }

  write(slices: Slices, moved: Moved): Attempt<IoError> {
    return this.accepting(complete(() => this.buffer.write(slices, moved)))
  }

  writeAll(slices: Slices, moved: Moved, retry: RetryPolicy): Effect.Effect<void, IoError> {
    return this.accepting(this.buffer.writeAll(slices, moved, retry), retry)
  }

  /** Writes out all that was accepted, whoever has a section. A failure is left for the next caller, or the close. */
  drain(): Effect.Effect<void> {
    const ifBehind = (effect: () => Effect.Effect<void>): Effect.Effect<void> =>
      Effect.suspend(() => (this.needsDrain ? effect() : Effect.void))
    const writeOut = (): Effect.Effect<void> => {
      const all = Effect.flatMap(this.buffer.drain(retryInterrupted), () => retryInterrupted(this.inner.flush))
      return catchAllCause(this.catchingUp(all), () => Effect.void)
    }
    return ifBehind(() => this.buffer.lock.with(ifBehind(writeOut)))
  }

  close(exit: Exit.Exit<unknown, unknown>, timeout: DurationInput | undefined): Effect.Effect<void> {
    const stopDraining = Effect.suspend(() => (this.nextDrain ? Fiber.interrupt(this.nextDrain) : Effect.void))
    return Effect.ensuring(this.buffer.close(exit, timeout), stopDraining)
  }

  private get needsDrain(): boolean {
    return this.isBehind && !this.hasFailed && !this.buffer.isClosed
  }

  private drainSoon(): void {
    this.isBehind = true
    if (this.nextDrain !== undefined) return
    const untilCaughtUp: Effect.Effect<void> = yieldToEventLoop.pipe(
      Effect.flatMap(() => this.drain()),
      Effect.flatMap(() => {
        if (this.needsDrain) return untilCaughtUp
        this.nextDrain = undefined
        return Effect.void
      }),
    )
    this.nextDrain = startFiber(untilCaughtUp)
  }

  private accepting<A>(
    write: Effect.Effect<A, IoError>,
    retry: RetryPolicy = retryInterrupted,
  ): Effect.Effect<A, IoError> {
    // Before the write: a file reports its count from outside any fiber, where none can be started.
    const accept = Effect.suspend(() => {
      this.drainSoon()
      return this.watched(write)
    })
    return Effect.suspend(() => (this.hasFailed ? Effect.flatMap(retry(this.flush), () => accept) : accept))
  }

  private catchingUp(flush: Effect.Effect<void, IoError>): Effect.Effect<void, IoError> {
    return Effect.map(this.watched(flush), () => void (this.isBehind = this.hasFailed = false))
  }

  private watched<A>(call: Effect.Effect<A, IoError>): Effect.Effect<A, IoError> {
    return Effect.onExit(call, (exit) =>
      Effect.sync(() => void (this.hasFailed ||= Exit.isFailure(exit) && !hasInterruption(exit.cause))),
    )
  }
}

/** A writer with no buffer, each of whose writes comes after `drainStdout`. */
export const stderrDriver = (
  inner: Writer,
  sections: Sections,
  drainStdout: Effect.Effect<void>,
  isClosed: () => boolean,
): WriteDriver<IoError> => {
  const target = writeDriverOf(inner)
  const flush = Effect.suspend(() => (isClosed() ? closed("flush", target.origin) : inner.flush))
  const afterStdout = <A>(write: Effect.Effect<A, IoError>): Effect.Effect<A, IoError> =>
    Effect.flatMap(drainStdout, () => (isClosed() ? closed("write", target.origin) : write))
  return {
    lock: new SectionLock(sections, new Lock()),
    flush,
    shutdown: flush,
    prompt: target.prompt,
    origin: target.origin,
    write: (slices, moved) => afterStdout(complete(() => offer(target, slices, moved))),
    writeAll: (slices, moved, retry) =>
      afterStdout(Effect.flatMap(writeSlices(target, slices, moved, retry), () => retry(flush))),
  }
}
