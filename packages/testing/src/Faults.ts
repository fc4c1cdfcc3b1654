/**
 * Fault injection: readers and writers that misbehave on purpose, as real ones do now and then.
 *
 * Each wrapper takes a reader, a writer or a handle that is both, and they stack in a `pipe`. On a handle that is both,
 * each direction has the fault independently; to affect only one, join the halves with `Duplex.make`. `flush`,
 * `shutdown` and `seek` pass through. With an invalid argument, every read and write fails with `InvalidInput`.
 *
 * @module
 */
import { readerOn, writerOn } from "@effect-io/core/Backend"
import { checkLimit, checkSize } from "@effect-io/core/private"
import type { Duplex } from "@effect-io/core/Duplex"
import { type Closed, Interrupted, type InvalidData, type InvalidInput } from "@effect-io/core/IoError"
import type { Decorator, Reader } from "@effect-io/core/Reader"
import type { SeekIf } from "@effect-io/core/Seek"
import type { Writer } from "@effect-io/core/Writer"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import { dual } from "effect/Function"
import type * as Scope from "effect/Scope"
import { atOffset, type Fault, isReader, isWriter, type Operation, withFault } from "./internal/fault.js"
import { Random } from "./internal/random.js"
import { Script, type Step } from "./internal/script.js"

export { ScriptMismatch, type Step } from "./internal/script.js"

/** What a fault can be put on. */
export type Handle = Reader<unknown> | Writer<unknown>

/** A handle that reads, writes and seeks if `Inner` does, and whose reads and writes can also fail with `Added`. */
export type Faulty<Inner, Added = never> = Decorator<Inner> &
  (Inner extends Reader<infer E> ? Reader<E | Added | InvalidData> : unknown) &
  (Inner extends Writer<infer E> ? Writer<E | Added | InvalidData> : unknown) &
  SeekIf<Inner>

const handleIsFirst = (args: IArguments): boolean => isReader(args[0]) || isWriter(args[0])

const wrap = (inner: Handle, invalid: InvalidInput | undefined, fault: (operation: Operation) => Fault): object =>
  withFault(inner, invalid === undefined ? fault : () => ({ admit: () => Effect.fail(invalid) }))

/** Moves one byte in each call. */
export const oneByte = <H extends Handle>(self: H): Faulty<H> =>
  withFault(self, () => ({ admit: () => 1 })) as Faulty<H>

/** Options of `short`. */
export interface ShortOptions {
  /** Seeds the counts: the same seed and the same calls give the same ones. 0 by default. */
  readonly seed?: number | undefined
  /** The most bytes that one call moves. By default, as many as it was asked to. */
  readonly max?: number | undefined
}

/**
 * Short reads and writes: moves a random part of what each call asks for, and at least one byte. Small counts come as
 * often as large ones.
 */
export const short: {
  <H extends Handle>(self: H, options?: ShortOptions): Faulty<H, InvalidInput>
  (options?: ShortOptions): <H extends Handle>(self: H) => Faulty<H, InvalidInput>
} = dual(handleIsFirst, (self: Handle, options?: ShortOptions) =>
  wrap(self, checkSize("Faults.short", "max", options?.max, 1), () => {
    const random = new Random(options?.seed ?? 0)
    let share = random.fraction()
    return {
      admit: (wanted) => Math.floor((Math.min(wanted, options?.max ?? Infinity) + 1) ** share),
      passed: () => void (share = random.fraction()),
    }
  }),
)

/** How often a fault occurs. */
export interface TimesOptions {
  /** How many calls in a row fail before one goes through. It may be `Infinity`. */
  readonly times?: number | undefined
}

/** Fails with the `Interrupted` error (EINTR) before every call that succeeds: once, or `times` times. */
export const interrupted: {
  <H extends Handle>(self: H, options?: TimesOptions): Faulty<H, Interrupted | InvalidInput>
  (options?: TimesOptions): <H extends Handle>(self: H) => Faulty<H, Interrupted | InvalidInput>
} = dual(handleIsFirst, (self: Handle, options?: TimesOptions) =>
  wrap(self, checkLimit("Faults.interrupted", options?.times, "times"), (operation) => {
    let failures = 0
    const fail = Effect.suspend(() => {
      failures++
      return Effect.fail(new Interrupted({ operation, code: "EINTR" }))
    })
    return { admit: (wanted) => (failures < (options?.times ?? 1) ? fail : wanted), passed: () => void (failures = 0) }
  }),
)

const strikeAt = (
  operation: string,
  self: Handle,
  offset: number,
  blow: Effect.Effect<never, unknown>,
  options: TimesOptions | undefined,
): object =>
  wrap(self, checkSize(operation, "offset", offset) ?? checkLimit(operation, options?.times, "times"), () =>
    atOffset(offset, blow, options?.times ?? Infinity),
  )

/**
 * Lets exactly `offset` bytes through, and then fails with `error`: permanently, or `times` times, after which it
 * resumes where it stopped. Offsets count the bytes that have passed, regardless of seeks.
 *
 * @example
 * ```ts
 * import { Cursor, IoError, Writer } from "@effect-io/core"
 * import { Faults } from "@effect-io/testing"
 * import { Effect } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   const disk = Faults.failAt(Cursor.make(), 4, new IoError.StorageFull())
 *   const error = yield* Effect.flip(Writer.writeAll(disk, "hello world"))
 *   console.log(error._tag, error.transferred) // StorageFull 4
 * })
 *
 * await Effect.runPromise(program)
 * ```
 */
export const failAt: {
  <H extends Handle, E>(self: H, offset: number, error: E, options?: TimesOptions): Faulty<H, E | InvalidInput>
  <E>(offset: number, error: E, options?: TimesOptions): <H extends Handle>(self: H) => Faulty<H, E | InvalidInput>
} = dual(handleIsFirst, (self: Handle, offset: number, error: unknown, options?: TimesOptions) =>
  strikeAt("Faults.failAt", self, offset, Effect.fail(error), options),
)

/** As `failAt`, with a defect in place of a failure. */
export const dieAt: {
  <H extends Handle>(self: H, offset: number, defect: unknown, options?: TimesOptions): Faulty<H, InvalidInput>
  (offset: number, defect: unknown, options?: TimesOptions): <H extends Handle>(self: H) => Faulty<H, InvalidInput>
} = dual(handleIsFirst, (self: Handle, offset: number, defect: unknown, options?: TimesOptions) =>
  strikeAt("Faults.dieAt", self, offset, Effect.die(defect), options),
)

/** Options of `stallAt`. */
export interface StallOptions {
  /** Ends the stall when it completes: an `Effect.sleep`, say, or a `Deferred.await`. By default, nothing does. */
  readonly until?: Effect.Effect<unknown> | undefined
}

/**
 * Lets exactly `offset` bytes through, and then makes the next call wait.
 *
 * Cancel safe: a call that is interrupted in the stall has moved nothing, and the next one runs `until` again.
 */
export const stallAt: {
  <H extends Handle>(self: H, offset: number, options?: StallOptions): Faulty<H, InvalidInput>
  (offset: number, options?: StallOptions): <H extends Handle>(self: H) => Faulty<H, InvalidInput>
} = dual(handleIsFirst, (self: Handle, offset: number, options?: StallOptions) =>
  wrap(self, checkSize("Faults.stallAt", "offset", offset), () => ({
    ...atOffset(offset, options?.until ?? Effect.never, 1),
    waits: true,
  })),
)

/**
 * A mock connection whose peer follows a script, a list of steps, and checks what is written to it.
 *
 * - A `read` step becomes readable once every write step before it is complete, and no read spans two steps. An empty
 *   one is an end of input, as is the end of the script.
 * - A `write` step must be matched byte for byte, in pieces of any size. Writes never wait for reads.
 * - A `readError` or `writeError` step fails one call.
 *
 * A program that departs from the script dies with `ScriptMismatch`. So does the scope when it closes, in case the
 * program hid that defect, or if it has succeeded with steps left over. Later calls fail with `Closed`.
 *
 * Cancel safe: a read that is interrupted while it waits for a write step has consumed nothing.
 */
export const scripted = <const Steps extends ReadonlyArray<Step<unknown>>>(
  steps: Steps,
): Effect.Effect<Duplex<ErrorOfStep<Steps[number]> | Closed>, never, Scope.Scope> =>
  Effect.map(
    Effect.acquireRelease(
      Effect.sync(() => new Script(steps as ReadonlyArray<Step<ErrorOfStep<Steps[number]>>>)),
      (script, exit) => {
        const mismatch = script.close(Exit.isSuccess(exit))
        return mismatch === undefined ? Effect.void : Effect.die(mismatch)
      },
    ),
    (script) => writerOn(script, readerOn(script, {})),
  )

/** The error that a step fails with. */
export type ErrorOfStep<S> = S extends { readonly readError: infer E } | { readonly writeError: infer E } ? E : never
