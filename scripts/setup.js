import { join } from "node:path"
import { root, setup } from "./lib/workspace.js"

setup()
// The tests on Effect 4 take its @effect/platform-node from there.
setup(join(root, ".ci/effect4"))
