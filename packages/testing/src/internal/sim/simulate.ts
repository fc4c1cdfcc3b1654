// Drives one run from the caller's fiber, until it ends, is stuck, or passes a limit.
import { LimitExceeded } from "@effect-io/core/IoError"
import { isSynchronous, sleepOnEventLoop, yieldToEventLoop } from "@effect-io/core/private"
import * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"
import { Deadlock } from "./errors.js"
import { type Event, formatTime } from "./events.js"
import type { Settings } from "./options.js"
import { realMillis, RealWork } from "./realWork.js"
import { describeWaits, waitsIn } from "./waits.js"
import { World } from "./world.js"

/** After this many steps the real event loop has a go, so that the caller's timeouts work. */
const STEPS_PER_SLICE = 50_000
/** What the finalizers of the fibers that are left at the end may take. */
const WIND_DOWN_STEPS = 1_000_000
/** How long a run that seems stuck waits for real I/O that it has no sign of. */
const GRACE_MILLIS = 50

interface Goal {
  isReached(): boolean
  readonly stepLimit: number
  readonly timeLimit: number
}

type Ending = "reached" | "stuck" | "stepLimit" | "timeLimit"

const runSlice = ({ executor, settings }: World, realWork: RealWork, goal: Goal): Ending | "busy" | "realWork" => {
  const sliceEnd = executor.steps + STEPS_PER_SLICE
  for (; !goal.isReached(); executor.advance()) {
    if (executor.steps > goal.stepLimit) return "stepLimit"
    if (executor.steps > sliceEnd) return "busy"
    const next = executor.isIdle ? executor.nextTimerAt : executor.now
    if (next === undefined) return "stuck"
    if (next > executor.now && realWork.holdsTime(settings.realIoTimeout)) return "realWork"
    if (next > goal.timeLimit * 1000) return "timeLimit"
  }
  return "reached"
}

const drive = (world: World, realWork: RealWork, goal: Goal): Effect.Effect<Ending> =>
  Effect.gen(function* () {
    for (let waitingSince = 0, stepsSeen = -1; ;) {
      const state = yield* world.enter(() => runSlice(world, realWork, goal))
      if (state !== "busy" && state !== "stuck" && state !== "realWork") return state
      const hasMoved = world.executor.steps > stepsSeen
      if (hasMoved) [waitingSince, stepsSeen] = [realMillis(), world.executor.steps]
      if (state === "stuck") {
        const patience = realWork.unfinished().length > 0 ? world.settings.realIoTimeout : GRACE_MILLIS
        if (isSynchronous() || realMillis() - waitingSince >= patience) return state
      }
      yield* hasMoved ? yieldToEventLoop : sleepOnEventLoop(1)
    }
  })

const failureFor = (world: World, realWork: RealWork, ending: Exclude<Ending, "reached">): Deadlock | LimitExceeded => {
  const { executor, settings } = world
  const at = `at ${formatTime(executor.now / 1000)}`
  const waits = waitsIn(world)
  const unfinished = realWork.unfinished().join(", ")
  if (ending === "stuck" && unfinished === "") {
    return new Deadlock({ message: `no fiber can run again, ${at}\n${describeWaits(world, waits)}`, waits })
  }
  const reason = {
    stuck: `the run has waited its realIoTimeout of ${settings.realIoTimeout} ms for real I/O (${unfinished}), which a simulation cannot replay`,
    stepLimit: `the run has passed its stepLimit of ${settings.stepLimit}, ${at}: it spins, or needs a higher limit`,
    timeLimit: `the run would pass its timeLimit of ${settings.timeLimit} ms of simulated time`,
  }[ending]
  return new LimitExceeded({ operation: "Simulation", reason: `${reason}\n${describeWaits(world, waits)}` })
}

/** How one run went. */
export interface Report<A, E> {
  readonly exit: Exit.Exit<A, E | Deadlock | LimitExceeded>
  readonly events: ReadonlyArray<Event>
  readonly hasUsedRealIo: boolean
}

/** Runs `scenario` with the services of the running fiber, but for those that a simulation replaces. */
export const simulate = <A, E>(
  scenario: Effect.Effect<A, E>,
  seed: number,
  settings: Settings,
): Effect.Effect<Report<A, E>> =>
  Effect.suspend(() => {
    const world = new World(seed, settings)
    const { executor } = world
    const play = (realWork: RealWork): Effect.Effect<Report<A, E>> =>
      Effect.gen(function* () {
        yield* world.begin(scenario)
        const ending = yield* drive(world, realWork, { ...settings, isReached: () => world.outcome !== undefined })
        const outcome = ending === "reached" ? world.outcome! : Effect.fail(failureFor(world, realWork, ending))
        const exit = (yield* Effect.exit(outcome)) as Report<A, E>["exit"]
        return { exit, events: world.events.last, hasUsedRealIo: world.hasUsedRealIo }
      })
    const windDown = (realWork: RealWork): Effect.Effect<void> =>
      Effect.gen(function* () {
        yield* world.powerOff()
        const isReached = (): boolean =>
          executor.isIdle && ![...world.hosts.values()].some((host) => host.isWindingDown)
        yield* drive(world, realWork, { isReached, stepLimit: executor.steps + WIND_DOWN_STEPS, timeLimit: Infinity })
        realWork.stop()
      })
    return Effect.acquireUseRelease(
      Effect.sync(() => new RealWork(() => executor.isRunning)),
      play,
      windDown,
    )
  })

export const REAL_IO_NOTE =
  "Real I/O, such as a promise, a real timer or zlib, woke a fiber of the simulation, so a seed may not give the same run again."

export const warnOfRealIo: Effect.Effect<void> = Effect.logWarning(REAL_IO_NOTE)
