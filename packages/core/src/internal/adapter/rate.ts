import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import { InvalidInput } from "../../IoError.js"
import * as IoSlice from "../../IoSlice.js"
import { checkSize } from "../bytes/check.js"
import type { Slices } from "../bytes/slices.js"
import { type Attempt, complete, type Moved } from "../driver/driver.js"
import { locate, type Origin } from "../driver/origin.js"

/** Options of `Reader.throttle` and `Writer.throttle`. */
export interface ThrottleOptions {
  /** The average rate not to exceed. */
  readonly bytesPerSecond: number
  /** The most that one call moves. By default, a tenth of a second's worth. */
  readonly burst?: number | undefined
}

type Transfer<E> = (slices: Slices, moved: Moved) => Attempt<E>

/**
 * Slows calls down. Each one waits until the bytes before it are paid for, so an interrupted wait holds no bytes.
 * Callers hold a lock.
 */
export const throttled = <E>(
  options: ThrottleOptions,
  origin: Origin | undefined,
  transfer: Transfer<E>,
): ((slices: Slices, moved: Moved) => Effect.Effect<number, E | InvalidInput>) => {
  const { bytesPerSecond } = options
  const reason = `bytesPerSecond must be above 0, but is ${bytesPerSecond}`
  const invalid =
    bytesPerSecond > 0
      ? checkSize("throttle", "burst", options.burst, 1)
      : new InvalidInput({ operation: "throttle", reason })
  if (invalid !== undefined) return () => Effect.fail(locate(invalid, origin))

  const burst = options.burst ?? Math.ceil(bytesPerSecond / 10)
  const millisFor = (count: number): number => (count * 1000) / bytesPerSecond
  let paidUntil: number | undefined
  return (slices, moved) =>
    Effect.flatMap(Clock.currentTimeMillis, (now) => {
      // A timer that fired late is made up for, but no more than one burst is ever saved up.
      const start = paidUntil === undefined ? now : Math.max(paidUntil, now - (millisFor(burst) || 0))
      const call = complete(() =>
        transfer(IoSlice.take(slices, burst), (count) => {
          paidUntil = start + millisFor(count)
          moved(count)
        }),
      )
      return start > now ? Effect.flatMap(Effect.sleep(Math.ceil(start - now)), () => call) : call
    })
}
