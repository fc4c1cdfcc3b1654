// The compound reads of a reader that has no buffer. They read no byte past their answer, and have nowhere to keep
// the bytes of one that fails: the error says how many were consumed.
import * as Effect from "effect/Effect"
import { type InvalidData, LimitExceeded } from "../../IoError.js"
import { allocating } from "../bytes/check.js"
import { joined, NO_BYTES } from "../bytes/slices.js"
import { complete, type ReadDriver } from "../driver/driver.js"
import { lockOfReads } from "../driver/handle.js"
import type { Reader } from "../driver/interfaces.js"
import { type RetryError, retryInterrupted, withTransferred } from "../driver/retry.js"
import { after, deliver, eager, failed, Later } from "../effect/fastPath.js"
import { postponeYield } from "../effect/fiber.js"
import { Signal } from "../effect/sync.js"
import { readDriverOf } from "../inflight/userDrivers.js"
import { located } from "./item.js"

export type UnbufferedError = InvalidData | RetryError

/**
 * Reads into the room that `nextRoom` gives, until it gives none or the input ends, and then calls `finish`. Both are
 * told the count so far. It holds the reader's lock throughout, so it gets an unbroken run of the input.
 */
export const readRun = <A, E, E2>(
  reader: Reader<E>,
  nextRoom: (count: number) => Uint8Array | undefined,
  finish: (count: number) => A | Later<never, E2>,
): Effect.Effect<A, E | E2 | UnbufferedError> => {
  const driver: ReadDriver<E | InvalidData> = readDriverOf(reader)
  const source = driver.exclusive ?? driver
  const lock = lockOfReads(driver)
  const start = (isQueued: boolean): Effect.Effect<A, E | E2 | UnbufferedError> =>
    eager<A, E | E2 | UnbufferedError>(() => {
      let count = 0
      const moved = (more: number): void => {
        count += more
      }
      const isOver = (lastRead: unknown): boolean => lastRead === 0 || nextRoom(count) === undefined
      const answer = (): A | Later<never, E2> => located(finish(count), driver.origin)
      // A socket's first read takes no lock, which would cost more than the rest of a round trip.
      if (driver.blockedOn !== undefined && !lock.isHeld) {
        const room = nextRoom(0)
        const first = room && source.read([room], moved)
        if (first instanceof Signal) {
          return first.isAwaited && !isQueued
            ? new Later(first.enqueue(start(true)))
            : after(first.changed(), start(isQueued))
        }
        if (isOver(first)) return answer()
      }
      const readMore = complete(() => {
        const room = nextRoom(count)
        return room === undefined ? 0 : source.read([room], moved)
      })
      const loop: Effect.Effect<A, E | E2 | UnbufferedError> = Effect.flatMap(retryInterrupted(readMore), (more) =>
        isOver(more) ? deliver(answer()) : loop,
      )
      // Or another fiber could get in between the first read and the lock.
      postponeYield()
      return new Later(lock.with(withTransferred(loop, () => count)))
    })
  return start(false)
}

const FIRST_CHUNK = 16 * 1024
const MAX_CHUNK = 16 * 1024 * 1024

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
  Effect.suspend(() => {
    const chunks: Array<Uint8Array> = expected.length > 0 ? [expected] : []
    let chunk = expected
    let allocated = expected.length
    const nextRoom = (count: number): Uint8Array | undefined => {
      if (count === most) return undefined
      // A view of a small array would move it off V8's heap.
      if (count < allocated) return count === 0 ? chunk : chunk.subarray(chunk.length - (allocated - count))
      chunk = new Uint8Array(
        Math.min(most - count, Math.max(FIRST_CHUNK, Math.min((count - expected.length) * 2, MAX_CHUNK))),
      )
      chunks.push(chunk)
      allocated += chunk.length
      return chunk
    }
    return readRun<A, E, E2 | LimitExceeded>(reader, nextRoom, (count) => {
      const bytes = (): Uint8Array => (count === chunks[0]?.length ? chunks[0] : joined(chunks, count))
      const result = allocating(operation, () => finish(count, bytes))
      return result instanceof LimitExceeded ? failed(result) : result
    })
  })
