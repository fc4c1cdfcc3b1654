// Runs the Effect language service over all sources. It passes in silence when it is set up wrongly, so it must first
// find the fault in .ci/canary.
import { spawnSync } from "node:child_process"
import { join } from "node:path"
import { build, fail, root, run } from "./lib/workspace.js"

const service = join(root, "node_modules/@effect/language-service/cli.js")
const argsFor = (project) => [
  service,
  "diagnostics",
  "--strict",
  "--format=text",
  "--severity=error,warning",
  "--project",
  join(root, project, "tsconfig.json"),
]

build()

const canary = spawnSync(process.execPath, argsFor(".ci/canary"), { encoding: "utf8" })
if (canary.status === 0 || !canary.stdout.includes("floatingEffect")) {
  fail(`${canary.stdout}${canary.stderr}\nThe language service missed the floating Effect in .ci/canary.`)
}

// The root project references all the others.
run(process.execPath, argsFor("."), { stdio: "inherit" })
