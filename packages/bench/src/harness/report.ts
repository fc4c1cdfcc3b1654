// The figures as Markdown tables.
import type { Comparison, Entrant, Job } from "../jobs.js"
import type { Figures } from "./measure.js"
import { MAIN, type Setting, SETTINGS } from "./settings.js"

/** The fastest peer, and our speed over its speed: above 1 is a win. */
interface Result {
  readonly peer: Entrant
  readonly ratio: number
}

/** One comparison, as measured. */
export interface Verdict extends Comparison {
  readonly job: Job
  readonly main: Result | undefined
  readonly effect3: Result | undefined
  readonly blocking: Result | undefined
  readonly ceiling: Result | undefined
}

export const verdictsOf = (job: Job, all: ReadonlyArray<Figures>): Array<Verdict> =>
  job.comparisons.map((comparison) => {
    const resultOf = (setting: Setting, on?: Entrant["on"], entrant = comparison.ours): Result | undefined => {
      const find = ({ entry }: Entrant, on?: Entrant["on"]): Figures | undefined =>
        all.find((one) => one.entrant.entry === entry && one.entrant.on === on && one.setting === setting)
      const ours = find(entrant, on)
      if (ours === undefined) return undefined
      const peers = comparison.peers.map((peer) => find(peer, on) ?? find(peer)!)
      const peer = peers.reduce((a, b) => (a.millis <= b.millis ? a : b))
      return { peer: peer.entrant, ratio: peer.millis / ours.millis }
    }
    return {
      ...comparison,
      job,
      main: resultOf(MAIN),
      effect3: resultOf("effect3"),
      blocking: resultOf(MAIN, "blocking"),
      ceiling: comparison.bare && resultOf(MAIN, undefined, comparison.bare),
    }
  })

const table = (rows: ReadonlyArray<ReadonlyArray<string>>): string => {
  const widths = rows[0]!.map((_, column) => Math.max(...rows.map((row) => row[column]!.length)))
  const [head, ...body] = rows.map((row) => row.map((cell, column) => cell.padEnd(widths[column]!)))
  return [head!, widths.map((width) => "-".repeat(width)), ...body].map((row) => `| ${row.join(" | ")} |\n`).join("")
}

/** Rounded down, so that a near miss never reads as the target. */
export const times = (ratio: number | undefined): string =>
  ratio === undefined ? "" : `${(Math.floor(ratio * 100) / 100).toFixed(2)}x`

/** @param calls How many calls each contender made, if the time for one is of interest. */
export const figuresTable = (job: Job, all: ReadonlyArray<Figures>, calls: number | undefined): string =>
  table([
    [job.title, "On", "Median ms", "Range", "Peak MB", ...(calls === undefined ? [] : ["µs each", "Per second"])],
    ...all.map(({ entrant, setting, millis, fastest, slowest, peakBytes }) => [
      entrant.name + (entrant.on === "blocking" ? " (layerBlocking)" : ""),
      entrant.on === "rust" ? "" : SETTINGS[setting],
      millis.toFixed(0),
      `${fastest.toFixed(0)} to ${slowest.toFixed(0)}`,
      (peakBytes / 1e6).toFixed(0),
      ...(calls === undefined ? [] : [((millis * 1000) / calls).toFixed(1), ((calls * 1000) / millis).toFixed(0)]),
    ]),
  ])

export const verdictsTable = (verdicts: ReadonlyArray<Verdict>): string =>
  table([
    ["Job", "Ours", "Peer", "Speed", "Target", "Bare", SETTINGS.effect3, "Blocking"],
    ...verdicts.map(({ job, ours, target, main, effect3, blocking, ceiling }) => [
      job.title,
      ours.name,
      (main ?? effect3)!.peer.name,
      times(main?.ratio),
      target === undefined ? "" : `${target}x${main !== undefined && main.ratio < target ? ", missed" : ""}`,
      times(ceiling?.ratio),
      times(effect3?.ratio) + (main && effect3 && main.peer !== effect3.peer ? ` (${effect3.peer.name})` : ""),
      times(blocking?.ratio),
    ]),
  ])
