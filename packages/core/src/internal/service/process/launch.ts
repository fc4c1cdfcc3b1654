// A child before it has a scope or handles. `Process.output` needs neither for one that writes little.
import * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"
import type * as Scope from "effect/Scope"
import type { IoError } from "../../../IoError.js"
import { acquireLeased, type Lease, type Restore } from "../../effect/childScope.js"
import type { Child, Output, SpawnOptions } from "./types.js"

/** A child that has started. Whoever launched it must `stop` it. */
export interface Launched {
  /**
   * Waits until the child has exited and its outputs have ended. It consumes nothing, and gives `undefined` as soon as
   * an output fails, exceeds `limit`, or is more than a pipe's reader holds.
   */
  shortOutput(limit: number): Effect.Effect<Output | undefined>
  handle(): Child
  stop(exit: Exit.Exit<unknown, unknown>): Effect.Effect<void>
}

/** It is run uninterruptibly. */
type Launch = (
  command: string,
  args: ReadonlyArray<string>,
  options: SpawnOptions,
  lease?: Lease,
) => Effect.Effect<Launched, IoError>

type Spawn = (
  command: string,
  args: ReadonlyArray<string>,
  options: SpawnOptions,
) => Effect.Effect<Child, IoError, Scope.Scope>

/** By the `spawn`, so that `{ ...real, spawn: mine }` still sees every child. */
const launchers = new WeakMap<Spawn, Launch>()

export const launcherOf = (spawn: Spawn): Launch | undefined => launchers.get(spawn)

/** The `spawn` of a back end. */
export const spawnFrom = (launch: Launch): Spawn => {
  const spawn: Spawn = (command, args, options) =>
    Effect.map(
      acquireLeased(
        (lease) => launch(command, args, options, lease),
        (child, exit) => child.stop(exit),
      ),
      (child) => child.handle(),
    )
  launchers.set(spawn, launch)
  return spawn
}

/** Runs a child to its end, and stops it whatever happens. One whose output is not short is left to `fallback`. */
export const runLaunched = <E>(
  start: (restore: Restore) => Effect.Effect<Launched, IoError>,
  limit: number,
  fallback: (child: Child) => Effect.Effect<Output, E>,
): Effect.Effect<Output, E | IoError> =>
  Effect.uninterruptibleMask((restore) =>
    Effect.flatMap(start(restore), (child) => {
      const output = Effect.flatMap(child.shortOutput(limit), (short) =>
        short === undefined ? fallback(child.handle()) : Effect.succeed(short),
      )
      return Effect.onExit(restore(output), (exit) => child.stop(exit))
    }),
  )
