import type { IoError } from "@effect-io/core/IoError"
import { yieldToEventLoop } from "@effect-io/core/private"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Option from "effect/Option"
import * as MemoryFileSystem from "../../MemoryFileSystem.js"
import { theMachine } from "../fs/controls.js"
import type { Entry, Files } from "../fs/tree.js"
import { Random } from "../random.js"
import { CrashFailed, type Deadlock } from "./errors.js"
import { describeCause, indented, preview } from "./events.js"
import type { Limits, Settings } from "./options.js"
import { simulate, warnOfRealIo } from "./simulate.js"

/** Options of `everyCrash`. The limits are for each run of the program, with its check. */
export interface EveryCrashOptions<R = never> extends Limits {
  /** What is on the disk at the start, already synced, as for `MemoryFileSystem.layerWith`. */
  readonly files?: Files | undefined
  /** Looks at a disk that has survived. A failure or a defect refuses it; the result is not looked at. */
  readonly check: Effect.Effect<unknown, unknown, R>
  /** How many disks to try for each crash. The first has lost all that was not synced. 32 by default. */
  readonly disks?: number | undefined
  /** Decides the other disks, and the order of the program's fibers. 1 by default. */
  readonly seed?: number | undefined
}

const MAX_FILES_SHOWN = 20

const describeEntry = (entry: Entry): string => {
  if (typeof entry === "string") return preview(new TextEncoder().encode(entry), 80)
  if (ArrayBuffer.isView(entry)) return preview(entry, 80)
  return entry.type === "Symlink" ? `a link to ${entry.target}` : "an empty directory"
}

const describeFiles = (files: Files): string => {
  const lines = Object.entries(files).map(([path, entry]) => `${path}: ${describeEntry(entry)}`)
  if (lines.length > MAX_FILES_SHOWN)
    lines.splice(MAX_FILES_SHOWN, Infinity, `and ${lines.length - MAX_FILES_SHOWN} more`)
  return lines.length === 0 ? "The disk is empty." : `On the disk:\n${indented(lines)}`
}

export const crashAtEveryStep = <E>(
  program: Effect.Effect<unknown, E>,
  { files: planted, check, disks = 32, seed = 1 }: EveryCrashOptions<never>,
  settings: Settings,
): Effect.Effect<void, E | CrashFailed | Deadlock | IoError> => {
  const onNewDisk = Effect.provide(MemoryFileSystem.layerWith({ files: planted }))

  /** Gives whether the program had ended before the crash. */
  const trial = (step: number, diskSeed: number | undefined): Effect.Effect<boolean, E | CrashFailed | IoError> =>
    Effect.gen(function* () {
      const hasEnded = Option.isSome(yield* MemoryFileSystem.crashDuring(program, { afterCalls: step, seed: diskSeed }))
      if (hasEnded) yield* MemoryFileSystem.crash({ seed: diskSeed })
      const { lastCall } = (yield* theMachine).faults
      const files = yield* MemoryFileSystem.snapshot()
      const verdict = yield* Effect.exit(Effect.scoped(check))
      if (Exit.isSuccess(verdict)) return hasEnded
      const call = lastCall && `call ${step} (${lastCall.operation} ${lastCall.paths.join(" to ")})`
      const when = call === undefined ? "before the first call" : `after ${call}${hasEnded ? ", the last" : ""}`
      const message = `the power went ${when}, and the check fails with ${describeCause(verdict.cause)}\n\n${describeFiles(files)}`
      return yield* Effect.fail(new CrashFailed({ message, step, files, cause: Cause.squash(verdict.cause) }))
    }).pipe(onNewDisk)

  return Effect.gen(function* () {
    // With no crash first, or a program that never ends would have no last step.
    yield* (yield* simulate(onNewDisk(program), seed, settings)).exit
    const diskSeeds = new Random(seed)
    let hasUsedRealIo = false
    for (let step = 0, hasEnded = false; !hasEnded; step++) {
      for (let disk = 0; disk < disks; disk++) {
        const report = yield* simulate(trial(step, disk === 0 ? undefined : diskSeeds.fraction()), seed, settings)
        if (report.hasUsedRealIo && !hasUsedRealIo) yield* warnOfRealIo
        hasUsedRealIo ||= report.hasUsedRealIo
        hasEnded = yield* report.exit
        yield* yieldToEventLoop
      }
    }
  })
}
