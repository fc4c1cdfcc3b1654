// Seeded data and properties, for the tests of adapters.
import * as Effect from "effect/Effect"
import fc from "fast-check"
import { createHash } from "node:crypto"
import { expect } from "vitest"

/** `length` bytes that do not compress, and are the same in every run. */
export const noise = (length) => new Uint8Array(createHash("shake128", { outputLength: length }).update("").digest())

/** As `toEqual`, but quick for long arrays. */
export const sameBytes = (actual, expected) => {
  expect(actual.length).toBe(expected.length)
  expect(Buffer.compare(Buffer.from(actual), Buffer.from(expected))).toBe(0)
}

/** Checks a property whose body is a generator of Effects, run in a scope. */
export const holds = (arbitraries, body, numRuns = 25) =>
  fc.assert(
    fc.asyncProperty(...arbitraries, (...values) =>
      Effect.runPromise(Effect.scoped(Effect.gen(() => body(...values)))),
    ),
    { seed: 1, numRuns },
  )
