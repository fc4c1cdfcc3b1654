import { type DurationInput, Signal } from "@effect-io/core/Backend"
import type { Endpoint } from "@effect-io/core/Socket"
import * as Effect from "effect/Effect"

/** The most bytes that one direction of a connection holds, unless a test says otherwise. */
export const DEFAULT_CAPACITY: number = 256 * 1024

/** The two ends of some traffic. */
export type Route = readonly [from: Endpoint, to: Endpoint]

/** A connection, as the network sees it. */
export interface Link {
  readonly route: Route
  /** Hands over what has arrived and a partition held back. */
  deliver(): void
  /** Resets both ends at once. */
  reset(): void
}

/** What lies between the sockets. A test's script or a seed decides how it behaves. */
export abstract class Network {
  /** The connections of which an end is still open. */
  readonly links: Set<Link> = new Set()
  /** The attempts to connect that a partition holds up. */
  readonly heldUp: Set<Route> = new Set()
  private readonly healed = new Signal()

  /** @param capacity The most bytes that one direction of a connection holds. */
  constructor(readonly capacity: number) {}

  abstract isCut(route: Route): boolean

  /** Whether it is as if nothing listened at `destination`. */
  abstract refuses(destination: Endpoint): boolean

  /** How many bytes a read or a write moves, of the `size` that it could. */
  abstract fragment(size: number): number

  /** How long the next packet takes to cross. */
  abstract latencyMillis(): number

  abstract after(delay: DurationInput, task: () => void): void

  /** Waits until a message has gone along `route`, and its answer has come back. */
  roundTrip(route: Route): Effect.Effect<void> {
    const attempt: Effect.Effect<void> = Effect.suspend(() => {
      if (this.isCut(route)) return Effect.flatMap(this.untilHealed(route), () => attempt)
      const millis = this.latencyMillis() + this.latencyMillis()
      if (millis === 0) return Effect.void
      return Effect.flatMap(Effect.sleep(millis), () => (this.isCut(route) ? attempt : Effect.void))
    })
    return attempt
  }

  /** Calls `arrive` when what is sent now has crossed. */
  carry(arrive: () => void): void {
    this.after(this.latencyMillis(), arrive)
  }

  /** Lets through what a partition that has ended held back. */
  protected resumeTraffic(): void {
    for (const link of this.links) link.deliver()
    this.healed.notify()
  }

  private untilHealed(route: Route): Effect.Effect<void> {
    this.heldUp.add(route)
    return Effect.ensuring(
      this.healed.changed(),
      Effect.sync(() => this.heldUp.delete(route)),
    )
  }
}
