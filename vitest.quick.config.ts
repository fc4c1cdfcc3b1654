import { defineConfig } from "vitest/config"
import { quickProjects } from "./vitest.workspace.js"

// To load Effect afresh for each file would take as long as all the tests.
export default defineConfig({ test: { projects: quickProjects, maxWorkers: "100%", isolate: false } })
