import { spawnSync } from "node:child_process"
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { basename, join, resolve } from "node:path"
import { invocationOf } from "./invocation.js"

export const root = resolve(import.meta.dirname, "../..")

/** The folders under `packages/` that users install, each after those that it imports. */
export const publicPackages = ["core", "node", "testing", "platform"]

export const packageFolder = (name) => join(root, "packages", name)

export const tsc = join(root, "node_modules/typescript/bin/tsc")

export const readJson = (path) => JSON.parse(readFileSync(path, "utf8"))

export const fail = (message) => {
  console.error(message)
  process.exit(1)
}

/** Runs a command and gives its stdout. Its output is shown only if it fails, which ends this process too. */
export const run = (command, args, options) => {
  const invocation = invocationOf(process.platform, command, args)
  const result = spawnSync(invocation.command, invocation.args, {
    cwd: root,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe"],
    maxBuffer: Infinity,
    shell: invocation.shell,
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
  const current = join(directory, "node_modules/.pnpm/lock.yaml")
  if (existsSync(current) && readFileSync(current).equals(readFileSync(join(directory, "pnpm-lock.yaml")))) return
  console.error("Installing dependencies...")
  // The root's own `prepare` script is for installs from a git URL.
  const scripts = directory === root ? ["--ignore-scripts"] : []
  pnpm(["install", "--frozen-lockfile", "--prod=false", ...scripts], { cwd: directory })
}

/** The path of a file in one of the sets of tools under `.ci/`, which is installed on first use. */
export const installed = (set, path) => {
  setup(join(root, ".ci", set))
  return join(root, ".ci", set, "node_modules", path)
}

/** Compiles what has changed in `projects` and in those that they reference. */
export const compile = (...projects) => {
  // The bridge for Effect 4 is a project of its own, which has no references, and so comes last.
  const platform = packageFolder("platform")
  const bridge = projects.includes(platform) ? [join(platform, "src/v4")] : []
  run(process.execPath, [tsc, "--build", ...projects, ...bridge])
  run(process.execPath, [join(root, "scripts/join.js")])
}

export const build = (...projects) => {
  setup()
  compile(...projects)
}

/** Compiles the public packages from nothing, because `tsc` leaves the output of a deleted source behind. */
export const compileAfresh = () => {
  const folders = publicPackages.map(packageFolder)
  for (const folder of folders) rmSync(join(folder, "dist"), { recursive: true, force: true })
  compile(...folders)
}

/** The names of the TypeScript files directly in a project's `src/`, or in a folder of that. */
export const sourceNames = (folder, subfolder = "") =>
  readdirSync(join(folder, "src", subfolder))
    .filter((file) => file.endsWith(".ts"))
    .map((file) => basename(file, ".ts"))
    .sort()

/** The modules that an entry point, such as `core` or `platform/v4`, exports, each by its path. */
export const entryModules = (entry) => {
  const [name, subfolder] = entry.split("/")
  return sourceNames(packageFolder(name), subfolder).filter((module) => module !== "index")
}

export const publicModules = (entry) => entryModules(entry).filter((module) => module !== "private")

const temporaryFolders = []
process.once("exit", () => temporaryFolders.forEach((folder) => rmSync(folder, { recursive: true, force: true })))

/** An empty folder outside the checkout, removed when this process exits. */
export const temporaryFolder = () => {
  const folder = mkdtempSync(join(tmpdir(), "effect-io-"))
  temporaryFolders.push(folder)
  return folder
}

/** Turns imports of `@effect-io/x` into `effect-io/x`. Other strings, such as the keys of services, stay. */
export const withRootImports = (code) =>
  code.replace(/\b((?:from|import|module)\s*\(?\s*["'])@effect-io\//g, "$1effect-io/")
