// Usage: node scripts/check-examples.js [FILTER...]
// Compiles the examples in a project on Effect 4, and runs their tests there, or those whose file name has a FILTER.
// `npm test` does both on Effect 3, but for `count/cluster/` and the `*.effect4.test.ts`.
import { cpSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { effect4Project } from "./lib/effect4.js"
import { root, run, tsc } from "./lib/workspace.js"

const { folder, node, vitest } = effect4Project()

// The lockfile is what `transfer` sends by default.
for (const path of ["examples/src", "examples/test", "test/support", "tsconfig.base.json", "pnpm-lock.yaml"]) {
  cpSync(join(root, path), join(folder, path), { recursive: true })
}
writeFileSync(join(folder, "examples/tsconfig.json"), JSON.stringify({ extends: "../tsconfig.base.json" }))
run(process.execPath, [tsc, "--project", "examples"], { cwd: folder })
console.log("ok the examples compile on Effect 4")

const test = {
  include: ["examples/test/**/*.test.ts"],
  exclude: ["**/*.effect3.test.ts"],
  testTimeout: 30_000,
  maxWorkers: "100%",
}
writeFileSync(join(folder, "vitest.config.js"), `export default ${JSON.stringify({ test })}\n`)
run(node, [vitest, "run", ...process.argv.slice(2)], { cwd: folder, stdio: "inherit" })
