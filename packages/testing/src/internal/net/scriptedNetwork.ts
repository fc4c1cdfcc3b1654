import type { DurationInput } from "@effect-io/core/Backend"
import { type AnyFiber, startFiber } from "@effect-io/core/private"
import type { Endpoint } from "@effect-io/core/Socket"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import { Network, type Route } from "./network.js"
import { covers } from "./places.js"

/** The addresses that a fault applies to. `undefined` is all of them. */
export type Target = Endpoint | undefined

const hits = (target: Target, places: ReadonlyArray<Endpoint>): boolean =>
  target === undefined || places.some((place) => covers(target, place))

export interface Settings {
  latencyMillis: number
  fragmentSize: number
}

/** The network of `MemorySocket`, with the conditions and the faults that a test has set. */
export class ScriptedNetwork extends Network {
  private partitions: Array<Target> = []
  private refusals: Array<Target> = []
  private readonly timers = new Set<AnyFiber>()
  private isDown = false

  constructor(
    capacity: number,
    readonly settings: Settings,
  ) {
    super(capacity)
  }

  isCut(route: Route): boolean {
    return this.partitions.some((target) => hits(target, route))
  }

  refuses(destination: Endpoint): boolean {
    return this.refusals.some((target) => hits(target, [destination]))
  }

  fragment(size: number): number {
    return Math.min(size, this.settings.fragmentSize)
  }

  latencyMillis(): number {
    return this.settings.latencyMillis
  }

  /** The time is on the running fiber's Clock, and starts synchronously. With none, `task` runs at once. */
  after(delay: DurationInput, task: () => void): void {
    if (delay === 0 || Duration.toMillis(delay) === 0) return task()
    if (this.isDown) return
    const timer = startFiber(Effect.map(Effect.sleep(delay), task))
    this.timers.add(timer)
    timer.addObserver(() => this.timers.delete(timer))
  }

  partition(target: Target): void {
    this.partitions.push(target)
  }

  refuse(target: Target): void {
    this.refusals.push(target)
  }

  heal(target: Target): void {
    const stays = (fault: Target): boolean => target !== undefined && (fault === undefined || !covers(target, fault))
    this.partitions = this.partitions.filter(stays)
    this.refusals = this.refusals.filter(stays)
    this.resumeTraffic()
  }

  reset(target: Target): number {
    const struck = [...this.links].filter(({ route }) => hits(target, route))
    for (const link of struck) link.reset()
    return struck.length
  }

  /** Drops what is on its way, so that no timer outlives the layer. */
  shutDown(): Effect.Effect<void> {
    return Effect.suspend(() => {
      this.isDown = true
      return Fiber.interruptAll([...this.timers])
    })
  }
}
