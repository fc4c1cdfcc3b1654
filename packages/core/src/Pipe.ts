/**
 * Bounded pipes in memory, from one fiber to another. An interrupted read or write has moved nothing.
 *
 * @module
 */
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { Channel } from "./internal/adapter/pipe.js"
import { checkCapacity, unlessInvalid } from "./internal/bytes/check.js"
import { readerOn, writerOn } from "./internal/driver/handle.js"
import type { Reader, Writer } from "./internal/driver/interfaces.js"
import type { BrokenPipe, Closed, InvalidInput, IoError } from "./IoError.js"

/** The reading end. It waits while the pipe is empty. */
export interface PipeReader<E = IoError> extends Reader<E | Closed> {
  /** Leaves before the scope closes: a write then gets `BrokenPipe`, as does a flush if unread bytes were dropped. */
  readonly close: Effect.Effect<void>
}

/** The writing end. It waits while the pipe is full. After `shutdown` the reader gets the rest, then end of input. */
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

/** Options of `make` and `duplex`. */
export interface Options {
  /** The most bytes that wait in one direction. The default is the `Buffer` service's: 64 KiB. */
  readonly capacity?: number | undefined
}

const open = <E>(
  operation: string,
  options: Options | undefined,
): Effect.Effect<Channel<E>, InvalidInput, Scope.Scope> =>
  unlessInvalid(checkCapacity(operation, options?.capacity), () =>
    Effect.acquireRelease(
      Effect.sync(() => new Channel<E>(options?.capacity)),
      (channel) =>
        Effect.sync(() => {
          channel.closeWriter()
          channel.closeReader()
        }),
    ),
  )

const failing =
  <E>(channel: Channel<E>): PipeWriter<E>["fail"] =>
  (error) =>
    Effect.sync(() => channel.end(Effect.fail(error)))

/**
 * A pipe that lasts until the scope closes; calls that are waiting then fail with `Closed`.
 *
 * Fails with `InvalidInput` for a capacity that is not a whole number from 1 up.
 */
export const make: {
  <E = IoError>(): Effect.Effect<Pipe<E>, never, Scope.Scope>
  <E = IoError>(options: Options | undefined): Effect.Effect<Pipe<E>, InvalidInput, Scope.Scope>
} = <E>(options?: Options) =>
  Effect.map(open<E>("Pipe.make", options), (channel): Pipe<E> => ({
    reader: readerOn(channel, { close: Effect.sync(() => channel.closeReader()) }),
    writer: writerOn(channel, { close: Effect.sync(() => channel.closeWriter()), fail: failing(channel) }),
  })) as Effect.Effect<Pipe<E>, never, Scope.Scope>

const duplexEnd = <E>(input: Channel<E>, output: Channel<E>): DuplexEnd<E> => {
  const close = Effect.sync(() => {
    output.closeWriter()
    input.closeReader()
  })
  return writerOn(output, readerOn(input, { close, fail: failing(output) }))
}

type Ends<E> = readonly [DuplexEnd<E>, DuplexEnd<E>]

/** Two ends that are joined as those of a connection are: what one writes, the other reads. Otherwise as `make`. */
export const duplex: {
  <E = IoError>(): Effect.Effect<Ends<E>, never, Scope.Scope>
  <E = IoError>(options: Options | undefined): Effect.Effect<Ends<E>, InvalidInput, Scope.Scope>
} = <E>(options?: Options) =>
  Effect.zipWith(open<E>("Pipe.duplex", options), open<E>("Pipe.duplex", options), (there, back): Ends<E> => [
    duplexEnd(back, there),
    duplexEnd(there, back),
  ]) as Effect.Effect<Ends<E>, never, Scope.Scope>
