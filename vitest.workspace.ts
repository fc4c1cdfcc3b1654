import { basename, join } from "node:path"
import type { TestProjectInlineConfiguration } from "vitest/config"

const at = (path: string) => join(import.meta.dirname, path)

const onBothMajors = ["packages/core", "packages/node", "packages/testing", "packages/conformance"]
const folders = [...onBothMajors, "packages/platform", "packages/bench", "examples"]

/** Tests import the packages by name and get their sources, so they need no build. */
const sources = [
  { find: /^@effect-io\/(\w+)$/, replacement: at("packages/$1/src/index.ts") },
  { find: /^@effect-io\/(\w+)\/(\w+)$/, replacement: at("packages/$1/src/$2.ts") },
]

const aliases = {
  3: [...sources, { find: "#test/effect", replacement: at("test/support/effect3.ts") }],
  4: [
    ...sources,
    { find: "#test/effect", replacement: at("test/support/effect4.ts") },
    { find: "@effect/vitest", replacement: at("test/support/vitest-effect4.ts") },
    { find: /^effect(\/.*)?$/, replacement: "effect4$1" },
  ],
}

const project = (folder: string, major: 3 | 4, include = "test/**/*.test.ts"): TestProjectInlineConfiguration => ({
  resolve: { alias: aliases[major] },
  test: {
    name: major === 3 ? basename(folder) : `${basename(folder)}:effect4`,
    root: at(folder),
    include: [include],
    exclude: major === 3 ? [] : ["**/*.effect3.test.ts"],
    testTimeout: 30_000,
    hookTimeout: 30_000,
  },
})

export const projects = [
  ...folders.map((folder) => project(folder, 3)),
  ...onBothMajors.map((folder) => project(folder, 4)),
]

/** Tests against outside programs, such as curl and tar. */
export const interopProjects = folders.map((folder) => project(folder, 3, "test/**/*.interop.ts"))
