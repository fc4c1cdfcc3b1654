// A client and a server that exchange ten messages: once for each seed, or as often on real sockets.
import { BufReader, Socket, Writer } from "@effect-io/core"
import { Simulation } from "@effect-io/testing"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Stream from "effect/Stream"
import { LOOPBACK, Tally } from "../task.js"
import { contender } from "./run.js"

/** Each has its reply, which is not counted. */
const MESSAGES = 10

const echoLines = (connection: Socket.Connection) =>
  Effect.flatMap(BufReader.make(connection), (input) =>
    Stream.runForEach(BufReader.lines(input), (line) => Writer.writeLine(connection, line)),
  )

const client = (address: Socket.Address, replies: Tally) =>
  Effect.gen(function* () {
    const connection = yield* Socket.connect(address)
    const input = yield* BufReader.make(connection)
    for (let index = 0; index < MESSAGES; index++) {
      yield* Writer.writeLine(connection, `message ${index}`)
      replies.add(Option.getOrThrow(yield* BufReader.readLine(input)))
    }
  }).pipe(Effect.scoped)

export const seeds = contender(({ count }) => {
  const replies = new Tally()
  const scenario = Effect.gen(function* () {
    yield* Simulation.host("server", Effect.flatMap(Socket.listen(["0.0.0.0", 7]), Socket.serve(echoLines)))
    yield* Simulation.on("client", client(["server", 7], replies))
  })
  return Effect.map(Simulation.explore(scenario, { seeds: count }), () => String(replies))
})

export const real = contender(({ count }) =>
  Effect.gen(function* () {
    const replies = new Tally()
    const once = Effect.flatMap(Socket.listen([LOOPBACK, 0]), (listener) =>
      Effect.raceFirst(Socket.serve(listener, echoLines), client(listener.address, replies)),
    )
    for (let index = 0; index < count; index++) yield* Effect.scoped(once)
    return String(replies)
  }),
)
