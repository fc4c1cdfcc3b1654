// The compound reads of a reader that has no buffer. They read no byte past their answer, and have nowhere to keep
// the bytes of one that fails: the error says how many were consumed.
import * as Effect from "effect/Effect"
import { type InvalidData, LimitExceeded, type UnexpectedEof } from "../../IoError.js"
import { allocating } from "../bytes/check.js"
import { joined, NO_BYTES } from "../bytes/slices.js"
import { complete, type ReadDriver } from "../driver/driver.js"
import { lockOfReads } from "../driver/handle.js"
import type { Reader } from "../driver/interfaces.js"
import { type RetryError, retryInterrupted, withTransferred } from "../driver/retry.js"
import { deliver, eager, failed, Later, type Step } from "../effect/fastPath.js"
import { postponeYield } from "../effect/fiber.js"
import { Signal } from "../effect/sync.js"
import { readDriverOf } from "../inflight/userDrivers.js"
import { located } from "./item.js"
import { endedEarly } from "./sizedItems.js"

export type UnbufferedError = InvalidData | RetryError

type NextRoom = (count: number) => Uint8Array | undefined
type Finish<A, E> = (count: number) => A | Later<never, E>

/** @param isQueued Whether it has had its turn behind the other fibers that wait for the source. */
const startRun = <A, E, E2>(
  driver: ReadDriver<E | InvalidData>,
  nextRoom: NextRoom,
  finish: Finish<A, E2>,
  isQueued: boolean,
): Step<A, E | E2 | UnbufferedError> => {
  const source = driver.exclusive ?? driver
  const lock = lockOfReads(driver)
  let count = 0
  const moved = (more: number): void => {
    count += more
  }
  // A socket's first read takes no lock, which would cost more than the rest of a round trip.
  if (driver.blockedOn !== undefined && !lock.isHeld) {
    const room = nextRoom(0)
    const first = room && source.read([room], moved)
    if (first instanceof Signal) {
      return new Later(
        !isQueued && first.isAwaited
          ? first.enqueue(eager(() => startRun(driver, nextRoom, finish, true)))
          : Effect.flatMap(first.changed(), () => deliver(startRun(driver, nextRoom, finish, isQueued))),
      )
    }
    if (first === 0 || nextRoom(count) === undefined) return located(finish(count), driver.origin)
  }
  const readMore = complete(() => {
    const room = nextRoom(count)
    return room === undefined ? 0 : source.read([room], moved)
  })
  const loop: Effect.Effect<A, E | E2 | UnbufferedError> = Effect.flatMap(retryInterrupted(readMore), (more) =>
    more === 0 || nextRoom(count) === undefined ? deliver(located(finish(count), driver.origin)) : loop,
  )
  // Or another fiber could get in between the first read and the lock.
  postponeYield()
  return new Later(lock.with(withTransferred(loop, () => count)))
}

/**
 * Reads into the room that `nextRoom` gives, until it gives none or the input ends, and then calls `finish`. Both are
 * told the count so far. It holds the reader's lock throughout, so it gets an unbroken run of the input.
 */
export const readRun = <A, E, E2>(
  reader: Reader<E>,
  nextRoom: NextRoom,
  finish: Finish<A, E2>,
): Effect.Effect<A, E | E2 | UnbufferedError> => {
  const driver = readDriverOf(reader)
  return eager(() => startRun(driver, nextRoom, finish, false))
}

/** The rest of `into`, until it holds `min` bytes. A view of a small array would move it off V8's heap. */
export const roomIn =
  (into: Uint8Array, min: number): NextRoom =>
  (count) =>
    count >= min ? undefined : count === 0 ? into : into.subarray(count)

/** So much may be allocated before any of it has come. */
export const FIRST_CHUNK: number = 16 * 1024
const MAX_CHUNK = 16 * 1024 * 1024

const startExact = <E>(reader: Reader<E>, length: number): Step<Uint8Array, E | UnexpectedEof | UnbufferedError> => {
  const bytes = new Uint8Array(length)
  const finish: Finish<Uint8Array, UnexpectedEof> = (count) =>
    count < length ? failed(endedEarly("readExact", count, length)) : bytes
  return startRun(readDriverOf(reader), roomIn(bytes, length), finish, false)
}

/** `readExact` of no more than `FIRST_CHUNK`. */
export const readShortExact = <E>(
  reader: Reader<E>,
  length: number,
): Effect.Effect<Uint8Array, E | UnexpectedEof | UnbufferedError> => eager(startExact<E>, reader, length)

/**
 * Reads up to `most` bytes, in chunks that grow with what has come, whatever length a peer has announced.
 *
 * @param expected Memory for the first chunk, if the length is likely known. An input that just fills it is not copied.
 */
export const collect = <A, E, E2>(
  operation: string,
  reader: Reader<E>,
  most: number,
  finish: (count: number, bytes: () => Uint8Array) => A | Later<never, E2>,
  expected: Uint8Array = NO_BYTES,
): Effect.Effect<A, E | E2 | UnbufferedError | LimitExceeded> =>
  eager(() => {
    const chunks: Array<Uint8Array> = expected.length > 0 ? [expected] : []
    let chunk = expected
    let allocated = expected.length
    const nextRoom = (count: number): Uint8Array | undefined => {
      if (count === most) return undefined
      if (count < allocated) return count === 0 ? chunk : chunk.subarray(chunk.length - (allocated - count))
      chunk = new Uint8Array(
        Math.min(most - count, Math.max(FIRST_CHUNK, Math.min((count - expected.length) * 2, MAX_CHUNK))),
      )
      chunks.push(chunk)
      allocated += chunk.length
      return chunk
    }
    const finishWhole: Finish<A, E2 | LimitExceeded> = (count) => {
      const bytes = (): Uint8Array => (count === chunks[0]?.length ? chunks[0] : joined(chunks, count))
      const result = allocating(operation, () => finish(count, bytes))
      return result instanceof LimitExceeded ? failed(result) : result
    }
    return startRun(readDriverOf(reader), nextRoom, finishWhole, false)
  })
