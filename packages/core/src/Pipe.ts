/**
 * Bounded in-memory pipes from one fiber to another, with backpressure.
 *
 * @module
 */
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import { Channel } from "./internal/adapter/pipe.js"
import { checkCapacity, unlessInvalid } from "./internal/bytes/check.js"
import { readerOn, writerOn } from "./internal/driver/handle.js"
import type { Reader, Writer } from "./internal/driver/interfaces.js"
import { inChildScope } from "./internal/effect/childScope.js"
import type { BrokenPipe, Closed, InvalidInput, IoError } from "./IoError.js"
import type { WebBytes } from "./IoSlice.js"
import { toStream } from "./Reader.js"
import { interruptNow, startFiber } from "./internal/effect/fiber.js"
import { unwrapScoped } from "./internal/effect/streams.js"

/**
 * The reading end. A read waits while the pipe is empty.
 *
 * Cancel safe: an interrupted read has consumed nothing.
 */
export interface PipeReader<E = IoError> extends Reader<E | Closed> {
  /** Closes this end early. A write then fails with `BrokenPipe`, as does a flush if unread bytes were dropped. */
  readonly close: Effect.Effect<void>
}

/**
 * The writing end. A write waits while the pipe is full. After `shutdown` the reader gets the rest, then end of input.
 *
 * Cancel safe: an interrupted `write` has written nothing.
 */
export interface PipeWriter<E = IoError> extends Writer<BrokenPipe | Closed> {
  /** As `shutdown`, but the reader gets `error` where it would have got end of input. */
  fail(error: E): Effect.Effect<void>
  /** As `shutdown`, but at once: a write that is waiting, and every later one, fails with `Closed`. */
  readonly close: Effect.Effect<void>
}

/** The two ends of a pipe. `E` is what the writer may end it with. */
export interface Pipe<E = IoError> {
  /** The reading end. */
  readonly reader: PipeReader<E>
  /** The writing end. */
  readonly writer: PipeWriter<E>
}

/** One end of a two-way pipe. `shutdown` and `fail` end only its output; `close` ends both directions. */
export interface DuplexEnd<E = IoError> extends PipeReader<E>, PipeWriter<E> {}

/** Options of `make`, `duplex` and `stream`. */
export interface Options {
  /** The most bytes buffered in one direction. The default is the `Buffer` service's: 64 KiB. */
  readonly capacity?: number | undefined
}

/** Runs `close` on one end. Once both ends are closed, the pipe leaves its scope. */
type Closing = (close: () => void) => Effect.Effect<void>

/** Opens the channels that `assemble` asks for, until the scope closes. */
const open = <E, A>(
  operation: string,
  options: Options | undefined,
  assemble: (newChannel: () => Channel<E>, closing: Closing) => A,
): Effect.Effect<A, InvalidInput, Scope.Scope> =>
  unlessInvalid(checkCapacity(operation, options?.capacity), () =>
    inChildScope((scope) => {
      const channels: Array<Channel<E>> = []
      let openEnds = 0
      const newChannel = (): Channel<E> => channels[channels.push(new Channel<E>(options?.capacity)) - 1]!
      const closing: Closing = (close) => {
        let isOpen = true
        openEnds++
        return Effect.suspend(() => {
          if (isOpen) openEnds--
          isOpen = false
          close()
          return openEnds === 0 ? Effect.uninterruptible(Scope.close(scope, Exit.void)) : Effect.void
        })
      }
      const closeAll = (): void => channels.forEach((channel) => (channel.closeWriter(), channel.closeReader()))
      return Effect.acquireRelease(
        Effect.sync(() => assemble(newChannel, closing)),
        () => Effect.sync(closeAll),
      )
    }),
  )

const failing =
  <E>(channel: Channel<E>): PipeWriter<E>["fail"] =>
  (error) =>
    Effect.sync(() => channel.end(Effect.fail(error)))

/**
 * A pipe that lasts until the scope closes. Calls that are still waiting then fail with `Closed`.
 *
 * Fails with `InvalidInput` for a capacity that is not a positive integer.
 *
 * @example
 * ```ts
 * import { Pipe, Reader, Writer } from "@effect-io/core"
 * import { Effect } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   const { reader, writer } = yield* Pipe.make({ capacity: 4 })
 *   const produce = Effect.andThen(Writer.writeAll(writer, "more than the pipe holds"), writer.shutdown)
 *   yield* Effect.forkScoped(produce)
 *   console.log(yield* Reader.readToString(reader)) // more than the pipe holds
 * })
 *
 * await Effect.runPromise(Effect.scoped(program))
 * ```
 */
export const make: {
  <E = IoError>(): Effect.Effect<Pipe<E>, never, Scope.Scope>
  <E = IoError>(options: Options | undefined): Effect.Effect<Pipe<E>, InvalidInput, Scope.Scope>
} = <E>(options?: Options) =>
  open<E, Pipe<E>>("Pipe.make", options, (newChannel, closing) => {
    const channel = newChannel()
    return {
      reader: readerOn(channel, { close: closing(() => channel.closeReader()) }),
      writer: writerOn(channel, { close: closing(() => channel.closeWriter()), fail: failing(channel) }),
    }
  }) as Effect.Effect<Pipe<E>, never, Scope.Scope>

const duplexEnd = <E>(input: Channel<E>, output: Channel<E>, closing: Closing): DuplexEnd<E> => {
  const close = closing(() => {
    output.closeWriter()
    input.closeReader()
  })
  return writerOn(output, readerOn(input, { close, fail: failing(output) }))
}

type Ends<E> = readonly [DuplexEnd<E>, DuplexEnd<E>]

/** Two connected ends, like a socket pair: what one writes, the other reads. Otherwise as `make`. */
export const duplex: {
  <E = IoError>(): Effect.Effect<Ends<E>, never, Scope.Scope>
  <E = IoError>(options: Options | undefined): Effect.Effect<Ends<E>, InvalidInput, Scope.Scope>
} = <E>(options?: Options) =>
  open<E, Ends<E>>("Pipe.duplex", options, (newChannel, closing) => {
    const [there, back] = [newChannel(), newChannel()]
    return [duplexEnd(back, there, closing), duplexEnd(there, back, closing)]
  }) as Effect.Effect<Ends<E>, never, Scope.Scope>

type Produce<E, R> = (writer: Writer<BrokenPipe | Closed>) => Effect.Effect<unknown, E, R>

/**
 * A Stream of what `produce` writes, and then of its failure, if any: for an HTTP body, say. Each run of the stream
 * runs `produce` in a fiber, with backpressure: it waits while the pipe is full.
 *
 * `produce` has its own scope, which closes before the stream ends, so a buffer's final flush and an encoder's trailer
 * are part of the stream. No chunk is empty, and the consumer owns the chunks.
 *
 * Not cancel safe: an interruption or an early stop interrupts `produce`, and drops the bytes in the pipe.
 *
 * @example
 * ```ts
 * import { Pipe, Writer } from "@effect-io/core"
 * import { Effect, Stream } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   const body = Pipe.stream((writer) => Effect.forEach(["id,name", "1,Ada"], (row) => Writer.writeLine(writer, row)))
 *   console.log(yield* Stream.mkString(Stream.decodeText(body))) // both rows
 * })
 *
 * await Effect.runPromise(program)
 * ```
 */
export const stream: {
  <E, R>(produce: Produce<E, R>): Stream.Stream<WebBytes, E, Exclude<R, Scope.Scope>>
  <E, R>(
    produce: Produce<E, R>,
    options: Options | undefined,
  ): Stream.Stream<WebBytes, E | InvalidInput, Exclude<R, Scope.Scope>>
} = <E, R>(produce: Produce<E, R>, options?: Options) =>
  unwrapScoped(
    Effect.gen(function* () {
      const channel = yield* open<never, Channel<never>>("Pipe.stream", options, (newChannel) => newChannel())
      const run = Effect.scoped(Effect.suspend(() => produce(writerOn(channel, {})))) as Effect.Effect<unknown, E>
      let outcome: Exit.Exit<unknown, E> = Exit.void
      const producer = yield* Effect.acquireRelease(
        Effect.sync(() => startFiber(run, (exit) => ((outcome = exit), channel.closeWriter()))),
        // With the reader gone, a last flush fails at once, where it would wait for its timeout.
        (fiber) => Effect.suspend(() => (interruptNow(fiber), channel.closeReader(), Fiber.await(fiber))),
      )
      // It may shut the writer down, and fail afterwards.
      const end = Effect.flatMap(Fiber.await(producer), () => outcome)
      return Stream.concat(toStream(readerOn(channel, {})), Stream.drain(Stream.fromEffect(end)))
    }),
  ) as Stream.Stream<WebBytes, E, Exclude<R, Scope.Scope>>
