import { Cursor, IoError, Writer } from "@effect-io/core"
import { Faults } from "@effect-io/testing"
import { Effect, Schedule } from "effect"

const cursor = Cursor.make()
const writer = Faults.failAt(cursor, 5, new IoError.WouldBlock(), { times: 2 })

await Effect.runPromise(Writer.writeAll(writer, "hello, world", { retry: Schedule.exponential("1 millis") }))
console.log(new TextDecoder().decode(Cursor.bytes(cursor))) // hello, world
