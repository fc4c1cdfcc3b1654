import { callback, catchAll } from "@effect-io/core/private"
import * as IoError from "@effect-io/core/IoError"
import type { Child, SpawnOptions } from "@effect-io/core/Process"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type * as ChildProcesses from "node:child_process"
import { fileURLToPath } from "node:url"
import { errorOf, pooled } from "../fs/calls.js"
import { RunningChild } from "./child.js"

const loadModule = Effect.promise(() => import("node:child_process"))

const pathOf = (cwd: string | URL | undefined): Effect.Effect<string | undefined, IoError.InvalidInput> =>
  Effect.try({
    try: () => (typeof cwd === "object" ? fileURLToPath(cwd) : cwd),
    catch: (cause) => new IoError.InvalidInput({ operation: "spawn", reason: "cwd must be a local file: URL", cause }),
  })

const start = (
  spawn: () => ChildProcesses.ChildProcess,
  command: string,
): Effect.Effect<RunningChild, IoError.IoError> =>
  callback<RunningChild, IoError.IoError>((resume) => {
    const fail = (thrown: unknown): void => resume(Effect.fail(errorOf(thrown, { operation: "spawn", path: command })))
    // Node throws some failures. The others it emits on the next tick, from a child that has no id.
    try {
      const child = spawn()
      if (child.pid !== undefined) return resume(Effect.succeed(new RunningChild(child, command)))
      for (const pipe of child.stdio ?? []) pipe?.destroy()
      child.once("error", fail)
    } catch (thrown) {
      fail(thrown)
    }
  })

/** The system gives the same errors for the folder as for the program, so this looks which of them is at fault. */
const blame = (error: IoError.IoError, cwd: string | undefined): Effect.Effect<never, IoError.IoError> =>
  cwd === undefined || !["ENOENT", "ENOTDIR", "EACCES", "ELOOP"].includes(error.code ?? "")
    ? Effect.fail(error)
    : Effect.flatMap(pooled("stat", [`${cwd}/.`], { operation: "chdir", path: cwd }), () => Effect.fail(error))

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

    const { spawn } = yield* loadModule
    const native: ChildProcesses.SpawnOptions = {
      cwd,
      env: { ...(options.clearEnv ? {} : process.env), ...options.env },
      stdio: [options.stdin ?? "pipe", options.stdout ?? "pipe", options.stderr ?? "pipe"],
    }
    const started = catchAll(
      start(() => spawn(command, args, native), command),
      (error) => blame(error, cwd),
    )
    const child = yield* Effect.acquireRelease(started, (child, exit) => child.stop(exit, options.closeTimeout))
    return child.handle()
  })
