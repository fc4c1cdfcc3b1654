// Drivers that give up waiting. Where the inner driver only says what to wait for, giving up leaves nothing behind.
// A call that has to be run may be one that cannot be called off, so it goes on, with memory of its own, and the next
// caller takes it over.
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { type Closed, InvalidInput, type TimedOut } from "../../IoError.js"
import * as IoSlice from "../../IoSlice.js"
import { Detour, LARGEST_DETOUR } from "../bytes/capacity.js"
import { closed, unlessInvalid } from "../bytes/check.js"
import { agreesWith, joined, NO_BYTES, scatter } from "../bytes/slices.js"
import {
  type Attempt,
  type Moved,
  needsRunning,
  offer,
  type ReadDriver,
  report,
  type Slices,
  type WriteDriver,
} from "../driver/driver.js"
import { type RetryError, retryInterrupted } from "../driver/retry.js"
import { eager, Later } from "../effect/eager.js"
import { Lock } from "../effect/lock.js"
import type { DurationInput } from "../effect/portable.js"
import { CallSlot } from "../inflight/callSlot.js"

type TimeoutError = TimedOut | Closed

/** Opens a driver of this module for the length of the scope. */
export const openTimed = <D extends { close(): Effect.Effect<void> }>(
  timeout: DurationInput,
  make: () => D,
): Effect.Effect<D, InvalidInput, Scope.Scope> =>
  unlessInvalid(
    typeof timeout === "number" && !(timeout >= 0)
      ? new InvalidInput({ operation: "withTimeout", reason: `the timeout must be 0 or more, but is ${timeout}` })
      : undefined,
    () => Effect.acquireRelease(Effect.sync(make), (driver) => driver.close()),
  )

export class TimedReads<E> implements ReadDriver<E | TimeoutError> {
  readonly prompt: boolean | undefined
  private readonly lock = new Lock()
  private readonly slot = new CallSlot<E>("read")
  private scratch = NO_BYTES
  /** What a call has read into `scratch`, and no caller has been given. */
  private held = NO_BYTES

  constructor(
    private readonly source: ReadDriver<E>,
    private readonly timeout: DurationInput,
  ) {
    this.prompt = source.prompt
  }

  read(into: Slices, moved: Moved): Attempt<E | TimeoutError> {
    if (!this.lock.isHeld && this.slot.isIdle && this.held.length === 0) {
      const direct = this.source.read(into, moved)
      if (typeof direct === "number") return direct
    }
    return this.lock.with(this.readLocked(into, moved))
  }

  close(): Effect.Effect<void> {
    return this.slot.close()
  }

  private readLocked(into: Slices, moved: Moved): Effect.Effect<number, E | TimeoutError> {
    return eager<number, E | TimeoutError>(() => {
      if (this.slot.isRefusing) return new Later(closed("read"))
      if (this.slot.isEmpty && this.held.length > 0) return this.deliver(into, moved)
      const call = this.slot.runWithin(this.timeout, "read", () => {
        const direct = this.source.read(into, moved)
        return needsRunning(direct) ? this.readAside(IoSlice.totalLength(into)) : direct
      })
      return new Later(Effect.map(call, (count) => (this.held.length > 0 ? this.deliver(into, moved) : count)))
    })
  }

  private readAside(wanted: number): Attempt<E> {
    const size = Math.min(wanted, LARGEST_DETOUR)
    if (this.scratch.length < size) this.scratch = new Uint8Array(size)
    return this.source.read([this.scratch.subarray(0, size)], (count) => {
      this.held = this.scratch.subarray(0, count)
    })
  }

  private deliver(into: Slices, moved: Moved): number {
    const count = scatter(this.held, into)
    this.held = this.held.subarray(count)
    return report(moved, count)
  }
}

type Operation = "write" | "flush" | "shutdown"

/**
 * A write that timed out has, for its caller, written nothing. If it completes later, its bytes are `ahead`: a write
 * that offers them again is answered from there, so the output is as if the first had never been made.
 */
export class TimedWrites<E> implements WriteDriver<E | TimeoutError | RetryError> {
  readonly lock: Lock = new Lock()
  readonly flush: Effect.Effect<void, E | TimeoutError | RetryError> = this.passOn("flush")
  readonly shutdown: Effect.Effect<void, E | TimeoutError | RetryError> = this.passOn("shutdown")
  private readonly slot = new CallSlot<E>("write")
  private readonly detour = new Detour()
  /** What the call in the slot does. */
  private pending: Operation = "write"
  /** What the inner writer has accepted, and no caller has been told of. */
  private ahead = NO_BYTES

  constructor(
    private readonly target: WriteDriver<E>,
    private readonly timeout: DurationInput,
  ) {}

  write(slices: Slices, moved: Moved): Attempt<E | TimeoutError | RetryError> {
    if (this.slot.isIdle && this.ahead.length === 0) {
      const direct = offer(this.target, slices, moved)
      if (typeof direct === "number") return direct
    }
    const call = this.slot.runWithin(this.timeout, "write", () => this.attempt(slices, moved))
    return Effect.flatMap(this.settled("write"), () =>
      this.ahead.length > 0 && agreesWith(slices, this.ahead)
        ? eager(() => this.claim(slices, moved))
        : Effect.map(call, (count) => (this.ahead.length > 0 ? this.claim(slices, moved) : count)),
    )
  }

  close(): Effect.Effect<void> {
    return this.slot.close()
  }

  private attempt(slices: Slices, moved: Moved): Attempt<E> {
    this.ahead = NO_BYTES
    const direct = offer(this.target, slices, moved)
    if (!needsRunning(direct)) return direct
    const copy = joined(slices, this.detour.sizeFor(IoSlice.totalLength(slices)))
    this.pending = "write"
    return offer(this.target, [copy], (count) => {
      this.ahead = copy.subarray(0, this.ahead.length + count)
      this.detour.note(this.ahead.length, copy.length)
    })
  }

  private claim(slices: Slices, moved: Moved): number {
    const count = Math.min(this.ahead.length, IoSlice.totalLength(slices))
    this.ahead = count < this.ahead.length ? this.ahead.subarray(count) : NO_BYTES
    return report(moved, count)
  }

  /** Waits for a call that an earlier caller left behind, and fails if that call does. */
  private settled(operation: Operation): Effect.Effect<unknown, E | TimeoutError | RetryError> {
    return retryInterrupted(this.slot.runWithin(this.timeout, operation, () => 0))
  }

  private passOn(operation: "flush" | "shutdown"): Effect.Effect<void, E | TimeoutError | RetryError> {
    return Effect.suspend(() => {
      const call = this.slot.runWithin(this.timeout, operation, () => {
        this.pending = operation
        return Effect.as(this.target.lock.with(this.target[operation]), 0)
      })
      return Effect.asVoid(this.pending === operation ? call : Effect.flatMap(this.settled(operation), () => call))
    })
  }
}
