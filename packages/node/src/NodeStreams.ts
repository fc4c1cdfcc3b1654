/**
 * Bridges to and from Node's `Readable`, `Writable` and `Duplex`. Each preserves backpressure, propagates errors and
 * cancellation both ways, and lasts until its scope closes.
 *
 * A stream's error becomes the `IoError` of its `code`, with the error as its `cause`. A stream that is destroyed early
 * with no error is `UnexpectedEof` to a read, and `BrokenPipe` to a write.
 *
 * @module
 */
import { readerOn, writerOn } from "@effect-io/core/Backend"
import { type Gateway, openGateway, openOutlet } from "@effect-io/core/private"
import type { Duplex } from "@effect-io/core/Duplex"
import type { Reader } from "@effect-io/core/Reader"
import type { FromWritableOptions, ToStreamOptions } from "@effect-io/core/WebStreams"
import type { Writer } from "@effect-io/core/Writer"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { Duplex as NodeDuplex, Readable, Writable, type WritableOptions } from "node:stream"
import { outletOf, ReadableDriver } from "./internal/streamEnds.js"

export type { FromWritableOptions, ToStreamOptions } from "@effect-io/core/WebStreams"

/** Options of `fromReadable`. */
export interface FromReadableOptions {
  /**
   * Does not destroy the stream when the scope closes, and leaves in it every byte that was not read. A stream that
   * has had `setEncoding` holds only text, so it loses the rest of a character, or base64 group, that was read in part.
   */
  readonly leaveOpen?: boolean | undefined
}

const openReadable = (
  stream: Readable,
  leaveOpen: boolean | undefined,
  afterClose: () => void,
): Effect.Effect<ReadableDriver, never, Scope.Scope> =>
  Effect.acquireRelease(
    Effect.sync(() => new ReadableDriver(stream, leaveOpen)),
    (driver) =>
      Effect.sync(() => {
        driver.close()
        if (!leaveOpen) afterClose()
      }),
  )

/**
 * Reads `stream`, and destroys it when the scope closes. Bytes that the stream has buffered come before its error,
 * which every later read reports again.
 *
 * Cancel safe: an interrupted read loses nothing.
 *
 * @example
 * ```ts
 * import { Text } from "@effect-io/core"
 * import { NodeStreams } from "@effect-io/node"
 * import { Console, Effect, Stream } from "effect"
 * import { Readable } from "node:stream"
 *
 * const program = Effect.gen(function* () {
 *   const reader = yield* NodeStreams.fromReadable(Readable.from(["one\ntw", "o\n"]))
 *   yield* Stream.runForEach(Text.lines(reader), Console.log) // one, then two
 * })
 *
 * await Effect.runPromise(Effect.scoped(program))
 * ```
 */
export const fromReadable = (
  stream: Readable,
  options?: FromReadableOptions,
): Effect.Effect<Reader, never, Scope.Scope> =>
  Effect.map(
    openReadable(stream, options?.leaveOpen, () => stream.destroy()),
    (driver) => readerOn(driver, {}),
  )

/**
 * Writes copies of the bytes to `stream`, with backpressure: a write waits while the stream is full. A failure is
 * reported by a later write, by `flush`, which waits until the stream has handled every chunk, or by `shutdown`, which
 * ends it and waits for it to finish.
 *
 * A successful close of the scope ends the stream; a new failure there is a defect that holds the typed error. If the
 * scope fails or is interrupted, the stream is destroyed with that error, so that it does not look complete.
 *
 * Cancel safe: an interrupted `write` has written nothing, and a `flush` or `shutdown` can be repeated.
 */
export const fromWritable = (
  stream: Writable,
  options?: FromWritableOptions,
): Effect.Effect<Writer, never, Scope.Scope> =>
  Effect.map(
    Effect.suspend(() => openOutlet(outletOf(stream, options?.leaveOpen), options)),
    (driver) => writerOn(driver, {}),
  )

/**
 * `fromReadable` and `fromWritable` in one. `shutdown` ends only the writing side. When the scope closes, unread input
 * is dropped, the writing side is ended or failed, and then the stream is destroyed.
 *
 * Cancel safe: an interrupted `read` or `write` has moved nothing.
 */
export const fromDuplex = (
  stream: NodeDuplex,
  options?: FromWritableOptions,
): Effect.Effect<Duplex, never, Scope.Scope> =>
  Effect.gen(function* () {
    const leaveOpen = options?.leaveOpen
    if (!leaveOpen) yield* Effect.addFinalizer(() => Effect.sync(() => stream.destroy()))
    const failureIsKnown = (): boolean => input.failureWasReported
    const output = yield* openOutlet({ ...outletOf(stream, leaveOpen), failureIsKnown }, options)
    // A transform, or a peer that echoes, cannot take the last writes unless its output is taken.
    const input: ReadableDriver = yield* openReadable(stream, leaveOpen, () => stream.on("data", () => {}).resume())
    return writerOn(output, readerOn(input, {}))
  }).pipe(Effect.uninterruptible)

const readingFrom = (gateway: Gateway, reader: Reader<unknown>, onEnd: () => void) =>
  function read(this: Readable): void {
    gateway
      .read(reader)
      .then((chunk) => {
        if (chunk === undefined) onEnd()
        this.push(chunk ?? null)
      })
      .catch((error: Error) => this.destroy(error))
  }

const writingTo = (
  gateway: Gateway,
  writer: Writer<unknown>,
): Pick<WritableOptions, "decodeStrings" | "writev" | "final"> => ({
  // Node would encode each string by itself, and so break a surrogate pair that is split between two.
  decodeStrings: false,
  writev: (entries, done) => {
    const chunks = entries.map(({ chunk, encoding }): unknown =>
      typeof chunk === "string" && !/^utf-?8$/i.test(encoding) ? Buffer.from(chunk, encoding) : chunk,
    )
    gateway.write(writer, chunks).then(() => done(), done)
  },
  final: (done) => void gateway.shutdown(writer).then(() => done(), done),
})

/** Builds a stream with a reading side, a writing side or both. */
const expose = <Stream extends Readable | Writable>(
  Class: new (options: object) => Stream,
  { reader, writer }: { readonly reader?: Reader<unknown>; readonly writer?: Writer<unknown> },
  options: ToStreamOptions | undefined,
): Effect.Effect<Stream, never, Scope.Scope> =>
  openGateway(options, (gateway) => {
    let isReading = reader !== undefined
    const isOver = (): boolean => !isReading && (writer === undefined || (stream as Writable).writableFinished)
    const stream: Stream = new Class({
      ...(reader && { read: readingFrom(gateway, reader, () => (isReading = false)) }),
      ...(writer && writingTo(gateway, writer)),
      // An error empties the buffer, so a chunk that was read ahead would be lost.
      [writer === undefined ? "highWaterMark" : "readableHighWaterMark"]: 0,
      destroy: (error: Error | null, done: (error: Error | null) => void) =>
        isOver() ? done(error) : void gateway.cancel(error).then(() => done(error), done),
    })
    // The error stays in `errored`, and reaches `pipeline` and `finished`, but is never an uncaught exception.
    stream.on("error", () => {})
    return { stream, fail: (error) => void (isOver() || stream.destroy(error)) }
  })

/**
 * A stream that reads `reader`, only when it is asked for a chunk. A failure destroys the stream with that error, and
 * destroying the stream interrupts the read. If the scope closes before the end of input, the error is `Closed`.
 */
export const toReadable = (
  reader: Reader<unknown>,
  options?: ToStreamOptions,
): Effect.Effect<Readable, never, Scope.Scope> => expose(Readable, { reader }, options)

/**
 * A stream that writes all of each chunk to `writer`, and shuts it down when it is ended. A failure destroys the
 * stream with that error. Destroying the stream interrupts the write, and does not shut the writer down. If the scope
 * closes before the stream has finished, the error is `Closed`.
 */
export const toWritable = (
  writer: Writer<unknown>,
  options?: ToStreamOptions,
): Effect.Effect<Writable, never, Scope.Scope> => expose(Writable, { writer }, options)

/** `toReadable` and `toWritable` in one. Each side ends by itself, as on a half-open socket. */
export const toDuplex = (
  duplex: Reader<unknown> & Writer<unknown>,
  options?: ToStreamOptions,
): Effect.Effect<NodeDuplex, never, Scope.Scope> => expose(NodeDuplex, { reader: duplex, writer: duplex }, options)
