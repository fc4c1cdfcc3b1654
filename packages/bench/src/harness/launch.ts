// How each kind of contender is started.
import { execFileSync } from "node:child_process"
import { cpSync, realpathSync, symlinkSync } from "node:fs"
import { join } from "node:path"
import type { Entrant } from "../jobs.js"

const bench = join(import.meta.dirname, "../..")

export interface Command {
  readonly program: string
  readonly args: ReadonlyArray<string>
  readonly env?: Record<string, string>
}

/** Installs the built packages and the contenders beside Effect 4, and gives the folder of the contenders. */
const installOnEffect4 = (folder: string): string => {
  for (const name of ["core", "node"]) {
    for (const part of ["package.json", "dist"]) {
      cpSync(join(bench, "..", name, part), join(folder, "node_modules/@effect-io", name, part), { recursive: true })
    }
  }
  symlinkSync(realpathSync(join(bench, "node_modules/effect4")), join(folder, "node_modules/effect"), "junction")
  for (const part of ["package.json", "dist"]) cpSync(join(bench, part), join(folder, part), { recursive: true })
  return folder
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

/** Prepares, in `folder`, what the contenders need. An entrant that cannot run here has no command. */
export const launcher = (folder: string): ((entrant: Entrant) => Command | undefined) => {
  const onEffect4 = installOnEffect4(join(folder, "effect4"))
  const rust = compileRust(folder)
  return ({ entry, on }) => {
    if (on === "rust") return rust === undefined ? undefined : { program: rust, args: [entry] }
    const args = [join(on === "effect4" ? onEffect4 : bench, "dist/harness/contender.js"), entry]
    return { program: process.execPath, args, env: { BENCH_LAYER: on === "blocking" ? "blocking" : "default" } }
  }
}
