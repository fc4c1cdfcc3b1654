// Every call passes here first, to be counted, failed, or stopped by a power cut.
import { Signal } from "@effect-io/core/Backend"
import { refuse } from "./errno.js"

export const OPERATIONS = [
  "open",
  "read",
  "write",
  "setLength",
  "sync",
  "syncData",
  "close",
  "stat",
  "lstat",
  "readDir",
  "createDir",
  "syncDir",
  "removeFile",
  "removeDir",
  "rename",
  "symlink",
  "readLink",
  "hardLink",
  "canonicalize",
  "setPermissions",
  "setOwner",
  "setTimes",
] as const

/** A primitive call on the file system or on an open file. `readAt` is a `"read"`, and `writeAt` a `"write"`. */
export type Operation = (typeof OPERATIONS)[number]

/** Which calls are to fail, and how. */
export interface FailOptions {
  /** Only calls of this operation count. By default all do. */
  readonly operation?: Operation | undefined
  /** Only calls on this path count, spelled as the program spells it. A call with two paths matches by either. */
  readonly path?: string | undefined
  /** The first to fail of the calls that count, from now on. 1 by default: the next one. */
  readonly nth?: number | undefined
  /** How many in a row fail. 1 by default, and may be `Infinity`. */
  readonly times?: number | undefined
  /** The errno name, which picks the kind of error. `"EIO"` by default. */
  readonly code?: string | undefined
}

/** A loss of power that is to come, or has come. */
export class PowerCut {
  readonly struck: Signal = new Signal()
  hasStruck = false

  constructor(public callsLeft: number) {}
}

export class FaultPlan {
  calls = 0
  lastCall: { readonly operation: Operation; readonly paths: ReadonlyArray<string> } | undefined
  readonly powerCuts: Set<PowerCut> = new Set()
  private readonly failures = new Set<FailOptions & { seen: number }>()

  fail(options: FailOptions): void {
    this.failures.add({ ...options, seen: 0 })
  }

  /** Counts a call against the power cuts, and says whether it may run. */
  hasPower(): boolean {
    const due = [...this.powerCuts].find((cut) => cut.callsLeft === 0)
    if (due === undefined) {
      for (const cut of this.powerCuts) cut.callsLeft--
      return true
    }
    due.hasStruck = true
    due.struck.notify()
    return false
  }

  /** Counts a call, and refuses it if it is one that is to fail. */
  admit(operation: Operation, paths: ReadonlyArray<string>): void {
    this.calls++
    this.lastCall = { operation, paths }
    let due: string | undefined
    for (const failure of this.failures) {
      const { nth = 1, times = 1, code = "EIO" } = failure
      if ((failure.operation ?? operation) !== operation) continue
      if (failure.path !== undefined && !paths.includes(failure.path)) continue
      if (++failure.seen >= nth) due ??= code
      if (failure.seen >= nth + times - 1) this.failures.delete(failure)
    }
    if (due !== undefined) refuse(due)
  }
}
