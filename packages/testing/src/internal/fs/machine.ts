// One simulated machine: its disk, its open files, and the way in for every call.
import { complete } from "@effect-io/core/Backend"
import type { IoError } from "@effect-io/core/IoError"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"
import { Random } from "../random.js"
import { Disk } from "./disk.js"
import { outcomeOf } from "./errno.js"
import { FaultPlan, type Operation } from "./faults.js"
import type { Directory, Inode, RegularFile } from "./inode.js"
import { User } from "./permissions.js"
import { SystemCalls } from "./systemCalls.js"
import { type Entry, listFiles, plant } from "./tree.js"

export const TEMP_ROOT = "/tmp"
export const DEFAULT_WORKING_DIRECTORY = "/app"

/** An open file. */
export interface Handle {
  readonly path: string
  readonly file: RegularFile
}

// No call here waits, so this empty one is what lets timers through a hot loop.
const timeOfCall = Effect.flatMap(
  complete<never>(() => 0),
  () => Clock.currentTimeMillis,
)

export type Paths = readonly [string, ...Array<string>]

/** The way from a program to a machine. The machine itself answers at once and in full; a simulation does not. */
export interface Bus {
  /** One call of the program's. */
  call<A>(operation: Operation, paths: Paths, run: () => A): Effect.Effect<A, IoError>
  /** How many bytes a read or a write moves, of the `size` that it could. */
  split(size: number): number
}

export class Machine implements Bus {
  readonly disk: Disk
  readonly faults: FaultPlan = new FaultPlan()
  readonly handles: Set<Handle> = new Set()
  /** The calls that the program makes. */
  readonly system: SystemCalls
  /** The calls that set the machine up and look at it, which no permission stops. */
  private readonly unchecked: SystemCalls
  private readonly workingDirectory: Directory
  private readonly tempRoot: Directory

  constructor(now: number, workingDirectory: string, isSuperuser: boolean) {
    this.disk = new Disk(now)
    const fromRoot = new SystemCalls(this.disk, new User(true), this.disk.root)
    plant(fromRoot, this.disk, TEMP_ROOT, { type: "Directory", permissions: 0o1777 })
    plant(fromRoot, this.disk, workingDirectory, { type: "Directory" })
    this.tempRoot = fromRoot.findDirectory(TEMP_ROOT)
    this.workingDirectory = fromRoot.findDirectory(workingDirectory)
    this.system = new SystemCalls(this.disk, new User(isSuperuser), this.workingDirectory)
    this.unchecked = new SystemCalls(this.disk, new User(true), this.workingDirectory)
  }

  /** It is synchronous, so an interruption finds it done or not begun. */
  call<A>(operation: Operation, paths: Paths, run: () => A): Effect.Effect<A, IoError> {
    return Effect.flatMap(timeOfCall, (now) => this.perform(now, operation, paths, run) ?? Effect.interrupt)
  }

  split(size: number): number {
    return size
  }

  /** Makes a call now, unless the power is off. That is no failure, which the program could catch and carry on from. */
  perform<A>(now: number, operation: Operation, paths: Paths, run: () => A): Exit.Exit<A, IoError> | undefined {
    if (!this.faults.hasPower()) return undefined
    this.disk.now = now
    return outcomeOf(operation, paths[0], () => {
      this.faults.admit(operation, paths)
      return run()
    })
  }

  hold(path: string, file: RegularFile): Handle {
    const handle = { path, file }
    this.handles.add(handle)
    file.handles++
    return handle
  }

  release(handle: Handle): void {
    if (!this.handles.delete(handle)) return
    handle.file.handles--
    this.disk.freeIfUnused(handle.file)
  }

  crash(seed: number | undefined): void {
    for (const handle of this.handles) this.release(handle)
    const random = seed === undefined ? undefined : new Random(seed)
    this.disk.crash(random && ((bound) => random.between(0, bound - 1)))
  }

  plant(path: string, entry: Entry): void {
    plant(this.unchecked, this.disk, path, entry)
  }

  snapshot(path: string | undefined): Record<string, Entry> {
    const top = path === undefined ? this.disk.root : this.unchecked.findDirectory(path)
    const prefixes = new Map<Inode, string>([[top, path === undefined ? "/" : ""]])
    if (path === undefined) {
      if (this.tempRoot.entries.size === 0) prefixes.set(this.tempRoot, "")
      prefixes.set(this.workingDirectory, "")
    }
    return listFiles(top, prefixes)
  }
}
