// The server under load. It has a process to itself, so that the memory and the descriptors it reports are its own.
import { BufReader, Copy, Reader, Socket, Writer } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { once } from "node:events"
import { descriptorsLeft, type Memory, memory, openDescriptors } from "./usage.js"

/** What the server sends when it starts, and in answer to "status". Its answer to "stop" is the descriptors left. */
export interface Status extends Memory {
  readonly port: number
  /** The handlers that are running. */
  readonly connections: number
  /** The bytes that `flood` has written. */
  readonly written: number
}

export type Behaviour = keyof typeof behaviours

/** Ends the flood even if backpressure does not, before it takes all the machine's memory. */
const MAX_FLOOD = 256e6

let connections = 0
let written = 0

const behaviours = {
  shout: (connection: Socket.Connection) =>
    Effect.gen(function* () {
      const input = yield* BufReader.make(connection)
      while (true) {
        const line = yield* BufReader.readLine(input)
        if (Option.isNone(line)) return
        yield* Writer.writeLine(connection, line.value.toUpperCase())
      }
    }),
  flood: (connection: Socket.Connection) =>
    Effect.ignore(
      Copy.copy(Reader.take(Reader.repeat(120), MAX_FLOOD), connection, { onProgress: (total) => (written = total) }),
    ),
  // A connection that has never been read might not have started to read ahead.
  stall: (connection: Socket.Connection) => Effect.andThen(Reader.readExact(connection, 1), Effect.never),
}

const handler = (connection: Socket.Connection) =>
  Effect.gen(function* () {
    yield* Effect.acquireRelease(
      Effect.sync(() => connections++),
      () => Effect.sync(() => connections--),
    )
    yield* behaviours[process.argv[2] as Behaviour](connection)
  })

const serveUntilStopped = Effect.gen(function* () {
  const listener = yield* Socket.listen(["127.0.0.1", 0])
  yield* Effect.forkScoped(Socket.serve(listener, handler))
  do process.send!({ ...memory(), port: listener.port!, connections, written } satisfies Status)
  while ((yield* Effect.promise(() => once(process, "message")))[0] === "status")
})

process.once("disconnect", () => process.exit())
const before = openDescriptors()
await Effect.runPromise(serveUntilStopped.pipe(Effect.scoped, Effect.provide(NodeIo.layer)))
process.send!(await descriptorsLeft(before))
