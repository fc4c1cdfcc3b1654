import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import { Closed, type InvalidData, WriterPanicked } from "../../IoError.js"
import * as IoSlice from "../../IoSlice.js"
import { ByteBuffer } from "../bytes/byteBuffer.js"
import { Capacity, Detour } from "../bytes/capacity.js"
import { currentSettings } from "../bytes/settings.js"
import { encodeAt, MAX_BYTES_PER_UNIT } from "../bytes/utf8.js"
import {
  type Attempt,
  begun,
  complete,
  type Moved,
  needsRunning,
  offer,
  report,
  type Slices,
  type WriteDriver,
} from "../driver/driver.js"
import { writeDriverOf } from "../driver/handle.js"
import type { Writer } from "../driver/interfaces.js"
import { retryInterrupted, type RetryPolicy } from "../driver/retry.js"
import { type LoopError, writeLoop, writeZero } from "../driver/writeAll.js"
import { eager } from "../effect/eager.js"
import { chargeYieldBudget } from "../effect/fairness.js"
import { Lock } from "../effect/lock.js"
import { catchAll, catchAllCause, type DurationInput, hasDefect } from "../effect/portable.js"
import { isSystemCall } from "../effect/syscall.js"
import { CallSlot } from "../inflight/callSlot.js"
import { closingFlush } from "../inflight/closing.js"

/** What a write buffer adds to the errors of the writer that it wraps. */
export type WriteBufferError = LoopError | InvalidData | WriterPanicked | Closed

/** What two failures share if they are the same trouble met twice. */
const kindOf = (error: unknown): unknown =>
  typeof error === "object" && error !== null ? ("_tag" in error ? error._tag : error.constructor) : error

/**
 * The state of a `BufWriter`. Its content is exactly the bytes that were accepted and not yet written: the call that
 * writes them is the buffer's own, and takes them off as it learns the count.
 */
export class WriteBuffer<E> extends ByteBuffer implements WriteDriver<E | WriteBufferError> {
  readonly lock: Lock = new Lock()
  readonly capacity: Capacity
  readonly prompt: boolean | undefined
  readonly flush: Effect.Effect<void, E | WriteBufferError>
  readonly shutdown: Effect.Effect<void, E | WriteBufferError>
  isClosed = false
  private readonly target: WriteDriver<E | InvalidData>
  private readonly slot = new CallSlot<E | InvalidData>("write")
  private readonly detour = new Detour()
  /** Whether the inner writer writes by itself, as a file does in the thread pool. */
  private overlaps = false
  /** The bytes at the front that `writeBehind` has sent on their way. They do not count against the capacity. */
  private behind = 0
  private panic: Cause.Cause<unknown> | undefined = undefined
  /** Whether bytes were accepted since the last flush. */
  protected isDirty = false
  /** The failure that a caller was last given, unless bytes were accepted since. */
  protected reported: { readonly kind: unknown } | undefined

  /** Takes its defaults from the running fiber. */
  constructor(
    private readonly inner: Writer<E>,
    capacity?: number,
    buffered?: Uint8Array,
  ) {
    const settings = currentSettings()
    super(settings.pool)
    this.target = writeDriverOf(inner)
    this.prompt = this.target.prompt
    this.capacity = new Capacity(capacity, settings)
    this.flush = this.forCaller("flush", () => this.drainThen("flush"))
    this.shutdown = this.forCaller("shutdown", () => this.drainThen("shutdown"))
    if (buffered !== undefined && buffered.length > 0) this.keep([buffered], buffered.length)
  }

  acceptAll(data: Uint8Array | string): boolean {
    const most = typeof data === "string" ? data.length * MAX_BYTES_PER_UNIT : data.length
    if (!this.takesAtOnce(most)) return false
    if (most === 0) return true
    this.reserve(most)
    if (typeof data === "string") {
      this.end = encodeAt(data, this.bytes, this.end)
    } else {
      this.bytes.set(data, this.end)
      this.end += most
    }
    chargeYieldBudget(most)
    return true
  }

  write(slices: Slices, moved: Moved): Attempt<E | WriteBufferError> {
    const size = IoSlice.totalLength(slices)
    if (this.takesAtOnce(size)) return report(moved, this.keep(slices, size))
    return this.forCaller("write", () =>
      Effect.flatMap(this.makeWayFor(size, retryInterrupted), (passes) =>
        passes ? this.passOn(slices, moved, "write") : Effect.succeed(report(moved, this.keep(slices, size))),
      ),
    )
  }

  writeAll(slices: Slices, moved: Moved, retry: RetryPolicy): Effect.Effect<void, E | WriteBufferError> {
    return this.forCaller("write", () => this.absorb(slices, moved, retry))
  }

  /** Runs a caller's operation, which has the lock, and sees to what its failure means for the buffer. */
  forCaller<A, E2>(
    operation: string,
    effect: () => Effect.Effect<A, E2>,
  ): Effect.Effect<A, E2 | WriterPanicked | Closed> {
    const run = Effect.suspend((): Effect.Effect<A, E2 | Closed> =>
      this.isClosed ? Effect.fail(new Closed({ operation })) : effect(),
    )
    return Effect.tapError(this.unlessPanicked(operation, run), (error) =>
      Effect.sync(() => {
        if (!this.isClosed) this.reported = { kind: kindOf(error) }
      }),
    )
  }

  /** Writes the content out. After a failure or an interruption, exactly the unwritten bytes are left. */
  drain(retry: RetryPolicy): Effect.Effect<void, E | WriteBufferError> {
    const writeOnce = retry(this.slot.run(() => this.attemptDrain()))
    const loop: Effect.Effect<void, E | WriteBufferError> = Effect.suspend(() =>
      this.length === 0 && this.slot.isEmpty
        ? Effect.void
        : Effect.flatMap(writeOnce, (count) => (count === 0 && this.length > 0 ? writeZero() : loop)),
    )
    return loop
  }

  /** Ends the buffer's use without writing, and gives what it held. The caller has the lock. */
  detach(): Effect.Effect<Uint8Array, Closed> {
    // A call that an interrupted flush left must end first. If it fails, its bytes are simply still here.
    const settled = catchAll(this.slot.settle(), (error) =>
      this.isClosed ? Effect.fail(error as Closed) : Effect.void,
    )
    return Effect.flatMap(settled, () =>
      eager(() => {
        const content = this.take(this.length)
        this.isClosed = true
        this.isDirty = false
        this.release()
        return content
      }),
    )
  }

  /** Fails waiting callers with `Closed`, then flushes. A failure that no caller has been given is a defect. */
  close(exit: Exit.Exit<unknown, unknown>, timeout: DurationInput | undefined): Effect.Effect<void> {
    const lastFlush = Effect.suspend(() => {
      this.slot.admitCallers()
      const hasWork = this.isDirty || !this.slot.isEmpty
      return this.unlessPanicked("close", hasWork ? this.drainThen("flush") : Effect.void)
    })
    const finish = Effect.suspend(() => {
      this.isClosed = true
      this.slot.refuseCallers()
      if (!this.isDirty && this.slot.isEmpty && !this.lock.isHeld && this.panic === undefined) return Effect.void
      return catchAll(closingFlush(this.lock.with(lastFlush), exit, timeout), (error) =>
        this.reported !== undefined && this.reported.kind === kindOf(error) ? Effect.void : Effect.die(error),
      )
    })
    const cleanUp = Effect.suspend(() => {
      const isLent = this.slot.isBusy || this.lock.isHeld
      return Effect.map(this.slot.close(), () => this.release(isLent))
    })
    return Effect.ensuring(finish, cleanUp)
  }

  protected get isUsable(): boolean {
    return !this.isClosed && this.panic === undefined
  }

  /** Copies `size` bytes of the slices into the buffer, and gives that count. */
  protected keep(slices: Slices, size: number): number {
    this.reserve(size)
    this.append(slices, size)
    return size
  }

  /** Takes all of the slices: into the buffer, or past it if they are as large as it is. */
  protected absorb(slices: Slices, moved: Moved, retry: RetryPolicy): Effect.Effect<void, E | WriteBufferError> {
    const size = IoSlice.totalLength(slices)
    return Effect.flatMap(this.makeWayFor(size, retry), (passes) =>
      passes ? this.passAllOn(slices, moved, retry) : Effect.sync(() => moved(this.keep(slices, size))),
    )
  }

  protected passAllOn(slices: Slices, moved: Moved, retry: RetryPolicy): Effect.Effect<void, E | WriteBufferError> {
    return writeLoop(slices, (batch, advance) => this.passOn(batch, advance, "writeAll"), moved, retry)
  }

  /**
   * One write of the caller's bytes to the inner writer. The buffer must have been drained. A plain `write` does not
   * wait long for a copy that is on its way: if it were interrupted there, nobody would learn that it was accepted.
   */
  protected passOn(
    slices: Slices,
    moved: Moved,
    caller: "write" | "writeAll",
  ): Effect.Effect<number, E | WriteBufferError> {
    this.noteAccepted()
    if (this.prompt) return this.watched(complete(() => offer(this.target, slices, moved)))

    // A call that may outlive this one must not be given the caller's memory, so it gets a copy in the buffer.
    let copied = 0
    const attempt = (): Attempt<E | InvalidData> => {
      const direct = this.offer(slices, moved)
      if (!needsRunning(direct)) return direct
      copied = this.keep(slices, this.detour.sizeFor(IoSlice.totalLength(slices)))
      return this.attemptDrain()
    }
    const call = caller === "write" ? this.slot.runBriefly(attempt, () => copied) : this.slot.run(attempt)
    return Effect.onExit(call, () =>
      Effect.sync(() => {
        if (copied === 0) return
        // If the call goes on without its caller, the whole copy stays, as accepted bytes.
        const takenBack = this.slot.isEmpty ? this.length : 0
        this.end -= takenBack
        this.detour.note(copied - takenBack, copied)
        moved(copied - takenBack)
      }),
    )
  }

  private takesAtOnce(size: number): boolean {
    const capacity = this.capacity.current
    return size < capacity && this.length + size <= capacity + this.behind && this.isUsable
  }

  /** Drains the buffer if `size` more bytes do not fit, and says whether they should go past it. */
  private makeWayFor(size: number, retry: RetryPolicy): Effect.Effect<boolean, E | WriteBufferError> {
    const capacity = this.capacity.current
    if (this.takesAtOnce(size)) return Effect.succeed(false)
    if (size < capacity && this.overlaps && this.capacity.isFullyGrown) return Effect.as(this.writeBehind(retry), false)
    return Effect.map(this.drain(retry), () => {
      if (size < capacity) this.capacity.grow()
      return size >= capacity
    })
  }

  /** Starts to write the content to a long file, and does not wait: the system writes while the program goes on. */
  private writeBehind(retry: RetryPolicy): Effect.Effect<void, E | WriteBufferError> {
    return Effect.flatMap(retry(this.slot.settle()), () => {
      const capacity = this.capacity.current
      // More than the capacity is left only by a short write.
      if (this.length === 0 || this.length > capacity || !this.slot.isIdle) return this.drain(retry)
      this.relocate(capacity * 2, true)
      this.behind = this.length
      this.slot.start(
        begun(() => this.attemptDrain()),
        (outcome) => {
          this.behind = 0
          return outcome
        },
      )
      return Effect.void
    })
  }

  private reserve(size: number): void {
    this.noteAccepted()
    if (this.end + size <= this.bytes.length) return
    const capacity = this.capacity.current
    const needed = this.length + size
    const fits = needed <= capacity
    this.relocate(fits ? capacity : Math.max(needed, this.bytes.length), fits, this.slot.isBusy)
  }

  private noteAccepted(): void {
    this.isDirty = true
    this.reported = undefined
  }

  private attemptDrain(): Attempt<E | InvalidData> {
    if (this.length === 0) return 0
    const result = this.offer([this.view()], (count) => {
      this.start += count
      this.behind = 0
      if (this.length === 0) this.start = this.end = 0
    })
    this.overlaps = this.prompt === true && needsRunning(result)
    return needsRunning(result) ? this.watched(result) : result
  }

  /** One try of the inner writer. If it throws, that is its defect too. */
  private offer(slices: Slices, moved: Moved): Attempt<E | InvalidData> {
    try {
      return offer(this.target, slices, moved)
    } catch (defect) {
      this.panic ??= Cause.die(defect)
      throw defect
    }
  }

  private drainThen(last: "flush" | "shutdown"): Effect.Effect<void, E | WriteBufferError> {
    const size = this.length
    const passOn = retryInterrupted(this.watched(Effect.suspend(() => this.inner[last])))
    return Effect.map(
      Effect.flatMap(this.drain(retryInterrupted), () => passOn),
      () => {
        this.isDirty = false
        this.reported = undefined
        // An idle connection keeps no large buffer.
        if (!this.prompt && (this.capacity.hasGrown || this.bytes.length > this.capacity.current)) this.release()
        this.capacity.shrinkFor(size)
      },
    )
  }

  /** Notes a defect of the inner writer: after one, nobody knows what it wrote. */
  private watched<A, E2>(call: Effect.Effect<A, E2>): Effect.Effect<A, E2> {
    const note = (outcome: Exit.Exit<A, E2>): void => {
      if (Exit.isFailure(outcome) && hasDefect(outcome.cause)) this.panic ??= outcome.cause
    }
    return isSystemCall(call)
      ? call.between(() => undefined, note)
      : Effect.onExit(call, (outcome) => Effect.sync(() => note(outcome)))
  }

  private unlessPanicked<A, E2>(
    operation: string,
    effect: Effect.Effect<A, E2>,
  ): Effect.Effect<A, E2 | WriterPanicked> {
    const panicked = (cause: Cause.Cause<unknown>): Effect.Effect<never, WriterPanicked> =>
      Effect.fail(new WriterPanicked({ operation, buffered: this.view().slice(), cause: Cause.squash(cause) }))
    return Effect.suspend(() =>
      this.panic !== undefined
        ? panicked(this.panic)
        : catchAllCause(effect, (cause): Effect.Effect<never, E2 | WriterPanicked> =>
            this.panic !== undefined ? panicked(this.panic) : Effect.failCause(cause),
          ),
    )
  }
}
