// How the buffers are opened, and put behind the public interfaces.
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Scope from "effect/Scope"
import type { InvalidInput } from "../../IoError.js"
import { checkCapacity, unlessInvalid } from "../bytes/check.js"
import { errorOn, readerOn, writerOn } from "../driver/handle.js"
import { isSeek, isWriter, type Reader, type Seek, type Writer } from "../driver/interfaces.js"
import { checkSeek, lengthOf, positionOf, shortcutsOf, withShortcuts } from "../driver/seek.js"
import { acquireLeased } from "../effect/childScope.js"
import { catchAllCause, type DurationInput, hasInterruption, inScope } from "../effect/compat.js"
import { dual } from "../effect/fastPath.js"
import type { Lock } from "../effect/sync.js"
import { openWriter, trackDependents } from "../inflight/closing.js"
import { LineBuffer } from "./lineBuffer.js"
import { ReadBuffer } from "./readBuffer.js"
import { seekUnderBuffer } from "./sharedPosition.js"
import { WriteBuffer, writeBufferOf } from "./writeBuffer.js"

/** Options of a `BufReader`. */
export interface ReadBufferOptions {
  /** A fixed size for the buffer. With none, it starts small and grows while its source keeps filling it. */
  readonly capacity?: number | undefined
  /** Bytes to read before those of the source, as `intoParts` returns them. They are copied. */
  readonly buffered?: Uint8Array | undefined
}

/** Options of a `BufWriter` or a `LineWriter`. */
export interface WriteBufferOptions {
  /** A fixed size for the buffer. With none, it starts small and grows while it keeps being filled. */
  readonly capacity?: number | undefined
  /** Bytes to write before all others, as `intoParts` returns them. They are copied. */
  readonly buffered?: Uint8Array | undefined
  /** How long the closing flush may take after an interruption, or may stall after a stalled write. 5 s by default. */
  readonly closeTimeout?: DurationInput | undefined
}

export const openReadBuffer = <E>(
  operation: string,
  reader: Reader<E>,
  options: ReadBufferOptions | undefined,
  lock?: Lock,
): Effect.Effect<ReadBuffer<E>, InvalidInput, Scope.Scope> =>
  unlessInvalid(errorOn(reader, checkCapacity(operation, options?.capacity)), () =>
    acquireLeased(
      (lease) =>
        Effect.sync(() => Object.assign(new ReadBuffer(reader, options?.capacity, options?.buffered, lock), { lease })),
      (buffer) => buffer.close(),
    ),
  )

export const openWriteBuffer = <E>(
  operation: string,
  writer: Writer<E>,
  byLine: boolean,
  options: WriteBufferOptions | undefined,
  lock?: Lock,
): Effect.Effect<WriteBuffer<E>, InvalidInput, Scope.Scope> =>
  unlessInvalid(errorOn(writer, checkCapacity(operation, options?.capacity)), () =>
    openWriter(
      (lease) =>
        Object.assign(new (byLine ? LineBuffer : WriteBuffer)(writer, options?.capacity, options?.buffered, lock), {
          lease,
        }),
      (buffer, exit) => buffer.close(exit, options?.closeTimeout),
    ),
  )

/** Runs a call on what a buffer wraps, under the buffer's lock, and with no other call in flight. */
type Exclusively = (call: () => Effect.Effect<number, unknown>) => Effect.Effect<number, unknown>

const seekThrough = (
  inner: Seek<unknown>,
  exclusively: Exclusively,
  move: Seek<unknown>["seek"],
  bytesAhead: () => number,
): Seek<unknown> => ({
  seek: withShortcuts(
    (offset, from) =>
      unlessInvalid(errorOn(inner, checkSeek(offset, from)), () => exclusively(() => move(offset, from))),
    {
      position: exclusively(() => Effect.map(positionOf(inner), (position) => position - bytesAhead())),
      length: exclusively(() => lengthOf(inner)),
      hasNoPosition: shortcutsOf(inner).hasNoPosition,
    },
  ),
})

/** Makes `handle` a reader on `buffer`, which seeks if `inner` does. */
export const bufferedReader = <E, T extends object>(
  buffer: ReadBuffer<E>,
  inner: object,
  handle: T,
): T & Reader<unknown> => {
  if (!isSeek(inner)) return readerOn(buffer, handle)
  const exclusively: Exclusively = (call) => buffer.withLock("seek", () => Effect.flatMap(buffer.settle(), call))
  const move: Seek<unknown>["seek"] = (offset, from) => seekUnderBuffer(buffer, inner, offset, from)
  return readerOn(
    buffer,
    Object.assign(
      handle,
      seekThrough(inner, exclusively, move, () => buffer.length),
    ),
  )
}

/** A seek that writes the buffer out first. */
const seekAfterWriting = (buffer: WriteBuffer<unknown>, inner: Seek<unknown>): Seek<unknown> => {
  const exclusively: Exclusively = (call) => buffer.lock.with(Effect.flatMap(buffer.writeOut("seek"), call))
  return seekThrough(
    inner,
    exclusively,
    (offset, from) => inner.seek(offset, from),
    () => 0,
  )
}

/** The `make` of `BufWriter` and `LineWriter`, which give it its type. */
export const openBufferedWriter =
  (operation: string, byLine: boolean) =>
  (inner: Writer<unknown>, options?: WriteBufferOptions): Effect.Effect<Writer<unknown>, InvalidInput, Scope.Scope> =>
    Effect.map(openWriteBuffer(operation, inner, byLine, options), (buffer) => {
      const handle = buffer.capacity.shownAs("capacity", { isBufWriter: true, inner })
      return writerOn(buffer, isSeek(inner) ? Object.assign(handle, seekAfterWriting(buffer, inner)) : handle)
    })

/**
 * Opens a buffered writer for the length of `f`. Then it closes the writers that `f` has opened on it, and flushes it in
 * the typed channel, unless `f` has taken it apart.
 */
export const useThenFlush = <W extends Writer<unknown>, A, R>(
  open: Effect.Effect<W, InvalidInput, Scope.Scope>,
  f: (writer: W) => Effect.Effect<A, unknown, R>,
  closeTimeout: DurationInput | undefined,
): Effect.Effect<A, unknown, R> =>
  // Not `Effect.scoped`: whatever else `f` opens belongs to the caller's scope.
  Effect.scopedWith((scope) =>
    Effect.gen(function* () {
      const writer = yield* inScope(open, scope)
      const buffer = writeBufferOf(writer)
      const closeDependents = trackDependents(buffer.lock)
      yield* Scope.addFinalizerExit(scope, closeDependents)
      const result = yield* f(writer)
      // What the buffer refused to a closing writer is a defect there, and an error here.
      yield* catchAllCause(Effect.uninterruptible(closeDependents(Exit.void)), (cause) =>
        buffer.reported && !hasInterruption(cause) ? Effect.fail(buffer.reported.error) : Effect.failCause(cause),
      )
      if (!buffer.isClosed) yield* buffer.flushAtEnd(closeTimeout)
      return result
    }),
  )

/** The `use` of `BufWriter` and `LineWriter`, which give it its type. */
export const useBufferedWriter = (operation: string, byLine: boolean): unknown =>
  dual(
    isWriter,
    (inner: Writer<unknown>, f: (writer: Writer<unknown>) => Effect.Effect<unknown>, options?: WriteBufferOptions) =>
      useThenFlush(openBufferedWriter(operation, byLine)(inner, options), f, options?.closeTimeout),
  )
