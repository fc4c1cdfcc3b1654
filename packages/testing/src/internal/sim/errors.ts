import { taggedError } from "../taggedError.js"
import type { Files } from "../fs/tree.js"
import type { Event } from "./events.js"

/** What the fibers of a host are waiting for. */
export interface Wait {
  /** The host. */
  readonly host: string
  /** What they wait for, in words that may change between releases. */
  readonly waitsFor: string
}

/** The scenario has not ended, and no fiber can ever run again. The message says who waits on what. */
export class Deadlock extends taggedError<
  "Deadlock",
  {
    readonly message: string
    /** Who waits on what. */
    readonly waits: ReadonlyArray<Wait>
  }
>("Deadlock") {}

/** The host crashed under an Effect that `on` was running there. */
export class HostCrashed extends taggedError<
  "HostCrashed",
  {
    readonly message: string
    /** The host's name. */
    readonly host: string
  }
>("HostCrashed") {}

/** `explore` has found a seed with which the scenario fails. The message has the cause, the events and the replay. */
export class SeedFailed extends taggedError<
  "SeedFailed",
  {
    readonly message: string
    /** The seed. */
    readonly seed: number
    /** The scenario's failure or defect, or a `Deadlock` or `LimitExceeded`. */
    readonly cause: unknown
    /** The last 30 events, from the oldest to the newest. */
    readonly events: ReadonlyArray<Event>
    /** The call that runs this seed again, with the same options. */
    readonly replay: string
  }
>("SeedFailed") {}

/** `everyCrash` has found a disk that the check refuses. The message has the step, the files and the cause. */
export class CrashFailed extends taggedError<
  "CrashFailed",
  {
    readonly message: string
    /** How many calls the program had made when the power went. */
    readonly step: number
    /** What the check found on the disk, as `MemoryFileSystem.snapshot` gives it and `layerWith` takes it. */
    readonly files: Files
    /** The check's failure or defect. */
    readonly cause: unknown
  }
>("CrashFailed") {}
