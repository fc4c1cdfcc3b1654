// Cuts a file into ranges, and adds up their counts.
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import type { Range } from "./job.js"
import { addTo, type Tally } from "./tally.js"

/** At most `parts` adjoining ranges, none of them empty. */
const cut = (size: number, parts: number): Array<Range> => {
  const step = Math.ceil(size / parts)
  const ranges: Array<Range> = []
  for (let start = 0; start < size; start += step) ranges.push([start, Math.min(start + step, size)])
  return ranges
}

/** Counts all ranges at once. They are awaited in order, so a failure is the first in the file, and not in time. */
export const countInParts = <E>(
  size: number,
  parts: number,
  count: (range: Range) => Effect.Effect<Tally, E>,
): Effect.Effect<Tally, E> =>
  Effect.gen(function* () {
    const fibers = yield* Effect.forEach(cut(size, parts), (range) => Effect.forkScoped(count(range)))
    const total = new Map<string, number>()
    for (const fiber of fibers) addTo(total, yield* Fiber.join(fiber))
    return [...total]
  }).pipe(Effect.scoped)
