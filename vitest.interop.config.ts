import { defineConfig } from "vitest/config"
import { interopProjects } from "./vitest.workspace.js"

export default defineConfig({ test: { projects: interopProjects } })
