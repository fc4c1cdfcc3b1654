/**
 * Copies all of a reader's input to a writer, with backpressure and in bounded memory.
 *
 * @module
 */
import * as Effect from "effect/Effect"
import { copyAll, pump, type Source } from "./internal/buffer/copy.js"
import { readBufferOf } from "./internal/buffer/readBuffer.js"
import { ByteBuffer } from "./internal/bytes/byteBuffer.js"
import { checkCapacity, checkSize, unlessInvalid } from "./internal/bytes/check.js"
import { currentSettings } from "./internal/bytes/settings.js"
import type { Slices } from "./internal/bytes/slices.js"
import { type Attempt, ignoreCount } from "./internal/driver/driver.js"
import { errorOn } from "./internal/driver/handle.js"
import { type Reader, secondIsHandle, type Writer } from "./internal/driver/interfaces.js"
import type { WriteOptions } from "./internal/driver/writeAll.js"
import { catchAll } from "./internal/effect/compat.js"
import { sleepOnEventLoop, yieldToEventLoop } from "./internal/effect/fairness.js"
import { dual } from "./internal/effect/fastPath.js"
import { isSynchronous } from "./internal/effect/fiber.js"
import { InFlightCall } from "./internal/inflight/inFlightCall.js"
import { readDriverOf } from "./internal/inflight/userDrivers.js"
import type { InvalidData, InvalidInput, NoProgress, WriteZero } from "./IoError.js"
import * as IoSlice from "./IoSlice.js"

/** What a copy adds to the errors of its two sides. */
export type CopyError = WriteZero | InvalidData | NoProgress

/** Options of `copy`. Here `retry` covers reads and flushes too. */
export type Options = WriteOptions

/**
 * Copies to the end of input, and returns the number of bytes. It flushes the writer whenever the input stalls, and at
 * the end; it does not shut the writer down.
 *
 * On failure, an `IoError` has `transferred`, the number of bytes that the writer accepted. From a `BufReader` only
 * those are consumed, so the copy can be run again. From any other reader, bytes that were read and not yet written are
 * lost.
 *
 * Cancel safe: only from a `BufReader`; from any other reader, what was read beyond the last `onProgress` total is
 * lost.
 *
 * @example
 * ```ts
 * import { Copy, FileSystem, Reader } from "@effect-io/core"
 * import { NodeIo } from "@effect-io/node"
 * import { Effect } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   const file = yield* FileSystem.create("greeting.txt")
 *   console.log(yield* Copy.copy(Reader.fromString("hello"), file)) // 5
 * })
 *
 * await Effect.runPromise(program.pipe(Effect.scoped, Effect.provide(NodeIo.layer)))
 * ```
 */
export const copy: {
  <E2>(writer: Writer<E2>, options?: Options): <E>(self: Reader<E>) => Effect.Effect<number, E | E2 | CopyError>
  <E, E2>(self: Reader<E>, writer: Writer<E2>, options?: Options): Effect.Effect<number, E | E2 | CopyError>
} = dual(secondIsHandle, copyAll)

/** Options of `vectored`. */
export interface VectoredOptions extends Options {
  /** How many buffers one call moves. 8 by default, and at most 1,024 are used. */
  readonly buffers?: number | undefined
  /** The size of each. 128 KiB by default. */
  readonly bufferSize?: number | undefined
}

const DEFAULT_BUFFERS = 8
const DEFAULT_BUFFER_SIZE = 128 * 1024

const throughSlices = (
  reader: Reader<unknown>,
  writer: Writer<unknown>,
  options?: VectoredOptions,
): Effect.Effect<number, unknown> => {
  const driver = readDriverOf(reader)
  const size = options?.bufferSize ?? DEFAULT_BUFFER_SIZE
  const length = Math.min(options?.buffers ?? DEFAULT_BUFFERS, IoSlice.MAX_SLICES)
  return Effect.suspend(() => {
    const call = new InFlightCall<unknown>()
    const buffers = Array.from({ length }, () => new ByteBuffer(currentSettings().pool))
    let room: Slices = []
    const read = (): Attempt<unknown> => {
      room = buffers.map((buffer) => (buffer.relocate(size, true), buffer.bytes))
      return call.start(driver.read(room, ignoreCount), room)
    }
    const next: Source["next"] = (wait) =>
      Effect.map(call.runToCompletion("read", read, wait), (count) =>
        count === 0 ? undefined : IoSlice.take(room, count),
      )
    const release = Effect.map(call.close(), () => buffers.forEach((buffer) => buffer.release()))
    return Effect.ensuring(pump({ next, consume: ignoreCount, prompt: driver.prompt }, writer, options), release)
  })
}

/**
 * As `copy`, but fills several buffers with each `readVectored` and empties them with `writeVectored`, resuming in the
 * middle of a slice after a short write. A `BufReader` is copied from its own buffer.
 *
 * Cancel safe: only from a `BufReader`, as with `copy`.
 */
export const vectored: {
  <E2>(
    writer: Writer<E2>,
    options?: VectoredOptions,
  ): <E>(self: Reader<E>) => Effect.Effect<number, E | E2 | CopyError | InvalidInput>
  <E, E2>(
    self: Reader<E>,
    writer: Writer<E2>,
    options?: VectoredOptions,
  ): Effect.Effect<number, E | E2 | CopyError | InvalidInput>
} = dual(secondIsHandle, (self: Reader<unknown>, writer: Writer<unknown>, options?: VectoredOptions) =>
  unlessInvalid(
    errorOn(
      self,
      checkSize("Copy.vectored", "buffers", options?.buffers, 1) ??
        checkCapacity("Copy.vectored", options?.bufferSize, "bufferSize"),
    ),
    () => (readBufferOf(self) ? copy(self, writer, options) : throughSlices(self, writer, options)),
  ),
)

/** After a failure, the other direction is looked at this often, and at most this many times. */
const WIND_DOWN_MILLIS = 50
const WIND_DOWN_CHECKS = 100

/** One direction of a proxy. */
class Relay {
  private isOver = false
  private isIdle = false
  private changes = 0

  run(from: Reader<unknown>, to: Writer<unknown>): Effect.Effect<number, unknown> {
    const onIdle = (isIdle: boolean): void => {
      this.isIdle = isIdle
      this.changes++
    }
    const relay = Effect.tap(copyAll(from, to, { onIdle }), () => ((this.isIdle = false), to.shutdown))
    return Effect.ensuring(
      relay,
      Effect.sync(() => (this.isOver = true)),
    )
  }

  /** Waits until it has passed on what has come. That is in real time, since a test's clock does not move a socket. */
  windDown(checksLeft = WIND_DOWN_CHECKS): Effect.Effect<void> {
    return Effect.suspend(() => {
      if (this.isOver || checksLeft === 0) return Effect.void
      const { changes } = this
      return Effect.flatMap(isSynchronous() ? yieldToEventLoop : sleepOnEventLoop(WIND_DOWN_MILLIS), () =>
        this.isIdle && this.changes === changes ? Effect.void : this.windDown(checksLeft - 1),
      )
    })
  }
}

/**
 * Copies in both directions concurrently, as a proxy does, and returns the counts from `a` to `b` and from `b` to `a`.
 * When one side's input ends, the other side is shut down (a half-close), and the opposite direction continues.
 *
 * A failure in either direction stops both. The other direction first forwards what has already arrived, for 5 seconds
 * at most, so a client gets the reply of a server that has stopped reading.
 *
 * Cancel safe: only if both sides are buffered, as a `BufDuplex` is; otherwise bytes that were read and not yet written
 * are lost.
 */
export const bidirectional: {
  <E3, E4>(
    b: Reader<E3> & Writer<E4>,
  ): <E, E2>(a: Reader<E> & Writer<E2>) => Effect.Effect<[aToB: number, bToA: number], E | E2 | E3 | E4 | CopyError>
  <E, E2, E3, E4>(
    a: Reader<E> & Writer<E2>,
    b: Reader<E3> & Writer<E4>,
  ): Effect.Effect<[aToB: number, bToA: number], E | E2 | E3 | E4 | CopyError>
} = dual(secondIsHandle, (a: Reader<unknown> & Writer<unknown>, b: Reader<unknown> & Writer<unknown>) =>
  Effect.suspend(() => {
    const [there, back] = [new Relay(), new Relay()]
    let firstFailure: Effect.Effect<never, unknown> | undefined
    const thenFail = (other: Relay) => (error: unknown) => {
      const failure = (firstFailure ??= Effect.fail(error))
      return Effect.flatMap(other.windDown(), () => failure)
    }
    const directions = [catchAll(there.run(a, b), thenFail(back)), catchAll(back.run(b, a), thenFail(there))]
    return Effect.all(directions, { concurrency: 2 })
  }),
)
