// Puts a simulation under Effect: its scheduler, Clock and Random, each of which the two majors shape differently.
import { type AnyFiber, isV4, member, SimulatedLoopId } from "@effect-io/core/private"
import * as Clock from "effect/Clock"
import type * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as EffectRandom from "effect/Random"
import * as Scheduler from "effect/Scheduler"
import type { Random } from "../random.js"
import type { Executor } from "./executor.js"

export interface Environment {
  readonly executor: Executor
  /** Asked before each operation of a fiber. */
  shouldYield(fiber: AnyFiber): boolean
  sleep(duration: Duration.Duration): Effect.Effect<void>
  /** Told what a fiber waits on, if Effect knows: only Effect 4 does. */
  noteWait(fiber: AnyFiber, blockedOn: object | undefined): void
}

type Provide = <A>(effect: Effect.Effect<A>, ...what: ReadonlyArray<unknown>) => Effect.Effect<A>

const provider = (name: string): Provide => member<Provide>(Effect, name)

const schedulerOf = (environment: Environment): object => {
  const { executor } = environment
  const scheduleTask = (task: () => void): void => executor.schedule(task)
  const dispatcher = { scheduleTask, flush: () => {} }
  return {
    [SimulatedLoopId]: executor,
    ...(isV4
      ? {
          executionMode: "async",
          makeDispatcher: () => dispatcher,
          shouldYield: (fiber: AnyFiber) => environment.shouldYield(fiber),
        }
      : { scheduleTask, shouldYield: (fiber: AnyFiber) => environment.shouldYield(fiber) && 0 }),
  }
}

const clockOf = (environment: Environment): object => {
  const millis = (): number => environment.executor.millis
  const nanos = (): bigint => BigInt(environment.executor.now) * 1000n
  const typeId = member<symbol>(Clock, "ClockTypeId")
  return {
    currentTimeMillis: Effect.sync(millis),
    currentTimeNanos: Effect.sync(nanos),
    sleep: (duration: Duration.Duration) => environment.sleep(duration),
    ...(isV4
      ? {
          currentTimeMillisUnsafe: millis,
          currentTimeNanosUnsafe: nanos,
          monotonicTimeNanosUnsafe: nanos,
          monotonicTimeNanos: Effect.sync(nanos),
        }
      : { [typeId]: typeId, unsafeCurrentTimeMillis: millis, unsafeCurrentTimeNanos: nanos }),
  }
}

const randomOf = (random: Random): object => {
  if (!isV4) return member<(seed: number) => object>(EffectRandom, "make")(random.between(0, 2 ** 31 - 1))
  const bits53 = (): number => random.between(0, 2 ** 21 - 1) * 2 ** 32 + random.between(0, 2 ** 32 - 1)
  return {
    nextIntUnsafe: () => (random.chance(0.5) ? bits53() : 0 - bits53()),
    nextDoubleUnsafe: () => bits53() / 2 ** 53,
  }
}

const supervisorOf = (environment: Environment): object => ({
  onStart: () => {},
  onEnd: () => {},
  onBlock: (fiber: AnyFiber, blockedOn: object | undefined) => environment.noteWait(fiber, blockedOn),
  onUnblock: () => {},
})

/**
 * Gives a way to run code under the simulation's scheduler. All that drives a simulation must: whatever it wakes is
 * queued with the scheduler of the running fiber.
 */
export const entranceTo = (environment: Environment): (<A>(run: () => A) => Effect.Effect<A>) => {
  const scheduler = schedulerOf(environment)
  return (run) =>
    isV4
      ? provider("provideService")(Effect.sync(run), member(Scheduler, "Scheduler"), scheduler)
      : provider("withScheduler")(Effect.sync(run), scheduler)
}

/** Runs `effect` with the simulation's Clock and Random. */
export const inEnvironment = <A>(
  effect: Effect.Effect<A>,
  environment: Environment,
  random: Random,
): Effect.Effect<A> => {
  if (!isV4) return provider("withRandom")(provider("withClock")(effect, clockOf(environment)), randomOf(random))
  const provide = provider("provideService")
  const timed = provide(effect, member(Clock, "Clock"), clockOf(environment))
  const seeded = provide(timed, member(EffectRandom, "Random"), randomOf(random))
  // Effect marks it as experimental, and it serves only the wording of a deadlock.
  return provider("withSupervisor")?.(seeded, supervisorOf(environment)) ?? seeded
}
