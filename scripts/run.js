// Usage: node scripts/run.js PROJECT NAME [ARGUMENT...]
// Builds PROJECT, then runs its src/NAME.ts in this process, so that signals and the exit code are the program's own.
import { join } from "node:path"
import { pathToFileURL } from "node:url"
import { build, fail, root, sourceNames } from "./lib/workspace.js"

const [project, name, ...args] = process.argv.slice(2)

const names = sourceNames(join(root, project))
if (!names.includes(name)) {
  const problem = name === undefined ? "Name a program to run" : `There is no program "${name}"`
  fail(`${problem}. ${project} has: ${names.join(", ")}`)
}

build(project)

// npm starts a script in the package's folder; relative paths mean the folder that the user called from.
if (process.env.INIT_CWD !== undefined) process.chdir(process.env.INIT_CWD)

const program = join(root, project, "dist", `${name}.js`)
process.argv = [process.argv[0], program, ...args]
await import(pathToFileURL(program).href)
