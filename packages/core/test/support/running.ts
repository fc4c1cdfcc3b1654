// Ways to run an Effect and see what became of it.
import { BufWriter, Reader } from "@effect-io/core"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Option from "effect/Option"
import * as Scope from "effect/Scope"
import { expect } from "vitest"
import { adjustClock, callback, fork, provideScope } from "#test/effect"
import { textOf } from "./doubles.js"

/** Waits for the next iteration of the event loop. */
export const nextIteration = callback((resume) => void setImmediate(() => resume(Effect.void)))

/** Enough iterations for every fiber that needs neither a timer nor the test to come to rest. */
export const settle = Effect.forEach(Array.from({ length: 12 }), () => nextIteration, { discard: true })

/** Forks `effect`, and lets it run until it rests. */
export const start = (effect) =>
  Effect.gen(function* () {
    let isDone = false
    const fiber = yield* fork(Effect.onExit(effect, () => Effect.sync(() => void (isDone = true))))
    yield* settle
    return {
      isDone: () => isDone,
      join: Fiber.join(fiber),
      exit: Fiber.await(fiber),
      interrupt: Effect.flatMap(Fiber.interrupt(fiber), () => Fiber.await(fiber)),
    }
  })

/** Runs `effect` until it waits, and interrupts it there. */
export const abandon = (effect) =>
  Effect.flatMap(start(effect), (running) => {
    expect(running.isDone()).toBe(false)
    return running.interrupt
  })

/** Expects a failure with this tag and these fields, and gives it. */
export const fails = (effect, _tag, fields = {}) =>
  Effect.map(Effect.flip(effect), (error) => {
    const expected = { _tag, ...fields }
    expect(Object.fromEntries(Object.keys(expected).map((key) => [key, error[key]]))).toEqual(expected)
    return error
  })

/** Expects this result. */
export const gives = (effect, expected) => Effect.map(effect, (result) => void expect(result).toEqual(expected))

/** Expects this text, from a result that is a string, bytes, or an `Option` of either. `null` stands for none. */
export const givesText = (effect, expected) =>
  Effect.map(effect, (result) => {
    const value = Option.isOption(result) ? Option.getOrNull(result) : result
    expect(value instanceof Uint8Array ? textOf(value) : value).toBe(expected)
  })

/** The bytes of one `read` of up to `size`. */
export const readSome = (reader, size = 64) =>
  Effect.suspend(() => {
    const into = new Uint8Array(size)
    return Effect.map(reader.read(into), (count) => into.subarray(0, count))
  })

/** Expects this text to be all that is left. */
export const hasLeft = (reader, expected) => gives(Reader.readToString(reader), expected)

/** Expects a `BufWriter` to hold this text. */
export const holds = (writer, expected) => expect(textOf(BufWriter.buffered(writer))).toBe(expected)

/** Moves the test clock, and lets what that wakes come to rest. */
export const pass = (millis) => Effect.andThen(adjustClock(millis), settle)

/** Opens a handle in a scope of its own, and gives it with the Effect that closes that scope. */
export const openScope = (open) =>
  Effect.gen(function* () {
    const scope = yield* Scope.make()
    return [yield* provideScope(open, scope), Scope.close(scope, Exit.void)]
  })
