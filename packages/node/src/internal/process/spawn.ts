import { acquireLeased, callback, catchAll, type Lease } from "@effect-io/core/private"
import * as IoError from "@effect-io/core/IoError"
import type { Child, SpawnOptions } from "@effect-io/core/Process"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type * as ChildProcesses from "node:child_process"
import { fileURLToPath } from "node:url"
import { errorOf } from "../fs/calls.js"
import { RunningChild } from "./child.js"
import { diagnose } from "./diagnosis.js"
import { environmentOf, inheritanceFault, variableOf } from "./environment.js"
import { BATCH_FILE_ADVICE, isBatchFile } from "./program.js"
import { lazyImport } from "../lazyImport.js"

const loadModule = lazyImport(() => import("node:child_process"))

const pathOf = (cwd: string | URL | undefined): Effect.Effect<string | undefined, IoError.InvalidInput> =>
  Effect.try({
    try: () => (typeof cwd === "object" ? fileURLToPath(cwd) : cwd),
    catch: (cause) => new IoError.InvalidInput({ operation: "spawn", reason: "cwd must be a local file: URL", cause }),
  })

const start = (
  spawn: () => ChildProcesses.ChildProcess,
  command: string,
  lease: Lease,
): Effect.Effect<RunningChild, IoError.IoError> =>
  callback<RunningChild, IoError.IoError>((resume) => {
    const fail = (thrown: unknown): void => resume(Effect.fail(errorOf(thrown, { operation: "spawn", path: command })))
    // Node throws some failures. The others it emits on the next tick, from a child that has no id.
    try {
      const child = spawn()
      if (child.pid !== undefined) return resume(Effect.succeed(new RunningChild(child, command, lease)))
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

    const { spawn } = yield* loadModule
    const native: ChildProcesses.SpawnOptions = {
      cwd,
      env,
      stdio: [options.stdin ?? "pipe", options.stdout ?? "pipe", options.stderr ?? "pipe"],
    }
    const started = (lease: Lease): Effect.Effect<RunningChild, IoError.IoError> =>
      catchAll(
        start(() => spawn(command, args, native), command, lease),
        (error) => diagnose(error, command, cwd, variableOf(platform, env, "PATH")),
      )
    const child = yield* acquireLeased(started, (child, exit) => child.stop(exit, options.closeTimeout))
    return child.handle()
  })
