// A writer over a Node or web stream. Such a stream keeps the chunk that it is given, takes all of it, and says later
// what became of it. So each write is a bounded copy, which counts as accepted at once, and failures come afterwards.
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type * as Scope from "effect/Scope"
import { BrokenPipe, type IoError } from "../../IoError.js"
import * as IoSlice from "../../IoSlice.js"
import { closed } from "../bytes/check.js"
import { joined, type Slices } from "../bytes/slices.js"
import { type Attempt, complete, type Moved, report, type WriteDriver } from "../driver/driver.js"
import { catchAll, type DurationInput } from "../effect/compat.js"
import { Lock, Signal } from "../effect/sync.js"
import { lastFlush, StallWatch } from "../inflight/closing.js"
import { CHUNK_SIZE, errorOfCause } from "./foreign.js"

/** Told that something has ended: well, or with `error`. */
export type Settle = (error?: IoError) => void

/** A stream that takes chunks. No member throws. */
export interface Outlet {
  /** Called once, first. `settle` is to be told when the stream has finished or failed, be that already. */
  watch(settle: Settle): void
  /** `"over"` says that it takes no more, and that `settle` will be told why. */
  state(): "ready" | "full" | "over"
  /** Hands a chunk over. The stream owns it. */
  write(chunk: Uint8Array, settle: Settle): void
  /** Ends the stream after the chunks that it has. */
  end(): void
  /** Fails the stream, and drops the chunks that it has. */
  abort(error: Error): void
  /** Called once, last. */
  release(): void
  /** Whether the program has learnt of the stream's failure some other way than by a call on the writer. */
  failureIsKnown?(): boolean
}

/** Options of a writer over a stream. */
export interface OutletOptions {
  /** Neither ends nor fails the stream when the scope closes, so that its owner can go on with it. */
  readonly leaveOpen?: boolean | undefined
  /** How much longer the close of the scope may take once the fiber is interrupted. 5 seconds by default. */
  readonly closeTimeout?: DurationInput | undefined
}

class OutletDriver implements WriteDriver<IoError> {
  readonly lock = new Lock()
  readonly flush = this.forCaller("flush", () => this.tryFlush())
  readonly shutdown = this.forCaller("shutdown", () => this.tryEnd())
  private readonly watch = new StallWatch(this.lock)
  private readonly changed = new Signal(() => this.isClosed || this.watch.noteStall())
  private chunksInFlight = 0
  private failure: IoError | undefined
  private failureWasReported = false
  private isEnding = false
  private hasFinished = false
  private isClosed = false

  constructor(private readonly outlet: Outlet) {
    outlet.watch((error) => {
      this.hasFinished = error === undefined
      this.note(error)
    })
  }

  write(slices: Slices, moved: Moved): Attempt<IoError> {
    if (this.isClosed) return closed("write")
    const state = this.outlet.state()
    if (this.failure !== undefined) return this.reportFailure(this.failure)
    if (this.isEnding || this.hasFinished) {
      return Effect.fail(new BrokenPipe({ operation: "write", reason: "the stream has been ended" }))
    }
    // A stream whose high-water mark is 0 is always full, and still takes one chunk at a time.
    if (state === "over" || (state === "full" && this.chunksInFlight > 0)) return this.changed
    const chunk = joined(slices, Math.min(IoSlice.totalLength(slices), CHUNK_SIZE))
    // The stream may detach the chunk's memory.
    const count = chunk.length
    this.chunksInFlight++
    this.outlet.write(chunk, (error) => {
      this.chunksInFlight--
      this.watch.noteProgress()
      this.note(error)
    })
    return report(moved, count)
  }

  close(exit: Exit.Exit<unknown, unknown>, options: OutletOptions | undefined): Effect.Effect<void> {
    const giveUp = (error: Error): void => {
      if (!options?.leaveOpen && !this.hasFinished) this.outlet.abort(error)
    }
    const lastStep = Effect.asVoid(complete(() => (options?.leaveOpen ? this.tryFlush() : this.tryEnd())))
    const finish = Effect.suspend(() => {
      this.isClosed = true
      this.changed.notify()
      if (Exit.isFailure(exit)) return Effect.sync(() => giveUp(errorOfCause(exit.cause)))
      const isKnown = this.failureWasReported || this.outlet.failureIsKnown?.()
      const flush = catchAll(lastStep, (error) => (isKnown ? Effect.sync(() => giveUp(error)) : Effect.fail(error)))
      return catchAll(lastFlush(flush, exit, options?.closeTimeout, this.watch), (error) => {
        giveUp(error)
        return Effect.die(error)
      })
    })
    return Effect.ensuring(
      finish,
      Effect.sync(() => this.outlet.release()),
    )
  }

  private tryFlush(): Attempt<IoError> {
    const isSettling = this.outlet.state() === "over" && !this.hasFinished
    if (this.failure !== undefined) return this.reportFailure(this.failure)
    return this.chunksInFlight > 0 || isSettling ? this.changed : 0
  }

  private tryEnd(): Attempt<IoError> {
    if (!this.isEnding && this.outlet.state() !== "over" && this.failure === undefined) this.outlet.end()
    this.isEnding = true
    const flushed = this.tryFlush()
    return flushed === 0 && !this.hasFinished ? this.changed : flushed
  }

  private forCaller(operation: string, attempt: () => Attempt<IoError>): Effect.Effect<void, IoError> {
    return Effect.asVoid(complete(() => (this.isClosed ? closed(operation) : attempt())))
  }

  private reportFailure(failure: IoError): Effect.Effect<never, IoError> {
    return Effect.suspend(() => {
      this.failureWasReported = true
      return Effect.fail(failure)
    })
  }

  private note(error: IoError | undefined): void {
    this.failure ??= error
    this.changed.notify()
  }
}

/** The driver of a writer to `outlet`. A successful close of the scope ends the stream, and any other fails it. */
export const openOutlet = (
  outlet: Outlet,
  options: OutletOptions | undefined,
): Effect.Effect<WriteDriver<IoError>, never, Scope.Scope> =>
  Effect.acquireRelease(
    Effect.sync(() => new OutletDriver(outlet)),
    (driver, exit) => driver.close(exit, options),
  )
