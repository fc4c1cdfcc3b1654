// A user's project on Effect 4. The workspace itself is on Effect 3, and on a Node too old for @effect/platform-node 4.
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs"
import { dirname, join, relative } from "node:path"
import { nodeOf } from "./nodes.js"
import { build, installed, packageFolder, publicPackages, readJson, root, temporaryFolder } from "./workspace.js"

/**
 * Makes an empty project that has our built packages and those of `.ci/effect4`, and gives its `folder`, its `node` and
 * its `vitest`. It is outside the checkout, where an import that Effect 4 lacks would resolve to Effect 3's.
 */
export const effect4Project = () => {
  build(...publicPackages.map(packageFolder))
  const folder = temporaryFolder()
  const modules = join(folder, "node_modules")
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }))

  for (const name of Object.keys(readJson(join(root, ".ci/effect4/package.json")).dependencies)) {
    mkdirSync(dirname(join(modules, name)), { recursive: true })
    symlinkSync(installed("effect4", name), join(modules, name), "junction")
  }
  // Copied, since a linked package resolves `effect` from its real path.
  for (const name of publicPackages) {
    const filter = (path) => !["node_modules", "test"].includes(relative(packageFolder(name), path))
    cpSync(packageFolder(name), join(modules, "@effect-io", name), { recursive: true, filter })
  }
  return { folder, node: nodeOf(24), vitest: join(modules, "vitest/vitest.mjs") }
}
