// What the library adds to each call on a user's own reader or writer, whose Effect finishes at once.
import { BufReader, Reader, Writer } from "@effect-io/core"
import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import { MESSAGE } from "../task.js"
import { contender } from "./run.js"

const eachCall = <Handle>(
  open: (move: (bytes: Uint8Array) => Effect.Effect<number>) => Effect.Effect<Handle, unknown, Scope>,
  call: (handle: Handle) => Effect.Effect<unknown, unknown>,
) =>
  contender(({ count }) =>
    Effect.gen(function* () {
      let calls = 0
      const handle = yield* open(() => Effect.sync(() => (calls++, MESSAGE.length)))
      for (let index = 0; index < count; index++) yield* call(handle)
      return `${calls} calls`
    }),
  )

export const direct = eachCall(Effect.succeed, (move) => move(MESSAGE))

export const write = eachCall(
  (write) => Effect.succeed(Writer.make({ write })),
  (writer) => Writer.writeAll(writer, MESSAGE),
)

const into = new Uint8Array(MESSAGE.length)

export const read = eachCall(
  (read) => Effect.succeed(Reader.make({ read })),
  (reader) => Reader.readAtLeast(reader, into, into.length),
)

export const bufferedRead = eachCall(
  (read) => BufReader.make(Reader.make({ read })),
  (reader) => Reader.readAtLeast(reader, into, into.length),
)
