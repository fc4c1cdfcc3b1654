// Every compound read on a buffer is an item: a plain function that looks at the buffered bytes, and either takes its
// whole answer or takes nothing. That is what makes those reads all or nothing, whatever fails or is interrupted.
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Stream from "effect/Stream"
import type { InvalidInput } from "../../IoError.js"
import { checkSize, closed } from "../bytes/check.js"
import { locating, type Origin } from "../driver/origin.js"
import { type RetryError, retryInterrupted } from "../driver/retry.js"
import { after, eager, isLater, Later, type Step } from "../effect/fastPath.js"
import { type Pull, streamFromPull } from "../effect/streams.js"
import { Signal } from "../effect/sync.js"
import type { ReadBuffer, ReadBufferError } from "./readBuffer.js"

/** The buffer does not hold the answer yet. It is registered, for the codecs of another copy of this package. */
export const MORE: unique symbol = Symbol.for("effect-io/more")

/** The input has ended cleanly, between two items. */
export const END: unique symbol = Symbol("end")

/**
 * Takes one answer from `buffer`, or fails and takes nothing, or asks for `MORE`, which it may not do once the input
 * has `ended`.
 */
export type Item<A, E = never> = (buffer: ReadBuffer<unknown>, ended: boolean) => A | typeof MORE | Later<never, E>

/** An item of which there may be no more. */
export type NextItem<A, E = never> = Item<A | typeof END, E>

/** What waiting for an item adds to the errors of the source and of the item. */
export type ItemError = ReadBufferError | RetryError

/** The one item that never reads ahead (R2). */
export const fillItem: Item<Uint8Array> = (buffer, ended) => (buffer.length > 0 || ended ? buffer.view() : MORE)

/** The answer of an item, whose failure then names `origin`. */
export const located = <A, E>(answer: A | Later<never, E>, origin: Origin | undefined): A | Later<never, E> =>
  isLater(answer) ? new Later(locating(answer.effect, origin)) : answer

/** Refills the buffer until the item is whole, for the holder of the lock. */
export const fillFor = <A, E, E2>(buffer: ReadBuffer<E>, item: Item<A, E2>): Effect.Effect<A, E | E2 | ItemError> => {
  let ended: boolean | undefined
  const look: Effect.Effect<A, E | E2 | ItemError> = eager<A, E | E2 | ItemError>(() => {
    if (buffer.isClosed) return new Later(closed("read", buffer.origin))
    if (ended === undefined) buffer.scanned = 0
    buffer.missing = 0
    if (ended === false && item !== (fillItem as unknown)) buffer.readAhead()
    const result = item(buffer, ended === true)
    if (result !== MORE) {
      buffer.shrink()
      return located(result, buffer.origin)
    }
    return new Later(
      Effect.flatMap(retryInterrupted(buffer.refill()), (count) => {
        ended = count === 0
        return look
      }),
    )
  })
  return look
}

const waitFor = <A, E, E2>(buffer: ReadBuffer<E>, item: Item<A, E2>): Effect.Effect<A, E | E2 | ItemError> =>
  buffer.lock.with(fillFor(buffer, item))

/** The step of `readItem`. */
export const tryItem = <A, E, E2>(
  buffer: ReadBuffer<E>,
  item: Item<A, E2>,
  isQueued = false,
): Step<A, E | E2 | ItemError> => {
  if (!buffer.isFree) return new Later(waitFor(buffer, item))
  buffer.scanned = 0
  const result = item(buffer, false)
  // Without `typeof`, V8 calls its general comparison.
  return typeof result === "symbol" && result === MORE
    ? afterMiss(buffer, item, isQueued)
    : located(result as A | Later<never, E2>, buffer.origin)
}

const afterMiss = <A, E, E2>(
  buffer: ReadBuffer<E>,
  item: Item<A, E2>,
  isQueued: boolean,
): Step<A, E | E2 | ItemError> => {
  const count = buffer.refillAtOnce()
  if (count instanceof Signal) {
    if (!count.isAwaited && !isQueued) return after(count.changed(), readItem(buffer, item))
    const again = eager(() => tryItem(buffer, item, true))
    return isQueued ? after(count.changed(), again) : new Later(count.enqueue(again))
  }
  const result = count === undefined ? MORE : item(buffer, count === 0)
  return result === MORE ? new Later(waitFor(buffer, item)) : located(result, buffer.origin)
}

/** Reads one item: from the buffer if it is there, and otherwise under the lock, refilling until it is. */
export const readItem = <A, E, E2>(buffer: ReadBuffer<E>, item: Item<A, E2>): Effect.Effect<A, E | E2 | ItemError> =>
  eager(tryItem<A, E, E2>, buffer, item)

/** Gives `Option.none()` at a clean end. */
export const optional =
  <A, E>(item: NextItem<A, E>): Item<Option.Option<A>, E> =>
  (buffer, ended) => {
    const result = item(buffer, ended)
    if (result === MORE) return MORE
    if (isLater(result)) return result as Later<never, E>
    return result === END ? Option.none() : Option.some(result as A)
  }

/** Options of a Stream of items. */
export interface BatchOptions {
  /**
   * The most items in a batch. The first batch is always one item. With 1 the stream holds no item that it has not
   * emitted, so it can be stopped anywhere, and the reader used further. By default a batch is about all that the
   * buffer holds.
   */
  readonly batchSize?: number | undefined
}

export const checkBatchSize = (operation: string, options: BatchOptions | undefined): InvalidInput | undefined =>
  checkSize(operation, "batchSize", options?.batchSize, 1)

/** Where a batch of no given size stops growing. */
export const MAX_BATCH = 4096

/** Takes a batch of up to `size` items, which is never empty, or gives `undefined` at the end of input. */
export type TakeBatch<A, E> = (
  buffer: ReadBuffer<unknown>,
  ended: boolean,
  size: number,
) => ReturnType<Item<ReadonlyArray<A> | undefined, E>>

/** The batches of one run of a stream. The first is one item, so that taking a header leaves the rest in the buffer. */
export const pullBatches = <A, E, E2>(
  buffer: ReadBuffer<E>,
  take: TakeBatch<A, E2>,
  options: BatchOptions | undefined,
): Pull<A, E | E2 | ItemError> => {
  let size = 1
  return readItem(buffer, (_, ended) => {
    const batch = take(buffer, ended, size)
    if (Array.isArray(batch)) size = options?.batchSize ?? Infinity
    return batch
  })
}

/**
 * A faster way to take items into a batch of no given size. It stops before one that is not whole or not good, and gives
 * true if the batch must end there.
 */
export type TakeMany<A> = (buffer: ReadBuffer<unknown>, batch: Array<A>) => boolean

/** A failure waits for the next batch, so the good items before it come first. */
const batchOf =
  <A, E>(item: NextItem<A, E>, takeMany: TakeMany<A> | undefined): TakeBatch<A, E> =>
  (buffer, ended, size) => {
    const batch: Array<A> = []
    while (batch.length < Math.min(size, MAX_BATCH)) {
      if (buffer.scanned === 0 && size === Infinity && takeMany?.(buffer, batch)) break
      const result = item(buffer, ended)
      if (result === MORE || result === END || isLater(result)) {
        if (batch.length > 0) break
        return result === END ? undefined : (result as typeof MORE | Later<never, E>)
      }
      batch.push(result as A)
      buffer.scanned = 0
    }
    return batch
  }

/** The items up to a clean end, in batches. */
export const streamItems = <A, E, E2>(
  buffer: ReadBuffer<E>,
  item: NextItem<A, E2>,
  options: BatchOptions | undefined,
  takeMany?: TakeMany<A>,
): Stream.Stream<A, E | E2 | ItemError> =>
  Stream.suspend(() => streamFromPull(pullBatches(buffer, batchOf(item, takeMany), options)))
