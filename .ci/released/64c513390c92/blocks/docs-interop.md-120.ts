import { BufReader, Writer } from "@effect-io/core"
import { FromPlatform } from "@effect-io/platform"
import { Socket } from "@effect/platform"
import { Effect } from "effect"

export const ask = (url: string, question: string) =>
  Effect.gen(function* () {
    const connection = yield* FromPlatform.socket(yield* Socket.makeWebSocket(url))
    yield* Writer.writeLine(connection, question)
    return yield* BufReader.readLine(yield* BufReader.make(connection))
  }).pipe(Effect.scoped)
