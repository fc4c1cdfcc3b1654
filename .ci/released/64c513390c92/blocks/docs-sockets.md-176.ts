import { BufDuplex, BufReader, Socket, Writer } from "@effect-io/core"
import * as Effect from "effect/Effect"

export const secureMailbox = (host: string) =>
  Effect.gen(function* () {
    const plain = yield* BufDuplex.make(yield* Socket.connect([host, 110]), { lineBuffered: true })
    yield* BufReader.readLine(plain) // the greeting
    yield* Writer.writeAll(plain, "STLS\r\n")
    yield* BufReader.readLine(plain) // +OK
    return yield* BufDuplex.make(yield* Socket.startTls(plain, { role: "client" }))
  })
