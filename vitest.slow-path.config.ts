import { defineConfig } from "vitest/config"
import { slowPathProjects } from "./vitest.workspace.js"

export default defineConfig({ test: { projects: slowPathProjects, maxWorkers: "100%" } })
