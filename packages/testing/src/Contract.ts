/**
 * Conformance checks for your own reader, writer or file system, against the contracts that this library's handles
 * keep.
 *
 * Each function returns a plain Effect, so any test runner can run it, on any Clock. It opens a new handle for each
 * check, in its own scope, and fails with one `ContractViolation` that names every broken guarantee and what was
 * observed. An invalid option is `InvalidInput`.
 *
 * @module
 */
import type { DurationInput } from "@effect-io/core/Backend"
import { checkSize } from "@effect-io/core/private"
import * as FileSystem from "@effect-io/core/FileSystem"
import type { InvalidInput } from "@effect-io/core/IoError"
import type { Reader } from "@effect-io/core/Reader"
import type { Seek } from "@effect-io/core/Seek"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { Samples } from "./internal/contract/calls.js"
import { type Check, type ContractViolation, runChecks } from "./internal/contract/check.js"
import { fileChecks, handleChecks, type Workspace } from "./internal/contract/file.js"
import { type Feature, featureChecks, nameChecks } from "./internal/contract/fileSystem.js"
import { closedReaderCheck, readerChecks, sharedReaderCheck } from "./internal/contract/reader.js"
import { seekChecks } from "./internal/contract/seek.js"
import {
  closedWriterCheck,
  sharedWriterChecks,
  writerChecks,
  type WriterUnderTest,
} from "./internal/contract/writer.js"

export { type Breach, ContractViolation } from "./internal/contract/check.js"
export type { Feature } from "./internal/contract/fileSystem.js"
export type { WriterUnderTest } from "./internal/contract/writer.js"

/** The checks of one implementation. `R` is what opening it needs. */
export type Checks<R> = Effect.Effect<void, ContractViolation | InvalidInput, Exclude<R, Scope.Scope>>

/** Options of every check. */
export interface Options {
  /** Seeds the bytes and the sizes of the calls. 0 by default. */
  readonly seed?: number | undefined
  /** The length of the longest content, from 1 up. 100,000 by default: make it more than any buffer inside holds. */
  readonly size?: number | undefined
  /** How long one check may take, in real time, before it counts as hung. 10 seconds by default. */
  readonly timeout?: DurationInput | undefined
}

/** Options of `reader` and `writer`. They add checks of the guarantees that not every handle has to make. */
export interface HandleOptions extends Options {
  /** Check that its calls fail with `Closed` once its scope has closed. */
  readonly scoped?: boolean | undefined
  /** Check that fibers can share it, with their calls serialised as by a mutex. */
  readonly concurrent?: boolean | undefined
}

/** Options of `seek`. */
export interface SeekOptions extends Options {
  /** Check writes at the position too. They never make the content longer. */
  readonly writable?: boolean | undefined
}

const run = <R>(
  subject: string,
  options: Options | undefined,
  checks: (samples: Samples) => ReadonlyArray<Check<R>>,
): Checks<R> =>
  Effect.suspend((): Checks<R> => {
    const invalid = checkSize("Contract", "size", options?.size, 1)
    if (invalid !== undefined) return Effect.fail(invalid)
    return runChecks(subject, checks(new Samples(options?.seed ?? 0, options?.size ?? 100_000)), options?.timeout)
  })

/**
 * Checks a reader. `open` makes one that yields `content` and then ends.
 *
 * Not cancel safe: an interrupted run reports nothing, and a new one starts from the first check.
 *
 * @example
 * ```ts
 * import { Reader } from "@effect-io/core"
 * import { Contract } from "@effect-io/testing"
 * import { Effect } from "effect"
 *
 * const open = (content: Uint8Array) => Effect.succeed(Reader.fromBytes(content)) // your reader here
 *
 * await Effect.runPromise(Contract.reader(open, { size: 1000 }))
 * ```
 */
export const reader = <R = never>(
  open: (content: Uint8Array) => Effect.Effect<Reader<unknown>, unknown, R>,
  options?: HandleOptions,
): Checks<R> =>
  run<R>("reader", options, (samples) => [
    ...readerChecks<R>(open, samples),
    ...(options?.concurrent ? [sharedReaderCheck<R>(open, samples)] : []),
    ...(options?.scoped ? [closedReaderCheck<R>(open, samples)] : []),
  ])

/**
 * Checks a writer. Each run of `open` makes a new one, with nothing written yet.
 *
 * Not cancel safe: an interrupted run reports nothing, and a new one starts from the first check.
 */
export const writer = <R = never>(
  open: Effect.Effect<WriterUnderTest, unknown, R>,
  options?: HandleOptions,
): Checks<R> =>
  run<R>("writer", options, (samples) => [
    ...writerChecks<R>(open, samples),
    ...(options?.concurrent ? sharedWriterChecks<R>(open) : []),
    ...(options?.scoped ? [closedWriterCheck<R>(open)] : []),
  ])

/**
 * Checks `seek`, and its interplay with `read` if there is one. `open` makes a handle at the start of `content`.
 *
 * Not cancel safe: an interrupted run reports nothing, and a new one starts from the first check.
 */
export const seek = <R = never>(
  open: (content: Uint8Array) => Effect.Effect<Seek<unknown>, unknown, R>,
  options?: SeekOptions,
): Checks<R> =>
  run<R>("seekable handle", options, (samples) => seekChecks<R>(open, samples, options?.writable ?? false))

/** Options of `fileSystem`. */
export interface FileSystemOptions extends Options {
  /** Where each check makes its temporary directory. By default, the file system's own place for those. */
  readonly directory?: string | undefined
  /** What the file system does not have, and so is not checked. */
  readonly without?: ReadonlyArray<Feature> | undefined
}

/**
 * Checks the `FileSystem` that is provided to it, in temporary directories that it removes. First come opening,
 * directories, links, metadata and errors; once those hold, its files as readers, writers and handles that seek.
 *
 * Not cancel safe: an interrupted run reports nothing, and a new one starts from the first check.
 */
export const fileSystem = (options?: FileSystemOptions): Checks<FileSystem.FileSystem> => {
  const workspace: Workspace = Effect.map(
    FileSystem.tempDir({ directory: options?.directory }),
    (directory) => (name) => (name === "" ? directory : `${directory}/${name}`),
  )
  const features = Object.entries(featureChecks(workspace)).flatMap(([feature, check]) =>
    options?.without?.includes(feature as Feature) ? [] : [check],
  )
  return Effect.flatMap(
    run("file system", options, () => [...fileChecks(workspace), ...nameChecks(workspace), ...features]),
    () => run("file system", options, (samples) => handleChecks(workspace, samples)),
  )
}
