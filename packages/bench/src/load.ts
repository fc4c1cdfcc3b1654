// Runs the load test in each setting.
import { spawnSync } from "node:child_process"
import { join } from "node:path"
import { install, type Setting, SETTINGS } from "./harness/settings.js"

const args = process.argv.slice(2)
if (args.some((arg) => arg !== "--quick")) {
  console.error("load: usage: npm run load [-- --quick]")
  process.exit(2)
}

for (const [setting, title] of Object.entries(SETTINGS)) {
  const { node, folder } = await install(setting as Setting)
  console.log(`\n== ${title}`)
  if (spawnSync(node, [join(folder, "dist/load/run.js"), ...args], { stdio: "inherit" }).status !== 0)
    process.exitCode = 1
}
