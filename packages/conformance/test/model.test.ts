import { NodeIo } from "@effect-io/node"
import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { defectsOf, major, withYieldEvery, yieldNow } from "#test/effect"
import { scenario } from "../src/model/scenario.js"

const SCENARIOS = 400

it.live(
  "random stacks lose and repeat no byte, whatever is thrown at them",
  () =>
    Effect.gen(function* () {
      const seen = new Set()
      const seeds = Array.from({ length: SCENARIOS }, (_, index) => major * SCENARIOS + index)
      yield* Effect.forEach(
        seeds,
        (seed) => scenario(seed, { defectsOf, withYieldEvery, yieldNow }, (event) => seen.add(event)),
        {
          concurrency: 4,
        },
      )
      const troubles = ["StorageFull", "Interrupted", "TimedOut", "WriterPanicked", "defect", "fiber interrupted"]
      const parts = ["real file", "real socket", "gzip", "tee", "crowd", "forced yields", "Codec.read"]
      expect([...troubles, ...parts].filter((event) => !seen.has(event))).toEqual([])
    }).pipe(Effect.provide(NodeIo.layer)),
  120_000,
)
