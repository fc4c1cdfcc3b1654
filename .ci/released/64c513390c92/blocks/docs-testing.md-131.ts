import { Cursor, IoError, Writer } from "@effect-io/core"
import { Faults } from "@effect-io/testing"
import * as Effect from "effect/Effect"
import { pipe } from "effect/Function"

const disk = pipe(
  Cursor.make(),
  Faults.short({ seed: 1 }),
  Faults.interrupted(),
  Faults.failAt(5, new IoError.StorageFull()),
)

const error = await Effect.runPromise(Effect.flip(Writer.writeAll(disk, "hello, world")))
console.log(error._tag, error.transferred) // StorageFull 5
