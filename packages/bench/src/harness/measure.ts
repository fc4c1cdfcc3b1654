// Runs the contenders of a job in turn, each in a process of its own, and sees to it that they all did the same work.
import { spawn } from "node:child_process"
import { once } from "node:events"
import { rmSync } from "node:fs"
import { join } from "node:path"
import { createInterface } from "node:readline"
import type { Entrant, Job } from "../jobs.js"
import type { Command, Launcher } from "./launch.js"
import { listen } from "./otherSide.js"
import { describeOutput, leaveBallast } from "./output.js"
import { MAIN, type Setting } from "./settings.js"

interface Run {
  readonly millis: number
  readonly peakBytes: number
  readonly summary: string
}

export interface Figures {
  readonly entrant: Entrant
  readonly setting: Setting
  /** Its time in each round. */
  readonly millis: ReadonlyArray<number>
  /** The highest of any run. */
  readonly peakBytes: number
}

export interface Plan {
  readonly folder: string
  readonly runs: number
  readonly scale: number
  readonly settings: ReadonlyArray<Setting>
  /** Whether to run the bare versions too, and in the main setting the ceilings and ours on the blocking layer. */
  readonly withExtras: boolean
  readonly commandOf: Launcher
}

const MOST_MILLIS_PER_RUN = 300_000

const runOnce = async (job: Job, { program, args, env }: Command, task: ReadonlyArray<string>): Promise<Run> => {
  const child = spawn(program, [...args, ...task], {
    env: { ...process.env, ...env },
    stdio: ["ignore", "pipe", "inherit"],
    timeout: MOST_MILLIS_PER_RUN,
  })
  const closed = once(child, "close")
  let run: Run | undefined
  let answer = ""
  for await (const line of createInterface({ input: child.stdout })) {
    const message = JSON.parse(line) as Run | { readonly port: number }
    if ("port" in message) answer = await job.call!(message.port)
    else run = message
  }
  const [code, signal] = await closed
  if (code !== 0 || run === undefined) throw new Error(`${args.at(-1)} failed (${signal ?? `exit code ${code}`})`)
  return { ...run, summary: run.summary + answer }
}

const entrantsOf = (job: Job, setting: Setting, withExtras: boolean): Array<Entrant> => {
  const ours = [...new Set(job.comparisons.map((comparison) => comparison.ours))]
  const compared = [...new Set([...ours, ...job.comparisons.flatMap((comparison) => comparison.peers)])]
  if (!withExtras) return compared
  const bare = job.comparisons.flatMap((comparison) => comparison.bare ?? [])
  if (setting !== MAIN) return [...compared, ...bare]
  const blocking = job.usesNoFiles ? [] : ours.map((entrant): Entrant => ({ ...entrant, on: "blocking" }))
  return [...compared, ...blocking, ...bare, ...job.ceilings]
}

export const median = (values: ReadonlyArray<number>): number => {
  const sorted = values.toSorted((a, b) => a - b)
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2
}

const figuresOf = (entrant: Entrant, setting: Setting, runs: ReadonlyArray<Run>): Figures => ({
  entrant,
  setting,
  millis: runs.map((run) => run.millis),
  peakBytes: Math.max(...runs.map((run) => run.peakBytes)),
})

/** A single round is only a check of the results. */
const roundsOf = (job: Job, { runs }: Plan): number => (job.isNearTarget && runs > 1 ? runs * 3 : runs)

export const measure = async (job: Job, plan: Plan): Promise<Array<Figures>> => {
  const size = Math.ceil(job.size * plan.scale)
  const [input, output] = [join(plan.folder, "input"), join(plan.folder, "output")]
  job.generate?.(input, size)
  const otherSide = job.serve && (await listen((socket) => job.serve!(socket, size)))
  const task = [input, output, String(size), String(otherSide?.port ?? 0)]
  const field = plan.settings.flatMap((setting) =>
    entrantsOf(job, setting, plan.withExtras).flatMap((entrant) => {
      const command = plan.commandOf(entrant, setting)
      return command === undefined ? [] : [{ entrant, setting, command, runs: new Array<Run>() }]
    }),
  )

  let expected: string | undefined
  try {
    for (let round = 0; round < roundsOf(job, plan); round++) {
      // Back and forth, so that no contender always follows the same one.
      for (const { entrant, command, runs } of round % 2 === 0 ? field : field.toReversed()) {
        const run = await runOnce(job, command, task)
        const result = run.summary + (await describeOutput(output, job.writesGzip === true))
        leaveBallast(output)
        expected ??= result
        if (result === "" || result !== expected) {
          throw new Error(`${job.name}: ${entrant.name} gave "${result}", and the first contender "${expected}"`)
        }
        runs.push(run)
      }
    }
  } finally {
    otherSide?.server.close()
    for (const path of [input, output]) rmSync(path, { force: true, recursive: true })
  }
  return field.map(({ entrant, setting, runs }) => figuresOf(entrant, setting, runs))
}
