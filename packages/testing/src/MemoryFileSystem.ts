/**
 * The `FileSystem` service in memory. It behaves as Linux does, and a test can fill its disk, fail its calls and cut
 * its power.
 *
 * The functions here look at the machine from outside: they count as no call, and no fault or permission stops them.
 *
 * @module
 */
import { checkSize } from "@effect-io/core/private"
import { FileSystem } from "@effect-io/core/FileSystem"
import { InvalidInput, type IoError } from "@effect-io/core/IoError"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import { dual } from "effect/Function"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import { Controls, controlsOf, type MemoryFileSystem, theMachine } from "./internal/fs/controls.js"
import { outcomeOf } from "./internal/fs/errno.js"
import { type FailOptions, OPERATIONS, PowerCut } from "./internal/fs/faults.js"
import { DEFAULT_WORKING_DIRECTORY, Machine } from "./internal/fs/machine.js"
import { fileSystemOn } from "./internal/fs/service.js"
import type { Entry, Files } from "./internal/fs/tree.js"

export type { MemoryFileSystem } from "./internal/fs/controls.js"
export type { FailOptions, Operation } from "./internal/fs/faults.js"
export type { Entry, Files } from "./internal/fs/tree.js"

const ifValid = (error: InvalidInput | undefined): Effect.Effect<void, InvalidInput> =>
  error === undefined ? Effect.void : Effect.fail(error)

const checkBound = (operation: string, name: string, value: number | undefined, least = 0): InvalidInput | undefined =>
  value === Infinity ? undefined : checkSize(operation, name, value, least)

// ---- Layers

/** How the machine starts. */
export interface Options {
  /** What is on the disk, synced. Relative paths start at the working directory. */
  readonly files?: Files | undefined
  /** The most bytes of content that the disk holds, `files` included. Holes take none. No limit by default. */
  readonly capacity?: number | undefined
  /** Where relative paths start. It is created. `"/app"` by default. */
  readonly workingDirectory?: string | undefined
  /** Run as root, whom permissions do not stop. By default an ordinary user runs, and owns everything. */
  readonly superuser?: boolean | undefined
}

const LAYER_WITH = "MemoryFileSystem.layerWith"

const boot = (options: Options): Effect.Effect<MemoryFileSystem, IoError> =>
  Effect.gen(function* () {
    const { files = {}, capacity = Infinity, workingDirectory = DEFAULT_WORKING_DIRECTORY, superuser = false } = options
    yield* ifValid(checkBound(LAYER_WITH, "capacity", capacity))
    const now = yield* Clock.currentTimeMillis
    const machine = yield* outcomeOf(LAYER_WITH, workingDirectory, () => new Machine(now, workingDirectory, superuser))
    for (const [path, entry] of Object.entries(files)) {
      yield* outcomeOf(LAYER_WITH, path, () => machine.plant(path, entry))
    }
    machine.disk.syncAll()
    machine.disk.capacity = capacity
    return controlsOf(machine)
  })

/**
 * A new machine each time the layer is built. It fails with `InvalidInput` for a bad option, and with the file system's
 * own error for `files` that cannot all exist, such as a file `"a"` and `"a/b"`.
 */
export const layerWith = (options: Options): Layer.Layer<FileSystem | MemoryFileSystem, IoError> =>
  Layer.provideMerge(
    Layer.effect(
      FileSystem,
      Effect.map(theMachine, (machine) => fileSystemOn(machine)),
    ),
    Layer.effect(Controls, boot(options)),
  )

/** A new machine each time the layer is built, with nothing on it but `/tmp` and the working directory, `/app`. */
export const layer: Layer.Layer<FileSystem | MemoryFileSystem> = Layer.orDie(layerWith({}))

// ---- Looking

/**
 * What is on the disk, in the form that `files` takes: a file is a string if it is UTF-8, and bytes if not. A directory
 * is listed only if it is empty. Permissions and times are left out.
 *
 * With a `directory`, it gives what lies under that, by relative paths. With none it gives everything: what lies under
 * the working directory by relative paths, and the rest by absolute ones. A file past 256 MiB is `LimitExceeded`.
 */
export const snapshot = (directory?: string): Effect.Effect<Record<string, Entry>, IoError, MemoryFileSystem> =>
  Effect.flatMap(theMachine, (machine) => outcomeOf("snapshot", directory ?? "/", () => machine.snapshot(directory)))

/** The path of each file that is open now, as it was given to `open`, from the oldest to the newest. */
export const openFiles: Effect.Effect<Array<string>, never, MemoryFileSystem> = Effect.map(theMachine, ({ handles }) =>
  Array.from(handles, ({ path }) => path),
)

/** The bytes that count against the capacity. A removed file counts until its last handle closes. */
export const usedSpace: Effect.Effect<number, never, MemoryFileSystem> = Effect.map(theMachine, ({ disk }) => disk.used)

/** How many calls the machine has had, failed ones included. Each `Operation` is one. */
export const callCount: Effect.Effect<number, never, MemoryFileSystem> = Effect.map(
  theMachine,
  ({ faults }) => faults.calls,
)

// ---- Faults

/**
 * Changes the capacity; `Infinity` lifts it. A write that does not fit is short, and the next is `StorageFull`. What is
 * on the disk stays, and can be overwritten, even if it is more.
 */
export const setCapacity = (bytes: number): Effect.Effect<void, InvalidInput, MemoryFileSystem> =>
  Effect.gen(function* () {
    yield* ifValid(checkBound("setCapacity", "the capacity", bytes ?? NaN))
    const { disk } = yield* theMachine
    disk.capacity = bytes
  })

/** Makes calls fail from now on: by default the next one, once, with `EIO`. A call that fails has done nothing. */
export const failCall = (options: FailOptions = {}): Effect.Effect<void, InvalidInput, MemoryFileSystem> =>
  Effect.gen(function* () {
    if (options.operation !== undefined && !OPERATIONS.includes(options.operation)) {
      const reason = `operation must be one of ${OPERATIONS.join(", ")}, but is ${options.operation}`
      return yield* Effect.fail(new InvalidInput({ operation: "failCall", reason }))
    }
    yield* ifValid(checkSize("failCall", "nth", options.nth, 1) ?? checkBound("failCall", "times", options.times, 1))
    const { faults } = yield* theMachine
    faults.fail(options)
  })

// ---- Crashes

/** Makes everything durable, as the `sync` command does. */
export const syncAll: Effect.Effect<void, never, MemoryFileSystem> = Effect.map(theMachine, ({ disk }) =>
  disk.syncAll(),
)

/** What a crash does to that which was not synced. */
export interface CrashOptions {
  /** Decides what is kept, lost or torn: the same seed after the same calls gives the same disk. With none, all is lost. */
  readonly seed?: number | undefined
}

/**
 * Cuts the power, and starts the machine again. Content is safe only after `sync` or `syncData` of its file, and a
 * name only after `FileSystem.syncDir` of its directory. Files that were open are `Closed`.
 */
export const crash = (options?: CrashOptions): Effect.Effect<void, never, MemoryFileSystem> =>
  Effect.map(theMachine, (machine) => machine.crash(options?.seed))

/** When the power goes, and what is lost. */
export interface CrashDuringOptions extends CrashOptions {
  /** How many calls are made first. The next one never happens. */
  readonly afterCalls: number
}

/**
 * Runs a program, and crashes the machine under it after a number of calls. The program is interrupted there, and
 * neither its error handlers nor its finalizers reach the disk. The result is then `Option.none()`.
 *
 * A program that makes no more calls than that ends as it would, with no crash. So counting up from 0 until the result
 * is `Option.some` tries every step.
 */
export const crashDuring: {
  (
    options: CrashDuringOptions,
  ): <A, E, R>(
    program: Effect.Effect<A, E, R>,
  ) => Effect.Effect<Option.Option<A>, E | InvalidInput, R | MemoryFileSystem>
  <A, E, R>(
    program: Effect.Effect<A, E, R>,
    options: CrashDuringOptions,
  ): Effect.Effect<Option.Option<A>, E | InvalidInput, R | MemoryFileSystem>
} = dual(2, <A, E, R>(program: Effect.Effect<A, E, R>, options: CrashDuringOptions) =>
  Effect.gen(function* () {
    yield* ifValid(checkSize("crashDuring", "afterCalls", options.afterCalls ?? NaN))
    const machine = yield* theMachine
    const cut = new PowerCut(options.afterCalls)
    const powerLost = Effect.flatMap(cut.struck.changed(), () => Effect.interrupt)
    const exit = yield* Effect.acquireUseRelease(
      Effect.sync(() => machine.faults.powerCuts.add(cut)),
      () => Effect.exit(Effect.raceFirst(program, powerLost)),
      (powerCuts) =>
        Effect.sync(() => {
          powerCuts.delete(cut)
          if (cut.hasStruck) machine.crash(options.seed)
        }),
    )
    return cut.hasStruck ? Option.none() : Option.some(yield* exit)
  }),
)
