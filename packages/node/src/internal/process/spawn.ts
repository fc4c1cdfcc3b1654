import { acquireLeased, callback, catchAll, type Lease } from "@effect-io/core/private"
import * as IoError from "@effect-io/core/IoError"
import type { Child, SpawnOptions } from "@effect-io/core/Process"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type * as ChildProcesses from "node:child_process"
import { fileURLToPath } from "node:url"
import { errorOf } from "../fs/calls.js"
import { type Launch, RunningChild } from "./child.js"
import { diagnose } from "./diagnosis.js"
import { environmentOf, inheritanceFault, variableOf } from "./environment.js"
import { hasProcessGroups } from "./group.js"
import { BATCH_FILE_ADVICE, isBatchFile } from "./program.js"
import { lazyImport } from "../lazyImport.js"
import { needsSharedPipe, withRedirects } from "./redirects.js"
import { socketPair, type SocketPair } from "./socketPair.js"

const loadModule = lazyImport(() => import("node:child_process"))

const pathOf = (cwd: string | URL | undefined): Effect.Effect<string | undefined, IoError.InvalidInput> =>
  Effect.try({
    try: () => (typeof cwd === "object" ? fileURLToPath(cwd) : cwd),
    catch: (cause) => new IoError.InvalidInput({ operation: "spawn", reason: "cwd must be a local file: URL", cause }),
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

export const spawn = (
  command: string,
  args: ReadonlyArray<string>,
  options: SpawnOptions,
): Effect.Effect<Child, IoError.IoError, Scope.Scope> =>
  Effect.gen(function* () {
    const cwd = yield* pathOf(options.cwd)
    // The empty path names nothing. Node would take it for "here", or throw an error of its own.
    if (command === "") return yield* Effect.fail(IoError.fromCode("ENOENT", { operation: "spawn", path: "" }))
    if (cwd === "") return yield* Effect.fail(IoError.fromCode("ENOENT", { operation: "chdir", path: "" }))

    const { platform } = process
    const env = environmentOf(platform, process.env, options)
    const reason = isBatchFile(platform, command) ? BATCH_FILE_ADVICE : inheritanceFault(env, options)
    if (reason) return yield* Effect.fail(new IoError.InvalidInput({ operation: "spawn", path: command, reason }))

    if (options.group && !hasProcessGroups(platform)) {
      const reason = "Windows has no process groups to signal"
      return yield* Effect.fail(new IoError.Unsupported({ operation: "spawn", path: command, reason }))
    }

    const { spawn } = yield* loadModule
    const isGroup = options.group === true
    const startWith = (lease: Lease, pair: SocketPair | undefined): Effect.Effect<RunningChild, IoError.IoError> =>
      catchAll(
        start(
          () =>
            withRedirects(options, pair?.theirs, (stdio) =>
              spawn(command, args, { cwd, env, stdio, detached: isGroup }),
            ),
          { command, lease, isGroup, sharedPipe: pair?.ours },
        ),
        (error) => (pair?.ours.destroy(), diagnose(error, command, cwd, variableOf(platform, env, "PATH"))),
      )
    const started = (lease: Lease): Effect.Effect<RunningChild, IoError.IoError> =>
      needsSharedPipe(options)
        ? Effect.flatMap(socketPair(command), (pair) =>
            Effect.ensuring(
              startWith(lease, pair),
              Effect.sync(() => pair.theirs.destroy()),
            ),
          )
        : startWith(lease, undefined)
    const child = yield* acquireLeased(started, (child, exit) => child.stop(exit, options.closeTimeout))
    return child.handle()
  })
