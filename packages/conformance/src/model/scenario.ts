// Runs one scenario of the model test: a random kind, on a random runtime, under a watchdog.
import { Buffer as Buffers } from "@effect-io/core"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Layer from "effect/Layer"
import * as ManagedRuntime from "effect/ManagedRuntime"
import { Dice } from "./dice.js"
import { type Kind, KINDS } from "./kinds.js"
import { expect, type Major, Scene, type Services, Violation } from "./scene.js"

export interface Options {
  readonly major: Major
  /** Told of each event, to show what the model reaches. */
  readonly note: (event: string) => void
  /** The kind of scenario, in place of the one that the seed picks. */
  readonly kind?: Kind | undefined
  /** The seconds after which a scenario counts as hung. */
  readonly timeout?: number | undefined
}

// Generous: the largest scenarios take a second or two alone, and run several at once, maybe on a busy machine.
const DEFAULT_TIMEOUT = 90

/** The sizes of a large call. Small ones reach the edges as often, in less time. */
const UNITS: Record<string, { weight: number }> = {
  "4": { weight: 80 },
  "16": { weight: 70 },
  "64": { weight: 35 },
  "500": { weight: 14 },
  "100000": { weight: 1 },
}

type Outcome = Exit.Exit<void, unknown>

const play = (scene: Scene, kind: Kind): Effect.Effect<void, unknown, Services> => {
  const { dice } = scene
  let hasPassed = false
  let run = Effect.map(KINDS[kind].run(scene), () => (hasPassed = true))
  // After a failure nobody may be reading, so that the close hangs and would hide it.
  run = Effect.onError(run, (cause) => Effect.sync(() => (scene.failure = cause)))
  if (dice.oneIn(3)) {
    const operations = dice.pick([1, 1, 2, 3, 7, 20])
    scene.add("forced yields", `every ${operations} steps`)
    scene.hasForcedYields = true
    run = scene.major.withYieldEvery(operations)(run)
  }
  // Small sizes, so that short data reaches what a buffer does once it is fully grown.
  const settings = Buffers.layer(dice.oneIn(2) ? { capacity: 2, maxCapacity: scene.unit } : {})
  const whole = Effect.gen(function* () {
    const exit = yield* Effect.exit(Effect.scoped(run))
    // A writer that has died, or that was cut off, fails its closing flush, as it should.
    if (!(hasPassed && scene.hasDied)) yield* exit
    const { inUse } = yield* Buffers.stats
    expect(inUse === 0, () => `${inUse} pooled buffers were not given back`)
  })
  return Effect.provide(whole, settings)
}

const runOnSomeRuntime = (scene: Scene, program: Effect.Effect<void, unknown>): Promise<Outcome> => {
  if (!scene.dice.oneIn(5)) return Effect.runPromiseExit(program)
  scene.add("ManagedRuntime")
  const runtime = ManagedRuntime.make(Layer.empty)
  return runtime.runPromiseExit(program).finally(() => runtime.dispose())
}

/** A scenario that hangs is left behind, not interrupted: it may hang in a finalizer. */
const watched = (outcome: Promise<Outcome>, seconds: number): Promise<Outcome> =>
  new Promise((resolve, reject) => {
    const watchdog = setTimeout(() => resolve(Exit.die(new Violation("it hangs"))), seconds * 1000)
    outcome.then(resolve, reject).finally(() => clearTimeout(watchdog))
  })

/** Runs the scenario of `seed`. A broken promise is a defect that names the seed and the stack. */
export const scenario = (seed: number, options: Options): Effect.Effect<void, never, Services> =>
  Effect.gen(function* () {
    const dice = new Dice(seed)
    // Drawn even if it is given, so that the rest of the seed's choices stay the same.
    const drawn = dice.weighted(KINDS)
    const kind = options.kind ?? drawn
    const scene = new Scene(dice, options.major, Number(dice.weighted(UNITS)), options.note)
    scene.add(kind)
    const program = Effect.provide(play(scene, kind), yield* Effect.context<Services>())
    const exit = yield* Effect.promise(() =>
      watched(runOnSomeRuntime(scene, program), options.timeout ?? DEFAULT_TIMEOUT),
    )
    if (Exit.isSuccess(exit)) return
    const report = Cause.pretty(scene.failure ?? exit.cause)
    return yield* Effect.die(new Violation(`seed ${seed}, ${scene.parts.join(" < ")}\n${report}`))
  })
