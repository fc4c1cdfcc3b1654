// The ratios as a bar chart. It has a background of its own, so it reads on a light page and on a dark one.
import { times, type Verdict } from "./report.js"

const WIDTH = 940
const LABELS = 560
const ROW = 24
const TOP = 64
const [INK, FAINT, WIN, LOSS] = ["#1f2328", "#656d76", "#2f6fdd", "#d1741f"]

export const chart = (verdicts: ReadonlyArray<Verdict>): string => {
  const bottom = TOP + verdicts.length * ROW
  const unit = (WIDTH - LABELS - 64) / Math.max(1, ...verdicts.map((verdict) => verdict.main!.ratio))
  const xOf = (ratio: number): number => Math.round(LABELS + ratio * unit)
  const rows = verdicts.map(({ job, ours, main }, index) => {
    const { peer, ratio } = main!
    const y = TOP + index * ROW
    const label = `${job.title}: ${ours.name} <tspan fill="${FAINT}">vs ${peer.name}</tspan>`
    return [
      `<text x="${LABELS - 10}" y="${y + 16}" text-anchor="end">${label}</text>`,
      `<rect x="${LABELS}" y="${y + 4}" width="${xOf(ratio) - LABELS}" height="16" fill="${ratio >= 1 ? WIN : LOSS}"/>`,
      `<text x="${xOf(Math.max(ratio, 1)) + 6}" y="${y + 16}">${times(ratio)}</text>`,
    ].join("")
  })
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 16}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="${INK}">`,
    `<title>The speed of effect-io over that of the fastest peer, for each job</title>`,
    `<rect width="100%" height="100%" rx="6" fill="#fff"/>`,
    `<text x="16" y="28" font-size="16" font-weight="bold">Speed against the fastest peer, on Node 24 and Effect 4 (longer is faster)</text>`,
    ...rows,
    `<line x1="${xOf(1)}" x2="${xOf(1)}" y1="${TOP - 4}" y2="${bottom}" stroke="${INK}" stroke-dasharray="3 3"/>`,
    `<text x="${xOf(1)}" y="${TOP - 10}" text-anchor="middle" fill="${FAINT}">the peer</text>`,
    `</svg>\n`,
  ].join("\n")
}
