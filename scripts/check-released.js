// Checks this build against each release in .ci/released/, on Effect 3: its examples and docs blocks compile and behave
// as they did, and the journal and the codec bytes that it wrote are read, and would be written the same.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { compileFiles, workspaceProject } from "./lib/programs.js"
import { node, printedBy, releases, runJournal } from "./lib/released.js"
import { build, fail, readJson, root, run, temporaryFolder, tsc } from "./lib/workspace.js"

/** Carries on after a difference, so that one run shows them all. */
const expectSame = (label, actual, expected) => {
  if (actual === expected) return
  console.error(`${label} was:\n  ${JSON.stringify(expected)}\nand is now:\n  ${JSON.stringify(actual)}`)
  process.exitCode = 1
}

const applyAccepted = (folder) => {
  for (const { file, was, now } of readJson(join(folder, "accepted.json"))) {
    if (!/^printed\.json$|\.test\.ts$/.test(file)) fail(`accepted.json may change expectations, but not ${file}.`)
    const parts = readFileSync(join(folder, file), "utf8").split(was)
    if (parts.length !== 2) fail(`accepted.json: ${file} must have this exactly once: ${was}`)
    writeFileSync(join(folder, file), parts.join(now))
  }
}

const compileRelease = (folder) => {
  const paths = ["stored.ts", ...readdirSync(join(folder, "blocks")).map((file) => `blocks/${file}`)]
  const files = Object.fromEntries(paths.map((path) => [path, readFileSync(join(folder, path), "utf8")]))
  compileFiles(folder, files, { skipLibCheck: true })
  // Without its references to the packages' sources, a project gets their builds.
  const config = join(folder, "examples/tsconfig.json")
  writeFileSync(config, readFileSync(config, "utf8").replace(/"references": \[[^\]]*\]/, '"references": []'))
  run(process.execPath, [tsc, "--project", config])
}

const checkJournal = (stored) => {
  const [log, records] = ["journal", "records"].map((name) => readFileSync(join(stored, name), "latin1"))
  const path = join(temporaryFolder(), "journal")
  const list = () => runJournal(root, ["list", path])

  runJournal(root, ["append", path], records)
  expectSame("A new journal of the same records", readFileSync(path, "latin1"), log)
  writeFileSync(path, log, "latin1")
  expectSame("The list of the journal", list(), records)
  writeFileSync(path, log.slice(0, -1), "latin1")
  runJournal(root, ["append", path, "next"])
  expectSame("The list after a torn record and an append", list(), records.replace(/[^\n]*\n$/, "next\n"))
}

const checkBlocks = (folder) => {
  for (const [name, expected] of Object.entries(readJson(join(folder, "printed.json")))) {
    const printed = printedBy(join(folder, "blocks", `${name}.js`))
    if (expected !== null) expectSame(`The output of ${name}`, printed, expected)
  }
}

const runTests = (folder, vitest) => {
  // It is what `transfer` sends by default.
  cpSync(join(root, "pnpm-lock.yaml"), join(folder, "pnpm-lock.yaml"))
  const test = {
    include: ["examples/test/**/*.test.ts", "blocks/*.test.js"],
    server: { deps: { external: ["/packages/"] } },
    testTimeout: 30_000,
    maxWorkers: "100%",
  }
  writeFileSync(join(folder, "vitest.config.js"), `export default ${JSON.stringify({ test })}\n`)
  run(node, [vitest, "run"], { cwd: folder })
}

// Most of the time goes in starting some 200 programs.
process.env.NODE_COMPILE_CACHE = temporaryFolder()
build(join(root, "examples"))
for (const release of readdirSync(releases)) {
  const { folder, vitest } = workspaceProject("released")
  cpSync(join(releases, release), folder, { recursive: true })
  applyAccepted(folder)
  console.log(`Compiling the examples and docs blocks of ${release}`)
  compileRelease(folder)
  console.log("Reading and writing its codec bytes and its journal")
  run(node, [join(folder, "stored.js"), "check", join(folder, "stored")])
  checkJournal(join(folder, "stored"))
  console.log("Running its docs blocks")
  checkBlocks(folder)
  console.log("Running its tests")
  runTests(folder, vitest)
}
if (!process.exitCode) console.log("ok every release works as it did")
