// What is thrown at the stacks: readers and writers such as a user might write, and interruptions from outside.
import { IoError, IoSlice, Reader, Writer } from "@effect-io/core"
import * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import type { Dice } from "./dice.js"
import { expect, type Scene, Violation } from "./scene.js"

type Slices = ReadonlyArray<Uint8Array>
type Call = (slices: Slices) => Effect.Effect<number, IoError.IoError>

/** How much a scenario can bear. Each level has the troubles of those before it. */
export type Severity = "retries" | "errors" | "defects"

export const THROWN_DEFECT = new Error("a defect thrown in by the model")

export const hardError = (): IoError.IoError => new IoError.StorageFull({ reason: "thrown in by the model" })

const misbehaving = (scene: Scene, dice: Dice, severity: Severity, call: Call): Call => {
  const odds = dice.pick([3, 8, 30])
  const misbehave = (slices: Slices): Effect.Effect<number, IoError.IoError> => {
    if (dice.oneIn(odds)) return Effect.fail(new IoError.Interrupted())
    if (severity !== "retries" && dice.oneIn(odds * 3)) return Effect.fail(hardError())
    const short = dice.oneIn(2) ? IoSlice.take(slices, dice.size(scene.unit)) : slices
    if (severity === "defects" && dice.oneIn(20)) {
      scene.hasDied = true
      // The worst kind: it has moved bytes, and nobody is told how many. What follows could only be wrong.
      return Effect.flatMap(call(short), () => Effect.die(THROWN_DEFECT))
    }
    if (!dice.oneIn(3)) return call(short)
    if (dice.oneIn(2)) return Effect.flatMap(scene.pause(dice), () => call(short))
    // A call that cannot be called off, as one behind a promise: it reports its count some time after the bytes moved.
    return Effect.uninterruptibleMask((restore) => Effect.tap(restore(call(short)), () => scene.pause(dice)))
  }
  return (slices) => Effect.suspend(() => misbehave(slices))
}

export const troubledReader = (scene: Scene, severity: Severity, inner: Reader.Reader): Reader.Reader => {
  const dice = scene.dice.split()
  const readVectored = misbehaving(scene, dice, severity, (into) => Reader.readVectored(inner, into))
  const read = (into: Uint8Array): Effect.Effect<number, IoError.IoError> => readVectored([into])
  return Reader.make(dice.oneIn(2) ? { read } : { read, readVectored })
}

export const troubledWriter = (scene: Scene, severity: Severity, inner: Writer.Writer): Writer.Writer => {
  const dice = scene.dice.split()
  const writeVectored = misbehaving(scene, dice, severity, (slices) => Writer.writeVectored(inner, slices))
  const orFail = (effect: Effect.Effect<void, IoError.IoError>): Effect.Effect<void, IoError.IoError> =>
    Effect.suspend(() => (severity !== "retries" && dice.oneIn(10) ? Effect.fail(hardError()) : effect))
  const parts = {
    write: (bytes: Uint8Array) => writeVectored([bytes]),
    flush: orFail(inner.flush),
    shutdown: orFail(inner.shutdown),
  }
  return Writer.make(dice.oneIn(2) ? parts : { ...parts, writeVectored })
}

/** Whether carrying on after `error` is promised to work. Any other failure is a violation. */
const expectPassing = (error: IoError.IoError): void =>
  expect(["StorageFull", "Interrupted", "TimedOut"].includes(error._tag), () => `${error._tag}: ${error.message}`)

/** Runs one operation, and outlives a failure that passes. `onFailure` sees that failure first. */
export const outliving = <R>(
  scene: Scene,
  operation: Effect.Effect<unknown, IoError.IoError, R>,
  onFailure?: (error: IoError.IoError) => void,
): Effect.Effect<void, never, R> =>
  Effect.match(operation, {
    onSuccess: () => {},
    onFailure: (error) => {
      scene.note(error._tag)
      if (scene.hasDied && error._tag === "WriterPanicked") throw THROWN_DEFECT
      if (!IoError.isIoError(error)) throw new Violation(`a failure that is no IoError: ${String(error)}`)
      expectPassing(error)
      onFailure?.(error)
    },
  })

/** Runs `effect` in a fiber, which is interrupted once `moment` has come, and gives its exit. */
export const interruptedAt = <A, E, R>(
  moment: Effect.Effect<unknown>,
  effect: Effect.Effect<A, E, R>,
): Effect.Effect<Exit.Exit<A, E>, never, R> =>
  Effect.scopedWith((scope) =>
    Effect.gen(function* () {
      const fiber = yield* Effect.forkIn(effect, scope)
      yield* moment
      yield* Fiber.interrupt(fiber)
      return yield* Fiber.await(fiber)
    }),
  )

/** Runs one operation in a fiber, which is interrupted after a random number of steps. */
export const cutShort = <R>(
  scene: Scene,
  dice: Dice,
  operation: Effect.Effect<unknown, never, R>,
): Effect.Effect<void, never, R> =>
  Effect.gen(function* () {
    let hasEnded = false
    const exit = yield* interruptedAt(
      scene.steps(dice, () => hasEnded),
      Effect.map(operation, () => (hasEnded = true)),
    )
    const defects = scene.major.defectsOf(exit)
    if (defects.length > 0) return yield* Effect.die(defects[0])
    if (!hasEnded) scene.note("fiber interrupted")
  })

/** Runs one operation, which one time in three is cut short. */
export const disturbed = (scene: Scene, dice: Dice, operation: Effect.Effect<void>): Effect.Effect<void> =>
  dice.oneIn(3) ? cutShort(scene, dice, operation) : operation

/** Checks that each of the failures or defects is an `IoError` of one of the `kinds`. */
export const expectOnly = (kinds: ReadonlyArray<string>, errors: ReadonlyArray<unknown>): void => {
  for (const error of errors) {
    if (error instanceof Violation) throw error
    expect(IoError.isIoError(error) && kinds.includes(error._tag), () => `it ended with ${String(error)}`)
  }
}
