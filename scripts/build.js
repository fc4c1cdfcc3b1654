import { build } from "./lib/workspace.js"

build()
