import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { hasTracer } from "../src/internal/effect/span.js"

it.live("a fiber has a tracer only where the program has set one", () =>
  Effect.gen(function* () {
    const ask = Effect.sync(hasTracer)
    const underTracer = Effect.withTracer(ask, Object.create(yield* Effect.tracer))
    expect(yield* underTracer).toBe(true)
    expect(yield* ask).toBe(false)
    expect(yield* Effect.withSpan(ask, "outer")).toBe(false)
    expect(yield* underTracer).toBe(true)
  }),
)
