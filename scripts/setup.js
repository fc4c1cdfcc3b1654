import { setup } from "./lib/workspace.js"

setup()
