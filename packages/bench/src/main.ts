import { execFileSync } from "node:child_process"
import { mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { cpus, tmpdir, type as systemName } from "node:os"
import { join } from "node:path"
import { parseArgs } from "node:util"
import { chart } from "./harness/chart.js"
import { importCost } from "./harness/importCost.js"
import { launcher } from "./harness/launch.js"
import { measure } from "./harness/measure.js"
import { figuresTable, type Verdict, verdictsOf, verdictsTable } from "./harness/report.js"
import {
  effectVersionOf,
  install,
  type Installation,
  isSetting,
  type Labels,
  MAIN,
  type Setting,
  SETTINGS,
} from "./harness/settings.js"
import { jobs } from "./jobs.js"

const names = [...jobs.map((job) => job.name), "import"]

const USAGE = `Usage: npm run bench -- [JOB...] [OPTIONS]

Jobs: ${names.join(", ")}

  --runs N      rounds of each job (5), and three times as many if it is near its target
  --scale X     multiplies the size of each input (1)
  --only NAME   runs on effect4 (with Node 24) or on effect3 (with Node 20), not on both
  --peers-only  leaves out the blocking layer and the ceilings
  --chart FILE  draws the ratios against the fastest peers, as SVG
  --quick       one run on tiny input: it checks the results, and its times mean nothing`

const refuse = (problem: string): never => {
  console.error(`${problem}\n\n${USAGE}`)
  process.exit(2)
}

const [text, flag] = [{ type: "string" }, { type: "boolean" }] as const
const options = { runs: text, scale: text, only: text, chart: text, "peers-only": flag, quick: flag, help: flag }

const { values, positionals } = (() => {
  try {
    return parseArgs({ options, allowPositionals: true })
  } catch (error) {
    return refuse((error as Error).message)
  }
})()

if (values.help) {
  console.log(USAGE)
  process.exit()
}
const runs = Number(values.runs ?? (values.quick ? 1 : 5))
const scale = Number(values.scale ?? (values.quick ? 0.001 : 1))
if (!Number.isInteger(runs) || runs < 1) refuse("--runs takes a whole number from 1 up.")
if (!Number.isFinite(scale) || scale <= 0) refuse("--scale takes a number above 0.")
for (const name of positionals) if (!names.includes(name)) refuse(`There is no job "${name}".`)
const isChosen = (name: string): boolean => positionals.length === 0 || positionals.includes(name)

const settings = (values.only === undefined ? Object.keys(SETTINGS) : [values.only]).map((name) =>
  isSetting(name) ? name : refuse("--only takes effect4 or effect3."),
)
if (values.chart !== undefined && !settings.includes(MAIN)) refuse(`--chart needs the figures of ${MAIN}.`)

const labels: Labels = { ...SETTINGS }
const installations = new Map<Setting, Installation>()
for (const setting of settings) {
  const installation = await install(setting)
  installations.set(setting, installation)
  const node = execFileSync(installation.node, ["--version"], { encoding: "utf8" }).trim()
  // A variable such as `NODE_24` may name another major.
  labels[setting] = SETTINGS[setting].replace(/\d+/, /\d+/.exec(node)![0])
  console.log(`Node ${node} with Effect ${effectVersionOf(installation)}`)
}
console.log(
  `${systemName()}, ${cpus().length} cores of ${cpus()[0]?.model}. ${runs} rounds, or more near a target, at scale ${scale}.\n`,
)

const folder = mkdtempSync(join(tmpdir(), "effect-io-bench-"))
process.once("exit", () => rmSync(folder, { recursive: true, force: true }))
process.once("SIGINT", () => process.exit(130))

const plan = {
  folder,
  runs,
  scale,
  settings,
  withExtras: !values["peers-only"],
  commandOf: launcher(folder, installations),
}
const verdicts: Array<Verdict> = []
for (const job of jobs.filter(({ name }) => isChosen(name))) {
  const figures = await measure(job, plan)
  console.log(figuresTable(job, figures, job.isCost ? Math.ceil(job.size * scale) : undefined, labels))
  if (!job.isCost) verdicts.push(...verdictsOf(job, figures))
}
if (verdicts.length > 0) console.log(verdictsTable(verdicts, labels))
if (isChosen("import"))
  for (const [setting, installation] of installations)
    console.log(`${labels[setting]}: ${importCost(installation, runs)}`)
if (values.chart !== undefined) writeFileSync(values.chart, chart(verdicts.filter(({ isAside }) => !isAside)))
