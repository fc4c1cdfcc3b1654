import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Option from "effect/Option"
import { type Closed, type InvalidData, WriterPanicked } from "../../IoError.js"
import * as IoSlice from "../../IoSlice.js"
import { Capacity, StagingSize } from "../bytes/capacity.js"
import { closed, twoCopies } from "../bytes/check.js"
import { currentSettings } from "../bytes/settings.js"
import type { Slices } from "../bytes/slices.js"
import { TextByteBuffer } from "../bytes/textByteBuffer.js"
import { MAX_BYTES_PER_UNIT } from "../bytes/utf8.js"
import { type Attempt, complete, type Moved, needsRunning, offer, report, type WriteDriver } from "../driver/driver.js"
import { driverOfOtherCopy, ownWriteDriver } from "../driver/handle.js"
import type { Writer } from "../driver/interfaces.js"
import type { Origin } from "../driver/origin.js"
import { failedWith, retryInterrupted, type RetryPolicy } from "../driver/retry.js"
import { type LoopError, writeLoop, writeZero } from "../driver/writeAll.js"
import type { Lease } from "../effect/childScope.js"
import { catchAll, catchAllCause, type DurationInput, failureOf, hasDefect, hasInterruption } from "../effect/compat.js"
import { chargeYieldBudget, yieldToEventLoop } from "../effect/fairness.js"
import { eager } from "../effect/fastPath.js"
import { Lock, type Signal } from "../effect/sync.js"
import { bracket } from "../effect/syscall.js"
import { lastFlush, StallWatch, writesTo } from "../inflight/closing.js"
import { InFlightCall, type OnTaken, type WaitPolicy } from "../inflight/inFlightCall.js"
import { writeDriverOf } from "../inflight/userDrivers.js"

/** What a write buffer adds to the errors of the writer that it wraps. */
export type WriteBufferError = LoopError | InvalidData | WriterPanicked | Closed

/** What two failures share if they are the same trouble met twice. */
const kindOf = (error: unknown): unknown =>
  typeof error === "object" && error !== null ? ("_tag" in error ? error._tag : error.constructor) : error

/**
 * The state of a `BufWriter`. Its content is exactly the bytes that were accepted and not yet written: the call that
 * writes them is the buffer's own, and takes them off as it learns the count.
 */
export class WriteBuffer<E> extends TextByteBuffer implements WriteDriver<E | WriteBufferError> {
  readonly capacity: Capacity
  readonly prompt: boolean | undefined
  readonly origin: Origin | undefined
  readonly flush: Effect.Effect<void, E | WriteBufferError>
  readonly shutdown: Effect.Effect<void, E | WriteBufferError>
  isClosed = false
  lease: Lease | undefined = undefined
  private readonly target: WriteDriver<E | InvalidData>
  private readonly call: InFlightCall<E | InvalidData>
  private readonly staging = new StagingSize()
  private readonly watch: StallWatch
  /** Whether the inner writer writes by itself, as a file does in the thread pool. */
  private overlaps = false
  /** The bytes at the front that `writeBehind` has sent on their way. They do not count against the capacity. */
  private behind = 0
  private panic: Cause.Cause<unknown> | undefined = undefined
  /** Whether bytes were accepted since the last flush. */
  protected isDirty = false
  /** The failure that a caller was last given, unless bytes were accepted since. */
  reported: { readonly error: unknown } | undefined = undefined

  /** Takes its defaults from the running fiber. */
  constructor(
    private readonly inner: Writer<E>,
    capacity?: number,
    buffered?: Uint8Array,
    readonly lock: Lock = new Lock(),
  ) {
    super(currentSettings().pool)
    this.target = writeDriverOf(inner)
    this.prompt = this.target.prompt
    this.origin = this.target.origin
    this.call = new InFlightCall(this.origin, (cause) => (this.panic ??= cause))
    this.watch = new StallWatch(lock, this.origin)
    writesTo(lock, [this.target])
    this.capacity = new Capacity(capacity, currentSettings())
    this.flush = this.forCaller("flush", () => this.drainThen("flush"))
    this.shutdown = this.forCaller("shutdown", () => this.drainThen("shutdown"))
    if (buffered !== undefined && buffered.length > 0) this.keep([buffered], buffered.length)
  }

  acceptAll(data: Uint8Array | string): boolean {
    if (typeof data === "string" && this.isUsable && this.joinText(data)) return (this.noteAccepted(), true)
    const most = typeof data === "string" ? data.length * MAX_BYTES_PER_UNIT : data.byteLength
    if (!this.takesAtOnce(most)) return false
    if (most === 0) return true
    this.reserve(most)
    if (typeof data === "string") {
      const capacity = this.capacity.current
      this.appendText(data, Math.min(capacity + this.behind - this.length, capacity - 1))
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

  /** Runs the operation of a caller that holds the lock, and notes what its failure means for the buffer. */
  forCaller<A, E2>(
    operation: string,
    effect: () => Effect.Effect<A, E2>,
  ): Effect.Effect<A, E2 | WriterPanicked | Closed> {
    const run = Effect.suspend((): Effect.Effect<A, E2 | Closed> =>
      this.isClosed ? closed(operation, this.origin) : effect(),
    )
    return bracket(
      () => {},
      () => this.unlessPanicked(operation, run),
      (_, outcome) => {
        if (Exit.isSuccess(outcome) || this.isClosed) return
        const error = failureOf(outcome.cause)
        if (Option.isSome(error)) this.reported = { error: error.value }
        if (hasInterruption(outcome.cause) || failedWith(outcome.cause, "TimedOut")) this.watch.noteStall()
      },
    )
  }

  /** `drain`, as the operation of a caller that holds the lock. */
  writeOut(operation: string): Effect.Effect<void, E | WriteBufferError> {
    return this.forCaller(operation, () => this.drain(retryInterrupted))
  }

  /** Writes the content out. After a failure or an interruption, exactly the unwritten bytes are left. */
  drain(retry: RetryPolicy): Effect.Effect<void, E | WriteBufferError> {
    const writeOnce = retry(this.call.runToCompletion("write", () => this.attemptDrain()))
    const loop: Effect.Effect<void, E | WriteBufferError> = Effect.suspend(() =>
      this.length === 0 && this.call.isIdle
        ? Effect.void
        : Effect.flatMap(writeOnce, (count) => (count === 0 && this.length > 0 ? writeZero(this.origin) : loop)),
    )
    return loop
  }

  /** Ends the buffer's use without writing, and gives what it held. The caller holds the lock. */
  detach(): Effect.Effect<Uint8Array, Closed> {
    // A call that an interrupted flush left must end first. If it fails, its bytes are simply still here.
    const settled = catchAll(this.call.settle("write"), (error) =>
      this.isClosed ? Effect.fail(error as Closed) : Effect.void,
    )
    return Effect.flatMap(settled, () =>
      eager(() => {
        const content = this.take(this.length)
        this.isClosed = true
        this.isDirty = false
        this.release()
        this.lease?.end()
        return content
      }),
    )
  }

  /** The flush that ends `use`, with typed failures. After a stall it gives up as `close` does, with a defect. */
  flushAtEnd(timeout: DurationInput | undefined): Effect.Effect<void, E | WriteBufferError> {
    const flush = this.lock.with(this.flush)
    if (!this.watch.isStalled) return flush
    return catchAll(lastFlush(flush, Exit.void, timeout, this.watch), (error) => {
      if (error === this.reported?.error) return Effect.fail(error as E | WriteBufferError)
      // Or the close would wait as long again.
      this.isDirty = false
      this.call.interrupt()
      return Effect.flatMap(this.call.untilEnded(), () => Effect.die(error))
    })
  }

  /** Fails waiting callers with `Closed`, then flushes. A failure that no caller has been given is a defect. */
  close(exit: Exit.Exit<unknown, unknown>, timeout: DurationInput | undefined): Effect.Effect<void> {
    const isKnown = (error: unknown): boolean =>
      this.reported !== undefined && kindOf(this.reported.error) === kindOf(error)
    const flush = Effect.suspend(() => {
      this.call.admitCallers()
      const hasWork = this.isDirty || !this.call.isIdle
      return catchAll(this.unlessPanicked("close", hasWork ? this.drainThen("flush") : Effect.void), (error) =>
        isKnown(error) ? Effect.void : Effect.fail(error),
      )
    })
    const finish = Effect.suspend(() => {
      this.isClosed = true
      this.call.refuseCallers()
      if (!this.isDirty && this.call.isIdle && !this.lock.isHeld && this.panic === undefined) return Effect.void
      return Effect.orDie(lastFlush(this.lock.with(flush), exit, timeout, this.watch))
    })
    return Effect.ensuring(
      finish,
      Effect.map(this.call.close(), () => this.release()),
    )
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
    return writeLoop(slices, (batch, advance) => this.passOn(batch, advance, "writeAll"), moved, retry, this.origin)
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
    const passed: Moved = (count) => (this.noteWritten(count), moved(count))
    if (this.prompt) return this.watched(complete(() => offer(this.target, slices, passed)))

    // A call that may outlive this one must not be given the caller's memory, so it gets a copy in the buffer.
    let copied = 0
    const attempt = (): Attempt<E | InvalidData> => {
      const direct = this.offer(slices, passed)
      if (!needsRunning(direct)) return direct
      copied = this.keep(slices, this.staging.fit(IoSlice.totalLength(slices)))
      return this.attemptDrain()
    }
    // The call may itself give way to the event loop once, and after this caller has.
    let iterationsLeft = 2
    const briefly: WaitPolicy<never> = (blocked) => {
      if (this.call.isIdle) return blocked.changed()
      return iterationsLeft-- > 0 ? Effect.uninterruptible(yieldToEventLoop) : copied
    }
    const call = this.call.runToCompletion("write", attempt, caller === "write" ? briefly : undefined)
    return Effect.onExit(call, () =>
      Effect.sync(() => {
        if (copied === 0) return
        // If the call goes on without its caller, the whole copy stays, as accepted bytes.
        const takenBack = this.call.isIdle ? this.length : 0
        if (takenBack > 0) this.clear()
        this.staging.note(copied - takenBack, copied)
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
    return Effect.flatMap(retry(this.call.settle("write")), () => {
      const capacity = this.capacity.current
      // More than the capacity is left only by a short write.
      if (this.length === 0 || this.length > capacity || !this.call.isAvailable) return this.drain(retry)
      this.relocate(capacity * 2, true)
      this.behind = this.length
      this.attemptDrain((outcome) => ((this.behind = 0), outcome))
      // It did not start, or is already done.
      if (this.call.isIdle) return ((this.behind = 0), this.drain(retry))
      return Effect.void
    })
  }

  private reserve(size: number): void {
    this.noteAccepted()
    const needed = this.length + size
    if (this.end + size <= this.bytes.length) return
    const capacity = this.capacity.current
    const fits = needed <= capacity
    this.relocate(fits ? capacity : Math.max(needed, this.bytes.length), fits)
  }

  private noteAccepted(): void {
    this.isDirty = true
    this.reported = undefined
  }

  private noteWritten(count: number): void {
    if (count > 0) this.watch.noteProgress()
  }

  private attemptDrain(onTaken?: OnTaken): number | Signal {
    if (this.length === 0) return 0
    const content = [this.view()]
    const result = this.offer(content, (count) => {
      this.start += count
      this.behind = 0
      this.noteWritten(count)
    })
    this.overlaps = this.prompt === true && needsRunning(result)
    return this.call.start(result, content, onTaken)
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
        this.watch.noteProgress()
        // An idle connection keeps no large buffer.
        if (!this.prompt && (this.capacity.hasGrown || this.bytes.length > this.capacity.current)) this.release()
        this.capacity.shrinkFor(size)
      },
    )
  }

  /** Notes a defect of the inner writer: after one, nobody knows what it wrote. */
  private watched<A, E2>(call: Effect.Effect<A, E2>): Effect.Effect<A, E2> {
    return Effect.onError(call, (cause) => Effect.sync(() => hasDefect(cause) && (this.panic ??= cause)))
  }

  private unlessPanicked<A, E2>(
    operation: string,
    effect: Effect.Effect<A, E2>,
  ): Effect.Effect<A, E2 | WriterPanicked> {
    const panicked = (cause: Cause.Cause<unknown>): Effect.Effect<never, WriterPanicked> =>
      Effect.fail(
        new WriterPanicked({ operation, ...this.origin, buffered: this.view().slice(), cause: Cause.squash(cause) }),
      )
    return Effect.suspend(() =>
      this.panic !== undefined
        ? panicked(this.panic)
        : catchAllCause(effect, (cause): Effect.Effect<never, E2 | WriterPanicked> =>
            this.panic !== undefined ? panicked(this.panic) : Effect.failCause(cause),
          ),
    )
  }
}

/** The buffer of a handle whose type says that it has one. */
export const writeBufferOf = (writer: Writer<unknown>): WriteBuffer<never> => {
  const driver = ownWriteDriver(writer)
  if (driver instanceof WriteBuffer) return driver as WriteBuffer<never>
  if (driverOfOtherCopy(writer, "write")) throw twoCopies("BufWriter")
  throw new TypeError("This call needs a buffered writer: make one with BufWriter.make")
}
