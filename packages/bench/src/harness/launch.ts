// How each kind of contender is started.
import { execFileSync } from "node:child_process"
import { join } from "node:path"
import type { Entrant } from "../jobs.js"
import { bench, type Installation, type Setting } from "./settings.js"

export interface Command {
  readonly program: string
  readonly args: ReadonlyArray<string>
  readonly env?: Record<string, string>
}

const compileRust = (folder: string): string | undefined => {
  const binary = join(folder, "ceiling")
  try {
    execFileSync("rustc", ["--edition=2021", "-O", "-o", binary, join(bench, "rust/ceiling.rs")], { stdio: "inherit" })
    return binary
  } catch (error) {
    const why = (error as NodeJS.ErrnoException).code === "ENOENT" ? "there is no rustc" : "rustc failed"
    console.error(`The Rust ceilings are left out: ${why}. They need Rust 1.81 or later.`)
    return undefined
  }
}

/** The command of an entrant. One that cannot run here has none. */
export type Launcher = (entrant: Entrant, setting: Setting) => Command | undefined

export const launcher = (folder: string, installations: ReadonlyMap<Setting, Installation>): Launcher => {
  let rust: { readonly binary: string | undefined } | undefined
  return ({ entry, on }, setting) => {
    if (on === "rust") {
      const { binary } = (rust ??= { binary: compileRust(folder) })
      return binary === undefined ? undefined : { program: binary, args: [entry] }
    }
    const installation = installations.get(setting)!
    const args = [join(installation.folder, "dist/harness/contender.js"), entry]
    return { program: installation.node, args, env: { BENCH_LAYER: on === "blocking" ? "blocking" : "default" } }
  }
}
