/** NDJSON of `lines` events, a multiple of 10, and the `counts` that `count kind` must print for it. */
export const events = (lines) => {
  const kinds = ["view", "view", "view", "view", "клик", "клик", "клик", undefined, undefined, 7]
  const line = (_, id) => `${JSON.stringify({ id, kind: kinds[id % 10], pad: "x".repeat(id % 23) })}\n`
  const tenth = lines / 10
  return {
    content: Array.from({ length: lines }, line).join(""),
    counts: `${4 * tenth}\t"view"\n${3 * tenth}\t"клик"\n${2 * tenth}\t(missing)\n${tenth}\t7\n`,
  }
}
