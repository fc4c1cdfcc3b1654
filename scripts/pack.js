import { relative } from "node:path"
import { packAll } from "./lib/tarballs.js"
import { root } from "./lib/workspace.js"

for (const tarball of Object.values(packAll())) console.log(relative(root, tarball))
