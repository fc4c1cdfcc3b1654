// Usage: node scripts/freeze-release.js COMMIT
// Builds that commit in a temporary folder, and saves in .ci/released/ what `npm run test:released` needs of it.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { compileFiles } from "./lib/programs.js"
import { printedBy, releases, runJournal } from "./lib/released.js"
import { fail, root, run, temporaryFolder } from "./lib/workspace.js"

const commit = process.argv[2] ?? fail("Usage: node scripts/freeze-release.js COMMIT")
const target = join(releases, run("git", ["rev-parse", "--short=12", `${commit}^{commit}`]).trim())
if (existsSync(target)) fail(`${target} exists, and a release is frozen only once.`)

const checkout = temporaryFolder()
run("tar", ["-x", "-C", checkout], { input: run("git", ["archive", commit], { encoding: "buffer" }), stdio: "pipe" })
run("npm", ["run", "build"], { cwd: checkout })

const frozen = temporaryFolder()
for (const path of ["examples/src", "examples/test", "examples/tsconfig.json", "test/support", "tsconfig.base.json"]) {
  const filter = (file) => !/\.(interop|effect4\.test)\.ts$/.test(file)
  cpSync(join(checkout, path), join(frozen, path), { recursive: true, filter })
}

// The commit's own check of its docs finds the blocks, and leaves them compiled.
const report = run("npm", ["run", "docs:check"], { cwd: checkout })
const compiled = join(checkout, "examples/.scratch/docs")
const labelsRun = Array.from(report.matchAll(/^ok (\S+) ran\b/gm), ([, label]) => label.replaceAll(/[\\/:]/g, "-"))
const printed = {}
mkdirSync(join(frozen, "blocks"))
for (const file of readdirSync(compiled).filter((file) => file.endsWith(".ts"))) {
  writeFileSync(join(frozen, "blocks", file), readFileSync(join(compiled, file), "utf8").trimStart())
  const name = file.slice(0, -".ts".length)
  if (!labelsRun.includes(name)) continue
  const [first, second] = [1, 2].map(() => printedBy(join(compiled, `${name}.js`)))
  // Null is for output that differs from run to run, such as a port.
  printed[name] = first === second ? first : null
}
writeFileSync(join(frozen, "printed.json"), `${JSON.stringify(printed, null, 2)}\n`)

const stored = join(frozen, "stored")
mkdirSync(stored)
cpSync(join(root, ".ci/programs/stored.ts"), join(frozen, "stored.ts"))
compileFiles(compiled, { "stored.ts": readFileSync(join(frozen, "stored.ts"), "utf8") }, { skipLibCheck: true })
run(process.execPath, [join(compiled, "stored.js"), "write", stored])

const everyByteButLf = Uint8Array.from({ length: 256 }, (_, byte) => byte).filter((byte) => byte !== 0x0a)
const records = Buffer.concat([Buffer.from("first\n\ncafé 🦀\r\n"), everyByteButLf, Buffer.from("\nlast\n")])
writeFileSync(join(stored, "records"), records)
runJournal(checkout, ["append", join(stored, "journal")], records)

writeFileSync(join(frozen, "accepted.json"), "[]\n")
cpSync(frozen, target, { recursive: true })
console.log(`Wrote ${target}`)
