// npm runs this when it installs the repository from a git URL. It gathers the public packages under dist/, where the
// root package exports them as effect-io/core and so on.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { compileAfresh, fail, packageFolder, publicPackages, readJson, root, withRootImports } from "./lib/workspace.js"

/** npm knows nothing of the pnpm workspace, so the packages cannot find each other yet. */
const link = (name) => {
  const path = join(root, "node_modules/@effect-io", name)
  mkdirSync(dirname(path), { recursive: true })
  if (!existsSync(path)) symlinkSync(packageFolder(name), path, "junction")
}

const requireDependencies = (name) => {
  const { dependencies = {} } = readJson(join(root, "package.json"))
  for (const dependency of Object.keys(readJson(join(packageFolder(name), "package.json")).dependencies ?? {})) {
    if (!dependency.startsWith("@effect-io/") && !(dependency in dependencies)) {
      fail(`packages/${name} depends on ${dependency}, so the root package.json must too.`)
    }
  }
}

const gather = (name) => {
  const built = join(packageFolder(name), "dist")
  for (const file of readdirSync(built, { recursive: true }).filter((file) => /\.(js|d\.ts)$/.test(file))) {
    const code = readFileSync(join(built, file), "utf8").replace(/^\/\/# sourceMappingURL=.*$/m, "")
    const target = join(root, "dist", name, file)
    mkdirSync(dirname(target), { recursive: true })
    writeFileSync(target, withRootImports(code))
  }
}

publicPackages.forEach(requireDependencies)
publicPackages.forEach(link)
compileAfresh()
rmSync(join(root, "dist"), { recursive: true, force: true })
publicPackages.forEach(gather)
