import { MemoryFileSystem } from "@effect-io/testing"
import { it } from "@effect/vitest"
import * as Effect from "effect/Effect"

/** Runs a generator in a scope, on a new `MemoryFileSystem`. */
export const simulate = (options, body) =>
  Effect.provide(Effect.scoped(Effect.gen(body)), MemoryFileSystem.layerWith(options))

export const onMachine = (name, options, body) => it.effect(name, () => simulate(options, body))

export const tagOf = (effect) => Effect.map(Effect.flip(effect), (error) => error._tag)

export const codeOf = (effect) => Effect.map(Effect.flip(effect), (error) => error.code)
