import { spawnSync } from "node:child_process"
import { existsSync, readFileSync } from "node:fs"
import { join, resolve } from "node:path"

export const root = resolve(import.meta.dirname, "../..")

/** The folders under `packages/` that users install, each after those that it imports. */
export const publicPackages = ["core", "node", "testing", "platform"]

export const tsc = join(root, "node_modules/typescript/bin/tsc")

export const readJson = (path) => JSON.parse(readFileSync(path, "utf8"))

export const fail = (message) => {
  console.error(message)
  process.exit(1)
}

/** Runs a command and gives its stdout. Its output is shown only if it fails, which ends this process too. */
export const run = (command, args, options) => {
  const result = spawnSync(command, args, {
    cwd: root,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe"],
    maxBuffer: Infinity,
    // npm and npx are batch files on Windows, which only a shell can start.
    shell: process.platform === "win32" && /^np[mx]$/.test(command),
    ...options,
  })
  if (result.status === 0) return result.stdout
  const reason = result.error?.message ?? result.signal ?? `exit code ${result.status}`
  return fail(`${result.stdout ?? ""}${result.stderr ?? ""}\nFailed (${reason}): ${command} ${args.join(" ")}`)
}

/** Runs the pinned pnpm, which need not be on the machine. */
export const pnpm = (args, options) => run("npx", ["--yes", "pnpm@10.34.10", ...args], options)

/** Installs what the lockfile in `directory` names, unless that is what is installed. */
export const setup = (directory = root) => {
  const installed = join(directory, "node_modules/.pnpm/lock.yaml")
  if (existsSync(installed) && readFileSync(installed).equals(readFileSync(join(directory, "pnpm-lock.yaml")))) return
  console.error("Installing dependencies...")
  pnpm(["install", "--frozen-lockfile", "--ignore-scripts", "--prod=false"], { cwd: directory })
}

/** Compiles what has changed in `projects` and in those that they reference. */
export const compile = (...projects) => run(process.execPath, [tsc, "--build", ...projects])

export const build = (...projects) => {
  setup()
  compile(...projects)
}
