/**
 * Buffers on both directions of one connection.
 *
 * @module
 */
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type * as BufReader from "./BufReader.js"
import type * as BufWriter from "./BufWriter.js"
import { bufferedReader, openReadBuffer, openWriteBuffer, useThenFlush } from "./internal/buffer/handles.js"
import { bufferOf } from "./internal/buffer/readBuffer.js"
import { DirectionLock, SharedPosition } from "./internal/buffer/sharedPosition.js"
import { writeBufferOf } from "./internal/buffer/writeBuffer.js"
import { checkCapacity, type InvalidIfAny, unlessInvalid } from "./internal/bytes/check.js"
import { errorOn, writerOn } from "./internal/driver/handle.js"
import {
  isSeek,
  isWriter,
  type Reader,
  type ReadErrorOf,
  type SeekIf,
  type WriteErrorOf,
  type Writer,
} from "./internal/driver/interfaces.js"
import { shortcutsOf } from "./internal/driver/seek.js"
import type { DurationInput } from "./internal/effect/compat.js"
import { dual } from "./internal/effect/fastPath.js"
import type { InvalidInput, IoError } from "./IoError.js"

/**
 * A `BufReader` and a `BufWriter` in one: the functions of both modules take it. Neither direction waits for the other,
 * and a read does not flush, so flush before you wait for a reply.
 *
 * Over a file, or anything else that is seekable, it has one position: a write lands after the bytes that were read,
 * and a read comes after the bytes that were written. One mutex then serialises the calls of both directions.
 */
export interface BufDuplex<E = IoError, Inner = Reader<unknown> & Writer<unknown>>
  extends BufReader.BufReader<E, Inner>, BufWriter.BufWriter<E, Inner> {
  /** The current size of the read buffer. `capacity` is the same. */
  readonly readCapacity: number
  /** The current size of the write buffer. */
  readonly writeCapacity: number
}

/** Options of `make` and `use`. */
export interface Options {
  /** A fixed size for the read buffer. */
  readonly readCapacity?: number | undefined
  /** A fixed size for the write buffer. */
  readonly writeCapacity?: number | undefined
  /** Write as a `LineWriter` does. */
  readonly lineBuffered?: boolean | undefined
  /** How much longer the closing flush may take once the fiber is interrupted. 5 seconds by default. */
  readonly closeTimeout?: DurationInput | undefined
}

type ErrorOver<IO> = ReadErrorOf<IO> | WriteErrorOf<IO> | BufWriter.BufferError

/** The `BufDuplex` over `IO`. It is seekable if `IO` is. */
export type Over<IO> = BufDuplex<ErrorOver<IO>, IO> & SeekIf<IO, ErrorOver<IO> | InvalidInput>

type Connection = Reader<unknown> & Writer<unknown>

/**
 * Buffers both directions of `io` until the scope closes. The close flushes as in `BufWriter.make`, and leaves `io`
 * open.
 *
 * Fails with `InvalidInput` for a capacity that is not a positive integer. A call with explicit type arguments has that
 * error in its type only if the second one names the option.
 *
 * @example
 * ```ts
 * import { BufDuplex, BufReader, Pipe, Writer } from "@effect-io/core"
 * import { Effect, Option } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   const [near, far] = yield* Pipe.duplex()
 *   const client = yield* BufDuplex.make(near)
 *   const server = yield* BufDuplex.make(far)
 *
 *   yield* Writer.writeLine(client, "PING")
 *   yield* client.flush // a read does not flush
 *   console.log(Option.getOrNull(yield* BufReader.readLine(server))) // PING
 * })
 *
 * await Effect.runPromise(Effect.scoped(program))
 * ```
 */
export const make: <IO extends Connection, Given extends keyof Options = never>(
  io: IO,
  options?: Pick<Options, Given>,
) => Effect.Effect<Over<IO>, InvalidIfAny<Given>, Scope.Scope> = <IO extends Connection>(
  inner: IO,
  { readCapacity, writeCapacity, lineBuffered = false, closeTimeout }: Options = {},
) =>
  unlessInvalid(
    errorOn(
      inner,
      checkCapacity("BufDuplex.make", readCapacity, "readCapacity") ??
        checkCapacity("BufDuplex.make", writeCapacity, "writeCapacity"),
    ),
    () =>
      Effect.gen(function* () {
        const shared = isSeek(inner) && !shortcutsOf(inner).hasNoPosition ? new SharedPosition(inner) : undefined
        const [readLock, writeLock] = shared
          ? [new DirectionLock(shared, "read"), new DirectionLock(shared, "write")]
          : []
        const input = yield* openReadBuffer("BufDuplex.make", inner, { capacity: readCapacity }, readLock)
        const writeOptions = { capacity: writeCapacity, closeTimeout }
        const output = yield* openWriteBuffer("BufDuplex.make", inner, lineBuffered, writeOptions, writeLock)
        if (shared) Object.assign(shared, { input, output })
        const handle = { isBufReader: true, isBufWriter: true, inner }
        input.capacity.shownAs("capacity", handle)
        input.capacity.shownAs("readCapacity", handle)
        output.capacity.shownAs("writeCapacity", handle)
        return writerOn(output, bufferedReader(input, inner, handle))
      }),
  ) as unknown as Effect.Effect<Over<IO>, never, Scope.Scope>

/**
 * Runs `f` with buffers on `io`, and then flushes, as `BufWriter.use` does. Input that is still buffered is dropped.
 *
 * Not cancel safe: buffered input is dropped, and so is output that cannot be flushed within `closeTimeout`.
 */
export const use: {
  <IO extends Connection, A, E, R>(
    io: IO,
    f: (buffered: Over<IO>) => Effect.Effect<A, E, R>,
    options?: Options,
  ): Effect.Effect<A, E | ErrorOver<IO> | InvalidInput, R>
  <A, E, R>(
    f: (buffered: BufDuplex) => Effect.Effect<A, E, R>,
    options?: Options,
  ): <IO extends Reader & Writer>(io: IO) => Effect.Effect<A, E | ErrorOver<IO> | InvalidInput, R>
} = dual(
  isWriter,
  <A, E, R>(io: Connection, f: (buffered: BufDuplex<unknown>) => Effect.Effect<A, E, R>, options?: Options) =>
    useThenFlush(make(io, options), f, options?.closeTimeout),
)

/** What a `BufDuplex` is made of. */
export interface Parts<Inner> {
  /** The connection. */
  readonly io: Inner
  /** The bytes that were read from it and not yet consumed. */
  readonly unread: Uint8Array
  /** The bytes that were accepted and not yet written to it. */
  readonly unwritten: Uint8Array
}

/**
 * Takes both buffers apart without flushing, as `BufReader.intoParts` and `BufWriter.intoParts` do for one. If it
 * fails, neither buffer has lost a byte.
 *
 * Cancel safe: both buffers keep their bytes.
 */
export const intoParts = <E, Inner>(self: BufDuplex<E, Inner>): Effect.Effect<Parts<Inner>, E> => {
  const input = bufferOf(self as Reader<E>)
  const output = writeBufferOf(self)
  const detachBoth = output.forCaller("intoParts", () =>
    Effect.map(output.detach(), (unwritten) => ({ io: self.inner, unread: input.detach(), unwritten })),
  )
  const { lock } = input
  const parts =
    lock instanceof DirectionLock
      ? input.giveBack(detachBoth, lock.shared.lock)
      : input.giveBack(output.lock.with(detachBoth))
  return parts as Effect.Effect<Parts<Inner>, E>
}
