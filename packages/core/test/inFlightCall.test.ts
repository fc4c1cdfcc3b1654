import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { Signal } from "../src/internal/effect/sync.js"
import { InFlightCall } from "../src/internal/inflight/inFlightCall.js"
import { whenStalled } from "../src/internal/inflight/waitPolicies.js"
import { gives, settle } from "./support/running.js"

it.effect("a call that ends before the event loop turns is not held up by the watch for a stall", () =>
  Effect.gen(function* () {
    const arrived = new Signal()
    const order = []
    const attempt = () => {
      if (order.push("tried") > 1) return 1
      setImmediate(() => order.push("turn"))
      queueMicrotask(() => arrived.notify())
      return arrived
    }
    const onStall = Effect.sync(() => order.push("stalled"))
    yield* gives(new InFlightCall().runToCompletion("read", attempt, whenStalled(onStall)), 1)
    yield* settle
    expect(order).toEqual(["tried", "tried", "turn"])
  }),
)
