/**
 * Bridges to and from the web's `ReadableStream` and `WritableStream`, so that the body of a `fetch` is a `Reader`.
 * Each preserves backpressure, propagates errors and cancellation both ways, and lasts until its scope closes.
 *
 * @module
 */
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type * as Scope from "effect/Scope"
import { bytesOfChunk, errorOfCause } from "./internal/adapter/foreign.js"
import { type GatewayOptions, openGateway } from "./internal/adapter/gateway.js"
import { openOutlet, type Outlet, type OutletOptions, type Settle } from "./internal/adapter/outlet.js"
import { pullDriver } from "./internal/adapter/sources.js"
import { type Chunk, ChunkEncoder } from "./internal/bytes/utf8.js"
import { readerOn, writerOn } from "./internal/driver/handle.js"
import type { Reader, Writer } from "./internal/driver/interfaces.js"
import { fromUnknown, InvalidData, InvalidInput } from "./IoError.js"
import { empty } from "./Reader.js"

export type { GatewayOptions as ToStreamOptions } from "./internal/adapter/gateway.js"
export type { OutletOptions as FromWritableOptions } from "./internal/adapter/outlet.js"

const ignore = (): void => {}

const lock = <A>(operation: string, acquire: () => A): Effect.Effect<A, InvalidInput> =>
  Effect.try({
    try: acquire,
    catch: (cause) => new InvalidInput({ operation, reason: "the stream is locked: something else uses it", cause }),
  })

/**
 * Reads `stream`, and cancels it when the scope closes. `null`, the body of a response that has none, is empty. The
 * stream's error becomes an `IoError`, with the error as its `cause`, and every later read reports it again.
 *
 * Fails with `InvalidInput` if the stream is locked.
 *
 * Cancel safe: an interrupted read loses no chunk.
 *
 * @example
 * ```ts
 * import { Text, WebStreams } from "@effect-io/core"
 * import { Console, Effect, Stream } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   const response = new Response("one\ntwo\n") // or that of a fetch
 *   const body = yield* WebStreams.fromReadable(response.body)
 *   yield* Stream.runForEach(Text.lines(body), Console.log) // one, then two
 * })
 *
 * await Effect.runPromise(Effect.scoped(program))
 * ```
 */
export const fromReadable = (
  stream: ReadableStream<Uint8Array> | ReadableStream<Chunk> | null,
): Effect.Effect<Reader, InvalidInput, Scope.Scope> =>
  Effect.gen(function* () {
    if (stream === null) return empty
    const source = yield* Effect.acquireRelease(
      lock("WebStreams.fromReadable", () => (stream as ReadableStream<unknown>).getReader()),
      // Not awaited: a branch of `tee` is not done cancelling until the other one is.
      (source, exit) =>
        Effect.sync(() => {
          source.cancel(Exit.isFailure(exit) ? errorOfCause(exit.cause) : undefined).catch(ignore)
          source.releaseLock()
        }),
    )
    const next = Effect.tryPromise({
      try: () => source.read(),
      catch: (error) => fromUnknown(error, { operation: "read" }),
    })
    const encoder = new ChunkEncoder()
    const pull = Effect.flatMap(next, ({ done, value }) => {
      const bytes = done ? encoder.end() : bytesOfChunk("read", value, encoder)
      return bytes instanceof InvalidData
        ? Effect.fail(bytes)
        : Effect.succeed(done && bytes.length === 0 ? undefined : [bytes])
    })
    return readerOn(yield* pullDriver(pull), {})
  })

const outletOf = (sink: WritableStreamDefaultWriter<Uint8Array>): Outlet => {
  const whenSettled = (promise: Promise<unknown>, settle: Settle): void =>
    void promise.then(
      () => settle(),
      (error) => settle(fromUnknown(error, { operation: "write" })),
    )
  return {
    watch: (settle) => whenSettled(sink.closed, settle),
    state: () => (sink.desiredSize === null ? "over" : sink.desiredSize > 0 ? "ready" : "full"),
    write: (chunk, settle) => whenSettled(sink.write(chunk), settle),
    // `closed` tells how these two end.
    end: () => void sink.close().catch(ignore),
    abort: (error) => void sink.abort(error).catch(ignore),
    release: () => sink.releaseLock(),
  }
}

/**
 * Writes copies of the bytes to `stream`, with backpressure: a write waits while the stream is full. A failure is
 * reported by a later write, by `flush`, which waits until the stream has handled every chunk, or by `shutdown`, which
 * closes it.
 *
 * A successful close of the scope closes the stream; a new failure there is a defect that holds the typed error. If the
 * scope fails or is interrupted, the stream is aborted with that error, so that it does not look complete.
 *
 * Fails with `InvalidInput` if the stream is locked.
 *
 * Cancel safe: an interrupted `write` has written nothing, and a `flush` or `shutdown` can be repeated.
 */
export const fromWritable = (
  stream: WritableStream<Uint8Array>,
  options?: OutletOptions,
): Effect.Effect<Writer, InvalidInput, Scope.Scope> =>
  lock("WebStreams.fromWritable", () => stream.getWriter()).pipe(
    Effect.flatMap((sink) => openOutlet(outletOf(sink), options)),
    Effect.map((driver) => writerOn(driver, {})),
    Effect.uninterruptible,
  )

/**
 * A stream that reads `reader`, only when it is asked for a chunk. A failure errors the stream, and cancelling the
 * stream interrupts the read. If the scope closes before the end of input, the stream errors with `Closed`.
 */
export const toReadable = (
  reader: Reader<unknown>,
  options?: GatewayOptions,
): Effect.Effect<ReadableStream<Uint8Array>, never, Scope.Scope> =>
  openGateway(options, (gateway) => {
    let controller!: ReadableStreamDefaultController<Uint8Array>
    const stream = new ReadableStream<Uint8Array>(
      {
        start: (given) => void (controller = given),
        pull: async () => {
          const chunk = await gateway.read(reader)
          if (chunk === undefined) controller.close()
          else controller.enqueue(chunk)
        },
        cancel: (reason) => gateway.cancel(reason),
      },
      // An error empties the queue, so a chunk that was read ahead would be lost.
      { highWaterMark: 0 },
    )
    return { stream, fail: (error) => controller.error(error) }
  })

/**
 * A stream that writes all of each chunk to `writer`, and shuts it down when it is closed. A failure errors the
 * stream. Aborting the stream interrupts the write, and does not shut the writer down. If the scope closes first, the
 * stream errors with `Closed`.
 */
export const toWritable = (
  writer: Writer<unknown>,
  options?: GatewayOptions,
): Effect.Effect<WritableStream<Chunk>, never, Scope.Scope> =>
  openGateway(options, (gateway) => {
    let controller!: WritableStreamDefaultController
    const stream = new WritableStream<Chunk>({
      start: (given) => {
        controller = given
        // `abort` is not called until the write in flight has ended; the signal comes at once.
        const { signal } = given as { readonly signal?: AbortSignal }
        signal?.addEventListener("abort", () => void gateway.cancel(signal.reason).catch(ignore))
      },
      write: (chunk) => gateway.write(writer, [chunk]),
      close: () => gateway.shutdown(writer),
      abort: (reason) => gateway.cancel(reason),
    })
    return { stream, fail: (error) => controller.error(error) }
  })
