// What all encoders share. An encoder is a write buffer, which batches small writes and keeps the contracts of a
// handle, in front of a stage that runs the engine and passes its output on.
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type * as Scope from "effect/Scope"
import { BrokenPipe, type Closed, type InvalidData, type IoError, type WriterPanicked } from "../../IoError.js"
import { WriteBuffer, type WriteBufferError } from "../buffer/writeBuffer.js"
import { closed } from "../bytes/check.js"
import { NO_BYTES, type Slices } from "../bytes/slices.js"
import { type Attempt, complete, type Moved, offer, report, type WriteDriver } from "../driver/driver.js"
import { writerOn } from "../driver/handle.js"
import type { Decorator, WriteErrorOf, Writer } from "../driver/interfaces.js"
import type { Origin } from "../driver/origin.js"
import { retryInterrupted, type RetryPolicy } from "../driver/retry.js"
import { type LoopError, writeZero } from "../driver/writeAll.js"
import type { Lease } from "../effect/childScope.js"
import type { DurationInput } from "../effect/compat.js"
import { Lock, Signal } from "../effect/sync.js"
import { openWriter, StallWatch, writesTo } from "../inflight/closing.js"
import { writeDriverOf } from "../inflight/userDrivers.js"
import type { Engine } from "./engine.js"

/** A writer that encodes what it is given, and whose output has an end: a trailer, or padding. */
export interface Encoder<E = IoError, Inner = Writer<unknown>> extends Writer<E>, Decorator<Inner> {
  /**
   * Ends the encoded stream and flushes, and leaves the inner writer open. Once it has begun, writes are `BrokenPipe`.
   * After a failure, running it again resumes.
   *
   * Cancel safe: running it again resumes, and the trailer is never written twice.
   */
  readonly finish: Effect.Effect<void, E>
}

/** What an encoder adds to the errors of the writer that it wraps. */
export type EncoderError = WriteBufferError | BrokenPipe

/** The encoder over `W`. */
export type EncoderOver<W> = Encoder<WriteErrorOf<W> | EncoderError, W>

/** Options of every encoder. */
export interface EncoderOptions {
  /** How much longer the close of the scope may take once the fiber is interrupted. 5 seconds by default. */
  readonly closeTimeout?: DurationInput | undefined
}

class Stage<E> implements WriteDriver<E | LoopError> {
  readonly lock = new Lock()
  readonly prompt: boolean | undefined
  readonly origin: Origin | undefined
  readonly flush: Effect.Effect<void, E | LoopError>
  readonly shutdown: Effect.Effect<void, E | LoopError>
  /** Once true, a flush ends the stream. */
  isEnding = false
  /** Whether the inner writer has all of the stream, and has been flushed. */
  isComplete = false
  private engineState: "flushed" | "holding" | "ended" = "flushed"
  /** Output that the inner writer has not yet accepted. */
  private pending = NO_BYTES
  private readonly watch = new StallWatch(this.lock)

  constructor(
    private readonly engine: Engine<never>,
    private readonly target: WriteDriver<E>,
  ) {
    this.prompt = target.prompt
    this.origin = target.origin
    writesTo(this.lock, [target])
    this.flush = this.emptyThen(target.flush)
    this.shutdown = Effect.suspend(() => {
      this.isEnding = true
      return this.emptyThen(target.shutdown)
    })
  }

  write(slices: Slices, moved: Moved): Attempt<E | LoopError> {
    return this.whenIdle(() => {
      this.engineState = "holding"
      return report(moved, this.engine.accept(slices))
    })
  }

  private emptyThen(last: Effect.Effect<void, E>): Effect.Effect<void, E | LoopError> {
    const empty = complete(() =>
      this.whenIdle(() => {
        this.releaseHeldOutput()
        return this.whenIdle(() => 0)
      }),
    )
    return Effect.map(
      Effect.flatMap(empty, () => this.target.lock.with(last)),
      () => void (this.isComplete = this.engineState === "ended"),
    )
  }

  private releaseHeldOutput(): void {
    const wanted = this.isEnding ? "ended" : "flushed"
    if (this.engineState === wanted || this.engineState === "ended") return
    this.engineState = wanted
    if (this.isEnding) this.engine.end()
    else this.engine.flush?.()
  }

  /** Passes the engine's output on until it has no more, and goes on with `next` synchronously. */
  private whenIdle(next: () => Attempt<E | LoopError>): Attempt<E | LoopError> {
    for (;;) {
      if (this.pending.length === 0) {
        const output = this.engine.output()
        if (output === "idle") return next()
        if (!(output instanceof Uint8Array)) return output
        this.pending = output
      }
      const attempt = this.offerPending()
      if (attempt instanceof Signal) return attempt
      if (attempt === 0) return writeZero(this.origin)
      if (typeof attempt === "number") continue
      // Retried here, where progress is seen: to the caller, a long stretch of output is one attempt.
      return Effect.flatMap(retryInterrupted(complete(() => this.offerPending())), (count) =>
        count === 0 && this.pending.length > 0 ? writeZero(this.origin) : complete(() => this.whenIdle(next)),
      )
    }
  }

  private offerPending(): Attempt<E> {
    if (this.pending.length === 0) return 0
    return offer(this.target, [this.pending], (count) => {
      this.pending = this.pending.subarray(count)
      this.watch.noteProgress()
    })
  }
}

const finished = (origin: Origin | undefined): Effect.Effect<never, BrokenPipe> =>
  Effect.fail(new BrokenPipe({ operation: "write", reason: "the encoded stream has been finished", ...origin }))

class EncoderBuffer<E> extends WriteBuffer<E | LoopError | BrokenPipe> {
  readonly finish: Effect.Effect<void, E | EncoderError> = Effect.suspend(() => {
    if (!this.isClosed) this.stage.isEnding = true
    return Effect.map(this.flush, () => (this.release(), this.lease!.end()))
  })

  constructor(
    private readonly stage: Stage<E>,
    lease: Lease,
  ) {
    super(writerOn(stage, {}))
    this.lease = lease
  }

  override forCaller<A, E2>(
    operation: string,
    effect: () => Effect.Effect<A, E2>,
  ): Effect.Effect<A, E2 | WriterPanicked | Closed> {
    return super.forCaller(operation, (): Effect.Effect<A, E2 | Closed> =>
      this.lease!.hasExpired() ? closed(operation, this.origin) : effect(),
    )
  }

  override write(slices: Slices, moved: Moved): Attempt<E | EncoderError> {
    return this.isFinished ? finished(this.origin) : super.write(slices, moved)
  }

  override writeAll(slices: Slices, moved: Moved, retry: RetryPolicy): Effect.Effect<void, E | EncoderError> {
    return Effect.suspend(() => (this.isFinished ? finished(this.origin) : super.writeAll(slices, moved, retry)))
  }

  /** A run that has failed, or whose last call has, gets no trailer: it must not look complete. */
  override close(exit: Exit.Exit<unknown, unknown>, timeout: DurationInput | undefined): Effect.Effect<void> {
    return Effect.suspend(() => {
      if (Exit.isSuccess(exit) && this.reported === undefined) this.stage.isEnding = true
      if (this.stage.isEnding && !this.stage.isComplete) this.isDirty = true
      return super.close(exit, timeout)
    })
  }

  protected override get isUsable(): boolean {
    return super.isUsable && !this.stage.isEnding
  }

  private get isFinished(): boolean {
    return this.stage.isEnding && !this.isClosed && !this.lease!.hasExpired()
  }
}

/** An encoder that runs `engine` into `inner` until the scope closes. Acquire what the engine needs before it. */
export const openEncoder = <W extends Writer<unknown>>(
  inner: W,
  engine: Engine<never>,
  options?: EncoderOptions,
): Effect.Effect<EncoderOver<W>, never, Scope.Scope> => {
  const target: WriteDriver<WriteErrorOf<W> | InvalidData> = writeDriverOf(inner as Writer<WriteErrorOf<W>>)
  const open = openWriter(
    (lease) => new EncoderBuffer(new Stage(engine, target), lease),
    (buffer, exit) => buffer.close(exit, options?.closeTimeout),
  )
  return Effect.map(open, (buffer) => writerOn(buffer, { inner, finish: buffer.lock.with(buffer.finish) }))
}
