// All that one run consists of.
import { type AnyFiber, callback, captureRuntime, currentFiber, yieldNow } from "@effect-io/core/private"
import type * as Context from "effect/Context"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import { Random } from "../random.js"
import { type Boot, currentBoot } from "./boot.js"
import { Conditions } from "./conditions.js"
import { EventLog } from "./events.js"
import { Executor } from "./executor.js"
import { Host } from "./host.js"
import { SeededNetwork } from "./network.js"
import type { Settings } from "./options.js"
import { entranceTo, type Environment, inEnvironment } from "./runtime.js"
import type { Surroundings } from "./surroundings.js"

/** The host on which the scenario itself runs. */
export const SCENARIO = "scenario"

export class World implements Environment, Surroundings {
  readonly executor: Executor
  readonly conditions: Conditions
  readonly network: SeededNetwork
  readonly events: EventLog
  /** For Effect's `Random`. It is a stream of its own, so that other options leave a program's choices as they are. */
  private readonly programRandom: Random
  readonly hosts: Map<string, Host> = new Map()
  private readonly boots = new WeakMap<AnyFiber, Boot | undefined>()
  /** How the run has ended, once it has. */
  outcome: Effect.Effect<unknown, unknown> | undefined
  hasUsedRealIo = false
  private readonly entrance: ReturnType<typeof entranceTo>
  /** The fiber that has last entered, which is none of the simulation's own. */
  private driver: AnyFiber | undefined
  private runtime: ReturnType<typeof captureRuntime> | undefined

  constructor(
    seed: number,
    readonly settings: Settings,
  ) {
    const seeds = new Random(seed)
    this.programRandom = new Random(seeds.fraction())
    this.executor = new Executor(new Random(seeds.fraction()), () => this.noteRealIo())
    this.conditions = new Conditions(new Random(seeds.fraction()), settings)
    this.network = new SeededNetwork(this.executor, this.conditions)
    this.events = new EventLog(settings.onEvent)
    this.entrance = entranceTo(this)
  }

  host(name: string): Host {
    let host = this.hosts.get(name)
    if (host === undefined) this.hosts.set(name, (host = new Host(this, name)))
    return host
  }

  note(host: string, text: string): void {
    try {
      this.events.add({ time: this.executor.now / 1000, host, text })
    } catch (defect) {
      // The user's `onEvent` has thrown, perhaps in the middle of a call.
      this.end(Effect.die(defect))
    }
  }

  /** Runs code that acts on the simulation from outside. */
  enter<A>(run: () => A): Effect.Effect<A> {
    return Effect.suspend(() => ((this.driver = currentFiber()), this.entrance(run)))
  }

  /** Makes `scenario` ready to run, with the services of the running fiber but for those that are simulated. */
  begin(scenario: Effect.Effect<unknown, unknown>): Effect.Effect<void> {
    const begin = (): void => {
      const runtime = (this.runtime = captureRuntime())
      this.executor.atomically(() => runtime(this.host(SCENARIO).boot.services)(scenario, (exit) => this.end(exit)))
    }
    return inEnvironment(this.enter(begin), this, this.programRandom)
  }

  start(services: Context.Context<never>, effect: Effect.Effect<unknown>): void {
    this.runtime!(services)(effect)
  }

  end(outcome: Effect.Effect<unknown, unknown>): void {
    this.outcome ??= outcome
    this.events.isClosed = true
  }

  /** Interrupts every fiber that is left. Their finalizers then have to be run. */
  powerOff(): Effect.Effect<void> {
    return this.enter(() => {
      this.events.isClosed = true
      this.executor.atomically(() => this.hosts.forEach((host) => host.powerOff()))
    })
  }

  shouldYield(fiber: AnyFiber): boolean {
    if (fiber === this.driver) return false
    if (!this.boots.has(fiber)) {
      const boot = currentBoot()
      this.boots.set(fiber, boot)
      boot?.adopt(fiber)
    }
    return this.executor.shouldYield(fiber)
  }

  sleep(duration: Duration.Duration): Effect.Effect<void> {
    const millis = Duration.toMillis(duration)
    return callback<void>((resume) => {
      const boot = currentBoot()
      // Even a fiber that cannot be interrupted does not outlast its host.
      const wakeUp = (): void => resume(boot?.hasCrashed ? Effect.interrupt : Effect.void)
      if (boot?.hasCrashed) return wakeUp()
      if (millis <= 0) return resume(yieldNow)
      if (millis === Infinity) return
      const timer = this.executor.setTimeout(wakeUp, millis)
      return Effect.sync(() => void (timer.task = undefined))
    })
  }

  noteWait(fiber: AnyFiber, blockedOn: object | undefined): void {
    this.boots.get(fiber)?.fibers.set(fiber, blockedOn)
  }

  private noteRealIo(): void {
    if (!this.hasUsedRealIo) this.note(SCENARIO, "real I/O has woken a fiber, so the seed no longer decides the run")
    this.hasUsedRealIo = true
  }
}
