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
