// Builds the API reference.
import { build, installed, packageFolder, publicPackages, run } from "./lib/workspace.js"

build(...publicPackages.map(packageFolder))
run(process.execPath, [installed("tools", "typedoc/bin/typedoc")], { stdio: "inherit" })
