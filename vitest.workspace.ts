import { basename, join } from "node:path"
import type { TestProjectInlineConfiguration } from "vitest/config"
import { installed } from "./scripts/lib/workspace.js"

const at = (path: string) => join(import.meta.dirname, path)

const onBothMajors = ["packages/core", "packages/node", "packages/testing", "packages/conformance"]
const folders = [...onBothMajors, "packages/platform", "packages/bench", "examples"]

/** Tests import the packages by name and get their sources, so they need no build. */
const sources = [
  { find: "#schema", replacement: at("packages/core/src/internal/effect/schema.ts") },
  { find: /^@effect-io\/platform\/v4$/, replacement: at("packages/platform/src/v4/index.ts") },
  { find: /^@effect-io\/(\w+)$/, replacement: at("packages/$1/src/index.ts") },
  { find: /^@effect-io\/(\w+)\/(\w+)$/, replacement: at("packages/$1/src/$2.ts") },
]

const aliases = {
  3: [
    ...sources,
    { find: "#test/effect", replacement: at("test/support/effect3.ts") },
    { find: "#test/platform", replacement: at("test/support/platform3.ts") },
  ],
  4: [
    ...sources,
    { find: "#test/effect", replacement: at("test/support/effect4.ts") },
    { find: "#test/platform", replacement: at("test/support/platform4.ts") },
    // Its file system and its sockets run on Node 20 too, though the package as a whole does not.
    { find: /^@effect\/platform-node\/(\w+)$/, replacement: installed("effect4", "@effect/platform-node/dist/$1.js") },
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
    exclude: [major === 3 ? "**/*.effect4.test.ts" : "**/*.effect3.test.ts"],
    // Only what vitest transforms gets the aliases, and so the same copy of Effect 4 as the tests.
    server: { deps: { inline: major === 4 ? [/@effect\/platform-node/] : [] } },
    testTimeout: 30_000,
    hookTimeout: 30_000,
  },
})

export const projects = [
  ...folders.map((folder) => project(folder, 3)),
  ...onBothMajors.map((folder) => project(folder, 4)),
]

/** The files that `npm test` leaves to `npm run test:long`, without `.test.ts`. */
const long: Record<string, ReadonlyArray<string>> = {
  // These replace modules, so each needs a process of its own.
  core: ["hostBuffer", "interruption", "sharedState"],
  node: [
    "torrent",
    // These, and all below, take from 7 seconds to a minute each.
    "Compression",
    "NodeSocket.closing",
    "NodeSocket.tls",
    "Process",
    "Process.shell",
    "NodeStdio.effect3",
    "heap.effect3",
    "threads.effect3",
    "tlsTeardown.effect3",
    "writeFileAtomic.effect3",
  ],
  testing: ["Contract", "Simulation.bugs"],
  conformance: [
    "contracts",
    "encodings",
    "fileSystem.hazards",
    "fileSystem.recordings",
    "memoryAgainstLinux",
    "simulation",
  ],
  examples: ["count", "journal", "simulation", "tail", "tar-list", "transfer", "unzip"],
}

const longIn = (root: string) => (long[basename(root)] ?? []).map((name) => `test/${name}.test.ts`)

export const quickProjects = projects.map(({ resolve, test }) => ({
  resolve,
  test: {
    ...test,
    exclude: [...test!.exclude!, ...longIn(test!.root!)],
    setupFiles: [at("test/support/freshYieldBudget.ts")],
  },
}))

export const longProjects = projects.map(({ resolve, test }) => ({
  resolve,
  test: { ...test, include: longIn(test!.root!) },
}))

/** Tests against outside programs, such as curl and tar. */
export const interopProjects = folders.map((folder) => project(folder, 3, "test/**/*.interop.ts"))

/** Has core look for Effect's private fields under other names, just as if a release of Effect had renamed them. */
const withoutPrivateFields = {
  name: "without-private-fields",
  transform: (code: string, id: string) =>
    id.endsWith("/internal/effect/fiber.ts")
      ? code.replace(/\.(currentOpCount|currentRuntimeFlags|_asyncInterruptor|interruptible|_yielded)\b/g, ".$1Renamed")
      : undefined,
}

/** The suites of both majors again, on the slow path that core takes then. */
export const slowPathProjects = ([3, 4] as const).flatMap((major) =>
  onBothMajors.map((folder) => {
    const { resolve, test } = project(folder, major)
    // Programs that are spawned from dist/ would not be changed.
    const exclude = [...test!.exclude!, "**/*.effect3.test.ts"]
    const slow = { ...test, exclude, env: { EFFECT_IO_TEST_SLOW_PATH: "1" } }
    return { resolve, test: slow, plugins: [withoutPrivateFields] }
  }),
)
