// The service through which the functions of `MemoryFileSystem` reach a machine: a layer's, or a simulated host's.
import { makeTag, type Tag } from "@effect-io/core/private"
import * as Effect from "effect/Effect"
import type { Machine } from "./machine.js"

/** The service through which the functions of this module reach the machine. The layers provide it. */
export interface MemoryFileSystem {
  /** Tells it from other services. */
  readonly _tag: "MemoryFileSystem"
}

type Controls = MemoryFileSystem & { readonly machine: Machine }

export const Controls: Tag<MemoryFileSystem> = makeTag<MemoryFileSystem>("@effect-io/testing/MemoryFileSystem")

export const controlsOf = (machine: Machine): Controls => ({ _tag: "MemoryFileSystem", machine })

export const theMachine: Effect.Effect<Machine, never, MemoryFileSystem> = Effect.map(
  Controls,
  (controls) => (controls as Controls).machine,
)
