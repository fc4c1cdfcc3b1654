// The part of `#test/effect` that one spelling serves on both majors.
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"

/** The outcome as plain data, in the shape of Effect 3's `Either`. */
export const either = (effect) =>
  Effect.match(effect, {
    onFailure: (left) => ({ _tag: "Left", left }),
    onSuccess: (right) => ({ _tag: "Right", right }),
  })

/** The elements of a stream, as an array. */
export const collect = (stream) => Effect.map(Stream.runCollect(stream), (elements) => Array.from(elements))

/** Whether `npm run test:slow-path` has hidden Effect's private fields from core. */
export const isSlowPath = process.env.EFFECT_IO_TEST_SLOW_PATH === "1"

/** The slow path yields before each call, and needs this many operations after that to deliver the result. */
export const usableBudget = (operations) => (isSlowPath ? Math.max(operations, 64) : operations)
