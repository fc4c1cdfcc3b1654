// How the buffers are opened, and put behind the public interfaces.
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { InvalidInput } from "../../IoError.js"
import { checkCapacity, checkSeek, unlessInvalid } from "../bytes/check.js"
import { ownWriteDriver, positionOf, readerOn, withPosition, writerOn } from "../driver/handle.js"
import type { Reader, Seek, SeekFrom, Writer } from "../driver/interfaces.js"
import { retryInterrupted } from "../driver/retry.js"
import { dual, isSeek, isWriter } from "../effect/dual.js"
import { type DurationInput, inScope } from "../effect/portable.js"
import { cancelSafe } from "../inflight/call.js"
import { LineBuffer } from "./lineBuffer.js"
import { ReadBuffer } from "./readBuffer.js"
import { WriteBuffer, type WriteBufferError } from "./writeBuffer.js"

/** Options of a `BufReader`. */
export interface ReadBufferOptions {
  /** A fixed size for the buffer. With none, it starts small and grows while its source keeps filling it. */
  readonly capacity?: number | undefined
  /** Bytes to give before those of the source, as `intoParts` returns them. They are copied. */
  readonly buffered?: Uint8Array | undefined
}

/** Options of a `BufWriter` or a `LineWriter`. */
export interface WriteBufferOptions {
  /** A fixed size for the buffer. With none, it starts small and grows while it keeps being filled. */
  readonly capacity?: number | undefined
  /** Bytes to write before all others, as `intoParts` returns them. They are copied. */
  readonly buffered?: Uint8Array | undefined
  /** How much longer the closing flush may take once the fiber is interrupted. 5 seconds by default. */
  readonly closeTimeout?: DurationInput | undefined
}

export const openReadBuffer = <E>(
  operation: string,
  reader: Reader<E>,
  options: ReadBufferOptions | undefined,
): Effect.Effect<ReadBuffer<E>, InvalidInput, Scope.Scope> =>
  unlessInvalid(checkCapacity(operation, options?.capacity), () =>
    Effect.acquireRelease(
      Effect.sync(() => new ReadBuffer(reader, options?.capacity, options?.buffered)),
      (buffer) => buffer.close(),
    ),
  )

export const openWriteBuffer = <E>(
  operation: string,
  writer: Writer<E>,
  byLine: boolean,
  options: WriteBufferOptions | undefined,
): Effect.Effect<WriteBuffer<E>, InvalidInput, Scope.Scope> =>
  unlessInvalid(checkCapacity(operation, options?.capacity), () =>
    Effect.acquireRelease(
      Effect.sync(() => new (byLine ? LineBuffer : WriteBuffer)(writer, options?.capacity, options?.buffered)),
      (buffer, exit) => buffer.close(exit, options?.closeTimeout),
    ),
  )

/** A seek that writes the buffer out first. */
export const seekAfterWriting = <E, E2>(
  buffer: WriteBuffer<E>,
  inner: Seek<E2>,
): Seek<E | E2 | WriteBufferError | InvalidInput> => ({
  seek: (offset, from) =>
    unlessInvalid(checkSeek(offset, from), () =>
      buffer.lock.with(
        buffer.forCaller("seek", () => Effect.flatMap(buffer.drain(retryInterrupted), () => inner.seek(offset, from))),
      ),
    ),
})

/** Makes `handle` a reader on `buffer`, which seeks if `inner` does. */
export const bufferedReader = <E, T extends object>(
  buffer: ReadBuffer<E>,
  inner: object,
  handle: T,
): T & Reader<unknown> => {
  if (isSeek(inner)) {
    // The inner position is ahead by the buffered bytes.
    const move = (offset: number, from: SeekFrom): Effect.Effect<number, unknown> =>
      Effect.map(inner.seek(from === "current" ? offset - buffer.length : offset, from), (position) => {
        buffer.movedTo(position)
        return position
      })
    const seek = (offset: number, from: SeekFrom): Effect.Effect<number, unknown> =>
      unlessInvalid(checkSeek(offset, from), () =>
        buffer.onceSettled("seek", () => cancelSafe(Effect.suspend(() => move(offset, from)))),
      )
    const position = buffer.onceSettled("seek", () => Effect.map(positionOf(inner), (ahead) => ahead - buffer.length))
    withPosition(Object.assign(handle, { seek }), position)
  }
  return readerOn(buffer, handle)
}

/** The `make` of `BufWriter` and `LineWriter`, which give it its type. */
export const openBufferedWriter =
  (operation: string, byLine: boolean) =>
  (inner: Writer<unknown>, options?: WriteBufferOptions): Effect.Effect<Writer<unknown>, InvalidInput, Scope.Scope> =>
    Effect.map(openWriteBuffer(operation, inner, byLine, options), (buffer) => {
      const handle = buffer.capacity.shownAs("capacity", { isBufWriter: true, inner })
      return writerOn(buffer, isSeek(inner) ? Object.assign(handle, seekAfterWriting(buffer, inner)) : handle)
    })

/** Opens a buffered writer for the length of `f`, and flushes it in the typed channel unless `f` has taken it apart. */
export const useThenFlush = <W extends Writer<unknown>, A, R>(
  open: Effect.Effect<W, InvalidInput, Scope.Scope>,
  f: (writer: W) => Effect.Effect<A, unknown, R>,
): Effect.Effect<A, unknown, R> =>
  // Not `Effect.scoped`: what `f` opens belongs to the caller's scope.
  Effect.scopedWith((scope) =>
    Effect.flatMap(inScope(open, scope), (writer) => {
      const buffer = ownWriteDriver(writer) as WriteBuffer<unknown>
      return Effect.tap(f(writer), () => (buffer.isClosed ? Effect.void : writer.flush))
    }),
  )

/** The `use` of `BufWriter` and `LineWriter`, which give it its type. */
export const useBufferedWriter = (operation: string, byLine: boolean): unknown =>
  dual(
    isWriter,
    (inner: Writer<unknown>, f: (writer: Writer<unknown>) => Effect.Effect<unknown>, options?: WriteBufferOptions) =>
      useThenFlush(openBufferedWriter(operation, byLine)(inner, options), f),
  )
