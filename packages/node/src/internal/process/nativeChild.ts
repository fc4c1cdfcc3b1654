// Node's `spawn` copies the environment into an object, and that into strings, for each child. The undocumented method
// under it can be given none, and the child then inherits the system's own.
import type * as ChildProcesses from "node:child_process"
import { isProxy } from "node:util/types"
import { isMainThread } from "node:worker_threads"
import { isNode } from "../drivers/nativeSocket.js"

type Options = Pick<ChildProcesses.SpawnOptions, "stdio" | "detached"> & { readonly cwd: string | undefined }

interface Unstarted extends ChildProcesses.ChildProcess {
  spawn?(options: Options & { readonly file: string; readonly args: ReadonlyArray<string> }): void
}

let systemEnv: object | undefined

/** Whether `process.env` has not been replaced. Node's own refuses an empty descriptor, which changes no other object. */
const isSystemEnv = (env: object): boolean => {
  if (env === systemEnv) return true
  if (isProxy(env) || !Object.hasOwn(env, "PATH")) return false
  try {
    Object.defineProperty(env, "PATH", {})
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_INVALID_OBJECT_DEFINE_PROPERTY") systemEnv = env
  }
  return env === systemEnv
}

/**
 * Whether the system's environment is just what `spawn` would give a child. A Worker has a copy of its own, and under
 * `--permission`, `spawn` adds the flags that confine the child.
 */
export const canInherit = (): boolean =>
  isNode && isMainThread && process.permission === undefined && isSystemEnv(process.env)

/** The method checks nothing, and would cut a string at a NUL. */
const isWhole = (text: unknown): boolean => typeof text === "string" && !text.includes("\0")

/** As `spawn` with no `env`. Call it only if `canInherit`. */
export const spawnInheriting = (
  { ChildProcess, spawn }: typeof ChildProcesses,
  file: string,
  args: ReadonlyArray<string>,
  { cwd, stdio, detached }: Options,
): ChildProcesses.ChildProcess => {
  const argv = Array.isArray(args) ? [file, ...args] : undefined
  if (!argv?.every(isWhole) || !isWhole(cwd ?? "") || (ChildProcess.prototype as Unstarted).spawn === undefined) {
    return spawn(file, args, { cwd, stdio, detached })
  }
  const child: Unstarted = new ChildProcess()
  child.spawn!({ file, args: argv, cwd, stdio, detached })
  return child
}
