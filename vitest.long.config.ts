import { defineConfig } from "vitest/config"
import { longProjects } from "./vitest.workspace.js"

export default defineConfig({ test: { projects: longProjects, maxWorkers: "100%" } })
