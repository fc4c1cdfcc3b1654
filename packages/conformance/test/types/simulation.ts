// What a simulation provides, and what it adds to the errors.
import { FileSystem, type IoError, Socket, Stdio } from "@effect-io/core"
import { MemoryFileSystem, Simulation, TestStdio } from "@effect-io/testing"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { expectTypeOf } from "vitest"

interface Own {
  readonly _tag: "Own"
}
declare const own: Effect.Effect<number, "mine", Own>

const usesAll = Effect.all([
  FileSystem.open("f"),
  Socket.connect(["a", 1]),
  Stdio.stdout,
  MemoryFileSystem.openFiles,
  TestStdio.stdout,
])
const scenario = Effect.andThen(Effect.orDie(Simulation.on("a", usesAll)), own)

type Stopped = Simulation.Deadlock | IoError.LimitExceeded | IoError.InvalidInput

expectTypeOf(Simulation.run(scenario)).toEqualTypeOf<Effect.Effect<number, "mine" | Stopped, Own>>()
expectTypeOf(scenario.pipe(Simulation.run({ seed: 1 }))).toEqualTypeOf<Effect.Effect<number, "mine" | Stopped, Own>>()
expectTypeOf(Simulation.explore(scenario)).toEqualTypeOf<
  Effect.Effect<void, Simulation.SeedFailed | IoError.InvalidInput, Own>
>()
expectTypeOf(Simulation.everyCrash(usesAll, { check: own })).toEqualTypeOf<
  Effect.Effect<void, Simulation.CrashFailed | Simulation.Deadlock | IoError.IoError, Own>
>()

// `on` leaves the scope to its caller, and `host` has one of its own.
expectTypeOf(Simulation.on("a", Effect.asVoid(Effect.orDie(usesAll)))).toEqualTypeOf<
  Effect.Effect<void, Simulation.HostCrashed | IoError.InvalidInput, Scope.Scope | Simulation.Simulation>
>()
expectTypeOf(Simulation.host("a", usesAll)).toEqualTypeOf<
  Effect.Effect<void, IoError.InvalidInput, Simulation.Simulation>
>()
