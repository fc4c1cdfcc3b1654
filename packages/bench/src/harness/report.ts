// The figures as Markdown tables.
import type { Comparison, Entrant, Job } from "../jobs.js"
import { type Figures, median } from "./measure.js"
import { type Labels, MAIN, type Setting } from "./settings.js"

/** The fastest peer, and our speed over its speed: above 1 is a win. */
interface Result {
  readonly peer: Entrant
  /** The median of the rounds' ratios. The machine's speed drifts, so only times from the same round are compared. */
  readonly ratio: number
  /** The first and third quartiles of those ratios. */
  readonly spread: readonly [number, number]
}

const resultAgainst = (ours: Figures, peer: Figures): Result => {
  const ratios = ours.millis.map((millis, round) => peer.millis[round]! / millis).sort((a, b) => a - b)
  const quarter = ratios.length >> 2
  return { peer: peer.entrant, ratio: median(ratios), spread: [ratios[quarter]!, ratios.at(-1 - quarter)!] }
}

/** One comparison, as measured. */
export interface Verdict extends Comparison {
  readonly job: Job
  readonly main: Result | undefined
  readonly effect3: Result | undefined
  readonly blocking: Result | undefined
  readonly ceiling: Result | undefined
  readonly effect3Ceiling: Result | undefined
}

export const verdictsOf = (job: Job, all: ReadonlyArray<Figures>): Array<Verdict> =>
  job.comparisons.map((comparison) => {
    const resultOf = (setting: Setting, on?: Entrant["on"], entrant = comparison.ours): Result | undefined => {
      const find = ({ entry }: Entrant, on?: Entrant["on"]): Figures | undefined =>
        all.find((one) => one.entrant.entry === entry && one.entrant.on === on && one.setting === setting)
      const ours = find(entrant, on)
      if (ours === undefined) return undefined
      const results = comparison.peers.map((peer) => resultAgainst(ours, find(peer, on) ?? find(peer)!))
      return results.reduce((a, b) => (a.ratio <= b.ratio ? a : b))
    }
    return {
      ...comparison,
      job,
      main: resultOf(MAIN),
      effect3: resultOf("effect3"),
      blocking: resultOf(MAIN, "blocking"),
      ceiling: comparison.bare && resultOf(MAIN, undefined, comparison.bare),
      effect3Ceiling: comparison.bare && resultOf("effect3", undefined, comparison.bare),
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

const costCells = (millis: number, calls: number): Array<string> => [
  ((millis * 1000) / calls).toFixed(1),
  ((calls * 1000) / millis).toFixed(0),
]

/** @param calls How many calls each contender made, if the time for one is of interest. */
export const figuresTable = (
  job: Job,
  all: ReadonlyArray<Figures>,
  calls: number | undefined,
  labels: Labels,
): string =>
  table([
    [job.title, "On", "Median ms", "Range", "Peak MB", ...(calls === undefined ? [] : ["µs each", "Per second"])],
    ...all.map(({ entrant, setting, millis, peakBytes }) => [
      entrant.name + (entrant.on === "blocking" ? " (layerBlocking)" : ""),
      entrant.on === "rust" ? "" : labels[setting],
      median(millis).toFixed(0),
      `${Math.min(...millis).toFixed(0)} to ${Math.max(...millis).toFixed(0)}`,
      (peakBytes / 1e6).toFixed(0),
      ...(calls === undefined ? [] : costCells(median(millis), calls)),
    ]),
  ])

export const verdictsTable = (verdicts: ReadonlyArray<Verdict>, labels: Labels): string =>
  table([
    ["Job", "Ours", "Peer", "Speed", "Spread", "Target", "Bare", labels.effect3, "Bare there", "Blocking"],
    ...verdicts.map(({ job, ours, target, main, effect3, blocking, ceiling, effect3Ceiling }) => [
      job.title,
      ours.name,
      (main ?? effect3)!.peer.name,
      times(main?.ratio),
      main?.spread.map((ratio) => ratio.toFixed(2)).join(" to ") ?? "",
      target === undefined ? "" : `${target}x${main !== undefined && main.ratio < target ? ", missed" : ""}`,
      times(ceiling?.ratio),
      times(effect3?.ratio) + (main && effect3 && main.peer !== effect3.peer ? ` (${effect3.peer.name})` : ""),
      times(effect3Ceiling?.ratio),
      times(blocking?.ratio),
    ]),
  ])
