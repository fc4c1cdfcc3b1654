// Programs that use effect-io as a user does: those in .ci/programs, and the code blocks of the docs.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { build, fail, packageFolder, publicPackages, root, run, temporaryFolder, tsc } from "./workspace.js"

/** The sources of some of .ci/programs, with the job that they share, by file name. */
export const programs = (...names) =>
  Object.fromEntries(
    ["job", ...names].map((name) => [`${name}.ts`, readFileSync(join(root, ".ci/programs", `${name}.ts`), "utf8")]),
  )

/** Writes `files` to `folder` and compiles them in place, with the settings of a strict user. */
export const compileFiles = (folder, files, options) => {
  for (const [name, code] of Object.entries(files)) writeFileSync(join(folder, name), code)
  const compilerOptions = {
    target: "ES2022",
    module: "NodeNext",
    types: ["node"],
    strict: true,
    exactOptionalPropertyTypes: true,
    verbatimModuleSyntax: true,
    ...options,
  }
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, files: Object.keys(files) }))
  run(process.execPath, [tsc], { cwd: folder })
}

/** Makes an empty folder that can import all that the examples can, on Effect 3. It gives what `effect4Project` does. */
export const workspaceProject = (name) => {
  build(...publicPackages.map(packageFolder))
  const folder = join(root, "examples/.scratch", name)
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(folder, { recursive: true })
  return { folder, node: process.execPath, vitest: join(root, "node_modules/vitest/vitest.mjs") }
}

/** Compiles `files` in a new `workspaceProject`, and gives its folder. */
export const compileInWorkspace = (name, files) => {
  const { folder } = workspaceProject(name)
  compileFiles(folder, files, { skipLibCheck: true })
  return folder
}

/** Runs a command in an empty folder, for a minute at most, and gives its stdout. */
export const runInEmptyFolder = (command, args) =>
  run(command, args, { cwd: temporaryFolder(), timeout: 60_000, killSignal: "SIGKILL" })

/** A program that exits early and quietly has not passed: it must have printed the job's result. */
export const expectJobDone = (label, output) => {
  if (output.trim() !== "20000 lines arrived intact") fail(`${label} printed:\n${output}`)
  console.log(`ok ${label}`)
}
