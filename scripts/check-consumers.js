// Installs effect-io into empty projects outside the checkout, from the tarballs and from a git URL, and there
// type-checks and runs real programs beside Effect 4 and beside Effect 3. The git URL gives the last commit.
import { existsSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { pathToFileURL } from "node:url"
import { compileFiles, expectJobDone, programs, runInEmptyFolder } from "./lib/programs.js"
import { packAll } from "./lib/tarballs.js"
import {
  fail,
  installed,
  publicModules,
  publicPackages,
  readJson,
  root,
  run,
  temporaryFolder,
  withRootImports,
} from "./lib/workspace.js"

const versions = readJson(join(root, "package.json")).devDependencies
const pinned = (name) => `${name}@${versions[name]}`

const majors = [
  {
    name: "Effect 4",
    dependencies: [versions.effect4.replace("npm:", "")],
    absent: ["@effect/platform"],
    entries: ["core", "node", "testing", "platform/v4"],
    programs: ["real", "simulated", "bridged4"],
  },
  {
    name: "Effect 3",
    dependencies: [pinned("effect"), pinned("@effect/platform")],
    absent: [],
    entries: ["core", "node", "testing", "platform"],
    programs: ["real", "simulated", "bridged"],
  },
]

/** A program that imports every public module by its own path, and is refused an internal one. */
const importsEverything = (entries) =>
  [
    `import assert from "node:assert/strict"`,
    ...entries.flatMap((name) => [
      ...publicModules(name).map(
        (module) =>
          `assert.equal(await import("@effect-io/${name}/${module}"), (await import("@effect-io/${name}")).${module})`,
      ),
      `// @ts-expect-error`,
      `await assert.rejects(import("@effect-io/${name}/internal/any"), { code: "ERR_PACKAGE_PATH_NOT_EXPORTED" })`,
    ]),
  ].join("\n")

const check = (source, specsFor, adapt = (code) => code) => {
  const project = temporaryFolder()
  writeFileSync(join(project, "package.json"), JSON.stringify({ private: true, type: "module" }))
  for (const major of majors) {
    const specs = [...specsFor(major), ...major.dependencies, pinned("@types/node")]
    run("npm", ["install", "--no-audit", "--no-fund", "--strict-peer-deps", ...specs], { cwd: project })
    for (const name of major.absent) {
      if (existsSync(join(project, "node_modules", name))) fail(`${source}, ${major.name}: ${name} was installed.`)
    }

    const files = Object.entries({ ...programs(...major.programs), "imports.ts": importsEverything(major.entries) })
    const adapted = Object.fromEntries(files.map(([name, code]) => [name, adapt(code)]))
    compileFiles(project, adapted, { skipLibCheck: false, lib: ["ESNext", "DOM"] })

    const output = (name) => runInEmptyFolder(process.execPath, [join(project, `${name}.js`)])
    output("imports")
    for (const name of major.programs) expectJobDone(`${source}, ${major.name}: ${name}`, output(name))
  }
  return project
}

const lintPackage = (name, tarball) => {
  run(installed("tools", ".bin/publint"), ["run", tarball, "--strict"])
  run(installed("tools", ".bin/attw"), [tarball, "--profile", "esm-only", "--no-definitely-typed"])
  console.log(`ok publint and attw: ${name}`)
}

const tarballs = packAll()
for (const [name, tarball] of Object.entries(tarballs)) lintPackage(`@effect-io/${name}`, tarball)
check("tarballs", () => publicPackages.map((name) => tarballs[name]))

const gitUrl = `git+${pathToFileURL(root)}#${run("git", ["rev-parse", "HEAD"]).trim()}`
// Named for the first major only: it stays installed, and naming it again would build it again.
const project = check("git URL", (major) => (major === majors[0] ? [gitUrl] : []), withRootImports)

const repacked = join(project, "effect-io.tgz")
run("tar", ["-czf", repacked, "-C", join(project, "node_modules"), "effect-io"])
lintPackage("effect-io", repacked)
