// What is thrown at the stacks: readers and writers such as a user might write, and interruptions from outside.
import { IoError, IoSlice, Reader, Writer } from "@effect-io/core"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import type { Dice } from "./dice.js"
import { expect, type Scene, Violation } from "./scene.js"

type Slices = ReadonlyArray<Uint8Array>
type Call = (slices: Slices) => Effect.Effect<number, IoError.IoError>

/** How much a scenario can bear. Each level has the troubles of those before it. */
export type Severity = "retries" | "errors" | "defects"

export const THROWN_DEFECT = new Error("a defect thrown in by the model")

const hardError = (): IoError.IoError => new IoError.StorageFull({ reason: "thrown in by the model" })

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

/** Runs one operation in a fiber, which one time in three is interrupted after a random number of steps. */
export const disturbed = (scene: Scene, dice: Dice, operation: Effect.Effect<void>): Effect.Effect<void> => {
  if (!dice.oneIn(3)) return operation
  return Effect.scopedWith((scope) =>
    Effect.gen(function* () {
      let hasEnded = false
      const fiber = yield* Effect.forkIn(
        Effect.map(operation, () => (hasEnded = true)),
        scope,
      )
      for (let steps = dice.size(60); steps > 0 && !hasEnded; steps--) {
        yield* dice.oneIn(12) ? scene.pause(dice) : scene.major.yieldNow
      }
      yield* Fiber.interrupt(fiber)
      const exit = yield* Fiber.await(fiber)
      const defects = scene.major.defectsOf(exit)
      if (defects.length > 0) return yield* Effect.die(defects[0])
      if (!hasEnded) scene.note("fiber interrupted")
    }),
  )
}
