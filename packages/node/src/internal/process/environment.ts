import type { SpawnOptions } from "@effect-io/core/Process"
import { isUtf8 } from "node:buffer"
import { readFileSync } from "node:fs"
import { canInherit } from "./nativeChild.js"

export type Environment = Record<string, string | undefined>

/** Windows compares the names of variables without regard to case. */
const keyOf = (platform: string, name: string): string => (platform === "win32" ? name.toUpperCase() : name)

const spellingOf = (platform: string, env: Environment, name: string): string | undefined =>
  Object.keys(env).find((other) => keyOf(platform, other) === keyOf(platform, name))

export const variableOf = (platform: string, env: Environment, name: string): string | undefined =>
  env[spellingOf(platform, env, name) ?? name]

/** What to give Node, for the child to get just what `options` ask for. */
export const environmentOf = (platform: string, inherited: Environment, options: SpawnOptions): Environment => {
  // Node copies this one from the parent, unless it is named.
  const env: Environment = Object.assign(Object.create(null), { NODE_V8_COVERAGE: undefined })
  for (const layer of [options.clearEnv ? {} : inherited, options.env ?? {}]) {
    for (const name of Object.getOwnPropertyNames(layer)) {
      // Of two spellings of a name, Node would keep the one that sorts first, and not the later one.
      const earlier = platform === "win32" ? spellingOf(platform, env, name) : undefined
      if (earlier !== undefined) delete env[earlier]
      env[name] = layer[name]
    }
  }
  return env
}

const readGarbled = (): ReadonlyArray<string> | undefined => {
  try {
    const all = readFileSync("/proc/self/environ")
    if (isUtf8(all)) return []
    const entries = all.toString("latin1").split("\0")
    return entries.map((entry) => Buffer.from(entry, "latin1")).flatMap((raw) => (isUtf8(raw) ? [] : raw.toString()))
  } catch {
    return undefined
  }
}

let garbled: ReadonlyArray<string> | undefined

/** The entries that this process was started with and that are not UTF-8, as Node shows them. Only Linux tells. */
const garbledEntries = (): ReadonlyArray<string> | undefined =>
  process.platform === "linux" ? (garbled ??= readGarbled()) : undefined

/** Whether the child can have the system's environment as it is, with no copy and no check. */
export const isUnchanged = (options: SpawnOptions): boolean =>
  options.env === undefined && !options.clearEnv && canInherit() && garbledEntries()?.length === 0

/** Node reads a byte that is not UTF-8 as U+FFFD, and would pass that on. */
export const inheritanceFault = (env: Environment, options: SpawnOptions): string | undefined => {
  const entries = garbledEntries()
  if (!entries?.length) return undefined
  const isGarbled = (name: string): boolean =>
    options.env?.[name] === undefined && entries.includes(`${name}=${env[name]}`)
  const name = Object.keys(env).find(isGarbled)
  if (name === undefined) return undefined
  return `the inherited variable ${JSON.stringify(name)} is not UTF-8, so Node would alter it: set or remove it in env`
}
