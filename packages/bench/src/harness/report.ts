// The figures as Markdown tables.
import type { Entrant, Job } from "../jobs.js"
import type { Figures } from "./measure.js"

/** One comparison, as measured. A ratio is our speed over the peer's, so above 1 is a win. */
export interface Verdict {
  readonly job: Job
  readonly ours: Figures
  readonly peer: Figures
  readonly ratio: number
  readonly target: number | undefined
  readonly onEffect4: number | undefined
  readonly blocking: number | undefined
}

export const verdictsOf = (job: Job, all: ReadonlyArray<Figures>): Array<Verdict> =>
  job.comparisons.map(({ ours, peers, target }) => {
    const find = (entrant: Entrant, on?: Entrant["on"]): Figures | undefined =>
      all.find((figures) => figures.entrant.entry === entrant.entry && figures.entrant.on === on)
    const peer = peers.map((entrant) => find(entrant)!).reduce((a, b) => (a.millis <= b.millis ? a : b))
    const ratioOn = (on?: Entrant["on"]): number | undefined => {
      const figures = find(ours, on)
      return figures && (find(peer.entrant, on) ?? peer).millis / figures.millis
    }
    const [onEffect4, blocking] = [ratioOn("effect4"), ratioOn("blocking")]
    return { job, ours: find(ours)!, peer, ratio: ratioOn()!, target, onEffect4, blocking }
  })

const table = (rows: ReadonlyArray<ReadonlyArray<string>>): string => {
  const widths = rows[0]!.map((_, column) => Math.max(...rows.map((row) => row[column]!.length)))
  const [head, ...body] = rows.map((row) => row.map((cell, column) => cell.padEnd(widths[column]!)))
  return [head!, widths.map((width) => "-".repeat(width)), ...body].map((row) => `| ${row.join(" | ")} |\n`).join("")
}

/** Rounded down, so that a near miss never reads as the target. */
export const times = (ratio: number | undefined): string =>
  ratio === undefined ? "" : `${(Math.floor(ratio * 100) / 100).toFixed(2)}x`

const SUFFIX = { effect4: " (Effect 4)", blocking: " (layerBlocking)", rust: "" }

export const figuresTable = (job: Job, all: ReadonlyArray<Figures>): string =>
  table([
    [job.title, "Median ms", "Range", "Peak MB"],
    ...all.map(({ entrant, millis, fastest, slowest, peakBytes }) => [
      entrant.name + (entrant.on === undefined ? "" : SUFFIX[entrant.on]),
      millis.toFixed(0),
      `${fastest.toFixed(0)} to ${slowest.toFixed(0)}`,
      (peakBytes / 1e6).toFixed(0),
    ]),
  ])

export const verdictsTable = (verdicts: ReadonlyArray<Verdict>): string =>
  table([
    ["Job", "Ours", "Fastest peer", "Speed", "Target", "Effect 4", "Blocking"],
    ...verdicts.map(({ job, ours, peer, ratio, target, onEffect4, blocking }) => [
      job.title,
      ours.entrant.name,
      peer.entrant.name,
      times(ratio),
      target === undefined ? "" : `${target}x${ratio < target ? ", missed" : ""}`,
      times(onEffect4),
      times(blocking),
    ]),
  ])
