import { spawnFrom } from "@effect-io/core/private"
import * as IoError from "@effect-io/core/IoError"
import type { Process, SpawnOptions } from "@effect-io/core/Process"
import * as Effect from "effect/Effect"
import type * as ChildProcesses from "node:child_process"
import { fileURLToPath } from "node:url"
import { errorOf } from "../fs/calls.js"
import { type Launch, RunningChild } from "./child.js"
import { diagnose } from "./diagnosis.js"
import { type Environment, environmentOf, inheritanceFault, isUnchanged, variableOf } from "./environment.js"
import { hasProcessGroups } from "./group.js"
import { spawnInheriting } from "./nativeChild.js"
import { BATCH_FILE_ADVICE, isBatchFile } from "./program.js"
import { lazyImport } from "../lazyImport.js"
import { needsSharedPipe, withRedirects } from "./redirects.js"
import { socketPair, type SocketPair } from "./socketPair.js"

const loadModule = lazyImport(() => import("node:child_process"))

const pathOf = (cwd: URL): Effect.Effect<string, IoError.InvalidInput> =>
  Effect.try({
    try: () => fileURLToPath(cwd),
    catch: (cause) => new IoError.InvalidInput({ operation: "spawn", reason: "cwd must be a local file: URL", cause }),
  })

/** Calls `spawn` at once, so the result must be run. */
const start = (
  spawn: () => ChildProcesses.ChildProcess,
  launch: Launch,
  onFailure: (thrown: unknown) => Effect.Effect<never, IoError.IoError>,
): Effect.Effect<RunningChild, IoError.IoError> => {
  // Node throws some failures. The others it emits on the next tick, from a child that has no id.
  try {
    const child = spawn()
    if (child.pid !== undefined) return Effect.succeed(new RunningChild(child, launch))
    for (const pipe of child.stdio ?? []) pipe?.destroy()
    const emitted = new Promise((resolve) => child.once("error", resolve))
    return Effect.flatMap(
      Effect.promise(() => emitted),
      onFailure,
    )
  } catch (thrown) {
    return onFailure(thrown)
  }
}

const refusalOf = (
  command: string,
  cwd: string | undefined,
  env: Environment | undefined,
  options: SpawnOptions,
): IoError.IoError | undefined => {
  // The empty path names nothing. Node would take it for "here", or throw an error of its own.
  if (command === "") return IoError.fromCode("ENOENT", { operation: "spawn", path: "" })
  if (cwd === "") return IoError.fromCode("ENOENT", { operation: "chdir", path: "" })
  const reason = isBatchFile(process.platform, command) ? BATCH_FILE_ADVICE : env && inheritanceFault(env, options)
  if (reason) return new IoError.InvalidInput({ operation: "spawn", path: command, reason })
  if (!options.group || hasProcessGroups(process.platform)) return undefined
  return new IoError.Unsupported({
    operation: "spawn",
    path: command,
    reason: "Windows has no process groups to signal",
  })
}

export const spawn: Process["spawn"] = spawnFrom((command, args, options, lease) => {
  const launchIn = (cwd: string | undefined): Effect.Effect<RunningChild, IoError.IoError> =>
    Effect.flatMap(loadModule, (module) => {
      const env = isUnchanged(options) ? undefined : environmentOf(process.platform, process.env, options)
      const refusal = refusalOf(command, cwd, env, options)
      if (refusal !== undefined) return Effect.fail(refusal)

      const isGroup = options.group === true
      const spawnWith = (stdio: ChildProcesses.StdioOptions): ChildProcesses.ChildProcess =>
        env === undefined
          ? spawnInheriting(module, command, args, { cwd, stdio, detached: isGroup })
          : module.spawn(command, args, { cwd, env, stdio, detached: isGroup })
      const startWith = (pair: SocketPair | undefined): Effect.Effect<RunningChild, IoError.IoError> =>
        start(
          () => withRedirects(options, pair?.theirs, spawnWith),
          { command, lease, closeTimeout: options.closeTimeout, isGroup, sharedPipe: pair?.ours },
          (thrown) => {
            pair?.ours.destroy()
            const error = errorOf(thrown, { operation: "spawn", path: command })
            return diagnose(error, command, cwd, variableOf(process.platform, env ?? process.env, "PATH"))
          },
        )
      if (!needsSharedPipe(options)) return startWith(undefined)
      return Effect.flatMap(socketPair(command), (pair) =>
        Effect.ensuring(
          startWith(pair),
          Effect.sync(() => pair.theirs.destroy()),
        ),
      )
    })
  return typeof options.cwd === "object" ? Effect.flatMap(pathOf(options.cwd), launchIn) : launchIn(options.cwd)
})
