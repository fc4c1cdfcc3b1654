import { IoError } from "@effect-io/core"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import { isPinned } from "../src/internal/bytes/pool.js"
import { Signal } from "../src/internal/effect/sync.js"
import { syscall } from "../src/internal/effect/syscall.js"
import { InFlightCall } from "../src/internal/inflight/inFlightCall.js"
import { whenStalled } from "../src/internal/inflight/waitPolicies.js"
import { Gate } from "./support/doubles.js"
import { abandon, fails, gives, settle, start } from "./support/running.js"

/** Each makes a call that cannot be stopped, and the Effect that ends it with `outcome`. */
const calls = {
  "in a fiber": (outcome) => {
    const gate = new Gate({ uninterruptible: true })
    return [gate.before(outcome), Effect.andThen(gate.open, settle)]
  },
  "in the thread pool": (outcome) => {
    let done
    const end = Effect.sync(() => done(outcome))
    return [syscall((tell) => (done = tell), false), Effect.andThen(end, settle)]
  },
}

describe.each(Object.entries(calls))("a call %s that its caller has left", (_, make) => {
  const left = (outcome) =>
    Effect.gen(function* () {
      const [call, memory, [effect, end]] = [new InFlightCall(), new Uint8Array(1), make(outcome)]
      yield* abandon(call.runToCompletion("read", () => call.start(effect, [memory])))
      return { call, memory, end }
    })

  it.effect("keeps its memory while it runs, and gives its count once", () =>
    Effect.gen(function* () {
      const { call, memory, end } = yield* left(Exit.succeed(7))
      yield* abandon(call.settle("read"))
      expect([call.isRunning, isPinned(memory)]).toEqual([true, true])
      yield* end
      expect([call.isRunning, call.isIdle, isPinned(memory)]).toEqual([false, false, false])
      yield* gives(Effect.all([call.settle("read"), call.settle("read")]), [7, 0])
    }),
  )

  it.effect("gives its failure once, and keeps memory that is in doubt", () =>
    Effect.gen(function* () {
      const { call, memory, end } = yield* left(Exit.fail(new IoError.Other()))
      yield* end
      yield* fails(call.settle("read"), "Other")
      expect([call.isIdle, isPinned(memory)]).toEqual([true, true])
    }),
  )

  it.effect("is waited for by stop, which keeps its count", () =>
    Effect.gen(function* () {
      const { call, end } = yield* left(Exit.succeed(7))
      const stopping = yield* start(call.stop())
      expect(stopping.isDone()).toBe(false)
      yield* Effect.andThen(end, stopping.join)
      yield* gives(call.settle("read"), 7)
    }),
  )

  it.effect("is waited for by close, which fails a waiting caller at once", () =>
    Effect.gen(function* () {
      const { call, end } = yield* left(Exit.succeed(7))
      const caller = yield* start(call.settle("read"))
      const closing = yield* start(call.close())
      yield* fails(caller.join, "Closed")
      expect(closing.isDone()).toBe(false)
      yield* Effect.andThen(end, closing.join)
    }),
  )
})

it.effect("a call that ends within an event-loop iteration is not held up by the watch for a stall", () =>
  Effect.gen(function* () {
    const arrived = new Signal()
    const order = []
    const attempt = () => {
      if (order.push("tried") > 1) return 1
      setImmediate(() => order.push("iteration"))
      queueMicrotask(() => arrived.notify())
      return arrived
    }
    const onStall = Effect.sync(() => order.push("stalled"))
    yield* gives(new InFlightCall().runToCompletion("read", attempt, whenStalled(onStall)), 1)
    yield* settle
    expect(order).toEqual(["tried", "tried", "iteration"])
  }),
)
