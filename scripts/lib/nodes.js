// The Node of each major that the checks and the benchmark run on.
import { spawnSync } from "node:child_process"
import { existsSync, rmSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { installed, root, run } from "./workspace.js"

const versions = { 20: "20.19.3", 22: "22.22.3", 24: "24.16.0", 26: "26.10.0" }

export const nodeMajors = Object.keys(versions).map(Number)

const hasMicromamba = () => spawnSync("micromamba", ["--version"]).status === 0

const fromCondaForge = (version) => {
  const prefix = join(root, "node_modules/.cache", `node-${version}`)
  // An install that was cut short may have the binary without its libraries.
  const complete = join(prefix, ".complete")
  if (!existsSync(complete)) {
    console.error(`Installing Node ${version}...`)
    rmSync(prefix, { recursive: true, force: true })
    const channel = ["--override-channels", "--channel", "conda-forge"]
    run("micromamba", ["create", "--yes", "--prefix", prefix, ...channel, `nodejs==${version}`])
    writeFileSync(complete, "")
  }
  return join(prefix, process.platform === "win32" ? "node.exe" : "bin/node")
}

/**
 * The path of a Node: the one that a variable such as `NODE_24` names, or else one that is installed on first use. That
 * is conda-forge's build if there is micromamba. npm's `node` package comes last, since the Node project does not
 * publish it.
 */
export const nodeOf = (major) =>
  process.env[`NODE_${major}`] ||
  (hasMicromamba() ? fromCondaForge(versions[major]) : installed("nodes", `node${major}/bin/node`))
