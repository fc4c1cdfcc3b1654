import { type DurationInput, Signal } from "@effect-io/core/Backend"
import { type AnyFiber, startFiber } from "@effect-io/core/private"
import type { Endpoint } from "@effect-io/core/Socket"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import { covers } from "./places.js"

/** The addresses that a fault applies to. `undefined` is all of them. */
export type Target = Endpoint | undefined

/** The two ends of some traffic. */
export type Route = readonly [Endpoint, Endpoint]

const hits = (target: Target, places: ReadonlyArray<Endpoint>): boolean =>
  target === undefined || places.some((place) => covers(target, place))

/** A connection, as the network sees it. */
export interface Link {
  readonly route: Route
  /** Hands over what has arrived and a partition held back. */
  deliver(): void
  /** Resets both ends at once. */
  reset(): void
}

export interface Settings {
  latencyMillis: number
  fragmentSize: number
  readonly capacity: number
}

/** What lies between the sockets: time, and the faults that a test has set. */
export class Network {
  /** The connections of which an end is still open. */
  readonly links: Set<Link> = new Set()
  /** The sockets that a program holds. */
  readonly open: Set<{ readonly local: Endpoint }> = new Set()
  private partitions: Array<Target> = []
  private refusals: Array<Target> = []
  private readonly healed = new Signal()
  private readonly timers = new Set<AnyFiber>()
  private isDown = false

  constructor(readonly settings: Settings) {}

  isCut(route: Route): boolean {
    return this.partitions.some((target) => hits(target, route))
  }

  refuses(destination: Endpoint): boolean {
    return this.refusals.some((target) => hits(target, [destination]))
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
    for (const link of this.links) link.deliver()
    this.healed.notify()
  }

  reset(target: Target): number {
    const struck = [...this.links].filter(({ route }) => hits(target, route))
    for (const link of struck) link.reset()
    return struck.length
  }

  /** Waits until a message has gone to `destination`, and its answer has come back. */
  roundTrip(destination: Endpoint): Effect.Effect<void> {
    const route: Route = [destination, destination]
    const attempt: Effect.Effect<void> = Effect.suspend(() => {
      if (this.isCut(route)) return Effect.flatMap(this.healed.changed(), () => attempt)
      if (this.settings.latencyMillis === 0) return Effect.void
      return Effect.flatMap(Effect.sleep(2 * this.settings.latencyMillis), () =>
        this.isCut(route) ? attempt : Effect.void,
      )
    })
    return attempt
  }

  /** Calls `arrive` when what is sent now has crossed: at once if there is no latency. */
  carry(arrive: () => void): void {
    this.after(this.settings.latencyMillis, arrive)
  }

  /** Calls `task` after a time on the running fiber's Clock, which starts in this very step. */
  after(delay: DurationInput, task: () => void): void {
    if (delay === 0 || Duration.toMillis(delay) === 0) return task()
    if (this.isDown) return
    const timer = startFiber(Effect.map(Effect.sleep(delay), task))
    this.timers.add(timer)
    timer.addObserver(() => this.timers.delete(timer))
  }

  /** Drops what is on its way, so that no timer outlives the layer. */
  shutDown(): Effect.Effect<void> {
    return Effect.suspend(() => {
      this.isDown = true
      return Fiber.interruptAll([...this.timers])
    })
  }
}
