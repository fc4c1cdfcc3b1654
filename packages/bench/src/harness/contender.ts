// The process of one contender. Usage: contender.js MODULE#EXPORT INPUT OUTPUT COUNT PORT
// It prints lines of JSON: the port that it listens on, if any, and at the end what it measured.
import { existsSync, readFileSync, rmSync, writeSync } from "node:fs"
import type { Contender } from "../task.js"

const [entry, input, output, count, port] = process.argv.slice(2) as [string, string, string, string, string]
const [module, name] = entry.split("#") as [string, string]

const tell = (message: object): void => void writeSync(1, `${JSON.stringify(message)}\n`)

// On Linux, maxRSS starts from the size of the process that spawned this one.
const peakBytes = (): number =>
  1024 *
  (existsSync("/proc/self/status")
    ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))![1])
    : process.resourceUsage().maxRSS)

const contender = ((await import(`../${module}.js`)) as Record<string, Contender>)[name]!

// The ballast that measure.ts has left.
rmSync(output, { force: true })

const start = performance.now()
const summary = await contender({
  input,
  output,
  count: Number(count),
  port: Number(port),
  announce: (port) => tell({ port }),
})
tell({ millis: performance.now() - start, peakBytes: peakBytes(), summary: summary ?? "" })
