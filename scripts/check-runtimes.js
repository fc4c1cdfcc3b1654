// Runs real programs on each supported runtime, and the tests on each major of Node but the one in use, which
// `npm test` covers. With --programs-only it leaves the tests out.
import { delimiter, dirname, join } from "node:path"
import { nodeMajors, nodeOf } from "./lib/nodes.js"
import { compileInWorkspace, expectJobDone, programs, runInEmptyFolder } from "./lib/programs.js"
import { build, installed, root, run } from "./lib/workspace.js"

/** The whole matrix would take an hour, so each Node has the tests of one Effect. Spawned programs are on Effect 3. */
const projectsOn = {
  20: ["*"],
  22: ["core", "node", "testing", "conformance", "platform"],
  24: ["*:effect4", "examples"],
  26: ["*:effect4", "node"],
}
const versionOf = (binary) => run(binary, ["--version"]).match(/\d+\.\d+\.\d+/)[0]

const runtimes = [
  ...nodeMajors.map((major) => ["Node", nodeOf(major), []]),
  ["Bun", installed("runtimes", ".bin/bun"), ["--no-install"]],
  ["Deno", installed("runtimes", ".bin/deno"), ["run", "--allow-all", "--no-lock", "--node-modules-dir=manual"]],
]
process.env.DENO_NO_UPDATE_CHECK = "1"
process.env.DO_NOT_TRACK = "1" // Bun would upload a crash report.

const names = ["real", "simulated"]
const folder = compileInWorkspace("runtimes", programs(...names))
for (const [runtime, binary, flags] of runtimes) {
  for (const name of names) {
    const output = runInEmptyFolder(binary, [...flags, join(folder, `${name}.js`)])
    expectJobDone(`${runtime} ${versionOf(binary)}: ${name}`, output)
  }
}

if (!process.argv.includes("--programs-only")) {
  build()
  for (const major of nodeMajors.filter((major) => major !== parseInt(process.versions.node))) {
    const projects = projectsOn[major].map((name) => `--project=${name}`)
    console.log(`Tests on Node ${versionOf(nodeOf(major))}`)
    run(nodeOf(major), [join(root, "node_modules/vitest/vitest.mjs"), "run", "--reporter=dot", ...projects], {
      stdio: "inherit",
      env: { ...process.env, PATH: `${dirname(nodeOf(major))}${delimiter}${process.env.PATH}` },
    })
  }
}
