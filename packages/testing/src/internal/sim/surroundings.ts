import type * as Context from "effect/Context"
import type * as Effect from "effect/Effect"
import type { Conditions } from "./conditions.js"
import type { Executor } from "./executor.js"
import type { SeededNetwork } from "./network.js"

/** What a host needs of the run that it is in. */
export interface Surroundings {
  readonly executor: Executor
  readonly conditions: Conditions
  readonly network: SeededNetwork
  /** Adds an event. */
  note(host: string, text: string): void
  /** Starts a fiber that nobody waits for. */
  start(services: Context.Context<never>, effect: Effect.Effect<unknown>): void
  /** Ends the run, unless it has ended. */
  end(outcome: Effect.Effect<unknown, unknown>): void
}
