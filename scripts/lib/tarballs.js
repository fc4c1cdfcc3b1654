import { rmSync } from "node:fs"
import { join } from "node:path"
import { compileAfresh, packageFolder, pnpm, publicPackages, root, setup } from "./workspace.js"

/** Writes the public packages' tarballs to artifacts/, and gives their paths by package. */
export const packAll = () => {
  const artifacts = join(root, "artifacts")
  setup()
  compileAfresh()
  rmSync(artifacts, { recursive: true, force: true })
  // pnpm, unlike npm, replaces `workspace:` ranges and adds the workspace's LICENSE.
  const pack = (name) => pnpm(["pack", "--json", "--pack-destination", artifacts], { cwd: packageFolder(name) })
  return Object.fromEntries(publicPackages.map((name) => [name, JSON.parse(pack(name)).filename]))
}
