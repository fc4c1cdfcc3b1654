import { callback, catchAll, spawnFrom } from "@effect-io/core/private"
import * as IoError from "@effect-io/core/IoError"
import type { Process, SpawnOptions } from "@effect-io/core/Process"
import * as Effect from "effect/Effect"
import type * as ChildProcesses from "node:child_process"
import { fileURLToPath } from "node:url"
import { errorOf } from "../fs/calls.js"
import { type Launch, RunningChild } from "./child.js"
import { diagnose } from "./diagnosis.js"
import { type Environment, environmentOf, inheritanceFault, variableOf } from "./environment.js"
import { hasProcessGroups } from "./group.js"
import { BATCH_FILE_ADVICE, isBatchFile } from "./program.js"
import { lazyImport } from "../lazyImport.js"
import { needsSharedPipe, withRedirects } from "./redirects.js"
import { socketPair, type SocketPair } from "./socketPair.js"

const loadModule = lazyImport(() => import("node:child_process"))

const pathOf = (cwd: string | URL | undefined): Effect.Effect<string | undefined, IoError.InvalidInput> =>
  typeof cwd !== "object"
    ? Effect.succeed(cwd)
    : Effect.try({
        try: () => fileURLToPath(cwd),
        catch: (cause) =>
          new IoError.InvalidInput({ operation: "spawn", reason: "cwd must be a local file: URL", cause }),
      })

const start = (
  spawn: () => ChildProcesses.ChildProcess,
  launch: Launch,
): Effect.Effect<RunningChild, IoError.IoError> =>
  callback<RunningChild, IoError.IoError>((resume) => {
    const fail = (thrown: unknown): void =>
      resume(Effect.fail(errorOf(thrown, { operation: "spawn", path: launch.command })))
    // Node throws some failures. The others it emits on the next tick, from a child that has no id.
    try {
      const child = spawn()
      if (child.pid !== undefined) return resume(Effect.succeed(new RunningChild(child, launch)))
      for (const pipe of child.stdio ?? []) pipe?.destroy()
      child.once("error", fail)
    } catch (thrown) {
      fail(thrown)
    }
  })

const refusalOf = (
  command: string,
  cwd: string | undefined,
  env: Environment,
  options: SpawnOptions,
): IoError.IoError | undefined => {
  // The empty path names nothing. Node would take it for "here", or throw an error of its own.
  if (command === "") return IoError.fromCode("ENOENT", { operation: "spawn", path: "" })
  if (cwd === "") return IoError.fromCode("ENOENT", { operation: "chdir", path: "" })
  const reason = isBatchFile(process.platform, command) ? BATCH_FILE_ADVICE : inheritanceFault(env, options)
  if (reason) return new IoError.InvalidInput({ operation: "spawn", path: command, reason })
  if (!options.group || hasProcessGroups(process.platform)) return undefined
  return new IoError.Unsupported({
    operation: "spawn",
    path: command,
    reason: "Windows has no process groups to signal",
  })
}

export const spawn: Process["spawn"] = spawnFrom((command, args, options, lease) =>
  Effect.flatMap(pathOf(options.cwd), (cwd) => {
    const env = environmentOf(process.platform, process.env, options)
    const refusal = refusalOf(command, cwd, env, options)
    if (refusal !== undefined) return Effect.fail(refusal)

    const isGroup = options.group === true
    const startWith = (pair: SocketPair | undefined): Effect.Effect<RunningChild, IoError.IoError> =>
      catchAll(
        Effect.flatMap(loadModule, ({ spawn }) =>
          start(
            () =>
              withRedirects(options, pair?.theirs, (stdio) =>
                spawn(command, args, { cwd, env, stdio, detached: isGroup }),
              ),
            { command, lease, closeTimeout: options.closeTimeout, isGroup, sharedPipe: pair?.ours },
          ),
        ),
        (error) => (pair?.ours.destroy(), diagnose(error, command, cwd, variableOf(process.platform, env, "PATH"))),
      )
    if (!needsSharedPipe(options)) return startWith(undefined)
    return Effect.flatMap(socketPair(command), (pair) =>
      Effect.ensuring(
        startWith(pair),
        Effect.sync(() => pair.theirs.destroy()),
      ),
    )
  }),
)
