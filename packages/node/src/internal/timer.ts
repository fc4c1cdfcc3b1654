import type { DurationInput } from "@effect-io/core/Backend"
import * as Duration from "effect/Duration"

/** Node takes a longer delay to mean none. */
export const LONGEST_DELAY = 2 ** 31 - 1

/** Runs `task` after a time on the real clock: a peer's silence does not pass with a test's. */
export const startTimer = (delay: DurationInput, task: () => void): NodeJS.Timeout =>
  setTimeout(task, Math.min(Duration.toMillis(delay), LONGEST_DELAY))
