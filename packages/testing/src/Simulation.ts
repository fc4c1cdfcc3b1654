/**
 * Deterministic simulation: hosts with disks on one network, where one seed decides the order of fibers, how long each
 * call takes, how reads and writes are split, and what a crash tears. A failing seed fails again, in any process.
 *
 * `on`, `host`, `crash`, `restart`, `partition` and `heal` work inside `run` and `explore`. A host's name is its address,
 * and one that cannot be an address is `InvalidInput`.
 *
 * @module
 */
import type { FileSystem } from "@effect-io/core/FileSystem"
import { InvalidInput, type IoError, type LimitExceeded } from "@effect-io/core/IoError"
import { catchAll, checkSize, yieldNow, yieldToEventLoop } from "@effect-io/core/private"
import * as Socket from "@effect-io/core/Socket"
import type { Stdio } from "@effect-io/core/Stdio"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import { dual } from "effect/Function"
import type * as Scope from "effect/Scope"
import { normalized } from "./internal/net/places.js"
import { type Boot, type Simulation, SimulationTag } from "./internal/sim/boot.js"
import { type CrashFailed, type Deadlock, type HostCrashed, SeedFailed } from "./internal/sim/errors.js"
import { describeCause, formatEvents, indented } from "./internal/sim/events.js"
import { crashAtEveryStep, type EveryCrashOptions } from "./internal/sim/everyCrash.js"
import type { Host } from "./internal/sim/host.js"
import { isLoopback } from "./internal/sim/network.js"
import { type Options, optionsInCode, type Settings, settingsOf } from "./internal/sim/options.js"
import { REAL_IO_NOTE, type Report, simulate, warnOfRealIo } from "./internal/sim/simulate.js"
import { SCENARIO, type World } from "./internal/sim/world.js"
import type { MemoryFileSystem } from "./MemoryFileSystem.js"
import type { TestStdio } from "./TestStdio.js"

export type { Simulation }
export { CrashFailed, Deadlock, HostCrashed, SeedFailed, type Wait } from "./internal/sim/errors.js"
export type { Event } from "./internal/sim/events.js"
export type { EveryCrashOptions } from "./internal/sim/everyCrash.js"
export type { FaultRates, Limits, Options } from "./internal/sim/options.js"

/** What each host provides. The functions of `MemoryFileSystem` and `TestStdio` work on its disk and its streams. */
export type HostServices = FileSystem | Socket.Socket | Stdio | MemoryFileSystem | TestStdio

/** What is left of the needs `R` of a scenario, once the simulation has met those that it can. */
export type Unprovided<R> = Exclude<R, HostServices | Simulation | Scope.Scope>

const takesEffectFirst = (args: IArguments): boolean => Effect.isEffect(args[0])

/** The types say what a host provides; the fiber gets it from the simulation. */
const provided = <A, E>(effect: Effect.Effect<A, E, unknown>): Effect.Effect<A, E> => effect as Effect.Effect<A, E>

const withSettings = <A, E>(
  operation: string,
  options: Options,
  invalid: InvalidInput | undefined,
  use: (settings: Settings) => Effect.Effect<A, E>,
): Effect.Effect<A, E | InvalidInput> =>
  Effect.suspend((): Effect.Effect<A, E | InvalidInput> => {
    const settings = invalid ?? settingsOf(operation, options)
    return settings instanceof InvalidInput ? Effect.fail(settings) : use(settings)
  })

const checkSeed = (operation: string, name: string, seed: number): InvalidInput | undefined =>
  Number.isSafeInteger(seed)
    ? undefined
    : new InvalidInput({ operation, reason: `${name} must be a whole number, but is ${String(seed)}` })

// ---- Running

/** Options of `run`. */
export interface RunOptions extends Options {
  /** A whole number that decides the run. 1 by default. */
  readonly seed?: number | undefined
}

/**
 * Runs a scenario once, and gives its result or its own failure. The scenario runs on a host named `"scenario"`, in a
 * scope of its own. Time starts at 0, and jumps ahead whenever every fiber waits. When the scenario ends, the fibers
 * that are left are stopped as by a crash.
 *
 * Fails with `Deadlock` if no fiber can ever run again, and with `LimitExceeded` past one of the `Limits`. If real I/O
 * wakes a fiber, the run goes on, and logs a warning that it may not replay.
 *
 * Cancel safe: an interruption stops every fiber of the run.
 *
 * @example
 * ```ts
 * import { FileSystem } from "@effect-io/core"
 * import { Simulation } from "@effect-io/testing"
 * import { Effect } from "effect"
 *
 * const scenario = Effect.gen(function* () {
 *   yield* Simulation.on("db", FileSystem.writeFileAtomic("state", "saved"))
 *   yield* Simulation.crash("db")
 *   yield* Effect.sleep("1 day")
 *   return yield* Simulation.on("db", FileSystem.readFileString("state"))
 * })
 *
 * console.log(await Effect.runPromise(Simulation.run(scenario, { seed: 7 }))) // saved
 * ```
 */
export const run: {
  (
    options?: RunOptions,
  ): <A, E, R>(
    scenario: Effect.Effect<A, E, R>,
  ) => Effect.Effect<A, E | Deadlock | LimitExceeded | InvalidInput, Unprovided<R>>
  <A, E, R>(
    scenario: Effect.Effect<A, E, R>,
    options?: RunOptions,
  ): Effect.Effect<A, E | Deadlock | LimitExceeded | InvalidInput, Unprovided<R>>
} = dual(takesEffectFirst, <A, E, R>(scenario: Effect.Effect<A, E, R>, options: RunOptions = {}) => {
  const { seed = 1 } = options
  return withSettings("Simulation.run", options, checkSeed("Simulation.run", "seed", seed), (settings) =>
    Effect.flatMap(simulate(provided(Effect.scoped(scenario)), seed, settings), ({ exit, hasUsedRealIo }) =>
      hasUsedRealIo ? Effect.flatMap(warnOfRealIo, () => exit) : exit,
    ),
  )
})

/** Options of `explore`. */
export interface ExploreOptions extends Options {
  /** How many seeds to try. 100 by default. */
  readonly seeds?: number | undefined
  /** The first of them; the rest follow it. 1 by default. */
  readonly firstSeed?: number | undefined
}

const seedFailed = (
  seed: number,
  cause: Cause.Cause<unknown>,
  { events, hasUsedRealIo }: Report<unknown, unknown>,
  options: Options,
): SeedFailed => {
  const replay = `Simulation.run(scenario, ${optionsInCode(seed, options)})`
  const paragraphs = [
    `seed ${seed} fails with ${describeCause(cause)}`,
    ...(events.length > 0 ? [`The last events:\n${indented(formatEvents(events))}`] : []),
    `To replay it:\n${indented([replay])}`,
    ...(hasUsedRealIo ? [REAL_IO_NOTE] : []),
  ]
  return new SeedFailed({ message: paragraphs.join("\n\n"), seed, cause: Cause.squash(cause), events, replay })
}

/**
 * Runs a scenario as `run` does with one seed after another, and fails with `SeedFailed` for the first that ends in a
 * failure, a defect, a deadlock or a limit. Make the scenario's state inside it, so that each run starts afresh.
 *
 * Cancel safe: an interruption stops every fiber of the current run.
 */
export const explore: {
  (
    options?: ExploreOptions,
  ): <A, E, R>(scenario: Effect.Effect<A, E, R>) => Effect.Effect<void, SeedFailed | InvalidInput, Unprovided<R>>
  <A, E, R>(
    scenario: Effect.Effect<A, E, R>,
    options?: ExploreOptions,
  ): Effect.Effect<void, SeedFailed | InvalidInput, Unprovided<R>>
} = dual(takesEffectFirst, <A, E, R>(scenario: Effect.Effect<A, E, R>, options: ExploreOptions = {}) => {
  const operation = "Simulation.explore"
  const { seeds = 100, firstSeed = 1 } = options
  const invalid = checkSize(operation, "seeds", seeds, 1) ?? checkSeed(operation, "firstSeed", firstSeed)
  return withSettings(operation, options, invalid, (settings) =>
    Effect.gen(function* () {
      let hasUsedRealIo = false
      for (let index = 0; index < seeds; index++) {
        const seed = firstSeed + index
        const report = yield* simulate(provided(Effect.scoped(scenario)), seed, settings)
        if (Exit.isFailure(report.exit)) return yield* Effect.fail(seedFailed(seed, report.exit.cause, report, options))
        hasUsedRealIo ||= report.hasUsedRealIo
        yield* yieldToEventLoop
      }
      if (hasUsedRealIo) yield* warnOfRealIo
    }),
  )
})

/**
 * Cuts the power under a program before its first call on the disk, after each of its calls, and after its end. For
 * each of those it tries many of the disks that could be left, and runs `check` with that as its `FileSystem`. The
 * program runs from its start for each disk, in simulated time. It needs no `run` around it.
 *
 * Fails with `CrashFailed` for the first disk that `check` refuses, and with the program's own failure if it has one
 * without a crash. The `IoError` is for `files` that cannot exist, a bad option, or a limit.
 *
 * Cancel safe: an interruption stops the program or the check.
 */
export const everyCrash: {
  <R2>(
    options: EveryCrashOptions<R2>,
  ): <A, E, R>(
    program: Effect.Effect<A, E, R>,
  ) => Effect.Effect<void, E | CrashFailed | Deadlock | IoError, Unprovided<R | R2>>
  <A, E, R, R2>(
    program: Effect.Effect<A, E, R>,
    options: EveryCrashOptions<R2>,
  ): Effect.Effect<void, E | CrashFailed | Deadlock | IoError, Unprovided<R | R2>>
} = dual(2, <A, E, R>(program: Effect.Effect<A, E, R>, options: EveryCrashOptions<never>) => {
  const operation = "Simulation.everyCrash"
  const invalid =
    checkSize(operation, "disks", options.disks, 1) ??
    checkSeed(operation, "seed", options.seed ?? 1) ??
    (Effect.isEffect(options.check) ? undefined : new InvalidInput({ operation, reason: "check must be an Effect" }))
  return withSettings(operation, options, invalid, (settings) =>
    crashAtEveryStep(provided(Effect.scoped(program)), options, settings),
  )
})

// ---- Hosts

const hostNamed = (operation: string, name: string): Effect.Effect<Host, InvalidInput, Simulation> => {
  const refuse = (reason: string | undefined): Effect.Effect<never, InvalidInput> =>
    Effect.fail(new InvalidInput({ operation, reason: `${JSON.stringify(name)} cannot name a host: ${reason}` }))
  return Effect.flatMap(SimulationTag, (simulation) => {
    const { hasCrashed, host } = simulation as Boot
    // A finalizer of a crashed host must not reach a disk this way either.
    if (hasCrashed) return Effect.interrupt
    const world = host.world as World
    const known = world.hosts.get(name)
    if (known !== undefined) return Effect.succeed(known)
    return Effect.flatMap(
      catchAll(Socket.parseAddress([name, 0]), (error) => refuse(error.reason)),
      (endpoint) => {
        if (isLoopback(endpoint)) return refuse("to every host it means that host itself")
        return Effect.succeed(world.host((normalized(endpoint) as Socket.HostEndpoint).host))
      },
    )
  })
}

/** A change to the simulation. */
type Change = Effect.Effect<void, InvalidInput, Simulation>

/** Ends with a yield, since the change may be the end of the fiber that makes it. */
const change = (host: Host, apply: () => void): Effect.Effect<void> =>
  Effect.suspend(() => (host.world.executor.atomically(apply), yieldNow))

/** For what would be the end of the scenario, if it were done to the scenario's host. */
const changeOther = (operation: string, name: string, apply: (host: Host) => void): Change =>
  Effect.flatMap(hostNamed(operation, name), (host) =>
    host.name === SCENARIO
      ? Effect.fail(new InvalidInput({ operation, reason: `"${SCENARIO}" is the host of the scenario itself` }))
      : change(host, () => apply(host)),
  )

/**
 * Runs an Effect with the `FileSystem`, `Socket` and `Stdio` of a host, and gives its result. A host exists once it is
 * named. What the Effect opens in the caller's scope, and the fibers that it forks, stay on that host.
 *
 * Fails with `HostCrashed` if the host crashes meanwhile. After a crash it runs on the disk that survived, with no need
 * for `restart`.
 *
 * Not cancel safe: an interruption is passed on to the Effect, and drops a result that it has just given.
 */
export const on: {
  (
    host: string,
  ): <A, E, R>(
    effect: Effect.Effect<A, E, R>,
  ) => Effect.Effect<A, E | HostCrashed | InvalidInput, Exclude<R, HostServices> | Simulation>
  <A, E, R>(
    host: string,
    effect: Effect.Effect<A, E, R>,
  ): Effect.Effect<A, E | HostCrashed | InvalidInput, Exclude<R, HostServices> | Simulation>
} = ((name: string, effect?: Effect.Effect<unknown, unknown, unknown>) => {
  const runThere = (effect: Effect.Effect<unknown, unknown, unknown>): Effect.Effect<unknown, unknown, Simulation> =>
    Effect.flatMap(hostNamed("Simulation.on", name), (host) => host.run(provided(effect)))
  return effect === undefined ? runThere : runThere(effect)
}) as never

/**
 * Starts a program on a host, in the background and in a scope of its own, and again at each `restart`. A typed failure
 * ends only the program, as it would a process, and is noted in the events. A defect, such as a failed assertion, ends
 * the whole run with that defect.
 */
export const host = <A, E, R>(
  name: string,
  program: Effect.Effect<A, E, R>,
): Effect.Effect<void, InvalidInput, Unprovided<R> | Simulation> =>
  changeOther("Simulation.host", name, (host) => host.addProgram(provided(program)))

/**
 * Cuts the power of a host. Its fibers are interrupted, and no finalizer reaches its disk, its streams or the network.
 * What was not synced is kept, lost or torn, as the seed decides.
 *
 * Its peers are told nothing. New connections are refused, and an open one is reset when the peer next writes to it, or
 * else at the peer's keep-alive probe: after its `keepAlive`, or 2 hours.
 */
export const crash = (host: string): Change => changeOther("Simulation.crash", host, (named) => named.crash())

/** Starts the programs of a host again, on the disk that survived. A host that has not crashed does so first. */
export const restart = (host: string): Change => changeOther("Simulation.restart", host, (named) => named.restart())

// ---- The network

const changeLink = (verb: "partition" | "heal", a: string, b: string): Change =>
  Effect.gen(function* () {
    const operation = `Simulation.${verb}`
    const one = yield* hostNamed(operation, a)
    const other = yield* hostNamed(operation, b)
    if (one === other)
      return yield* Effect.fail(new InvalidInput({ operation, reason: "it takes two different hosts" }))
    yield* change(one, () => {
      one.note(`${verb}: ${one.name} and ${other.name}`)
      one.world.network[verb](one.name, other.name)
    })
  })

/**
 * Cuts the traffic between two hosts, both ways, until `heal`, and tells neither. Others still reach both. Connecting
 * waits, and so do reads, and writes once the buffer is full. Connections lose nothing, but datagrams are lost.
 */
export const partition = (a: string, b: string): Change => changeLink("partition", a, b)

/** Ends the partition between two hosts, if there is one. What it held back arrives. */
export const heal = (a: string, b: string): Change => changeLink("heal", a, b)
