// The copy loop.
import * as Effect from "effect/Effect"
import type { InvalidData } from "../../IoError.js"
import type { Slices } from "../bytes/slices.js"
import type { Moved } from "../driver/driver.js"
import type { Reader, Writer } from "../driver/interfaces.js"
import { retryPolicyFor } from "../driver/retry.js"
import { type LoopError, Progress, type WriteOptions, writeSlices } from "../driver/writeAll.js"
import type { WaitPolicy } from "../inflight/inFlightCall.js"
import { writeDriverOf } from "../inflight/userDrivers.js"
import { whenStalled } from "../inflight/waitPolicies.js"
import { ReadBuffer, readBufferOf } from "./readBuffer.js"

/** Where a copy gets its bytes. */
export interface Source {
  /** True if it never waits for a peer. */
  readonly prompt: boolean | undefined
  /** The next bytes, or `undefined` at the end of input. There may be none yet. */
  next(wait: WaitPolicy<unknown> | undefined): Effect.Effect<Slices | undefined, unknown>
  /** Told of the bytes that the writer accepts. */
  readonly consume: Moved
}

export interface CopyOptions extends WriteOptions {
  /** Told when the writer has all that came and the copy waits for input, and when that ends. */
  readonly onIdle?: ((isIdle: boolean) => void) | undefined
}

export const pump = (source: Source, writer: Writer<unknown>, options?: CopyOptions): Effect.Effect<number, unknown> =>
  Effect.suspend(() => {
    const target = writeDriverOf(writer)
    const progress = new Progress(options?.onProgress)
    const retry = retryPolicyFor(options?.retry)
    let needsFlush = true
    const flush = Effect.map(retry(Effect.suspend(() => writer.flush)), () => {
      needsFlush = false
      options?.onIdle?.(true)
    })
    const accepted: Moved = (count) => {
      source.consume(count)
      needsFlush = true
      progress.add(count)
    }
    const next = retry(Effect.suspend(() => source.next(needsFlush && !source.prompt ? whenStalled(flush) : undefined)))
    return progress.stamp(
      Effect.gen(function* () {
        for (let slices = yield* next; slices !== undefined; slices = yield* next) {
          if (slices.length === 0) continue
          options?.onIdle?.(false)
          yield* writeSlices(target, slices, accepted, retry)
        }
        yield* flush
        return progress.total
      }),
    )
  })

const sourceOf = (buffer: ReadBuffer<unknown>): Source => {
  const content = (): Slices => (buffer.length > 0 ? [buffer.view()] : [])
  return {
    prompt: buffer.prompt,
    next: (wait) =>
      buffer.length > 0
        ? Effect.succeed(content())
        : Effect.map(buffer.refill(wait), (count) => (count === 0 ? undefined : (buffer.readAhead(), content()))),
    consume: (count) => void (buffer.start += count),
  }
}

/** Copies from the reader's own buffer, or else through one that lasts as long as the copy. */
export const copyAll = <E, E2>(
  reader: Reader<E>,
  writer: Writer<E2>,
  options?: CopyOptions,
): Effect.Effect<number, E | E2 | LoopError | InvalidData> => {
  const from = (buffer: ReadBuffer<E>): Effect.Effect<number, E> =>
    buffer.withLock("copy", () => pump(sourceOf(buffer), writer, options)) as Effect.Effect<number, E>
  const own = readBufferOf(reader)
  if (own !== undefined) return from(own)
  const open = Effect.sync(() => {
    const buffer = new ReadBuffer(reader)
    // From file to file, all the time goes on the calls, so they cannot be too large.
    if (buffer.prompt && writeDriverOf(writer).prompt) buffer.capacity.raiseCeiling()
    return buffer
  })
  return Effect.acquireUseRelease(open, from, (buffer) => buffer.close())
}
