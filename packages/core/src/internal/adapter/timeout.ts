// Drivers that give up waiting. Where the inner driver only says what to wait for, giving up leaves nothing behind.
// A call that has to be run may not be cancellable, so it goes on, with memory of its own, and the next caller takes it
// over.
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import { type Closed, type InvalidInput, NoProgress, type TimedOut } from "../../IoError.js"
import * as IoSlice from "../../IoSlice.js"
import type { ReadBuffer, ReadBufferError } from "../buffer/readBuffer.js"
import { StagingSize } from "../bytes/capacity.js"
import { invalidArgument } from "../bytes/check.js"
import { joined, NO_BYTES, type Slices } from "../bytes/slices.js"
import {
  type Attempt,
  type Moved,
  needsRunning,
  offer,
  type ReadDriver,
  report,
  type WriteDriver,
} from "../driver/driver.js"
import type { Origin } from "../driver/origin.js"
import { type RetryError, retryInterrupted } from "../driver/retry.js"
import { writeSlices } from "../driver/writeAll.js"
import type { DurationInput } from "../effect/compat.js"
import { after, eager, Later } from "../effect/fastPath.js"
import { Lock } from "../effect/sync.js"
import { lastFlush, StallWatch, writesTo } from "../inflight/closing.js"
import { InFlightCall } from "../inflight/inFlightCall.js"
import { UncountedBytes } from "../inflight/uncounted.js"
import { withDeadline } from "../inflight/waitPolicies.js"

export const checkTimeout = (timeout: DurationInput): InvalidInput | undefined =>
  typeof timeout === "number" && !(timeout >= 0)
    ? invalidArgument("withTimeout", "the timeout", "0 or more", timeout)
    : undefined

/** Every read is too large for `buffer`, which so holds only the bytes of a call that went on. */
export const timedReads = <E>(
  buffer: ReadBuffer<E>,
  timeout: DurationInput,
): ReadDriver<E | ReadBufferError | TimedOut> => ({
  prompt: buffer.prompt,
  read: (into, moved) =>
    buffer.readAtOnce(into, moved) ??
    buffer.lock.with(withDeadline("read", timeout, buffer.origin, (wait) => buffer.readLocked(into, moved, wait))),
})

type Operation = "write" | "flush" | "shutdown"
type TimedError = TimedOut | Closed | RetryError

/** A write that timed out has, for its caller, written nothing. What it writes later is uncounted. */
export class TimedWrites<E> implements WriteDriver<E | TimedError> {
  readonly lock: Lock = new Lock()
  readonly flush: Effect.Effect<void, E | TimedError> = this.passOn("flush")
  readonly shutdown: Effect.Effect<void, E | TimedError> = this.passOn("shutdown")
  readonly origin: Origin | undefined
  private readonly call: InFlightCall<E>
  private readonly staging = new StagingSize()
  private readonly uncounted = new UncountedBytes()
  /** What the call in flight does. */
  private pending: Operation = "write"
  /** Bytes that were counted as a retry, which turned out not to be one. They go out before all else. */
  private owed = NO_BYTES

  constructor(
    private readonly target: WriteDriver<E>,
    private readonly timeout: DurationInput,
  ) {
    this.origin = target.origin
    this.call = new InFlightCall(target.origin)
    writesTo(this.lock, [target])
  }

  write(slices: Slices, moved: Moved): Attempt<E | TimedError> {
    if (this.call.isAvailable && this.uncounted.isEmpty && this.owed.length === 0) {
      const direct = offer(this.target, slices, moved)
      if (typeof direct === "number") return direct
    }
    const write = Effect.map(
      this.run("write", () => this.attempt(slices, moved)),
      (count) => (this.uncounted.isEmpty ? count : report(moved, this.uncounted.takeAll())),
    )
    const takeOver = eager<number, E | TimedError>(() => {
      if (this.uncounted.isEmpty) return new Later(write)
      const count = this.uncounted.takeOver(slices)
      if (count > 0) return report(moved, count)
      this.owed = this.uncounted.abandon()
      return after(this.catchUp("write"), write)
    })
    return Effect.flatMap(this.catchUp("write"), () => takeOver)
  }

  close(exit: Exit.Exit<unknown, unknown>): Effect.Effect<void> {
    return Effect.flatMap(this.call.close(), () => {
      if (Exit.isSuccess(exit)) this.endTakeOver()
      if (this.owed.length === 0) return Effect.void
      // It is owed only after a write has stalled.
      const watch = new StallWatch(this.lock, this.origin)
      watch.noteStall()
      const write = writeSlices(this.target, [this.owed], () => watch.noteProgress(), retryInterrupted)
      return Effect.orDie(lastFlush(write, exit, this.timeout, watch))
    })
  }

  private run(operation: Operation, attempt: () => Attempt<E>): Effect.Effect<number, E | TimedOut | Closed> {
    return withDeadline(operation, this.timeout, this.origin, (wait) =>
      this.call.runToCompletion(operation, attempt, wait),
    )
  }

  private start(operation: Operation, attempt: Attempt<E>): Attempt<E> {
    this.pending = operation
    // Its memory is never used again, so it needs no pin.
    return this.call.start(attempt, [])
  }

  private attempt(slices: Slices, moved: Moved): Attempt<E> {
    const direct = offer(this.target, slices, moved)
    if (!needsRunning(direct)) return direct
    const copy = joined(slices, this.staging.fit(IoSlice.totalLength(slices)))
    let written = 0
    const hold: Moved = (count) => {
      this.uncounted.hold(copy.subarray(0, (written += count)))
      this.staging.note(written, copy.length)
    }
    return this.start("write", offer(this.target, [copy], hold))
  }

  /** Waits for a call that an earlier caller left, and fails if that call does. Then it writes what is owed. */
  private catchUp(operation: Operation): Effect.Effect<void, E | TimedError> {
    const pay: Moved = (count) => void (this.owed = this.owed.subarray(count))
    const writeOwed: Effect.Effect<void, E | TimedError> = Effect.suspend(() => {
      if (this.owed.length === 0) return Effect.void
      const write = this.run(operation, () => this.start("write", offer(this.target, [this.owed], pay)))
      return Effect.flatMap(retryInterrupted(write), (count) =>
        count > 0
          ? writeOwed
          : Effect.fail(new NoProgress({ operation, reason: "the writer takes no more bytes", ...this.origin })),
      )
    })
    return Effect.flatMap(retryInterrupted(this.run(operation, () => 0)), () => writeOwed)
  }

  /** A retry that stops short was a shorter message. */
  private endTakeOver(): void {
    if (this.uncounted.isPartlyTaken) this.owed = this.uncounted.abandon()
  }

  private passOn(operation: "flush" | "shutdown"): Effect.Effect<void, E | TimedError> {
    return Effect.suspend(() => {
      const pass = (): Attempt<E> => this.start(operation, Effect.as(this.target.lock.with(this.target[operation]), 0))
      const call = Effect.asVoid(this.run(operation, pass))
      if (this.pending === operation && !this.call.isIdle) return call
      if (operation === "shutdown") this.endTakeOver()
      return Effect.flatMap(this.catchUp(operation), () => call)
    })
  }
}
