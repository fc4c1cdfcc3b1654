// A progress bar on the standard error, if that is a terminal.
import { Stdio, Writer } from "@effect-io/core"
import * as Effect from "effect/Effect"
import * as Schedule from "effect/Schedule"

const WIDTH = 30
const CLEAR_LINE = "\r\x1b[K"

const bar = (done: number, total: number) => {
  const megabytes = `${(done / 1e6).toFixed(1)} MB`
  // A pipe, or a file in /proc, says that its size is 0.
  if (total === 0 || done > total) return megabytes
  const filled = "#".repeat(Math.floor((WIDTH * done) / total))
  return `[${filled.padEnd(WIDTH)}] ${Math.floor((100 * done) / total)}% ${megabytes}`
}

/** Draws the bar while `work` runs, and wipes it however that ends. */
export const showProgress =
  (done: () => number, total: number) =>
  <A, E, R>(work: Effect.Effect<A, E, R>) =>
    Effect.gen(function* () {
      const stderr = yield* Stdio.stderr
      if (stderr.isTerminal) {
        const draw = (text: () => string) =>
          Effect.ignore(Effect.suspend(() => Writer.writeAll(stderr, CLEAR_LINE + text())))
        yield* Effect.addFinalizer(() => draw(() => ""))
        yield* draw(() => bar(done(), total)).pipe(Effect.repeat(Schedule.spaced("100 millis")), Effect.forkScoped)
      }
      return yield* work
    }).pipe(Effect.scoped)
