/**
 * Destinations for bytes, and the operations built on `write`.
 *
 * @module
 */
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type * as Sink from "effect/Sink"
import { Broadcast } from "./internal/adapter/broadcast.js"
import { type Around, forwardSeeks, forwardWrites, type WriterDefinition } from "./internal/adapter/forward.js"
import { throttled, type ThrottleOptions } from "./internal/adapter/rate.js"
import { END_OF_QUEUE } from "./internal/adapter/sources.js"
import { checkTimeout, TimedWrites } from "./internal/adapter/timeout.js"
import { unzipSink } from "./internal/adapter/unzip.js"
import { unlessInvalid } from "./internal/bytes/check.js"
import { forOneCall, joined, type Slices, withoutEmpty } from "./internal/bytes/slices.js"
import { ChunkEncoder } from "./internal/bytes/utf8.js"
import { complete, mapAttemptError, report, type WriteDriver } from "./internal/driver/driver.js"
import {
  errorOn,
  ownWriteDriver,
  withFreshDrivers,
  withWriteDriver,
  writeOnce,
  writerOn,
} from "./internal/driver/handle.js"
import { type Decorator, isWriter, type Seek, type WriteErrorOf, type Writer } from "./internal/driver/interfaces.js"
import { retryPolicyFor } from "./internal/driver/retry.js"
import {
  Progress,
  writeAll as writeAllTo,
  writeAllSlices,
  type WriteOptions,
  writeSlices,
} from "./internal/driver/writeAll.js"
import { type DurationInput, type Enqueue, type IfEndable } from "./internal/effect/compat.js"
import { dual } from "./internal/effect/fastPath.js"
import { endQueue, offerToQueue, sinkFromBatches } from "./internal/effect/streams.js"
import { Lock } from "./internal/effect/sync.js"
import { openWriter } from "./internal/inflight/closing.js"
import { writeDriverOf } from "./internal/inflight/userDrivers.js"
import {
  BrokenPipe,
  type Closed,
  type InvalidData,
  type InvalidInput,
  type NoProgress,
  type TimedOut,
  WouldBlock,
  type WriteZero,
} from "./IoError.js"
import * as IoSlice from "./IoSlice.js"

export type { Encoder, EncoderError, EncoderOptions, EncoderOver } from "./internal/adapter/encoder.js"
export type { WriterDefinition as Definition } from "./internal/adapter/forward.js"
export type { Decorator, WriteErrorOf as ErrorOf, Writer } from "./internal/driver/interfaces.js"
export type { ThrottleOptions } from "./internal/adapter/rate.js"
export type { WriteOptions } from "./internal/driver/writeAll.js"

/**
 * What any derived write can add: `WriteZero` for a count of 0, `InvalidData` for an impossible one, and `NoProgress`
 * for endless `Interrupted`.
 */
export type WriteError = WriteZero | InvalidData | NoProgress

// ---- Constructors

/**
 * A custom writer, from your own `write`. It is seekable if you also give a `seek`. Use `bytes` only until your Effect
 * has ended. They are less than 2 GiB long.
 *
 * A `write` that is interrupted while it waits counts as having written nothing. So wrap one that cannot be cancelled,
 * such as a promise, in `Effect.uninterruptible`: its count is then never lost.
 *
 * @example
 * ```ts
 * import { Writer } from "@effect-io/core"
 * import { Effect } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   const chunks: Array<Uint8Array> = []
 *   const writer = Writer.make({
 *     write: (bytes) =>
 *       Effect.sync(() => {
 *         const accepted = Uint8Array.from(bytes.subarray(0, 4)) // a short write, and a copy
 *         chunks.push(accepted)
 *         return accepted.length
 *       }),
 *   })
 *   yield* Writer.writeAll(writer, "hello world")
 *   console.log(chunks.length) // 3
 * })
 *
 * await Effect.runPromise(program)
 * ```
 */
export const make: {
  <E, E2>(parts: WriterDefinition<E> & Seek<E2>): Writer<E> & Seek<E2>
  <E = never>(parts: WriterDefinition<E>): Writer<E>
} = <E>(parts: WriterDefinition<E>) => forwardSeeks(parts, forwardWrites(parts)) as Writer<E> & Seek<never>

/** Accepts everything and keeps nothing, like `/dev/null`. The fibers that share it do not wait for each other. */
export const discard: Writer<never> = withFreshDrivers(
  {
    write: (bytes: Uint8Array) => complete<never>(() => bytes.byteLength),
    writeVectored: (slices: Slices) => complete<never>(() => IoSlice.totalLength(forOneCall(slices))),
    flush: Effect.void,
    shutdown: Effect.void,
  },
  "write",
  () => ({
    write: (slices, moved) => report(moved, IoSlice.totalLength(slices)),
    acceptAll: () => true,
    flush: Effect.void,
    shutdown: Effect.void,
    lock: new Lock(),
    prompt: true,
  }),
)

/** Options of `toQueue`. */
export interface ToQueueOptions<E = never> {
  /**
   * Make `shutdown` end the queue, so that `Stream.fromQueue` ends too. On Effect 4 the queue needs `Cause.Done` among
   * its errors. On Effect 3, where a queue cannot end, `shutdown` waits until it is empty, and shuts it down.
   */
  readonly end?: IfEndable<E> | undefined
}

/**
 * A writer that offers a copy of each write to a queue. It has backpressure: a write waits while the queue is full.
 * Without `end`, `shutdown` leaves the queue open and offers an empty chunk, which `Reader.fromQueue` treats as the end
 * of input.
 *
 * A write fails with `WouldBlock` if the queue drops the chunk, and with `BrokenPipe` if the queue has ended.
 *
 * Cancel safe: a write that is interrupted while the queue is full has offered nothing.
 */
export const toQueue = <E = never>(
  queue: Enqueue<Uint8Array, E>,
  // A number is the index that `queues.map(Writer.toQueue)` passes. It is ignored.
  options?: ToQueueOptions<NoInfer<E>> | number,
): Writer<WouldBlock | BrokenPipe> => {
  let isShutDown = false
  const send = (chunk: Uint8Array): Effect.Effect<number, WouldBlock | BrokenPipe> =>
    Effect.flatMap(isShutDown ? Effect.succeed("closed") : offerToQueue(queue, chunk), (outcome) => {
      if (outcome !== "taken")
        return Effect.fail(new (outcome === "dropped" ? WouldBlock : BrokenPipe)({ operation: "write" }))
      isShutDown ||= chunk === END_OF_QUEUE
      return Effect.succeed(chunk.length)
    })
  const writeVectored = (slices: ReadonlyArray<Uint8Array>): Effect.Effect<number, WouldBlock | BrokenPipe> =>
    IoSlice.totalLength(slices) === 0 ? Effect.succeed(0) : send(joined(slices))
  return make({
    write: (bytes) => writeVectored([bytes]),
    writeVectored,
    shutdown: Effect.suspend(() => {
      if (typeof options !== "number" && options?.end) return ((isShutDown = true), endQueue(queue))
      return isShutDown ? Effect.void : Effect.asVoid(send(END_OF_QUEUE))
    }),
  })
}

// ---- Writes

/**
 * One gather write of the slices, as if they were joined. Empty ones are skipped, and at most 1,024 are used. A writer
 * with no `writeVectored` is given only the first. Like `write`, it may be short, and does not retry.
 *
 * Cancel safe: only where `write` is, as on a socket or a pipe; on a file the bytes may have been written.
 */
export const writeVectored: {
  (slices: ReadonlyArray<Uint8Array>): <E>(self: Writer<E>) => Effect.Effect<number, E | InvalidData>
  <E>(self: Writer<E>, slices: ReadonlyArray<Uint8Array>): Effect.Effect<number, E | InvalidData>
} = dual(isWriter, (self: Writer<unknown>, all: ReadonlyArray<Uint8Array>) =>
  complete(() => writeOnce(writeDriverOf(self), all)),
)

/**
 * Writes all of `data`, a string as UTF-8. It loops over short writes, retries the `Interrupted` error (EINTR), and
 * waits under backpressure. It holds the writer's mutex throughout, so no other fiber's bytes come in between. It does
 * not flush.
 *
 * On failure, an `IoError` has `transferred`, the number of bytes that the writer accepted.
 *
 * Not cancel safe: a part may have been written, which is exactly the total last passed to `onProgress`, so resume from
 * there.
 *
 * @example
 * ```ts
 * import { FileSystem, Writer } from "@effect-io/core"
 * import { NodeIo } from "@effect-io/node"
 * import { Effect } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   const file = yield* FileSystem.create("data.bin")
 *   let written = 0
 *   yield* Writer.writeAll(file, new Uint8Array(100_000), { onProgress: (total) => (written = total) })
 *   console.log(written) // 100000
 * })
 *
 * await Effect.runPromise(program.pipe(Effect.scoped, Effect.provide(NodeIo.layer)))
 * ```
 */
export const writeAll: {
  (data: Uint8Array | string, options?: WriteOptions): <E>(self: Writer<E>) => Effect.Effect<void, E | WriteError>
  <E>(self: Writer<E>, data: Uint8Array | string, options?: WriteOptions): Effect.Effect<void, E | WriteError>
} = dual(isWriter, (self: Writer<unknown>, data: Uint8Array | string, options?: WriteOptions) =>
  writeAllTo(writeDriverOf(self), data, options),
)

/**
 * As `writeAll`, for any number of slices, of which one call takes up to 1,024. The array is not modified.
 *
 * Not cancel safe: as with `writeAll`, resume from the total last passed to `onProgress`.
 */
export const writeAllVectored: {
  (
    slices: ReadonlyArray<Uint8Array>,
    options?: WriteOptions,
  ): <E>(self: Writer<E>) => Effect.Effect<void, E | WriteError>
  <E>(self: Writer<E>, slices: ReadonlyArray<Uint8Array>, options?: WriteOptions): Effect.Effect<void, E | WriteError>
} = dual(isWriter, (self: Writer<unknown>, slices: ReadonlyArray<Uint8Array>, options?: WriteOptions) =>
  writeAllSlices(writeDriverOf(self), slices, options),
)

/**
 * Writes `text` and an LF, as one `writeAll`.
 *
 * Not cancel safe: as with `writeAll`, a part of the line may have been written.
 */
export const writeLine: {
  (text: string, options?: WriteOptions): <E>(self: Writer<E>) => Effect.Effect<void, E | WriteError>
  <E>(self: Writer<E>, text: string, options?: WriteOptions): Effect.Effect<void, E | WriteError>
} = dual(isWriter, (self: Writer<unknown>, text: string, options?: WriteOptions) =>
  writeAllTo(writeDriverOf(self), `${text}\n`, options),
)

/**
 * A Sink that writes all of each chunk, flushes at the end, and returns the number of bytes. It does not shut the
 * writer down. `transferred` and `onProgress` count over the whole stream. A surrogate pair may be split between two
 * strings.
 *
 * Not cancel safe: what the stream emitted beyond the last `onProgress` total is lost, and the writer is not flushed.
 *
 * @example
 * ```ts
 * import { FileSystem, Writer } from "@effect-io/core"
 * import { NodeIo } from "@effect-io/node"
 * import { Effect, Stream } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   const file = yield* FileSystem.create("words.txt")
 *   console.log(yield* Stream.run(Stream.make("one\n", "two\n"), Writer.toSink(file))) // 8
 * })
 *
 * await Effect.runPromise(program.pipe(Effect.scoped, Effect.provide(NodeIo.layer)))
 * ```
 */
export const toSink: {
  (options?: WriteOptions): <E>(self: Writer<E>) => Sink.Sink<number, Uint8Array | string, never, E | WriteError>
  <E>(self: Writer<E>, options?: WriteOptions): Sink.Sink<number, Uint8Array | string, never, E | WriteError>
} = dual(isWriter, (self: Writer<unknown>, options?: WriteOptions) =>
  sinkFromBatches<Uint8Array | string, number, unknown>(() => {
    const progress = new Progress(options?.onProgress)
    const retry = retryPolicyFor(options?.retry)
    const encoder = new ChunkEncoder()
    const send = (all: Slices): Effect.Effect<void, unknown> => {
      const slices = withoutEmpty(all)
      return slices.length === 0 ? Effect.void : writeSlices(writeDriverOf(self), slices, progress.add, retry)
    }
    const end = Effect.flatMap(
      Effect.suspend(() => send([encoder.end()])),
      () => retry(self.flush),
    )
    return {
      write: (chunks) => progress.stamp(send(chunks.map((chunk) => encoder.encode(chunk)))),
      finish: Effect.map(progress.stamp(end), () => progress.total),
    }
  }),
)

/**
 * A Sink of tuples, which writes all of element i to writer i, first to last, one tuple after another. At the end it
 * flushes every writer, and returns the number of bytes for each. It shuts none down.
 *
 * `transferred` counts for the writer that failed. A tuple of the wrong length is `InvalidInput`, and is not written.
 *
 * Not cancel safe: a tuple may have been written in part, or to only some of the writers.
 */
export const unzip = <const W extends ReadonlyArray<Writer<unknown>>>(
  writers: W,
  options?: Pick<WriteOptions, "retry">,
): Sink.Sink<
  { -readonly [I in keyof W]: number },
  { readonly [I in keyof W]: Uint8Array | string },
  never,
  WriteErrorOf<W[number]> | WriteError | InvalidInput
> => unzipSink(writers, options?.retry) as Sink.Sink<never, unknown>

// ---- Adapters

/**
 * Writes the same bytes to every writer, first to last. Bytes count as written once all of them have them, and a retry
 * repeats none to a writer that was ahead. `flush` and `shutdown` reach every writer, even after one has failed.
 *
 * Not cancel safe: an interrupted write may have reached only some of the writers, until a write of the same bytes
 * completes it.
 */
export const broadcast = <const W extends ReadonlyArray<Writer<unknown>>>(
  writers: W,
): Writer<WriteErrorOf<W[number]> | WriteError> =>
  writerOn(new Broadcast(writers.map((writer) => writeDriverOf(writer as Writer<WriteErrorOf<W[number]>>))), {})

/** A driver that is `target` but for its writes. */
const adapted = <E, E2>(
  target: WriteDriver<E>,
  write: WriteDriver<E2>["write"],
  prompt?: boolean,
): WriteDriver<E | E2> => ({
  write,
  flush: target.flush,
  shutdown: target.shutdown,
  lock: target.lock,
  prompt,
})

/** A writer that counts. */
export interface Counted<E, Inner> extends Writer<E>, Decorator<Inner> {
  /** The bytes that the inner writer has accepted through it so far. */
  readonly count: number
}

/** Counts the bytes that are accepted, whatever fails or is interrupted. */
export const counted = <W extends Writer<unknown>>(self: W): Counted<WriteErrorOf<W> | InvalidData, W> => {
  const target = writeDriverOf(self as Writer<WriteErrorOf<W>>)
  const handle = { inner: self, count: 0 }
  const write: typeof target.write = (slices, moved) =>
    target.write(slices, (count) => {
      handle.count += count
      moved(count)
    })
  return writerOn(adapted(target, write, target.prompt), handle)
}

/**
 * Rate-limits writes to an average of `bytesPerSecond`, on Effect's Clock. With an invalid option, every write fails
 * with `InvalidInput`.
 *
 * Cancel safe: wherever a write to `self` is, since a write waits before it takes any bytes.
 */
export const throttle: {
  (
    options: ThrottleOptions,
  ): <W extends Writer<unknown>>(self: W) => Writer<WriteErrorOf<W> | InvalidData | InvalidInput> & Decorator<W>
  <W extends Writer<unknown>>(
    self: W,
    options: ThrottleOptions,
  ): Writer<WriteErrorOf<W> | InvalidData | InvalidInput> & Decorator<W>
} = dual(isWriter, (inner: Writer<unknown>, options: ThrottleOptions) => {
  const target = writeDriverOf(inner)
  const write = throttled(options, target.origin, (slices, moved) => target.write(slices, moved))
  return writerOn(adapted(target, write), { inner })
})

/** What `withTimeout` makes of `W`. */
export type Timed<W> = Writer<WriteErrorOf<W> | TimedOut | InvalidData | NoProgress | Closed> & Decorator<W>

/**
 * An idle timeout: fails a write, flush or shutdown with `TimedOut` once it has waited for `timeout`, on Effect's
 * Clock. Each write of a `writeAll` has that long, so a slow peer is not cut off. Put a `BufWriter` on top of it, not
 * under it.
 *
 * The call can be repeated, or a `writeAll` resumed from `transferred`, and no byte is lost or written twice. On a
 * socket or a pipe, a write that timed out wrote nothing. A write to a file or a custom writer stays in flight, with a
 * copy of the bytes, and the repeated write adopts its result. If you write other bytes instead, all of them follow
 * what it wrote, even if they begin alike. Closing the scope interrupts such a call, and leaves `self` open.
 *
 * Fails with `InvalidInput` for a negative timeout or NaN.
 *
 * Cancel safe: an interrupted write can be repeated with the same bytes, just as one that timed out.
 */
export const withTimeout: {
  (timeout: DurationInput): <W extends Writer<unknown>>(self: W) => Effect.Effect<Timed<W>, InvalidInput, Scope.Scope>
  <W extends Writer<unknown>>(self: W, timeout: DurationInput): Effect.Effect<Timed<W>, InvalidInput, Scope.Scope>
} = dual(isWriter, (inner: Writer<unknown>, timeout: DurationInput) =>
  unlessInvalid(errorOn(inner, checkTimeout(timeout)), () => {
    const target = writeDriverOf(inner)
    const open = openWriter(
      () => new TimedWrites(target, timeout),
      (driver, exit) => driver.close(exit),
    )
    return Effect.map(open, (driver) => writerOn(driver, { inner }))
  }),
)

/** The errors of a handle's writes and seeks. */
type OwnErrorOf<W> = WriteErrorOf<W> | (W extends Seek<infer E> ? E : never)

/** Maps the errors of writes, flushes and shutdowns, and of seeks if `self` is seekable. */
export const mapError: {
  <E, E2>(
    f: (error: E) => E2,
  ): <W extends Writer<E>>(self: W) => Writer<E2> & Decorator<W> & (W extends Seek<E> ? Seek<E2> : unknown)
  <W extends Writer<unknown>, E2>(
    self: W,
    f: (error: OwnErrorOf<W>) => E2,
  ): Writer<E2> & Decorator<W> & (W extends Seek<unknown> ? Seek<E2> : unknown)
} = dual(isWriter, (inner: Writer<unknown>, f: (error: unknown) => unknown) => {
  const around: Around<unknown, unknown> = (call) => Effect.mapError(call, f)
  const target = ownWriteDriver(inner)
  return withWriteDriver(
    forwardSeeks(inner, { inner, ...forwardWrites(inner, around) }, around),
    target && {
      ...adapted(target, (slices, moved) => mapAttemptError(target.write(slices, moved), f), target.prompt),
      flush: around(target.flush),
      shutdown: around(target.shutdown),
    },
  )
})
