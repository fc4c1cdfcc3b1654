// For properties that compare what comes of the same bytes, however they are cut up.
import { Reader } from "@effect-io/core"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import fc from "fast-check"
import { chunked } from "./doubles.js"

export const fromHex = (hex) => Uint8Array.from(Buffer.from(hex.replaceAll(" ", ""), "hex"))

/** The sizes of chunks, for `inChunks`. */
export const chunkSizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 4 })

export const inChunks = (bytes, sizes) => Reader.fromIterable(chunked(bytes, sizes))

/** The values of a stream, and its typed failure if it has one. */
export const outcomeOf = (stream) =>
  Effect.suspend(() => {
    const values = []
    return Effect.match(
      Stream.runForEach(stream, (value) => Effect.sync(() => values.push(value))),
      {
        onSuccess: () => ({ values }),
        onFailure: (error) => ({ values, error: `${error._tag}: ${error.reason}` }),
      },
    )
  })

/** Checks a seeded property, whose body is a generator of Effects. A defect fails it. */
export const holds = (arbitraries, body, numRuns = 40) =>
  fc.assert(
    fc.asyncProperty(...arbitraries, (...args) => Effect.runPromise(Effect.scoped(Effect.gen(() => body(...args))))),
    { seed: 4, numRuns },
  )
